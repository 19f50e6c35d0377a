import type { ActorOptions } from "xstate";
import type { Action } from "./actions/action.ts";
import type { ContextValue } from "./actions/condition.ts";
import { ActionGroup } from "./actions/group.ts";
import type { ActionSpecs } from "./actions/spec.ts";
import { Core, cores } from "./core.ts";
import type { Content } from "./definition/decode.ts";
import type { NodeSpec } from "./definition/node_spec.ts";
import { readUi } from "./definition/ui.ts";
import { Dialogs } from "./dialogs/dialogs.ts";
import type { Undo } from "./emitter.ts";
import { TearoffError } from "./errors.ts";
import type { UiEvents } from "./events.ts";
import { faultInFields } from "./fields.ts";
import { Menus } from "./shell/menus.ts";
import type { ProfileName } from "./shell/profiles.ts";
import { settingsAt, type Shell } from "./shell/shell.ts";
import type { Clock } from "./shell/stage.ts";
import type { Platform } from "./shortcuts/parse.ts";
import { Shortcuts } from "./shortcuts/shortcuts.ts";
import { dump } from "./tree/dump.ts";
import type { Item } from "./tree/item.ts";
import { Merge } from "./tree/merge.ts";

/**
 * A function or an observer, as XState's `inspect` option takes.
 *
 * @internal
 */
type Inspector = ActorOptions<never>["inspect"];

/** What a manager can be told when it is made. */
export interface UiOptions {
  /** Gets every label and tooltip, underscore and all, and gives it in the user's language. */
  translate?: (text: string) => string;
  /** Whether the menus of a menu bar begin with a tear-off item. False by default. */
  tearoffs?: boolean;
  /** How the keys work. By default the adapter decides. */
  profile?: ProfileName;
  /** Decides what `Mod` means. By default the platform that the code runs on. */
  platform?: Platform;
  /** Times the menus. XState's `SimulatedClock` fits. */
  clock?: Clock;
  /** XState's inspector, for every shell actor. */
  inspect?: Inspector;
}

/** A menu bar, toolbar, popup or accelerator at the root of the tree. */
export interface Toplevel {
  /** Its element. */
  readonly type: "menubar" | "toolbar" | "popup" | "accelerator";
  /** Its name. */
  readonly name: string;
  /** Its path. */
  readonly path: string;
}

const OPTION_FIELDS = {
  translate: "function",
  tearoffs: "boolean",
  profile: "string",
  platform: "string",
  clock: "object",
  inspect: "anything",
};

/**
 * An application's actions, and the menus and toolbars merged from its XML.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 * import { UiManager } from "@tearoff/menus";
 *
 * const ui = new UiManager();
 * ui.addActions("editor", { File: { label: "_File" }, Save: { stock: "save", run: () => {} } });
 * ui.merge(`<menubar><menu action="File"><menuitem action="Save"/></menu></menubar>`);
 * deepStrictEqual(ui.items("/menubar/File").map((item) => item.text), ["Save"]);
 * ```
 */
export class UiManager {
  /** What is on screen, and where input goes. Adapters work through this. */
  readonly menus: Menus;
  /** The shortcuts, and the user's changes to them. */
  readonly shortcuts: Shortcuts;
  /** The command palette, questions and notifications. */
  readonly dialogs: Dialogs;
  #core: Core;

  /** Starts with no actions and no menus. */
  constructor(options: UiOptions = {}) {
    const fault = faultInFields(options, OPTION_FIELDS);
    if (fault) throw new TearoffError(`Cannot take the manager's options: ${fault}`);
    const core = this.#core = new Core(options);
    cores.set(this, core);
    this.shortcuts = new Shortcuts(core);
    this.dialogs = new Dialogs(core);
    this.menus = new Menus(core, this.shortcuts, this.dialogs);
    this.menus.profile = options.profile;
  }

