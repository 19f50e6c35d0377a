import { setChildren } from "./elements.ts";
import { isSimulated } from "./environment.ts";
import { zoomOf } from "./geometry.ts";

/** Where the entries of a list lie, in rows. A row is the list's line height. */
export interface Extents {
  readonly tops: readonly number[];
  readonly bottoms: readonly number[];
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
  #rows = new Map<unknown, { entry?: Entry; row: HTMLElement }>();
  #byIndex = new Map<number, HTMLElement>();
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

  /** The elements that are drawn, by index, in order. */
  get rows(): ReadonlyMap<number, HTMLElement> {
    return this.#byIndex;
  }

  get rowHeight(): number {
    return (!isSimulated() && parseFloat(getComputedStyle(this.element).lineHeight)) || USUAL_ROW_HEIGHT;
  }

  /** Without `extents` every entry is drawn. `pinned` is drawn even out of view. `arrange` may wrap the rows. */
  draw(entries: readonly Entry[], extents?: Extents, pinned = -1, arrange = (rows: HTMLElement[]) => rows): void {
    const before = this.#rows;
    this.#rows = new Map();
    this.#byIndex = new Map();
    let bottom = 0;
    const isLong = extents && entries.length > FEW && !isSimulated();
    for (const index of isLong ? this.#inView(extents, pinned) : entries.keys()) {
      const entry = entries[index];
      const key = this.#keyOf(entry, index);
      const { row = document.createElement("div"), entry: drawn } = before.get(key) ?? {};
      if (entry !== drawn) this.#fill(row, entry);
      // A margin stands in for the rows that are left out. A grid keeps their room by itself.
      const gap = extents && !extents.columns ? extents.tops[index] - bottom : 0;
      if (gap || before.has(key)) row.style.marginTop = gap ? `${gap}lh` : "";
      bottom = extents?.bottoms[index] ?? 0;
      this.#rows.set(key, { entry, row });
      this.#byIndex.set(index, row);
    }
    setChildren(this.element, arrange([...this.#byIndex.values()]));
  }

  /** Has the next drawing fill every row again. */
  forget(): void {
    for (const drawn of this.#rows.values()) drawn.entry = undefined;
  }

  /** Scrolls the list, and nothing around it, until the row is in view. Returns whether it had to. */
  reveal(index: number): boolean {
    const { element } = this;
    const { scrollTop, clientHeight } = element;
    const row = this.#byIndex.get(index);
    if (!row || isSimulated()) return false;
    const margin = parseFloat(getComputedStyle(element).paddingTop);
    const least = row.offsetTop + row.offsetHeight + margin - clientHeight;
    const top = Math.min(Math.max(scrollTop, least), row.offsetTop - margin);
    if (top !== scrollTop) element.scrollTop = top;
    return top !== scrollTop;
  }

  #inView({ tops, bottoms, sizers }: Extents, pinned: number): number[] {
    const { rowHeight } = this;
    const rowsInView = innerHeight / (rowHeight * zoomOf(this.element));
    // The list may be about to get shorter than where it is scrolled to.
    const first = Math.min(this.element.scrollTop / rowHeight, Math.max(0, bottoms[sizers[1]] - rowsInView));
    const [from, to] = [first - OVERSCAN, first + rowsInView + OVERSCAN];
    const indexes: number[] = [];
    for (let index = 0; index < tops.length; index++) {
      const isKept = index === pinned || index === sizers[0] || index === sizers[1];
      if (isKept || (bottoms[index] > from && tops[index] < to)) indexes.push(index);
    }
    return indexes;
  }
}
