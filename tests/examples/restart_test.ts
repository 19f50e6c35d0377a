// What a person sets up in either demo, with the keyboard alone, is there after a restart.

import { strictEqual } from "node:assert/strict";
import { serveDemo } from "../adapters/dom/demo.ts";
import { untilStored } from "../adapters/dom/demo_store.ts";
import { inPty, lacksPty, quote } from "../adapters/terminal/pty.ts";
import { writeFiles } from "../plugins/support.ts";
import { filesOf, until } from "../plugins/test_app.ts";
import { lackingChromium, launch } from "../support/browser.ts";
import { scratchFolder } from "../support/tools.ts";

const GREETER = filesOf("greeter", {
  body: "await host.notify(`Hello, ${(await host.settings()).who}.`)",
  xml:
    '<menubar><menu action="Tools"><placeholder name="Plugins"><menuitem action="Go"/></placeholder></menu></menubar>',
  manifest: {
    name: "A Greeter",
    services: ["document"],
    actions: { Go: { label: "Greet" } },
    settings: { who: { type: "text", label: "Who" } },
  },
});

/** `user` has `press`, `type`, `see` and `restart`, which waits for the first screen. */
async function setUpAndRestart({ press, type, see, restart }) {
  const open = async (screen, content) => {
    await press("Control+p");
    await type(screen);
    await press("Enter");
    await see(content);
  };
  await see(/Install this plugin\?[^]*A Greeter[^]*Read and change your document/);
  await press("Shift+Tab", "Enter");
  await see(/A Greeter 1.0.0 is installed/);

  await open("Settings", /Who/);
  await type("Ada");
  await open("Keyboard Shortcuts", /Ctrl\+N/);
  await type("Greet");
  await press("Enter");
  await see(/Press the new keys/);
  await press("F7", "Enter");
  await see(/F7 · ch/);
  await open("Customize Menus", /Menu bar/);
  await type("Paste");
  await press("Enter");

  await restart();
  await press("F7");
  await see(/Hello, Ada\./);
  await press("Alt+e");
  await see(/Copy(?:(?!Paste)[^])*Select All/);
}

const name = (where) => `in ${where}, an installed plugin, its setting, a shortcut and a hidden item outlive a restart`;

Deno.test(name("a terminal"), { ignore: lacksPty }, async () => {
  using folder = scratchFolder();
  await using cleanup = new AsyncDisposableStack();
  const keys = { "Control+p": "\x10", "Enter": "\r", "Shift+Tab": "\x1b[Z", "F7": "\x1b[18~", "Alt+e": "\x1be" };
  const start = (...args) => {
    const demo = quote(Deno.execPath(), "run", "-A", "examples/editor/terminal.ts", ...args);
    return cleanup.use(inPty(demo, { XDG_CONFIG_HOME: folder.path }));
  };
  let pty = start("--install", writeFiles(`${folder.path}/greeter`, GREETER));
  await setUpAndRestart({
    press: (...names) => pty.type(names.map((name) => keys[name]).join("")),
    type: (text) => pty.type(text),
    see: (pattern) => pty.see(pattern),
    async restart() {
      await pty.type("\x11");
      strictEqual(await pty.end(), 0);
      pty = start();
      await pty.see(/\d+ words/);
    },
  });
});

Deno.test(name("a page"), { ignore: lackingChromium(), sanitizeOps: false, sanitizeResources: false }, async () => {
  using folder = scratchFolder();
  await using cleanup = new AsyncDisposableStack();
  const { url } = cleanup.adopt(await serveDemo("--install", writeFiles(folder.path, GREETER)), (it) => it.close());
  const page = await cleanup.adopt(await launch(), (it) => it.close()).newPage({ reducedMotion: "reduce" });
  const see = (pattern) => until(async () => pattern.test(await page.locator("body").innerText()), pattern);
  await page.goto(url);
  await setUpAndRestart({
    async press(...names) {
      for (const name of names) await page.keyboard.press(name);
    },
    type: (text) => page.keyboard.type(text),
    see,
    async restart() {
      await untilStored(page, /"Ada"/, /"F7"/, /\/Edit\/Paste"/);
      await page.route("**/more.json", (route) => route.fulfill({ json: { plugins: [] } }));
      await page.reload();
      await see(/\d+ words/);
    },
  });
});
