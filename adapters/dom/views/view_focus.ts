import type { UiManager } from "../../../mod.ts";
import { type OpenView, type Views, viewsOf } from "../../../runtime/views/mod.ts";
import type { InputState } from "../context.ts";
import { activeElement } from "../elements.ts";
import { listenOn, page } from "../environment.ts";
import { Focus } from "../focus.ts";
import { isBusy } from "../keys.ts";
import type { Frame } from "./frame.ts";

/** Keeps the page's focus and the runtime's in step. A view keeps the runtime's while a menu or a question is in use. */
export class ViewFocus {
  #ui: UiManager;
  #views: Views;
  #frames: ReadonlyMap<OpenView, Frame>;
  #input: InputState;
  /** From the application. Each form borrows for itself, since it may open from a view. */
  #borrowed = new Focus();
  /** The element that stood for the runtime's focus when the two were last in step. */
  #agreed: HTMLElement | undefined;
  #isDrawing = false;
  #isPressing = false;
  #wasBusy = false;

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
    on("focusin", (event) => this.#isDrawing || this.#entered(frame, event));
    if (frame.place === "form") {
      const focus = new Focus();
      focus.borrow();
      return frame.signal.addEventListener("abort", () => focus.giveBack());
    }
    on("focusout", (event) => this.#isDrawing || this.#left(event));
    // By the time that the focus comes, the press has moved the selection.
    on("mousedown", () => {
      this.#isPressing = true;
      this.#borrowed.note(activeElement());
    });
  }

  /** The frame that gets the next key. */
  frameForKeys(): Frame | undefined {
    const frame = this.#frames.get(this.#views.focused!);
    if (!frame || isBusy({ ui: this.#ui })) return;
    if (frame.place === "form" || frame.element.contains(activeElement())) return frame;
    // The page has taken the frame away, or the focus has gone by way of another window.
    this.#letGo();
  }

  /** Runs `draw`, which may remove what has the focus, and then puts the focus where the runtime has it. */
  keepThrough(draw: () => void): void {
    this.#isDrawing = true;
    try {
      draw();
      this.#wasBusy = isBusy({ ui: this.#ui });
      if (!this.#wasBusy) this.#follow();
    } finally {
      this.#isDrawing = false;
    }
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

  #move({ view, place, element }: Frame, target: HTMLElement, hasMoved: boolean): void {
    if (place !== "form") this.#borrowed.borrow();
    this.#ui.menus.rtl = isRtl(element);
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
    this.#ui.menus.rtl = isRtl(frame.element);
    frame.view.focus(element.dataset.control);
    this.#agreed = frame.focusable;
  }

  #left({ target, relatedTarget }: FocusEvent): void {
    // The active element stays when it is the window that loses the focus.
    const stays = activeElement() === target || this.#frameAround(relatedTarget as Element | null);
    if (!stays && !isBusy({ ui: this.#ui })) this.#letGo();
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

function isRtl(element: Element): boolean {
  return page().getComputedStyle(element).direction === "rtl";
}
