import { dirname, join } from "node:path";
import { readContent } from "../adapters/files/mod.ts";
import { UiManager } from "../mod.ts";
import { PluginHost } from "../plugins/mod.ts";
import { roughText } from "./documents.ts";
import { addWays } from "./exhibit.ts";
import { type OutlineNode, outlineOf } from "./outline.ts";

/** The fields of a manifest that the command line looks at. The host checks them all when it loads the plugin. */
export interface Manifest {
  readonly main?: string;
  readonly ui?: string;
  readonly actions?: Readonly<Record<string, unknown>>;
}

export function manifestPathOf(plugin: string): string {
  return plugin.endsWith(".json") ? plugin : join(plugin, "plugin.json");
}

/** Empty if it is not JSON. */
export async function peekAtManifest(name: string): Promise<Manifest> {
  const bytes = await readContent(name);
  try {
    return JSON.parse(roughText({ name, bytes })) ?? {};
  } catch {
    return {};
  }
}

/**
 * With no application to say what its slots are, takes the plugin's word: whatever in its XML is not its own, and holds
 * something or is a placeholder, is on the way to a slot.
 */
export async function waysOf(manifestPath: string): Promise<OutlineNode[]> {
  const { ui: file, actions } = await peekAtManifest(manifestPath);
  const ui = new UiManager();
  ui.on("warning", () => {});
  try {
    ui.merge(await readContent(join(dirname(manifestPath), file!)));
  } catch {
    // The host says what is wrong.
    return [];
  }
  const isWay = (node: OutlineNode | undefined): boolean =>
    !node || (isWay(node.parent) && (node.hasChildren || node.type === "placeholder") &&
      !Object.hasOwn(actions ?? {}, node.action ?? ""));
  return outlineOf(ui).filter(isWay);
}

/** Loads the plugin into an application that is made up for it, for as long as `inspect` takes. */
export async function checkPlugin(ui: UiManager, manifestPath: string, inspect: () => void): Promise<void> {
  const ways = await waysOf(manifestPath);
  const host = new PluginHost(ui, { slots: ways.map(({ path }) => path) });
  try {
    await host.load(manifestPath, { lazy: true });
    addWays(ui, ways);
    inspect();
  } finally {
    await host.close();
  }
}
