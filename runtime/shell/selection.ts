import { clamp } from "../base/mod.ts";
import type { Item } from "../items/item.ts";
import { type Cursor, destination, isSelectable, type Move, opensSubmenu, rowOf } from "./navigation.ts";
import { type Opening, scrollField, type ShellContext } from "./protocol.ts";

// The arithmetic of the chart's guards and assignments, each a function of a shell's context.

export function selectedIn({ items, index }: ShellContext): Item | undefined {
  return items[index];
}

export function cursorOf({ items, index, world }: ShellContext): Cursor {
  return { items, index, selectsDisabled: world.profile.selectsDisabled };
}

export function canSelect({ items, world }: ShellContext, index: number): boolean {
  return isSelectable(items[index], world.profile.selectsDisabled);
}

export function destinationIn(context: ShellContext, move: Move): number {
  return destination(cursorOf(context), move, rowsOf(context));
}

export function canEnter(context: ShellContext): boolean {
  const item = selectedIn(context);
  const { world } = context;
  return opensSubmenu(item) &&
    world.itemsOf(item!.path).some((one) => isSelectable(one, world.profile.selectsDisabled));
}

export function openingByKey({ kind, opening, world }: ShellContext): Opening {
  if (kind === "menu") return world.profile.opensOnSelect ? "soon" : "never";
  return kind === "menubar" && opening !== "never" ? "now" : "never";
}

/** The change of context that selects an item and brings it into view. */
export function selecting(context: ShellContext, index: number, opening: Opening): Partial<ShellContext> {
  const row = rowOf(context.items, index);
  const field = scrollField(context.isPanel);
  const scroll = clamp(context[field], row + 1 - rowsOf(context), row);
  const isFromEnd = context.isFromEnd && index === context.index;
  return { index, opening, isFromEnd, [field]: scroll, remembered: context.items[index].path };
}

/** Where the selected item is among new items, or -1 if it can no longer be selected. */
export function followSelection(context: ShellContext, items: readonly Item[]): number {
  const path = selectedIn(context)?.path;
  const index = path === undefined ? -1 : items.findIndex((item) => item.path === path);
  return canSelect({ ...context, items }, index) ? index : -1;
}

function rowsOf({ world, path, isPanel, kind }: ShellContext): number {
  return kind === "menu" ? world.rowsOf(path, isPanel) : Infinity;
}
