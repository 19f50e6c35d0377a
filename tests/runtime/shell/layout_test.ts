import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { rig } from "./rig.ts";

//  Cut   Copy   Zoom
//  One   Print  Zoom
//  Paste Paste  Two
//  Quit  Quit   Quit
const GRID = `<popup name="grid">
  <menuitem action="Cut" x-cell="0 0 1 1"/> <menuitem action="Copy" x-cell="1 0 1 1"/>
  <menuitem action="Zoom" x-cell="2 0 1 2"/> <menuitem action="One" x-cell="0 1 1 1"/>
  <menuitem action="Print" x-cell="1 1 1 1"/> <menuitem action="Paste" x-cell="0 2 2 1"/>
  <menuitem action="Two" x-cell="2 2 1 1"/> <menuitem action="Quit"/>
</popup>`;

function walk(from, arrows, rtl = false) {
  const { ui, press } = rig({ xml: GRID });
  ui.menus.rtl = rtl;
  ui.shell("/grid").select(from);
  return arrows.split(" ").map((arrow) => press(`Arrow${arrow}`) && ui.menus.current.text).join(" ");
}

Deno.test("in a grid, Left and Right keep to the row and stop at its ends", () => {
  strictEqual(walk("Cut", "Left Right Right Right Left"), "Cut Copy Zoom Zoom Copy");
  strictEqual(walk("Cut", "Left Left Right", true), "Copy Zoom Copy");
});

Deno.test("in a grid, Up and Down keep to the column and wrap round", () => {
  strictEqual(walk("Cut", "Down Down Down Down Up"), "One Paste Quit Cut Quit");
  strictEqual(walk("Zoom", "Down Up"), "Two Zoom");
});

Deno.test("in a grid, the arrows pass over a disabled cell to one that spans", () => {
  strictEqual(walk("Copy", "Down"), "Paste");
  strictEqual(walk("One", "Right"), "Zoom");
});

Deno.test("an item with no cell takes a row of its own across the grid", () => {
  deepStrictEqual(rig({ xml: GRID }).ui.item("/grid/Quit").cell, { column: 0, row: 3, columns: 3, rows: 1 });
});

/** Thirty items, of which five show. `at` gives the selected row and the first in view. */
function longMenu() {
  const made = rig({ xml: `<popup name="long"/>` });
  const long = made.ui.shell("/long");
  for (let row = 0; row < 30; row++) long.append({ label: `Row ${row}` });
  long.popup({ select: "first" });
  made.ui.menus.fit(made.view("long"), 5);
  return { ...made, long, at: () => [made.view("long").selected, made.view("long").scroll] };
}

Deno.test("a long menu scrolls just enough to keep the selection in view", () => {
  const { press, at } = longMenu();
  const after = (key, times = 1) => press(...Array(times).fill(key)) && at();
  deepStrictEqual([after("ArrowDown", 4), after("ArrowDown"), after("ArrowUp", 4)], [[4, 0], [5, 1], [1, 1]]);
  deepStrictEqual([after("End"), after("ArrowDown")], [[29, 25], [0, 0]]);
});

Deno.test("Page Down and Page Up move by what is in view, and stop at the ends", () => {
  const { press, at } = longMenu();
  const keys = ["PageDown", "PageDown", "PageUp", "PageUp", "PageUp", "End", "PageDown"];
  deepStrictEqual(keys.map((key) => press(key) && at()[0]), [5, 10, 5, 0, 0, 29, 29]);
});

Deno.test("in a menu that fits, the page keys go to its ends", () => {
  const { press, see } = rig({ tearoffs: true });
  press("Alt+f", "PageDown");
  see("File", "Quit");
  press("PageUp");
  see("File", "New");
});

Deno.test("scrolling leaves the selection, stops at the end, and is forgotten when the menu closes", () => {
  const { ui, long, view, at } = longMenu();
  ui.menus.scroll(view("long"), 12);
  deepStrictEqual(at(), [0, 12]);
  ui.menus.scroll(view("long"), 99);
  deepStrictEqual(at(), [0, 25]);
  long.popup();
  deepStrictEqual(at(), [-1, 0]);
});

Deno.test("a panel and its popped-up copy scroll apart", () => {
  const { ui, long, view, press } = longMenu();
  const scrolls = () => [view("long", "panel").scroll, view("long", "menu")?.scroll];
  long.tearOff({ x: 0, y: 0 });
  ui.menus.fit(view("long", "panel"), 5);
  ui.menus.scroll(view("long", "panel"), 12);
  deepStrictEqual(scrolls(), [12, 0]);
  press("End");
  deepStrictEqual(scrolls(), [12, 25]);
  press("Escape");
  deepStrictEqual(scrolls(), [12, undefined]);
});

Deno.test("a menu that is given less room keeps its selection in view", () => {
  const { ui, press, view, at } = longMenu();
  press("PageDown");
  ui.menus.fit(view("long"), 2);
  deepStrictEqual(at(), [5, 4]);
});

Deno.test("a merge into an open menu keeps the selection on its item, and the scroll", () => {
  const { ui, long, press, at } = longMenu();
  press("PageDown", "PageDown", "ArrowUp");
  long.prepend({ action: "Cut" });
  deepStrictEqual([ui.menus.current.text, ...at()], ["Row 9", 10, 6]);
});

Deno.test("what does not fit in a bar goes into a More menu, and comes back", () => {
  const { ui, view, press, see, fired } = rig();
  const texts = (name) => view(name).items.map(({ text }) => text);
  ui.menus.fit(view("menubar"), 1);
  deepStrictEqual(texts("menubar"), ["File", "More"]);
  press("F10", "ArrowRight");
  deepStrictEqual(texts("(more)"), ["Edit", "View"]);
  press("ArrowUp", "ArrowRight", "z");
  deepStrictEqual(fired, ["Zoom"]);
  press("F10", "ArrowRight");
  ui.menus.fit(view("menubar"), 3);
  deepStrictEqual(texts("menubar"), ["File", "Edit", "View"]);
  see("", undefined);
});

Deno.test("a mnemonic, and selecting in code, reach a menu that has overflowed", () => {
  const { ui, view, press, see } = rig();
  ui.menus.fit(view("menubar"), 1);
  press("Alt+v");
  see("(more) View", "Wrap");
  ui.shell("/menubar/Edit").select("Paste");
  see("(more) Edit", "Paste");
  strictEqual(ui.shell("/menubar/Edit").parent, ui.shell("/menubar"));
});

Deno.test("a split button overflows whole, and no separator is left at the cut", () => {
  const { ui, view, click } = rig();
  const kinds = (name) => view(name).items.map(({ kind }) => kind).join(" ");
  ui.menus.fit(view("toolbar"), 1);
  strictEqual(kinds("toolbar"), "menu");
  ui.menus.fit(view("toolbar"), 3);
  click("(more)");
  deepStrictEqual([kinds("toolbar"), kinds("(more)")], ["item menu menu", "item check"]);
});

Deno.test("a popup that takes the name of a bar with no room still shows its selection, and pages", () => {
  const { ui, merge, view, press, see } = rig();
  ui.menus.fit(view("toolbar"), 0);
  merge.unmerge();
  ui.merge(`<popup name="toolbar"><menuitem action="Cut"/><menuitem action="Paste"/></popup>`);
  ui.shell("/toolbar").popup({ select: "first" });
  strictEqual(view("toolbar").scroll, 0);
  press("PageDown");
  see("toolbar", "Paste");
});
