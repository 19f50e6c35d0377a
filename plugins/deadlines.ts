import { builtin, isPage } from "./builtin.ts";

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
  #pauses = new Set<object>();

  start(ms: number, expire: () => void, { ignoresPause = false } = {}): () => void {
    let left = ms;
    let last = this.#idleTime();
    const tick = () => {
      const now = this.#idleTime();
      if (ignoresPause || !this.#pauses.size) left -= now - last > 2 * TICK_MS ? LATE_TICK_MS : now - last;
      last = now;
      if (left > 0) timer = setTimeout(tick, TICK_MS);
      else expire();
    };
    let timer = setTimeout(tick, TICK_MS);
    this.#running++;
    return () => {
      clearTimeout(timer);
      this.#running--;
    };
  }

  /** No time counts until the result is called. */
  pause(): () => void {
    const pause = {};
    this.#pauses.add(pause);
    return () => void this.#pauses.delete(pause);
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

/** Resolves once what is now waiting in the event loop has run. It uses no timer, which a hidden tab would hold back. */
export function nextTurn(): Promise<void> {
  if (!isPage()) return builtin("node:timers/promises").setImmediate();
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
