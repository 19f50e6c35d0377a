// The classes that a theme relies on, and the style sheet beside a page's own.

import { deepStrictEqual, notStrictEqual, ok, strictEqual } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compile } from "tailwindcss";
import { PARTS } from "../../../adapters/dom/classes.ts";
import { pageTests, violations } from "./page.ts";

const test = pageTests();
const read = (name) => readFileSync(createRequire(import.meta.url).resolve(name), "utf8");
const styleOf = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);

/** Shows every part at once. */
async function showAll(t, classes = {}) {
  await t.run((classes) => {
    ui.addActions("more", { Docs: { label: "Manual", href: "/manual", description: "In a browser", icon: "help" } });
    ui.action("Delete").update({ variant: "destructive" });
    ui.merge(`<menubar>
      <menu action="File" x-search="true"/><menu action="Edit"><separator/><menuitem action="Docs"/></menu>
    </menubar><toolbar name="statusbar"><toolitem action="Docs"/></toolbar>`);
    mount(ui, document.querySelector("#top"), { classes });
    ["Edit", "View"].forEach((name, index) => ui.shell(`/menubar/${name}`).tearOff({ x: 330 + index * 240, y: 300 }));
    ui.dialogs.notify("Saved", { plugin: "Backup" });
  }, classes);
  await t.press("Alt+f", "o");
}

/** Puts a sheet before ours, where a page's own would be. */
function addSheet(t, css) {
  return t.run((css) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
  }, css);
}

test("each documented part has its class, and takes extra ones", async (t) => {
  const docs = readFileSync(new URL("../../../docs/dom.md", import.meta.url), "utf8");
  const table = docs.slice(docs.indexOf("| Part")).split("\n\n")[0];
  const documented = table.split("\n").flatMap((line) => line.split("|")[1].match(/(?<=`)\w+(?=`)/g) ?? []);
  deepStrictEqual(documented.toSorted(), PARTS.toSorted());

  const seen = new Set();
  const note = async () => {
    const query = (parts) => parts.filter((part) => document.querySelector(`.tearoff-${part}.my-${part}`));
    for (const part of await t.run(query, PARTS)) seen.add(part);
  };
  await showAll(t, Object.fromEntries(PARTS.map((part) => [part, `my-${part}`])));
  await note();
  for (const attribute of ["selected", "kind=check", "look=statusbar", "variant=destructive", "view='/menubar/File'"]) {
    ok(await t.page.locator(`[data-${attribute}]`).count(), attribute);
  }
  await t.run(() => ui.menus.cancel());
  await t.page.keyboard.down("Alt");
  await t.hover("/toolbar/New");
  await note();
  await t.run(() => ui.dialogs.palette());
  await note();
  deepStrictEqual(PARTS.filter((part) => !seen.has(part)), []);
}, { mounted: false });

const UTILITIES = { item: "px-8 data-selected:bg-black", menu: "rounded-none", keys: "hidden" };
const tailwind = async () =>
  (await compile(read("tailwindcss/index.css"))).build(Object.values(UTILITIES).flatMap((names) => names.split(" ")));
const RESETS = {
  "Tailwind": tailwind,
  "a preflight that is in no layer": () => read("tailwindcss/preflight.css"),
  "a reset of everything": () =>
    `*, ::before, ::after { box-sizing: border-box; margin: 0; padding: 0; line-height: 1.5 }
    div, span, a, b, u, input, button { border: 0; font: inherit; background: transparent; outline: 0 } a { color: red }`,
};

for (const [name, css] of Object.entries(RESETS)) {
  test(`the menus look the same under ${name}`, async (t) => {
    const looks = () =>
      t.page.locator(".tearoff-mount [class^=tearoff-]:visible").evaluateAll((all) =>
        all.map((element) => {
          const { color, backgroundColor, borderTopWidth, fontWeight } = getComputedStyle(element);
          const marks = ["::before", "::after"].map((pseudo) => getComputedStyle(element, pseudo).borderRightWidth);
          const { className, offsetWidth, offsetHeight } = element;
          return [className, offsetWidth, offsetHeight, color, backgroundColor, borderTopWidth, fontWeight, marks]
            .join();
        })
      );
    await showAll(t);
    const before = await looks();
    await addSheet(t, await css());
    deepStrictEqual(await looks(), before);
  }, { mounted: false });
}

const PLAIN = String.raw`.px-8 { padding-inline: 32px } [data-selected] { background: #000 }
  .tearoff-menu { border-radius: 0 } .hidden { display: none }`;
for (const [name, css] of Object.entries({ "Tailwind's utilities": tailwind, "a page's plain rules": () => PLAIN })) {
  test(`${name} win`, async (t) => {
    await addSheet(t, await css());
    await showAll(t, UTILITIES);
    const row = t.page.locator(".tearoff-results > [data-selected]");
    deepStrictEqual([
      await styleOf(row, "paddingRight"),
      await styleOf(row, "backgroundColor"),
      await styleOf(t.menu("/menubar/File"), "borderRadius"),
      await styleOf(row.locator(".tearoff-keys"), "display"),
    ], ["32px", "rgb(0, 0, 0)", "0px", "none"]);
  }, { mounted: false });
}

for (const colorScheme of ["light", "dark"]) {
  test(`any accent and a destructive item can be read (${colorScheme})`, async (t) => {
    await showAll(t);
    for (const accent of ["#ffe680", "#777", "#102050"]) {
      await t.run((accent) => document.body.style.setProperty("--tearoff-accent", accent), accent);
      deepStrictEqual([accent, await violations(t.page)], [accent, []]);
    }
    await t.run(() => document.body.style.setProperty("--tearoff-accent-text", "#abc"));
    strictEqual(await styleOf(t.page.locator(".tearoff-results > [data-selected]"), "color"), "rgb(170, 187, 204)");

    const [plain, destructive] = [t.item("/menubar/Edit/Undo"), t.item("/menubar/Edit/Delete")];
    notStrictEqual(await styleOf(destructive, "color"), await styleOf(plain, "color"));
    await t.run(() => ui.shell("/menubar/Edit").select("Delete"));
    deepStrictEqual(await violations(t.page), []);
    await t.page.emulateMedia({ forcedColors: "active" });
    notStrictEqual(await styleOf(destructive, "textDecorationLine"), await styleOf(plain, "textDecorationLine"));
  }, { mounted: false, colorScheme });
}
