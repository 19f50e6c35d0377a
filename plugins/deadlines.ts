import { builtin, isPage } from "./builtin.ts";
import { Stopwatch } from "./stopwatch.ts";

const TICK_MS = 25;
/** A tick that is very late counts for this much, so that even a throttled tab stops a hung plugin in the end. */
const LATE_TICK_MS = 10;

/**
 * Timers that count only the time that a plugin had. They leave out the time in which the host was blocked, suspended
 * or throttled, and that which it spent on the plugin's messages, behind which the awaited one may be queued.
 */
export class Deadlines {
  /** While this is paused, the plugin may stay busy. */
  readonly patience: Stopwatch = new Stopwatch();
  #running = 0;
  #idleTime = new Stopwatch();

  start(ms: number, expire: () => void, { ignoresPause = false } = {}): () => void {
    let left = ms;
    let last = this.#idleTime.now();
    const tick = () => {
      const now = this.#idleTime.now();
      if (ignoresPause || !this.patience.isPaused) left -= now - last > 2 * TICK_MS ? LATE_TICK_MS : now - last;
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

  /** The host is about to work on a message, so the rest of this turn of the event loop does not count. */
  excuseTurn(): void {
    if (this.#running) nextTurn().then(this.#idleTime.pause());
  }
}

/** Settles as the promise does, or resolves to undefined after `ms`. */
export function within<Result>(ms: number, promise: Promise<Result>): Promise<Result | void> {
  let timer: ReturnType<typeof setTimeout>;
  const late = new Promise<void>((resolve) => timer = setTimeout(resolve, Math.min(ms, 2 ** 31 - 1)));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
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
