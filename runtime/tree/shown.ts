import type { Action } from "../actions/action.ts";
import type { Core } from "../core.ts";
import { isBar } from "../definition/definition.ts";
import { placeOf } from "../definition/xml.ts";
import { bareItem, describe, isEmpty, type Item } from "./item.ts";
import { withCells, withSmartSeparators } from "./layout.ts";
import type { Node } from "./node.ts";
import type { TreeObserver } from "./tree.ts";
import { Uses } from "./uses.ts";

/** Ties nodes to actions, and works out what each menu shows: when first asked, and again only after it changed. */
export class Shown implements TreeObserver {
  #core: Core;
  #uses = new Uses();
  #touched: Node[] = [];
  #inserted = new Set<Node>();
  /** The menus whose items were thrown away, and whether each was empty. */
  #stale = new Map<Node, boolean>();

  constructor(core: Core) {
    this.#core = core;
  }

  touch(node: Node): void {
    if (!node.isTouched) this.#touched.push(node);
    node.isTouched = true;
    this.#core.schedule();
  }

  inserted(node: Node): void {
    const { events } = this.#core;
    if (node.depth === 1 || events.isHeard("insert")) this.#inserted.add(node);
  }

  touchAction(action: Action): void {
    for (const node of this.#uses.of(action.name)) this.touch(node);
    for (const node of this.#uses.of(action.id)) this.touch(node);
  }

  touchAll(node: Node = this.#core.tree.root): void {
    this.touch(node);
    for (const child of node.children) this.touchAll(child);
    for (const ghost of node.ghosts?.values() ?? []) this.touchAll(ghost);
  }

  /** The nodes that show the action, as of the last refresh. */
  nodesOf(action: Action): Node[] {
    const nodes = [...this.#uses.of(action.name), ...this.#uses.of(action.id)];
    return nodes.filter((node) => node.action === action && node.isLive);
  }

  /** Takes in every change so far. Returns what to tell listeners, who may then read and change anything. */
  refresh(): (() => void)[] {
    const news: (() => void)[] = [];
    for (const node of this.#touched) {
      this.#connect(node, news);
      this.#forget(node);
      this.#forgetItems(node);
    }
    for (const node of this.#touched.splice(0)) node.isTouched = false;
    for (const [menu, wasEmpty] of this.#stale) {
      this.#stale.delete(menu);
      if (menu.type === "menu" && isEmpty(this.itemsOf(menu)) !== wasEmpty) this.#forget(menu);
    }
    for (const node of this.#inserted) if (node.isLive) this.#announce(node, news);
    this.#inserted.clear();
    return news;
  }

  itemsOf(shell: Node): readonly Item[] {
    if (shell.items) return shell.items;
    const items = withSmartSeparators(this.#collect(shell, []));
    if (shell.type === "menu") {
      if (!items.length) items.push(bareItem(`${shell.path}/(empty)`, "empty", this.#core.translate("Empty")));
      if (this.#core.tearoffs && shell.toplevel.type === "menubar") {
        items.unshift(bareItem(`${shell.path}/(tearoff)`, "tearoff", this.#core.translate("Tear Off")));
      }
    }
    return shell.items = shell.type === "menu" || shell.type === "popup" ? withCells(items) : items;
  }

  /** Null if the node itself is hidden. */
  itemOf(node: Node): Item | null {
    return node.item === undefined ? node.item = this.#describe(node) : node.item;
  }

  #collect(parent: Node, items: Item[]): Item[] {
    for (const node of parent.children) {
      if (node.type === "placeholder") {
        this.#collectPlaceholder(node, items);
        continue;
      }
      const item = this.itemOf(node);
      if (!item) continue;
      items.push(item);
      if (node.type === "toolitem") this.#collect(node, items);
    }
    return items;
  }

  #collectPlaceholder(node: Node, items: Item[]): void {
    const { section, label } = node.attributes;
    const start = items.length;
    this.#collect(node, items);
    if (!(section || label) || items.slice(start).every((item) => item.kind === "separator")) return;
    node.item ??= { ...bareItem(node.path, "separator", label && this.#core.translate(label)), section: true };
    items.splice(start, 0, node.item);
  }

  #describe(node: Node): Item | null {
    if (node.type !== "separator") return describe(node, this.#core);
    if (node.action?.visible === false) return null;
    return bareItem(node.path, node.attributes.expand && node.parent!.nesting === "toolbar" ? "spacer" : "separator");
  }

  #forget(node: Node): void {
    node.item = undefined;
    if (node.type === "toolitem") { for (const arrow of node.children) arrow.item = undefined; }
    this.#forgetItems(node.container);
  }

  #forgetItems(menu: Node | undefined): void {
    if (!menu?.items) return;
    if (!this.#stale.has(menu)) this.#stale.set(menu, isEmpty(menu.items));
    menu.items = undefined;
  }

  #connect(node: Node, news: (() => void)[]): void {
    const { actions, bindings, events } = this.#core;
    const { path, action: before } = node;
    const reference = node.attributes.action;
    if (this.#uses.set(node, reference)) node.hasWarned = false;
    const action = node.action = reference === undefined ? undefined : actions.resolve(reference);
    bindings.noteNode(node);
    // A tool shows its shortcut only while something makes it live.
    for (const tool of before === action ? [] : [before, action].flatMap((one) => one ? this.nodesOf(one) : [])) {
      if (tool.type === "toolitem") this.touch(tool);
    }
    // A popup's `accelerators` attribute shows in every item below it.
    if (node.type === "popup") this.touchAll(node);
    if (before && before !== action && events.isHeard("item-disconnected")) {
      news.push(() => events.emit("item-disconnected", { path, action: before }));
    }
    if (action && before !== action && events.isHeard("item-connected")) {
      news.push(() => events.emit("item-connected", { path, action }));
    }
    if (!action && !node.hasWarned && needsAction(node)) {
      node.hasWarned = true;
      const { origin } = node.claims.at(-1)!;
      const cause = reference === undefined ? "it names no action" : `no group has the action "${reference}"`;
      const message = `"${path}" is hidden, because ${cause}.`;
      news.push(() => this.#core.warn({ code: "missing-action", message, place: origin && placeOf(origin) }));
    }
  }

  #announce(node: Node, news: (() => void)[]): void {
    const { events } = this.#core;
    const { type, path, parent, container } = node;
    if (isBar(type)) news.push(() => events.emit("toplevel-added", { path, type }));
    if (!container) return;
    const event = { shell: container.path, path, position: parent!.children.indexOf(node) };
    news.push(() => events.emit("insert", event));
  }
}

function needsAction({ type, claims, attributes, parent }: Node): boolean {
  if (!claims.length || attributes.label !== undefined) return false;
  if (type === "menu") return parent!.type !== "toolitem" || attributes.action !== undefined;
  return type === "menuitem" || type === "toolitem" || type === "accelerator";
}
