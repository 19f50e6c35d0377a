// Turns an engine's stack into one that has the plugin's frames alone, in the author's files, spelt as V8 does.

import { MAX_FRAMES } from "../protocol.ts";
import type { MappedCode } from "./source_map.ts";

/** Firefox and WebKit give the place of a syntax error in these, and not in its stack. */
interface Thrown {
  readonly stack?: unknown;
  readonly cause?: unknown;
  readonly fileName?: string;
  readonly lineNumber?: number;
  readonly columnNumber?: number;
  readonly sourceURL?: string;
  readonly line?: number;
  readonly column?: number;
}

const MAX_CAUSES = 3;

let main: { readonly url: string; readonly code: MappedCode } | undefined;

export function traceInto(url: string, code: MappedCode): void {
  main = { url, code };
  // V8 keeps ten, which a library's own frames can use up.
  Object.assign(Error, { stackTraceLimit: MAX_FRAMES });
}

/** Puts the author's files in place of main's URL, in a text that may quote a stack. */
export function withAuthorsPlaces(text: string): string {
  if (!main || !text.includes(main.url)) return text;
  const { url, code } = main;
  const [start, ...rests] = text.split(url);
  const places = rests.map((rest) => {
    const [numbers = "", line = 1, column = 1] = /^:(\d+)(?::(\d+))?/.exec(rest) ?? [];
    const found = code.locate(Number(line), Number(column));
    return `${found.file}${numbers && `:${found.line}:${found.column}`}${rest.slice(numbers.length)}`;
  });
  return start + places.join("");
}

/** Lines such as `at draw (main.ts:16:7)`, for an error and then its causes. Empty if it has none of the plugin's. */
export function stackOf(error: unknown): string {
  const lines: string[] = [];
  try {
    for (let depth = 0; depth <= MAX_CAUSES && typeof error === "object" && error; depth++) {
      const frames = framesOf(error);
      if (depth && frames.length) lines.push(`Caused by ${withAuthorsPlaces(`${error}`).split("\n")[0]}`);
      lines.push(...frames);
      error = (error as Thrown).cause;
    }
  } catch { /* What the plugin throws may have getters that throw. */ }
  return lines.join("\n");
}

/** Adds the first place in the stack that is the author's own, and no dependency's. */
export function withPlace(text: string, stack: string): string {
  const frames = stack.split("\n").filter((line) => line.startsWith("at "));
  const frame = frames.find((line) => !line.includes("node_modules/")) ?? frames[0];
  return frame ? `${text} (${frame.replace(/^at (?:.*? \((.*)\)$)?/, "$1")})` : text;
}

/** The lines of the engine's own stack that are frames of main. */
export function linesInMain({ stack }: { readonly stack?: unknown }): string[] {
  return `${stack}`.split("\n").filter((line) => main && line.includes(main.url) && /:\d+\)?$/.test(line));
}

function framesOf(error: Thrown): string[] {
  if (!main) return [];
  const { url } = main;
  const lines = linesInMain(error);
  if (!lines.length && (error.fileName ?? error.sourceURL) === url) {
    lines.push(`${url}:${error.lineNumber ?? error.line}:${error.columnNumber ?? error.column ?? 1}`);
  }
  return lines.slice(0, MAX_FRAMES).map((line) => {
    const at = line.indexOf(url);
    const place = withAuthorsPlaces(line.slice(at).replace(/\)$/, ""));
    // V8 has `at async name (URL)`, and the others `async*name@URL`. Firefox calls what has no name `outer/<`.
    const name = line.slice(0, at).replace(/^\s*at (async )?|^(.*<|module code)@$|^.*\*|@$| \($/g, "");
    return name ? `at ${name} (${place})` : `at ${place}`;
  });
}
