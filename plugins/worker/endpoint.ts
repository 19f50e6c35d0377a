import { decode, encode, type Encoded } from "../json.ts";
import { costOf, creditOf, FLOOD, LAST_PART, PART, PONG } from "../protocol.ts";
import type { Quotas } from "../quotas.ts";
import { limitPostMessage } from "./rate_limit.ts";
import { Reports } from "./reports.ts";

type Message = Record<string, unknown>;

/** Room in a message for all but its text. */
const ENVELOPE_SIZE = 800;
/** JSON writes a control character as six. */
const LONGEST_ESCAPE = 6;
/** How many messages may wait for each MiB of the memory quota. They then take a small part of it. */
const BACKLOG_PER_MB = 64;

const { setTimeout } = globalThis;

/**
 * The Worker's end of the line, as comlink sees it. It keeps a plugin within the quotas that the host's first message
 * brings: what may not be sent yet waits here, and what may never be sent is refused.
 */
export class HostEndpoint extends EventTarget {
  #quotas!: Quotas;
  #noteHeard!: () => void;
  #parts: string[] = [];
  #credit = 0;
  /** Calls that wait until fewer are pending. */
  #calls: Encoded[] = [];
  #pending = 0;
  /** Calls and answers that wait for credit. */
  #ready: Encoded[] = [];
  /** All that waits, as the number of small messages that would take as much memory. */
  #backlog = 0;
  #maxBacklog = 0;
  /** What the plugin has called for since it last let its event loop turn. */
  #burst = 0;
  #isClosed = false;
  #reports = new Reports((work, { fraction, text }) => {
    if (!this.#isClosed) postMessage(JSON.stringify({ type: "REPORT", work, fraction, text: text && this.cut(text) }));
  });

  /** They come before any call. */
  get quotas(): Quotas {
    return this.#quotas;
  }

  /** Takes a line from the host. */
  receive(line: string): void {
    if (!line.startsWith(PART) && !line.startsWith(LAST_PART)) return this.#take(decode(line) as Message);
    this.#parts.push(line.slice(1));
    if (line.startsWith(LAST_PART)) this.#take(decode(this.#joinParts()) as Message);
  }

  /** Takes a message from comlink. */
  postMessage(message: Message): void {
    if (message.type !== "APPLY") return this.#enqueue(this.#ready, this.#encode(this.#shorten(message)));
    try {
      this.#call(message);
    } catch (error) {
      // If this threw, comlink would keep the call's listener for good.
      this.#deliver({ id: message.id, type: "HANDLER", name: "throw", value: { value: error } });
    }
  }

  /** Tells the host how far some work is. Unlike a call, this may be done at any rate, and without yielding. */
  report(work: number, said: readonly unknown[]): void {
    this.#reports.add(work, said);
  }

  /** Tells the host of an error that nothing caught, and sends no more. */
  crash(said: string, frames: string): void {
    const [text, stack] = this.cutWithStack(said, frames);
    this.#close(JSON.stringify({ type: "CRASH", text, stack }));
  }

  /** As much of the text as is sure to fit in a message. */
  cut(text: string): string {
    return text.slice(0, Math.max(0, (this.#quotas.messageSize - ENVELOPE_SIZE) / LONGEST_ESCAPE));
  }

  /** The same for a text and its stack, which gets the room that is left. */
  cutWithStack(text: string, stack: string): [text: string, stack: string] {
    const both = this.cut(text + stack);
    return [both.slice(0, text.length), both.slice(text.length)];
  }

  /** A call of its own, so that the parts can be collected while the whole is parsed. */
  #joinParts(): string {
    return this.#parts.splice(0).join("");
  }

  #take(message: Message): void {
    if (message.type === "LIMITS") return this.#begin(message as unknown as Quotas);
    this.#noteHeard();
    this.#burst = 0;
    if (message.type === "PING") return postMessage(PONG);
    if (message.type === "CREDIT") this.#credit += message.amount as number;
    else if (message.type !== "APPLY") this.#pending--;
    this.#flush();
    if (message.type !== "CREDIT") this.#deliver(message);
  }

  #begin(quotas: Quotas): void {
    const { memoryMb, messagesPerSecond, messageSize } = quotas;
    this.#quotas = quotas;
    this.#credit = creditOf(messagesPerSecond);
    this.#maxBacklog = Math.max(memoryMb * BACKLOG_PER_MB, messagesPerSecond, 4 * costOf(messageSize));
    this.#noteHeard = limitPostMessage(quotas);
  }

  #deliver(data: Message): void {
    this.dispatchEvent(new MessageEvent("message", { data }));
  }

  /** An answer is either nothing or an error, of which the host reads only the message and the stack. */
  #shorten(answer: Message): Message {
    if (answer.type === "RAW") return answer;
    const thrown = (answer.value as { value?: Message }).value ?? {};
    const text = typeof thrown.message === "string" ? thrown.message : "it failed.";
    const [message, stack] = this.cutWithStack(text, typeof thrown.stack === "string" ? thrown.stack : "");
    return { ...answer, value: { value: { message, stack } } };
  }

  #call(message: Message): void {
    this.#addToBurst(1);
    if (this.#isClosed) return;
    const call = this.#encode(message);
    this.#addToBurst(costOf(call.size) - 1);
    if (this.#backlog + costOf(call.size) <= this.#maxBacklog) return this.#enqueue(this.#calls, call);
    const error = new Error("Cannot call the host: too many calls are waiting for it. Await them, then try again.");
    throw Object.assign(error, { isTooFast: true });
  }

  /** A loop that never yields cannot be slowed down, since it would not hear that it may go on. */
  #addToBurst(cost: number): void {
    if (!this.#burst) setTimeout(() => this.#burst = 0);
    this.#burst += cost;
    if (this.#burst > this.#maxBacklog) this.#close(FLOOD);
  }

  #encode(message: Message): Encoded {
    const { messageSize: size, messageDepth } = this.#quotas;
    return encode(message, { size, description: `the "messageSize" quota of ${size}` }, messageDepth);
  }

  #enqueue(queue: Encoded[], message: Encoded): void {
    this.#backlog += costOf(message.size);
    queue.push(message);
    this.#flush();
  }

  #flush(): void {
    const { pendingCalls, messagesPerSecond } = this.#quotas;
    for (; this.#calls.length && this.#pending < pendingCalls; this.#pending++) this.#ready.push(this.#calls.shift()!);
    while (!this.#isClosed && this.#ready.length && this.#credit > 0) {
      const { text, size } = this.#ready.shift()!;
      this.#backlog -= costOf(size);
      this.#credit -= costOf(size, messagesPerSecond);
      postMessage(text);
    }
  }

  /** Sends a last message, ahead of whatever is waiting. */
  #close(text: string): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    postMessage(text);
  }
}
