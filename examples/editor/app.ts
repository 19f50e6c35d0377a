// The whole application: its actions, its menus and its plugins. The terminal and the page each supply an `Editor`.

import type { UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import type { Editor } from "./editor.ts";

const PLUGINS = {
  "word-count": "_Word Count",
  "change-case": "_Change Case",
  "bookmarks": "_Bookmarks",
  "misbehave": "_Misbehave",
};

/** `pluginFolder` ends with a slash. */
export async function start(ui: UiManager, editor: Editor, menusXml: string, pluginFolder: URL): Promise<PluginHost> {
  const selection = { selection: true };
  ui.addActions("editor", {
    File: { label: "_File" },
    Edit: { label: "_Edit" },
    View: { label: "_View" },
    Tools: { label: "_Tools" },
    Plugins: { label: "_Plugins" },
    New: { stock: "new", tooltip: "Start an empty document", run: () => editor.clear() },
    Open: { stock: "open", tooltip: "Open a file", run: () => editor.open() },
    Save: { stock: "save", tooltip: "Save the document", run: () => editor.save() },
    Quit: { stock: "quit", tooltip: "Leave the editor", visible: !!editor.quit, run: () => editor.quit?.() },
    Undo: { stock: "undo", tooltip: "Take back the last change", run: () => editor.undo() },
    Cut: { stock: "cut", enabledWhen: selection, run: () => editor.cut() },
    Copy: { stock: "copy", enabledWhen: selection, run: () => editor.copy() },
    Paste: { stock: "paste", run: () => editor.paste() },
    SelectAll: { stock: "select-all", run: () => editor.selectAll() },
    Palette: { label: "_Commands…", icon: "find", shortcut: "Mod+P", run: () => ui.dialogs.palette() },
    Wrap: {
      label: "_Wrap Lines",
      shortLabel: "Wrap",
      shortcut: "Alt+Z",
      active: true,
      changed: (on) => editor.wrap(on),
    },
    TabWidth: {
      label: "_Tab Width",
      value: 4,
      choices: { Two: { label: "_2", value: 2 }, Four: { label: "_4", value: 4 }, Eight: { label: "_8", value: 8 } },
      changed: (width) => editor.setTabWidth(width),
    },
  });
  ui.merge(menusXml, { source: "menus.xml" });

  const host = new PluginHost(ui, {
    slots: ["/menubar/Edit/Plugins", "/menubar/Tools/Plugins", "/toolbar/Plugins", "/context/Plugins"],
    services: {
      document: {
        text: () => editor.text(),
        selection: () => editor.selection(),
        replaceSelection: (_plugin, text) => editor.replaceSelection(String(text)),
        line: () => editor.line(),
        goToLine: (_plugin, line) => editor.goToLine(Number(line)),
      },
    },
  });
  host.on("failure", ({ message }) => ui.dialogs.notify(message));
  ui.on("error", ({ error, action }) => {
    // A call that a stop cut short has been told of as the failure.
    const wasStopped = action?.group.plugin &&
      !host.plugins.some(({ id, state }) => id === action.group.name && state === "running");
    if (!wasStopped) ui.dialogs.notify(error instanceof Error ? error.message : String(error));
  });

  const switches = ui.addActions("switches", {});
  host.on("state", ({ plugin, state }) => state === "failed" && switches.get(plugin).update({ active: false }));
  await Promise.all(
    Object.entries(PLUGINS).map(([id, label]) => {
      const turn = (on: boolean) => on ? host.load(new URL(`${id}/plugin.json`, pluginFolder)) : host.unload(id);
      switches.add({ [id]: { label, tooltip: "Load or unload this plugin", active: true, changed: turn } });
      ui.add("/menubar/Plugins", { action: id });
      return turn(true);
    }),
  );
  return host;
}
