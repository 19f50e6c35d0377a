import { isValidElement, type ReactNode } from "react";
import { type Action, type ActionGroup, type ActionSpec, TearoffError } from "../../mod.ts";
import { isComponent } from "./looks.ts";
import type { Root } from "./root.ts";

type Spec = Readonly<Record<string, unknown>> & { readonly choices?: Specs };
export type Specs = Readonly<Record<string, Spec>>;
type Handler = (...args: unknown[]) => unknown;

const HANDLERS = ["run", "items", "changed"];
const ranks = new WeakMap<ActionGroup, number>();

/** A group that follows the specs of each render, and changes only what differs. */
export class ControlledGroup {
  /** Null while the scope has no element. */
  scope: Element | null | undefined;
  #root: Root;
  #name: string;
  #rank: number;
  #group: ActionGroup | undefined;
  #specs: Specs = {};
  /** Each action's shape as it was added, and its undo. */
  #added = new Map<string, { shape: string; remove: () => void }>();
  /** The fields that each action and choice was last given. */
  #given = new WeakMap<Action, Spec>();

  constructor(root: Root, name: string, rank: number) {
    this.#root = root;
    this.#name = name;
    this.#rank = rank;
  }

  update(specs: Specs, scope: Element | null | undefined): void {
    if (scope !== this.scope) this.remove();
    this.scope = scope;
    this.#specs = specs;
    const group = this.#group ??= this.#createGroup();
    for (const [name, { shape, remove }] of this.#added) {
      if (!Object.hasOwn(specs, name) || shapeOf(specs[name]) !== shape) remove();
    }
    for (const [name, spec] of Object.entries(specs)) {
      if (!this.#added.has(name)) this.#add(group, name, spec);
      for (const [each, fields] of Object.entries({ [name]: spec, ...spec.choices })) {
        this.#updateAction(group.get(each), fields);
      }
      this.#showState(group.get(name));
    }
  }

  remove(): void {
    for (const { remove } of this.#added.values()) remove();
    this.#group?.remove();
    this.#group = undefined;
  }

  #createGroup(): ActionGroup {
    const { ui } = this.#root;
    const position = ui.groups.findIndex((group) => (ranks.get(group) ?? 0) > this.#rank);
    const group = ui.addActions(this.#name, {}, { position, scope: this.scope === null ? {} : this.scope });
    ranks.set(group, this.#rank);
    return group;
  }

  #add(group: ActionGroup, name: string, spec: Spec): void {
    const undo = group.add({ [name]: this.#plainSpec(name, spec) as ActionSpec });
    const actions = [name, ...Object.keys(spec.choices ?? {})].map((each) => group.get(each));
    const remove = () => {
      for (const action of actions) this.#setLook(action, {});
      this.#added.delete(name);
      undo();
    };
    this.#added.set(name, { shape: shapeOf(spec), remove });
  }

  /** The spec as the runtime takes it. What is wrong with it is left for the runtime to refuse. */
  #plainSpec(name: string, spec: Spec): Spec {
    if (Object(spec) !== spec) return spec;
    const { content: _, ...plain }: Record<string, unknown> = spec;
    if (isComponent(spec.icon)) {
      throw new TearoffError(`Cannot use the action "${name}": its icon must be a name or an element, as <Icon /> is.`);
    }
    if (isValidElement(spec.icon)) plain.icon = this.#iconName(name);
    for (const field of HANDLERS) if (typeof spec[field] === "function") plain[field] = this.#handler(name, field);
    // Even with no handler, a choice has to be taken back.
    if (spec.choices !== undefined || spec.active !== undefined) plain.changed ??= this.#handler(name, "changed");
    if (Object(spec.choices) === spec.choices) {
      const choices = Object.entries(spec.choices!).map(([each, choice]) => [each, this.#plainSpec(each, choice)]);
      plain.choices = Object.fromEntries(choices);
    }
    return plain;
  }

  #handler(name: string, field: string): Handler {
    return (...args) => {
      const action = this.#group?.actions.get(name);
      if (action && field === "changed") this.#showState(action);
      return (this.#specs[name]?.[field] as Handler | undefined)?.(...args);
    };
  }

  #updateAction(action: Action, spec: Spec): void {
    const { active: _active, value: _value, choices: _choices, ...fields } = this.#plainSpec(action.name, spec);
    const before = this.#given.get(action);
    const changed = before && Object.keys({ ...before, ...fields }).filter((key) => differ(before[key], fields[key]));
    if (changed?.length) action.update(Object.fromEntries(changed.map((key) => [key, fields[key]])));
    this.#given.set(action, fields);
    this.#setLook(action, spec);
  }

  #showState(action: Action): void {
    const { active, value = null } = this.#specs[action.name];
    if (action.kind === "toggle") action.update({ active: active as boolean }, { silent: true });
    if (action.kind === "radio-set") action.update({ value }, { silent: true });
  }

  #setLook(action: Action, { icon, content }: Spec): void {
    const { looks } = this.#root;
    looks.set(looks.icons, this.#iconName(action.name), isValidElement(icon) ? icon : undefined);
    looks.set(looks.contents, action, content as ReactNode);
  }

  #iconName(action: string): string {
    return `react-${this.#rank}-${action}`;
  }
}

/** What an update cannot change: the kind of an action, and its choices. */
function shapeOf(spec: Spec): string {
  const choices = spec?.choices && Object.entries(spec.choices).map(([name, choice]) => [name, choice?.value]);
  return JSON.stringify([typeof spec, spec === null, spec?.active === undefined, choices]);
}

/** All handlers of one field do the same, which is to call that of the last render. */
function differ(a: unknown, b: unknown): boolean {
  return typeof a !== typeof b || (a !== b && JSON.stringify(a) !== JSON.stringify(b));
}
