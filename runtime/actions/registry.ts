import { isRecord, MultiMap, type Scheduler, type Sender, Sequence, TearoffError } from "../base/mod.ts";
import { type Action, type ActionEvents, type ActionHost, choicesOf, keyOf } from "./action.ts";
import { type ContextValue, isContextValue } from "./condition.ts";
import type { ActionGroup } from "./group.ts";
import type { ActionOptions } from "./spec.ts";

export interface RegistryChanges {
  /** Those that came, went or changed. */
  readonly actions: Set<Action>;
  /** The values that radio sets left or took, by `keyOf`. */
  readonly values: Set<string>;
}

/** The groups in order, and the context. */
export class Registry implements ActionHost {
  readonly context: Map<string, ContextValue> = new Map();
  readonly groups: Sequence<ActionGroup> = new Sequence();
  readonly events: Sender<ActionEvents>;
  readonly report: ActionHost["report"];
  #groupsByName = new MultiMap<string, ActionGroup>();
  /** A bare name never reaches a plugin's action, so a plugin cannot stand in for one of the application's. */
  #byName = new MultiMap<string, Action>((a, b) => this.compare(a, b));
  #byContextKey = new MultiMap<string, Action>();
  #changes: RegistryChanges = { actions: new Set(), values: new Set() };
  #scheduler: Scheduler;

  constructor(scheduler: Scheduler, events: Sender<ActionEvents>, report: ActionHost["report"]) {
    this.#scheduler = scheduler;
    this.events = events;
    this.report = report;
  }

  takeChanges(): RegistryChanges {
    const changes = this.#changes;
    this.#changes = { actions: new Set(), values: new Set() };
    return changes;
  }

  insert(group: ActionGroup, position = Infinity): void {
    const { name } = group;
    if (!name || name.includes("::")) {
      throw new TearoffError(`Cannot add the group "${name}": its name cannot be empty or hold "::".`);
    }
    if (this.#groupsByName.find(name)) throw new TearoffError(`Cannot add the group "${name}": that name is taken.`);
    this.#groupsByName.add(name, group);
    this.groups.insert(position < 0 ? Infinity : position, group);
    this.#index(group.actions.values());
  }

  remove(group: ActionGroup): void {
    if (!this.groups.delete(group)) return;
    this.#groupsByName.delete(group.name, group);
    this.#index(group.actions.values());
  }

  contains(action: Action): boolean {
    return this.#holds(action.group) && action.group.actions.get(action.name) === action;
  }

  resolve(reference: string): Action | undefined {
    const cut = reference.indexOf("::");
    const named = cut > 0 ? this.#groupsByName.find(reference.slice(0, cut)) : undefined;
    return named ? named.actions.get(reference.slice(cut + 2)) : this.#byName.find(reference);
  }

  /** Orders actions by their groups, then as they were added. */
  compare(a: Action, b: Action): number {
    return a.group === b.group ? a.serial - b.serial : this.groups.indexOf(a.group) - this.groups.indexOf(b.group);
  }

  cameOrWent(actions: readonly Action[], group: ActionGroup): void {
    if (actions.length && this.#holds(group)) this.#index(actions);
  }

  changed(action: Action, before?: ActionOptions): void {
    if (!this.contains(action)) return;
    const { options } = action;
    if (before && (before.enabledWhen !== options.enabledWhen || before.visibleWhen !== options.visibleWhen)) {
      for (const key of contextKeysOf(before)) this.#byContextKey.delete(key, action);
      for (const key of contextKeysOf(options)) this.#byContextKey.add(key, action);
    }
    for (const affected of [action, ...choicesOf(action)]) this.#changes.actions.add(affected);
    this.#scheduler.noteChange();
  }

  chose(set: Action, before: unknown): void {
    this.#changes.values.add(keyOf(set, before)).add(keyOf(set, set.value));
    this.#scheduler.noteChange();
  }

  setContext(values: Readonly<Record<string, ContextValue | undefined>>): void {
    if (!isRecord(values)) throw new TearoffError("Cannot set the context: give an object, as in { selection: true }.");
    const keys = Object.keys(values).filter((key) => values[key] !== this.context.get(key));
    const bad = keys.find((key) => !isContextValue(values[key] ?? null));
    if (bad) throw new TearoffError(`Cannot set the context value "${bad}": give a string, number, boolean or null.`);
    for (const key of keys) {
      if (values[key] === undefined) this.context.delete(key);
      else this.context.set(key, values[key]);
      for (const action of this.#byContextKey.get(key)) this.changed(action);
    }
    if (keys.length) this.events.emit("context-changed", { keys });
  }

  #holds(group: ActionGroup): boolean {
    return this.#groupsByName.find(group.name) === group;
  }

  /** Takes in actions that have just come, or drops those that have just gone. */
  #index(actions: Iterable<Action>): void {
    for (const action of actions) {
      const step = this.contains(action) ? "add" : "delete";
      if (action.group.plugin === undefined) this.#byName[step](action.name, action);
      for (const key of contextKeysOf(action.options)) this.#byContextKey[step](key, action);
      this.#changes.actions.add(action);
    }
    this.#scheduler.noteChange();
    this.events.emit("actions-changed", undefined);
  }
}

function contextKeysOf({ enabledWhen, visibleWhen }: ActionOptions): string[] {
  return enabledWhen || visibleWhen ? Object.keys({ ...enabledWhen, ...visibleWhen }) : [];
}
