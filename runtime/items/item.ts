import type { Action } from "../actions/action.ts";
import type { Look } from "../actions/look.ts";
import { splitMnemonic } from "../base/mod.ts";
import type { Cell } from "../definition/definition.ts";

/** A `spacer` is an expanding separator. `empty` stands in a menu that is shown with nothing in it. */
export type ItemKind = "item" | "check" | "radio" | "menu" | "separator" | "spacer" | "tearoff" | "empty";

/** What a person sees of one node. It never changes: a change makes a new item, so `===` tells what to redraw. */
export interface Item extends Readonly<Pick<Look, "description" | "href" | "variant" | "icon">> {
  /** Unique among all items. For a `menu` it is also the path of the menu that it opens. */
  readonly path: string;
  /** How to draw it. */
  readonly kind: ItemKind;
  /** Translated, with its underscore. A separator with a label is a section's heading. */
  readonly label: string;
  /** The label as it is drawn. Like every text here, it holds no control character. */
  readonly text: string;
  /** The index of the mnemonic in `text`, or -1. */
  readonly mnemonic: number;
  /** Whether it can be chosen. */
  readonly enabled: boolean;
  /** Whether a `check` or a `radio` is on. */
  readonly active: boolean;
  /** The action that it shows. */
  readonly action?: Action;
  /** What it passes to the action. */
  readonly target?: unknown;
  /** The text for a toolbar, where that differs. */
  readonly shortText?: string;
  /** A sentence on what it does. */
  readonly tooltip?: string;
  /** Marks the `empty` item of a menu that is being filled, or could not be. Its text says so, and it can be selected. */
  readonly status?: "loading" | "failed";
  /** In the results of a search, the submenus that lead to it: `Fruit › Citrus`. */
  readonly detail?: string;
  /** In the results of a search, the indexes in `text` that match. */
  readonly matches?: readonly number[];
  /** Whether the icon is wanted even where a theme hides those of menus. */
  readonly alwaysShowImage?: boolean;
  /** The shortcut to show, in the form of `parseShortcut`. `Shortcuts.label` spells it for people. */
  readonly shortcut?: string;
  /** Marks the `menu` that is the arrow of a split button. The button is the item before it. */
  readonly split?: boolean;
  /** Marks the `separator` that begins a section. */
  readonly section?: boolean;
  /** Its place in a grid menu, where every item has one. */
  readonly cell?: Required<Cell>;
}

/** An item that shows no action. */
export function bareItem(path: string, kind: ItemKind, label = ""): Item {
  const enabled = kind === "tearoff" || kind === "menu";
  return { path, kind, label, ...splitMnemonic(label), enabled, active: false };
}

/** Whether the item is a separator or a spacer. */
export function isDivider({ kind }: Item): boolean {
  return kind === "separator" || kind === "spacer";
}

const indexes = new WeakMap<readonly Item[], Map<string | undefined, number>>();

/** Where the item with this path is, or -1. */
export function indexOfPath(items: readonly Item[], path: string | undefined): number {
  if (!indexes.has(items)) indexes.set(items, new Map(items.map((item, index) => [item.path, index])));
  return indexes.get(items)!.get(path) ?? -1;
}
