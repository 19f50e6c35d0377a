// The work of `view-growth`, for either screen: down the middle of a list and back, far enough to scroll both ways.

import { viewsOf } from "@tearoff/menus/views";

const DISTANCE = 60;
const textOf = (index) => `Row ${`${index}`.padStart(5, "0")}`;

/** Opens a view with a list of `count` rows, and returns the index of the row that it selects. */
export function openList(ui, count) {
  const view = viewsOf(ui).add("List", { slot: "sidebar" });
  const first = (count - DISTANCE) >> 1;
  view.show([{ type: "list", rows: Array.from({ length: count }, (_, index) => ({ text: textOf(index) })) }]);
  view.open({ focus: true });
  ui.flush();
  const [shown] = viewsOf(ui).shown;
  shown.select(shown.snapshot.control, first);
  ui.flush();
  return first;
}

/** Milliseconds for a key. `press` is given a key and a row's text, and says whether that row then reached the screen. */
export async function timeWalk(first, press) {
  const start = performance.now();
  for (let step = 1; step <= 2 * DISTANCE; step++) {
    const text = textOf(first + Math.min(step, 2 * DISTANCE - step));
    if (!await press(step > DISTANCE ? "ArrowUp" : "ArrowDown", text)) throw new Error(`${text} was not drawn`);
  }
  return (performance.now() - start) / (2 * DISTANCE);
}
