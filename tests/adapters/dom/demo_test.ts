import { deepStrictEqual, match, ok } from "node:assert/strict";
import { testInEngines } from "../../support/engines/mod.ts";
import { press } from "../../support/engines/page.ts";
import { serveDemo } from "./demo.ts";
import { untilStored } from "./demo_store.ts";
import { until, violations } from "./page.ts";

const item = (path) => `[data-path="/menubar/${path}"]`;
const PLUGIN_ITEM = "[data-path*=word-count][role=menuitem]";
const PLUGIN_BUTTON = '[data-path*="word-count::Count"][role=button]';

/** What a person does and sees, by CSS selector. */
function userOf(page) {
  const read = (selector, property = "textContent") =>
    page.evaluate(
      ([selector, property]) => [...document.querySelectorAll(selector)].map((element) => element[property]),
      [selector, property],
    );
  const hover = async (selector) => {
    await until(async () => (await read(selector)).length, 1);
    const { x, y, width, height } = await page.evaluate(
      (s) => document.querySelector(s).getBoundingClientRect(),
      selector,
    );
    await page.mouse.move(Math.round(x + width / 2), Math.round(y + height / 2));
  };
  const click = async (selector) => {
    await hover(selector);
    await page.mouse.down();
    await page.mouse.up();
  };
  return { read, hover, click };
}

const name = "in the web demo, one opens a menu, runs a plugin's item, turns the plugin off and sees its items go";

testInEngines(name, async (page) => {
  await using cleanup = new AsyncDisposableStack();
  const { url } = cleanup.adopt(await serveDemo(), (server) => server.close());
  const { read, hover, click } = userOf(page);
  const policy = (await fetch(url, { method: "HEAD" })).headers.get("content-security-policy");
  ok(policy.startsWith("default-src 'none'") && !policy.includes("unsafe"));
  await page.goto(url);
  await until(() => page.evaluate("document.activeElement.id"), "text");
  deepStrictEqual(await violations(page), []);

  await press(page, "Control+a", ..."one two three");
  await until(() => read("#text", "value"), ["one two three"]);
  await click(item("Tools"));
  match((await read("#actors")).join(), /menubar.*submenuOpen.*Tools/);
  await click(PLUGIN_ITEM);
  await until(() => read("[role=log]"), ["Word Count3 words, 13 characters"]);
  match((await read("#plugins")).join(), /Word Countrunning/);

  await press(page, "Control+a", "Control+p", ..."upper");
  await until(() => read("[role=option][aria-selected=true] .tearoff-plugin"), ["Change Case"]);
  await press(page, "Enter");
  await until(() => read("#text", "value"), ["ONE TWO THREE"]);

  const traces = async () => [
    (await read(`${PLUGIN_ITEM}, ${PLUGIN_BUTTON}`)).length,
    (await read("#xml")).join().includes("word-count::"),
  ];
  await click(item("Tools"));
  await until(traces, [2, true]);
  await hover(item("Plugins"));
  await click(item("Plugins/Switches/word-count"));
  await click(item("Tools"));
  await until(traces, [0, false]);
  await click("#plugins label:first-child input");
  await until(traces, [1, true]);
  deepStrictEqual(await page.complaints(), []);
});

testInEngines(
  "in the web demo, views work, a late echo loses no key, and a setting outlives a reload",
  async (page) => {
    await using cleanup = new AsyncDisposableStack();
    const { url } = cleanup.adopt(await serveDemo("--plugin", "tests/plugins/late_echo"), (server) => server.close());
    const { read, click } = userOf(page);
    const sidebarHas = (pattern) => until(async () => pattern.test((await read("#sidebar")).join()), true);
    await page.goto(url);
    await until(() => page.evaluate("document.activeElement.id"), "text");
    const trim = "[data-path*=trim-on-save]";
    await click(item("Tools"));
    await click(trim);
    await untilStored(page, /"trim":\s*true/);
    await page.goto(url);
    await until(() => page.evaluate("document.activeElement.id"), "text");
    await click(item("Tools"));
    await until(() => read(trim, "ariaChecked"), ["true"]);
    await press(page, "Escape", "Escape");
    await until(() => page.evaluate("document.activeElement.id"), "text");

    await press(page, "Control+a", ..."# One", "Enter", ..."## Two", "Alt+o");
    await sidebarHas(/Outline.*One.*Two/s);
    await until(() => read("#statusbar"), ["2 words"]);
    deepStrictEqual(await violations(page), []);
    await press(page, "Escape");
    await until(() => page.evaluate("document.activeElement.id"), "text");

    await press(page, "Alt+y");
    await until(() => page.evaluate("document.activeElement.value"), "<>");
    await press(page, "End", "ArrowLeft", ..."the quick brown fox");
    await sidebarHas(/Heard <the quick brown fox>/);
    await press(page, "x");
    await sidebarHas(/Heard <the quick brown foxx>/);

    deepStrictEqual(await page.complaints(), []);
  },
);
