import { labelOf } from "../actions/look.ts";
import { plainText } from "../base/mod.ts";
import { isBar } from "../definition/definition.ts";
import type { Keymap } from "../shortcuts/keymap.ts";
import { fillerOf, LATE_ITEMS, type Node } from "../tree/node.ts";
import { describe, shows } from "./describe.ts";
import { bareItem, indexOfPath, type Item } from "./item.ts";
import { withCells, withSmartSeparators } from "./layout.ts";

/** Keeps count of which nodes show. It makes a menu's items when first asked, and again only after they changed. */
export class Shown {
  tearoffs = false;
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
    for (const node of touched.concat(reached)) {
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
    return node.isShown ? this.#describe(node) : undefined;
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
    node.isShown = shows(node);
    // A placeholder that shows nothing may still hold separators.
    const mayDiffer = node.isShown || wasShown || type === "placeholder";
    if (before && node.isShown && wasShown && isAlike(before, this.#describe(node))) node.item = before;
    else if (container && mayDiffer) changed.add(container);
    if (node.isShell && this.#isWaiting(node) !== this.#wasWaiting(node)) changed.add(node);
    if (node.isShown === wasShown || type === "separator") return;
    parent.shownChildCount += node.isShown ? 1 : -1;
    if (parent.shownChildCount === Number(node.isShown)) this.#revisit(parent, changed);
  }

  #describe(node: Node): Item {
    return (node.item ??= describe(node, this.#translate, this.#keymap)) as Item;
  }

  #arrange(shell: Node): Item[] {
    const items = withSmartSeparators(this.#collect(shell, []));
    if (this.#isWaiting(shell)) items.unshift(this.#statusOf(shell, this.fillStates.get(shell) as string | undefined));
    if (shell.isMenu) {
      if (!items.length) items.push(bareItem(`${shell.path}/(empty)`, "empty", this.#translate("Empty")));
      if (this.tearoffs && shell.toplevel.type === "menubar") {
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

  #collect(parent: Node, items: Item[]): Item[] {
    for (const node of parent.children) {
      if (node.type === "placeholder") this.#collectPlaceholder(node, items);
      else if (node.isShown) items.push(this.#describe(node));
      if (node.type === "toolitem" && node.isShown && !node.isMenu) this.#collect(node, items);
    }
    return items;
  }

  #collectPlaceholder(node: Node, items: Item[]): void {
    const { section } = node.attributes;
    const start = items.length;
    this.#collect(node, items);
    const isSection = (section || labelOf(node.attributes)) &&
      items.slice(start).some((item) => item.kind !== "separator");
    if (isSection) items.splice(start, 0, this.#describe(node));
  }
}

/** A cell comes from the node's attributes, which are the same. */
function isAlike(a: Item, b: Item): boolean {
  return (Object.keys(b) as (keyof Item)[]).every((field) => field === "cell" || a[field] === b[field]);
}
