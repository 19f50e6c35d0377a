import { Grid } from "@tearoff/menus/terminal";

/** A grapheme, or a line's end, at its place in a row. It stands for the text from `index` to `end`. */
export interface Piece {
  readonly index: number;
  readonly end: number;
  readonly x: number;
  readonly text: string;
}

export type Row = readonly Piece[];

const SEGMENTER = new Intl.Segmenter();
const RULER = new Grid({ width: 0, height: 0 });

/** A text as rows on a screen. A line is laid out only when it is asked for, so a long file costs no more to show. */
export class Rows {
  #lines = new Map<number, Row[]>();

  constructor(readonly text: string, readonly width: number, readonly tabWidth: number) {}

  /** The row that holds this index of the text. */
  at(index: number): Row {
    const start = index && this.text.lastIndexOf("\n", index - 1) + 1;
    if (!this.#lines.has(start)) this.#lines.set(start, this.#layOut(start));
    return this.#lines.get(start)!.findLast((row) => row[0].index <= index)!;
  }

  /** The row so many below or above, or the last or first. */
  from(row: Row, count: number): Row {
    for (; count < 0 && row[0].index > 0; count++) row = this.at(row[0].index - 1);
    for (; count > 0 && row.at(-1)!.end <= this.text.length; count--) row = this.at(row.at(-1)!.end);
    return row;
  }

  #layOut(start: number): Row[] {
    const end = this.text.indexOf("\n", start);
    const line = `${this.text.slice(start, end < 0 ? undefined : end)}\n`;
    const rows: Piece[][] = [[]];
    let [index, x] = [start, 0];
    const startRow = () => (rows.push([]), x = 0);
    for (const word of line.split(/(?<= )|(?=\n)/)) {
      if (x && x + RULER.measure(word) > this.width) startRow();
      for (const { segment } of SEGMENTER.segment(word)) {
        const shown = segment === "\n" ? " " : RULER.measure(segment) ? segment : "\ufffd";
        if (x && x + RULER.measure(shown) > this.width) startRow();
        const text = segment === "\t" ? " ".repeat(this.tabWidth - x % this.tabWidth) : shown;
        rows.at(-1)!.push({ index, end: index += segment.length, x, text });
        x += RULER.measure(text);
      }
    }
    return rows;
  }
}
