import type { Item, Rect, View } from "../../mod.ts";
import { type Canvas, inset, rowIn, SINGLE, type Span } from "./canvas.ts";
import { pluginMark } from "./dialog_box.ts";
import { drawBar, widthOfBar } from "./draw_bar.ts";
import { isAddress } from "./grid.ts";
import { searchedView } from "./search_row.ts";

const NOTICE_WIDTH = 52;
const NOTICE_ROWS = 6;

/** Keys to try, and what they do. Those that do not fit go from the end. */
export type Hints = readonly (readonly [keys: string, effect: string])[];

export interface Status {
  /** The application's text. */
  readonly idle: string;
  readonly hovered?: Item;
  /** The toolbar that stands at the far end. */
  readonly tools?: View;
  readonly views?: { readonly hasFocus: boolean; readonly hints: Hints };
}

/** A begun chord, else the words on the selected or hovered item, else the application's text; and the keys to try. */
export function drawStatus(canvas: Canvas, { idle, hovered, tools, views }: Status): void {
  const { ui: { menus, shortcuts }, theme } = canvas;
  const whole = rowIn(canvas.screen, canvas.floor);
  const toolsWidth = tools ? Math.min(widthOfBar(canvas, tools), whole.width) : 0;
  const row = canvas.within(whole, 0, whole.width - toolsWidth);
  const item = menus.current ?? hovered;
  const text = menus.chord
    ? `${shortcuts.label(menus.chord)} …`
    : (item && wordsOn(item)) ?? (menus.current ? "" : idle);
  const hints = hintsFor(canvas, views).map(([keys, effect]): Span[] => [
    ["  "],
    [keys, theme.heading],
    [` ${canvas.translate(effect)}`, theme.detail],
  ]);
  // The way out of a view matters more than the application's text.
  const kept = views?.hasFocus && text === idle ? "" : text;
  while (hints.length && canvas.measure([[kept], ...hints.flat()]) > row.width - 3) hints.pop();
  canvas.line(row, { start: [[text]], end: hints.flat(), style: theme.status, padding: 1 });
  canvas.regions.push({ rect: row });
  if (tools) drawBar(canvas, tools, canvas.within(whole, row.width, toolsWidth));
}

/** Stacks the notices upward from the bottom corner of `bounds`, newest first, as many as fit. */
export function drawNotices(canvas: Canvas, bounds: Rect): void {
  const { grid, ui } = canvas;
  // Beside a dock, the margin keeps the shadow off it.
  const margin = bounds.width > NOTICE_WIDTH || bounds.width < grid.width ? 2 : 0;
  const widest = bounds.width - (bounds.width < grid.width ? margin : 0);
  const boxes = [];
  let room = bounds.height - Number(bounds.height > 8);
  for (const { text, plugin } of ui.dialogs.notices.toReversed()) {
    if (room < 3) break;
    const title = plugin === undefined ? "" : pluginMark(canvas, plugin);
    const width = Math.min(Math.max(grid.measure(text), grid.measure(title) + 2) + 4, NOTICE_WIDTH, widest);
    const lines = canvas.wrap(text, width - 4, Math.min(NOTICE_ROWS, room - 2));
    room -= lines.length + 2;
    const band = { ...bounds, y: bounds.y + room, height: lines.length + 2 };
    const style = plugin === undefined && isAddress(text) ? { link: text, underline: true } : undefined;
    boxes.unshift({ title, lines, style, rect: canvas.within(band, bounds.width - width - margin, width) });
  }
  // From the top, so that no shadow falls on another notice.
  for (const { title, lines, style, rect } of boxes) {
    const inside = inset(canvas.box(rect, SINGLE), 1);
    canvas.heading(inset(rect, 1), title);
    lines.forEach((line, row) => canvas.line(rowIn(inside, row), { start: [[line, style]] }));
    canvas.regions.push({ rect });
  }
}

/** A link's address always shows, so that nobody follows one blind. */
function wordsOn({ status, text, description, tooltip, href }: Item): string | undefined {
  if (status === "failed") return text;
  return [description || tooltip, href].filter(Boolean).join(" · ") || undefined;
}

function hintsFor({ ui }: Canvas, ofViews: Status["views"]): Hints {
  const { views } = ui.menus;
  const current = views.find(({ grabbed }) => grabbed);
  if (ui.dialogs.current) return [["Enter", "Accept"], ["Esc", "Cancel"]];
  if (!current) {
    const hasMenu = !ofViews?.hasFocus && views.some(({ kind, items }) => kind === "menubar" && items.length);
    return [...ofViews?.hints ?? [], ...hasMenu ? [["F10", "Menu"] as const] : []];
  }
  if (searchedView(ui)?.query) return [["Esc", "Clear"]];
  if (current.kind === "panel") return [["Shift+Arrows", "Move"], ["Del", "Reattach"], ["F6", "Next"]];
  const stops = views.filter(({ kind }) => kind !== "menu");
  return stops.length > 1 ? [["Esc", "Close"], ["F6", "Next"]] : [["Esc", "Close"]];
}
