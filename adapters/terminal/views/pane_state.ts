import type { Rect } from "../../../mod.ts";
import type { Canvas } from "../canvas.ts";
import { LineEditor } from "../line_editor.ts";

/** What only the screen knows of one view. It outlives each `show`. */
export class PaneState {
  /** The first row in view. */
  scroll = 0;
  /** How many rows were in view. */
  page = 1;
  /** Whether to keep the focused control in view. Scrolling by hand ends that until the next key. */
  followsFocus = true;
  /** Where the view was last drawn. */
  frame: Rect | undefined;
  /** Where the selected row of the focused list was last drawn. */
  selectedRow: Rect | undefined;
  /** Moves the caret of the focused multiline field up or down, as it was last drawn. */
  moveCaret: ((rows: number) => void) | undefined;
  /** How many rows each list had before it was filtered, so that the view keeps its shape. */
  readonly listLengths = new Map<string, number>();
  /** The first row in view of each multiline field. */
  readonly areaTops = new Map<string, number>();
  #editors = new Map<string, LineEditor>();
  /** The wrapped texts of this frame and of the last, by width. A long text is wrapped once, not for each key. */
  #wrapped = new Map<number, Map<string, string[]>>();
  #wrappedBefore = this.#wrapped;

  editorOf(control: string): LineEditor {
    if (!this.#editors.has(control)) this.#editors.set(control, new LineEditor());
    return this.#editors.get(control)!;
  }

  scrollBy(rows: number): void {
    this.followsFocus = false;
    this.scroll = Math.max(0, this.scroll + rows);
  }

  beginFrame(): void {
    this.#wrappedBefore = this.#wrapped;
    this.#wrapped = new Map();
    this.selectedRow = undefined;
  }

  /** The rows of a paragraph. They add up to the text: each keeps its spaces and its line end. */
  wrap(canvas: Canvas, text: string, width: number): string[] {
    if (!this.#wrapped.has(width)) this.#wrapped.set(width, new Map());
    const known = this.#wrapped.get(width)!;
    const rows = known.get(text) ?? this.#wrappedBefore.get(width)?.get(text) ??
      text.split(/(?<=\n)/).flatMap((line) => canvas.breakUp(line, Math.max(width, 1)));
    known.set(text, rows);
    return rows;
  }
}
