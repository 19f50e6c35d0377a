import type { Item, Rect, View } from "../../mod.ts";
import { type Canvas, fitting, LINK_MARK, markOf, type Span } from "./canvas.ts";

/** Whether it is the toolbar that is drawn in the status line. */
export function isStatusBar({ kind, path }: View): boolean {
  return kind === "toolbar" && path === "/statusbar";
}

/** Tells the runtime how many of the bar's items fit, so that it puts the rest in a "more" menu. */
export function fitBar(canvas: Canvas, view: View, width: number): void {
  const { ui, grid } = canvas;
  const items = ui.items(view.path);
  const countIn = (room: number) => fitting(items, room, (item) => canvas.measure(spansOf(canvas, view, item))).length;
  const fitsWhole = countIn(width) === items.length;
  ui.menus.fit(view, fitsWhole ? Infinity : countIn(width - grid.measure(" » ")));
}

export function widthOfBar(canvas: Canvas, view: View): number {
  return canvas.measure(view.items.flatMap((item) => spansOf(canvas, view, item)));
}

export function drawBar(canvas: Canvas, view: View, row: Rect): void {
  const style = canvas.theme[isStatusBar(view) ? "status" : view.kind === "menubar" ? "menubar" : "toolbar"];
  canvas.grid.fill(row, style);
  canvas.regions.push({ rect: row, view });

  const labels = view.items.map((item) => spansOf(canvas, view, item));
  let spare = Math.max(0, row.width - canvas.measure(labels.flat()));
  let spacers = view.items.filter(({ kind }) => kind === "spacer").length;
  let offset = 0;
  view.items.forEach((item, index) => {
    const share = item.kind === "spacer" ? Math.floor(spare / spacers--) : 0;
    const rect = canvas.within(row, offset, canvas.measure(labels[index]) + share);
    const over = item.kind === "separator" ? {} : canvas.stateOfItem(index === view.selected, item);
    canvas.line(rect, { start: labels[index], style, over });
    canvas.regions.push({ rect, view, item });
    spare -= share;
    offset += rect.width;
  });
}

function spansOf(canvas: Canvas, view: View, item: Item): Span[] {
  if (item.kind === "spacer") return [];
  if (item.kind === "separator") return [["│", canvas.theme.border]];
  if (item.split) return [["▾ "]];
  if (item.icon === "more" && !item.action) return [[canvas.ui.menus.rtl ? " « " : " » "]];
  const mark = markOf(item);
  const label: Span[] = view.kind === "toolbar"
    ? [[item.shortText ?? item.text], [item.kind === "menu" ? " ▾" : ""]]
    : canvas.labelOf(view, item);
  return [[mark ? ` ${mark} ` : " "], ...label, [item.href === undefined ? " " : ` ${LINK_MARK} `]];
}
