/**
 * Each has the class `tearoff-PART`.
 * @internal
 */
export const PARTS = [
  "bars",
  "menubar",
  "toolbar",
  "statusbar",
  "menu",
  "search",
  "results",
  "item",
  "separator",
  "icon",
  "label",
  "mnemonic",
  "match",
  "description",
  "detail",
  "keys",
  "panel",
  "title",
  "close",
  "dialog",
  "input",
  "choices",
  "plugin",
  "notice",
  "tooltip",
] as const;

/** Extra classes by part, with spaces between them. */
export type Classes = { readonly [Part in typeof PARTS[number]]?: string };

/** `parts` has spaces between them. Our own classes come first, which the style sheet relies on. */
export function classNameOf(parts: string, classes?: Classes): string {
  if (!classes && !parts.includes(" ")) return `tearoff-${parts}`;
  const names = parts.split(" ");
  const extras = classes ? names.flatMap((part) => classes[part as keyof Classes] || []) : [];
  return [...names.map((part) => `tearoff-${part}`), ...extras].join(" ");
}

/** Gives the element, and the parts inside it, their extra classes. */
export function addClasses(element: Element, classes: Classes | undefined): void {
  for (const [part, names] of Object.entries(classes ?? {})) {
    const selector = `.tearoff-${part}`;
    for (const one of [element, ...element.querySelectorAll(selector)]) {
      if (one.matches(selector)) one.classList.add(...names?.match(/\S+/g) ?? []);
    }
  }
}
