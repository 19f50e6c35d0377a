import { type Action, isSameValue } from "../actions/action.ts";
import { STOCK } from "../actions/stock.ts";
import type { Core } from "../core.ts";
import { splitMnemonic } from "../text.ts";
import type { Node } from "../tree/node.ts";
import { AccelMap } from "./accel_map.ts";
import { isKeptFromPlugins } from "./match.ts";
import { overlap, parseShortcut, type Platform, toLabel } from "./parse.ts";

/** A shortcut and what it does. */
export interface Binding {
  /** In the form of `parseShortcut`. */
  readonly shortcut: string;
  /** The action that it activates. */
  readonly action: Action;
  /** What it passes to the action. */
  readonly target?: unknown;
}

/** Bindings that one key press cannot tell apart. The first of them is the one that fires. */
export interface Conflict {
  /** The shortcut that they share, or with which they all begin. */
  readonly shortcut: string;
  /** Two or more. */
  readonly bindings: readonly Binding[];
}

/** An action, or an item that gives its action a target or a shortcut. The user can bind either. */
export interface Bindable {
  readonly action: Action;
  readonly node?: Node;
}

export type Entry = Binding & Bindable;

/** Works out which shortcut belongs to what, from the actions, the items, the plugins' wishes and the user's choices. */
export class Bindings {
  readonly map: AccelMap = new AccelMap();
  /** The accel path of each menu that was given one, by the menu's path. */
  readonly menuPaths: Map<string, string> = new Map();
  platform: Platform;
  #core: Core;
  #nodes = new Set<Node>();
  #table: Entry[] | undefined;
  #pluginKeys = new Map<Action, string>();
  #isUnchecked = false;
  #reported = new Set<string>();

  constructor(core: Core, platform: Platform) {
    this.#core = core;
    this.platform = platform;
  }

