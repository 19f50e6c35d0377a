import { clamp } from "../../runtime/clamp.ts";
import type { View } from "../../runtime/shell/view.ts";
import { create, float, moveTo, setAttributes, viewport } from "./elements.ts";
import { stockIcon } from "./icons.ts";
import type { Screen } from "./screen.ts";
import { Surface } from "./surface.ts";

const STEPS: Readonly<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const STEP_PIXELS = 16;

/** A torn-off menu: a title to move it by, a button to reattach it, and its items. */
export class Panel extends Surface {
  #title = create("div", "title", { role: "button", tabindex: 0 });
  #close = create("button", "close", { type: "button" }, create("span", "icon", {}, stockIcon("close")!));

  constructor(screen: Screen, view: View) {
    super(screen, view);
    const title = this.#title;
    const shell = () => screen.ui.shell(view.path);
    const attributes = { "role": "dialog", "popover": "manual", "data-view": view.id };
    const frame = this.element = create("div", "panel", attributes, title, this.#close, this.list.element);
    this.#close.onclick = () => {
      screen.focus.borrow();
      shell().reattach();
    };
    title.onpointerdown = (down) => {
      if (down.button) return;
      const { x, y } = frame.getBoundingClientRect();
      title.setPointerCapture(down.pointerId);
      title.onpointermove = (move) => shell().tearOff({ x: x + move.x - down.x, y: y + move.y - down.y });
    };
    title.onlostpointercapture = () => title.onpointermove = null;
    title.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
      const { x, y } = frame.getBoundingClientRect();
      const pixels = event.shiftKey ? 1 : STEP_PIXELS;
      event.preventDefault();
      shell().tearOff({ x: x + step[0] * pixels, y: y + step[1] * pixels });
    };
    frame.addEventListener("focusin", ({ relatedTarget }) => screen.focus.note(relatedTarget as HTMLElement | null));
  }

  draw(view: View, isStale: boolean): boolean {
    const { element, screen, list, view: before } = this;
    // It is also new if the dialog or the mount that held it has gone.
    const isNew = !element.checkVisibility();
    this.view = view;
    if (isNew) float(element, screen.clients.hostFor());
    if (this.#title.textContent !== view.title) this.#title.textContent = view.title;
    setAttributes(element, { "aria-label": view.title });
    setAttributes(this.#title, { "aria-description": screen.translate("Move with the arrow keys") });
    const reattach = { "aria-label": screen.translate("Reattach") };
    setAttributes(this.#close, reattach);
    this.drawItems();
    const tearoff = view.items[0]?.kind === "tearoff" && list.rows.get(0);
    if (tearoff) setAttributes(tearoff, reattach);
    const isChanged = isNew || before.items !== view.items;
    if (isChanged) list.element.style.width = "";
    isStale ||= isChanged || before.position !== view.position;
    if (isStale) this.#place(view, isChanged);
    this.follow(before);
    return isStale;
  }

  /** Keeps it within reach, wherever it was dragged to or saved at. */
  #place(view: View, isChanged: boolean): void {
    const { element, list } = this;
    const { left, top, right, bottom } = viewport();
    const { x, y } = view.position!;
    moveTo(element, {
      x: clamp(x, left, right - element.offsetWidth),
      y: clamp(y, top, bottom - element.offsetHeight),
    });
    const { clientHeight, scrollHeight, offsetWidth } = list.element;
    const scrolls = scrollHeight > clientHeight;
    if (scrolls && isChanged) list.element.style.width = `${offsetWidth + 1}px`;
    this.screen.ui.menus.fit(view, scrolls ? clientHeight / list.rowHeight - 1 : Infinity);
  }
}
