// One browser for each test file, and a fresh page, under a strict policy, for each test.

import { deepStrictEqual } from "node:assert/strict";
import { bundle, lackingChromium, launch, serve } from "../../support/browser.ts";

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";
const HTML = `<!doctype html><html lang="en"><title>Menus</title>
<meta name="viewport" content="width=device-width"><link rel="stylesheet" href="/page.css">
<script type="module" src="/page.js"></script>
<header id="top"></header>
<main><h1>Menus</h1><textarea id="text" aria-label="Text">some words here</textarea> <button id="button">Button</button></main>`;
const CSS =
  `:root { color-scheme: light dark } body { margin: 0 } main { margin: 220px 20px 0 } textarea { height: 80px }`;

/** Serves the tests' page, which has the globals of page_entry.ts. End it with `await close()`. */
export async function servePage() {
  const script = await (servePage.script ??= bundle(new URL("./page_entry.ts", import.meta.url)));
  return serve({ "/": HTML, "/page.js": script, "/page.css": CSS }, { "content-security-policy": POLICY });
}

/**
 * Returns a function like `Deno.test`, whose tests get a `Tester`. The sample application is mounted in `#top` unless
 * `mounted` is false. `manager` holds its options, and the other options are Playwright's.
 */
export function pageTests() {
  const ignore = lackingChromium();
  let browser, server;
  Deno.test.beforeAll(async () => {
    if (ignore) return;
    await Promise.all([servePage().then((s) => server = s), launch().then((b) => browser = b)]);
  });
  Deno.test.afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return (name, body, { mounted = true, manager = {}, ...options } = {}) =>
    Deno.test({ name, ignore, sanitizeOps: false, sanitizeResources: false }, async () => {
      const page = await browser.newPage({
        viewport: { width: 800, height: 600 },
        reducedMotion: "reduce",
        ...options,
      });
      const complaints = [];
      page.on("pageerror", (error) => complaints.push(error.stack));
      page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
      try {
        await page.goto(server.url);
        await page.evaluate((options) => void makeApp(options), manager);
        if (mounted) await page.evaluate(() => void (globalThis.unmount = mount(ui, document.querySelector("#top"))));
        await body(testerFor(page));
      } finally {
        await page.close();
        deepStrictEqual(complaints, []);
      }
    });
}

/** Waits until `read` gives the value, and fails with the difference if it never does. */
export async function until(read, expected) {
  for (const deadline = Date.now() + 30_000;;) {
    try {
      return deepStrictEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}

/** What a person does to the menus and sees of them. An item is named by its path; the topmost one is meant. */
export function testerFor(page) {
  const item = (path) => page.locator(`[data-path="${path}"]`).last();
  const attributes = (selector, name) =>
    page.locator(selector).evaluateAll((all, name) => all.map((element) => element.getAttribute(name)), name);
  const centre = async (target) => {
    const { x, y, width, height } = await (typeof target === "string" ? item(target) : target).boundingBox();
    return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
  };
  const hover = async (target) => {
    const { x, y } = await centre(target);
    await page.mouse.move(x, y);
  };
  let session;
  const send = async (method, parameters) =>
    (session ??= await page.context().newCDPSession(page)).send(method, parameters);
  return {
    page,
    item,
    attributes,
    centre,
    hover,
    send,
    run: (script, argument) => page.evaluate(script, argument),
    menu: (id) => page.locator(`[data-view="${id}"]`).first(),
    click: async (target, options) => {
      await hover(target);
      await page.mouse.down(options);
      await page.mouse.up(options);
    },
    press: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    touch: (type, point) => send("Input.dispatchTouchEvent", { type, touchPoints: point ? [point] : [] }),
    /** Moves the menus' clock. */
    wait: (ms) => page.evaluate((ms) => clock.increment(ms), ms),
    open: () => attributes("[role=menu]:popover-open", "data-view"),
    selected: () => attributes("[data-selected][data-path]", "data-path"),
    fired: () => page.evaluate(() => fired.splice(0)),
    /** The path or id of the focused element, or else its class or tag. */
    focused: () =>
      page.evaluate(() => {
        let element = document.activeElement;
        while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
        return element.dataset.path ?? element.dataset.view ?? (element.id || element.className || element.localName);
      }),
  };
}

/** What axe-core finds wrong with the page, under all of its default rules. */
export async function violations(page) {
  const { source } = (await import("axe-core")).default;
  if (!await page.evaluate(() => !!globalThis.axe)) await page.evaluate(`(() => { ${source}\n})()`);
  const { violations } = await page.evaluate(() => axe.run({ preload: false, iframes: false }));
  return violations.map(({ id, nodes }) => ({
    id,
    nodes: nodes.map(({ html, failureSummary }) => html + failureSummary),
  }));
}
