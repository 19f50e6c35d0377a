import type { Look } from "../actions/look.ts";
import { didYouMean, TearoffError } from "../base/mod.ts";
import type { Origin } from "./xml.ts";

/** The elements of the XML format. */
export type NodeType =
  | "menubar"
  | "toolbar"
  | "popup"
  | "accelerator"
  | "menu"
  | "menuitem"
  | "toolitem"
  | "separator"
  | "placeholder";

/** An item's place in a grid menu, counted from 0. */
export interface Cell {
  /** The first column that it covers. */
  readonly column: number;
  /** The first row that it covers. */
  readonly row: number;
  /** How many columns it covers. 1 by default. */
  readonly columns?: number;
  /** How many rows it covers. 1 by default. */
  readonly rows?: number;
}

/**
 * What a node says beyond its type and name. Where merges disagree on a field, the latest wins. An item with a label or a
 * text needs no action, and a placeholder with one has a heading.
 */
export interface NodeAttributes extends Look {
  /** `Save`, or `group::Save`. */
  action?: string;
  /** Makes a toolbar's separator a spacer. */
  expand?: boolean;
  /** Whether a popup shows shortcuts beside its labels. */
  accelerators?: boolean;
  /** Asks for the icon even where a theme hides those of menus. */
  alwaysShowImage?: boolean;
  /** A shortcut for this item's action and target. */
  shortcut?: string;
  /** Plain data that the item passes to its action. With a radio set, the value that the item chooses. */
  target?: unknown;
  /** When an item with a label of its own is hidden instead of disabled. */
  hiddenWhen?: "action-missing" | "action-disabled";
  /** Gives a placeholder a separator above it while anything in it is shown. */
  section?: boolean;
  /** In place of the action's. */
  tooltip?: string;
  /** How an item with a label of its own is drawn while its action is missing. */
  kind?: "check" | "radio";
  /** Makes a menu begin with a tear-off item. */
  tearoff?: boolean;
  /** Makes typing in a menu or a popup filter its items, and those of its submenus. */
  search?: boolean;
  /** Makes the item's menu a grid. */
  cell?: Cell;
}

/** One checked element, from XML or from code. */
export interface Definition extends Partial<Origin> {
  readonly type: NodeType;
  /** Empty for a separator without a name, which is always a new node. */
  readonly name: string;
  readonly top: boolean;
  readonly attributes: NodeAttributes;
  readonly children: readonly Definition[];
  /** Names the way to a plugin's slot, and changes nothing. */
  readonly passing?: boolean;
}

/** What decides a node's children. A placeholder has its parent's. */
export type Nesting = Exclude<NodeType, "placeholder"> | "ui";

const IN_MENU = ["menuitem", "menu", "separator", "placeholder"];
const CHILDREN: Partial<Record<Nesting, readonly string[]>> = {
  ui: ["menubar", "toolbar", "popup", "accelerator"],
  menubar: IN_MENU,
  menu: IN_MENU,
  popup: IN_MENU,
  toolbar: ["toolitem", "separator", "placeholder"],
  toolitem: ["menu"],
};
const TYPES = new Set(["ui", ...Object.values(CHILDREN).flat()]);
const tag = (name: string) => `<${name}>`;

export function faultInNesting(type: string, nesting: Nesting): string | undefined {
  const allowed = CHILDREN[nesting];
  if (allowed?.includes(type)) return;
  if (!TYPES.has(type)) return `${tag(type)} is not an element of the format.${didYouMean(type, TYPES, tag)}`;
  const mend = allowed ? `It may hold ${allowed.map(tag).join(", ")}.` : "It holds nothing; a submenu is a <menu>.";
  return `${tag(type)} cannot stand in ${tag(nesting)}. ${mend}`;
}

export function nameOf(type: NodeType, name: string | undefined, action: string | undefined): string {
  const chosen = name || action || type;
  return chosen === "separator" && type === "separator" ? "" : chosen;
}

/** Whether the type of a node, or the kind of a view, is a menu bar or a toolbar. */
export function isBar(type: string | undefined): type is "menubar" | "toolbar" {
  return type === "menubar" || type === "toolbar";
}

export function isCell(cell: Cell): boolean {
  const isWithin = (count: number, least: number) => Number.isInteger(count) && count >= least && count <= 1000;
  return isWithin(cell.column, 0) && isWithin(cell.row, 0) && isWithin(cell.columns ?? 1, 1) &&
    isWithin(cell.rows ?? 1, 1);
}

export function refuseDefinition({ source, offset, name, type }: Definition, reason: string): TearoffError {
  return source?.refuse(offset!, reason) ?? new TearoffError(`Cannot add "${name || type}": ${reason}`);
}
