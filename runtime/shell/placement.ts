import { clamp } from "../base/mod.ts";

/** In the adapter's units: pixels or cells. */
export interface Point {
  /** From the left. */
  readonly x: number;
  /** From the top. */
  readonly y: number;
}

/** In the adapter's units. */
export interface Size {
  /** Across. */
  readonly width: number;
  /** Down. */
  readonly height: number;
}

/** A `DOMRect` is one. */
export interface Rect extends Point, Size {}

/** A point on a rectangle. */
export type Gravity =
  | "north-west"
  | "north"
  | "north-east"
  | "west"
  | "center"
  | "east"
  | "south-west"
  | "south"
  | "south-east";

/** What may be done, on one axis, to a menu that does not fit. */
export type Hint = "flip-x" | "flip-y" | "slide-x" | "slide-y" | "resize-x" | "resize-y";

/** How a menu is pinned to a rectangle. Write it for left to right: it is mirrored for right to left. */
export interface Anchoring {
  /** The point on the rectangle. `south-west` by default. */
  readonly rectAnchor?: Gravity;
  /** The point on the menu. `north-west` by default. */
  readonly menuAnchor?: Gravity;
  /** Added to the place. */
  readonly offset?: Point;
  /** All of them by default. */
  readonly hints?: readonly Hint[];
}

/** What `placeMenu` needs. */
export interface PlacementRequest extends Anchoring {
  /** What the menu is pinned to. */
  readonly rect: Rect;
  /** The size that the menu would like. */
  readonly size: Size;
  /** What the menu has to stay in. */
  readonly bounds: Rect;
  /** Mirrors the anchors and the offset. */
  readonly rtl?: boolean;
}

/** Where a menu goes. */
export interface Placement {
  /** After flipping, sliding and resizing. */
  readonly rect: Rect;
  /** After flipping alone. */
  readonly flippedRect: Rect;
  /** Whether it went to the other side. */
  readonly flippedX: boolean;
  /** Whether it went above instead of below, or the reverse. */
  readonly flippedY: boolean;
}

/**
 * Pins the anchors together. Then, on each axis, flips if only that fits, slides into the bounds, and clips.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 * import { placeMenu } from "@tearoff/menus";
 *
 * const { rect } = placeMenu({
 *   rect: { x: 10, y: 90, width: 20, height: 10 },
 *   size: { width: 40, height: 30 },
 *   bounds: { x: 0, y: 0, width: 100, height: 100 },
 * });
 * deepStrictEqual(rect, { x: 10, y: 60, width: 40, height: 30 });
 * ```
 */
export function placeMenu(request: PlacementRequest): Placement {
  const across = placeOnAxis(request, "x", "width");
  const down = placeOnAxis(request, "y", "height");
  const { width, height } = request.size;
  return {
    rect: { x: across.start, y: down.start, width: across.length, height: down.length },
    flippedRect: { x: across.flippedStart, y: down.flippedStart, width, height },
    flippedX: across.isFlipped,
    flippedY: down.isFlipped,
  };
}

function placeOnAxis(request: PlacementRequest, axis: "x" | "y", extent: "width" | "height") {
  const { rect, size, bounds, offset, hints, rectAnchor = "south-west", menuAnchor = "north-west" } = request;
  const allows = (remedy: "flip" | "slide" | "resize") => hints?.includes(`${remedy}-${axis}`) ?? true;
  const [near, far] = axis === "x" ? ["west", "east"] : ["north", "south"];
  const along = (gravity: Gravity, sign: number, length: number) =>
    Math.floor((1 + sign * (Number(gravity.includes(far)) - Number(gravity.includes(near)))) * length / 2);
  const pin = (sign: number) =>
    rect[axis] + along(rectAnchor, sign, rect[extent]) - along(menuAnchor, sign, size[extent]) +
    sign * (offset?.[axis] ?? 0);

  const [least, most] = [bounds[axis], bounds[axis] + bounds[extent]];
  const fits = (start: number) => start >= least && start + size[extent] <= most;
  const sign = axis === "x" && request.rtl ? -1 : 1;
  const isFlipped = allows("flip") && !fits(pin(sign)) && fits(pin(-sign));
  const flippedStart = pin(isFlipped ? -sign : sign);
  let start = allows("slide") ? clamp(flippedStart, least, most - size[extent]) : flippedStart;
  let end = start + size[extent];
  if (allows("resize")) [start, end] = [Math.max(start, least), Math.min(end, most)];
  return { start, length: Math.max(1, end - start), flippedStart, isFlipped };
}

/** Whether a pointer that moved between the two points is inside the triangle from the first to the submenu's near edge. */
export function isHeadingFor(submenu: Rect, from: Point, to: Point): boolean {
  const edge = from.x < submenu.x + submenu.width / 2 ? submenu.x : submenu.x + submenu.width;
  const progress = (to.x - from.x) / (edge - from.x);
  const yOnWayTo = (corner: number) => from.y + (corner - from.y) * progress;
  // Past the edge, the pointer has come out of the submenu.
  const isOnWay = progress > 0 && progress <= 1;
  return isOnWay && to.y >= yOnWayTo(submenu.y) && to.y <= yOnWayTo(submenu.y + submenu.height);
}
