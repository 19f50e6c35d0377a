import { type Action, isSameValue } from "../actions/action.ts";
import type { Core } from "../core.ts";
import type { Cell } from "../definition/definition.ts";
import { plainText, splitMnemonic } from "../text.ts";
import type { Node } from "./node.ts";

/** A `spacer` is an expanding separator. `empty` stands in a menu that is shown with nothing in it. */
export type ItemKind = "item" | "check" | "radio" | "menu" | "separator" | "spacer" | "tearoff" | "empty";

/** What a person sees of one node. It never changes: a change makes a new item, so `===` tells what to redraw. */
export interface Item {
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
  /** The name of its icon. */
  readonly icon?: string;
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

/** The item of a menu, menu item or tool item, or null if it is hidden. */
export function describe(node: Node, core: Core): Item | null {
  const isSplit = node.parent!.type === "toolitem";
  const { attributes } = node;
  const action = node.action ?? (isSplit && attributes.action === undefined ? node.parent!.action : undefined);
  if (!isShown(node, action, core)) return null;
  const options = action?.options;
  const label = core.translate(attributes.label ?? action!.label);
  const { text, mnemonic } = splitMnemonic(label);
  const isChoice = action?.kind === "radio-set" && attributes.target !== undefined;
  const icon = attributes.icon ?? options?.icon ?? options?.stock;
  return {
    path: node.path,
    kind: node.type === "menu"
      ? "menu"
      : isChoice || action?.kind === "radio"
      ? "radio"
      : action?.kind === "toggle"
      ? "check"
      : "item",
    label,
    text,
    mnemonic,
    enabled: action?.enabled ?? attributes.action === undefined,
    active: isChoice ? isSameValue(action.value, attributes.target) : !!action?.active,
    action,
    target: attributes.target,
    shortText: options?.shortLabel && splitMnemonic(core.translate(options.shortLabel)).text,
    tooltip: options?.tooltip && core.translate(options.tooltip),
    icon: icon && plainText(icon),
    alwaysShowImage: attributes.alwaysShowImage,
    shortcut: node.type === "menu" ? undefined : core.bindings.shownOn(node),
    split: isSplit,
    cell: attributes.cell &&
      { ...attributes.cell, columns: attributes.cell.columns ?? 1, rows: attributes.cell.rows ?? 1 },
  };
}

function isShown(node: Node, action: Action | undefined, core: Core): boolean {
  const { label, hiddenWhen } = node.attributes;
  if (!action) return label !== undefined && !(hiddenWhen && node.attributes.action !== undefined);
  if (!action.visible || (hiddenWhen === "action-disabled" && !action.enabled)) return false;
  const hidesIfEmpty = node.type === "menu" && (action.options.hideIfEmpty ?? label === undefined);
  return !hidesIfEmpty || !isEmpty(core.shown.itemsOf(node));
}

export function isDivider({ kind }: Item): boolean {
  return kind === "separator" || kind === "spacer";
}

export function isEmpty(items: readonly Item[]): boolean {
  return !items.length || items.at(-1)!.kind === "empty";
}