  /** Adds a group of actions: last, or at `position` among the groups. */
  addActions<Values>(name: string, specs: ActionSpecs<Values>, { position }: { position?: number } = {}): ActionGroup {
    if (typeof name !== "string") {
      throw new TearoffError('Cannot add actions: give their group a name first, as in addActions("editor", { … }).');
    }
    const group = new ActionGroup(this.#core, name);
    group.add(specs);
    this.#core.actions.insert(group, position);
    return group;
  }

  /** The groups in order. */
  get groups(): readonly ActionGroup[] {
    return [...this.#core.actions.groups];
  }

  /** The action that `Save` or `group::Save` means. */
  action(name: string): Action | undefined {
    return this.#core.actions.resolve(name);
  }

  /** The values that `enabledWhen` and `visibleWhen` test. */
  get context(): Readonly<Record<string, ContextValue>> {
    return Object.fromEntries(this.#core.actions.context);
  }

  /** Sets the given context values and leaves the others. Undefined removes one. Plugins can read them all. */
  setContext(values: Readonly<Record<string, ContextValue | undefined>>): void {
    this.#core.actions.setContext(values);
  }

  /** Merges all of the XML, or throws a `SourceError` and changes nothing. `source` names it in messages. */
  merge(xml: Content, { source = "<xml>" }: { source?: string } = {}): Merge {
    const { tree } = this.#core;
    return new Merge(tree, tree.claim(tree.root, readUi(xml, source)));
  }

  /** Adds a node as a merge of its own: inside the bar, menu or placeholder at `path`, or after the item there. */
  add(path: string, spec: NodeSpec): Merge {
    return new Merge(this.#core.tree).add(path, spec);
  }

  /** Whether the menus of a menu bar begin with a tear-off item. */
  get tearoffs(): boolean {
    return this.#core.tearoffs;
  }

  set tearoffs(on: boolean) {
    this.#core.tearoffs = on;
    this.#core.shown.touchAll();
  }

  /** Gets every label and tooltip. Set it to change the language. */
  get translate(): UiOptions["translate"] {
    return this.#core.translator;
  }

  set translate(translate: UiOptions["translate"]) {
    this.#core.translator = translate;
    this.#core.shown.touchAll();
  }

  /** The toplevels in order: those of the given types, or all. */
  toplevels(...types: Toplevel["type"][]): Toplevel[] {
    const all = this.#core.tree.root.children.map(({ type, name, path }) => ({ type, name, path }) as Toplevel);
    return all.filter(({ type }) => !types.length || types.includes(type));
  }

  /** What the bar, toolbar, popup or menu at `path` shows. The array is the same one until that changes. */
  items(path: string): readonly Item[] {
    this.#core.refresh();
    return this.#core.shown.itemsOf(this.#core.stage.requireShell(path, "list the items of"));
  }

  /** The item at `path`, if its menu shows it. */
  item(path: string): Item | undefined {
    this.#core.refresh();
    const node = this.#core.tree.find(path);
    return node?.container && this.#core.shown.itemsOf(node.container).find((item) => item.path === node.path);
  }

  /** The action of the node at `path`, shown or not. */
  actionAt(path: string): Action | undefined {
    this.#core.refresh();
    return this.#core.tree.find(path)?.action;
  }

  /** The bar, toolbar, popup or menu at `path`, to build, open or listen to. */
  shell(path: string): Shell {
    return settingsAt(this.#core, path).shell;
  }

  /** The merged tree, as XML that merges back to the same menus. */
  toXml(): string {
    return dump(this.#core.tree.root);
  }

  /** Tells the adapters of all changes now, instead of at the end of the tick. Reads do not need it. */
  flush(): void {
    this.#core.flush();
  }

  /** Listens to an event. */
  on<Type extends keyof UiEvents>(type: Type, listener: (event: UiEvents[Type]) => void): Undo {
    return this.#core.events.on(type, listener);
  }
}
