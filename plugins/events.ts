import type { LogLevel } from "./protocol.ts";
import type { FailureCause } from "./stop.ts";

/**
 * A `dormant` plugin shows its items and runs no code. One that has `failed` was stopped too often, and shows nothing
 * until it is reloaded.
 */
export type PluginState = "dormant" | "starting" | "running" | "failed" | "unloaded";

/**
 * The events of a plugin host, by name. `plugin` is an id, and every `message` is one line that is safe to draw. A `stack`
 * is indented lines such as `at draw (main.ts:16:7)`, which are as safe, and as much the plugin's own word.
 */
export interface PluginEvents {
  /** A plugin was loaded, or its state changed. */
  state: { readonly plugin: string; readonly state: PluginState };
  /** A plugin wrote to its `console`, or the `handler` of this name failed while no user was waiting for it. */
  log: {
    readonly plugin: string;
    readonly level: LogLevel;
    readonly message: string;
    readonly stack?: string;
    readonly handler?: string;
  };
  /** A plugin was stopped. With no listener, this goes to `console.warn`. */
  failure: { readonly plugin: string; readonly cause: FailureCause; readonly message: string; readonly stack?: string };
}
