import type { ActorOptions } from "xstate";
import type { Clock, Fields, Platform } from "./base/mod.ts";
import type { ProfileName } from "./shell/profiles.ts";

/**
 * A function or an observer, as XState's `inspect` option takes.
 *
 * @internal
 */
type Inspector = ActorOptions<never>["inspect"];

/** What a manager can be told when it is made. */
export interface UiOptions {
  /** Gets every label and tooltip, underscore and all, and gives it in the user's language. */
  translate?: (text: string) => string;
  /** Whether the menus of a menu bar begin with a tear-off item. False by default. */
  tearoffs?: boolean;
  /** How the keys work. By default the adapter decides. */
  profile?: ProfileName;
  /** Decides what `Mod` means. By default the platform that the code runs on. */
  platform?: Platform;
  /** Times the menus. XState's `SimulatedClock` fits. */
  clock?: Clock;
  /** XState's inspector, for every shell actor. */
  inspect?: Inspector;
}

export const OPTION_FIELDS: Fields = {
  translate: "function",
  tearoffs: "boolean",
  profile: "string",
  platform: "string",
  clock: "object",
  inspect: "anything",
};
