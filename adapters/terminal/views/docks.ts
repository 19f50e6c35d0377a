import type { Rect } from "../../../mod.ts";
import { clamp } from "../../../runtime/adapter.ts";
import { sum } from "../canvas.ts";

/** Where a slot is, beside the application's area. */
export type Side = "left" | "right" | "bottom";

export const SIDES: readonly Side[] = ["left", "right", "bottom"];

/** The least that is of use to a view, and to the application beside it. */
const MIN_WIDTH = 20;
/** A frame and one row. */
const MIN_HEIGHT = 3;

export interface Docks<View> {
  /** What is left to the application. */
  readonly area: Rect;
  readonly docks: readonly { readonly rect: Rect; readonly views: readonly View[] }[];
}

/** The docks' sizes follow the screen alone, so no view can push the application aside by what it shows. */
export function layOutDocks<View>(whole: Rect, viewsAt: (side: Side) => readonly View[]): Docks<View> {
  const [left, right, below] = SIDES.map(viewsAt);
  const sides = Math.max(1, Number(left.length > 0) + Number(right.length > 0));
  const wanted = clamp(Math.round(whole.width * 0.38 / Math.sqrt(sides)), 24, 48);
  const width = Math.min(wanted, Math.floor((whole.width - MIN_WIDTH) / sides));
  // On a narrow screen, all go to the bottom.
  const hasSides = width >= MIN_WIDTH;
  const bottom = hasSides ? below : [...left, ...right, ...below];
  const [leftWidth, rightWidth] = [left, right].map(({ length }) => hasSides && length ? width : 0);
  const height = bottom.length &&
    Math.min(clamp(Math.round(whole.height * 0.4), 8, 18), Math.round(whole.height * 0.6));
  const area = {
    x: whole.x + leftWidth,
    y: whole.y,
    width: whole.width - leftWidth - rightWidth,
    height: whole.height - height,
  };
  const docks = [
    { views: left, rect: { ...whole, width: leftWidth } },
    { views: right, rect: { ...whole, x: area.x + area.width, width: rightWidth } },
    { views: bottom, rect: { ...area, y: area.y + area.height, height } },
  ];
  return { area, docks: docks.filter(({ rect }) => rect.width && rect.height) };
}

/**
 * The places of the views that share a dock: side by side in a wide one, and else stacked. Where there is no room for
 * all, the one at `favoured` gets it, and the others a row each for as long as there are rows.
 */
export function placesInDock(dock: Rect, count: number, favoured: number, heightOf: (index: number) => number): Rect[] {
  const indexes = Array.from({ length: count }, (_, index) => index);
  if (dock.width >= count * (MIN_WIDTH + 5) && dock.width > dock.height * 3) {
    const edge = (index: number) => dock.x + Math.round(dock.width * index / count);
    return indexes.map((index) => ({ ...dock, x: edge(index), width: edge(index + 1) - edge(index) }));
  }
  const titles = clamp(dock.height - MIN_HEIGHT, 0, count - 1);
  const heights = dock.height >= count * (MIN_HEIGHT + 1)
    ? share(dock.height, indexes.map(heightOf))
    : indexes.map((index) =>
      index === favoured ? dock.height - titles : Number(index - Number(index > favoured) < titles)
    );
  heights[count - 1] += dock.height - sum(heights);
  return heights.map((height, index) => ({ ...dock, y: dock.y + sum(heights.slice(0, index)), height }));
}

/** Equal shares of the room, of which none is more than is wanted. */
export function share(room: number, wants: readonly number[]): number[] {
  const shares = wants.map(() => 0);
  const modestFirst = [...wants.keys()].sort((a, b) => wants[a] - wants[b] || 0);
  for (const [served, index] of modestFirst.entries()) {
    shares[index] = clamp(Math.floor(room / (wants.length - served)), 0, wants[index]);
    room -= shares[index];
  }
  return shares;
}
