import { placeMenu } from "../../runtime/shell/placement.ts";
import { create, float, moveTo, viewport } from "./elements.ts";
import type { Screen } from "./screen.ts";

/** The tip of the tool or cell that is hovered or focused. The style sheet delays it. */
export class Tooltip {
  #element = create("div", "tooltip", { role: "tooltip", popover: "manual" });
  #row: HTMLElement | undefined;
  #screen: Screen;

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  /** With no row, or one that has no tip, it hides. */
  show(row?: HTMLElement): void {
    const element = this.#element;
    const text = row?.isConnected && row.ariaExpanded !== "true" && row.dataset.tip;
    this.#row = text ? row : undefined;
    if (!text) return element.remove();
    element.textContent = text;
    float(element, this.#screen.clients.hostFor(row));
    const { rect } = placeMenu({
      rect: row.getBoundingClientRect(),
      size: element.getBoundingClientRect(),
      bounds: viewport(),
      rectAnchor: "south",
      menuAnchor: "north",
      offset: { x: 0, y: 6 },
    });
    moveTo(element, rect);
  }

  /** Follows its row after a redraw. */
  update(): void {
    const row = this.#row;
    if (row && (!row.isConnected || row.ariaExpanded === "true" || row.dataset.tip !== this.#element.textContent)) {
      this.show(row);
    }
  }
}
