import type { Size, View } from "../../mod.ts";
import { float, setAttributes } from "./elements.ts";
import { page } from "./environment.ts";
import { boxOf, moveTo, viewport, zoomOf } from "./geometry.ts";
import { openOverFullscreen } from "./layers.ts";
import { USUAL_ROW_HEIGHT } from "./list.ts";
import { Surface } from "./surface.ts";

/** What adding and subtracting fractions of a pixel may lose. */
const ROUNDING = 0.01;

/** A popped-up menu. */
export class Menu extends Surface {
  /** In the window's pixels. */
  #size: Size | undefined;
  #overFullscreen: HTMLElement | undefined;

  draw(view: View, isStale: boolean): boolean {
    const { element, needs: { context, surfaces, origin }, view: before } = this;
    const opener = surfaces.get(view.opener);
    const isNew = !element.isConnected;
    const isChanged = isNew || before.items !== view.items || before.reserveToggleSize !== view.reserveToggleSize;
    this.view = view;
    // The rows go in first, so that the browser styles and lays out the menu once.
    this.drawItems();
    if (isNew) {
      setAttributes(element, { dir: context.ui.menus.rtl ? "rtl" : "ltr" });
      const host = context.hostFor(opener?.element ?? origin);
      if (view.takeFocus) this.#overFullscreen = openOverFullscreen(host);
      float(element, this.#overFullscreen ?? host);
    }
    if (isChanged) this.#size = undefined;
    isStale ||= isChanged || before.placing !== view.placing;
    if (isStale) this.#place(opener);
    this.follow(isNew ? undefined : before);
    return isStale;
  }

  override remove(): void {
    super.remove();
    this.#overFullscreen?.remove();
  }

  #place(opener?: Surface): void {
    const { element, view, needs: { context: { ui: { menus } } } } = this;
    const isFresh = !this.#size;
    const zoom = zoomOf(element);
    let size = this.#size ??= this.#measure(zoom);
    // Everything is read before anything is written, so that one layout serves.
    const wasScrolling = element.offsetHeight * zoom < size.height;
    const rowHeight = this.list.rowHeight * zoom;
    const row = opener?.list.rows.get(opener.view.selected);
    const item = row && boxOf(row);
    // The style sheet hands over the theme's offsets as scroll margins, which resolves them to pixels.
    const { scrollMarginLeft, scrollMarginTop } = page().getComputedStyle(element);
    const submenuOffset = { x: parseFloat(scrollMarginLeft) * zoom || 0, y: parseFloat(scrollMarginTop) * zoom || 0 };
    const place = () => menus.place(view, { size, bounds: viewport(), item, submenuOffset }).rect;
    let rect = place();
    const scrolls = rect.height < size.height - ROUNDING;
    element.style.maxHeight = scrolls ? `${rect.height / zoom}px` : "";
    if (scrolls && isFresh && !wasScrolling) {
      // It has gained a scroll bar.
      size = this.#size = this.#measure(zoom);
      rect = place();
    }
    // From the first scroll on, a set width stays as other rows come into view.
    element.style.width = (scrolls && !isFresh) || rect.width < size.width - ROUNDING ? `${rect.width / zoom}px` : "";
    // The first rows were counted before the theme's row height could be read.
    if (scrolls && isFresh && rowHeight < USUAL_ROW_HEIGHT) this.drawItems();
    moveTo(element, rect, zoom);
    menus.fit(view, scrolls ? rect.height / rowHeight - 1 : Infinity);
  }

  #measure(zoom: number): Size {
    const { element } = this;
    element.style.width = "";
    const height = element.scrollHeight + element.offsetHeight - element.clientHeight;
    return { width: Math.ceil(boxOf(element).width), height: height * zoom };
  }
}
