import { Callable, didYouMean, faultInFields, isRecord, TearoffError, type Undo, undo } from "../base/mod.ts";
import { Action, type ActionState, choicesOf } from "./action.ts";
import type { Registry } from "./registry.ts";
import { type ActionSpec, type ActionSpecs, faultInOptions, kindOf, SPEC_FIELDS } from "./spec.ts";

/** What a group decides for all its actions. */
export interface GroupOptions {
  /** True by default. */
  enabled?: boolean;
  /** True by default. */
  visible?: boolean;
  /** Keeps the user from changing the shortcuts. */
  locked?: boolean;
}

/** Named actions that come and go together. Where two groups have the same name for an action, the earlier wins. Calling it removes it. */
export class ActionGroup extends Callable implements Disposable {
  /** The name that `group::Action` and the shortcut file use. */
  override readonly name: string;
  /** The display name of the plugin that owns the group, if one does. */
  readonly plugin: string | undefined;
  /** What has to have the focus, or have had it last, for the group to count. */
  readonly scope: object | undefined;
  #registry: Registry;
  #actions = new Map<string, Action>();
  #options: GroupOptions = {};

  /** @ignore */
  constructor(registry: Registry, name: string, { plugin, scope }: { plugin?: string; scope?: object }) {
    super();
    // A function's own name cannot be written.
    Object.defineProperty(this, "name", { writable: true });
    this.scope = scope;
    this.#registry = registry;
    this.name = name;
    this.plugin = plugin;
  }

  /** Whether its actions may run. */
  get enabled(): boolean {
    return this.#options.enabled !== false && (!this.scope || this.#registry.rankOf(this) < 0);
  }

  /** Whether its actions may show. */
  get visible(): boolean {
    return this.#options.visible !== false;
  }

  /** Whether its shortcuts are locked. */
  get locked(): boolean {
    return !!this.#options.locked;
  }

  /** Its actions by name, radio sets and their choices included. */
  get actions(): ReadonlyMap<string, Action> {
    return this.#actions;
  }

  /** The action of this name. Throws if there is none. */
  get(name: string): Action {
    const action = this.#actions.get(name);
    if (action) return action;
    const mend = didYouMean(name, this.#actions.keys());
    throw new TearoffError(`The group "${this.name}" has no action "${name}".${mend}`);
  }

  /** Adds all of the actions, or throws and adds none. */
  add<Values>(specs: ActionSpecs<Values>): Undo {
    if (!isRecord(specs)) throw new TearoffError(`Cannot add to "${this.name}": give an object of actions by name.`);
    const added = new Map<string, Action>();
    const create = (name: string, spec: ActionState, set?: Action) => {
      const isTaken = added.has(name) || this.#actions.has(name);
      const fault = isTaken
        ? "the group has one of that name."
        : faultInOptions(spec, SPEC_FIELDS[kindOf(spec, set)], this.plugin !== undefined);
      if (fault) throw new TearoffError(`Cannot add the action "${name}" to "${this.name}": ${fault}`);
      const action = new Action(this.#registry, this, name, spec, set);
      added.set(name, action);
      return action;
    };
    for (const [name, spec] of Object.entries(specs as Record<string, ActionSpec>)) {
      const action = create(name, spec);
      for (const choice in spec.choices) create(choice, spec.choices[choice], action);
    }
    for (const [name, action] of added) this.#actions.set(name, action);
    this.#registry.cameOrWent([...added.values()], this);
    return undo(() => this.#drop([...added.values()]));
  }

  /** Removes the action of this name, and its choices if it is a radio set. */
  delete(name: string): void {
    const action = this.get(name);
    this.#drop([action, ...choicesOf(action)]);
  }

  /** Changes the given fields for the whole group. */
  update(changes: GroupOptions): void {
    const fault = faultInFields(changes, { enabled: "boolean", visible: "boolean", locked: "boolean" });
    if (fault) throw new TearoffError(`Cannot update the group "${this.name}": ${fault}`);
    Object.assign(this.#options, changes);
    for (const action of this.#actions.values()) this.#registry.changed(action);
  }

  /** Takes the group out of its manager. Its items hide, or show the next group's actions of the same names. */
  remove(): void {
    this.#registry.remove(this);
  }

  /** The same as `remove`. */
  [Symbol.dispose](): void {
    this.remove();
  }

  #drop(actions: Action[]): void {
    const present = actions.filter((action) => this.#actions.get(action.name) === action);
    for (const action of present) this.#actions.delete(action.name);
    this.#registry.cameOrWent(present, this);
  }
}
