import type { Placement } from "./placement.ts";

/** What every event of a shell says. */
export interface ShellEvent {
  /** The path of the bar or menu. */
  readonly shell: string;
}

/** The events of bars and menus, by name. */
export interface ShellEvents {
  /** A key is about to choose the current item. `close` is false for Space, which leaves a check item's menu open. */
  "activate-current": ShellEvent & { readonly close: boolean };
  /** The user left the menus without choosing. */
  "cancel": ShellEvent;
  /** A key is about to move on to the next or previous bar, toolbar or torn-off menu. */
  "cycle-focus": ShellEvent & { readonly distance: 1 | -1 };
  /** The shell is no longer in use. */
  "deactivate": ShellEvent;
  /** A node was added, at this position among its siblings. */
  "insert": ShellEvent & { readonly path: string; readonly position: number };
  /** An arrow key is about to move the current item. */
  "move-current": ShellEvent & { readonly direction: "parent" | "child" | "next" | "previous" };
  /** An arrow key is about to select a neighbour, unless a listener calls `preventDefault`. */
  "move-selected": ShellEvent & { readonly distance: 1 | -1; preventDefault(): void };
  /** Home, End, Page Up or Page Down is about to move the selection. */
  "move-scroll": ShellEvent & { readonly to: "first" | "last" | "page-up" | "page-down" };
  /** A menu was placed on the screen. */
  "popped-up": ShellEvent & Placement;
  /** An item was chosen and its action started, or the user cancelled. Every shell that was in use gets this. */
  "selection-done": ShellEvent;
  /** A menu was torn off, moved or reattached, so it is time to save them. */
  "torn-off-changed": ShellEvent;
}
