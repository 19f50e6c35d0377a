import type { Item } from "./item.ts";

/** Keeps a separator only after an item and before an item or a spacer. A heading needs nothing before it. */
export function withSmartSeparators(items: readonly Item[]): Item[] {
  const kept: Item[] = [];
  let waiting: Item | undefined;
  for (const item of items) {
    if (item.kind !== "separator") {
      if (waiting) kept.push(waiting);
      kept.push(item);
      waiting = undefined;
    } else if (item.label) {
      // A section that begins with another keeps its own separator, as in GTK.
      if (waiting?.section) kept.push(waiting);
      waiting = item;
    } else if (kept.length && kept.at(-1)!.kind !== "spacer") waiting ??= item;
  }
  return kept;
}

/** In a grid menu, gives each item that has no cell the next free row, across all columns. A tear-off item stays on top. */
export function withCells(items: Item[]): Item[] {
  if (!items.some((item) => item.cell)) return items;
  const top = Number(items[0].kind === "tearoff");
  const taken = new Set<number>();
  let columns = 1;
  for (const { cell } of items) {
    if (!cell) continue;
    columns = Math.max(columns, cell.column + cell.columns);
    for (let row = cell.row; row < cell.row + cell.rows; row++) taken.add(top + row);
  }
  let row = -1;
  return items.map((item) => {
    if (item.cell) return top ? { ...item, cell: { ...item.cell, row: top + item.cell.row } } : item;
    do row++; while (taken.has(row));
    return { ...item, cell: { column: 0, row, columns, rows: 1 } };
  });
}
