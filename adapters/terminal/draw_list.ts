import type { Rect } from "../../mod.ts";
import { clamp } from "../../runtime/adapter.ts";
import { type Canvas, rowIn } from "./canvas.ts";

export interface List<Row> {
  readonly rows: readonly Row[];
  /** The index of the first in view. */
  readonly first: number;
  /** What to say if there are none. */
  readonly empty: string;
  draw(row: Row, index: number, rect: Rect): void;
}

/** Where `height` of `count` rows begin: as near to `first` as keeps them full, and the row `wanted` among them. */
export function firstInView(first: number, height: number, count: number, wanted = -1): number {
  return clamp(wanted < 0 ? first : clamp(first, wanted + 1 - height, wanted), 0, count - height);
}

/** The list of a dialog or a view, with its scrollbar on the frame. Only the rows in view cost anything. */
export function drawList<Row>(canvas: Canvas, rect: Rect, { rows, first, empty, draw }: List<Row>): void {
  if (!rows.length) canvas.line(rect, { start: [[empty, canvas.theme.detail]], padding: 1 });
  rows.slice(first, first + rect.height).forEach((row, offset) => draw(row, first + offset, rowIn(rect, offset)));
  canvas.scrollbar(rect, first, rows.length);
}
