import type { Notice } from "../../mod.ts";
import { addClasses } from "./classes.ts";
import type { Clients } from "./clients.ts";
import { badge } from "./dialog.ts";
import { create, float } from "./elements.ts";
import { isShown } from "./environment.ts";
import { List } from "./list.ts";

/** The notifications. The live region is there before they are, since only a change in it is spoken. */
export class Notices {
  readonly element: HTMLElement = create("div", "notices tearoff-stack", { role: "log" });
  #drawn: readonly Notice[] | undefined;
  #list = new List<Notice>(this.element, ({ id }) => id, (row, { text, plugin }) => {
    row.className = "tearoff-notice";
    row.append(...badge(plugin), create("bdi", "text", {}, text));
  });

  draw(clients: Clients): void {
    const { notices } = clients.ui.dialogs;
    const isInPlace = notices.length ? isShown(this.element) : this.element.isConnected;
    if (notices === this.#drawn && isInPlace) return;
    float(this.element, clients.hostFor());
    this.#list.draw(this.#drawn = notices);
    addClasses(this.element, clients.classes);
  }
}
