import type { GroupOptions } from "../actions/group.ts";
import type { ActionOptions, ActionSpec, ChoiceSpec } from "../actions/spec.ts";
import type { Warning } from "../base/mod.ts";
import { shortcutsIn } from "./accelerators.ts";
import {
  childrenNamed,
  describeObject,
  type GtkObject,
  isTrue,
  type Objects,
  type Properties,
  UniqueNames,
} from "./objects.ts";
import { stockItem } from "./stock.ts";

/** @internal */
export type Handlers = Readonly<Record<string, (value: unknown, name: string) => unknown>>;

/** One file, while it is read. */
export interface Reading {
  readonly objects: Objects;
  readonly handlers: Handlers;
  readonly warnings: Warning[];
  /** `group::name`, for each object that became an action. */
  readonly references: Map<GtkObject, string>;
  /** The objects whose signals each action calls: its own, then the items that show it. */
  readonly senders: Map<GtkObject, GtkObject[]>;
}

interface RadioSet {
  readonly spec: { choices: Record<string, ChoiceSpec>; value?: unknown; changed(value: unknown): unknown };
  readonly members: { readonly object: GtkObject; readonly name: string; readonly value: unknown }[];
}

const SIGNALS = /^(activate|toggled|clicked|changed)$/;

/** The actions of one group, made from GtkActions and from the items of menus and toolbars. */
export class GroupBuilder {
  readonly name: string;
  readonly specs: Record<string, ActionSpec> = Object.create(null);
  #names = new UniqueNames();
  #sets = new Map<GtkObject, RadioSet>();
  #leaders = new Map<GtkObject, GtkObject>();
  #reading: Reading;

  constructor(name: string, reading: Reading) {
    this.name = name;
    this.#reading = reading;
  }

  /** With `hasOwnLabels`, a stock item that we have too keeps our label. */
  addGtkAction(object: GtkObject, hasOwnLabels: boolean): void {
    const { properties, wrapper } = object;
    const stock = stockItem(properties["stock-id"]);
    // A group gives its actions their keys.
    const [shortcut = stock?.shortcut] = object.parent ? shortcutsIn(wrapper, this.#reading.warnings) : [""];
    this.add(object, properties.name || object.id || "action", {
      label: properties.label ?? (hasOwnLabels && stock?.name ? undefined : stock?.label),
      shortLabel: properties["short-label"],
      tooltip: properties.tooltip,
      icon: properties["icon-name"],
      stock: stock?.name,
      shortcut,
      hideIfEmpty: isTrue(properties["hide-if-empty"]),
      ...availability(properties),
    });
  }

  /** Returns `group::name`. */
  add(object: GtkObject, wantedName: string, options: ActionOptions): string {
    const name = this.#names.take(wantedName);
    const kind = kindOf(object);
    const call = (value: unknown) => callAll(this.#handlersOf(object, name), value, name);
    if (kind === "radio") this.#addChoice(object, name, options);
    else if (kind) this.specs[name] = { ...options, active: isTrue(object.properties.active) ?? false, changed: call };
    else this.specs[name] = { ...options, run: call };
    this.#reading.references.set(object, `${this.name}::${name}`);
    this.#reading.senders.set(object, [object]);
    return `${this.name}::${name}`;
  }

  #addChoice(object: GtkObject, name: string, options: ActionOptions): void {
    const { properties } = object;
    const leader = this.#leaderOf(object);
    const { spec, members } = this.#sets.get(leader) ?? this.#addSet(leader);
    const value = properties.value === undefined ? name : numberOrText(properties.value);
    spec.choices[name] = { ...options, value };
    members.push({ object, name, value });
    const isActive = isTrue(properties.active);
    if (isGtkAction(object)) {
      if (isActive) spec.value = value;
      else if (properties["current-value"] !== undefined) spec.value ??= numberOrText(properties["current-value"]);
    } else if (
      object === leader ? isActive || spec.value === undefined : isActive && !isTrue(leader.properties.active)
    ) {
      // Glade may mark every radio item as active. GTK then turns on the one that the others join, as it does for none.
      spec.value = value;
    }
  }

  #addSet(leader: GtkObject): RadioSet {
    const changed = (value: unknown) => {
      const chosen = set.members.find((member) => member.value === value);
      // A set is often connected through one of its members.
      const candidates = [...chosen ? [chosen] : [], ...set.members];
      const handlers = candidates.map(({ object, name }) => this.#handlersOf(object, name)).find(({ length }) =>
        length
      );
      return callAll(handlers ?? [], value, chosen?.name ?? "");
    };
    const set: RadioSet = { spec: { choices: Object.create(null), changed }, members: [] };
    const name = (isGtkAction(leader) && leader.properties.name) || leader.id || "radio";
    this.specs[this.#names.take(`${name}-set`)] = set.spec;
    this.#sets.set(leader, set);
    return set;
  }

  /** A radio object joins a set by naming any of its members. */
  #leaderOf(object: GtkObject): GtkObject {
    const way = new Set<GtkObject>();
    let last = object;
    let next: GtkObject | undefined = object;
    while (next && !way.has(next) && !this.#leaders.has(next)) {
      way.add(last = next);
      next = this.#reading.objects.at(last, "group");
    }
    const leader = next ? this.#leaders.get(next) ?? next : last;
    for (const member of way) this.#leaders.set(member, leader);
    return leader;
  }

  /** Those that its signals name, or else the one that is named like the action. */
  #handlersOf(object: GtkObject, name: string): Handlers[string][] {
    const { handlers, senders } = this.#reading;
    const signals = senders.get(object)!.flatMap(({ element }) => childrenNamed(element, "signal"));
    const named = signals.flatMap(({ attributes }) => SIGNALS.test(attributes.name ?? "") ? attributes.handler! : []);
    const given = [...new Set(named)].filter((handler) => Object.hasOwn(handlers, handler));
    return (given.length || !Object.hasOwn(handlers, name) ? given : [name]).map((handler) => handlers[handler]);
  }
}

/** `what` goes on from the object's name. */
export function leaveOut({ warnings }: Reading, object: GtkObject, what: string): void {
  const { source, offset } = object.element;
  const message = `${describeObject(object)} ${what}.`.replace("t", "T");
  warnings.push({ code: "left-out", message, place: source.placeAt(offset) });
}

export function isGtkAction({ type, parent }: GtkObject): boolean {
  return /^Gtk\w*Action$/.test(type) || (type.endsWith("Action") && parent?.type === "GtkActionGroup");
}

export function kindOf({ type }: GtkObject): "check" | "radio" | undefined {
  return type.includes("Radio") ? "radio" : /Check|Toggle/.test(type) ? "check" : undefined;
}

export function availability({ sensitive, visible }: Properties): GroupOptions {
  return { enabled: isTrue(sensitive), visible: isTrue(visible) };
}

function callAll(handlers: Handlers[string][], value: unknown, name: string): unknown {
  const results = handlers.map((handler) => handler(value, name));
  return results.length > 1 ? Promise.all(results) : results[0];
}

function numberOrText(text: string): number | string {
  return isNaN(Number(text)) ? text : Number(text);
}
