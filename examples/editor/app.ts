// The whole application: its actions, its menus and its plugins. The terminal and the page each supply an `Editor`.

import type { Store, UiManager } from "@tearoff/menus";
import { addMenuCustomizer, addShortcutsEditor } from "@tearoff/menus/customize";
import { PluginHost } from "@tearoff/menus/plugins";
import { addPluginManager, addSettingsEditor, type PluginManager } from "@tearoff/menus/plugins/manage";
import { type Events, type Services, slots } from "./api.ts";
import type { Editor } from "./editor.ts";

export type EditorHost = PluginHost<Services, Events>;

export interface PluginSource {
  readonly id: string;
  readonly label: string;
  readonly location: string | URL;
}

export interface Surroundings {
  readonly menusXml: string;
  /** Where the example plugins are. It ends with a slash. */
  readonly examples: URL;
  /** Those of `--plugin`. One takes the place of an example with its id. */
  readonly plugins: readonly PluginSource[];
  readonly store: Store;
}

const EXAMPLES = {
  "word-count": "_Word Count",
  "outline": "_Outline",
  "bookmarks": "_Bookmarks",
  "sort-lines": "Sort _Lines",
  "trim-on-save": "_Trim on Save",
  "change-case": "_Change Case",
  "misbehave": "_Misbehave",
};

/** What people are told when a plugin asks for one of these. */
const WORDS = {
  services: { document: "Read and change your document" },
  events: {
    "document-opened": "Know when you open a document",
    "document-changed": "Know when you type",
    "document-saving": "Read and change your document as it is saved",
  },
};

export async function start(ui: UiManager, editor: Editor, surroundings: Surroundings): Promise<EditorHost> {
  const { menusXml, examples, plugins, store } = surroundings;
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
  const personal = [addShortcutsEditor(ui, { store }), addMenuCustomizer(ui, { store, locked: ["Quit"] })];
  ui.merge(menusXml, { source: "menus.xml" });

  const host = new PluginHost<Services, Events>(ui, {
    slots,
    events: ["document-opened", "document-changed", "document-saving"],
    store,
    services: {
      document: {
        name: () => editor.name(),
        setText: (_plugin, text) => editor.setText(String(text)),
        text: () => editor.text(),
        selection: () => editor.selection(),
        replaceSelection: (_plugin, text) => editor.replaceSelection(String(text)),
        line: () => editor.line(),
        goToLine: (_plugin, line) => editor.goToLine(Number(line)),
      },
    },
  });
  const manager = addPluginManager(host, { words: WORDS });
  addSettingsEditor(host);
  ui.addActions("installer", { Install: { label: "_Install Plugin…", run: (given) => install(ui, manager, given) } });
  host.on("failure", ({ message }) => ui.dialogs.notify(message));
  ui.on("error", ({ error, action }) => {
    // A call that a stop cut short has been told of as the failure.
    const wasStopped = action?.group.plugin &&
      !host.plugins.some(({ id, state }) => id === action.group.name && state === "running");
    if (!wasStopped) ui.dialogs.notify(error instanceof Error ? error.message : String(error));
  });

  editor.events = {
    opened: () => host.emit("document-opened"),
    changed: () => host.emit("document-changed"),
    saving: (text) => host.ask("document-saving", text),
  };

  const others = Object.entries(EXAMPLES).filter(([id]) => !plugins.some((plugin) => plugin.id === id));
  const all = [
    ...plugins,
    ...others.map(([id, label]) => ({ id, label, location: new URL(`${id}/plugin.json`, examples) })),
  ];
  await Promise.all([addSwitches(ui, host, manager, all), manager.loaded, ...personal.map(({ loaded }) => loaded)]);
  editor.events.opened();
  return host;
}

/** The manager asks for the user's consent. */
async function install(ui: UiManager, manager: PluginManager, given: unknown): Promise<void> {
  const location = `${given ?? await ui.dialogs.prompt("The plugin's folder or URL") ?? ""}`.trim();
  const plugin = location && await manager.install(location, { askAgain: true });
  if (plugin) ui.dialogs.notify(`${plugin.name} ${plugin.version} is installed. Manage Plugins lists it.`);
}

/** Loads the plugins that come with the editor, and gives each a switch in the Plugins menu. */
async function addSwitches(
  ui: UiManager,
  host: EditorHost,
  manager: PluginManager,
  plugins: readonly PluginSource[],
): Promise<void> {
  const switches = ui.addActions("switches", {});
  host.on("state", ({ plugin, state }) => {
    switches.actions.get(plugin)?.update({ active: state !== "failed" && state !== "unloaded" }, { silent: true });
  });
  await Promise.all(plugins.map(({ id, label, location }) => {
    const hasFailed = () => host.plugins.some((plugin) => plugin.id === id && plugin.state === "failed");
    const changed = (on: boolean) => on && hasFailed() ? manager.restart(id) : manager.setEnabled(id, on);
    switches.add({ [id]: { label, tooltip: "Switch this plugin on or off", active: false, changed } });
    ui.add("/menubar/Plugins/Switches", { name: id, action: `switches::${id}` });
    // A plugin that is refused is told of, and the others load.
    return host.load(location, { grantNeeds: true }).catch((error) => {
      switches.get(id).update({ enabled: false });
      ui.dialogs.notify(error.message);
    });
  }));
}
