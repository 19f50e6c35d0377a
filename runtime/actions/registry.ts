import { isRecord, MultiMap, type Scheduler, type Sender, Sequence, type Services, TearoffError } from "../base/mod.ts";
import { type Action, type ActionEvents, choicesOf, keyOf } from "./action.ts";
import { type ContextValue, isContextValue, keysOf } from "./condition.ts";
import type { ActionGroup } from "./group.ts";
import { Scopes } from "./scopes.ts";
import type { ActionOptions } from "./spec.ts";

export interface RegistryChanges {
  /** Those that came, went or changed. */
  readonly actions: Set<Action>;
  /** The values that radio sets left or took, by `keyOf`. */
  readonly values: Set<string>;
}

const isObject = (value: unknown) => Object(value) === value;

/** The groups in order, and the context. */
export class Registry {
  readonly context: Map<string, ContextValue> = new Map();
  readonly groups: Sequence<ActionGroup> = new Sequence();
  /** The groups of plugins alone, in the same order. */
  readonly pluginGroups: Sequence<ActionGroup> = new Sequence();
  readonly events: Sender<ActionEvents>;
  readonly report: Services["report"];
  #members = new WeakSet<ActionGroup>();
  #scopes = new Scopes<ActionGroup>();
  #groupsByName = new MultiMap<string, ActionGroup>((a, b) => this.#compareGroups(a, b));
  /** A bare name never reaches a plugin's action, so a plugin cannot stand in for one of the application's. */
  #byName = new MultiMap<string, Action>((a, b) => this.compare(a, b));
  #byContextKey = new MultiMap<string, Action>();
  #changes: RegistryChanges = { actions: new Set(), values: new Set() };
  #scheduler: Scheduler;

  constructor({ scheduler, events, report }: Services<ActionEvents>) {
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
    const { name, scope } = group;
    const refuse = (reason: string) => new TearoffError(`Cannot add the group "${name}": ${reason}.`);
    const namesake = this.#groupsByName.find(name);
    if (!name || name.includes("::")) throw refuse('its name cannot be empty or hold "::"');
    if (scope !== undefined && !isObject(scope)) {
      throw refuse(`its scope must be an element or another object, not ${scope}`);
    }
    if (namesake && !(scope && namesake.scope)) {
      throw refuse("that name is taken. Only groups with a scope can share one");
    }
    this.groups.insert(position < 0 ? Infinity : position, group);
    if (scope) this.#reorder(this.#scopes.add(group, scope));
    this.#setMember(group, true);
    this.events.emit("actions-changed", undefined);
  }

  remove(group: ActionGroup): void {
    if (!this.groups.delete(group)) return;
    this.pluginGroups.delete(group);
    this.#setMember(group, false);
    if (group.scope) this.#reorder(this.#scopes.delete(group, group.scope));
    this.events.emit("actions-changed", undefined);
  }

  focus(around: readonly object[]): void {
    if (!around.every(isObject)) throw new TearoffError("Cannot set the focus: a scope is an object.");
    this.#reorder(this.#scopes.focus(around));
  }

  /** Above 0 while the focus is in another scope. */
  rankOf(group: ActionGroup): number {
    return this.#scopes.rankOf(group);
  }

  /** The action, and those of its name in the groups that share its group's name. */
  namesakesOf({ group, name }: Action): Action[] {
    return this.#groupsByName.get(group.name).flatMap(({ actions }) => actions.get(name) ?? []);
  }

  hasGroup(name: string): boolean {
    return !!this.#groupsByName.find(name);
  }

  contains(action: Action): boolean {
    return this.#members.has(action.group) && action.group.actions.get(action.name) === action;
  }

  resolve(reference: string): Action | undefined {
    const cut = reference.indexOf("::");
    if (cut <= 0 || !this.#groupsByName.find(reference.slice(0, cut))) return this.#byName.find(reference);
    const name = reference.slice(cut + 2);
    return this.#groupsByName.find(reference.slice(0, cut), ({ actions }) => actions.has(name))?.actions.get(name);
  }

  /** Orders actions by their groups, then as they were added. */
  compare(a: Action, b: Action): number {
    return a.group === b.group ? a.serial - b.serial : this.#compareGroups(a.group, b.group);
  }

  cameOrWent(actions: readonly Action[], group: ActionGroup): void {
    if (!actions.length || !this.#members.has(group)) return;
    this.#index(actions);
    this.events.emit("actions-changed", undefined);
  }

  /** `before` is given where its conditions may have changed. */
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

  #compareGroups(a: ActionGroup, b: ActionGroup): number {
    return this.rankOf(a) - this.rankOf(b) || this.groups.indexOf(a) - this.groups.indexOf(b);
  }

  #reorder(groups: readonly ActionGroup[]): void {
    for (const isMember of [false, true]) for (const group of groups) this.#setMember(group, isMember);
  }

  #setMember(group: ActionGroup, isMember: boolean): void {
    const step = isMember ? "add" : "delete";
    this.#members[step](group);
    this.#groupsByName[step](group.name, group);
    this.#index(group.actions.values());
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
  }
}

function contextKeysOf({ enabledWhen, visibleWhen }: ActionOptions): string[] {
  return enabledWhen || visibleWhen ? [...new Set([...keysOf(enabledWhen), ...keysOf(visibleWhen)])] : [];
}
