import { labelOf } from "../actions/look.ts";
import { plainText } from "../base/mod.ts";
import { isBar } from "../definition/definition.ts";
import type { Keymap } from "../shortcuts/keymap.ts";
import { fillerOf, isLate, LATE_ITEMS, type Node } from "../tree/node.ts";
import { describe, shows } from "./describe.ts";
import { bareItem, indexOfPath, type Item } from "./item.ts";
import { withCells, withSmartSeparators } from "./layout.ts";

/** The user's own changes, in an application that uses `./customize`. */
export interface UserLayer {
  hides(node: Node): boolean;
  /** The nodes that may be hidden or not because these changed. */
  dependentsOf(nodes: readonly Node[]): Node[];
  /** Puts a menu's nodes in the user's order. */
  arrange(nodes: Node[]): Node[];
}

/** Keeps count of which nodes show. It makes a menu's items when first asked, and again only after they changed. */
export class Shown {
  tearoffs = false;
  layer: UserLayer | undefined;
  /** Grows whenever a node is looked at again. */
  version = 0;
  /** For a menu that is filled as it opens: true once it is, or why it could not be. */
  readonly fillStates: WeakMap<Node, true | string | undefined> = new WeakMap();
  #items = new WeakMap<Node, readonly Item[]>();
  /** The menus that have had an item with a cell. */
  #grids = new WeakSet<Node>();
  #keymap: Keymap;
  #translate: (text: string) => string;

  constructor(keymap: Keymap, translate: (text: string) => string) {
    this.#keymap = keymap;
    this.#translate = translate;
  }

  /** Takes the nodes that changed in the tree, and others that may look different. Returns the shells that changed. */
  update(touched: readonly Node[], reached: readonly Node[]): Set<Node> {
    const changed = new Set<Node>();
    for (const node of touched) {
      if (node.isShell) changed.add(node);
      if (node.attributes.cell && node.container) this.#grids.add(node.container);
      node.item = undefined;
    }
    const nodes = touched.concat(reached);
    for (const node of nodes.concat(this.layer?.dependentsOf(nodes) ?? [])) {
      this.#revisit(node, changed);
      if (node.type === "toolitem") node.children.forEach((arrow) => this.#revisit(arrow, changed));
    }
    for (const shell of changed) this.#items.delete(shell);
    return changed;
  }

  itemsOf(shell: Node): readonly Item[] {
    if (!this.#items.has(shell)) this.#items.set(shell, this.#arrange(shell));
    return this.#items.get(shell)!;
  }

  /** The node's item, before its neighbours have had their say. Undefined if it is hidden. */
  itemOf(node: Node): Item | undefined {
    return node.isShown ? this.describe(node) : undefined;
  }

  /** The item that the node has, or would have if it showed. */
  describe(node: Node): Item {
    return (node.item ??= describe(node, this.#translate, this.#keymap)) as Item;
  }

  /** The nodes of a menu in order, shown or not. A placeholder stands before what it holds. */
  nodesIn(shell: Node): Node[] {
    const nodes = flatten(shell, []);
    return this.layer?.arrange(nodes) ?? nodes;
  }

  /** The node's item as its menu lists it. */
  listed(node: Node): Item | undefined {
    const { type, container, parent } = node;
    if (!container) return;
    const standsAlone = type !== "separator" && type !== "placeholder" && parent!.type !== "toolitem";
    if (standsAlone && !this.#grids.has(container)) return this.itemOf(node);
    const items = this.itemsOf(container);
    return items[indexOfPath(items, node.path)];
  }

  /** What a menu shows as it pops up. One that is filled still has its last answer then, which is about to go. */
  itemsOnOpening(shell: Node): readonly Item[] {
    const items = this.itemsOf(shell);
    if (this.fillStates.get(shell) === undefined) return items;
    const own = items.filter(({ kind, path }) => kind !== "empty" && !path.startsWith(`${shell.path}/${LATE_ITEMS}/`));
    return own.toSpliced(Number(own[0]?.kind === "tearoff"), 0, this.#statusOf(shell, undefined));
  }

  /** Whether the shell exists, and the items that lead to it show. */
  isReachable(shell: Node | undefined): boolean {
    return !!shell && (!shell.isMenu || (shell.isShown && this.isReachable(shell.container)));
  }

  #revisit(node: Node, changed: Set<Node>): void {
    const { type, parent, container, isShown: wasShown } = node;
    if (!parent) return;
    const before = node.item as Item | undefined;
    this.version++;
    node.item = undefined;
    node.isShown = shows(node) && !this.layer?.hides(node);
    // A placeholder that shows nothing may still hold separators, and the user may have put an item beside a hidden one.
    const mayDiffer = node.isShown || wasShown || type === "placeholder" || this.layer;
    if (before && node.isShown && wasShown && isAlike(before, this.describe(node))) node.item = before;
    else if (container && mayDiffer) changed.add(container);
    if (node.isShell && this.#isWaiting(node) !== this.#wasWaiting(node)) changed.add(node);
    if (node.isShown === wasShown || type === "separator") return;
    parent.shownChildCount += node.isShown ? 1 : -1;
    if (parent.shownChildCount === Number(node.isShown)) this.#revisit(parent, changed);
  }

  #arrange(shell: Node): Item[] {
    const items = withSmartSeparators(this.#collect(shell));
    if (this.#isWaiting(shell)) items.unshift(this.#statusOf(shell, this.fillStates.get(shell) as string | undefined));
    if (shell.isMenu) {
      if (!items.length) items.push(bareItem(`${shell.path}/(empty)`, "empty", this.#translate("Empty")));
      // A submenu among late entries goes when its parent closes, and its panel would go with it.
      if (shell.attributes.tearoff ?? (this.tearoffs && shell.toplevel.type === "menubar" && !isLate(shell))) {
        items.unshift(bareItem(`${shell.path}/(tearoff)`, "tearoff", this.#translate("Tear Off")));
      }
    }
    return this.#grids.has(shell) && !isBar(shell.type) ? withCells(items) : items;
  }

  #isWaiting(shell: Node): boolean {
    return !!fillerOf(shell) && this.fillStates.get(shell) !== true;
  }

  #wasWaiting(shell: Node): boolean {
    return !!this.#items.get(shell)?.slice(0, 2).some(({ status }) => status);
  }

  #statusOf(shell: Node, failure: string | undefined): Item {
    const label = failure === undefined ? this.#translate("Loading…") : labelOf({ text: plainText(failure) });
    return {
      ...bareItem(`${shell.path}/(status)`, "empty", label),
      status: failure === undefined ? "loading" : "failed",
    };
  }

  #collect(shell: Node): Item[] {
    const items: Item[] = [];
    for (const node of this.nodesIn(shell)) {
      const { type, isShown, isMenu, attributes } = node;
      if (!isShown || (type === "placeholder" && !attributes.section && !labelOf(attributes))) continue;
      items.push(this.describe(node));
      if (type === "toolitem" && !isMenu) items.push(...this.#collect(node));
    }
    return items;
  }
}

function flatten(parent: Node, nodes: Node[]): Node[] {
  for (const node of parent.children) {
    nodes.push(node);
    if (node.type === "placeholder") flatten(node, nodes);
  }
  return nodes;
}

/** A cell comes from the node's attributes, which are the same. */
function isAlike(a: Item, b: Item): boolean {
  return (Object.keys(b) as (keyof Item)[]).every((field) => field === "cell" || a[field] === b[field]);
}
