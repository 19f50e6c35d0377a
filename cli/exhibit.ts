import { type Merge, UiManager } from "../mod.ts";
import { type LoadOptions, PluginHost } from "../plugins/mod.ts";
import { type Document, load } from "./documents.ts";
import { makeUpActions } from "./made_up.ts";
import { type OutlineNode, outlineOf } from "./outline.ts";

/** The names of groups. No plugin's id can be one of them. */
const OWN = "(preview)";
export const MADE_UP = "(application)";

/** All that a preview shows. */
export interface Showing {
  readonly documents: readonly Document[];
  /** Where each plugin's manifest is. */
  readonly plugins: readonly string[];
  /** The nodes on the way to the plugins' slots. */
  readonly ways: readonly OutlineNode[];
}

/** Files and plugins as working menus, for a terminal or a page. Choosing an item says which action it would run. */
export class Exhibit {
  readonly ui: UiManager = new UiManager({ tearoffs: true });
  #loaded: Disposable[] = [];
  #host: PluginHost | undefined;

  constructor(quit?: () => void) {
    const { ui } = this;
    ui.addActions(OWN, {
      Menu: { label: "Preview" },
      Palette: { label: "_Commands…", icon: "find", shortcut: "Mod+P", run: () => ui.dialogs.palette() },
      Popup: { run: (path) => ui.shell(path as string).popup({ select: "first" }) },
      Quit: { stock: "quit", visible: !!quit, run: quit },
    });
    // The files are someone else's: `check` says what is wrong with them.
    ui.on("warning", () => {});
    ui.on("before-activate", ({ action, target }) => {
      if (action.group.name === OWN || action.group.plugin !== undefined) return;
      ui.dialogs.notify(`Activated ${action.name}${target === undefined ? "" : ` with ${JSON.stringify(target)}`}`);
    });
  }

  /** Replaces what is shown. If a file is refused, this rejects and the old menus stay. Open menus stay open. */
  async show({ documents, plugins, ways }: Showing, options: LoadOptions = {}): Promise<void> {
    const trial = new UiManager();
    trial.on("warning", () => {});
    for (const document of documents) load(trial, document);

    const { ui } = this;
    for (const part of this.#loaded.splice(0).reverse()) part[Symbol.dispose]();
    for (const document of documents) this.#loaded.push(...load(ui, document));
    const bars = ui.toplevels("menubar").map(({ path }) => path);
    const strange = bars.length && ways.find(({ type, path }) => type === "menubar" && !bars.includes(path));
    if (strange) {
      ui.dialogs.notify(`A plugin adds to "${strange.path}", but these files call their menu bar "${bars[0]}".`);
    }
    this.#loaded.push(...addWays(ui, ways), makeUpActions(ui, { mnemonics: true, group: MADE_UP }), this.#addOwnMenu());

    const placeholders = outlineOf(ui).filter(({ type }) => type === "placeholder");
    void this.#host?.close();
    const host = this.#host = new PluginHost(ui, {
      slots: ["/", ...[...ways, ...placeholders].map(({ path }) => path)],
    });
    host.on("failure", ({ message }) => ui.dialogs.notify(message));
    await Promise.all(plugins.map((plugin) => host.load(plugin, options)));
  }

  async close(): Promise<void> {
    await this.#host?.close();
  }

  #addOwnMenu(): Merge {
    const { ui } = this;
    const popups = ui.toplevels("popup").map(({ name, path }) => ({
      action: `${OWN}::Popup`,
      target: path,
      label: `Pop Up ${name.replaceAll("_", "__")}`,
    }));
    const children = [...popups, {}, { action: `${OWN}::Palette` }, { action: `${OWN}::Quit` }];
    const name = ui.toplevels("menubar")[0]?.name ?? `${OWN}::bar`;
    return ui.add("/", { type: "menubar", name, children: [{ action: `${OWN}::Menu`, children }] });
  }
}

/** Makes up those of the nodes that the menus lack. */
export function addWays(ui: UiManager, ways: readonly OutlineNode[]): Merge[] {
  const present = new Set(outlineOf(ui).map(({ path }) => path));
  return ways.filter(({ path }) => !present.has(path)).map(({ type, name, action, parent }) =>
    ui.add(parent?.path ?? "/", { type, name, action: action ?? (type === "menu" ? name : undefined) })
  );
}
