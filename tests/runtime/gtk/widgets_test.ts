import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import { loadBuilder } from "@tearoff/menus";
import { managerWith, outline } from "../../support/menus.ts";

const properties = (all) => Object.entries(all).map(([name, value]) => `<property name="${name}">${value}</property>`);
const object = (type, id, given = {}, ...inside) =>
  `<object class="Gtk${type}"${id ? ` id="${id}"` : ""}>${properties(given).join("")}${inside.join("")}</object>`;
const child = (type, id, given = {}, ...inside) =>
  `<child>${object(type, id, { visible: "True", ...given }, ...inside)}</child>`;
const item = (id, given = {}, ...inside) => child("MenuItem", id, { label: id, ...given }, ...inside);
const submenu = (...items) => `<child type="submenu">${object("Menu", "", {}, ...items)}</child>`;
const popup = (...items) => object("Menu", "m", {}, ...items);
const signal = (name, handler) => `<signal name="${name}" handler="${handler}"/>`;
const keys = (key, modifiers = "GDK_CONTROL_MASK") =>
  `<accelerator key="${key}" signal="activate" modifiers="${modifiers}"/>`;

function loaded(xml, options = {}) {
  const rig = managerWith();
  const unload = loadBuilder(rig.ui, `<interface>${xml}</interface>`, { source: "a.ui", ...options });
  const line = ({ kind, text, active, enabled }) =>
    [kind, text, active && "on", !enabled && kind !== "separator" && "disabled"].filter(Boolean).join(" ");
  return { ...rig, unload, lines: (path = "/m") => outline(rig.ui, path, line) };
}

Deno.test("a menu bar of widgets gives every kind of item, and goes away again", () => {
  const { ui, lines, warnings, unload } = loaded(object(
    "MenuBar",
    "bar",
    {},
    item(
      "file",
      { label: "_File", use_underline: "True" },
      submenu(
        child("TearoffMenuItem"),
        child("ImageMenuItem", "open", { label: "gtk-open", "use-stock": "True" }),
        item("plain", { label: "snake_case", sensitive: "False" }),
        item("hidden", { visible: "False" }),
        child("SeparatorMenuItem"),
        child("CheckMenuItem", "wrap", { label: "Wrap", active: "True" }),
        child("RadioMenuItem", "left", { label: "Left" }),
        child("RadioMenuItem", "right", { label: "Right", group: "left", active: "True" }),
      ),
    ),
  ));
  deepStrictEqual(lines("/bar"), [
    "menu File",
    "  tearoff Tear Off",
    "  item Open",
    "  item snake_case disabled",
    "  separator",
    "  check Wrap on",
    "  radio Left",
    "  radio Right on",
  ]);
  deepStrictEqual(["file", "file/plain"].map((path) => ui.item(`/bar/${path}`).mnemonic), [0, -1]);
  deepStrictEqual([ui.item("/bar/file/open").icon, warnings], ["open", []]);
  unload();
  deepStrictEqual([ui.toplevels(), ui.groups.length], [[], 1]);
});

Deno.test("a toolbar gives each kind of button, and names what it cannot show", () => {
  const { ui, lines, warnings } = loaded(object(
    "Toolbar",
    "m",
    {},
    child("ToolButton", "save", { "stock-id": "gtk-save" }),
    child("ToggleToolButton", "bold", { label: "Bold", active: "True" }),
    child("SeparatorToolItem"),
    child("RadioToolButton", "pen", { label: "Pen" }),
    child("RadioToolButton", "brush", { "tooltip-text": "Brush", group: "pen" }),
    child("ToolItem", "search", {}, child("Entry")),
    child(
      "MenuToolButton",
      "back",
      { label: "Back" },
      `<child type="menu">${object("Menu", "", {}, item("a"))}</child>`,
    ),
  ));
  deepStrictEqual(lines().slice(0, 6), [
    "item Save",
    "check Bold on",
    "separator",
    "radio Pen on",
    "radio Brush",
    "item Back",
  ]);
  deepStrictEqual(ui.items(ui.items("/m").at(-1).path).map(({ text }) => text), ["a"]);
  deepStrictEqual(warnings.map(({ code, message, place }) => [code, message, place.source]), [
    ["left-out", 'The GtkToolItem "search" is left out, because it holds a GtkEntry.', "a.ui"],
  ]);
});

