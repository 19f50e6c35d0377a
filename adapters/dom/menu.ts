import type { Size } from "../../runtime/shell/placement.ts";
import type { View } from "../../runtime/shell/view.ts";
import { float, moveTo, setAttributes, viewport } from "./elements.ts";
import { USUAL_ROW_HEIGHT } from "./list.ts";
import { Surface } from "./surface.ts";

/** A popped-up menu. */
export class Menu extends Surface {
  #size: Size | undefined;

  draw(view: View, isStale: boolean): boolean {
    const { element, screen, view: before } = this;
    const opener = view.opener ? screen.surfaces.get(view.opener) : undefined;
    const isNew = !element.isConnected;
    const isChanged = isNew || before.items !== view.items || before.reserveToggleSize !== view.reserveToggleSize;
    this.view = view;
    // The rows go in first, so that the browser styles and lays out the menu once.
    this.drawItems();
    if (isNew) {
      setAttributes(element, { popover: "manual", dir: screen.ui.menus.rtl ? "rtl" : "ltr" });
      float(element, screen.clients.hostFor(opener?.element ?? screen.anchor));
    }
    if (isChanged) this.#size = undefined;
    isStale ||= isChanged || before.placing !== view.placing;
    if (isStale) this.#place(opener);
    this.follow(isNew ? undefined : before);
    return isStale;
  }

  #place(opener?: Surface): void {
    const { element, view, screen: { ui: { menus } } } = this;
    const isFresh = !this.#size;
    let size = this.#size ??= this.#measure();
    // Everything is read before anything is written, so that one layout serves.
    const wasScrolling = element.offsetHeight < size.height;
    const { rowHeight } = this.list;
    const item = opener?.selectedRow?.getBoundingClientRect();
    // The style sheet hands over the theme's offsets as scroll margins, which resolves them to pixels.
    const { scrollMarginLeft, scrollMarginTop } = getComputedStyle(element);
    const submenuOffset = { x: parseFloat(scrollMarginLeft), y: parseFloat(scrollMarginTop) };
    const place = () => menus.place(view, { size, bounds: viewport(), item, submenuOffset }).rect;
    let rect = place();
    const scrolls = rect.height < size.height;
    element.style.maxHeight = scrolls ? `${rect.height}px` : "";
    if (scrolls && isFresh && !wasScrolling) {
      // It has gained a scroll bar.
      size = this.#size = this.#measure();
      rect = place();
    }
    // From the first scroll on, a set width stays as other rows come into view.
    element.style.width = (scrolls && !isFresh) || rect.width < size.width ? `${rect.width}px` : "";
    // The first rows were counted before the theme's row height could be read.
    if (scrolls && isFresh && rowHeight < USUAL_ROW_HEIGHT) this.drawItems();
    moveTo(element, rect);
    menus.fit(view, scrolls ? rect.height / rowHeight - 1 : Infinity);
  }

  #measure(): Size {
    const { element } = this;
    element.style.width = "";
    const height = element.scrollHeight + element.offsetHeight - element.clientHeight;
    return { width: Math.ceil(element.getBoundingClientRect().width), height };
  }
}
