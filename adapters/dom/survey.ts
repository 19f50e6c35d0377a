import type { Item } from "../../mod.ts";
import { isDivider } from "../../runtime/adapter.ts";
import type { Extents } from "./heights.ts";

/** What has to be known of all of a menu's items to draw some of them. */
export interface Survey extends Extents {
  /** Each item's place among those that are not separators, from 1. */
  readonly positions: readonly number[];
  /** The item that says that the menu is loading, or has failed to. */
  readonly status?: Item;
  readonly hasMarks: boolean;
  readonly columns: number;
}

/** In rows, as in the style sheet. */
const SEPARATOR_HEIGHT = 0.25;
const DESCRIBED_HEIGHT = 1.5;
const surveys = new WeakMap<readonly Item[], Survey>();

export function survey(items: readonly Item[]): Survey {
  if (surveys.has(items)) return surveys.get(items)!;
  const [tops, bottoms, positions]: number[][] = [[], [], []];
  const byRow: number[][] = [];
  let [bottom, position, columns, widest, lowest, longest] = [0, 0, 0, 0, 0, 0];
  let hasMarks = false;
  items.forEach((item, index) => {
    const { cell, kind, text } = item;
    const top = cell?.row ?? bottom;
    const length = Math.max(text.length, item.description?.length ?? 0) + (item.shortcut?.length ?? 0);
    const height = item.description ? DESCRIBED_HEIGHT : kind === "separator" && !text ? SEPARATOR_HEIGHT : 1;
    tops.push(top);
    bottoms.push(bottom = top + (cell?.rows ?? height));
    positions.push(isDivider(item) ? position : ++position);
    for (let row = Math.floor(top); row < bottom; row++) (byRow[row] ??= []).push(index);
    if (cell) columns = Math.max(columns, cell.column + cell.columns);
    if (length > longest) [longest, widest] = [length, index];
    if (bottom > bottoms[lowest]) lowest = index;
    hasMarks ||= kind === "check" || kind === "radio" || !!item.icon;
  });
  const spanOf = (index: number) => [tops[index], bottoms[index]];
  surveys.set(items, {
    spanOf,
    inRow: (row) => byRow[row] ?? [],
    positions,
    columns,
    hasMarks,
    status: items.find(({ status }) => status),
    sizers: [widest, lowest],
  });
  return surveys.get(items)!;
}
