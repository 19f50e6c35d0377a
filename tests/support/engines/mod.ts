// Chromium, Firefox and WebKit behind one small interface, so that a test is written once for all three.

import { lackingChromium } from "../browser.ts";
import { lacking } from "../tools.ts";
import { openChromium } from "./chromium.ts";
import { firefoxPath, openFirefox } from "./firefox.ts";
import type { EnginePage } from "./page.ts";
import { hasWebKit, openWebKit } from "./webkit.ts";

export interface Engine {
  readonly name: string;
  /** For a test's `ignore`. */
  lacking(): boolean;
  /** Starts the browser with a fresh profile. Declare the page `await using`. */
  open(): Promise<EnginePage>;
}

export const ENGINES: Engine[] = [
  { name: "Chromium", lacking: lackingChromium, open: openChromium },
  { name: "Firefox", lacking: () => lacking("Firefox", !!firefoxPath()), open: openFirefox },
  { name: "WebKit", lacking: () => lacking("WebKitWebDriver and Xvfb", hasWebKit()), open: openWebKit },
];

/** Registers the test once for each engine, as "`name`, in Firefox" and so on. Each run has a browser of its own. */
export function testInEngines(name: string, body: (page: EnginePage, t: Deno.TestContext) => Promise<void>) {
  for (const engine of ENGINES) {
    const options = { ignore: engine.lacking(), sanitizeOps: false, sanitizeResources: false };
    Deno.test(`${name}, in ${engine.name}`, options, async (t) => {
      await using page = await engine.open();
      await body(page, t);
    });
  }
}
