// Text with a cursor, a selection and undo, drawn in cells.

import type { Rect } from "@tearoff/menus";
import type { Grid, KeyPress, MouseInput, TerminalInput } from "@tearoff/menus/terminal";
import { Rows } from "./rows.ts";

const SELECTED = { foreground: 67, background: 231, inverse: true };

export class TextArea {
  text = "";
  cursor = 0;
  /** The other end of the selection. */
  anchor = 0;
  wraps = true;
  tabWidth = 4;
  #history: { text: string; cursor: number; anchor: number }[] = [];
  #isTyping = false;
  /** The index of the first row in view, and the first column. */
  #top = 0;
  #left = 0;
  #area: Rect = { x: 0, y: 0, width: 80, height: 1 };
  #lastRows: Rows | undefined;

  get selection(): string {
    return this.text.substring(this.anchor, this.cursor);
  }

  load(text: string): void {
    this.text = text;
    this.#history = [];
    this.#top = 0;
    this.select(0);
  }

  select(cursor: number, anchor = cursor): void {
    [this.cursor, this.anchor, this.#isTyping] = [cursor, anchor, false];
  }

  /** Replaces the selection. The letters of one typed word are undone together. */
  replace(replacement: string, isTyping = false): void {
    const { text, cursor, anchor } = this;
    if (!replacement && cursor === anchor) return;
    if (!(isTyping && this.#isTyping)) this.#history = [...this.#history.slice(-199), { text, cursor, anchor }];
    const start = Math.min(cursor, anchor);
    this.text = text.slice(0, start) + replacement + text.slice(Math.max(cursor, anchor));
    this.select(start + replacement.length);
    this.#isTyping = isTyping;
  }

  undo(): void {
    Object.assign(this, this.#history.pop());
    this.#isTyping = false;
  }

  input(input: TerminalInput): void {
    if (input.type === "paste") this.replace(input.text);
    else if (input.type === "key") this.#key(input);
    else this.#mouse(input);
  }

  draw(grid: Grid, area: Rect): void {
    area = this.#area = { ...area, x: area.x + 1, width: area.width - 1 };
    const rows = this.#rows;
    const here = rows.at(this.cursor);
    const column = this.#column;
    // Scrolls just far enough to show the cursor.
    this.#top = Math.min(here[0].index, Math.max(this.#top, rows.from(here, 1 - area.height)[0].index));
    this.#left = this.wraps || column < area.width
      ? 0
      : Math.min(column, Math.max(this.#left, column + 2 - area.width));

    const [start, end] = [this.anchor, this.cursor].sort((a, b) => a - b);
    for (let y = area.y, row = rows.at(this.#top); y < area.y + area.height; y++, row = rows.from(row, 1)) {
      for (const { index, x, text } of row) {
        grid.write(area.x + x - this.#left, y, text, index >= start && index < end ? SELECTED : {});
      }
      if (row === here) grid.cursor = { x: area.x + column - this.#left, y };
      if (row.at(-1)!.end > this.text.length) break;
    }
  }

  get #rows(): Rows {
    const [last, width] = [this.#lastRows, this.wraps ? this.#area.width : Infinity];
    if (last?.text === this.text && last.width === width && last.tabWidth === this.tabWidth) return last;
    return this.#lastRows = new Rows(this.text, width, this.tabWidth);
  }

  get #column(): number {
    return this.#rows.at(this.cursor).findLast(({ index }) => index <= this.cursor)!.x;
  }

  #key({ key, ctrl, alt, meta, hyper, shift }: KeyPress): void {
    const target = this.#destination(key, !!ctrl);
    const typed = ({ Enter: "\n", Tab: "\t" } as Record<string, string>)[key] ?? key;
    if (target !== undefined) this.select(target, shift ? this.anchor : target);
    else if (key === "Backspace" || key === "Delete") {
      if (!this.selection) this.anchor = this.#beside(key === "Delete" ? 1 : -1);
      this.replace("");
    } else if ([...typed].length === 1 && !ctrl && !alt && !meta && !hyper) this.replace(typed, /\S/.test(typed));
  }

  #destination(key: string, toEnds: boolean): number | undefined {
    if (key === "ArrowLeft" || key === "ArrowRight") return this.#beside(key === "ArrowLeft" ? -1 : 1);
    if (key === "Home") return toEnds ? 0 : this.#rows.at(this.cursor)[0].index;
    if (key === "End") return toEnds ? this.text.length : this.#rows.at(this.cursor).at(-1)!.index;
    const page = this.#area.height;
    const count = ({ ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page } as Record<string, number>)[key];
    return count ? this.#indexAt(this.cursor, count, this.#column) : undefined;
  }

  #mouse({ type, button, direction, shift, x, y }: MouseInput): void {
    if (direction === "up" || direction === "down") {
      this.select(this.#indexAt(this.cursor, direction === "up" ? -3 : 3, this.#column));
    } else if (button === "left" && type !== "release") {
      const index = this.#indexAt(this.#top, y - this.#area.y, x - this.#area.x + this.#left);
      this.select(index, type === "move" || shift ? this.anchor : index);
    }
  }

  /** What is in a column, so many rows below the one that holds `index`. */
  #indexAt(index: number, count: number, column: number): number {
    const row = this.#rows.from(this.#rows.at(index), count);
    return (row.findLast(({ x }) => x <= column) ?? row[0]).index;
  }

  /** The index one grapheme from the cursor. */
  #beside(step: 1 | -1): number {
    const at = step < 0 ? Math.max(this.cursor - 1, 0) : this.cursor;
    const piece = this.#rows.at(at).findLast(({ index }) => index <= at)!;
    return step < 0 ? piece.index : Math.min(piece.end, this.text.length);
  }
}
