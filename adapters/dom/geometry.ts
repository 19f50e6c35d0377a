// The runtime places things in the window's pixels, as pointer events count them. Under CSS `zoom` an element's own
// pixels, those of its style and of `offsetWidth`, are larger or smaller.

import type { Point, Rect } from "../../mod.ts";
import { ancestry } from "./elements.ts";
import { isSimulated, page } from "./environment.ts";

const MARGIN = 2;

/** How many of the window's pixels one of the element's is. */
export function zoomOf(element: Element | undefined): number {
  if (!element || isSimulated()) return 1;
  return element.currentCSSZoom ?? (parseFloat(getComputedStyle(element).zoom) || 1) * zoomOf(ancestry(element)[1]);
}

export function boxOf(element: Element): Rect {
  const { x, y, width, height } = element.getBoundingClientRect();
  // An engine from before `currentCSSZoom` answers in the element's pixels.
  const scale = element.currentCSSZoom ? 1 : zoomOf(element);
  return { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
}

/** `zoom` is the element's. */
export function moveTo({ style }: HTMLElement, { x, y }: Point, zoom: number): void {
  style.left = `${x / zoom}px`;
  style.top = `${y / zoom}px`;
}

/** The part of the window that a person can see, less a small margin. */
export function viewport(): Rect {
  const { visualViewport, innerWidth, innerHeight } = page();
  const { offsetLeft = 0, offsetTop = 0, width = innerWidth, height = innerHeight } = visualViewport ?? {};
  return { x: offsetLeft + MARGIN, y: offsetTop + MARGIN, width: width - 2 * MARGIN, height: height - 2 * MARGIN };
}
