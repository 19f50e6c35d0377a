import type { Action, ActionEvents } from "./actions/action.ts";
import type { Warning } from "./base/mod.ts";
import type { ShellEvents } from "./shell/events.ts";
import type { ShortcutEvents } from "./shortcuts/shortcuts.ts";
import type { ConnectionEvents } from "./tree/connections.ts";

/** What has changed since the last `update` event. */
export interface UiUpdate {
  /** The paths of the bars and menus whose items changed, open or not, and of those that came or went. */
  readonly itemsChanged: ReadonlySet<string>;
  /** Those, and the paths of the shells whose views changed otherwise. Any other view that stays is as it was. */
  readonly shellsChanged: ReadonlySet<string>;
  /** Whether `toplevels` may give something else. */
  readonly toplevelsChanged: boolean;
  /** The shortcuts for which `shortcuts.list` may give other bindings. */
  readonly shortcutsChanged: ReadonlySet<string>;
}

/** The events of a manager, by name. Those of its shells are among them. */
export interface UiEvents extends ActionEvents, ConnectionEvents, ShortcutEvents, ShellEvents {
  /** A menu bar or toolbar appeared. */
  "toplevel-added": { readonly path: string; readonly type: "menubar" | "toolbar" };
  /** Something that an adapter draws has changed. Changes made in one tick arrive as one event. */
  "update": UiUpdate;
  /** A handler or a listener threw. With no listener, this goes to `console.error`. */
  "error": { readonly error: unknown; readonly action?: Action };
  /** With no listener, this goes to `console.warn`. */
  "warning": Warning;
}

export const EVENT_TYPES: readonly (keyof UiEvents)[] = [
  "actions-changed",
  "context-changed",
  "shortcuts-changed",
  "toplevel-added",
  "item-connected",
  "item-disconnected",
  "before-activate",
  "after-activate",
  "link-chosen",
  "update",
  "error",
  "warning",
  "activate-current",
  "cancel",
  "cycle-focus",
  "deactivate",
  "insert",
  "move-current",
  "move-selected",
  "move-scroll",
  "popped-up",
  "selection-done",
  "torn-off-changed",
];
