import { type Deadlines, nextTurn } from "./deadlines.ts";
import type { Encoded } from "./json.ts";
import { costOf, creditOf, LAST_PART, PART, PING } from "./protocol.ts";
import { Allowance } from "./quotas.ts";

/** After sending so much, the host waits until the Worker has read it. */
const MAX_UNREAD = 2 ** 20;
/** A longer message goes in parts, so that the sandbox holds no copies of the whole on the way to its Worker. */
const PART_LENGTH = 2 ** 15;
/** The host's own data needs no checking, so an answer counts for less than a message of its size. */
const ANSWER_DISCOUNT = 8;
/** A millisecond of the host's work uses up so many of the plugin's rate. */
const TIME_CHARGE = 3;

/**
 * Paces the messages between the host and one Worker, so that neither is ever given more than it can take.
 *
 * The Worker spends credit on each message, and gets it back when the host has dealt with that. So a host that is
 * stalled, or that holds a plugin to its rate, only makes the Worker wait, and a flood is known without a clock.
 */
export class FlowControl {
  #rate: number;
  #write: (text: string) => void;
  #deadlines: Deadlines;
  #allowance: Allowance;
  #inbox: { cost: number; deliver(): void }[] = [];
  /** The credit that the Worker has spent and not got back, and how much of that is for delivered messages. */
  #creditSpent = 0;
  #creditDue = 0;
  #outbox: (() => Encoded)[] = [];
  /** What is left of the message that is being sent. */
  #lines: string[] = [];
  #unread = 0;
  /** What to do at each pong that is due. */
  #pings: (() => void)[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isWaiting = false;
  #isClosed = false;

  constructor(messagesPerSecond: number, write: (text: string) => void, deadlines: Deadlines) {
    this.#rate = messagesPerSecond;
    this.#write = write;
    this.#deadlines = deadlines;
    this.#allowance = new Allowance(messagesPerSecond, 1000);
  }

  /** Delivers a message from the Worker, now or in its turn. False if the Worker had no credit for it. */
  accept(size: number, deliver: () => void): boolean {
    if (this.#creditSpent >= creditOf(this.#rate)) return false;
    const cost = costOf(size, this.#rate);
    this.#inbox.push({ cost, deliver });
    this.#creditSpent += cost;
    this.#deliverNext();
    return true;
  }

  /** Sends a message once the Worker has room. It is encoded only then, so that a long queue takes no memory. */
  send(encode: () => Encoded): void {
    if (this.#isClosed) return;
    this.#outbox.push(encode);
    this.#flush();
  }

  /** Calls `then` when the Worker has read all that was written so far. It goes ahead of whatever is waiting. */
  ping(then: () => void): void {
    this.#pings.push(then);
    this.#write(PING);
  }

  /** Holds later messages back, so that work on them leaves the host's thread mostly to the user. */
  chargeTime(ms: number): void {
    this.#allowance.spend(ms * TIME_CHARGE * this.#rate / 1000);
  }

  /** False if no pong was due. */
  acceptPong(): boolean {
    const then = this.#pings.shift();
    then?.();
    return !!then;
  }

  close(): void {
    this.#isClosed = true;
    this.#inbox = [];
    this.#outbox = [];
    this.#lines = [];
    clearTimeout(this.#timer);
  }

  get #hasOutput(): boolean {
    return !!this.#lines.length || !!this.#outbox.length;
  }

  #flush(): void {
    while (this.#hasOutput && this.#unread < MAX_UNREAD) {
      if (!this.#lines.length) {
        const { text, size } = this.#outbox.shift()!();
        this.#allowance.spend(costOf(size / ANSWER_DISCOUNT, this.#rate) - 1);
        this.#lines = text.length > PART_LENGTH ? partsOf(text) : [text];
      }
      const line = this.#lines.shift()!;
      this.#unread += line.length;
      this.#write(line);
      if (this.#unread >= MAX_UNREAD) this.ping(() => this.#resume());
    }
  }

  #resume(): void {
    this.#unread = 0;
    this.#flush();
    this.#deliverNext();
  }

  /** No call is taken while answers wait, since it could add another. */
  #deliverNext(): void {
    if (this.#isWaiting || !this.#inbox.length || this.#hasOutput) return;
    const { debtMs } = this.#allowance;
    if (debtMs) return this.#deliverAfter(new Promise((resolve) => this.#timer = setTimeout(resolve, debtMs)));
    const { cost, deliver } = this.#inbox.shift()!;
    this.#allowance.spend(cost);
    this.#returnCredit(cost);
    // The user's input gets in between.
    if (this.#inbox.length) this.#deliverAfter(nextTurn());
    deliver();
  }

  #deliverAfter(pause: Promise<unknown>): void {
    this.#isWaiting = true;
    pause.then(() => {
      this.#isWaiting = false;
      this.#deadlines.excuseTurn();
      this.#deliverNext();
    });
  }

  #returnCredit(cost: number): void {
    this.#creditDue += cost;
    if (this.#creditDue < creditOf(this.#rate) / 2) return;
    this.#write(JSON.stringify({ type: "CREDIT", amount: this.#creditDue }));
    this.#creditSpent -= this.#creditDue;
    this.#creditDue = 0;
  }
}

function partsOf(text: string): string[] {
  const parts = [];
  for (let start = 0, end: number; start < text.length; start = end) {
    // Half a surrogate pair would not survive a pipe.
    end = start + PART_LENGTH + Number(text.codePointAt(start + PART_LENGTH - 1)! > 0xffff);
    parts.push((end < text.length ? PART : LAST_PART) + text.slice(start, end));
  }
  return parts;
}
