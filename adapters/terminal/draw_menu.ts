import type { Item, Rect, View } from "../../mod.ts";
import { clamp } from "../../runtime/adapter.ts";
import { type Canvas, DOUBLE, inset, markOf, rowIn, SINGLE, type Span } from "./canvas.ts";
import { layOut, type MenuLayout, placesIn, trailerOf } from "./menu_layout.ts";

const CLOSE = "[×]";
const MIN_WIDTH = 12;
/** The least of a label that a shortcut has to leave. */
const MIN_LABEL = 12;

/** A popped-up menu, where the runtime places it. */
export function drawMenu(canvas: Canvas, view: View): void {
  const layout = layOut(canvas, view);
  const size = { width: Math.max(layout.width + 2, MIN_WIDTH), height: layout.rows.length + 2 };
  const opener = canvas.regions.filter((region) => region.view && region.view.id === view.opener);
  const item = (opener.find((region) => region.item?.path === view.path) ?? opener[0])?.rect;
  // Past the opener's frame, and with the first item level with the one that opened it.
  const { rect } = canvas.ui.menus.place(view, { size, bounds: canvas.screen, item, submenuOffset: { x: 1, y: -1 } });
  drawFramed(canvas, view, layout, { ...rect, x: Math.round(rect.x), y: Math.round(rect.y) }, SINGLE);
}

/** A torn-off menu, kept inside `bounds`. */
export function drawPanel(canvas: Canvas, view: View, bounds: Rect): void {
  const { theme, grid } = canvas;
  const layout = layOut(canvas, view);
  const width = Math.min(Math.max(layout.width, grid.measure(view.title + CLOSE) + 4) + 2, bounds.width);
  const height = Math.min(layout.rows.length + 2, bounds.height);
  const x = clamp(Math.round(view.position!.x), bounds.x, bounds.x + bounds.width - width);
  const y = clamp(Math.round(view.position!.y), bounds.y, bounds.y + bounds.height - height);
  drawFramed(canvas, view, layout, { x, y, width, height }, DOUBLE);
  if (height < 3) return;

  const title = { x, y, width, height: 1 };
  const close = canvas.within(title, width - CLOSE.length - 1, CLOSE.length);
  canvas.heading(canvas.within(title, 1, width - CLOSE.length - 1), view.title);
  canvas.line(close, { start: [[CLOSE, theme.detail]] });
  canvas.regions.push({ rect: title, view, part: "title" }, { rect: close, view, part: "close" });
}

function drawFramed(canvas: Canvas, view: View, layout: MenuLayout, rect: Rect, frame: string): void {
  const { menus } = canvas.ui;
  const inside = canvas.box(rect, frame);
  // Fitting may scroll.
  menus.fit(view, inside.height);
  view = menus.views.find(({ id }) => id === view.id) ?? view;
  canvas.regions.push({ rect, view });

  for (const [item, place] of placesIn(canvas, view, layout, inside)) {
    canvas.regions.push({ rect: place, view, item });
    if (item.kind === "separator") {
      if (place.width === inside.width) canvas.rule(inset(place, -1), `${frame[6]}─${frame[7]}`);
      else canvas.rule(place, "───");
      canvas.heading(place, item.text);
    } else drawItem(canvas, view, item, place, layout.gutter);
  }

  canvas.scrollbar(inside, view.scroll, layout.rows.length);
  const arrow = (part: "up" | "down", offset: number, text: string) => {
    const place = canvas.within(rowIn(rect, rect.height - 1), rect.width - offset, 3);
    canvas.line(place, { start: [[text, canvas.theme.heading]] });
    canvas.regions.push({ rect: place, view, part });
  };
  if (rect.height < 3 || rect.width < 8) return;
  if (view.scroll > 0) arrow("up", 7, " ▴ ");
  if (view.scroll + inside.height < layout.rows.length) arrow("down", 4, " ▾ ");
}

function drawItem(canvas: Canvas, view: View, item: Item, rect: Rect, gutter: number): void {
  const { theme, grid } = canvas;
  const over = canvas.stateOf(item === view.items[view.selected], item.enabled);
  const padding = Number(rect.width > 2);
  const text = inset(rect, padding);
  const mark: Span = item.kind === "tearoff" ? ["╌".repeat(text.width), theme.border] : [markOf(item)];
  canvas.line(rect, { start: [mark], over, padding });
  if (item.kind === "tearoff") return;

  const label = canvas.within(text, gutter, Math.max(0, text.width - gutter));
  const trailer = trailerOf(canvas, view, item);
  const hasRoom = Math.min(grid.measure(item.text), MIN_LABEL) + grid.measure(trailer) < label.width;
  const end: Span[] = trailer && (hasRoom || item.kind === "menu") ? [[trailer, theme.detail]] : [];
  canvas.line(label, { start: canvas.labelOf(view, item), end, over });
}
