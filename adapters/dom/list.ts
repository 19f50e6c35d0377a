import { setChildren } from "./elements.ts";
import { isSimulated } from "./environment.ts";
import { zoomOf } from "./geometry.ts";
import { type Extents, Heights } from "./heights.ts";

/** Up to this many entries are all drawn. */
const FEW = 64;
const OVERSCAN = 4;
/** Stands in while the list is not in the page. */
const USUAL_ROW_HEIGHT = 28;

/** What a list may be told beyond how to fill a row. */
export interface RowHooks<Entry> {
  /** The tag of the entry's row. By default `div`. */
  tagOf?(entry: Entry): string;
  /** Whether to keep the row of an entry that is not drawn now. */
  keeps?(entry: Entry): boolean;
  /** The row has gone for good. */
  drop?(row: HTMLElement): void;
}

/** Keeps one element for each entry that is in or near view, and reuses it for as long as the entry's key stays. */
export class List<Entry> {
  readonly element: HTMLElement;
  /** The elements that are drawn, by index, in order. */
  rows = new Map<number, HTMLElement>();
  #byKey = new Map<unknown, { entry: Entry; row: HTMLElement; isStale?: boolean }>();
  #keyOf: (entry: Entry, index: number) => unknown;
  #fill: (row: HTMLElement, entry: Entry) => void;
  #hooks: RowHooks<Entry>;
  #heights = new Heights();

  constructor(
    element: HTMLElement,
    keyOf: (entry: Entry, index: number) => unknown,
    fill: (row: HTMLElement, entry: Entry) => void,
    hooks: RowHooks<Entry> = {},
  ) {
    this.element = element;
    this.#keyOf = keyOf;
    this.#fill = fill;
    this.#hooks = hooks;
  }

  get rowHeight(): number {
    return (!isSimulated() && parseFloat(getComputedStyle(this.element).lineHeight)) || USUAL_ROW_HEIGHT;
  }

  /** Without `extents` every entry is drawn. `pinned` is drawn even out of view. `arrange` may wrap the rows. */
  draw(entries: readonly Entry[], extents?: Extents, pinned = -1, arrange = (rows: HTMLElement[]) => rows): void {
    const { element } = this;
    if (!extents || entries.length <= FEW || isSimulated()) return this.#drawRows(entries, entries.keys(), arrange);
    const { rowHeight } = this;
    const keyAt = (index: number) => this.#keyOf(entries[index], index);
    const drawAt = (known: Extents, scroll: number) => {
      // A margin stands in for the rows that are left out. A grid keeps their room by itself.
      const { columns, spanOf } = known;
      const gap = (index: number, last: number) =>
        columns || index === last + 1 ? 0 : (spanOf(index)[0] - (last < 0 ? 0 : spanOf(last)[1])) * rowHeight;
      this.#drawRows(entries, this.#inView(known, pinned, scroll), arrange, gap);
    };
    const { scrollTop, scrollHeight, clientHeight } = element;
    const assumed = this.#heights.correct(extents, entries.length, keyAt);
    drawAt(assumed, scrollTop / rowHeight);
    if (extents.columns || !this.#heights.measure(this.rows, extents, rowHeight, keyAt)) return;
    // Some rows are not as high as was assumed. What is in view stays where it is.
    const measured = this.#heights.correct(extents, entries.length, keyAt);
    const anchor = assumed.inRow(Math.floor(scrollTop / rowHeight)).at(-1) ?? 0;
    const isAtEnd = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
    const shift = scrollTop && (measured.spanOf(anchor)[0] - assumed.spanOf(anchor)[0]) * rowHeight;
    drawAt(measured, isAtEnd ? Infinity : (scrollTop + shift) / rowHeight);
    element.scrollTop = isAtEnd ? element.scrollHeight : scrollTop + shift;
  }

  /** Has the next drawing fill the rows of these entries again. */
  forget(isMeant = (_: Entry) => true): void {
    for (const drawn of this.#byKey.values()) drawn.isStale ||= isMeant(drawn.entry);
  }

  /** Tells that every row has gone. */
  end(): void {
    for (const { row } of this.#byKey.values()) this.#hooks.drop?.(row);
  }

  /** Scrolls the list, and nothing around it, until the row is in view. Returns whether it had to. */
  reveal(index: number): boolean {
    const { element } = this;
    const { scrollTop, clientHeight } = element;
    const row = this.rows.get(index);
    if (!row || isSimulated()) return false;
    const margin = parseFloat(getComputedStyle(element).paddingTop);
    const least = row.offsetTop + row.offsetHeight + margin - clientHeight;
    const top = Math.min(Math.max(scrollTop, least), row.offsetTop - margin);
    if (top !== scrollTop) element.scrollTop = top;
    return top !== scrollTop;
  }

  /** `gapAbove` gets a row's index and that of the last one drawn, and gives pixels. */
  #drawRows(
    entries: readonly Entry[],
    indexes: Iterable<number>,
    arrange: (rows: HTMLElement[]) => HTMLElement[],
    gapAbove?: (index: number, last: number) => number,
  ): void {
    const { tagOf, keeps, drop } = this.#hooks;
    const before = this.#byKey;
    this.#byKey = new Map();
    this.rows = new Map();
    let last = -1;
    for (const index of indexes) {
      const entry = entries[index];
      const key = this.#keyOf(entry, index);
      const tag = tagOf?.(entry) ?? "div";
      const drawn = before.get(key)?.row.localName === tag ? before.get(key) : undefined;
      const row = drawn?.row ?? document.createElement(tag);
      if (entry !== drawn?.entry || drawn?.isStale) this.#fill(row, entry);
      const gap = gapAbove?.(index, last);
      if (gap || drawn) row.style.marginTop = gap ? `${gap}px` : "";
      if (drawn) before.delete(key);
      last = index;
      this.#byKey.set(key, { entry, row });
      this.rows.set(index, row);
    }
    setChildren(this.element, arrange([...this.rows.values()]));
    for (const [key, left] of before) {
      if (!this.#byKey.has(key) && keeps?.(left.entry)) this.#byKey.set(key, left);
      else drop?.(left.row);
    }
  }

  /** `scroll` is in rows. */
  #inView({ spanOf, inRow, sizers }: Extents, pinned: number, scroll: number): number[] {
    const { rowHeight } = this;
    const rowsInView = innerHeight / (rowHeight * zoomOf(this.element));
    // The list may be about to get shorter than where it is scrolled to.
    const first = Math.min(scroll, Math.max(0, spanOf(sizers[1])[1] - rowsInView));
    const indexes = new Set(pinned < 0 ? sizers : [pinned, ...sizers]);
    for (let row = Math.max(0, Math.floor(first) - OVERSCAN); row < first + rowsInView + OVERSCAN; row++) {
      for (const index of inRow(row)) indexes.add(index);
    }
    return [...indexes].sort((a, b) => a - b);
  }
}
