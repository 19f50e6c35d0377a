import type { Rect } from "../../../mod.ts";
import { clamp } from "../../../runtime/adapter.ts";
import type { ShownBlock } from "../../../runtime/views/mod.ts";
import { sum } from "../canvas.ts";
import { firstInView } from "../draw_list.ts";
import { type Band, type Drawing, GAP } from "./band.ts";
import { buttonBands } from "./button_bands.ts";
import { share } from "./docks.ts";
import { fieldBands } from "./field_bands.ts";
import { listBands } from "./list_bands.ts";
import { factsBand, imageBand, textBand } from "./text_bands.ts";

/** The blocks from the top, with a gap after each but a heading, and between fields. */
export function bandsOf(drawing: Drawing, blocks: readonly ShownBlock[] = drawing.snapshot.blocks): Band[] {
  const bands = blocks.flatMap((block) => {
    const isHeading = block.type === "text" && block.style === "heading";
    return groupsOf(drawing, block).flatMap((group) => isHeading || !group.length ? group : [...group, GAP]);
  });
  return bands.at(-1) === GAP ? bands.slice(0, -1) : bands;
}

function groupsOf(drawing: Drawing, block: ShownBlock): Band[][] {
  switch (block.type) {
    case "text":
      return [[textBand(drawing, block)]];
    case "image":
      return [[imageBand(drawing, block)]];
    case "facts":
      return [[factsBand(drawing, block)]];
    case "list":
      return [listBands(drawing, block)];
    case "fields":
      return fieldBands(drawing, block.fields);
    case "buttons":
      return [buttonBands(drawing, block.buttons)];
  }
}

export function wantedHeight(bands: readonly Band[]): number {
  return sum(bands.map(({ height, wanted }) => wanted ?? height));
}

/** Draws the bands that are in view. Lists share the spare rows, and what is still too tall scrolls. */
export function drawBody({ canvas, state, focus }: Drawing, inside: Rect, all: readonly Band[]): void {
  if (inside.height < 1 || inside.width < 3) return;
  const needed = (bands: readonly Band[]) => sum(bands.map(({ height }) => height));
  const tight = all.filter((band) => band !== GAP);
  const isTight = needed(all) > inside.height && (needed(tight) <= inside.height || inside.height < 6);
  const bands = isTight ? tight : all;
  // A list shrinks further if that saves the view from scrolling.
  const fixed = bands.map(({ height, wanted }) => wanted ? 1 : height);
  const least = sum(fixed) <= inside.height
    ? fixed
    : bands.map(({ height, wanted }) => wanted ? clamp(inside.height - 1, 1, height) : height);
  const extras = share(inside.height - sum(least), bands.map(({ wanted = 0 }, at) => Math.max(0, wanted - least[at])));
  const heights = least.map((height, at) => height + extras[at]);
  let total = 0;
  const tops = heights.map((height) => (total += height) - height);

  const show = (row: number) => state.scroll = firstInView(state.scroll, inside.height, total, row);
  show(-1);
  if (focus !== undefined && state.followsFocus) {
    // As much of the control as fits, and above all the row that is worked on.
    const own = [...bands.keys()].filter((at) => bands[at].control === focus);
    const worked = own.findLast((at) => bands[at].focusRow);
    if (worked !== undefined) {
      show(tops[own.at(-1)!] + heights[own.at(-1)!] - 1);
      show(tops[own[0]]);
      show(tops[worked] + bands[worked].focusRow!(heights[worked]));
    }
  }
  state.page = inside.height;

  bands.forEach((band, at) => {
    const top = Math.max(tops[at], state.scroll);
    const height = Math.min(tops[at] + heights[at], state.scroll + inside.height) - top;
    // The frame has room for one scrollbar, so a list's own moves inside.
    const width = inside.width - Number(total > inside.height && heights[at] < (band.wanted ?? 0));
    const rect = canvas.within({ ...inside, y: inside.y + top - state.scroll, height }, 0, width);
    if (height > 0) band.draw(rect, top - tops[at], heights[at]);
  });
  canvas.scrollbar(inside, state.scroll, total);
}
