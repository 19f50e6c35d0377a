import { placeMenu } from "../../mod.ts";
import { classNameOf } from "./classes.ts";
import type { Clients } from "./clients.ts";
import { create, float } from "./elements.ts";
import { onNextFrame } from "./environment.ts";
import { boxOf, moveTo, viewport, zoomOf } from "./geometry.ts";

/** The tip of the row that is hovered or focused, or its whole text if that is cut. The style sheet delays it. */
export class Tooltip {
  #element = create("div", "tooltip", { role: "tooltip" });
  #row: HTMLElement | undefined;
  /** What the row said when its tip was drawn. */
  #words: string | undefined;
  #clients: Clients;

  constructor(clients: Clients) {
    this.#clients = clients;
  }

  /** With no row, or one that has nothing to add, it hides. */
  show(row?: HTMLElement): void {
    this.#element.remove();
    this.#words = wordsOf(row);
    this.#row = this.#words ? row : undefined;
    if (!row || !this.#words) return;
    if (row.dataset.tip) return this.#draw(row, row.dataset.tip);
    // Measuring now would lay out a menu that is just opening a second time.
    onNextFrame(() => row === this.#row && this.#draw(row, cutTextOf(row)));
  }

  /** Follows its row after a redraw. */
  update(): void {
    if (this.#row && wordsOf(this.#row) !== this.#words) this.show(this.#row);
  }

  #draw(row: HTMLElement, text: string): void {
    const element = this.#element;
    if (!text) return;
    element.textContent = text;
    element.className = classNameOf("tooltip", this.#clients.classes);
    float(element, this.#clients.hostFor(row));
    const { rect } = placeMenu({
      rect: boxOf(row),
      size: boxOf(element),
      bounds: viewport(),
      rectAnchor: "south",
      menuAnchor: "north",
      offset: { x: 0, y: 6 },
    });
    moveTo(element, rect, zoomOf(element));
  }
}

function wordsOf(row: HTMLElement | undefined): string | undefined {
  if (!row?.isConnected || row.getAttribute("aria-expanded") === "true") return;
  return row.dataset.tip ?? (row.matches("[role=menu]") ? undefined : row.textContent);
}

function cutTextOf(row: HTMLElement): string {
  const texts = row.matches(".tearoff-title")
    ? [row]
    : [...row.querySelectorAll(".tearoff-label,.tearoff-description,.tearoff-detail")];
  const isCut = texts.some(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth);
  return isCut ? texts.map(({ textContent }) => textContent).join(" — ") : "";
}
