import { isValidElement, type ReactNode } from "react";
import { type Action, type Item, TearoffError } from "../../mod.ts";
import { faultInFields } from "../../runtime/adapter.ts";
import type { Classes } from "../dom/mod.ts";

/** How bars and menus are drawn. A component's adds to its provider's. */
export interface LookProps {
  /** Icons by name, for those of XML, entries and plugins. They come before the stock icons. */
  readonly icons?: Readonly<Record<string, ReactNode>>;
  /** Draws an item's content. `parts` is what would be drawn otherwise, and undefined keeps that. */
  readonly content?: (item: Item, parts: ReactNode) => ReactNode;
  /** Extra classes by part. */
  readonly classes?: Classes;
}

export function checkLook(user: string, { icons, content, classes }: LookProps): void {
  const fault = faultInFields({ icons, content, classes }, { icons: "object", content: "function", classes: "object" });
  if (fault) throw new TearoffError(`Cannot render ${user}: ${fault}`);
  for (const [name, icon] of Object.entries(icons ?? {})) {
    if (!isComponent(icon)) continue;
    throw new TearoffError(`Cannot render ${user}: the icon "${name}" must be an element, such as <Icon />.`);
  }
}

/** Whether `Icon` was given where `<Icon />` was meant. */
export function isComponent(icon: unknown): boolean {
  return typeof icon === "function" || (Object(icon) === icon && !isValidElement(icon));
}

/** The React elements that actions were given, and a store that says when they change. */
export class Looks {
  readonly icons: Map<string, ReactNode> = new Map();
  readonly contents: Map<Action, ReactNode | LookProps["content"]> = new Map();
  #listeners = new Set<() => void>();

  /** Undefined takes the entry out. */
  set<Key, Value>(entries: Map<Key, Value>, key: Key, value: Value | undefined): void {
    if (entries.get(key) === value) return;
    if (value === undefined) entries.delete(key);
    else entries.set(key, value);
    for (const listener of this.#listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

/** What to draw for each icon and item. Undefined leaves it to the DOM adapter. */
export interface Look {
  readonly classes: LookProps["classes"];
  readonly iconNames: readonly string[];
  icon(name: string): ReactNode;
  content(item: Item, parts: ReactNode): ReactNode;
}

/** An action's own look comes first, then the component's, then the provider's. */
export function combine(looks: Looks, own: LookProps, defaults: LookProps): Look {
  const classes: Record<string, string> = { ...defaults.classes };
  for (const [part, names] of Object.entries(own.classes ?? {})) {
    if (names) classes[part] = classes[part] ? `${classes[part]} ${names}` : names;
  }
  return {
    classes,
    iconNames: Object.keys({ ...defaults.icons, ...own.icons }),
    icon(name) {
      const icons = [own.icons, defaults.icons].find((icons) => icons && Object.hasOwn(icons, name));
      return looks.icons.get(name) ?? icons?.[name] ?? undefined;
    },
    content(item, parts) {
      for (const content of [item.action && looks.contents.get(item.action), own.content, defaults.content]) {
        const node = typeof content === "function" ? content(item, parts) : content;
        // False is what `condition && <Element />` gives.
        if (node !== undefined && node !== null && node !== false) return node;
      }
    },
  };
}
