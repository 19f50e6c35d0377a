// What the tests' page loads: the library, and a small application made with it.

import { SimulatedClock } from "xstate";
import * as dom from "../../../adapters/dom/mod.ts";
import { barsHtml } from "../../../adapters/dom/static.ts";
import * as runtime from "../../../mod.ts";
import { lateSample } from "../../model/sample.ts";
import * as views from "./views/page_entry.ts";

const XML = `
<menubar>
  <menu action="File">
    <menuitem action="New"/> <menuitem action="Open"/>
    <menu action="Recent">
      <menuitem action="One"/> <menuitem action="Two"/>
      <menu action="Older"><menuitem action="Three"/></menu>
      <menuitem action="Four"/>
    </menu>
    <menuitem action="Save"/> <menuitem action="Print"/> <placeholder name="Extra"/> <separator/> <menuitem action="Quit"/>
  </menu>
  <menu action="Edit"><menuitem action="Undo"/> <menuitem action="Delete"/> <menuitem action="SelectAll"/></menu>
  <menu action="View">
    <menuitem action="Wrap"/>
    <placeholder name="Align" x-label="Alignment"><menuitem action="Left"/> <menuitem action="Right"/></placeholder>
  </menu>
</menubar>
<toolbar>
  <toolitem action="New"/>
  <toolitem action="Open"><menu action="Recent"><menuitem action="One"/> <menuitem action="Two"/></menu></toolitem>
  <toolitem action="Print"/> <separator/> <toolitem action="Bold"/> <toolitem action="Left"/> <toolitem action="Right"/>
  <separator expand="true"/> <toolitem action="Quit"/>
</toolbar>
<popup name="context"><menuitem action="Undo"/> <menuitem action="Delete"/> <menuitem action="Wrap"/></popup>`;

const run = () => {};

/** Sets the globals `ui` and `clock`, and notes in `fired` the name of each action that runs. */
function makeApp(options = {}) {
  const clock = new SimulatedClock();
  const ui = new runtime.UiManager({ clock, platform: "other", ...options });
  const fired = [];
  ui.addActions("app", {
    File: { label: "_File" },
    Edit: { label: "_Edit" },
    View: { label: "_View" },
    Recent: { label: "_Recent" },
    Older: { label: "O_lder" },
    New: { stock: "new", tooltip: "Start afresh", run },
    Open: { stock: "open", run },
    Save: { stock: "save", run },
    Print: { stock: "print", enabled: false, run },
    Quit: { stock: "quit", run },
    Undo: { stock: "undo", run },
    Delete: { stock: "delete", shortcut: "Delete", run },
    SelectAll: { stock: "select-all", run },
    ...Object.fromEntries(["One", "Two", "Three", "Four"].map((name) => [name, { label: name, run }])),
    Wrap: { label: "_Wrap Lines", shortcut: "Alt+Z", active: true },
    Bold: { stock: "bold", active: false },
    Align: { label: "_Alignment", value: "Left", choices: { Left: { label: "_Left" }, Right: { label: "_Right" } } },
  });
  ui.merge(XML);
  ui.on("before-activate", ({ action }) => fired.push(action.name));
  Object.assign(globalThis, { ui, clock, fired });
  return ui;
}

/** Adds a menu of `count` items, with a separator after every tenth, to the menu bar. */
function addLongMenu(count) {
  const children = Array.from({ length: count }, (_, index) => [
    { name: `i${index}`, label: `Item ${index}` },
    ...index % 10 === 9 ? [{ name: `s${index}` }] : [],
  ]).flat();
  globalThis.ui.add("/menubar", { name: "Long", label: "_Long", children });
}

/** Adds a grid of nine cells and a full row to the menu bar. */
function addGridMenu() {
  const cells = [..."ΑΒΓΔΕΖΗΘΙ"].map((label, index) => ({
    name: `c${index}`,
    label,
    cell: { column: index % 3, row: Math.floor(index / 3) },
  }));
  globalThis.ui.add("/menubar", { name: "Grid", label: "_Grid", children: [...cells, {}, { action: "Wrap" }] });
}

Object.assign(globalThis, runtime, dom, views, {
  SimulatedClock,
  barsHtml,
  lateSample,
  makeApp,
  addLongMenu,
  addGridMenu,
});
