// What stands around the blocks. The frame is the host's, and says whose the blocks are: no block can draw on it.

import type { Rect } from "../../../mod.ts";
import { clamp } from "../../../runtime/adapter.ts";
import { CLOSE, DOUBLE, inset, keptInside, rowIn, SINGLE, type Span } from "../canvas.ts";
import { pluginMark } from "../dialog_box.ts";
import { type Band, type Drawing, GAP, rowsBand } from "./band.ts";
import { bandsOf, drawBody, wantedHeight } from "./body.ts";
import { paragraph } from "./text_bands.ts";

/** A view, with its title and close button at the top, and its plugin at the bottom. */
export function drawView(
  drawing: Drawing,
  rect: Rect,
  { floats, hasKeys }: { floats: boolean; hasKeys: boolean },
): void {
  const { canvas, view, state, snapshot: { title, plugin } } = drawing;
  const { theme } = canvas;
  const isLow = rect.height < 3;
  const framed = canvas.box(rect, floats ? DOUBLE : SINGLE, { hasShadow: floats });
  state.frame = rect;
  drawing.listen(rect);
  drawBody(drawing, isLow ? { ...framed, y: rect.y + 1, height: rect.height - 1 } : framed, bandsOf(drawing));

  const top = rowIn(rect, 0);
  const hasClose = rect.width > CLOSE.length + 8;
  const owner = plugin === undefined ? "" : isLow ? `[${plugin}] ` : markIn(drawing, rect);
  if (isLow) canvas.rule(top, "├─┤");
  const titleRoom = canvas.within(top, 0, rect.width - (hasClose ? CLOSE.length : 0));
  canvas.heading(titleRoom, isLow ? owner + title : title, { ...theme.heading, ...hasKeys && theme.selected });
  if (!isLow) canvas.heading(rowIn(rect, rect.height - 1), owner, theme.detail);
  if (floats) drawing.listen(top, undefined, { drag: ({ x, y }) => view.move({ x: rect.x + x, y: rect.y + y }) });
  if (!hasClose) return;
  const close = canvas.within(top, rect.width - CLOSE.length - 1, CLOSE.length);
  canvas.line(close, { start: [[CLOSE, theme.detail]] });
  canvas.regions.push({ rect: close, handlers: { click: () => view.close() } });
}

/** A form, in the middle of `bounds`. Nothing else can be reached with the pointer. */
export function drawForm(drawing: Drawing, bounds: Rect): void {
  const { canvas } = drawing;
  const bands = [...titleBands(drawing, GAP), ...bandsOf(drawing)];
  const width = Math.min(drawing.width + 4, bounds.width);
  const height = Math.min(wantedHeight(bands) + 2, bounds.height);
  // The top stays still while errors come and go.
  const { frame } = drawing.state;
  const middle = bounds.y + Math.floor((bounds.height - height) / 2.5);
  const x = bounds.x + Math.floor((bounds.width - width) / 2);
  const y = frame && Math.abs(frame.y - middle) < 3 ? frame.y : middle;
  canvas.regions.push({ rect: canvas.screen, handlers: {} });
  drawBox(drawing, keptInside({ x, y, width, height }, bounds), bands);
}

/** A progress notice, in the bottom corner of `bounds`. `keys` cancel it. Returns the rows that it took. */
export function drawProgress(drawing: Drawing, bounds: Rect, keys: string): number {
  const { canvas, snapshot: { blocks } } = drawing;
  // What it is doing keeps to one row, so that the notice does not jump.
  const doing = blocks.flatMap((block) =>
    block.type === "text"
      ? rowsBand(1, (rect) => canvas.line(rect, { start: [[block.text, canvas.theme.detail]] }))
      : []
  );
  const buttons = bandsOf(drawing, blocks.filter(({ type }) => type === "buttons"));
  const bands = [...titleBands(drawing), ...doing, rowsBand(1, (rect) => drawBar(drawing, rect)), ...buttons];
  const width = Math.min(drawing.width + 4, bounds.width);
  const height = Math.min(wantedHeight(bands) + 2, bounds.height);
  const band = { ...bounds, y: bounds.y + bounds.height - height, height };
  const rect = canvas.within(band, Math.max(0, bounds.width - width - 2), width);
  drawBox(drawing, rect, bands);
  const how = `${keys} ${canvas.translate("Cancel")}`;
  if (height > 2) canvas.heading(inset(rowIn(rect, height - 1), 1), how, canvas.theme.detail);
  return height;
}

/** As in a dialog, the frame has the plugin's name, or else the title if that fits. */
function drawBox(drawing: Drawing, rect: Rect, bands: readonly Band[]): void {
  const { canvas, state, snapshot: { title, plugin } } = drawing;
  const inside = canvas.box(rect, SINGLE);
  const heading = plugin === undefined ? (isTitleInFrame(drawing) ? title : "") : markIn(drawing, inset(rect, 1));
  const taken = Number(rect.height === 2);
  state.frame = rect;
  drawing.listen(rect);
  drawBody(drawing, { ...inside, y: inside.y + taken, height: inside.height - taken }, bands);
  if (rect.height > 1) canvas.heading(inset(rect, 1), heading);
}

function isTitleInFrame({ canvas, width, snapshot: { title, plugin } }: Drawing): boolean {
  return plugin === undefined && canvas.grid.measure(title) <= width - 2;
}

function titleBands(drawing: Drawing, ...after: Band[]): Band[] {
  if (isTitleInFrame(drawing)) return after;
  const title = paragraph(drawing, drawing.snapshot.title, { bold: true });
  return [{ ...title, height: Math.min(title.height, 3) }, ...after];
}

/** In a narrow frame the name gets the room, and brackets stand for the word. */
function markIn({ canvas, snapshot: { plugin = "" } }: Drawing, { width }: Rect): string {
  const mark = pluginMark(canvas, plugin);
  return canvas.grid.measure(mark) <= width - 4 || width > 28 ? mark : `[${plugin}]`;
}

function drawBar({ canvas, snapshot: { fraction } }: Drawing, rect: Rect): void {
  const { heading, border } = canvas.theme;
  if (fraction === undefined) return canvas.line(rect, { start: [["╌".repeat(rect.width), heading]] });
  const length = Math.max(0, rect.width - 5);
  const done = clamp(Math.round(fraction * length), 0, length);
  const start: Span[] = [["━".repeat(done), heading], ["─".repeat(length - done), border]];
  if (canvas.ui.menus.rtl) start.reverse();
  canvas.line(rect, { start, end: [[`${Math.floor(fraction * 100)}%`]] });
}
