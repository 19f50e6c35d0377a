import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { UiManager } from "@tearoff/menus";
import { rig } from "./rig.ts";

const XML = `<menubar><menu action="Edit" x-search="true">
  <menuitem action="Cut"/> <menuitem action="Print"/> <separator/> <menuitem action="Wrap"/> <menuitem action="Élan"/>
  <menu action="Recent"><menuitem action="Paste"/> <menu action="Older"><menuitem action="SelectAll"/></menu></menu>
  </menu><menu action="File"><menuitem action="New"/></menu></menubar>`;

function searching(options) {
  const t = rig({ xml: XML, ...options });
  const found = () => t.view("Edit", "menu").items.map(({ text, detail }) => detail ? `${detail} › ${text}` : text);
  return { ...t, found, query: () => t.view("Edit", "menu")?.query };
}

Deno.test("typing filters a menu and its submenus, in their order, and selects the best match", () => {
  for (const profile of ["desktop", "aria"]) {
    const t = searching({ profile });
    t.press("Alt+e", "P");
    deepStrictEqual([t.found(), t.query(), t.ui.menus.current.text], [
      ["Print", "Wrap", "Recent › Paste"],
      "P",
      "Paste",
    ]);
    t.press("Backspace", ..."ela");
    deepStrictEqual([t.found(), t.ui.menus.current.matches], [["Élan"], [0, 1, 2]]);
    t.press("Escape", ..."old", "Space", ..."all");
    deepStrictEqual(t.found(), ["Recent › Older › Select All"]);
    t.press("Enter", "Alt+e");
    deepStrictEqual([t.fired, t.query(), t.found().length], [["SelectAll"], "", 6]);
  }
});

Deno.test("with no match nothing is chosen, and Escape clears the search before it closes", () => {
  const t = searching();
  t.press("Alt+e", ..."zz");
  deepStrictEqual(t.found(), ["No matches"]);
  t.press("Escape");
  t.see("Edit", "Cut");
  t.press("z", "Enter");
  deepStrictEqual([t.fired, t.query()], [[], "z"]);
  t.press("Escape", "Escape");
  t.see("", undefined);
});

Deno.test("a search takes the letters from a bar that opened its menu and from a submenu, and follows changes", () => {
  const t = searching();
  t.click("Edit");
  t.press("f");
  strictEqual(t.query(), "f");
  t.group.get("Paste").update({ label: "Fill" });
  t.see("Edit", "Paste");
  t.press("Backspace", "End", "ArrowRight", "c");
  t.see("Edit", "Cut");
});

Deno.test("Space ticks until something is typed, and other menus keep their mnemonics", () => {
  const t = searching();
  t.press("Alt+e", "ArrowDown", "Space", "Alt+f");
  strictEqual(t.view("File", "menu").query, undefined);
  t.press("n");
  deepStrictEqual(t.fired, ["Wrap", "New"]);
});

Deno.test("an adapter's input searches a torn-off menu, and a click chooses a result", () => {
  const t = searching();
  t.ui.shell("/menubar/Edit").tearOff();
  t.ui.menus.search(t.view("Edit", "panel"), "paste");
  t.click("Paste");
  deepStrictEqual([t.fired, t.view("Edit", "panel").query], [["Paste"], ""]);
});

Deno.test("a submenu that is filled as it opens can be opened from among the results", () => {
  const ui = new UiManager();
  ui.addActions("app", { Open: {}, Recent: { items: () => [{ text: "a.md", action: "Open" }] } });
  ui.merge(`<popup x-search="true"><menuitem action="Open"/><menu action="Recent"/></popup>`);
  ui.shell("/popup").popup();
  for (const key of ["r", "ArrowRight"]) ui.menus.key({ key });
  deepStrictEqual(ui.menus.views.map(({ items }) => items.map(({ text }) => text)), [["Recent"], ["a.md"]]);
});
