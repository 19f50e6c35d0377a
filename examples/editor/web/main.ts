// The editor in a page, with a few menus that only a page has, and a view of what goes on behind them.

import { UiManager } from "@tearoff/menus";
import { attachContextMenu, attachMenuButton, browserStore, mount } from "@tearoff/menus/dom";
import { mountViews } from "@tearoff/menus/dom/views";
import { start } from "../app.ts";
import { noteActor, showInternals } from "./internals.ts";
import { textareaEditor } from "./textarea_editor.ts";

const byId = (id: string) => document.getElementById(id)!;
const read = async (name: string) => await (await fetch(name)).text();
const [menusXml, extrasXml, more] = await Promise.all(["menus.xml", "extras.xml", "more.json"].map(read));
const { plugins, offer } = JSON.parse(more);

const ui = new UiManager({ tearoffs: true, inspect: noteActor });
const editor = textareaEditor(ui, byId("text") as HTMLTextAreaElement);
const host = await start(ui, editor, {
  menusXml,
  examples: new URL("plugins/", location.href),
  plugins,
  store: browserStore("tearoff-demo"),
});

const page = document.documentElement;
ui.addActions("page", {
  Symbols: { label: "Insert _Symbol" },
  Insert: { run: (symbol) => editor.replaceSelection(String(symbol)) },
  Theme: {
    value: "light dark",
    choices: {
      System: { label: "_System", value: "light dark" },
      Light: { label: "_Light", value: "light" },
      Dark: { label: "_Dark", value: "dark" },
    },
    changed: (scheme) => page.style.setProperty("--tearoff-color-scheme", scheme),
  },
  Mirror: { label: "_Right to Left", active: false, changed: (on) => page.dir = on ? "rtl" : "ltr" },
});
ui.merge(extrasXml, { source: "extras.xml" });
[..."←↑→↓↔±×÷≈≠§¶†•…€£¥©°"].forEach((symbol, index) => {
  const cell = { column: index % 5, row: Math.floor(index / 5) };
  ui.add("/menubar/Edit/Symbols", { action: "Insert", label: symbol, target: symbol, cell });
});

mount(ui, byId("bars"));
mount(ui, byId("statusbar"), { path: "/statusbar" });
mountViews(ui, { slots: { sidebar: byId("sidebar") } });
attachContextMenu(ui, byId("text"), "/context");
attachMenuButton(ui, byId("tabs"), "/tabs");

const showStatus = () => {
  byId("status").textContent = ui.menus.chord ?? ui.menus.current?.tooltip ?? "";
  byId("tabs").textContent = `Tab width: ${ui.action("TabWidth")!.value}`;
};
ui.on("update", showStatus);
showStatus();
showInternals(ui, host);
byId("text").focus();
if (offer) void ui.action("Install")!.activate(offer);
