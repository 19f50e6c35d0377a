import { didYouMean, faultInFields } from "../base/mod.ts";
import type { Anchoring, Point, Rect, Size } from "./placement.ts";

/** Where and how a menu pops up. */
export interface PopupOptions extends Anchoring {
  /** A point, a rectangle, an element, or a function from the menu's size to its corner. By default the pointer. */
  readonly at?: Point | Rect | { getBoundingClientRect(): Rect } | ((size: Size) => Point);
  /** What the menu has to stay in. By default the screen. */
  readonly bounds?: Rect;
  /** What the menu is about. An item with no target of its own passes this one to its action, from submenus too. */
  readonly target?: unknown;
  /** Selects an item at once, as opening by key should. */
  readonly select?: "first" | "last";
}

const FIELDS = {
  at: "anything",
  bounds: "object",
  target: "anything",
  select: "string",
  rectAnchor: "string",
  menuAnchor: "string",
  offset: "object",
  hints: "array",
};
const GRAVITIES = "north-west north north-east west center east south-west south south-east".split(" ");
const HINTS = "flip-x flip-y slide-x slide-y resize-x resize-y".split(" ");

export function faultInPopup(options: PopupOptions): string | undefined {
  const fault = faultInFields(options, FIELDS);
  if (fault) return fault;
  const { at, bounds, offset, select, rectAnchor, menuAnchor, hints = [] } = options;
  const isLive = typeof at === "function" || "getBoundingClientRect" in Object(at);
  return [
    ...[isLive ? undefined : at as Point, bounds, offset].map(faultInPoint),
    ...[rectAnchor, menuAnchor].map((gravity) => faultInWord(gravity, GRAVITIES)),
    ...hints.map((hint) => faultInWord(hint, HINTS)),
    faultInWord(select, ["first", "last"]),
  ].find(Boolean);
}

export function faultInPoint(point: Point | undefined): string | undefined {
  if (point === undefined || (Number.isFinite(point?.x) && Number.isFinite(point.y))) return;
  return 'a place needs an "x" and a "y" that are finite numbers.';
}

function faultInWord(word: string | undefined, words: string[]): string | undefined {
  if (word === undefined || words.includes(word)) return;
  return `"${word}" is not one of ${words.join(", ")}.${didYouMean(String(word), words)}`;
}
