import type { Item, Rect, View } from "../../mod.ts";
import { type Canvas, LINK_MARK, markOf, sum } from "./canvas.ts";

/** The columns and rows that a menu's items would like, inside its frame. A list is a grid of one column. */
export interface MenuLayout {
  readonly columns: readonly number[];
  readonly width: number;
  /** The indexes of the items in each row. A row of a grid may be missing. */
  readonly rows: readonly (readonly number[])[];
  /** The room before each label, for its mark. */
  readonly gutter: number;
}

/** The most that the reason for a failure widens its menu to. The status line has more of it. */
const MAX_REASON = 40;

/** Measuring ten thousand labels is work for once, not for every key. */
const layouts = new WeakMap<readonly Item[], MenuLayout & { readonly key: string }>();
/** When one item of a menu changes, the others are not measured again. */
const widths = new WeakMap<Item, { readonly key: string; readonly width: number }>();

export function layOut(canvas: Canvas, view: View): MenuLayout {
  const { items, takeFocus, reserveToggleSize } = view;
  const key = `${canvas.grid.ascii} ${takeFocus} ${reserveToggleSize} ${view.query === undefined}`;
  const known = layouts.get(items);
  if (known?.key === key) return known;

  const gutter = (reserveToggleSize && !items[0]?.cell) || items.some(markOf) || view.query !== undefined ? 2 : 0;
  const columns: number[] = [];
  const rows: number[][] = [];
  const cells = items.map((item, index) => ({ item, index, cell: cellOf(item, index) }));
  for (const { item, index, cell } of cells.sort((a, b) => a.cell.columns - b.cell.columns)) {
    const { column, columns: span } = cell;
    while (columns.length < column + span) columns.push(0);
    for (let row = cell.row; row < cell.row + cell.rows; row++) rows[row] = [...rows[row] ?? [], index];
    if (widths.get(item)?.key !== key) widths.set(item, { key, width: widthOf(canvas, view, item) });
    const wanted = 2 + (item.kind === "separator" ? 2 : gutter) + widths.get(item)!.width;
    const lack = wanted - sum(columns.slice(column, column + span));
    for (let at = 0; at < span && lack > 0; at++) columns[column + at] += Math.floor((lack + at) / span);
  }
  const layout = { key, columns, width: sum(columns), rows, gutter };
  layouts.set(items, layout);
  return layout;
}

/** What follows an item's label: its submenu's arrow, or its shortcut and the mark of a link. */
export function trailerOf({ ui }: Canvas, view: View, item: Item): string {
  if (item.kind === "menu") return ui.menus.rtl ? "◂" : "▸";
  const shortcut = item.shortcut && view.takeFocus ? ui.shortcuts.label(item.shortcut) : "";
  return item.href === undefined ? shortcut : `${shortcut} ${LINK_MARK}`.trim();
}

/** The items that are in view and where each is, with the columns stretched or squeezed to `inside`. */
export function placesIn(canvas: Canvas, view: View, layout: MenuLayout, inside: Rect): [Item, Rect][] {
  const edge = (at: number) => Math.round(sum(layout.columns.slice(0, at)) * inside.width / layout.width);
  const indexes = new Set(layout.rows.slice(view.scroll, view.scroll + inside.height).flat());
  return [...indexes].sort((a, b) => a - b).map((index) => {
    const { column, columns, row, rows } = cellOf(view.items[index], index);
    const top = Math.max(row - view.scroll, 0);
    const band = { ...inside, y: inside.y + top, height: Math.min(row + rows - view.scroll, inside.height) - top };
    return [view.items[index], canvas.within(band, edge(column), edge(column + columns) - edge(column))];
  });
}

function widthOf(canvas: Canvas, view: View, item: Item): number {
  const trailer = canvas.grid.measure(trailerOf(canvas, view, item));
  const text = item.kind === "tearoff" ? 0 : canvas.grid.measure(item.text);
  if (item.status) return Math.min(text, MAX_REASON);
  const way = canvas.grid.measure(item.detail ?? "");
  return text + (way && way + 2) + (trailer && trailer + 3);
}

function cellOf(item: Item, index: number): NonNullable<Item["cell"]> {
  return item.cell ?? { column: 0, columns: 1, row: index, rows: 1 };
}
