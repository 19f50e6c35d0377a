import type { Rect } from "../../../mod.ts";
import type { ShownList, ShownRow } from "../../../runtime/views/mod.ts";
import type { PointerHandlers, Span } from "../canvas.ts";
import { drawList, firstInView } from "../draw_list.ts";
import { type Band, type Drawing, rowsBand } from "./band.ts";
import { drawTextInput } from "./text_input.ts";
import { paragraph } from "./text_bands.ts";

/** The rows that a list keeps when other blocks crowd it. */
const MIN_ROWS = 4;
/** What indentation and a detail have to leave of a row's text. */
const MIN_TEXT = 12;
/** More than any real text has. */
const CHARACTERS_PER_CELL = 8;

export function listBands(drawing: Drawing, list: ShownList): Band[] {
  const { canvas, view, state, focus } = drawing;
  const { key, rows, selected, top, query, empty } = list;
  const search = query === undefined ? [] : [{
    ...rowsBand(1, (rect) => drawTextInput(drawing, rect, { key, text: query, hint: canvas.translate("Search") })),
    control: key,
    focusRow: () => 0,
  }];
  if (!query) state.listLengths.set(key, rows.length);
  if (!rows.length && !query) {
    const over = focus === key && query === undefined ? canvas.theme.selected : canvas.theme.detail;
    return [...search, { ...paragraph(drawing, empty, over), control: key, focusRow: () => 0 }];
  }

  const wanted = Math.max(1, rows.length, state.listLengths.get(key) ?? 0);
  const firstOf = (height: number) =>
    firstInView(top, height, rows.length, focus === key && state.followsFocus ? selected : -1);
  return [...search, {
    height: Math.min(wanted, MIN_ROWS),
    wanted,
    control: key,
    focusRow: (height) => Math.max(0, selected - firstOf(height)),
    draw(rect, skipped, height) {
      const first = firstOf(height);
      view.scroll(key, first);
      const wheel = (by: number) => {
        const next = firstInView(first + Math.sign(by) * Math.min(Math.abs(by), height), height, rows.length);
        // At its end, the list leaves the wheel to the view.
        state.scrollBy(next === first ? by : 0);
        view.scroll(key, next);
      };
      drawing.listen(rect, key, { wheel });
      const draw = (row: ShownRow, index: number, place: Rect) => drawRow(drawing, list, row, index, place, wheel);
      drawList(canvas, rect, { rows, first: first + skipped, empty, draw });
    },
  }];
}

function drawRow(
  drawing: Drawing,
  { key, selected, isTree, query }: ShownList,
  row: ShownRow,
  index: number,
  rect: Rect,
  wheel: PointerHandlers["wheel"],
): void {
  const { canvas, view, state, focus, width } = drawing;
  const { theme } = canvas;
  const indent = Math.min(2 * row.depth, Math.max(0, width - MIN_TEXT));
  const twisty = row.expanded === undefined ? "  " : row.expanded ? "▾ " : canvas.ui.menus.rtl ? "◂ " : "▸ ";
  const lead = " ".repeat(indent) + (isTree && !query?.trim() ? twisty : "");
  // What cannot show is not measured.
  const most = (width + 1) * CHARACTERS_PER_CELL;
  const start: Span[] = [
    [row.checked === undefined ? "" : row.checked ? "✓ " : "□ "],
    ...canvas.marked(row.text.slice(0, most), row.matches),
  ];
  // A short detail, such as a number, shortens the text. A long one gives way to it.
  const room = width - lead.length;
  const spare = Math.max(room - canvas.measure(start) - 2, Math.min(Math.floor(room / 4), room - MIN_TEXT));
  const detail = row.detail?.slice(0, most) ?? "";
  const detailWidth = canvas.grid.measure(detail) <= spare ? canvas.grid.measure(detail) : spare > 4 ? spare : 0;
  const over = index !== selected ? undefined : focus === key ? theme.selected : { ...theme.field, bold: true };
  canvas.line(rect, { start: [], over });
  const place = (offset: number, width: number) => canvas.within(rect, 1 + offset, Math.max(0, width));
  canvas.line(place(0, Math.min(lead.length, width)), { start: leadSpans(drawing, lead), over });
  canvas.line(place(lead.length, room - (detailWidth && detailWidth + 1)), { start, over });
  canvas.line(place(width - detailWidth, detailWidth), { start: [[detail, theme.detail]], over });
  if (index === selected && focus === key) state.selectedRow = place(Math.min(lead.length, width), 1);

  drawing.listen(rect, key, {
    wheel,
    press({ x, y, button }) {
      view.select(key, index);
      if (button === "right") view.popup(key, { at: { x, y } });
    },
    click: () => view.activate(key),
  });
  if (row.expanded === undefined || lead.length > width) return;
  drawing.listen(canvas.within(rect, indent, 3), key, { wheel, press: () => view.expand(key, index, !row.expanded) });
}

/** The indentation comes first, which for right to left is at the right. */
function leadSpans({ canvas }: Drawing, lead: string): Span[] {
  return [[canvas.ui.menus.rtl ? [...lead].reverse().join("") : lead, canvas.theme.detail]];
}
