import type { PluginCalls } from "./calls.ts";
import { within } from "./deadlines.ts";
import { kindOfData } from "./protocol.ts";

/**
 * Passes the data through the plugins that hear the event, and resolves by the deadline. Each but the last may take half
 * of the time that is left, so that one which hangs costs those after it no turn.
 */
export async function askInTurn<Data>(all: PluginCalls[], event: string, data: Data, timeoutMs: number): Promise<Data> {
  const deadline = performance.now() + timeoutMs;
  // They start side by side.
  await Promise.all(all.map((plugin) => plugin.prepareFor(event)));
  const plugins = all.filter((plugin) => plugin.hears(event));
  for (const plugin of plugins) {
    const leftMs = deadline - performance.now();
    if (leftMs <= 0) break;
    const answer = await within(plugin === plugins.at(-1) ? leftMs : leftMs / 2, plugin.ask(event, data));
    if (kindOfData(answer) === kindOfData(data)) data = answer as Data;
  }
  return data;
}
