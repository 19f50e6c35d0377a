import { setChildren } from "../elements.ts";

/**
 * As `setChildren`, but the child that holds the focus is never the one to move, which would end a composition.
 * Returns whether anything came, went or moved.
 */
export function arrange(parent: Element, children: readonly Element[]): boolean {
  const before = [...parent.children];
  if (before.length === children.length && before.every((child, index) => child === children[index])) return false;
  const { activeElement } = parent.getRootNode() as Document;
  const holder = children.findIndex((child) => child.parentNode === parent && child.contains(activeElement ?? null));
  if (holder >= 0) {
    children[holder].after(...children.slice(holder + 1).filter((child) => precedes(child, children[holder])));
  }
  setChildren(parent, children);
  return true;
}

function precedes(one: Element, other: Element): boolean {
  return one.parentNode === other.parentNode &&
    !!(one.compareDocumentPosition(other) & one.DOCUMENT_POSITION_FOLLOWING);
}

/** Leaves a text that is already there alone, so that a selection in it stays and it is not spoken again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
