import type { Item, View } from "../../mod.ts";
import { type Attributes, create, setAttributes, setChildren } from "./elements.ts";
import { isSimulated } from "./environment.ts";
import { withRadioGroups } from "./markup.ts";
import { Surface } from "./surface.ts";

/** A menu bar or a toolbar. */
export class Bar extends Surface {
  #measured: readonly Item[] | undefined;
  #width = -1;

  /** Tells the runtime how many items fit, if they or the room have changed. Read the views again afterwards. */
  measure(isResized: boolean): void {
    const { element, needs: { ui } } = this;
    if (isSimulated() || !ui.node(this.view.path)) return;
    const all = ui.items(this.view.path);
    if (this.isResized) this.#measured = undefined;
    this.isResized = false;
    if (all === this.#measured && (!isResized || (element.clientWidth === this.#width && all === this.view.items))) {
      return;
    }
    this.spare = new Set(all.map(({ path }) => path));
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
    const taken = new Set<Element>();
    // A group is kept, so that the choice in it keeps the focus.
    const wrap = (attributes: Attributes, rows: HTMLElement[]) => {
      const { parentElement } = rows[0];
      const isWrapped = parentElement?.matches(".tearoff-group") && !taken.has(parentElement);
      const group = isWrapped ? parentElement! : create("div", "group");
      taken.add(group);
      setAttributes(group, attributes);
      setChildren(group, rows);
      return group;
    };
    const arrange = (rows: HTMLElement[]) => withRadioGroups(this.needs.clients.translate, items, rows, wrap);
    this.drawItems(items, this.view.kind === "toolbar" ? arrange : undefined);
  }
}
