import type { Size } from "../../runtime/shell/placement.ts";
import type { View } from "../../runtime/shell/view.ts";
import { float, moveTo, setAttributes, viewport } from "./elements.ts";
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
    if (isNew) {
      setAttributes(element, { popover: "manual", dir: screen.ui.menus.rtl ? "rtl" : "ltr" });
      float(element, screen.hostFor(opener?.element ?? screen.anchor));
    }
    this.drawItems();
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
    const item = opener?.selectedRow?.getBoundingClientRect();
    // The style sheet hands over the theme's offsets as scroll margins, which resolves them to pixels.
    const { scrollMarginLeft, scrollMarginTop } = getComputedStyle(element);
    const submenuOffset = { x: parseFloat(scrollMarginLeft), y: parseFloat(scrollMarginTop) };
    const place = () => menus.place(view, { size, bounds: viewport(), item, submenuOffset }).rect;
    let rect = place();
    const scrolls = rect.height < size.height;
    element.style.maxHeight = scrolls ? `${rect.height}px` : "";
    if (scrolls && isFresh) {
      // It has gained a scroll bar.
      size = this.#size = this.#measure();
      rect = place();
    }
    // A set width stays as other rows scroll into view.
    element.style.width = scrolls || rect.width < size.width ? `${rect.width}px` : "";
    moveTo(element, rect);
    menus.fit(view, scrolls ? rect.height / this.list.rowHeight - 1 : Infinity);
  }

  #measure(): Size {
    const { element } = this;
    element.style.width = "";
    const height = element.scrollHeight + element.offsetHeight - element.clientHeight;
    return { width: Math.ceil(element.getBoundingClientRect().width), height };
  }
}
