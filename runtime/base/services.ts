import type { Sender } from "./emitter.ts";
import type { Warning } from "./errors.ts";
import type { Clock, Scheduler } from "./scheduler.ts";

/** How any part keeps time and speaks. `Events` are those that it sends. */
export interface Services<Events = unknown> {
  readonly scheduler: Scheduler;
  readonly events: Sender<Events>;
  readonly clock: Clock;
  translate(text: string): string;
  /** With `stillHolds`, a warning that nobody hears waits for the end of the tick, since effects run in any order. */
  warn(warning: Warning, stillHolds?: () => boolean): void;
  /** `action` is the one whose handler failed. */
  report(error: unknown, action?: object): void;
}

/** The parts, with every change passed on. */
export function refreshed<Parts extends Services>(parts: Parts): Parts {
  parts.scheduler.refresh();
  return parts;
}
