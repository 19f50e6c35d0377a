import type { Item } from "../items/item.ts";
import type { Move } from "./navigation.ts";
import type { Point, Rect } from "./placement.ts";
import type { Profile } from "./profiles.ts";

export type ShellKind = "menubar" | "toolbar" | "menu";

/** When the selected item's submenu opens. `first` and `last` open it at once, and select in it. */
export type Opening = "never" | "soon" | "now" | "first" | "last";

export interface ShellRef {
  send(event: Command): void;
  getSnapshot(): { context: ShellContext; value: ShellState; children: object };
}

/** The value of a shell's statechart. */
export interface ShellState {
  /** Whether it is in use, whether something is selected, and what the selected item's submenu is doing. */
  readonly activity: "inactive" | { readonly active: "nothingSelected" | { readonly selected: string | object } };
  /** Whether it gets the keys. */
  readonly grab: "released" | "grabbed";
  /** Whether it is also on screen as a panel. */
  readonly attachment: "attached" | "tornOff";
}

/** How the use of the menus ended, and which shells took part, innermost first. */
export interface Ending {
  readonly shells: readonly string[];
  readonly chosen?: Item;
}

/** The world outside the charts. */
export interface Surroundings {
  readonly profile: Profile;
  itemsOf(path: string, query?: string): readonly Item[];
  itemsOnOpening(path: string, isPanel: boolean): readonly Item[];
  /** How many rows the adapter shows at once. */
  rowsOf(path: string, isPanel: boolean): number;
  /** Where the menu is while it is popped up. */
  placeOf(path: string): Rect | undefined;
  started(path: string, actor: ShellRef): void;
  opened(path: string, isPanel: boolean): void;
  deactivated(path: string): void;
  /** An item was chosen, and its menu stays open. */
  chose(item: Item): void;
  ended(ending: Ending): void;
  tornOffChanged(path: string): void;
}

export interface ShellInput {
  readonly path: string;
  readonly kind: ShellKind;
  readonly world: Surroundings;
}

export interface ShellContext extends ShellInput {
  readonly items: readonly Item[];
  /** The selection, or -1. */
  readonly index: number;
  /** On a bar this lasts from one item to the next, so that an open menu is followed by an open menu. */
  readonly opening: Opening;
  readonly opener?: ShellRef;
  /** Whether it is being used through its torn-off panel. */
  readonly isPanel: boolean;
  readonly isSubmenuCurrent: boolean;
  /** The item that the pointer is crossing on its way to the open submenu. */
  readonly crossing: number;
  /** Whether the submenu has been open for a while. */
  readonly isSettled: boolean;
  /** Whether the press that is down means to close the open submenu. */
  readonly isClosingPress: boolean;
  readonly typed: string;
  /** What a searchable menu is filtered by. */
  readonly query: string;
  /** Whether the last key went to the last item, which is where to go on from an item that says "Loading…". */
  readonly isFromEnd: boolean;
  /** The first row in view, popped up and in its panel: both can be on screen at once. */
  readonly scroll: number;
  readonly panelScroll: number;
  /** The path of the item that was selected last. */
  readonly remembered?: string;
  /** Where its panel is. */
  readonly position: Point;
}

export type Command =
  // From the keyboard and from code.
  | { type: "open"; opener?: ShellRef; isPanel?: boolean }
  | { type: "select"; index: number; opening: Opening }
  | { type: "deselect" }
  | { type: "move"; to: Move }
  | { type: "enter"; at: "first" | "last" }
  | { type: "forward" }
  | { type: "back" }
  | { type: "letter"; letter: string }
  | { type: "search"; query: string }
  | { type: "activate"; close: boolean }
  | { type: "escape" }
  | { type: "close" }
  | { type: "scroll"; to?: number; isPanel?: boolean }
  | { type: "remember"; path: string }
  | { type: "tearOff"; position?: Point }
  | { type: "reattach" }
  // From the pointer.
  | { type: "hover"; index: number; isEntering?: boolean; from?: Point; to?: Point; submenu?: Rect }
  | { type: "unhover" }
  | { type: "press"; index: number }
  | { type: "release"; index: number; isLongClick: boolean }
  // Between shells.
  | { type: "submenuSelection"; from: string; hasOne: boolean }
  | { type: "neighbour"; to: "next" | "previous" }
  | { type: "collapse" }
  | { type: "end" } & Ending
  // From a shell to itself.
  | { type: "choose" }
  | { type: "toggleAttachment" }
  | { type: "typingPaused" }
  // From the tree.
  | { type: "items"; items: readonly Item[] }
  | { type: "spawn"; path: string }
  | { type: "stop"; path: string };

export function scrollField(isPanel: boolean | undefined): "scroll" | "panelScroll" {
  return isPanel ? "panelScroll" : "scroll";
}

/** Closes every level with nothing chosen. */
export const CANCEL: Command = { type: "end", shells: [] };
