import type { Merge, UiManager } from "../mod.ts";
import type { InspectedPlugin, LoadOptions } from "../plugins/mod.ts";
import type { MenuFile } from "./formats.ts";
import { load, quietManager } from "./menu_files.ts";
import { importFakes, PreviewPlugins } from "./preview_plugins.ts";
import { addStubActions, addStubNodes, allNodes, type LinkedNode } from "./stubs.ts";

/** No plugin's id can be this. */
const PREVIEW_GROUP = "(preview)";
const MAX_LOG_LINES = 200;

/** All that a preview shows. */
export interface PreviewContent {
  readonly files: readonly MenuFile[];
  /** Where each plugin's manifest is. */
  readonly plugins: readonly string[];
  /** What they ask for, and the hashes that tell when they have changed. */
  readonly inspected: readonly InspectedPlugin[];
  /** The code of the module that stands in for the application. */
  readonly fakes?: string;
  /** The nodes on the way to the plugins' slots. */
  readonly requiredNodes: readonly LinkedNode[];
}

/** Files and plugins as working menus, for a terminal or a page. Choosing an item says which action it would run. */
export class PreviewMenus {
  readonly ui: UiManager = quietManager((message) => this.addToLog(message));
  /** What was left out of the files, and what the plugins have logged and thrown, as lines. */
  log: readonly string[] = [];
  onLog: () => void = () => {};
  #loaded: Disposable[] = [];
  #plugins = new PreviewPlugins(this.ui, (message, stack) => this.addToLog(message, stack));

  constructor(quit?: () => void) {
    const { ui } = this;
    ui.tearoffs = true;
    ui.addActions(PREVIEW_GROUP, {
      Menu: { label: "Preview" },
      Palette: { label: "_Commands…", icon: "find", shortcut: "Mod+P", run: () => ui.dialogs.palette() },
      Popup: { run: (path) => ui.shell(path as string).popup({ select: "first" }) },
      Quit: { stock: "quit", visible: !!quit, run: quit },
    });
    ui.on("error", ({ error }) => {
      const { message, stack } = error as Error;
      this.addToLog(message, stack?.match(/^ +at (?!.*(file|https?|ext|node):).*/gm)?.join("\n"));
    });
    ui.on("before-activate", ({ action, target }) => {
      if (/^(\(preview|settings-editor$)/.test(action.group.name) || action.group.plugin !== undefined) return;
      ui.dialogs.notify(`Activated ${action.name}${target === undefined ? "" : ` with ${JSON.stringify(target)}`}`);
    });
  }

  /** Rejects as `show` would, and runs no plugin. */
  static async check(content: PreviewContent): Promise<void> {
    const trial = new PreviewMenus();
    await trial.show(content, { lazy: true }).finally(() => trial.close());
  }

  /** Replaces what is shown, and begins a new log. Open menus stay open. */
  async show(content: PreviewContent, options: LoadOptions = {}): Promise<void> {
    const { files, requiredNodes } = content;
    const fakes = await importFakes(content.fakes);
    const { ui } = this;
    this.log = [];
    if (this.#loaded.length) this.addToLog(`Reloaded at ${new Date().toLocaleTimeString()}.`);
    for (const part of this.#loaded.splice(0).reverse()) part[Symbol.dispose]();
    this.#loaded = files.flatMap((file) => load(ui, file));
    const [bar] = ui.toplevels("menubar");
    const strange = requiredNodes.find(({ type, path }) => type === "menubar" && ui.node(path)?.type !== type);
    if (bar && strange) {
      ui.dialogs.notify(`A plugin adds to "${strange.path}", but these files call their menu bar "${bar.path}".`);
    }
    for (const merge of addStubNodes(ui, requiredNodes)) this.#loaded.push(merge);
    this.#loaded.push(addStubActions(ui, { mnemonics: true }));

    const placeholders = allNodes(ui).filter(({ type }) => type === "placeholder");
    const anywhere = ["/", ...[...requiredNodes, ...placeholders].map(({ path }) => path)];
    this.#plugins.reset(anywhere, content.inspected, fakes);
    this.#loaded.push(this.#addOwnMenu());
    await this.#plugins.load(content.plugins, options);
  }

  close(): Promise<void> {
    return this.#plugins.close();
  }

  addToLog(message: string, stack = ""): void {
    this.log = [...this.log, message, ...stack.split("\n").filter((line) => line)].slice(-MAX_LOG_LINES);
    this.onLog();
  }

  #addOwnMenu(): Merge {
    const { ui } = this;
    const popups = ui.toplevels("popup").map(({ name, path }) => ({
      action: `${PREVIEW_GROUP}::Popup`,
      target: path,
      label: `Pop Up ${name.replaceAll("_", "__")}`,
    }));
    const children = [...popups, {}, ...this.#plugins.items, {}, { action: `${PREVIEW_GROUP}::Palette` }, {
      action: `${PREVIEW_GROUP}::Quit`,
    }];
    const name = ui.toplevels("menubar")[0]?.name ?? `${PREVIEW_GROUP}::bar`;
    return ui.add("/", { type: "menubar", name, children: [{ action: `${PREVIEW_GROUP}::Menu`, children }] });
  }
}
