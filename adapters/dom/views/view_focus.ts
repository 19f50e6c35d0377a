import type { UiManager } from "../../../mod.ts";
import { type OpenView, type Views, viewsOf } from "../../../runtime/views/mod.ts";
import { activeElement } from "../elements.ts";
import { isShown, listenOn, page } from "../environment.ts";
import { Focus } from "../focus.ts";
import { isBusy } from "../keys.ts";
import type { InputState } from "../surface.ts";
import type { Frame } from "./frame.ts";

/** Keeps the page's focus and the runtime's in step. A view keeps the runtime's while a menu or a question is in use. */
export class ViewFocus {
  isDrawing = false;
  #ui: UiManager;
  #views: Views;
  #frames: ReadonlyMap<OpenView, Frame>;
  #input: InputState;
  /** From the application. Each form borrows for itself, since it may open from a view. */
  #borrowed = new Focus();
  /** The element that stood for the runtime's focus when the two were last in step. */
  #agreed: HTMLElement | undefined;
  #isPressing = false;
  #wasBusy = false;
  /** Which way F6 goes, until the drawing that follows it. */
  #cycling: 1 | -1 | undefined;

  constructor(ui: UiManager, frames: ReadonlyMap<OpenView, Frame>, input: InputState, signal: AbortSignal) {
    this.#ui = ui;
    this.#views = viewsOf(ui);
    this.#frames = frames;
    this.#input = input;
    const on = listenOn(page(), signal, { capture: true });
    for (const type of ["mouseup", "keydown"] as const) on(type, () => this.#isPressing = false);
  }

  /** Call it before the frame is in the page. */
  watch(frame: Frame): void {
    const on = listenOn(frame.element, frame.signal);
    on("focusin", (event) => this.isDrawing || this.#entered(frame, event));
    if (frame.place === "form") {
      const focus = new Focus();
      focus.borrow();
      return frame.signal.addEventListener("abort", () => focus.giveBack());
    }
    on("focusout", (event) => this.isDrawing || this.#left(event));
    // By the time that the focus comes, the press has moved the selection.
    on("mousedown", () => {
      this.#isPressing = true;
      this.#borrowed.note(activeElement());
    });
  }

  /** The frame that gets the key. */
  frameFor({ key, shiftKey }: KeyboardEvent): Frame | undefined {
    this.#cycling = key !== "F6" ? undefined : shiftKey ? -1 : 1;
    const frame = this.#frames.get(this.#views.focused!);
    if (!frame || isBusy(this.#ui)) return;
    if (frame.place === "form" || frame.element.contains(activeElement())) return frame;
    // The page has taken the frame away, or the focus has gone by way of another window.
    this.#letGo();
  }

  /** Runs `draw`, which may remove what has the focus, and then puts the focus where the runtime has it. */
  keepThrough(draw: () => void): void {
    this.isDrawing = true;
    try {
      draw();
      this.#wasBusy = isBusy(this.#ui);
      if (this.#cycling) this.#passOverHidden(this.#cycling);
      if (!this.#wasBusy) this.#follow();
    } finally {
      this.#cycling = undefined;
      this.isDrawing = false;
    }
  }

  /** The runtime does not know which slots the page hides. */
  #passOverHidden(step: 1 | -1): void {
    const views = step > 0 ? [...this.#views.shown] : this.#views.shown.toReversed();
    const at = views.indexOf(this.#views.focused!);
    if (at < 0) return;
    const next = views.slice(at).find((view) => this.#frames.has(view) && isShown(this.#frames.get(view)!.element));
    if (next) next.focus();
    else this.#views.blur();
  }

  #follow(): void {
    const frame = this.#frames.get(this.#views.focused!);
    const active = activeElement();
    const target = frame?.focusable;
    const hasMoved = target !== this.#agreed;
    this.#agreed = target;
    if (!frame) {
      if (this.#frameAround(active)) active.blur();
      return this.#borrowed.giveBack();
    }
    const isForm = frame.place === "form";
    if (!hasMoved && frame.element.contains(active) && !(isForm && active === frame.element)) return;
    if (hasMoved || isForm || active === document.body) this.#move(frame, target!, hasMoved);
    if (!isForm && !frame.element.contains(activeElement())) this.#letGo();
  }

  #move(frame: Frame, target: HTMLElement, hasMoved: boolean): void {
    const { view, place } = frame;
    if (place !== "form") this.#borrowed.borrow();
    this.#ui.menus.rtl = frame.isRtl;
    target.focus({ preventScroll: place !== "form" && (!hasMoved || this.#input.isPointing) });
    if (place === "form" && hasMoved && target.matches("input:not([type=checkbox])")) {
      (target as HTMLInputElement).select();
    }
    // The runtime falls back on the first control. Naming it keeps the focus there when a `show` puts another first.
    if (hasMoved) view.focus(target.dataset.control);
  }

  /** Tab, a click, a screen reader or the page has moved the focus into a frame. */
  #entered(frame: Frame, { target, relatedTarget }: FocusEvent): void {
    const element = target as HTMLElement;
    // A menu that closes gives the focus back to where it was, but the runtime may have moved on.
    if (this.#wasBusy && this.#views.focused) return;
    if (frame.place !== "form") {
      if (this.#isPressing) this.#borrowed.isBorrowed = true;
      else this.#borrowed.borrow(relatedTarget as HTMLElement | null);
    }
    this.#ui.menus.rtl = frame.isRtl;
    frame.view.focus(element.dataset.control);
    this.#agreed = frame.focusable;
  }

  #left({ target, relatedTarget }: FocusEvent): void {
    // The active element stays when it is the window that loses the focus.
    const stays = activeElement() === target || this.#frameAround(relatedTarget as Element | null);
    if (!stays && !isBusy(this.#ui)) this.#letGo();
  }

  /** The focus has gone elsewhere, so there is none to give back. */
  #letGo(): void {
    this.#borrowed.isBorrowed = false;
    this.#agreed = undefined;
    this.#views.blur();
  }

  #frameAround(element: Element | null): Frame | undefined {
    return [...this.#frames.values()].find((frame) => frame.element.contains(element));
  }
}
