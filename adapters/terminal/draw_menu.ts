import type { Item, Rect, Size, View } from "../../mod.ts";
import { type Canvas, CLOSE, DOUBLE, inset, keptInside, markOf, rowIn, SINGLE, type Span } from "./canvas.ts";
import { layOut, type MenuLayout, placesIn, trailerOf } from "./menu_layout.ts";
import { drawSearchRow, roomForSearch, SEARCH_ROWS } from "./search_row.ts";

const MIN_WIDTH = 12;
/** The least of a label that a shortcut has to leave. */
const MIN_LABEL = 12;

/** A popped-up menu, where the runtime places it. */
export function drawMenu(canvas: Canvas, view: View): void {
  const layout = layOut(canvas, view);
  const room = roomFor(canvas, view, layout);
  const size = { width: Math.max(room.width + 2, MIN_WIDTH), height: room.height + 2 };
  const opener = canvas.regions.filter((region) => region.view && region.view.id === view.opener);
  const item = (opener.find((region) => region.item?.path === view.path) ?? opener[0])?.rect;
  // Past the opener's frame, and with the first item level with the one that opened it.
  const submenuOffset = { x: 1, y: -1 };
  const { rect, flippedY } = canvas.ui.menus.place(view, { size, bounds: canvas.screen, item, submenuOffset });
  const whole = { ...rect, x: Math.round(rect.x), y: Math.round(rect.y) };
  // One that opened upward has to reach down to its anchor, however few the results.
  drawFramed(canvas, view, layout, whole, flippedY);
}

/** A torn-off menu, kept inside `bounds`. */
export function drawPanel(canvas: Canvas, view: View, bounds: Rect): void {
  const { theme, grid } = canvas;
  const layout = layOut(canvas, view);
  const room = roomFor(canvas, view, layout);
  const wanted = { width: Math.max(room.width, grid.measure(view.title + CLOSE) + 4) + 2, height: room.height + 2 };
  const rect = keptInside({ ...view.position!, ...wanted }, bounds);
  drawFramed(canvas, view, layout, rect);
  if (rect.height < 3) return;

  const [title, width] = [rowIn(rect, 0), rect.width];
  const close = canvas.within(title, width - CLOSE.length - 1, CLOSE.length);
  canvas.heading(canvas.within(title, 1, width - CLOSE.length - 1), view.title);
  canvas.line(close, { start: [[CLOSE, theme.detail]] });
  canvas.regions.push({ rect: title, view, part: "title" }, { rect: close, view, part: "close" });
}

function roomFor(canvas: Canvas, view: View, { width, rows }: MenuLayout): Size {
  return view.query === undefined ? { width, height: rows.length } : roomForSearch(canvas, view);
}

/** Of `whole`, a searchable menu takes the rows that its results need, from the top. */
function drawFramed(canvas: Canvas, view: View, layout: MenuLayout, whole: Rect, keepsHeight = false): void {
  const frame = view.kind === "panel" ? DOUBLE : SINGLE;
  const { menus } = canvas.ui;
  const isSearchable = view.query !== undefined;
  const spare = isSearchable && !keepsHeight ? Math.max(0, whole.height - 2 - SEARCH_ROWS - layout.rows.length) : 0;
  const rect = { ...whole, height: whole.height - spare };
  const divider = `${frame[6]}─${frame[7]}`;
  const framed = canvas.box(rect, frame);
  const inside = isSearchable ? drawSearchRow(canvas, view, framed, divider) : framed;
  // Fitting may scroll.
  menus.fit(view, inside.height + spare);
  view = menus.views.find(({ id }) => id === view.id) ?? view;
  canvas.regions.push({ rect, view, rows: inside.height });
  if (view.kind === "panel" && inside.y > framed.y) {
    canvas.regions.push({ rect: rowIn(framed, 0), view, part: "search" });
  }

  for (const [item, place] of placesIn(canvas, view, layout, inside)) {
    canvas.regions.push({ rect: place, view, item });
    if (item.kind === "separator") {
      if (place.width === inside.width) canvas.rule(inset(place, -1), divider);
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
  const over = canvas.stateOfItem(item === view.items[view.selected], item);
  const padding = Number(rect.width > 2);
  const text = inset(rect, padding);
  const mark: Span = item.kind === "tearoff" ? ["╌".repeat(text.width), theme.border] : [markOf(item)];
  canvas.line(rect, { start: [mark], over, padding });
  if (item.kind === "tearoff") return;

  const label = canvas.within(text, gutter, Math.max(0, text.width - gutter));
  const trailer = trailerOf(canvas, view, item);
  const hasRoom = Math.min(grid.measure(item.text), MIN_LABEL) + grid.measure(trailer) < label.width;
  const end: Span[] = trailer && (hasRoom || item.kind === "menu") ? [[trailer, theme.detail]] : [];
  const start: Span[] = item.status ? [[cutAtWord(canvas, item.text, label.width)]] : canvas.labelOf(view, item);
  const way = wayOf(canvas, item, label.width - canvas.measure([...start, ...end]) - (end.length ? 4 : 2));
  const gap: Span[] = way && end.length ? [["  "]] : [];
  canvas.line(label, { start, end: [...end, ...gap, [way, theme.detail]], over });
}

/** The submenus that lead to a result. The outermost give way first, since the nearest tells the most. */
function wayOf({ grid }: Canvas, { detail }: Item, room: number): string {
  const steps = detail?.split(" › ") ?? [];
  const ways = steps.map((_, from) => (from ? "… › " : "") + steps.slice(from).join(" › "));
  return ways.find((way) => grid.measure(way) <= room) ?? "";
}

function cutAtWord(canvas: Canvas, text: string, width: number): string {
  if (canvas.grid.measure(text) <= width) return text;
  const [first] = canvas.wrap(text, width - canvas.grid.measure("…"), 2);
  // Before a long path or address, half a word says more than half a row of nothing.
  return canvas.grid.measure(first) < width / 2 ? text : `${first.replace(/[,.:;]$/, "")}…`;
}
