import type { Undo } from "../mod.ts";
import { undo } from "../runtime/adapter.ts";
import { nextTurn } from "./next_turn.ts";

const TICK_MS = 25;
/** A tick that is very late counts for this much, so that even a throttled tab stops a hung plugin in the end. */
const LATE_TICK_MS = 10;

/**
 * Timers that count only the time that a plugin had. They leave out the time in which the host was blocked, suspended
 * or throttled, and that which it spent on the plugin's messages, behind which the awaited one may be queued.
 */
export class Deadlines {
  #running = 0;
  #busyMs = 0;
  #busySince = 0;
  #busyTurns = 0;

  start(ms: number, expire: () => void): Undo {
    let left = ms;
    let last = this.#idleTime();
    const tick = () => {
      const now = this.#idleTime();
      left -= now - last > 2 * TICK_MS ? LATE_TICK_MS : now - last;
      last = now;
      if (left > 0) timer = setTimeout(tick, TICK_MS);
      else expire();
    };
    let timer = setTimeout(tick, TICK_MS);
    this.#running++;
    return undo(() => {
      clearTimeout(timer);
      this.#running--;
    });
  }

  /** The host is about to work on a message, so the rest of this turn of the event loop does not count. */
  excuseTurn(): void {
    if (!this.#running) return;
    if (this.#busyTurns++ === 0) this.#busySince = performance.now();
    nextTurn().then(() => {
      if (--this.#busyTurns === 0) this.#busyMs += performance.now() - this.#busySince;
    });
  }

  /** A clock that stands still during excused turns. */
  #idleTime(): number {
    return (this.#busyTurns ? this.#busySince : performance.now()) - this.#busyMs;
  }
}
