import { Stopwatch } from "../stopwatch.ts";

/** How long a handler may take to get round to it. */
const MAX_WAIT_MS = 10_000;
/** For a handler that leaves its work to a function that it does not await. */
const GRACE_MS = 1000;

/** Whether the user has just chosen one of the plugin's actions, and so expects it to show a form or open a view. */
export class Invitation {
  /** Paused while the user watches the work, and so expects its result. */
  readonly clock: Stopwatch = new Stopwatch();
  #since = -Infinity;
  #lastBusy = -Infinity;
  #handlerCount = 0;

  get isOpen(): boolean {
    const now = this.clock.now();
    return now - this.#since < MAX_WAIT_MS && (this.#handlerCount > 0 || now - this.#lastBusy < GRACE_MS);
  }

  /** Runs the call for the user's choice. */
  async during<Result>(call: () => Promise<Result>): Promise<Result> {
    this.renew();
    this.#handlerCount++;
    try {
      return await call();
    } finally {
      this.#handlerCount--;
      this.#lastBusy = this.clock.now();
    }
  }

  /** The user has seen one step through, and another may follow. */
  renew(): void {
    this.#since = this.clock.now();
    this.#lastBusy = this.#since;
  }

  /** The user has dismissed what the plugin showed. */
  end(): void {
    this.#since = -Infinity;
  }
}
