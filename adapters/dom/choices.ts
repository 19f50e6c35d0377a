// The rows of the palette, of a question, and of a view's list.

import { addClasses, type Classes } from "./classes.ts";
import { create, setAttributes, setChildren } from "./elements.ts";
import type { List } from "./list.ts";
import { marked } from "./markup.ts";

/** A row's text, with the characters at `matches` in bold. */
export function labelWithMatches(text: string, matches: readonly number[]): HTMLElement {
  return create("span", "label", {}, ...marked(text, matches, (run) => create("b", "match", {}, run)));
}

/** Parts that would be the same stay, since a click is lost when what it began on goes. */
export function setParts(row: Element, given: readonly (Element | false | "" | undefined)[], classes?: Classes): void {
  const parts = given.filter((part) => !!part) as Element[];
  const old = [...row.children];
  for (const part of [row, ...parts]) addClasses(part, classes);
  setChildren(row, parts.map((part) => old.find((one) => one.isEqualNode(part)) ?? part));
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
