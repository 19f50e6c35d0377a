import type { Rect } from "../../../mod.ts";
import { clamp } from "../../../runtime/adapter.ts";
import { type Canvas, fitting, inset, sum } from "../canvas.ts";
import { firstInView } from "../draw_list.ts";
import { graphemes } from "../graphemes.ts";
import type { Style } from "../grid.ts";
import { REACH } from "../line_editor.ts";
import type { Drawing } from "./band.ts";
import { linesOf, rowsOf } from "./text_bands.ts";

export interface TextInput {
  readonly key: string;
  readonly text: string;
  readonly secret?: boolean;
  /** What it says while it is empty. */
  readonly hint?: string;
}

/** Without colour, a line under it shows where an input is. */
export function surfaceOf({ theme, grid }: Canvas): Style {
  return { ...theme.menu, ...theme.field, ...!grid.color && { underline: true } };
}

/** An input of one row. */
export function drawTextInput(drawing: Drawing, rect: Rect, { key, text, secret, hint = "" }: TextInput): void {
  const { canvas, state, focus } = drawing;
  const editor = state.editorOf(key);
  const style = surfaceOf(canvas);
  const shown = (text: string) => secret ? "•".repeat(graphemes(text).length) : text;
  const index = focus === key ? editor.halves(text)[0].length : 0;
  const [before, after] = [text.slice(Math.max(0, index - REACH), index), text.slice(index, index + REACH)];
  canvas.line(rect, { start: [[text ? "" : hint, canvas.theme.disabled]], style, padding: 1 });
  const caret = canvas.typed(inset(rect, Number(rect.width > 2)), shown(before), shown(after), style);
  if (focus === key) canvas.caret = caret;
  drawing.listen(rect, key, {
    press({ x }) {
      const pieces = x < caret.x ? graphemes(before).reverse() : graphemes(after);
      const passed = fitting(pieces, Math.abs(x - caret.x), (piece) => canvas.grid.measure(shown(piece))).join("");
      editor.moveTo(text, index + Math.sign(x - caret.x) * passed.length);
    },
  });
}

/** The input of a multiline field, which wraps, and grows with its text up to a point. */
export class TextArea {
  readonly height: number;
  #drawing: Drawing;
  #input: TextInput;
  #rows: readonly string[];
  #first: number;
  #caret: { readonly row: number; readonly column: number };

  constructor(drawing: Drawing, width: number, input: TextInput) {
    const { canvas, state, focus } = drawing;
    const { key, text } = input;
    this.#drawing = drawing;
    this.#input = input;
    const shown = input.secret ? text.replace(/[^\n]/g, "•") : text;
    // Line by line, since a key changes one.
    const rows = linesOf(shown).flatMap((line) =>
      state.remember("line", line, width, () => rowsOf(canvas, line, width - 2))
    );
    this.#rows = [...rows, ...text.endsWith("\n") ? [""] : []];
    this.height = clamp(this.#rows.length, 3, 8);

    let [row, offset] = [0, focus === key ? state.editorOf(key).halves(text)[0].length : 0];
    while (row < this.#rows.length - 1 && offset >= this.#rows[row].length) offset -= this.#rows[row++].length;
    this.#caret = { row, column: canvas.grid.measure(this.#rows[row].slice(0, offset)) };
    this.#first = firstInView(state.areaTops.get(key) ?? 0, this.height, this.#rows.length, row);
    state.areaTops.set(key, this.#first);
    if (focus === key) state.moveCaret = (rows) => this.#moveCaret(row + rows, this.#caret.column);
  }

  /** The row that has the caret, among those in view. */
  get caretRow(): number {
    return this.#caret.row - this.#first;
  }

  drawRow(rect: Rect, index: number): void {
    const { canvas, focus, listen } = this.#drawing;
    const { key } = this.#input;
    const row = this.#first + index;
    const style = surfaceOf(canvas);
    canvas.grid.fill(rect, style);
    canvas.typed(inset(rect, 1), "", this.#rows[row]?.trimEnd() ?? "", style);
    const x = rect.x + Math.min(1 + this.#caret.column, rect.width - 1);
    if (focus === key && index === this.caretRow) canvas.caret = { x, y: rect.y };
    listen(rect, key, { press: ({ x }) => this.#moveCaret(row, x - rect.x - 1) });
  }

  #moveCaret(wanted: number, column: number): void {
    const { canvas, state } = this.#drawing;
    const row = clamp(wanted, 0, this.#rows.length - 1);
    // The end of any row but the last is the start of the next.
    const pieces = graphemes(this.#rows[row]).slice(0, row < this.#rows.length - 1 ? -1 : undefined);
    const passed = [...this.#rows.slice(0, row), ...fitting(pieces, column, (piece) => canvas.grid.measure(piece))];
    state.editorOf(this.#input.key).moveTo(this.#input.text, sum(passed.map(({ length }) => length)));
  }
}
