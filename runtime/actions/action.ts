import { TearoffError } from "../base/mod.ts";
import { holds } from "./condition.ts";
import type { ActionGroup } from "./group.ts";
import { labelOf } from "./look.ts";
import type { Registry } from "./registry.ts";
import {
  type ActionChanges,
  type ActionKind,
  type ActionOptions,
  CHANGE_FIELDS,
  faultInOptions,
  kindOf,
  type PlainSpec,
  type RadioSetSpec,
} from "./spec.ts";
import { STOCK } from "./stock.ts";

/** @internal The fields of every kind of spec, in one shape. */
export interface ActionState extends ActionChanges, Pick<PlainSpec, "run" | "items">, Pick<RadioSetSpec, "changed"> {}

/** @internal */
export interface ActionEvents {
  /** A group or an action was added or removed. */
  "actions-changed": undefined;
  /** `setContext` changed these keys. */
  "context-changed": { readonly keys: readonly string[] };
  /** An action is about to run or change its state, unless a listener calls `preventDefault`. */
  "before-activate": { readonly action: Action; readonly target: unknown; preventDefault(): void };
  /** An item or an action with `href` was chosen. The adapter follows the link. */
  "link-chosen": { readonly href: string };
  /** An action's handler has settled. */
  "after-activate": { readonly action: Action; readonly target: unknown };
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
  #registry: Registry;
  #state: ActionState;

  /** @ignore */
  constructor(registry: Registry, group: ActionGroup, name: string, state: ActionState, set?: Action) {
    this.#registry = registry;
    this.#state = { ...state };
    this.group = group;
    this.name = name;
    this.kind = kindOf(state, set);
    this.radioSet = set;
    if (this.kind === "radio-set") choices.set(this, []);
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
    const { stock } = this.#state;
    return labelOf(this.#state) ?? (stock ? STOCK[stock][0] : this.name.replaceAll("_", "__"));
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

  /** @ignore */
  get hasItems(): boolean {
    return !!this.#state.items;
  }

  /**
   * Changes the given fields, handlers too. Every item that shows the action follows. With `silent`, a new state does not
   * call `changed`, which suits a state that is kept elsewhere.
   */
  update(changes: ActionState, { silent = false }: { silent?: boolean } = {}): void {
    const fault = faultInOptions(changes, CHANGE_FIELDS[this.kind], this.group.plugin !== undefined);
    if (fault) throw new TearoffError(`Cannot update the action "${this.name}": ${fault}`);
    const { active, value, ...options } = changes;
    const before = this.#state;
    this.#state = { ...before, ...options };
    if (Object.keys(options).length) this.#registry.changed(this, before);
    const next = this.radioSet ? (active ? this.value : undefined) : active ?? value;
    if (next === undefined || !(this.radioSet ?? this).#become(next) || silent) return;
    void this.#guard(() => (this.radioSet ?? this).#state.changed?.(next));
  }

  /**
   * Does what choosing the action's item does. Resolves, once the handler has settled, to whether it succeeded: false
   * if the action is disabled, removed or vetoed, or if the handler threw, which the manager's `error` event reports.
   */
  activate(target?: unknown): Promise<boolean> {
    return this.choose(target, this.#state.href);
  }

  /** @ignore */
  fill(target: unknown, signal: AbortSignal): unknown {
    return this.#state.items?.(target, { signal });
  }

  /** @ignore */
  async choose(target: unknown, href: string | undefined): Promise<boolean> {
    if (!this.enabled || !this.#registry.contains(this)) return false;
    let isAllowed = true;
    this.#registry.events.emit("before-activate", { action: this, target, preventDefault: () => isAllowed = false });
    if (!isAllowed) return false;
    const outcome = this.#guard(() => this.#perform(target));
    if (href !== undefined) this.#registry.events.emit("link-chosen", { href });
    const succeeded = typeof outcome === "boolean" ? outcome : await outcome;
    this.#registry.events.emit("after-activate", { action: this, target });
    return succeeded;
  }

  /** Runs a handler, and says whether it succeeded: at once, unless the handler is async. */
  #guard(handler: () => unknown): boolean | Promise<boolean> {
    const fail = (error: unknown) => {
      this.#registry.report(error, this);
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
    return flag !== false && holds(this.#state[condition], this.#registry.context);
  }

  #perform(target: unknown): unknown {
    if (this.kind === "plain") return this.#state.run?.(target);
    const holder = this.radioSet ?? this;
    const next = this.radioSet ? this.value : this.kind === "toggle" ? !this.active : target;
    if (next === undefined || !holder.#become(next)) return;
    const isPassedOn = target !== undefined && this.kind !== "radio-set";
    return isPassedOn ? holder.#state.changed?.(next, target) : holder.#state.changed?.(next);
  }

  /** Returns whether that was a change. */
  #become(next: unknown): boolean {
    const field = this.kind === "toggle" ? "active" : "value";
    const before = this.#state[field];
    if (isSameValue(before, next)) return false;
    this.#state = { ...this.#state, [field]: next };
    if (field === "active") this.#registry.changed(this);
    else this.#registry.chose(this, before);
    return true;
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