  invalidate(): void {
    this.#table = undefined;
    this.#isUnchecked = true;
    for (const action of this.#pluginKeys.keys()) this.#core.shown.touchAction(action);
    this.#core.schedule();
  }

  noteNode(node: Node): void {
    const isOwn = !!node.action && (!!node.attributes.shortcut || node.attributes.target !== undefined);
    if (isOwn) this.#nodes.add(node);
    if (isOwn || this.#nodes.delete(node) || (this.menuPaths.size && this.menuPaths.has(node.container?.path!))) {
      this.invalidate();
    }
    this.#isUnchecked ||= !!node.action && !!this.#wanted({ action: node.action });
  }

  bindableOf(node: Node): Bindable | undefined {
    return node.action && { action: node.action, node: this.#nodes.has(node) ? node : undefined };
  }

  *bindables(): Iterable<Bindable> {
    for (const group of this.#core.actions.groups) for (const action of group.actions.values()) yield { action };
    for (const node of this.#nodes) yield { action: node.action!, node };
  }

  pathOf({ action, node }: Bindable): string {
    for (const user of !this.menuPaths.size ? [] : node ? [node] : this.#core.shown.nodesOf(action)) {
      const prefix = action.group.plugin === undefined && this.menuPaths.get(user.container?.path!);
      if (prefix) return `${prefix}/${splitMnemonic(user.attributes.label ?? action.label).text}`;
    }
    const target = node?.attributes.target;
    return `<Actions>/${action.group.name}/${action.name}${target === undefined ? "" : `(${JSON.stringify(target)})`}`;
  }

  /** The default, before the user's choice. */
  declared({ action, node }: Bindable): string | undefined {
    const { shortcut, stock } = action.options;
    return this.#parse(node ? node.attributes.shortcut : shortcut ?? (stock && STOCK[stock][1]));
  }

  shortcutOf(bindable: Bindable): string | undefined {
    if (bindable.action.group.plugin === undefined || bindable.node) return this.#wanted(bindable);
    return this.#wanted(bindable) &&
      this.table().find(({ action, node }) => action === bindable.action && !node)?.shortcut;
  }

  shownOn(node: Node): string | undefined {
    const { type, attributes } = node.toplevel;
    if (!node.action) return node.attributes.action === undefined ? undefined : this.#parse(node.attributes.shortcut);
    if (type === "popup" && !attributes.accelerators && !node.attributes.shortcut) return;
    return this.advertised(node);
  }

  /** The item's shortcut, unless it could not fire even with its action enabled. */
  advertised(node: Node): string | undefined {
    const bindable = this.bindableOf(node)!;
    return node.type === "menuitem" || this.#isConnected(bindable) ? this.shortcutOf(bindable) : undefined;
  }

  /** Every binding, live or not. A plugin's default comes last, and only if the keys are free and type nothing. */
  table(): readonly Entry[] {
    if (this.#table) return this.#table;
    const table: Entry[] = [];
    const wishes: Entry[] = [];
    for (const bindable of this.bindables()) {
      const shortcut = this.#wanted(bindable);
      if (!shortcut) continue;
      const isWish = bindable.action.group.plugin !== undefined && !this.map.chosen.has(this.pathOf(bindable));
      (isWish ? wishes : table).push({ ...bindable, shortcut, target: bindable.node?.attributes.target });
    }
    this.#pluginKeys.clear();
    for (const wish of wishes) {
      const holder = table.find((entry) => overlap(entry.shortcut, wish.shortcut));
      const isReserved = isKeptFromPlugins(wish.shortcut.split(" ")[0], this.platform);
      const cause = holder ? `"${holder.action.id}" has it` : isReserved ? "typing, editing or the menus need it" : "";
      this.#pluginKeys.set(wish.action, cause && `"${wish.action.id}" does not get ${this.#label(wish)}: ${cause}.`);
      if (!cause) table.push(wish);
    }
    return this.#table = table;
  }

  /** The bindings that a key would fire now: those that are or begin with `keys`, or all. */
  live(keys?: string): Entry[] {
    return this.#beginningWith(keys).filter((entry) => entry.action.enabled && this.#isConnected(entry));
  }

  /** The bindings that are or begin with `keys`, and that an item shows. Their actions may be disabled. */
  shown(keys: string): Entry[] {
    const { shown, stage } = this.#core;
    const isShown = (node: Node) => node.container && stage.isShown(node.container) && shown.itemOf(node);
    return this.#beginningWith(keys).filter((entry) =>
      this.#isConnected(entry) && (entry.node ? [entry.node] : shown.nodesOf(entry.action)).some(isShown)
    );
  }

  conflicts(entries: readonly Entry[] = this.live()): Conflict[] {
    const byShortcut = new Map<string, Entry[]>(entries.map(({ shortcut }) => [shortcut, []]));
    for (const entry of entries) {
      entry.shortcut.split(" ").forEach((_, count, strokes) => {
        const rivals = byShortcut.get(strokes.slice(0, count + 1).join(" "));
        const isTwin = (rival: Entry) => rival.action === entry.action && isSameValue(rival.target, entry.target);
        if (rivals && !rivals.some(isTwin)) rivals.push(entry);
      });
    }
    return [...byShortcut].filter(([, rivals]) => rivals.length > 1).map(([shortcut, rivals]) => {
      rivals.sort((a, b) => Number(b.shortcut === shortcut) - Number(a.shortcut === shortcut));
      return { shortcut, bindings: rivals.map(({ shortcut, action, target }) => ({ shortcut, action, target })) };
    });
  }

  /** Warns once of each conflict: among the given bindings, or among all of them if any have changed. */
  report(entries?: readonly Entry[]): void {
    if (!entries && !this.#isUnchecked) return;
    if (!entries) this.#isUnchecked = false;
    const messages = this.conflicts(entries).map((conflict) => {
      const names = conflict.bindings.map(({ action }) => `"${action.id}"`);
      return `${this.#label(conflict)} is bound to ${names.join(" and ")}. Only the first fires.`;
    });
    if (!entries) messages.push(...this.#pluginKeys.values());
    const known = this.#reported;
    this.#reported = new Set(entries ? [...known, ...messages] : messages);
    for (const message of messages) {
      if (message && !known.has(message)) this.#core.warn({ code: "shortcut-conflict", message });
    }
  }

  #beginningWith(keys?: string): readonly Entry[] {
    return this.table().filter(({ shortcut }) => !keys || `${shortcut} `.startsWith(`${keys} `));
  }

  #isConnected({ action, node }: Bindable): boolean {
    if (node) return node.isLive;
    return action.group.plugin !== undefined ||
      this.#core.shown.nodesOf(action).some(({ type }) => type === "menuitem" || type === "accelerator");
  }

  #label({ shortcut }: { shortcut: string }): string {
    return toLabel(shortcut, this.platform);
  }

  #wanted(bindable: Bindable): string | undefined {
    const chosen = this.map.chosen.size ? this.map.chosen.get(this.pathOf(bindable)) : undefined;
    return chosen === undefined ? this.declared(bindable) : this.#parse(chosen);
  }

  #parse(text: string | undefined): string | undefined {
    return text ? parseShortcut(text, this.platform) : undefined;
  }
}
