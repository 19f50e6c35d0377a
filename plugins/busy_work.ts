import { TearoffError } from "../mod.ts";
import type { Deadlines } from "./deadlines.ts";

/** How long a plugin has to end work that the user cancelled. */
const GRACE_MS = 1000;

/** What the pending calls of a plugin reject with, when it is stopped because cancelled work went on. */
export class InterruptedError extends TearoffError {
  constructor() {
    super("the plugin was stopped, since the user cancelled its work.");
  }
}

/** The work of one run of a plugin that the user can see and cancel. While there is any, the plugin may stay busy. */
export class BusyWork {
  #deadlines: Deadlines;
  #interrupt: () => void;
  #ends = new Set<() => void>();

  constructor(deadlines: Deadlines, interrupt: () => void) {
    this.#deadlines = deadlines;
    this.#interrupt = interrupt;
  }

  begin(signal: AbortSignal): () => void {
    const resume = this.#deadlines.pause();
    let cancelGrace: (() => void) | undefined;
    const startGrace = () => {
      cancelGrace = this.#deadlines.start(GRACE_MS, this.#interrupt, { ignoresPause: true });
    };
    const end = () => {
      if (!this.#ends.delete(end)) return;
      signal.removeEventListener("abort", startGrace);
      cancelGrace?.();
      resume();
    };
    this.#ends.add(end);
    if (signal.aborted) startGrace();
    else signal.addEventListener("abort", startGrace);
    return end;
  }

  close(): void {
    for (const end of this.#ends) end();
  }
}
