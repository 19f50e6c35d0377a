import { REPORT_BURST, REPORT_GAP_MS, REPORT_TEXT_LENGTH } from "../protocol.ts";

/** What has been said of one piece of work and not yet sent. */
interface Report {
  fraction?: number;
  text?: string;
}

const { setTimeout } = globalThis;
const now = performance.now.bind(performance);

/**
 * Thins out progress reports by the clock. They need no credit and get no answer, so they leave even a Worker that never
 * yields. Of those that come too fast the latest is kept, and goes with the next report or when the Worker yields.
 */
export class Reports {
  #send: (work: number, report: Report) => void;
  #unsent = new Map<number, Report>();
  /** When all that were sent will have been paid for. */
  #paidAt = 0;
  #hasTimer = false;

  constructor(send: (work: number, report: Report) => void) {
    this.#send = send;
  }

  /** `said` holds a fraction, a text or both, in any order. */
  add(work: number, said: readonly unknown[]): void {
    const report = this.#unsent.get(work) ?? {};
    this.#unsent.set(work, report);
    for (const value of said) {
      if (typeof value === "string") report.text = value.slice(0, REPORT_TEXT_LENGTH);
      else if (Number.isFinite(value)) report.fraction = value as number;
    }
    this.#flush();
  }

  #flush(): void {
    const time = now();
    for (const [work, report] of this.#unsent) {
      // Fractions leave room for a text, which may begin a long step.
      const burst = report.text === undefined ? REPORT_BURST / 2 : REPORT_BURST;
      if (this.#paidAt - time >= burst * REPORT_GAP_MS) continue;
      this.#paidAt = Math.max(this.#paidAt, time) + REPORT_GAP_MS;
      this.#unsent.delete(work);
      this.#send(work, report);
    }
    if (!this.#unsent.size || this.#hasTimer) return;
    this.#hasTimer = true;
    setTimeout(() => {
      this.#hasTimer = false;
      this.#flush();
    }, REPORT_GAP_MS);
  }
}
