import type { View } from "../../mod.ts";
import { clamp } from "../../runtime/adapter.ts";
import { create, float, setAttributes } from "./elements.ts";
import { isShown } from "./environment.ts";
import { boxOf, moveTo, viewport, zoomOf } from "./geometry.ts";
import { stockIcon } from "./icons.ts";
import { Surface, type SurfaceNeeds } from "./surface.ts";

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

  constructor(needs: SurfaceNeeds, view: View) {
    super(needs, view);
    const title = this.#title;
    const shell = () => needs.context.ui.shell(view.path);
    const attributes = { "role": "dialog", "data-view": view.id };
    const frame = this.element = create("div", "panel", attributes, title, this.#close, this.list.element);
    this.#close.onclick = () => {
      needs.focus.borrow();
      shell().reattach();
    };
    title.onpointerdown = (down) => {
      if (down.button) return;
      const { x, y } = boxOf(frame);
      title.setPointerCapture?.(down.pointerId);
      title.onpointermove = ({ clientX, clientY }) =>
        shell().tearOff({ x: x + clientX - down.clientX, y: y + clientY - down.clientY });
    };
    title.onpointerup = title.onlostpointercapture = () => title.onpointermove = null;
    title.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
      const { x, y } = boxOf(frame);
      const pixels = event.shiftKey ? 1 : STEP_PIXELS;
      event.preventDefault();
      shell().tearOff({ x: x + step[0] * pixels, y: y + step[1] * pixels });
    };
    frame.addEventListener("focusin", ({ relatedTarget }) => needs.focus.note(relatedTarget as HTMLElement | null));
  }

  draw(view: View, isStale: boolean): boolean {
    const { element, needs: { context }, list, view: before } = this;
    // It is also new if the dialog or the mount that held it has gone.
    const isNew = !isShown(element);
    this.view = view;
    if (isNew) float(element, context.hostFor());
    if (this.#title.textContent !== view.title) this.#title.textContent = view.title;
    setAttributes(element, { "aria-label": view.title });
    setAttributes(this.#title, { "aria-description": context.translate("Move with the arrow keys") });
    const reattach = { "aria-label": context.translate("Reattach") };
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
    const bounds = viewport();
    const { width, height } = boxOf(element);
    const x = clamp(view.position!.x, bounds.x, bounds.x + bounds.width - width);
    const y = clamp(view.position!.y, bounds.y, bounds.y + bounds.height - height);
    moveTo(element, { x, y }, zoomOf(element));
    const { clientHeight, scrollHeight, offsetWidth } = list.element;
    const scrolls = scrollHeight > clientHeight;
    if (scrolls && isChanged) list.element.style.width = `${offsetWidth + 1}px`;
    this.needs.context.ui.menus.fit(view, scrolls ? clientHeight / list.rowHeight - 1 : Infinity);
  }
}
