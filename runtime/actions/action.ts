import { type Sender, TearoffError } from "../base/mod.ts";
import { type ContextValue, holds } from "./condition.ts";
import type { ActionGroup } from "./group.ts";
import { type ActionChanges, type ActionKind, type ActionOptions, CHANGE_FIELDS, faultInOptions } from "./spec.ts";
import { STOCK } from "./stock.ts";

/** The fields of every kind of spec, in one shape. */
export interface ActionState extends ActionChanges {
  run?(target: unknown): unknown;
  changed?(value: unknown): unknown;
}

/** @internal */
export interface ActionEvents {
  /** A group or an action was added or removed. */
  "actions-changed": undefined;
  /** `setContext` changed these keys. */
  "context-changed": { readonly keys: readonly string[] };
  /** An action is about to run or change its state, unless a listener calls `preventDefault`. */
  "before-activate": { readonly action: Action; readonly target: unknown; preventDefault(): void };
  /** An action's handler has settled. */
  "after-activate": { readonly action: Action; readonly target: unknown };
}

/** What actions and groups need of the registry that holds them. */
export interface ActionHost {
  readonly context: ReadonlyMap<string, ContextValue>;
  readonly events: Sender<ActionEvents>;
  report(error: unknown, action: Action): void;
  contains(action: Action): boolean;
  /** `before` is given where its conditions may have changed. */
  changed(action: Action, before?: ActionOptions): void;
  chose(set: Action, before: unknown): void;
  cameOrWent(actions: readonly Action[], group: ActionGroup): void;
  remove(group: ActionGroup): void;
}

const choices = new WeakMap<Action, Action[]>();
let actionCount = 0;

/** Something that the user can do. Every item that names it shows its present state. */
export class Action {
  /** Its name within its group. */
  readonly name: string;
  /** The group that holds it. */
  readonly group: ActionGroup;
  /** What it is. */
  readonly kind: ActionKind;
  /** The set of a radio choice. */
  readonly radioSet: Action | undefined;
  /** @ignore */
  readonly serial: number = ++actionCount;
  #host: ActionHost;
  #state: ActionState;

  /** @ignore */
  constructor(host: ActionHost, group: ActionGroup, name: string, kind: ActionKind, state: ActionState, set?: Action) {
    this.#host = host;
    this.#state = { ...state };
    this.group = group;
    this.name = name;
    this.kind = kind;
    this.radioSet = set;
    if (kind === "radio-set") choices.set(this, []);
    if (set) choices.get(set)!.push(this);
  }

  /** `group::name`, which no other group can hide. */
  get id(): string {
    return `${this.group.name}::${this.name}`;
  }

  /** The options as they were declared or last updated. */
  get options(): Readonly<ActionOptions> {
    return this.#state;
  }

  /** The label before translation, with its underscore. */
  get label(): string {
    const { label, stock } = this.#state;
    return label ?? (stock ? STOCK[stock][0] : this.name.replaceAll("_", "__"));
  }

  /** Whether the action, its condition, its set and its group all allow it to run. */
  get enabled(): boolean {
    return this.#allows(this.#state.enabled, "enabledWhen") && (this.radioSet ?? this.group).enabled;
  }

  /** Whether the action, its condition, its set and its group all allow it to show. */
  get visible(): boolean {
    return this.#allows(this.#state.visible, "visibleWhen") && (this.radioSet ?? this.group).visible;
  }

  /** Whether a toggle or a radio choice is on. */
  get active(): boolean {
    return this.radioSet ? isSameValue(this.radioSet.value, this.value) : !!this.#state.active;
  }

  /** The present value of a radio set, or the value that a choice stands for. */
  get value(): unknown {
    return this.radioSet && this.#state.value === undefined ? this.name : this.#state.value;
  }

  /** Changes the given fields. Every item that shows the action follows. */
  update(changes: ActionChanges): void {
    const fault = faultInOptions(changes, CHANGE_FIELDS[this.kind]);
    if (fault) throw new TearoffError(`Cannot update the action "${this.name}": ${fault}`);
    const { active, value, ...options } = changes;
    const before = this.#state;
    this.#state = { ...before, ...options };
    if (Object.keys(options).length) this.#host.changed(this, before);
    if (this.radioSet && active) void this.#guard(() => this.#perform());
    else if (!this.radioSet && (active ?? value) !== undefined) void this.#guard(() => this.#become(active ?? value));
  }

  /**
   * Does what choosing the action's item does. Resolves, once the handler has settled, to whether it succeeded: false
   * if the action is disabled, removed or vetoed, or if the handler threw, which the manager's `error` event reports.
   */
  async activate(target?: unknown): Promise<boolean> {
    if (!this.enabled || !this.#host.contains(this)) return false;
    let isAllowed = true;
    this.#host.events.emit("before-activate", { action: this, target, preventDefault: () => isAllowed = false });
    if (!isAllowed) return false;
    const outcome = this.#guard(() => this.#perform(target));
    const succeeded = typeof outcome === "boolean" ? outcome : await outcome;
    this.#host.events.emit("after-activate", { action: this, target });
    return succeeded;
  }

  /** Runs a handler, and says whether it succeeded: at once, unless the handler is async. */
  #guard(handler: () => unknown): boolean | Promise<boolean> {
    const fail = (error: unknown) => {
      this.#host.report(error, this);
      return false;
    };
    try {
      const result = handler() as PromiseLike<unknown> | undefined;
      return typeof result?.then === "function" ? Promise.resolve(result).then(() => true, fail) : true;
    } catch (error) {
      return fail(error);
    }
  }

  #allows(flag: boolean | undefined, condition: "enabledWhen" | "visibleWhen"): boolean {
    return flag !== false && holds(this.#state[condition], this.#host.context);
  }

  #perform(target?: unknown): unknown {
    if (this.radioSet) return this.radioSet.#become(this.value);
    if (this.kind === "plain") return this.#state.run?.(target);
    if (this.kind === "toggle") return this.#become(!this.active);
    return target === undefined ? undefined : this.#become(target);
  }

  #become(next: unknown): unknown {
    const field = this.kind === "toggle" ? "active" : "value";
    const before = this.#state[field];
    if (isSameValue(before, next)) return;
    this.#state = { ...this.#state, [field]: next };
    if (field === "active") this.#host.changed(this);
    else this.#host.chose(this, before);
    return this.#state.changed?.(next);
  }
}

/** The choices that a radio set was declared with. Any other action has none. */
export function choicesOf(set: Action): readonly Action[] {
  return choices.get(set) ?? [];
}

/** Names an action together with a value or a target, for an index. */
export function keyOf(action: Action, value: unknown): string {
  return `${action.serial} ${JSON.stringify(value)}`;
}

/** Values and targets are plain data, such as a menu model's tuples, so they compare by content. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && JSON.stringify(a) === JSON.stringify(b));
}
