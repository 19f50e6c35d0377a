import { type Action, keyOf } from "../actions/action.ts";
import type { Node } from "../tree/node.ts";

/** A shortcut and what it does. */
export interface Binding {
  /** In the form of `parseShortcut`. */
  readonly shortcut: string;
  /** The action that it activates. */
  readonly action: Action;
  /** What it passes to the action. */
  readonly target?: unknown;
}

/** Bindings that one key press cannot tell apart. The first of them is the one that fires. */
export interface Conflict {
  /** The shortcut that they share, or with which they all begin. */
  readonly shortcut: string;
  /** Two or more. */
  readonly bindings: readonly Binding[];
}

/** An action, or an item that gives its action a target or a shortcut. The user can bind either. */
export interface Bindable {
  readonly action: Action;
  readonly node?: Node;
}

/** What is known of a bindable. Its shortcut is empty if it has none. */
export interface Entry extends Binding, Bindable {
  readonly accelPath: string;
  /** Orders the items' entries. */
  readonly serial: number;
  /** Whether it is a plugin's default, which applies only while the keys are free. */
  readonly isRequest: boolean;
  /** Whether it is a request for keys that no plugin may have. */
  readonly isForbidden: boolean;
  /** Whether anything makes its keys work, once its action is enabled. */
  readonly isConnected: boolean;
  readonly isLive: boolean;
  /** Why the request is not granted. */
  refusal?: string;
}

export function bindableOf(node: Node): Bindable | undefined {
  return node.action && { action: node.action, node: isBindable(node) ? node : undefined };
}

export function isBindable({ action, attributes }: Node): boolean {
  return !!action && (!!attributes.shortcut || attributes.target !== undefined);
}

/** The same for bindings that do the same. */
export function effectOf({ action, target }: Binding): string {
  return keyOf(action, target);
}

export function toBinding({ shortcut, action, target }: Entry): Binding {
  return { shortcut, action, target };
}
