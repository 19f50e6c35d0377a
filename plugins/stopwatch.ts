/** A clock, in milliseconds, that stands still while anyone has paused it. */
export class Stopwatch {
  #pauseCount = 0;
  #pausedAt = 0;
  #pausedMs = 0;

  get isPaused(): boolean {
    return this.#pauseCount > 0;
  }

  now(): number {
    return (this.isPaused ? this.#pausedAt : performance.now()) - this.#pausedMs;
  }

  /** Returns what ends this pause, which is to be called once. */
  pause(): () => void {
    if (this.#pauseCount++ === 0) this.#pausedAt = performance.now();
    return () => {
      if (--this.#pauseCount === 0) this.#pausedMs += performance.now() - this.#pausedAt;
    };
  }
}
