import type { Rect, UiManager } from "../../../mod.ts";
import type { OpenView, ShownField, ShownList, ViewSnapshot } from "../../../runtime/views/mod.ts";
import type { Canvas } from "../canvas.ts";
import type { Hints } from "../draw_messages.ts";
import { asksForContextMenu, isCtrl, type KeyPress, moveFor, type Paste } from "../input.ts";
import type { Drawing } from "./band.ts";
import { PaneState } from "./pane_state.ts";

const LINES: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };
const PAGES: Readonly<Record<string, number>> = { PageUp: -1, PageDown: 1 };
const ENDS: Readonly<Record<string, number>> = { Home: -Infinity, End: Infinity };

/** The widget for one view, form or progress notice. It takes the keys that the runtime leaves to the screen. */
export class Pane {
  readonly view: OpenView;
  readonly state = new PaneState();
  readonly #ui: UiManager;
  /** The control that had the keys in the last frame. */
  #focus: string | undefined;

  constructor(ui: UiManager, view: OpenView) {
    this.#ui = ui;
    this.view = view;
  }

  /** What to make its bands with, in a frame that is `width` wide. */
  drawing(canvas: Canvas, width: number, hasKeys: boolean): Drawing {
    const { view, state } = this;
    const { snapshot } = view;
    const focus = hasKeys ? snapshot.control : undefined;
    if (focus !== undefined && focus !== this.#focus) state.followsFocus = true;
    if (focus !== undefined || !snapshot.isFocused) this.#focus = focus;
    const listen: Drawing["listen"] = (rect, control, handlers) => {
      const press: NonNullable<typeof handlers>["press"] = (input) => {
        view.focus(control);
        // What was pressed stays under the pointer.
        this.#focus = view.snapshot.control;
        state.followsFocus = false;
        handlers?.press?.(input);
      };
      const wheel = (rows: number) => state.scrollBy(Math.sign(rows) * Math.min(Math.abs(rows), state.page));
      // A form may have opened since the press.
      const click = () => view.snapshot.isFocused && handlers?.click?.();
      canvas.regions.push({ rect, handlers: { wheel, ...handlers, press, click } });
    };
    return { canvas, view, snapshot, state, focus, listen, width: Math.max(0, width - 4) };
  }

  hints(floats: boolean): Hints {
    const { snapshot } = this.view;
    const control = controlOf(snapshot);
    if (snapshot.kind === "progress") return [["Esc", "Cancel"], ["F6", "Next"]];
    const own: Hints = control?.type === "boolean"
      ? [["Space", "Tick"]]
      : control?.type === "choice"
      ? [["Arrows", "Change"]]
      : snapshot.control === undefined
      ? [["Arrows", "Scroll"]]
      : [];
    if (snapshot.kind === "form") {
      const accepts = control && control.type !== "list" && !control.multiline;
      return [["Esc", "Cancel"], ...accepts ? [["Enter", "Accept"] as const] : [], ["Tab", "Next"], ...own];
    }
    const escape = control?.type === "list" && control.query ? "Clear" : "Back";
    return [
      ["Esc", escape],
      ["Ctrl+C", "Close"],
      ["F6", "Next"],
      ...floats ? [["Shift+Arrows", "Move"] as const] : own,
    ];
  }

  input(input: KeyPress | Paste, floats: boolean): void {
    const { view, state } = this;
    const control = controlOf(view.snapshot);
    if (input.type === "key" && (this.#workFrame(input, floats) || this.#scrollText(input))) return;
    const followed = state.followsFocus;
    state.followsFocus = true;
    if (input.type === "key") {
      if (this.#ui.menus.key(input)) return;
      const rows = LINES[input.key] ?? PAGES[input.key] * state.page;
      if (asksForContextMenu(input)) return this.#openContextMenu(control);
      if (rows && !input.ctrl && control?.type === "text" && control.multiline) return state.moveCaret?.(rows);
      if (rows) return state.scrollBy(rows);
    }
    const text = control?.type === "list" ? control.query : control?.choices ? undefined : control?.input;
    if (!control || typeof text !== "string") state.followsFocus = followed;
    else {
      const edited = state.editorOf(control.key).edit(text, input, control.type === "list" ? {} : control);
      if (edited !== text) view.edit(control.key, edited);
    }
  }

  /** Ctrl+C always closes, also where it is the application's Copy, and Shift with an arrow moves what floats. */
  #workFrame(input: KeyPress, floats: boolean): boolean {
    const { frame } = this.state;
    const step = floats && input.shift && moveFor(input);
    if (isCtrl(input, "c")) this.view.close();
    else if (step && frame) this.view.move({ x: frame.x + step.x, y: frame.y + step.y });
    else return false;
    return true;
  }

  /** With no control to go to, the arrows scroll. */
  #scrollText({ key, ctrl, alt, meta }: KeyPress): boolean {
    const rows = LINES[key] ?? ENDS[key] ?? (key === " " ? 1 : PAGES[key]) * this.state.page;
    if (!rows || ctrl || alt || meta || this.view.snapshot.control !== undefined) return false;
    this.state.scrollBy(rows);
    return true;
  }

  #openContextMenu(control: ShownList | ShownField | undefined): void {
    const at: Rect | undefined = this.state.selectedRow ?? this.state.frame;
    if (control?.type === "list") this.view.popup(control.key, { at, select: "first" });
  }
}

/** The list or the field that has the focus. */
function controlOf({ blocks, control }: ViewSnapshot): ShownList | ShownField | undefined {
  return blocks
    .flatMap<ShownList | ShownField>((block) =>
      block.type === "list" ? block : block.type === "fields" ? block.fields : []
    )
    .find(({ key }) => key === control);
}
