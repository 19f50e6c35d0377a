import type { Item, Rect, Size, UiManager, View } from "../../mod.ts";
import { type Canvas, inset, rowIn } from "./canvas.ts";
import type { KeyPress, Paste } from "./input.ts";
import { editLine } from "./line_editor.ts";
import { layOut } from "./menu_layout.ts";

/** The query, and the line under it. */
export const SEARCH_ROWS = 2;
const MIN_WIDTH = 24;
/** How far a menu grows for results that come from its submenus. */
const MAX_GROWTH = { width: 48, height: 10 };

const resultSizes = new WeakMap<readonly Item[], Size>();

/** The view that typing filters: the innermost in use that can be searched. */
export function searchedView({ menus }: UiManager): View | undefined {
  return menus.views.findLast(({ query, kind, grabbed, expanded, takeFocus }) =>
    query !== undefined && takeFocus && (kind === "menu" || grabbed || expanded)
  );
}

/** Adds a paste to the query, or deletes from it as in a shell. The runtime takes plain typing. */
export function editQuery(ui: UiManager, input: KeyPress | Paste): boolean {
  const view = (input.type === "paste" || input.ctrl) && searchedView(ui);
  if (!view) return false;
  const query = editLine([view.query!, ""], input).join("");
  if (query === view.query) return input.type === "paste";
  ui.menus.search(view, query);
  return true;
}

/** The room inside a searchable menu's frame. It does not depend on the query, so the menu stays where it is. */
export function roomForSearch(canvas: Canvas, view: View): Size {
  const items = canvas.ui.items(view.path);
  const { width, rows } = layOut(canvas, { ...view, items });
  if (!resultSizes.has(items)) resultSizes.set(items, sizeOfResults(canvas, view, items));
  const results = resultSizes.get(items)!;
  return {
    width: Math.max(width, MIN_WIDTH, Math.min(results.width, MAX_GROWTH.width)),
    height: Math.max(rows.length, Math.min(results.height, MAX_GROWTH.height)) + SEARCH_ROWS,
  };
}

/** Draws at the top of `inside`, and returns what is left for the items. They keep a row on the lowest screen. */
export function drawSearchRow(canvas: Canvas, view: View, inside: Rect, rule: string): Rect {
  const taken = Math.min(SEARCH_ROWS, inside.height - 1);
  if (taken < 1) return inside;
  const row = inset(rowIn(inside, 0), 1);
  const caret = canvas.input(row, view.query!, "");
  if (!view.query) {
    const rest = { ...row, x: caret.x, width: Math.max(0, row.x + row.width - caret.x) };
    canvas.line(rest, { start: [[canvas.translate("Search"), canvas.theme.disabled]] });
  }
  if (searchedView(canvas.ui)?.id === view.id) canvas.caret = caret;
  if (taken > 1) canvas.rule(inset(rowIn(inside, 1), -1), rule);
  return { ...inside, y: inside.y + taken, height: inside.height - taken };
}

/** The size of a list of all that a search can find. */
function sizeOfResults(canvas: Canvas, view: View, items: readonly Item[]): Size {
  const within = (items: readonly Item[], way: string[]): Item[] =>
    items.flatMap((item) => {
      const isSearched = item.kind === "menu" && !item.action?.hasItems;
      if (isSearched) return within(canvas.ui.items(item.path), [...way, item.text]);
      return item.kind === "separator" ? [] : { ...item, cell: undefined, detail: way.join(" › ") };
    });
  const { width, rows } = layOut(canvas, { ...view, items: within(items, []) });
  return { width, height: rows.length };
}
