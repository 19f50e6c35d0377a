import type { Services } from "../base/mod.ts";
import { isBar } from "../definition/definition.ts";
import { bareItem, type Item } from "../items/item.ts";
import { withSmartSeparators } from "../items/layout.ts";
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

  itemsOf(path: string): readonly Item[] {
    const node = this.nodeOf(path);
    if (!node) return [];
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

  rowsOf(path: string, isPanel: boolean): number {
    return Math.max(1, this.limits.get(viewId(path, isPanel)) ?? Infinity);
  }

  forget(path: string): void {
    for (const id of [path, viewId(path, true), overflowOf(path)]) this.limits.delete(id);
  }
}

/** A torn-off menu can be on screen twice: as its panel, and popped up. */
export function viewId(path: string, isPanel: boolean): string {
  return isPanel ? `panel:${path}` : path;
}

export function overflowOf(path: string): string {
  return path + MORE;
}
