import { isDivider, type Item } from "../items/item.ts";

/** `left` and `right` are a grid's, toward its first and last column. */
export type Move = "next" | "previous" | "first" | "last" | "page-up" | "page-down" | "left" | "right";

/** Where the selection is, and where it may go. Each function here gives an index, or -1 for nowhere. */
export interface Cursor {
  readonly items: readonly Item[];
  readonly index: number;
  readonly selectsDisabled: boolean;
}

export function isSelectable(item: Item | undefined, selectsDisabled: boolean): boolean {
  return !!item && (item.enabled || !!item.status || (selectsDisabled && !isDivider(item)));
}

export function opensSubmenu(item: Item | undefined): boolean {
  return item?.kind === "menu" && item.enabled;
}

export function rowOf(items: readonly Item[], index: number): number {
  return items[index]?.cell?.row ?? index;
}

/** How many rows the items take, which in a grid menu is fewer than there are items. */
export function rowCount(items: readonly Item[]): number {
  if (!items[0]?.cell) return items.length;
  return items.reduce((count, { cell }) => Math.max(count, cell!.row + cell!.rows), 0);
}

/** `rows` is how many the menu shows at once. */
export function destination(cursor: Cursor, move: Move, rows = Infinity): number {
  const { items, index } = cursor;
  switch (move) {
    case "first": {
      const first = scan(cursor, -1, 1);
      return items[first]?.kind === "tearoff" ? scan(cursor, first, 1) : first;
    }
    case "last":
      return scan(cursor, 0, -1);
    case "page-up":
      return page(cursor, -rows);
    case "page-down":
      return page(cursor, rows);
    case "left":
    case "right":
      return items[index]?.cell ? neighbourInGrid(cursor, "column", move === "right" ? 1 : -1) : -1;
    default: {
      const step = move === "next" ? 1 : -1;
      if (index < 0) return destination(cursor, step > 0 ? "first" : "last");
      return items[index].cell ? neighbourInGrid(cursor, "row", step) : scan(cursor, index, step);
    }
  }
}

const mnemonics = new WeakMap<readonly Item[], Map<string, number[]>>();

/** The enabled items whose mnemonic is the letter, beginning after the selection. */
export function withMnemonic({ items, index }: Pick<Cursor, "items" | "index">, letter: string): number[] {
  const known = mnemonics.get(items) ?? new Map<string, number[]>();
  const found = known.get(letter) ??
    items.flatMap(({ enabled, text, mnemonic }, at) =>
      enabled && mnemonic >= 0 && text.slice(mnemonic).toLowerCase().startsWith(letter) ? at : []
    );
  mnemonics.set(items, known.set(letter, found));
  return [...found.filter((at) => at > index), ...found.filter((at) => at <= index)];
}

/** The next item that begins with what was typed. One letter typed again and again walks through its items. */
export function typedAhead(cursor: Cursor, typed: string): number {
  const [first, ...rest] = typed;
  const isRepeat = rest.every((letter) => letter === first);
  const fold = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const prefix = fold(isRepeat ? first : typed);
  const from = isRepeat || cursor.index < 0 ? cursor.index : cursor.index - 1;
  return scan(cursor, from, 1, (item) => fold(item.text).startsWith(prefix));
}

/** Goes once round from just after `from`, which is therefore tried last. */
function scan({ items, selectsDisabled }: Cursor, from: number, step: number, test?: (item: Item) => boolean): number {
  for (let count = 1; count <= items.length; count++) {
    const at = (from + step * count + items.length) % items.length;
    if (isSelectable(items[at], selectsDisabled) && (!test || test(items[at]))) return at;
  }
  return -1;
}

function page(cursor: Cursor, rows: number): number {
  const { items, index, selectsDisabled } = cursor;
  const step = Math.sign(rows);
  const isNear = (at: number) => Math.abs(rowOf(items, at) - rowOf(items, index)) <= Math.abs(rows);
  let found = index;
  for (let at = index + step; items[at] && (isNear(at) || found === index); at += step) {
    if (items[at].kind !== "tearoff" && isSelectable(items[at], selectsDisabled)) found = at;
  }
  return found < 0 ? destination(cursor, "first") : found;
}

/** The nearest cell in line with the selection. Up and down wrap round; left and right stop at the edge. */
function neighbourInGrid({ items, index, selectsDisabled }: Cursor, axis: "row" | "column", step: number): number {
  const [cross, span] = axis === "row" ? ["column", "columns"] as const : ["row", "rows"] as const;
  const from = items[index].cell!;
  let [found, least] = [-1, Infinity];
  items.forEach((item, at) => {
    const cell = item.cell!;
    const isInLine = cell[cross] < from[cross] + from[span] && from[cross] < cell[cross] + cell[span];
    if (at === index || !isInLine || !isSelectable(item, selectsDisabled)) return;
    const ahead = (cell[axis] - from[axis]) * step;
    const distance = ahead > 0 ? ahead : axis === "row" ? Number.MAX_SAFE_INTEGER + ahead : Infinity;
    if (distance < least) [found, least] = [at, distance];
  });
  return found;
}
