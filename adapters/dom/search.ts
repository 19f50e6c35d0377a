import type { View } from "../../mod.ts";
import type { Clients } from "./clients.ts";
import { create, newId, setAttributes } from "./elements.ts";

/** The input of a menu that can be searched. It keeps the focus, and names the selected row. */
export class SearchBox {
  readonly element: HTMLInputElement;
  #isTyping = false;
  #query = "";

  constructor(clients: Clients, viewNow: () => View) {
    const name = clients.translate("Search");
    const element = this.element = create("input", "search", {
      "role": "searchbox",
      "aria-label": name,
      "aria-autocomplete": "list",
      "placeholder": name,
      "autocomplete": "off",
      "autocapitalize": "off",
      "spellcheck": false,
      "size": 1,
    });
    element.oninput = () => {
      this.#isTyping = true;
      clients.ui.menus.search(viewNow(), element.value);
      this.#isTyping = false;
    };
  }

  /** Writing the value would move the caret and end a composition, so it follows only changes from elsewhere. */
  draw(query: string): void {
    if (query !== this.#query && !this.#isTyping) this.element.value = query;
    this.#query = query;
  }

  /** `lists` are the box's own, and that of a submenu which has the keys. */
  point(lists: readonly Element[], row?: Element): void {
    if (row) row.id ||= newId();
    const ids = new Set(lists.map(({ id }) => id));
    setAttributes(this.element, { "aria-controls": [...ids].join(" "), "aria-activedescendant": row?.id });
  }
}
