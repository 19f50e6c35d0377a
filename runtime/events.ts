import type { Action } from "./actions/action.ts";
import type { Place } from "./errors.ts";
import type { ShellEvents } from "./shell/events.ts";

/** Something that is probably a mistake, though the menus carry on. */
export interface Warning {
  /** What kind of mistake it is. */
  readonly code:
    | "missing-action"
    | "missing-slot"
    | "shortcut-conflict"
    | "ambiguous-shortcut"
    | "bad-shortcut"
    | "bad-line";
  /** The cause, without the place. */
  readonly message: string;
  /** Where it was written, if it came from a file or string. */
  readonly place?: Place;
}

/** The events of a manager, by name. Those of its shells are among them. */
export interface UiEvents extends ShellEvents {
  /** A group or an action was added or removed. */
  "actions-changed": undefined;
  /** `setContext` changed these keys. */
  "context-changed": { readonly keys: readonly string[] };
  /** The user's own shortcuts changed, so it is time to save them. */
  "shortcuts-changed": undefined;
  /** A menu bar or toolbar appeared. */
  "toplevel-added": { readonly path: string; readonly type: "menubar" | "toolbar" };
  /** An item began to show an action. */
  "item-connected": { readonly path: string; readonly action: Action };
  /** An item stopped showing an action. */
  "item-disconnected": { readonly path: string; readonly action: Action };
  /** An action is about to run or change its state, unless a listener calls `preventDefault`. */
  "before-activate": { readonly action: Action; readonly target: unknown; preventDefault(): void };
  /** An action's handler has settled. */
  "after-activate": { readonly action: Action; readonly target: unknown };
  /** Something that an adapter draws has changed. Changes made in one tick arrive as one event. */
  "update": undefined;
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
