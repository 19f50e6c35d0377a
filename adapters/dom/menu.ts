import type { Placement, Size, View } from "../../mod.ts";
import { float, setAttributes } from "./elements.ts";
import { page } from "./environment.ts";
import { boxOf, moveTo, viewport, zoomOf } from "./geometry.ts";
import { openOverFullscreen } from "./layers.ts";
import { Surface } from "./surface.ts";

/** What adding and subtracting fractions of a pixel may lose. */
const ROUNDING = 0.01;

/** A popped-up menu. */
export class Menu extends Surface {
  /** In the window's pixels. */
  #size: Size | undefined;
  #overFullscreen: HTMLElement | undefined;

  draw(view: View, isStale: boolean): boolean {
    const { element, needs: { clients, surfaces, origin }, view: before } = this;
    const opener = surfaces.get(view.opener);
    const isNew = !element.isConnected;
    const isChanged = isNew || this.isResized || before.items !== view.items ||
      before.reserveToggleSize !== view.reserveToggleSize;
    this.view = view;
    this.isResized = false;
    // The rows go in first, so that the browser styles and lays out the menu once.
    this.drawItems();
    if (isNew) {
      setAttributes(element, { dir: clients.ui.menus.rtl ? "rtl" : "ltr" });
      const host = clients.hostFor(opener?.element ?? origin);
      if (view.takeFocus) this.#overFullscreen = openOverFullscreen(host);
      float(element, this.#overFullscreen ?? host);
    }
    if (isChanged) this.announce();
    // While it is searched, it is placed as if it had its first size, so that the box stays where it is.
    if (isChanged && !view.query) this.#size = undefined;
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
    const { element, view, needs: { ui: { menus } } } = this;
    const isFresh = !this.#size;
    const zoom = zoomOf(element);
    let size = this.#size ??= this.#measure(zoom);
    // Everything is read before anything is written, so that one layout serves.
    const wasScrolling = element.offsetHeight * zoom < size.height;
    const rowHeight = Math.max(this.list.rowHeight * zoom, Math.floor(size.height / view.items.length));
    const row = opener?.list.rows.get(opener.view.selected);
    const item = row && boxOf(row);
    // The style sheet hands over the theme's offsets as scroll margins, which resolves them to pixels.
    const { scrollMarginLeft, scrollMarginTop } = page().getComputedStyle(element);
    const submenuOffset = { x: parseFloat(scrollMarginLeft) * zoom || 0, y: parseFloat(scrollMarginTop) * zoom || 0 };
    const place = () => menus.place(view, { size, bounds: viewport(), item, submenuOffset });
    const placement = place();
    if (view.query) return this.#placeResults(placement, zoom);
    let { rect } = placement;
    const scrolls = rect.height < size.height - ROUNDING;
    element.style.maxHeight = scrolls ? `${rect.height / zoom}px` : "";
    if (scrolls && isFresh && !wasScrolling) {
      // It has gained a scroll bar.
      size = this.#size = this.#measure(zoom);
      rect = place().rect;
    }
    // From the first scroll on, a set width stays as other rows come into view.
    element.style.width = (scrolls && !isFresh) || rect.width < size.width - ROUNDING ? `${rect.width / zoom}px` : "";
    // The first rows were counted before their heights could be read.
    if (scrolls && isFresh) this.drawItems();
    moveTo(element, rect, zoom);
    menus.fit(view, scrolls ? rect.height / rowHeight - 1 : Infinity);
  }

  /** Below its anchor it grows and shrinks downwards. Above, it keeps its height, so as to stay beside the anchor. */
  #placeResults({ rect, flippedY }: Placement, zoom: number): void {
    const { element: { style }, list } = this;
    const { y, height } = viewport();
    const room = flippedY ? rect.height : y + height - rect.y;
    style.width = `${rect.width / zoom}px`;
    style.height = flippedY ? `${room / zoom}px` : "";
    style.maxHeight = `${room / zoom}px`;
    moveTo(this.element, rect, zoom);
    this.needs.ui.menus.fit(this.view, list.element.clientHeight / list.rowHeight - 1);
  }

  #measure(zoom: number): Size {
    const { element, list: { element: list } } = this;
    element.style.width = element.style.height = "";
    const height = list.scrollHeight + element.offsetHeight - list.clientHeight;
    return { width: Math.ceil(boxOf(element).width), height: height * zoom };
  }
}
