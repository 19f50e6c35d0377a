// Menus and questions inside the real modal dialogs of other libraries, and under React's event handlers.

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { bundle, lackingChromium, launch, serve } from "../../support/browser.ts";
import { testerFor, until } from "./page.ts";

/** Radix needs this, and `deno bundle` cannot resolve it. So it is left out, and the page's import map supplies it. */
const CONSTANTS = "react-remove-scroll-bar/constants";
const HTML = `<!doctype html><html lang="en"><title>Menus</title><link rel="stylesheet" href="/bootstrap.css">
<script type="importmap">{ "imports": { "${CONSTANTS}": "/constants.js" } }</script>
<script type="module" src="/page.js"></script><header></header><main style="height: 2000px"></main>`;
const ignore = lackingChromium();
let browser, server;

Deno.test.beforeAll(async () => {
  if (ignore) return;
  const css = readFileSync(new URL(import.meta.resolve("bootstrap/dist/css/bootstrap.min.css")), "utf8");
  const script = await bundle(new URL("./libraries_entry.ts", import.meta.url), [`--external=${CONSTANTS}`]);
  const scrollLock = createRequire(import.meta.resolve("@radix-ui/react-dialog")).resolve("react-remove-scroll");
  const constants = readFileSync(createRequire(scrollLock).resolve("react-remove-scroll-bar/dist/es2015/constants.js"));
  server = serve({ "/": HTML, "/page.js": script, "/bootstrap.css": css, "/constants.js": constants });
  browser = await launch();
});
Deno.test.afterAll(() => Promise.all([browser?.close(), server?.close()]));

function test(name, body) {
  Deno.test({ name, ignore, sanitizeOps: false, sanitizeResources: false }, async () => {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 }, reducedMotion: "reduce" });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.stack));
    try {
      await page.goto(server.url);
      await page.waitForFunction(() => globalThis.openDialog);
      await page.evaluate(() => void mount(makeApp(), document.querySelector("header")));
      await body(testerFor(page));
    } finally {
      await page.close();
      deepStrictEqual(errors, []);
    }
  });
}

const ask = (t, kind, ...rest) =>
  t.run(([kind, rest]) => void ui.dialogs[kind](...rest).then((answer) => fired.push(answer ?? null)), [kind, rest]);

