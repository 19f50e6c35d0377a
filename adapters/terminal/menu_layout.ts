import type { Item, Rect, View } from "../../mod.ts";
import { rowCount } from "../../runtime/adapter.ts";
import { type Canvas, markOf } from "./canvas.ts";

/** The columns and rows that a menu's items would like, inside its frame. A list is a grid of one column. */
export interface MenuLayout {
  readonly columns: readonly number[];
  readonly width: number;
  readonly rows: number;
  /** The room before each label, for its mark. */
  readonly gutter: number;
}

/** Measuring ten thousand labels is work for once, not for every key. */
const layouts = new WeakMap<readonly Item[], MenuLayout & { readonly key: string }>();

export function layOut(canvas: Canvas, view: View): MenuLayout {
  const { items, takeFocus, reserveToggleSize } = view;
  const key = `${canvas.grid.ascii} ${takeFocus} ${reserveToggleSize}`;
  const known = layouts.get(items);
  if (known?.key === key) return known;

  const gutter = (reserveToggleSize && !items[0]?.cell) || items.some(markOf) ? 2 : 0;
  const columns: number[] = [];
  const cells = items.map((item, index) => ({ item, ...cellOf(item, index) }));
  for (const { item, column, columns: span } of cells.sort((a, b) => a.columns - b.columns)) {
    while (columns.length < column + span) columns.push(0);
    const trailer = canvas.grid.measure(trailerOf(canvas, view, item));
    const label = item.kind === "tearoff" ? 0 : canvas.grid.measure(item.text);
    const wanted = 2 + (item.kind === "separator" ? 2 : gutter) + label + (trailer && trailer + 3);
    const lack = wanted - sum(columns.slice(column, column + span));
    for (let at = 0; at < span && lack > 0; at++) columns[column + at] += Math.floor((lack + at) / span);
  }
  const layout = { key, columns, width: sum(columns), rows: rowCount(items), gutter };
  layouts.set(items, layout);
  return layout;
}

/** What follows an item's label: its submenu's arrow, or its shortcut. */
export function trailerOf({ ui }: Canvas, view: View, item: Item): string {
  if (item.kind === "menu") return ui.menus.rtl ? "◂" : "▸";
  return item.shortcut && view.takeFocus ? ui.shortcuts.label(item.shortcut) : "";
}

/** Where an item is, with the columns stretched or squeezed to `inside`. Undefined if it is scrolled out of view. */
export function rectOf(canvas: Canvas, view: View, layout: MenuLayout, inside: Rect, index: number): Rect | undefined {
  const { column, columns, row, rows } = cellOf(view.items[index], index);
  const [top, bottom] = [Math.max(row - view.scroll, 0), Math.min(row + rows - view.scroll, inside.height)];
  if (top >= bottom) return;
  const edge = (at: number) => Math.round(sum(layout.columns.slice(0, at)) * inside.width / layout.width);
  const band = { ...inside, y: inside.y + top, height: bottom - top };
  return canvas.within(band, edge(column), edge(column + columns) - edge(column));
}

function cellOf(item: Item, index: number): NonNullable<Item["cell"]> {
  return item.cell ?? { column: 0, columns: 1, row: index, rows: 1 };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
