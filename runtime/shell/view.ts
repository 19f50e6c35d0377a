import { clamp, plainText, type Services } from "../base/mod.ts";
import { isBar } from "../definition/definition.ts";
import type { Item } from "../items/item.ts";
import type { Shown } from "../items/shown.ts";
import type { Node } from "../tree/node.ts";
import { isPoppedUp, type ShellActors } from "./actors.ts";
import { type Fitting, viewId } from "./fitting.ts";
import { rowCount } from "./navigation.ts";
import type { Point } from "./placement.ts";
import { scrollField, type ShellRef } from "./protocol.ts";
import type { ShellSettings } from "./settings.ts";

/** A snapshot of one thing on screen: all that an adapter needs to draw it. */
export interface View {
  /** The same for as long as it stays on screen. */
  readonly id: string;
  /** The path of its bar or menu. */
  readonly path: string;
  /** A `menu` is popped up, and a `panel` is a torn-off menu. */
  readonly kind: "menubar" | "toolbar" | "menu" | "panel";
  /** A panel's title, and everything's accessible name. */
  readonly title: string;
  /** The same array until they change. A bar that does not fit ends with a menu whose icon is `more`. */
  readonly items: readonly Item[];
  /** The index of the selected item, or -1. */
  readonly selected: number;
  /** Whether the selected item's submenu is the next view. */
  readonly expanded: boolean;
  /** Whether it gets the keys. */
  readonly grabbed: boolean;
  /** The first row in view, for an adapter that has called `fit`. */
  readonly scroll: number;
  /** What has been typed to filter it. Undefined unless it can be searched. */
  readonly query?: string;
  /** The id of the view whose selected item opened this one. */
  readonly opener?: string;
  /** On a `menu`, a token that changes when it has to be placed again though nothing else changed. */
  readonly placing?: object;
  /** Where a panel is. */
  readonly position?: Point;
  /** When false, leave the focus alone, and draw no mnemonics and no shortcuts. */
  readonly takeFocus: boolean;
  /** Whether to keep room for marks and icons even if no item has one. */
  readonly reserveToggleSize: boolean;
}

interface Needs extends Services {
  readonly shown: Shown;
  readonly fitting: Fitting;
  readonly settings: ShellSettings;
  readonly actors: ShellActors;
}

/** Says what is on screen. */
export class ShellViews {
  /** The bars and toolbars on screen, and how many times each was shown. */
  readonly bars: Map<string, number> = new Map();
  #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** Back to front: bars, panels, then popped-up menus from the outermost. */
  get all(): View[] {
    const { shown, fitting, actors } = this.#parts;
    const { chain } = actors;
    const views = this.#barNodes.map(({ path, type }) => this.#view(path, type as View["kind"], chain));
    for (const path of actors.panels) {
      if (shown.isReachable(fitting.nodeOf(path))) views.push(this.#view(path, "panel", chain));
    }
    for (const actor of chain) {
      const { context } = actor.getSnapshot();
      if (isPoppedUp(context)) views.push(this.#view(context.path, "menu", chain));
    }
    return views;
  }

  /** The menu bars that keys can open. */
  get menuBars(): Node[] {
    const { byPath } = this.#parts.settings;
    return this.#barNodes.filter(({ type, path }) => type === "menubar" && byPath.get(path)?.takeFocus !== false);
  }

  /** A submenu takes the focus only if the shell that opened it does. */
  takesFocus(actor: ShellRef): boolean {
    const { path, opener } = actor.getSnapshot().context;
    return this.#parts.settings.byPath.get(path)?.takeFocus !== false && (!opener || this.takesFocus(opener));
  }

  titleOf(path: string): string {
    const { shown, fitting, settings, translate } = this.#parts;
    const node = fitting.nodeOf(path)!;
    if (node.path !== path) return translate("More");
    const label = (node.isMenu || node.action) && shown.itemOf(node)?.text;
    return plainText(settings.byPath.get(path)?.title ?? (label || node.name));
  }

  get #barNodes(): Node[] {
    const nodes: Node[] = [];
    for (const path of this.bars.keys()) {
      const node = this.#parts.fitting.nodeOf(path);
      if (node && isBar(node.type) && !nodes.includes(node)) nodes.push(node);
    }
    return nodes;
  }

  #view(path: string, kind: View["kind"], chain: readonly ShellRef[]): View {
    const { fitting, actors } = this.#parts;
    const isPanel = kind === "panel";
    const snapshot = actors.running.get(path)?.getSnapshot();
    const depth = snapshot?.context.isPanel === isPanel ? chain.indexOf(actors.running.get(path)!) : -1;
    const context = depth < 0 ? undefined : snapshot!.context;
    const opener = depth > 0 ? chain[depth - 1].getSnapshot().context : undefined;
    const settings = this.#parts.settings.byPath.get(path);
    const items = context?.items ?? fitting.itemsOf(path);
    const scroll = snapshot?.context[scrollField(isPanel)] ?? 0;
    if (kind === "menu" && !actors.popups.has(path)) actors.popups.set(path, {});
    return {
      id: viewId(path, isPanel),
      path,
      kind,
      title: this.titleOf(path),
      items,
      selected: context?.index ?? -1,
      expanded: depth >= 0 && depth < chain.length - 1,
      grabbed: depth >= 0 && snapshot!.value.grab === "grabbed",
      scroll: scroll && clamp(scroll, 0, rowCount(items) - fitting.rowsOf(path, isPanel)),
      query: fitting.isSearchable(path) ? context?.query ?? "" : undefined,
      opener: opener && viewId(opener.path, opener.isPanel),
      placing: kind === "menu" ? actors.popups.get(path) : undefined,
      position: isPanel ? snapshot!.context.position : undefined,
      takeFocus: depth < 0 ? settings?.takeFocus !== false : this.takesFocus(chain[depth]),
      reserveToggleSize: settings?.reserveToggleSize !== false,
    };
  }
}
