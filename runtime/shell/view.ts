import { clamp } from "../clamp.ts";
import type { Core } from "../core.ts";
import { isBar } from "../definition/definition.ts";
import { plainText } from "../text.ts";
import type { Item } from "../tree/item.ts";
import { rowCount } from "./navigation.ts";
import type { Point } from "./placement.ts";
import { scrollField, type ShellRef } from "./protocol.ts";
import { isPoppedUp, viewId } from "./stage.ts";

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

/** Back to front: bars, panels, then popped-up menus from the outermost. */
export function viewsOf(core: Core): View[] {
  const { stage } = core;
  const { chain } = stage;
  const contexts = chain.map((actor) => actor.getSnapshot().context);
  const view = (path: string, kind: View["kind"]): View => {
    const isPanel = kind === "panel";
    const depth = contexts.findIndex((context) => context.path === path && context.isPanel === isPanel);
    const [context, opener] = [contexts[depth], contexts[depth - 1]];
    const snapshot = stage.actors.get(path)?.getSnapshot();
    const settings = stage.settings.get(path);
    const items = context?.items ?? stage.itemsOf(path);
    const scroll = snapshot?.context[scrollField(isPanel)] ?? 0;
    if (kind === "menu" && !stage.popping.has(path)) stage.popping.set(path, {});
    return {
      id: viewId(path, isPanel),
      path,
      kind,
      title: titleOf(core, path),
      items,
      selected: context?.index ?? -1,
      expanded: depth >= 0 && depth < chain.length - 1,
      grabbed: depth >= 0 && snapshot!.value.grab === "grabbed",
      scroll: scroll && clamp(scroll, 0, rowCount(items) - stage.rowsOf(path, isPanel)),
      opener: opener && viewId(opener.path, opener.isPanel),
      placing: kind === "menu" ? stage.popping.get(path) : undefined,
      position: isPanel ? snapshot!.context.position : undefined,
      takeFocus: depth < 0 ? settings?.takeFocus !== false : takesFocus(core, chain[depth]),
      reserveToggleSize: settings?.reserveToggleSize !== false,
    };
  };
  const bars = [...new Set(stage.bars.map((path) => stage.nodeOf(path)))].flatMap((node) =>
    isBar(node?.type) ? view(node.path, node.type) : []
  );
  const panels = stage.tornOff.paths.filter((path) => stage.isShown(stage.nodeOf(path)));
  const menus = contexts.filter(isPoppedUp);
  return [...bars, ...panels.map((path) => view(path, "panel")), ...menus.map(({ path }) => view(path, "menu"))];
}

/** A submenu takes the focus only if the shell that opened it does. */
export function takesFocus(core: Core, actor: ShellRef): boolean {
  const { path, opener } = actor.getSnapshot().context;
  return core.stage.settings.get(path)?.takeFocus !== false && (!opener || takesFocus(core, opener));
}

export function titleOf(core: Core, path: string): string {
  const node = core.stage.nodeOf(path)!;
  if (node.path !== path) return core.translate("More");
  const given = core.stage.settings.get(path)?.title;
  return plainText(given ?? ((node.type === "menu" || node.action) && core.shown.itemOf(node)?.text || node.name));
}
