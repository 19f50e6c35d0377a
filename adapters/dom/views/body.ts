import type { OpenView, ShownBlock, ShownField, ViewSnapshot } from "../../../runtime/views/mod.ts";
import type { Clients } from "../clients.ts";
import { create, setAttributes, setChildren } from "../elements.ts";
import { buttonsPart } from "./buttons.ts";
import { fieldPart, shapeOf } from "./field.ts";
import type { Part, PartNeeds } from "./part.ts";
import { picturePart } from "./picture.ts";
import { RowList } from "./row_list.ts";
import { factsPart, textPart } from "./texts.ts";

/** What a part draws. Each field is a part of its own, so that it stays when it goes to another block. */
type Piece = Exclude<ShownBlock, { type: "fields" }> | { readonly type: "field"; readonly field: ShownField };

/** A view's blocks. Their elements are kept by key from one `show` to the next. */
export class Body {
  readonly element: HTMLElement = create("div", "view-body");
  #needs: PartNeeds;
  #parts = new Map<string, Part<never>>();

  constructor(clients: Clients, view: OpenView) {
    this.#needs = { clients, view };
  }

  /** The element that takes the focus for a list, a field or a button. */
  control(key: string | undefined): HTMLElement | undefined {
    return [...this.element.querySelectorAll<HTMLElement>("[data-control]")].find((one) => one.dataset.control === key);
  }

  draw({ blocks, control }: ViewSnapshot, isStale: boolean): void {
    const pieces = piecesByKey(blocks);
    const before = this.#parts;
    this.#parts = new Map([...pieces].map(([key, piece]) => [key, before.get(key) ?? this.#partFor(piece)]));
    for (const [key, part] of before) if (!pieces.has(key)) part.release?.();
    const hasMoved = setChildren(this.element, [...this.#parts.values()].map(({ element }) => element));
    // With no control in it, it takes the focus itself, so that the keys can scroll it.
    setAttributes(this.element, { tabindex: control === undefined ? 0 : -1 });
    for (const [key, piece] of pieces) {
      this.#parts.get(key)!.draw((piece.type === "field" ? piece.field : piece) as never, isStale || hasMoved);
    }
  }

  release(): void {
    for (const part of this.#parts.values()) part.release?.();
  }

  #partFor(piece: Piece): Part<never> {
    switch (piece.type) {
      case "text":
        return textPart();
      case "facts":
        return factsPart();
      case "image":
        return picturePart();
      case "list":
        return new RowList(this.#needs, piece);
      case "field":
        return fieldPart(this.#needs, piece.field);
      case "buttons":
        return buttonsPart(this.#needs);
    }
  }
}

/** Pieces that have no key of their own, or the same one, are told apart by their order. */
function piecesByKey(blocks: readonly ShownBlock[]): Map<string, Piece> {
  const pieces = new Map<string, Piece>();
  const counts = new Map<string, number>();
  const add = (piece: Piece) => {
    const key = keyOf(piece);
    const count = counts.get(key) ?? 0;
    counts.set(key, count + 1);
    pieces.set(`${count} ${key}`, piece);
  };
  for (const block of blocks) {
    if (block.type === "fields") block.fields.forEach((field) => add({ type: "field", field }));
    else add(block);
  }
  return pieces;
}

function keyOf(piece: Piece): string {
  if (piece.type === "field") return `${shapeOf(piece.field)} ${piece.field.key}`;
  if (piece.type === "list") return piece.key;
  // An alert is spoken only if its element is new, and the Restart button has a row of its own.
  if (piece.type === "text" && piece.style === "error") return "error";
  return piece.type === "buttons" && piece.buttons[0].key === "Restart" ? "restart" : piece.type;
}
