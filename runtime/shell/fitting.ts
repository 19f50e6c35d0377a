import type { Services } from "../base/mod.ts";
import { isBar } from "../definition/definition.ts";
import { bareItem, type Item } from "../items/item.ts";
import { withSmartSeparators } from "../items/layout.ts";
import { search } from "../items/search.ts";
import type { Shown } from "../items/shown.ts";
import type { Node } from "../tree/node.ts";
import type { Tree } from "../tree/tree.ts";
import type { ShellKind } from "./protocol.ts";

interface Needs extends Services {
  readonly tree: Tree;
  readonly shown: Shown;
}

const MORE = "/(more)";

/** Fits each shell's items to the room that the adapter has. A bar's overflow goes into a menu that has no node. */
export class Fitting {
  /** How many items or rows fit, by view. */
  readonly limits: Map<string, number> = new Map();
  #overflows = new WeakMap<readonly Item[], { limit: number; kept: Item[]; rest: Item[] }>();
  #results = new WeakMap<Node, { query: string; version: number; items: Item[] }>();
  #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** The node of a shell that exists. An overflow menu has its bar's. */
  nodeOf(path: string): Node | undefined {
    const node = this.#parts.tree.find(path.endsWith(MORE) ? path.slice(0, -MORE.length) : path);
    return node?.isShell ? node : undefined;
  }

  kindOf(path: string): ShellKind {
    const type = path.endsWith(MORE) ? "menu" : this.nodeOf(path)?.type;
    return isBar(type) ? type : "menu";
  }

  itemsOf(path: string, query = ""): readonly Item[] {
    const node = this.nodeOf(path);
    if (!node) return [];
    if (query.trim()) return this.#search(node, query);
    const all = this.#parts.shown.itemsOf(node);
    const limit = isBar(node.type) ? this.limits.get(node.path) : undefined;
    if (limit === undefined || limit >= all.length) return path === node.path ? all : [];
    let overflow = this.#overflows.get(all);
    if (overflow?.limit !== limit) {
      const cut = all[limit].split ? limit - 1 : limit;
      const more = bareItem(overflowOf(node.path), "menu", this.#parts.translate("More"));
      const kept = [...withSmartSeparators(all.slice(0, cut)), { ...more, icon: "more" }];
      const rest = withSmartSeparators(all.slice(cut).filter((item) => item.kind !== "spacer"));
      overflow = { limit, kept, rest };
      this.#overflows.set(all, overflow);
    }
    return path === node.path ? overflow.kept : overflow.rest;
  }

  isSearchable(path: string): boolean {
    const node = this.#parts.tree.find(path);
    return !!node?.attributes.search && !isBar(node.type);
  }

  rowsOf(path: string, isPanel: boolean): number {
    return Math.max(1, this.limits.get(viewId(path, isPanel)) ?? Infinity);
  }

  forget(path: string): void {
    for (const id of [path, viewId(path, true), overflowOf(path)]) this.limits.delete(id);
  }

  #search(menu: Node, query: string): Item[] {
    const { tree, shown, translate } = this.#parts;
    const known = this.#results.get(menu);
    if (known?.query === query && known.version === shown.version) return known.items;
    // Late items would take the place of their own submenu among the results, and so close it as it opens.
    const itemsIn = ({ path, action }: Item) => action?.hasItems ? [] : shown.itemsOf(tree.find(path)!);
    const items = search(shown.itemsOf(menu), query, itemsIn);
    const [status] = shown.itemsOf(menu).filter(({ status }) => status);
    if (!items.length) items.push(status ?? bareItem(`${menu.path}/(empty)`, "empty", translate("No matches")));
    this.#results.set(menu, { query, version: shown.version, items });
    return items;
  }
}

/** A torn-off menu can be on screen twice: as its panel, and popped up. */
export function viewId(path: string, isPanel: boolean): string {
  return isPanel ? `panel:${path}` : path;
}

export function overflowOf(path: string): string {
  return path + MORE;
}
