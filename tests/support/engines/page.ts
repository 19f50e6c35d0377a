import type { BrowserPage } from "../../../adapters/testing/mod.ts";

export const VIEWPORT = { width: 1000, height: 640 };

/** A browser may take this long over a start or a command. It is long because the machine may be loaded. */
export const PATIENCE_MS = 180_000;

/** The one page of a browser. Keys and the mouse are the browser's own input, not events made by a script. */
export interface EnginePage extends BrowserPage, AsyncDisposable {
  readonly engine: "Chromium" | "Firefox" | "WebKit";
  /** The uncaught errors and the console's errors so far. */
  complaints(): Promise<string[]>;
  goto(url: string): Promise<unknown>;
  /** Evaluates an expression, or calls a function with `argument`, in the page, and awaits it. Only JSON travels. */
  evaluate<T>(script: string | ((argument: T) => unknown), argument?: T): Promise<unknown>;
  /** A PNG. */
  screenshot(): Promise<Uint8Array>;
  /** How many Workers run. Absent where the engine does not tell. */
  countWorkers?(): Promise<number>;
}

/** Presses and releases each of the chords, such as `Control+a`. */
export async function press({ keyboard }: EnginePage, ...chords: string[]) {
  for (const keys of chords.map((chord) => chord.split("+"))) {
    for (const key of keys) await keyboard.down(key);
    for (const key of keys.reverse()) await keyboard.up(key);
  }
}

/** Makes a page's `evaluate` from the browser's own, so that values and errors come back alike from every engine. */
export function evaluator(evaluateToText: (expression: string) => Promise<string>): EnginePage["evaluate"] {
  return async (script, argument) => {
    const call = typeof script === "string" ? script : `(${script})(${JSON.stringify(argument)})`;
    const answer = await evaluateToText(`(async () => (${call}\n))()
      .then((value) => JSON.stringify({ value }))
      .catch((error) => JSON.stringify({ error: error + "\\n" + error?.stack }))`);
    const { value, error } = JSON.parse(answer);
    if (error) throw new Error(`The page threw ${error}`);
    return value;
  };
}

/** Playwright's pages and Puppeteer's agree in all that is used here. */
export function fromLibraryPage(engine, page, cleanup: AsyncDisposableStack): EnginePage {
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.setDefaultTimeout(PATIENCE_MS);
  return {
    engine,
    complaints: () => Promise.resolve(complaints),
    keyboard: page.keyboard,
    mouse: page.mouse,
    goto: (url) => page.goto(url),
    evaluate: evaluator((expression) => page.evaluate(expression)),
    screenshot: () => page.screenshot(),
    [Symbol.asyncDispose]: () => cleanup.disposeAsync(),
  };
}
