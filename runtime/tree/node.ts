import type { Action } from "../actions/action.ts";
import type { MultiMap, Place, Sequence } from "../base/mod.ts";
import type { Nesting, NodeAttributes, NodeType } from "../definition/definition.ts";
import type { Origin } from "../definition/xml.ts";
import { joinPath } from "./path.ts";

/** One definition's hold on one node. A node's claims are linked in the order that they were made. */
export interface Claim extends Partial<Origin> {
  readonly node: Node;
  /** Absent where the definition only passes through, and so holds nothing. */
  readonly attributes: NodeAttributes | undefined;
  earlier: Claim | undefined;
  later: Claim | undefined;
}

/** A node with all that the merges say of it, whether or not it shows. */
export interface MergedNode extends Readonly<NodeAttributes> {
  /** Its element. */
  readonly type: NodeType;
  /** Empty for a separator that has none. */
  readonly name: string;
  /** Its path. */
  readonly path: string;
}

export const NO_ATTRIBUTES: NodeAttributes = {};
/** The name of the placeholder that holds what an action's `items` gave. */
export const LATE_ITEMS = "(items)";
let unnamedCount = 0;

/**
 * One element of the merged tree. It lives while any merge claims it. Once none does, it stays on as a ghost for as long
 * as it holds other merges' nodes, so that they come back when it does.
 */
export class Node {
  readonly type: NodeType | "ui";
  readonly name: string;
  readonly parent: Node | undefined;
  readonly path: string;
  /** The latest. */
  claim: Claim | undefined;
  attributes: NodeAttributes = NO_ATTRIBUTES;
  /** Siblings stand in order of rank: 0 for the application, then the plugins as they were loaded. */
  rank = 0;
  /** The children that are claimed, in order. */
  ordered: Sequence<Node> | undefined;
  /** The children by name, ghosts included. A ghost of another type stands in nobody's way. */
  named: MultiMap<string, Node> | undefined;
  isTouched = false;

  // What the parts above have worked out. Maps beside the tree would cost more than the nodes do.
  reference: string | undefined;
  action: Action | undefined;
  /** Whether it opens a menu: a `<menu>` does, and so does an item whose action has `items`. */
  isMenu: boolean;
  isShown = false;
  shownChildCount = 0;
  item: unknown;

  constructor(type: NodeType | "ui", name: string, parent?: Node) {
    this.type = type;
    this.isMenu = type === "menu";
    this.name = name;
    this.parent = parent;
    this.path = parent ? joinPath(parent.path, name || `(separator ${++unnamedCount})`) : "";
  }

  get children(): readonly Node[] {
    return this.ordered?.toArray() ?? [];
  }

  /** Whether it and all its ancestors are claimed. */
  get isLive(): boolean {
    return !this.parent || (!!this.claim && this.parent.isLive);
  }

  get isShell(): boolean {
    return this.isMenu || this.type === "menubar" || this.type === "popup" || this.type === "toolbar";
  }

  /** The bar or menu in which this node's item is drawn. */
  get container(): Node | undefined {
    return this.parent?.isShell ? this.parent : this.parent?.container;
  }

  get toplevel(): Node {
    return this.parent?.parent ? this.parent.toplevel : this;
  }

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  get nesting(): Nesting {
    return this.type === "placeholder" ? this.parent!.nesting : this.isMenu ? "menu" : this.type;
  }

  child(name: string): Node | undefined {
    return this.named?.find(name, isClaimed);
  }
}

/** The arrow of a split button has its button's, unless it names one. */
export function actionOf({ action, reference, parent }: Node): Action | undefined {
  return parent?.type === "toolitem" && reference === undefined ? parent.action : action;
}

/** The action that fills the node's menu as it opens, if one does. */
export function fillerOf(node: Node): Action | undefined {
  const action = node.isMenu || node.type === "popup" ? actionOf(node) : undefined;
  return action?.hasItems ? action : undefined;
}

/** Whether an action's `items` gave the node, so that it goes when its menu closes. */
export function isLate({ path }: Node): boolean {
  return path.includes(`/${LATE_ITEMS}/`);
}

export function toMergedNode({ type, name, path, attributes }: Node): MergedNode {
  return { type: type as NodeType, name, path, ...attributes };
}

/** Where a claim was written, unless code made it. */
export function placeOf({ source, offset }: Claim): Place | undefined {
  return source?.placeAt(offset!);
}

function isClaimed(node: Node): boolean {
  return !!node.claim;
}
