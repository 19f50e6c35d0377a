import type { Item, Rect } from "../../mod.ts";
import { type Canvas, inset, rowIn, SINGLE, type Span } from "./canvas.ts";
import { pluginMark } from "./dialog_box.ts";
import { isAddress } from "./grid.ts";
import { searchedView } from "./search_row.ts";

const NOTICE_WIDTH = 52;
const NOTICE_ROWS = 6;

/** A begun chord, else the words on the selected or hovered item, else the application's text; and the keys to try. */
export function drawStatus(canvas: Canvas, idle: string, hovered: Item | undefined): void {
  const { ui: { menus, shortcuts }, theme } = canvas;
  const row = rowIn(canvas.screen, canvas.floor);
  const item = menus.current ?? hovered;
  const text = menus.chord
    ? `${shortcuts.label(menus.chord)} …`
    : (item && wordsOn(item)) ?? (menus.current ? "" : idle);
  const hints = hintsFor(canvas).map(([keys, effect]): Span[] => [
    ["  "],
    [keys, theme.heading],
    [` ${canvas.translate(effect)}`, theme.detail],
  ]);
  while (hints.length && canvas.measure([[text], ...hints.flat()]) > row.width - 3) hints.pop();
  canvas.line(row, { start: [[text]], end: hints.flat(), style: theme.status, padding: 1 });
  canvas.regions.push({ rect: row });
}

/** Stacks the notices upward from the bottom corner of `bounds`, newest first, as many as fit. */
export function drawNotices(canvas: Canvas, bounds: Rect): void {
  const { grid, ui } = canvas;
  const margin = bounds.width > NOTICE_WIDTH ? 2 : 0;
  const boxes = [];
  let room = bounds.height - Number(bounds.height > 8);
  for (const { text, plugin } of ui.dialogs.notices.toReversed()) {
    if (room < 3) break;
    const title = plugin === undefined ? "" : pluginMark(canvas, plugin);
    const width = Math.min(Math.max(grid.measure(text), grid.measure(title) + 2) + 4, NOTICE_WIDTH, bounds.width);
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

function hintsFor({ ui }: Canvas): [keys: string, effect: string][] {
  const { views } = ui.menus;
  const current = views.find(({ grabbed }) => grabbed);
  if (ui.dialogs.current) return [["Enter", "Accept"], ["Esc", "Cancel"]];
  if (!current) return views.some(({ kind, items }) => kind === "menubar" && items.length) ? [["F10", "Menu"]] : [];
  if (searchedView(ui)?.query) return [["Esc", "Clear"]];
  if (current.kind === "panel") return [["Shift+Arrows", "Move"], ["Del", "Reattach"], ["F6", "Next"]];
  const stops = views.filter(({ kind }) => kind !== "menu");
  return stops.length > 1 ? [["Esc", "Close"], ["F6", "Next"]] : [["Esc", "Close"]];
}
