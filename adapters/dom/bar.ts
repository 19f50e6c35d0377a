import type { Item, View } from "../../mod.ts";
import { splitMnemonic } from "../../runtime/adapter.ts";
import { create, setAttributes, setChildren } from "./elements.ts";
import { isSimulated } from "./environment.ts";
import { Surface } from "./surface.ts";

/** A menu bar or a toolbar. */
export class Bar extends Surface {
  #measured: readonly Item[] | undefined;
  #width = -1;

  /** Tells the runtime how many items fit, if they or the room have changed. Read the views again afterwards. */
  measure(isResized: boolean): void {
    const { element, needs: { context: { ui } } } = this;
    if (isSimulated() || !ui.node(this.view.path)) return;
    const all = ui.items(this.view.path);
    if (all === this.#measured && (!isResized || (element.clientWidth === this.#width && all === this.view.items))) {
      return;
    }
    this.#drawAll(this.#measured = all);
    const { clientWidth, offsetHeight } = element;
    const { direction, paddingInlineEnd } = getComputedStyle(element);
    const ends = [...this.list.rows.values()].map(({ offsetLeft, offsetWidth }) =>
      direction === "rtl" ? clientWidth - offsetLeft : offsetLeft + offsetWidth
    );
    // Offsets are rounded, so a pixel over is no overflow.
    const room = clientWidth - parseFloat(paddingInlineEnd) + 1;
    const overflows = clientWidth > 0 && ends.at(-1)! > room;
    // The "more" button is square.
    ui.menus.fit(this.view, overflows ? ends.findIndex((end) => end > room - offsetHeight) : Infinity);
    this.#width = clientWidth;
  }

  draw(view: View, isStale: boolean): boolean {
    const before = this.view;
    this.view = view;
    this.#drawAll(view.items);
    return isStale || before.items !== view.items;
  }

  #drawAll(items: readonly Item[]): void {
    this.drawItems(items, this.view.kind === "toolbar" ? (rows) => this.#withRadioGroups(items, rows) : undefined);
  }

  /** Wraps each run of choices from one set in a radio group. */
  #withRadioGroups(items: readonly Item[], rows: HTMLElement[]): HTMLElement[] {
    const setOf = (item?: Item) => item?.kind === "radio" ? item.action!.radioSet ?? item.action : undefined;
    const children: HTMLElement[] = [];
    for (let start = 0, end = 1; start < items.length; start = end++) {
      const set = setOf(items[start]);
      while (set && setOf(items[end]) === set) end++;
      let child = rows[start];
      if (set) {
        const { parentElement } = child;
        const isWrapped = parentElement?.getAttribute("role") === "radiogroup" && !children.includes(parentElement);
        child = isWrapped ? parentElement : create("div", "group", { role: "radiogroup" });
        setAttributes(child, { "aria-label": splitMnemonic(this.needs.context.translate(set.label)).text });
        setChildren(child, rows.slice(start, end));
      }
      children.push(child);
    }
    return children;
  }
}
