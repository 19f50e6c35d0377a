// What torn-off menus and floating views share.

import type { Point } from "../../mod.ts";
import { clamp } from "../../runtime/adapter.ts";
import { boxOf, moveTo, viewport, zoomOf } from "./geometry.ts";

const STEPS: Readonly<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const STEP_PIXELS = 16;

/** Calls `move` with the frame's new corner, as the handle is dragged or gets arrow keys. */
export function moveByHandle(frame: HTMLElement, handle: HTMLElement, move: (position: Point) => void): void {
  handle.onpointerdown = (down) => {
    if (down.button) return;
    const { x, y } = boxOf(frame);
    handle.setPointerCapture?.(down.pointerId);
    handle.onpointermove = ({ clientX, clientY }) =>
      move({ x: x + clientX - down.clientX, y: y + clientY - down.clientY });
  };
  handle.onpointerup = handle.onlostpointercapture = () => handle.onpointermove = null;
  handle.onkeydown = (event) => {
    const step = STEPS[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    const { x, y } = boxOf(frame);
    const pixels = event.shiftKey ? 1 : STEP_PIXELS;
    event.preventDefault();
    move({ x: x + step[0] * pixels, y: y + step[1] * pixels });
  };
}

/** Keeps the frame in the window, wherever it was dragged to or saved at. */
export function placeWithinReach(frame: HTMLElement, position: Point): void {
  const bounds = viewport();
  const { width, height } = boxOf(frame);
  const x = clamp(position.x, bounds.x, bounds.x + bounds.width - width);
  const y = clamp(position.y, bounds.y, bounds.y + bounds.height - height);
  moveTo(frame, { x, y }, zoomOf(frame));
}
