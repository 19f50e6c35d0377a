import type { Rect } from "../../../mod.ts";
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
  /** A long text is wrapped once, and not for each key. */
  #made = new Map<string, Map<unknown, unknown>>();
  #madeBefore = this.#made;

  editorOf(control: string): LineEditor {
    if (!this.#editors.has(control)) this.#editors.set(control, new LineEditor());
    return this.#editors.get(control)!;
  }

  scrollBy(rows: number): void {
    this.followsFocus = false;
    this.scroll = Math.max(0, this.scroll + rows);
  }

  beginFrame(): void {
    this.#madeBefore = this.#made;
    this.#made = new Map();
    this.selectedRow = undefined;
  }

  /** What `make` gave for the same `subject` and `width` in this frame or the last. */
  remember<Made>(kind: string, subject: unknown, width: number, make: () => Made): Made {
    const shelf = `${kind} ${width}`;
    if (!this.#made.has(shelf)) this.#made.set(shelf, new Map());
    const known = this.#made.get(shelf)!;
    const made = known.get(subject) ?? this.#madeBefore.get(shelf)?.get(subject) ?? make();
    known.set(subject, made);
    return made as Made;
  }
}