Deno.test("signals call their handlers, from a click or from any of an item's accelerators", () => {
  const seen = [];
  const note = (value, name) => seen.push([name, value]);
  const { ui, press } = loaded(
    popup(
      item("dig", {}, signal("activate", "note"), keys("d"), keys("F2", "")),
      child("CheckMenuItem", "wrap", { label: "Wrap" }, signal("toggled", "note")),
      item("sow"),
    ),
    { handlers: { note, sow: note } },
  );
  press("Ctrl+d", "F2");
  for (const name of ["wrap", "sow"]) ui.shell("/m").activate(name);
  ui.flush();
  deepStrictEqual(seen, [["dig", undefined], ["dig", undefined], ["wrap", true], ["sow", undefined]]);
});

Deno.test("action-name means the application's action, and related-action the file's", () => {
  const { ui, lines } = loaded(
    object("ToggleAction", "Grid", { label: "_Grid", active: "True" }) + popup(
      item("zoom", { "action-name": "win.zoom", "action-target": "2" }),
      child("CheckMenuItem", "grid", { "related-action": "Grid" }),
    ),
  );
  deepStrictEqual(lines(), ["item zoom disabled", "check Grid on"]);
  const targets = [];
  ui.addActions("win", { "win.zoom": { run: (target) => targets.push(target) } });
  ui.shell("/m").activate("zoom");
  ui.flush();
  deepStrictEqual(targets, [2]);
});

Deno.test("a template is named by its class, and other XML merges into its menus", () => {
  const { ui, lines } = loaded(
    `<template class="MyBar" parent="GtkMenuBar">${item("Tools", {}, submenu(item("Dig")))}</template>`,
  );
  ui.addActions("more", { Sow: {} });
  ui.merge(`<menubar name="MyBar"><menu name="Tools"><menuitem action="Sow"/></menu></menubar>`);
  deepStrictEqual(lines("/MyBar"), ["menu Tools", "  item Dig", "  item Sow"]);
});

Deno.test("a stock item has GTK's shortcut, and only where GTK gives it one", () => {
  const stock = (name, given) => child("ImageMenuItem", name, { label: `gtk-${name}`, "use-stock": "True", ...given });
  const inGroup = { "accel-group": "keys" };
  const { ui } = loaded(
    object("AccelGroup", "keys") + popup(stock("save", inGroup), stock("open"), stock("refresh", inGroup)),
  );
  deepStrictEqual(ui.shortcuts.list().map(({ action, shortcut }) => [action.name, shortcut]), [["save", "Ctrl+s"]]);
});

Deno.test("a file with a GtkUIManager gives its widgets only when asked", () => {
  const xml = object("UIManager", "manager", {}, `<ui><popup name="p"/></ui>`) + popup(item("a"));
  const names = (options) => loaded(xml, options).ui.toplevels().map(({ name }) => name);
  deepStrictEqual([names(), names({ widgets: true })], [["p"], ["p", "m"]]);
});

Deno.test("repeated ids, and menus or radio groups that go in a circle, lose no item", () => {
  const radio = (id, group) => child("RadioMenuItem", id, { label: id, group });
  const { lines } = loaded(
    popup(item("a"), item("a", { label: "again" }), item("loop", { submenu: "m" }), radio("x", "y"), radio("y", "x")),
  );
  deepStrictEqual(lines().map((line) => line.split(" ")[1]), ["a", "again", "loop", "x", "y"]);
  strictEqual(lines().filter((line) => line.endsWith(" on")).length, 1);
});

Deno.test("a file that cannot be shown is refused with its place, and nothing is left behind", () => {
  const { ui } = managerWith();
  const refused = (xml, reason) =>
    throws(() => loadBuilder(ui, `<interface>\n${xml}</interface>`, { source: "a.ui" }), (error) => {
      match(error.message, reason);
      return true;
    });
  refused(popup(item("a", { "action-name": "a", "action-target": "(" })), /a\.ui.*2.*is not a GVariant/);
  refused(object("Popover", "p", {}, child("ModelButton")), /GtkPopover "p" .* popover of buttons/);
  refused(object("Window", "w"), /no GtkMenuBar, GtkMenu or GtkToolbar/);
  ok(!ui.toplevels().length && ui.groups.length === 1);
});
