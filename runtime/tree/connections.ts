import { type Action, keyOf } from "../actions/action.ts";
import { labelOf } from "../actions/look.ts";
import type { Registry, RegistryChanges } from "../actions/registry.ts";
import { MultiMap, type Services } from "../base/mod.ts";
import { type Node, placeOf } from "./node.ts";

/** @internal */
export interface ConnectionEvents {
  /** An item began to show an action. */
  "item-connected": { readonly path: string; readonly action: Action };
  /** An item stopped showing an action. */
  "item-disconnected": { readonly path: string; readonly action: Action };
}

interface Needs extends Services<ConnectionEvents> {
  readonly registry: Registry;
}

/** Ties each node to the action that it names. */
export class Connections {
  #byReference = new MultiMap<string, Node>();
  /** The radio items, by `keyOf` their set and the value that they choose. */
  #byValue = new MultiMap<string, Node>();
  #valueKeys = new Map<Node, string>();
  #warned = new WeakSet<Node>();
  #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** The first live node that shows the action and passes the test. */
  find(action: Action, test: (node: Node) => unknown): Node | undefined {
    const passes = (node: Node) => node.isLive && test(node);
    return this.#referencesTo(action).map((reference) => this.#byReference.find(reference, passes)).find(Boolean);
  }

  /** The nodes that show the action, live or not. */
  nodesOf(action: Action): Node[] {
    return this.#referencesTo(action).flatMap((reference) => this.#byReference.get(reference));
  }

  /** Returns the other nodes that the changes of actions reach. Adds to those changes each action that lost a node. */
  update(touched: readonly Node[], { actions, values }: RegistryChanges): Node[] {
    const reached: Node[] = [];
    const reach = (nodes: readonly Node[]) => nodes.forEach((node) => reached.push(node));
    for (const action of this.#byReference.size ? actions : []) {
      const { name, id } = action;
      const wasMeant = this.#byReference.find(name)?.action === action;
      if (wasMeant || this.#parts.registry.resolve(name) === action) reach(this.#byReference.get(name));
      reach(this.#byReference.get(id));
    }
    for (const { type, parent } of touched) if (type === "menu" && parent!.type === "toolitem") reached.push(parent!);
    for (const key of values) reach(this.#byValue.get(key));
    for (const node of touched.concat(reached)) {
      const before = node.action;
      this.#connect(node);
      if (before && before !== node.action) actions.add(before);
    }
    return reached;
  }

  #referencesTo(action: Action): string[] {
    return [action.name, action.id].filter((reference) => this.#byReference.find(reference)?.action === action);
  }

  #connect(node: Node): void {
    const { action: before, attributes: { action: reference } } = node;
    if (reference !== node.reference) {
      if (node.reference !== undefined) this.#byReference.delete(node.reference, node);
      if (reference !== undefined) this.#byReference.add(reference, node);
      node.reference = reference;
      this.#warned.delete(node);
    }
    const action = node.action = reference === undefined ? undefined : this.#parts.registry.resolve(reference);
    if (node.type === "menuitem") node.isMenu = !!action?.hasItems;
    if (node.type === "toolitem") {
      node.isMenu = !!action?.hasItems && node.children.every(({ type }) => type !== "menu");
    }
    if (isRadio(action) || isRadio(before)) this.#indexByValue(node);
    if (before && before !== action) this.#tell("item-disconnected", node.path, before);
    if (action && before !== action) this.#tell("item-connected", node.path, action);
    if (!action && needsAction(node) && !this.#warned.has(node)) this.#warnOfMissingAction(node);
  }

  #indexByValue(node: Node): void {
    const { action, attributes } = node;
    this.#byValue.delete(this.#valueKeys.get(node)!, node);
    if (!action || !isRadio(action)) return void this.#valueKeys.delete(node);
    const key = action.radioSet ? keyOf(action.radioSet, action.value) : keyOf(action, attributes.target);
    this.#valueKeys.set(node, key);
    this.#byValue.add(key, node);
  }

  #tell(type: keyof ConnectionEvents, path: string, action: Action): void {
    const { events, scheduler } = this.#parts;
    if (events.isHeard(type)) scheduler.afterRefresh.push(() => events.emit(type, { path, action }));
  }

  #warnOfMissingAction(node: Node): void {
    const cause = node.reference === undefined ? "it names no action" : `no group has the action "${node.reference}"`;
    const message = `"${node.path}" is hidden, because ${cause}.`;
    const place = placeOf(node.claim!);
    this.#warned.add(node);
    const { scheduler, warn } = this.#parts;
    scheduler.afterRefresh.push(() =>
      warn({ code: "missing-action", message, place }, () => !node.action && needsAction(node))
    );
  }
}

function isRadio(action: Action | undefined): boolean {
  return action?.kind === "radio" || action?.kind === "radio-set";
}

function needsAction({ type, claim, attributes, parent }: Node): boolean {
  if (!claim || labelOf(attributes) !== undefined) return false;
  if (type === "menu") return parent!.type !== "toolitem" || attributes.action !== undefined;
  return type === "menuitem" || type === "toolitem" || type === "accelerator";
}
