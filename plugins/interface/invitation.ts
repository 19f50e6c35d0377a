/** How long a handler may take to get round to it. */
const MAX_WAIT_MS = 10_000;
/** For a handler that leaves its work to a function that it does not await. */
const GRACE_MS = 1000;

/** Whether the user has just chosen one of the plugin's actions, and so expects it to show a form or open a view. */
export class Invitation {
  #since = -Infinity;
  #lastBusy = -Infinity;
  #handlerCount = 0;
  #holdCount = 0;
  #heldSince = 0;
  #heldMs = 0;

  get isOpen(): boolean {
    const now = this.#now();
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
      this.#lastBusy = this.#now();
    }
  }

  /** The user has seen one step through, and another may follow. */
  renew(): void {
    this.#since = this.#now();
    this.#lastBusy = this.#since;
  }

  /** No time counts until the result is called, since the user is watching the work and expects its result. */
  hold(): () => void {
    if (!this.#holdCount) this.#heldSince = performance.now();
    this.#holdCount++;
    return () => {
      this.#holdCount--;
      if (!this.#holdCount) this.#heldMs += performance.now() - this.#heldSince;
    };
  }

  /** The user has dismissed what the plugin showed. */
  end(): void {
    this.#since = -Infinity;
  }

  #now(): number {
    return (this.#holdCount ? this.#heldSince : performance.now()) - this.#heldMs;
  }
}
