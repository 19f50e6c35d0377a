import type { View } from "../../mod.ts";
import { create, float, setAttributes, setText } from "./elements.ts";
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
    const shell = () => needs.ui.shell(view.path);
    const search = this.search ? [this.search.element] : [];
    const frame = this.frame("panel", title, this.#close, ...search, this.list.element);
    this.#close.onclick = () => {
      needs.focus.borrow();
      shell().reattach();
    };
    moveByHandle(frame, title, (position) => shell().tearOff(position));
    frame.addEventListener("focusin", ({ relatedTarget }) => needs.focus.note(relatedTarget as HTMLElement | null));
  }

  draw(view: View, isStale: boolean): boolean {
    const { element, needs: { clients }, list, view: before } = this;
    // It is also new if the dialog or the mount that held it has gone.
    const isNew = !isShown(element);
    this.view = view;
    // It keeps its width while it is searched.
    if (view.query && !before.query) list.element.style.width = `${list.element.offsetWidth}px`;
    if (isNew) float(element, clients.hostFor());
    setText(this.#title, view.title);
    setAttributes(this.#title, { "aria-description": clients.translate("Move with the arrow keys") });
    const reattach = { "aria-label": clients.translate("Reattach") };
    setAttributes(this.#close, reattach);
    this.drawItems();
    const tearoff = view.items[0]?.kind === "tearoff" && list.rows.get(0);
    if (tearoff) setAttributes(tearoff, reattach);
    const isChanged = isNew || before.items !== view.items || this.isResized;
    this.isResized = false;
    if (isChanged) this.announce();
    if (isChanged && !view.query) list.element.style.width = "";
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
    if (scrolls && isChanged && !view.query) list.element.style.width = `${offsetWidth + 1}px`;
    const rowHeight = Math.max(list.rowHeight, Math.floor(scrollHeight / view.items.length));
    this.needs.ui.menus.fit(view, scrolls ? clientHeight / rowHeight - 1 : Infinity);
  }
}
