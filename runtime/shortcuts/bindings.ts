import { Action } from "../actions/action.ts";
import { labelOf } from "../actions/look.ts";
import type { Registry } from "../actions/registry.ts";
import { STOCK } from "../actions/stock.ts";
import { MultiMap, parseShortcut, type Platform, type Services, splitMnemonic } from "../base/mod.ts";
import type { Connections } from "../tree/connections.ts";
import type { Node } from "../tree/node.ts";
import { AccelMap } from "./accel_map.ts";
import { type Bindable, bindableOf, type Entry, isBindable } from "./binding.ts";
import { firstStroke } from "./key_index.ts";
import { isKeptFromPlugins } from "./match.ts";

interface Needs extends Services {
  readonly registry: Registry;
  readonly connections: Connections;
}

export interface BindingChanges {
  readonly removed: Entry[];
  readonly added: Entry[];
}

/** Works out which shortcut each action and item wants, from its default and the user's choice. */
export class Bindings {
  readonly map: AccelMap = new AccelMap();
  /** The accel path of each menu that was given one, by the menu's path. */
  readonly menuPaths: Map<string, string> = new Map();
  /** An action has an entry only if it has a shortcut, or a menu's accel path. */
  readonly entries: Map<Action | Node, Entry> = new Map();
  platform: Platform;
  #byAccelPath = new MultiMap<string, Entry>();
  #pending = new Set<Action | Node>();
  #count = 0;
  #parts: Needs;

  constructor(parts: Needs, platform: Platform) {
    this.#parts = parts;
    this.platform = platform;
  }

  entryOf({ action, node }: Bindable): Entry | undefined {
    return this.entries.get(node ?? action);
  }

  *bindables(): Iterable<Bindable> {
    for (const { actions } of this.#parts.registry.groups.toArray()) {
      for (const action of actions.values()) yield { action };
    }
    for (const entry of this.entries.values()) if (entry.node) yield entry;
  }

  accelPathOf({ action, node }: Bindable): string {
    const prefixOf = (user: Node) => this.menuPaths.get(user.container?.path!);
    const mayHavePrefix = this.menuPaths.size && action.group.plugin === undefined;
    const user = mayHavePrefix && (node ?? this.#parts.connections.find(action, prefixOf));
    if (user && prefixOf(user)) {
      return `${prefixOf(user)}/${splitMnemonic(labelOf(user.attributes) ?? action.label).text}`;
    }
    const target = node?.attributes.target;
    return `<Actions>/${action.group.name}/${action.name}${target === undefined ? "" : `(${JSON.stringify(target)})`}`;
  }

  /** The default, before the user's choice. */
  declared({ action, node }: Bindable): string {
    const { shortcut, stock } = action.options;
    return this.parse(node ? node.attributes.shortcut : shortcut ?? (stock && STOCK[stock].at(1)));
  }

  parse(text: string | null | undefined): string {
    return text ? parseShortcut(text, this.platform) : "";
  }

  /** Notes the user's choice, in GTK's spelling. Undefined goes back to the default. */
  choose(bindable: Bindable, shortcut: string | undefined): void {
    const path = this.accelPathOf(bindable);
    const namesakes = this.#parts.registry.namesakesOf(bindable.action).map((action) => ({ action }));
    this.map.set(path, shortcut);
    this.reconsider([...namesakes, ...this.#byAccelPath.get(path)]);
  }

  reconsider(bindables: Iterable<Bindable> = this.bindables()): void {
    for (const { action, node } of bindables) this.#pending.add(node ?? action);
    this.#parts.scheduler.noteChange();
  }

  update(actions: Iterable<Action>, nodes: readonly Node[]): BindingChanges {
    const pending = this.#pending;
    const isCustomised = this.map.chosen.size > 0 || this.menuPaths.size > 0;
    const note = (action: Action) => {
      const { shortcut, stock } = action.options;
      if (shortcut || stock || isCustomised || this.entries.has(action)) pending.add(action);
    };
    for (const action of actions) note(action);
    for (const node of nodes) {
      if (node.action) note(node.action);
      if (isBindable(node) || this.entries.has(node)) pending.add(node);
    }
    const changes: BindingChanges = { removed: [], added: [] };
    for (const subject of pending) this.#replace(subject, changes);
    if (pending.size) this.#pending = new Set();
    return changes;
  }

  #replace(subject: Action | Node, { removed, added }: BindingChanges): void {
    const before = this.entries.get(subject);
    const bindable = subject instanceof Action ? { action: subject } : isBindable(subject) && bindableOf(subject);
    const after = bindable ? this.#describe(bindable, before?.serial ?? ++this.#count) : undefined;
    if (before && after && (Object.keys(after) as (keyof Entry)[]).every((key) => before[key] === after[key])) return;
    if (before) this.#byAccelPath.delete(before.accelPath, before);
    if (before?.shortcut) removed.push(before);
    if (!after) return void this.entries.delete(subject);
    this.entries.set(subject, after);
    this.#byAccelPath.add(after.accelPath, after);
    if (after.shortcut) added.push(after);
  }

  #describe({ action, node }: Bindable, serial: number): Entry | undefined {
    const { registry, connections } = this.#parts;
    if (!registry.contains(action)) return;
    const accelPath = this.accelPathOf({ action, node });
    const chosen = this.map.chosen.get(accelPath);
    const shortcut = chosen === undefined ? this.declared({ action, node }) : this.parse(chosen);
    if (!shortcut && !node && accelPath.startsWith("<Actions>/")) return;
    const isPlugins = action.group.plugin !== undefined;
    const isRequest = isPlugins && chosen === undefined;
    const isForbidden = isRequest && isKeptFromPlugins(firstStroke(shortcut), this.platform);
    // Keys that the user chose work with any item.
    const connects = ({ type }: Node) =>
      type === "menuitem" || type === "accelerator" || (type === "toolitem" && !!chosen);
    const isConnected = node?.isLive ??
      (isPlugins || (action.options.accelerator ?? action.options.palette) ||
        !!connections.find(action, connects));
    const isLive = isConnected && action.enabled;
    const target = node?.attributes.target;
    return { action, node, target, shortcut, accelPath, serial, isRequest, isForbidden, isConnected, isLive };
  }
}
