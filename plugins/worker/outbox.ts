import { encode, type Encoded } from "../json.ts";
import { CHARACTERS_PER_MESSAGE, costOf, creditOf, FLOOD, type Limits } from "../protocol.ts";

/** How many messages may wait for each MiB of the memory quota. They then take a small part of it. */
const BACKLOG_PER_MB = 64;

const { setTimeout } = globalThis;

/** Keeps a plugin within its quotas: what may not be sent yet waits here, and what may never be sent throws. */
export class Outbox {
  #limits: Limits;
  #credit: number;
  /** Calls that wait until fewer are pending. */
  #calls: Encoded[] = [];
  #pending = 0;
  /** Calls and answers that wait for credit. */
  #ready: Encoded[] = [];
  #backlog = 0;
  #maxBacklog: number;
  /** What the plugin has called for since it last let its event loop turn. */
  #burst = 0;
  #isClosed = false;

  constructor(limits: Limits) {
    const { memoryMb, messagesPerSecond, messageSize } = this.#limits = limits;
    this.#credit = creditOf(messagesPerSecond);
    this.#maxBacklog = Math.max(memoryMb * BACKLOG_PER_MB, messagesPerSecond, 4 * weightOf({ size: messageSize }));
  }

  /** Throws if the call cannot be sent. */
  call(message: unknown): void {
    this.#addToBurst(1);
    if (this.#isClosed) return;
    const call = this.#encode(message);
    this.#addToBurst(weightOf(call) - 1);
    if (this.#backlog + weightOf(call) > this.#maxBacklog) {
      const error = new Error("Cannot call the host: too many calls are waiting for it. Await them, then try again.");
      throw Object.assign(error, { isTooFast: true });
    }
    this.#backlog += weightOf(call);
    this.#calls.push(call);
    this.#flush();
  }

  answer(message: unknown): void {
    const answer = this.#encode(message);
    this.#backlog += weightOf(answer);
    this.#ready.push(answer);
    this.#flush();
  }

  /** Sends a last message, ahead of whatever is waiting. */
  close(text: string): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    postMessage(text);
  }

  addCredit(amount: number): void {
    this.#credit += amount;
    this.#flush();
  }

  noteAnswer(): void {
    this.#pending--;
    this.#flush();
  }

  endBurst(): void {
    this.#burst = 0;
  }

  /** A loop that never yields cannot be slowed down, since it would not hear that it may go on. */
  #addToBurst(weight: number): void {
    if (!this.#burst) setTimeout(() => this.endBurst());
    this.#burst += weight;
    if (this.#burst > this.#maxBacklog) this.close(FLOOD);
  }

  #encode(message: unknown): Encoded {
    const { messageSize, messageDepth } = this.#limits;
    const limit = { size: messageSize, description: `the "messageSize" quota of ${messageSize}` };
    return encode(message, limit, messageDepth);
  }

  #flush(): void {
    const { pendingCalls, messagesPerSecond } = this.#limits;
    for (; this.#calls.length && this.#pending < pendingCalls; this.#pending++) this.#ready.push(this.#calls.shift()!);
    while (!this.#isClosed && this.#ready.length && this.#credit > 0) {
      const message = this.#ready.shift()!;
      this.#backlog -= weightOf(message);
      this.#credit -= costOf(message.size, messagesPerSecond);
      postMessage(message.text);
    }
  }
}

/** How many small messages would take as much memory. */
function weightOf({ size }: { size: number }): number {
  return 1 + Math.floor(size / CHARACTERS_PER_MESSAGE);
}
