import type { Action } from "./actions/action.ts";
import type { ContextValue } from "./actions/condition.ts";
import { ActionGroup } from "./actions/group.ts";
import type { ActionSpecs } from "./actions/spec.ts";
import { type Content, faultInFields, refreshed, TearoffError, type Undo } from "./base/mod.ts";
import type { NodeSpec } from "./definition/node_spec.ts";
import { readUi } from "./definition/ui.ts";
import type { Dialogs } from "./dialogs/dialogs.ts";
import type { UiEvents } from "./events.ts";
import { Menus } from "./input/menus.ts";
import type { Item } from "./items/item.ts";
import { OPTION_FIELDS, type UiOptions } from "./options.ts";
import { createParts, type Parts } from "./parts.ts";
import { type Shell, shellAt } from "./shell/shell.ts";
import type { Shortcuts } from "./shortcuts/shortcuts.ts";
import { dump } from "./tree/dump.ts";
import { Merge } from "./tree/merge.ts";
import { type MergedNode, toMergedNode } from "./tree/node.ts";

/** A menu bar, toolbar, popup or accelerator at the root of the tree. */
export interface Toplevel {
  /** Its element. */
  readonly type: "menubar" | "toolbar" | "popup" | "accelerator";
  /** Its name. */
  readonly name: string;
  /** Its path. */
  readonly path: string;
}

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
  #parts: Parts;

  /** Starts with no actions and no menus. */
  constructor(options: UiOptions = {}) {
    const fault = faultInFields(options, OPTION_FIELDS);
    if (fault) throw new TearoffError(`Cannot take the manager's options: ${fault}`);
    const parts = this.#parts = createParts(this, options);
    this.shortcuts = parts.shortcuts;
    this.dialogs = parts.dialogs;
    this.menus = new Menus(parts);
    parts.shown.tearoffs = options.tearoffs ?? false;
    this.menus.profile = options.profile;
  }

  /**
   * Adds a group of actions: last, or at `position` among the groups. With a `scope`, such as an element, the group
   * counts only while that has the focus or was the last scope to have it, and then it comes before the others.
   */
  addActions<Values>(
    name: string,
    specs: ActionSpecs<Values>,
    options: { position?: number; scope?: object } = {},
  ): ActionGroup {
    const { position, scope } = options;
    if (typeof name !== "string") {
      throw new TearoffError('Cannot add actions: give their group a name first, as in addActions("editor", { … }).');
    }
    const group = new ActionGroup(this.#parts.registry, name, { scope });
    group.add(specs);
    this.#parts.registry.insert(group, position);
    return group;
  }

  /** The groups in order. */
  get groups(): readonly ActionGroup[] {
    return this.#parts.registry.groups.toArray();
  }

  /** The action that `Save` or `group::Save` means. */
  action(name: string): Action | undefined {
    return this.#parts.registry.resolve(name);
  }

  /** The values that `enabledWhen` and `visibleWhen` test. */
  get context(): Readonly<Record<string, ContextValue>> {
    return Object.fromEntries(this.#parts.registry.context);
  }

  /** Sets the given context values and leaves the others. Undefined removes one. Plugins can read them all. */
  setContext(values: Readonly<Record<string, ContextValue | undefined>>): void {
    this.#parts.registry.setContext(values);
  }

  /** Says which scopes are around the focus, innermost first. In a page, the adapter does. */
  setFocus(...scopes: object[]): void {
    this.#parts.registry.focus(scopes);
  }

  /** Merges all of the XML, or throws a `SourceError` and changes nothing. `source` names it in messages. */
  merge(xml: Content, { source = "<xml>" }: { source?: string } = {}): Merge {
    const { tree } = this.#parts;
    return new Merge(tree, tree.claim(tree.root, readUi(xml, source)));
  }

  /** Adds a node as a merge of its own: inside the bar, menu or placeholder at `path`, or after the item there. */
  add(path: string, spec: NodeSpec): Merge {
    return new Merge(this.#parts.tree).add(path, spec);
  }

  /** Whether the menus of a menu bar begin with a tear-off item. */
  get tearoffs(): boolean {
    return this.#parts.shown.tearoffs;
  }

  set tearoffs(on: boolean) {
    this.#parts.shown.tearoffs = on;
    this.#parts.tree.touchAll();
  }

  /** Gets every label and tooltip. Set it to change the language. */
  get translate(): UiOptions["translate"] {
    return this.#parts.language.custom;
  }

  set translate(translate: UiOptions["translate"]) {
    this.#parts.language.custom = translate;
    this.#parts.tree.touchAll();
  }

  /** The toplevels in order: those of the given types, or all. */
  toplevels(...types: Toplevel["type"][]): Toplevel[] {
    const all = this.#parts.tree.root.children as readonly Toplevel[];
    const wanted = all.filter(({ type }) => !types.length || types.includes(type));
    return wanted.map(({ type, name, path }) => ({ type, name, path }));
  }

  /** What the bar, toolbar, popup or menu at `path` shows. The array is the same one until that changes. */
  items(path: string): readonly Item[] {
    return refreshed(this.#parts).shown.itemsOf(this.#parts.tree.requireShell(path, "list the items of"));
  }

  /** The item at `path`, if its menu shows it. */
  item(path: string): Item | undefined {
    const node = refreshed(this.#parts).tree.find(path);
    return node && this.#parts.shown.listed(node);
  }

  /** The nodes directly inside `path`, as they are merged: hidden ones and placeholders too. */
  nodes(path = "/"): MergedNode[] {
    return this.#parts.tree.require(path, "list the nodes in").children.map(toMergedNode);
  }

  /** The node at `path`, shown or not. */
  node(path: string): MergedNode | undefined {
    const node = this.#parts.tree.find(path);
    return node?.parent && toMergedNode(node);
  }

  /** The action of the node at `path`, shown or not. */
  actionAt(path: string): Action | undefined {
    return refreshed(this.#parts).tree.find(path)?.action;
  }

  /** The bar, toolbar, popup or menu at `path`, to build, open or listen to. */
  shell(path: string): Shell {
    return shellAt(this.#parts, path);
  }

  /** The merged tree, as XML that merges back to the same menus. */
  toXml(): string {
    return dump(this.#parts.tree.root);
  }

  /** Tells the adapters of all changes now, instead of at the end of the tick. Reads do not need it. */
  flush(): void {
    this.#parts.scheduler.flush();
  }

  /** Listens to an event. */
  on<Type extends keyof UiEvents>(type: Type, listener: (event: UiEvents[Type]) => void): Undo {
    return this.#parts.events.on(type, listener);
  }
}
