import type { View } from "../../mod.ts";
import { create, float, setAttributes } from "./elements.ts";
import { isShown } from "./environment.ts";
import { stockIcon } from "./icons.ts";
import { moveByHandle, placeWithinReach } from "./moving.ts";
import { Surface, type SurfaceNeeds } from "./surface.ts";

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
    moveByHandle(frame, title, (position) => shell().tearOff(position));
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

  #place(view: View, isChanged: boolean): void {
    const { element, list } = this;
    placeWithinReach(element, view.position!);
    const { clientHeight, scrollHeight, offsetWidth } = list.element;
    const scrolls = scrollHeight > clientHeight;
    if (scrolls && isChanged) list.element.style.width = `${offsetWidth + 1}px`;
    this.needs.context.ui.menus.fit(view, scrolls ? clientHeight / list.rowHeight - 1 : Infinity);
  }
}
