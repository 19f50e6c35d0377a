// The rows of the palette, of a question, and of a view's list.

import { create, setAttributes } from "./elements.ts";
import type { List } from "./list.ts";
import { marked } from "./markup.ts";

/** A row's text, with the characters at `matches` in bold. */
export function labelWithMatches(text: string, matches: readonly number[]): HTMLElement {
  return create("span", "label", {}, ...marked(text, matches, (run) => create("b", "match", {}, run)));
}

/** Draws the entries that are in view, each one row high. `field` has the focus, and points at the selected one. */
export function drawChoices<Entry>(
  list: List<Entry>,
  entries: readonly Entry[],
  selected: number,
  field: HTMLElement,
): void {
  const { id } = list.element;
  const inRow = (row: number) => row < entries.length ? [row] : [];
  list.draw(entries, { spanOf: (index) => [index, index + 1], inRow, sizers: [0, entries.length - 1] }, selected);
  for (const [index, row] of list.rows) {
    setAttributes(row, {
      "id": `${id}-${index}`,
      "aria-selected": index === selected,
      "data-selected": index === selected ? "" : undefined,
    });
  }
  setAttributes(field, { "aria-activedescendant": selected < 0 ? undefined : `${id}-${selected}` });
}
