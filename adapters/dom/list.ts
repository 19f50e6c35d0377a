import { setChildren } from "./elements.ts";
import { isSimulated } from "./environment.ts";
import { zoomOf } from "./geometry.ts";

/** Where the entries of a list lie, in rows. A row is the list's line height. */
export interface Extents {
  /** An entry's top and bottom. */
  spanOf(index: number): number[];
  /** The entries that reach into a row. */
  inRow(row: number): number[];
  /** Absent or zero unless it is a grid. */
  readonly columns?: number;
  /** The entries that give the list its width and its height, and so are always drawn. */
  readonly sizers: readonly [widest: number, lowest: number];
}

/** Up to this many entries are all drawn. */
const FEW = 64;
const OVERSCAN = 4;
/** Stands in while the list is not in the page. */
export const USUAL_ROW_HEIGHT = 28;

/** Keeps one element for each entry that is in or near view, and reuses it for as long as the entry's key stays. */
export class List<Entry> {
  readonly element: HTMLElement;
  /** The elements that are drawn, by index, in order. */
  rows = new Map<number, HTMLElement>();
  #byKey = new Map<unknown, { entry?: Entry; row: HTMLElement }>();
  #keyOf: (entry: Entry, index: number) => unknown;
  #fill: (row: HTMLElement, entry: Entry) => void;

  constructor(
    element: HTMLElement,
    keyOf: (entry: Entry, index: number) => unknown,
    fill: (row: HTMLElement, entry: Entry) => void,
  ) {
    this.element = element;
    this.#keyOf = keyOf;
    this.#fill = fill;
  }

  get rowHeight(): number {
    return (!isSimulated() && parseFloat(getComputedStyle(this.element).lineHeight)) || USUAL_ROW_HEIGHT;
  }

  /** Without `extents` every entry is drawn. `pinned` is drawn even out of view. `arrange` may wrap the rows. */
  draw(entries: readonly Entry[], extents?: Extents, pinned = -1, arrange = (rows: HTMLElement[]) => rows): void {
    const before = this.#byKey;
    this.#byKey = new Map();
    this.rows = new Map();
    let reached = 0;
    const isLong = extents && entries.length > FEW && !isSimulated();
    for (const index of isLong ? this.#inView(extents, pinned) : entries.keys()) {
      const entry = entries[index];
      const key = this.#keyOf(entry, index);
      const { row = document.createElement("div"), entry: drawn } = before.get(key) ?? {};
      if (entry !== drawn) this.#fill(row, entry);
      const [top, bottom] = extents?.spanOf(index) ?? [0, 0];
      // A margin stands in for the rows that are left out. A grid keeps their room by itself.
      const gap = extents?.columns ? 0 : top - reached;
      if (gap || before.has(key)) row.style.marginTop = gap ? `${gap}lh` : "";
      reached = bottom;
      this.#byKey.set(key, { entry, row });
      this.rows.set(index, row);
    }
    setChildren(this.element, arrange([...this.rows.values()]));
  }

  /** Has the next drawing fill the rows of these entries again. */
  forget(isMeant = (_: Entry) => true): void {
    for (const drawn of this.#byKey.values()) if (drawn.entry && isMeant(drawn.entry)) drawn.entry = undefined;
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

  #inView({ spanOf, inRow, sizers }: Extents, pinned: number): number[] {
    const { rowHeight } = this;
    const rowsInView = innerHeight / (rowHeight * zoomOf(this.element));
    // The list may be about to get shorter than where it is scrolled to.
    const first = Math.min(this.element.scrollTop / rowHeight, Math.max(0, spanOf(sizers[1])[1] - rowsInView));
    const indexes = new Set(pinned < 0 ? sizers : [pinned, ...sizers]);
    for (let row = Math.max(0, Math.floor(first) - OVERSCAN); row < first + rowsInView + OVERSCAN; row++) {
      for (const index of inRow(row)) indexes.add(index);
    }
    return [...indexes].sort((a, b) => a - b);
  }
}
