import { type Point, type Rect, type Size, TearoffError } from "../../mod.ts";
import { clamp } from "../../runtime/adapter.ts";
import { glyphsOf } from "./graphemes.ts";

/** How a cell looks. */
export interface Style {
  /** The text's colour, from the terminal's palette of 256. By default the terminal's own. */
  readonly foreground?: number;
  /** The colour behind the text, from the same palette. */
  readonly background?: number;
  /** Heavier. */
  readonly bold?: boolean;
  /** Fainter. */
  readonly dim?: boolean;
  /** Slanted. */
  readonly italic?: boolean;
  /** With a line below. */
  readonly underline?: boolean;
  /** Swaps the two colours. It shows even where there is no colour. */
  readonly inverse?: boolean;
  /** Makes the text a hyperlink. All but a whole `http`, `https` or `mailto` address in printable ASCII is ignored. */
  readonly link?: string;
}

/** Whether a terminal may be given the text as a hyperlink: nothing in it can end the sequence or name a program. */
export function isAddress(text: string): boolean {
  return /^(https?:\/\/|mailto:)[!-~]{1,2000}$/.test(text);
}

/** One place on a grid. */
export interface GridCell {
  /** One grapheme. It is empty in the later cells of a wide one. */
  readonly text: string;
  /** How it looks. */
  readonly style: Style;
}

/** What a screen can show. A grid keeps to it, whatever is written. */
export interface GridOptions {
  /** When false, colours are left out and the rest of a style stays. */
  readonly color?: boolean;
  /** When true, every character becomes the nearest in ASCII, or `?`. */
  readonly ascii?: boolean;
  /** When false, hyperlinks are left out. */
  readonly links?: boolean;
}

/**
 * A screenful of cells. What falls outside it is dropped, and so are control characters.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 * import { Grid } from "@tearoff/menus/terminal";
 *
 * const grid = new Grid({ width: 8, height: 1 });
 * grid.write(0, 0, "文件", { bold: true });
 * grid.write(3, 0, "|");
 * strictEqual(grid.toString(), "文 |");
 * ```
 */
export class Grid {
  /** In cells. */
  readonly width: number;
  /** In rows. */
  readonly height: number;
  /** Whether it keeps colours. */
  readonly color: boolean;
  /** Whether it holds ASCII alone. */
  readonly ascii: boolean;
  /** Whether it keeps hyperlinks. */
  readonly links: boolean;
  /** Where the text cursor is. Undefined hides it. */
  cursor: Point | undefined;
  #cells: (GridCell | undefined)[];

  /** Starts with nothing in any cell. */
  constructor({ width, height }: Size, { color = true, ascii = false, links = true }: GridOptions = {}) {
    if (![width, height].every((length) => Number.isInteger(length) && length >= 0)) {
      throw new TearoffError(`Cannot make a grid of ${width} by ${height}: give a width and a height in whole cells.`);
    }
    this.width = width;
    this.height = height;
    this.color = color;
    this.ascii = ascii;
    this.links = links;
    this.#cells = new Array(width * height);
  }

  /** The cell there. Undefined if nothing was drawn in it, so that what lies under a layer shows through. */
  at(x: number, y: number): GridCell | undefined {
    return x >= 0 && x < this.width ? this.#cells[y * this.width + x] : undefined;
  }

  /** How many cells the text takes. */
  measure(text: string): number {
    return glyphsOf(text, this.ascii).reduce((sum, { width }) => sum + width, 0);
  }

  /** Writes on one row, and returns the column after the text. A grapheme that is partly covered becomes spaces. */
  write(x: number, y: number, text: string, style: Style = {}): number {
    style = this.color ? { ...style } : { ...style, foreground: undefined, background: undefined };
    if (style.link !== undefined && !(this.links && isAddress(style.link))) style = { ...style, link: undefined };
    x = Math.floor(x);
    y = Math.floor(y);
    for (const { text: glyph, width } of glyphsOf(text, this.ascii)) {
      const isWhole = x >= 0 && x + width <= this.width;
      for (let part = 0; part < width; part++) this.#put(x + part, y, !isWhole ? " " : part ? "" : glyph, style);
      x += width;
    }
    return x;
  }

  /** Covers a rectangle with spaces. */
  fill({ x, y, width, height }: Rect, style: Style = {}): void {
    const spaces = " ".repeat(clamp(width, 0, this.width - x));
    for (let row = Math.max(y, 0); row < Math.min(y + height, this.height); row++) this.write(x, row, spaces, style);
  }

  /** The rows as plain text, without spaces at their ends. */
  toString(): string {
    const row = (y: number) => Array.from({ length: this.width }, (_, x) => this.at(x, y)?.text ?? " ").join("");
    return Array.from({ length: this.height }, (_, y) => row(y).trimEnd()).join("\n");
  }

  #put(x: number, y: number, text: string, style: Style): void {
    if (!(x >= 0 && x < this.width && y >= 0 && y < this.height)) return;
    const row = y * this.width;
    const blank = (column: number) => this.#cells[row + column] = { text: " ", style: this.at(column, y)!.style };
    let start = x;
    while (this.at(start, y)?.text === "") start--;
    for (let column = start; column < x; column++) blank(column);
    for (let column = x + 1; this.at(column, y)?.text === ""; column++) blank(column);
    this.#cells[row + x] = { text, style };
  }
}
