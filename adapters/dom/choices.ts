// The rows of the palette, of a question, and of a view's list.

import { create, setAttributes } from "./elements.ts";
import type { List } from "./list.ts";

/** A row's text, with the characters at `matches` in bold. */
export function labelWithMatches(text: string, matches: readonly number[]): HTMLElement {
  if (!matches.length) return create("span", "label", {}, text);
  const label = create("span", "label");
  for (const { 0: character, index } of text.matchAll(/.\p{M}*/gsu)) {
    label.append(matches.includes(index) ? create("b", "match", {}, character) : character);
  }
  return label;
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
