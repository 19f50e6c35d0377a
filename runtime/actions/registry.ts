import type { Core } from "../core.ts";
import { TearoffError } from "../errors.ts";
import { isRecord } from "../fields.ts";
import type { Action } from "./action.ts";
import { type ContextValue, isContextValue } from "./condition.ts";
import { type ActionGroup, choicesOf } from "./group.ts";

/** The groups in order, and the context. It tells the tree which names have changed their meaning. */
export class Registry {
  readonly context: Map<string, ContextValue> = new Map();
  readonly groups: ActionGroup[] = [];
  #byName = new Map<string, ActionGroup>();
  #conditional = new Set<Action>();
  #core: Core;

  constructor(core: Core) {
    this.#core = core;
  }

  insert(group: ActionGroup, position = Infinity): void {
    const { name } = group;
    if (!name || name.includes("::")) {
      throw new TearoffError(`Cannot add the group "${name}": its name cannot be empty or hold "::".`);
    }
    if (this.#byName.has(name)) throw new TearoffError(`Cannot add the group "${name}": that name is taken.`);
    this.#byName.set(name, group);
    this.groups.splice(position < 0 ? Infinity : position, 0, group);
    this.cameOrWent([...group.actions.values()], true);
  }

  remove(group: ActionGroup): void {
    if (this.#byName.get(group.name) !== group) return;
    this.#byName.delete(group.name);
    this.groups.splice(this.groups.indexOf(group), 1);
    this.cameOrWent([...group.actions.values()], true);
  }

  contains(action: Action): boolean {
    return this.#byName.get(action.group.name) === action.group && action.group.actions.get(action.name) === action;
  }

  /** A bare name never reaches a plugin's action, so a plugin cannot stand in for one of the application's. */
  resolve(reference: string): Action | undefined {
    const cut = reference.indexOf("::");
    const named = cut > 0 ? this.#byName.get(reference.slice(0, cut)) : undefined;
    if (named) return named.actions.get(reference.slice(cut + 2));
    for (const group of this.groups) {
      const action = group.plugin === undefined && group.actions.get(reference);
      if (action) return action;
    }
  }

  cameOrWent(actions: Action[], withGroup = false): void {
    if (!withGroup && !(actions.length && this.#byName.get(actions[0].group.name) === actions[0].group)) return;
    for (const action of actions) this.#touch(action);
    this.#core.bindings.invalidate();
    this.#core.events.emit("actions-changed", undefined);
  }

  changed(action: Action, mayMoveShortcut = false): void {
    for (const affected of [action, ...choicesOf(action)]) this.#touch(affected);
    if (mayMoveShortcut) this.#core.bindings.invalidate();
  }

  setContext(values: Readonly<Record<string, ContextValue | undefined>>): void {
    if (!isRecord(values)) throw new TearoffError("Cannot set the context: give an object, as in { selection: true }.");
    const keys = Object.keys(values).filter((key) => values[key] !== this.context.get(key));
    const bad = keys.find((key) => !isContextValue(values[key] ?? null));
    if (bad) throw new TearoffError(`Cannot set the context value "${bad}": give a string, number, boolean or null.`);
    for (const key of keys) {
      if (values[key] === undefined) this.context.delete(key);
      else this.context.set(key, values[key]);
    }
    if (!keys.length) return;
    for (const action of this.#conditional) {
      const { enabledWhen = {}, visibleWhen = {} } = action.options;
      if (keys.some((key) => key in enabledWhen || key in visibleWhen)) this.changed(action);
    }
    this.#core.events.emit("context-changed", { keys });
  }

  #touch(action: Action): void {
    const { enabledWhen, visibleWhen } = action.options;
    if ((enabledWhen || visibleWhen) && this.contains(action)) this.#conditional.add(action);
    else this.#conditional.delete(action);
    this.#core.shown.touchAction(action);
  }
}
