// Making and finding elements. Text only ever becomes text nodes, so no label can be markup.

import { isSimulated, page } from "./environment.ts";

/** Undefined leaves an attribute out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

/** Closed shadow roots that hold menus, by host. Events and `activeElement` do not tell of them. */
const closedRoots = new WeakMap<Element, ShadowRoot>();
let idCount = 0;

/** An element of the class `tearoff-PART`. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  part: string,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = `tearoff-${part}`;
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

export function newId(): string {
  return `tearoff-${++idCount}`;
}

/** Writes only those that differ. */
export function setAttributes(element: Element, attributes: Attributes): void {
  // Most elements are new, and asking them about each attribute would slow the opening of a menu.
  const isBare = !element.hasAttributes();
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined) {
      if (!isBare) element.removeAttribute(name);
    } else if (isBare || element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
  }
}

/** Returns whether any came, went or moved. The one that holds the focus never moves, which would lose it. */
export function setChildren(parent: Element, children: readonly Node[]): boolean {
  const before = [...parent.childNodes];
  if (before.length === children.length && before.every((child, index) => child === children[index])) return false;
  const kept = new Set(children);
  for (const child of before) if (!kept.has(child)) child.remove();
  const { activeElement = null } = parent.getRootNode() as Document;
  const holder = before.find((child) => child.contains(activeElement));
  let next = parent.firstChild;
  for (const child of children) {
    if (child === next || child === holder) next = child.nextSibling;
    else parent.insertBefore(child, next);
  }
  return true;
}

/** Leaves a text that is already there alone, so that a selection in it stays and it is not spoken again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Makes the element a popover, at the front of the top layer. */
export function float(element: HTMLElement, host: Element): void {
  const isThere = element.parentNode === host;
  if (!isThere) lodge(element, host);
  // jsdom hides a popover, and has no way to show it.
  if (isSimulated()) return;
  setAttributes(element, { popover: "manual" });
  if (isThere) element.togglePopover(false);
  element.showPopover();
}

/** Outside a mount, an element has to read the theme for itself. */
export function lodge(element: HTMLElement, host: Element): void {
  element.classList.toggle("tearoff-stray", !host.matches(".tearoff-mount"));
  host.append(element);
}

/** The document or shadow root that holds the element, which `activeElement` and `targetOf` can then see into. */
export function scopeOf(element: Element): Document | ShadowRoot {
  const scope = element.getRootNode();
  if (scope instanceof page().ShadowRoot) {
    closedRoots.set(scope.host, scope);
    scopeOf(scope.host);
  }
  return scope as Document | ShadowRoot;
}

/** The focused element, however deep in shadow roots. */
export function activeElement(within: Document = document): HTMLElement {
  return descend(within.activeElement ?? within.body, (root) => root.activeElement);
}

/** What a pointer event fell on, however deep in shadow roots. */
export function targetOf(event: MouseEvent): HTMLElement {
  const [first] = event.composedPath();
  const target = first instanceof page().Element ? first : document.body;
  if (target.shadowRoot || isSimulated()) return target as HTMLElement;
  return descend(target, (root) => root.elementFromPoint(event.clientX, event.clientY));
}

function descend(element: Element, pick: (root: ShadowRoot) => Element | null): HTMLElement {
  const root = element.shadowRoot ?? closedRoots.get(element);
  const inner = root && pick(root);
  return inner && root.contains(inner) ? descend(inner, pick) : element as HTMLElement;
}

/** The element and those around it, innermost first, through slots and out of shadow roots. */
export function ancestry(element: Element | undefined): Element[] {
  if (!element) return [];
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return [element, ...ancestry(parent)];
}

/** As `closest`, but through slots and out of shadow roots. */
export function enclosing(element: Element, selector: string): Element | undefined {
  return ancestry(element).find((one) => one.matches(selector));
}
