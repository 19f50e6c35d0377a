import type { Core } from "../core.ts";
import { TearoffError } from "../errors.ts";
import { holds } from "./condition.ts";
import type { ActionGroup } from "./group.ts";
import { type ActionChanges, type ActionKind, type ActionOptions, CHANGE_FIELDS, faultInOptions } from "./spec.ts";
import { STOCK } from "./stock.ts";

/** The fields of every kind of spec, in one shape. */
export interface ActionState extends ActionChanges {
  run?(target: unknown): unknown;
  changed?(value: unknown): unknown;
}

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
  #core: Core;
  #state: ActionState;

  /** @ignore */
  constructor(core: Core, group: ActionGroup, name: string, kind: ActionKind, state: ActionState, set?: Action) {
    this.#core = core;
    this.#state = { ...state };
    this.group = group;
    this.name = name;
    this.kind = kind;
    this.radioSet = set;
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
    this.#state = { ...this.#state, ...options };
    this.#core.actions.changed(this, "shortcut" in options || "stock" in options || "label" in options);
    if (this.radioSet ? active : (active ?? value) !== undefined) {
      void this.#core.guard(
        this,
        () => this.radioSet ? this.radioSet.#become(this.value) : this.#become(active ?? value),
      );
    }
  }

  /**
   * Does what choosing the action's item does. Resolves, once the handler has settled, to whether it succeeded: false
   * if the action is disabled, removed or vetoed, or if the handler threw, which the manager's `error` event reports.
   */
  async activate(target?: unknown): Promise<boolean> {
    if (!this.enabled || !this.#core.actions.contains(this)) return false;
    let isAllowed = true;
    this.#core.events.emit("before-activate", { action: this, target, preventDefault: () => isAllowed = false });
    if (!isAllowed) return false;
    const outcome = this.#core.guard(this, () => this.#perform(target));
    const succeeded = typeof outcome === "boolean" ? outcome : await outcome;
    this.#core.events.emit("after-activate", { action: this, target });
    return succeeded;
  }

  #allows(flag: boolean | undefined, condition: "enabledWhen" | "visibleWhen"): boolean {
    return flag !== false && holds(this.#state[condition], this.#core.actions.context);
  }

  #perform(target: unknown): unknown {
    if (this.radioSet) return this.radioSet.#become(this.value);
    if (this.kind === "plain") return this.#state.run?.(target);
    if (this.kind === "toggle") return this.#become(!this.active);
    return target === undefined ? undefined : this.#become(target);
  }

  #become(next: unknown): unknown {
    const field = this.kind === "toggle" ? "active" : "value";
    if (isSameValue(this.#state[field], next)) return;
    this.#state = { ...this.#state, [field]: next };
    this.#core.actions.changed(this);
    return this.#state.changed?.(next);
  }
}

/** Values and targets are plain data, such as a menu model's tuples, so they compare by content. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && JSON.stringify(a) === JSON.stringify(b));
}
