import { LAST_PART, type Limits, PART, PONG } from "../protocol.ts";
import { Outbox } from "./outbox.ts";
import { limitPostMessage } from "./rate_limit.ts";

type Message = Record<string, unknown>;

/** Room in a message for all but its text. */
const ENVELOPE_SIZE = 600;
/** JSON writes a control character as six. */
const LONGEST_ESCAPE = 6;

/** The Worker's end of the line, as comlink sees it. The host's first message brings the limits. */
export class HostEndpoint extends EventTarget {
  #outbox!: Outbox;
  #noteHeard!: () => void;
  #maxText = 0;
  #parts: string[] = [];

  /** Takes a line from the host. */
  receive(line: string): void {
    if (!line.startsWith(PART) && !line.startsWith(LAST_PART)) return this.#take(JSON.parse(line));
    this.#parts.push(line.slice(1));
    if (line.startsWith(LAST_PART)) this.#take(JSON.parse(this.#joinParts()));
  }

  /** A call of its own, so that the parts can be collected while the whole is parsed. */
  #joinParts(): string {
    return this.#parts.splice(0).join("");
  }

  #take(message: Message): void {
    if (message.type === "LIMITS") return this.#begin(message as unknown as Limits);
    this.#noteHeard();
    this.#outbox.endBurst();
    if (message.type === "PING") return postMessage(PONG);
    if (message.type === "CREDIT") return this.#outbox.addCredit(message.amount as number);
    if (message.type !== "APPLY") this.#outbox.noteAnswer();
    this.#deliver(message);
  }

  /** Takes a message from comlink. */
  postMessage(message: Message): void {
    if (message.type !== "APPLY") return this.#outbox.answer(this.#shorten(message));
    try {
      this.#outbox.call(message);
    } catch (error) {
      // If this threw, comlink would keep the call's listener for good.
      this.#deliver({ id: message.id, type: "HANDLER", name: "throw", value: { value: error } });
    }
  }

  /** Tells the host of an error that nothing caught, and sends no more. */
  crash(text: string): void {
    this.#outbox.close(JSON.stringify({ type: "CRASH", text: this.cut(text) }));
  }

  /** As much of the text as is sure to fit in a message. */
  cut(text: string): string {
    return text.slice(0, this.#maxText);
  }

  #begin(limits: Limits): void {
    this.#outbox = new Outbox(limits);
    this.#maxText = Math.max(0, (limits.messageSize - ENVELOPE_SIZE) / LONGEST_ESCAPE);
    this.#noteHeard = limitPostMessage(limits);
  }

  /** An answer is either nothing or an error, of which the host reads only the message. */
  #shorten(answer: Message): Message {
    if (answer.type === "RAW") return answer;
    const { message } = (answer.value as { value?: Message }).value ?? {};
    return { ...answer, value: { value: this.cut(typeof message === "string" ? message : "it failed.") } };
  }

  #deliver(data: Message): void {
    this.dispatchEvent(new MessageEvent("message", { data }));
  }
}
