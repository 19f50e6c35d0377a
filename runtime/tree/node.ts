import type { Action } from "../actions/action.ts";
import type { Definition, Nesting, NodeAttributes, NodeType } from "../definition/definition.ts";
import type { Item } from "./item.ts";
import { joinPath } from "./path.ts";

const NO_ATTRIBUTES: NodeAttributes = {};
/** Most nodes are leaves, and share this. It is frozen, so the first child brings a new array. */
const NONE = Object.freeze([]) as never[];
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
  readonly depth: number;
  /** The definitions that name this node, oldest first. */
  claims: Definition[] = NONE;
  attributes: NodeAttributes = NO_ATTRIBUTES;
  /** Siblings stand in order of rank: 0 for the application, then the plugins as they were loaded. */
  rank = 0;
  children: Node[] = NONE;
  byName: Map<string, Node> | undefined;
  /** By type and name, so that a ghost of the wrong type stands in nobody's way. */
  ghosts: Map<string, Node> | undefined;

  // What `Shown` has worked out, or `undefined` where it has yet to.
  action: Action | undefined;
  item: Item | null | undefined;
  items: readonly Item[] | undefined;
  hasWarned = false;
  isTouched = false;

  // Its place in `Uses`.
  reference: string | undefined;
  previousUse: Node | undefined;
  nextUse: Node | undefined;

  constructor(type: NodeType | "ui", name: string, parent?: Node) {
    this.type = type;
    this.name = name;
    this.parent = parent;
    this.path = parent ? joinPath(parent.path, name || `(separator ${++unnamedCount})`) : "";
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Whether it and all its ancestors are claimed. */
  get isLive(): boolean {
    return !this.parent || (this.claims.length > 0 && this.parent.isLive);
  }

  get isShell(): boolean {
    return this.type === "menu" || this.type === "menubar" || this.type === "popup" || this.type === "toolbar";
  }

  /** The bar or menu in which this node's item is drawn. */
  get container(): Node | undefined {
    return this.parent?.isShell ? this.parent : this.parent?.container;
  }

  get toplevel(): Node {
    return this.depth > 1 ? this.parent!.toplevel : this;
  }

  get nesting(): Nesting {
    return this.type === "placeholder" ? this.parent!.nesting : this.type;
  }
}
