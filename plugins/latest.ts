import { within } from "./deadlines.ts";

type Work = () => Promise<void>;

/** Does one piece of work at a time for each key. Of those that come meanwhile, only the latest is done. */
export class Latest {
  #running = new Map<string, Promise<void>>();
  #waiting = new Map<string, { work: Work; resolve(outcome?: Promise<void>): void }>();

  get isIdle(): boolean {
    return !this.#running.size;
  }

  /** Settles as the work does, or resolves as soon as later work has taken its place. */
  push(key: string, work: Work): Promise<void> {
    if (!this.#running.has(key)) return this.#run(key, work);
    this.#waiting.get(key)?.resolve();
    return new Promise((resolve) => this.#waiting.set(key, { work, resolve }));
  }

  /** Resolves once all is done. After `ms` it begins whatever still waits, and resolves all the same. */
  async finish(ms: number): Promise<void> {
    const end = performance.now() + ms;
    while (!this.isIdle && performance.now() < end) {
      await within(end - performance.now(), Promise.race(this.#running.values()));
    }
    for (const key of this.#waiting.keys()) this.#beginNext(key);
  }

  #run(key: string, work: Work): Promise<void> {
    const outcome = work();
    const running = outcome.catch(() => {}).then(() => {
      if (this.#running.get(key) !== running) return;
      this.#running.delete(key);
      this.#beginNext(key);
    });
    this.#running.set(key, running);
    return outcome;
  }

  #beginNext(key: string): void {
    const next = this.#waiting.get(key);
    this.#waiting.delete(key);
    next?.resolve(this.#run(key, next.work));
  }
}
