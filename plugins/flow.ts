import type { Encoded } from "./json.ts";
import { nextTurn } from "./next_turn.ts";
import { costOf, creditOf, LAST_PART, PART, PING } from "./protocol.ts";
import { Allowance } from "./quotas.ts";

/** After sending so much, the host waits until the Worker has read it. */
const MAX_UNREAD = 2 ** 20;
/** A longer message goes in parts, so that the sandbox holds no copies of the whole on the way to its Worker. */
const PART_LENGTH = 2 ** 15;
/** The host's own data needs no checking, so an answer counts for less than a message of its size. */
const ANSWER_DISCOUNT = 8;

/**
 * Paces the messages between the host and one Worker, so that neither is ever given more than it can take.
 *
 * The Worker spends credit on each message, and gets it back when the host has dealt with that. So a host that is
 * stalled, or that holds a plugin to its rate, only makes the Worker wait, and a flood is known without a clock.
 */
export class FlowControl {
  #rate: number;
  #write: (text: string) => void;
  #onWork: () => void;
  #allowance: Allowance;
  #inbox: { cost: number; deliver(): void }[] = [];
  #inboxCost = 0;
  #creditDue = 0;
  #outbox: (() => Encoded)[] = [];
  /** What is left of a message that is going in parts. */
  #rest = "";
  #unread = 0;
  /** What to do at each pong that is due. */
  #pings: (() => void)[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isWaiting = false;

  /** `onWork` is called before a message that had to wait is delivered. */
  constructor(messagesPerSecond: number, write: (text: string) => void, onWork: () => void) {
    this.#rate = messagesPerSecond;
    this.#write = write;
    this.#onWork = onWork;
    this.#allowance = new Allowance(messagesPerSecond, 1000);
  }

  /** Delivers a message from the Worker, now or in its turn. False if the Worker had no credit for it. */
  accept(size: number, deliver: () => void): boolean {
    if (this.#inboxCost + this.#creditDue >= creditOf(this.#rate)) return false;
    const cost = costOf(size, this.#rate);
    this.#inbox.push({ cost, deliver });
    this.#inboxCost += cost;
    this.#deliverNext();
    return true;
  }

  /** Sends a message once the Worker has room. It is encoded only then, so that a long queue takes no memory. */
  send(encode: () => Encoded): void {
    this.#outbox.push(encode);
    this.#flush();
  }

  /** Calls `then` when the Worker has read all that was written so far. It goes ahead of whatever is waiting. */
  ping(then: () => void): void {
    this.#pings.push(then);
    this.#write(PING);
  }

  /** False if no pong was due. */
  acceptPong(): boolean {
    const then = this.#pings.shift();
    then?.();
    return !!then;
  }

  close(): void {
    this.#inbox = [];
    this.#outbox = [];
    this.#rest = "";
    clearTimeout(this.#timer);
  }

  get #hasOutput(): boolean {
    return !!this.#rest || !!this.#outbox.length;
  }

  #flush(): void {
    while (this.#hasOutput && this.#unread < MAX_UNREAD) {
      const line = this.#rest ? this.#nextPart() : this.#nextMessage();
      this.#unread += line.length;
      this.#write(line);
      if (this.#unread >= MAX_UNREAD) this.ping(() => this.#resume());
    }
  }

  /** The whole of a short message, or the first part of a long one. */
  #nextMessage(): string {
    const { text, size } = this.#outbox.shift()!();
    this.#allowance.spend(costOf(size / ANSWER_DISCOUNT, this.#rate) - 1);
    if (text.length <= PART_LENGTH) return text;
    this.#rest = text;
    return this.#nextPart();
  }

  #nextPart(): string {
    // Half a surrogate pair would not survive a pipe.
    const length = PART_LENGTH + Number(this.#rest.codePointAt(PART_LENGTH - 1)! > 0xffff);
    const part = this.#rest.slice(0, length);
    this.#rest = this.#rest.slice(length);
    return (this.#rest ? PART : LAST_PART) + part;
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
    this.#inboxCost -= cost;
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
      this.#onWork();
      this.#deliverNext();
    });
  }

  #returnCredit(cost: number): void {
    this.#creditDue += cost;
    if (this.#creditDue < creditOf(this.#rate) / 2) return;
    this.#write(JSON.stringify({ type: "CREDIT", amount: this.#creditDue }));
    this.#creditDue = 0;
  }
}