for (const library of ["Radix", "Bootstrap", "MUI's Dialog", "MUI's Modal"]) {
  const inDialog = (name, body) =>
    test(`${library}: ${name}`, async (t) => {
      await t.run((library) => openDialog[library](), library);
      await t.page.click("#field");
      await body(t, t.page.locator("#actions"));
    });

  inDialog("a menu works by pointer and by key, and only it closes at Escape or a press outside", async (t, button) => {
    await t.click(button);
    const [own, menu] = [await button.boundingBox(), await t.menu("/menubar/File").boundingBox()];
    ok(Math.abs(menu.x - own.x) <= 1 && Math.abs(menu.y - own.y - own.height) <= 3);
    // This finds only what a screen reader can.
    await t.click(t.page.getByRole("menuitem", { name: "Recent" }));
    await t.click("/menubar/File/Recent/Two");
    await t.press("Enter", "ArrowDown");
    strictEqual(await t.focused(), "/menubar/File/Open");
    await t.press("Enter");
    await t.click(t.page.locator("#field"), { button: "right" });
    await t.click("/context/Undo");
    deepStrictEqual([await t.fired(), await t.focused()], [["Two", "Open", "Undo"], "field"]);

    await t.click(button);
    for (let count = 0; count < 3; count++) await t.page.keyboard.down("Escape");
    await t.page.keyboard.up("Escape");
    deepStrictEqual([await t.open(), await t.focused()], [[], "actions"]);
    await t.click(button);
    await t.page.mouse.click(20, 560);
    deepStrictEqual([await t.open(), await t.focused()], [[], "actions"]);
    // The bars are shut out, and so are their keys.
    await t.press("Control+s", "Alt+e");
    deepStrictEqual([await t.open(), await t.fired()], [[], []]);
    await t.page.mouse.click(20, 560);
    await until(t.fired, ["dismissed"]);
  });

  inDialog("a long menu scrolls in spite of the scroll lock", async (t, button) => {
    await t.run(() => {
      for (let index = 0; index < 50; index++) ui.add("/menubar/File", { name: `i${index}`, label: `Item ${index}` });
    });
    await t.click(button);
    await t.hover("/menubar/File/Save");
    await t.page.mouse.wheel(0, 200);
    await until(() => t.menu("/menubar/File").evaluate((menu) => menu.scrollTop), 200);
  });

  inDialog("questions take the keys and the pointer, and outlive the dialog", async (t) => {
    await ask(t, "prompt", "Name?");
    await ask(t, "confirm", "Sure?");
    await ask(t, "confirm", "Really?");
    await ask(t, "pick", "Which?", ["a"]);
    await t.page.getByRole("textbox", { name: "Name?" }).click();
    await t.press("a", "Enter");
    await t.click(t.page.getByRole("option", { name: "Yes" }));
    await t.press("Escape");
    await t.page.mouse.click(20, 560);
    deepStrictEqual([await t.fired(), await t.focused()], [["a", true, false, null], "field"]);

    await ask(t, "confirm", "Still there?");
    await t.run(() => (ui.dialogs.notify("Saved"), closeTheirs()));
    await t.page.locator("#field").waitFor({ state: "hidden" });
    await t.page.getByRole("option", { name: "Yes" }).click();
    await until(() => t.page.getByRole("log").getByText("Saved").isVisible(), true);
    deepStrictEqual(await t.fired(), [true]);
  });

  inDialog("a form takes the keys and the pointer, and outlives the dialog", async (t) => {
    await t.run(() => (addViews(), askAll()));
    await t.page.getByRole("checkbox", { name: "Unique" }).click();
    await t.page.mouse.click(20, 560);
    await t.press("Tab", "Tab", "Tab", "Tab", "a", "Enter");
    deepStrictEqual(await t.run(() => [answers[0].name, answers[0].unique]), ["a", true]);
    await t.run(() => askAll());
    await t.press("Escape");
    deepStrictEqual([await t.run(() => answers), await t.fired(), await t.focused()], [[null], [], "field"]);

    await t.run(() => askAll());
    await t.press("b");
    await t.run(() => closeTheirs());
    await t.page.locator("#field").waitFor({ state: "hidden" });
    await t.page.getByRole("button", { name: "OK" }).click();
    strictEqual(await t.run(() => answers[0].name), "b");
  });

  inDialog("a menu closes with the dialog", async (t) => {
    await t.run(() => ui.shell("/context").popup({ at: { x: 300, y: 300 } }));
    await t.run(() => closeTheirs());
    await until(() => t.run(() => ui.menus.views.map(({ kind }) => kind)), ["menubar", "toolbar"]);
  });
}

for (const place of ["an element", "a portal", "the body", "the document"]) {
  test(`React's onContextMenu can set the context or prevent the menu, in ${place}`, async (t) => {
    await t.run((place) => {
      ui.addActions("rows", { Erase: { visibleWhen: { kind: "file" } }, Enter: { visibleWhen: { kind: "folder" } } });
      ui.merge(`<popup name="rows"><menuitem action="Erase"/><menuitem action="Enter"/></popup>`);
      globalThis.switchOff = (event) => globalThis.isOff && event.preventDefault();
      for (const node of [document.body, document]) node.addEventListener("contextmenu", (event) => switchOff(event));
      renderRows(place);
    }, place);
    for (const isOff of [false, true]) {
      const shown = [];
      for (const row of ["#file", "#folder", "#none"]) {
        await t.page.click(row, { button: "right" });
        shown.push(await t.attributes("[role=menu] > *", "data-path"));
        await t.press("Escape");
      }
      deepStrictEqual([isOff, shown], [isOff, [["/rows/Erase"], ["/rows/Enter"], []]]);
      // From here on the page switches the browser's menu off, both before React's listener and after it.
      await t.run(() => {
        globalThis.isOff = true;
        for (const node of [document.body, document]) node.addEventListener("contextmenu", (event) => switchOff(event));
      });
    }
  });
}
