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

type KeyAt = (index: number) => unknown;

/** In rows. A smaller difference is rounding. */
const TOLERANCE = 0.005;

/** The true heights of a long list's entries, in rows. Classes and content can make them anything. */
export class Heights {
  #byKey = new Map<unknown, number>();
  /** For the entries that have not been drawn: what was first found for others of the same nominal height. */
  #usual = new Map<number, number>();
  #corrected = new WeakMap<Extents, Extents>();

  /** Returns whether any of the rows is not as high as was assumed. */
  measure(rows: ReadonlyMap<number, HTMLElement>, nominal: Extents, rowHeight: number, keyAt: KeyAt): boolean {
    const found = [...rows].map(([index, row]) => {
      const { height, marginBottom } = getComputedStyle(row);
      return [index, (parseFloat(height) + parseFloat(marginBottom)) / rowHeight];
    }).filter(([, height]) => height > 0);
    const differs = found.some(([index, height]) => Math.abs(height - this.#of(nominal, index, keyAt)) > TOLERANCE);
    if (!differs) return false;
    // The least is taken as usual, since too many rows are better than a blank.
    for (const [index, height] of found.sort((one, other) => one[1] - other[1])) {
      if (!this.#usual.has(heightIn(nominal, index))) this.#usual.set(heightIn(nominal, index), height);
      this.#byKey.set(keyAt(index), height);
    }
    this.#corrected = new WeakMap();
    return true;
  }

  correct(nominal: Extents, count: number, keyAt: KeyAt): Extents {
    if (!this.#byKey.size || nominal.columns) return nominal;
    if (!this.#corrected.has(nominal)) {
      const tops = [0];
      const byRow: number[][] = [];
      for (let index = 0; index < count; index++) {
        tops.push(tops[index] + this.#of(nominal, index, keyAt));
        for (let row = Math.floor(tops[index]); row < tops[index + 1]; row++) (byRow[row] ??= []).push(index);
      }
      const spanOf = (index: number) => tops.slice(index, index + 2);
      this.#corrected.set(nominal, { spanOf, inRow: (row) => byRow[row] ?? [], sizers: nominal.sizers });
    }
    return this.#corrected.get(nominal)!;
  }

  #of(nominal: Extents, index: number, keyAt: KeyAt): number {
    const height = heightIn(nominal, index);
    return this.#byKey.get(keyAt(index)) ?? this.#usual.get(height) ?? height;
  }
}

function heightIn({ spanOf }: Extents, index: number): number {
  const [top, bottom] = spanOf(index);
  return bottom - top;
}
