/**
 * What adapters share beyond the main entry point. The DOM, terminal, file and testing adapters use these two alone.
 *
 * @module
 */

import type { Warning } from "./base/errors.ts";
import type { Clock } from "./base/scheduler.ts";
import type { UiManager } from "./manager.ts";
import { partsOf } from "./parts.ts";

export { clamp } from "./base/clamp.ts";
export { undo } from "./base/emitter.ts";
export { didYouMean } from "./base/errors.ts";
export { faultInFields } from "./base/fields.ts";
export { fileError, readLimited } from "./base/files.ts";
export { strokesOf } from "./base/shortcut_syntax.ts";
export { checkedStore } from "./base/store.ts";
export { plainText, splitMnemonic } from "./base/text.ts";
export { isBar } from "./definition/definition.ts";
export { isDivider } from "./items/item.ts";
export { keyCodeOf } from "./shortcuts/match.ts";
export { joinPath } from "./tree/path.ts";

/** How an adapter keeps time and speaks as its manager does. */
export interface AdapterServices {
  /** The manager's clock. */
  readonly clock: Clock;
  /** Gives one of the adapter's own words in the user's language, safe to draw. */
  translate(text: string): string;
  /** Emits a `warning` event. */
  warn(warning: Warning): void;
  /** Emits an `error` event. */
  report(error: unknown): void;
}

/** The services of a manager. Throws if `ui` is none, with a message that begins "Cannot" and `doing`. */
export function servicesOf(ui: UiManager, doing?: string): AdapterServices {
  const { clock, translate, warn, report } = partsOf(ui, doing);
  return { clock, translate, warn, report: (error) => report(error) };
}
