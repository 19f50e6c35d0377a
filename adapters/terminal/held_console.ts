import process from "node:process";
import { format } from "node:util";

const STREAMS = { log: "stdout", info: "stdout", debug: "stdout", warn: "stderr", error: "stderr" } as const;
const MAX_HELD = 1000;

/**
 * Keeps what the console would write to the terminal off the screen, until the result is called, which prints it.
 * `tell` gets the gist of each warning and error at once.
 */
export function holdConsole(tell: (text: string) => void): () => void {
  const held: (() => void)[] = [];
  let dropped = 0;
  const undos = (Object.keys(STREAMS) as (keyof typeof STREAMS)[]).map((method) => {
    const original = console[method];
    console[method] = (...values: unknown[]) => {
      if (STREAMS[method] === "stderr") tell(format(...values.map((one) => one instanceof Error ? one.message : one)));
      if (!process[STREAMS[method]].isTTY) return original.apply(console, values);
      const text = format(...values);
      if (held.length < MAX_HELD) held.push(() => console[method]("%s", text));
      else dropped++;
    };
    return () => console[method] = original;
  });
  return () => {
    for (const step of [...undos, ...held]) step();
    if (dropped) console.warn(`${dropped} later messages were not kept. Redirect stderr to a file to keep all errors.`);
  };
}
