import { type Endpoint, expose, wrap } from "comlink";
import { isRecord } from "../runtime/fields.ts";
import { CHARACTERS_PER_MESSAGE, encode, type GuestMethods, type HostMethods } from "./protocol.ts";
import { Allowance, type Quotas } from "./quotas.ts";
import { breach, flood, quote, type Stop } from "./stop.ts";

type Message = Record<string, unknown>;
type Listener = (event: { data: Message }) => void;

/** Many small values cost far more to parse than one long string, so each counts as so many characters more. */
const CHARACTERS_PER_VALUE = 32;
/** The levels around an argument: the message, its list of arguments, and comlink's wrapper. */
const ENVELOPE_DEPTH = 3;
const MAX_ID_LENGTH = 100;

/**
 * Stands between comlink and a plugin. comlink follows any path, honours SET and CONSTRUCT, and never settles a call
 * to a dead Worker. So it sees only messages that were rebuilt here: calls to listed names, and answers that are due.
 */
export class Gate {
  #methods: HostMethods;
  #quotas: Quotas;
  #send: (text: string) => void;
  #stop: (stop: Stop) => void;
  #rate: Allowance;
  // If this were collected, comlink would release the Worker's side.
  #guest: Record<string, (...args: unknown[]) => Promise<void>>;
  #toExposed!: Listener;
  #toWrapped!: Listener;
  #due = new Set<unknown>();
  #rejecters = new Set<(error: Error) => void>();
  #unanswered = 0;
  #closedWith: Error | undefined;

  constructor(methods: HostMethods, quotas: Quotas, send: (text: string) => void, stop: (stop: Stop) => void) {
    this.#methods = methods;
    this.#quotas = quotas;
    this.#send = send;
    this.#stop = stop;
    this.#rate = new Allowance(quotas.messagesPerSecond, 1000);
    expose(methods, endpoint((listener) => this.#toExposed = listener, (answer) => this.#answer(answer)));
    this.#guest = wrap(endpoint((listener) => this.#toWrapped = listener, (call) => this.#ask(call))) as never;
  }

  /** Calls the Worker. What it returns is dropped, and what it throws becomes an `Error` with a safe message. */
  call<Name extends keyof GuestMethods>(name: Name, ...args: Parameters<GuestMethods[Name]>): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#closedWith) return reject(this.#closedWith);
      this.#rejecters.add(reject);
      this.#guest[name](...args).then(resolve, reject).finally(() => this.#rejecters.delete(reject));
    });
  }

  /** Takes what the sandbox heard. */
  receive(text: string): void {
    if (this.#closedWith) return;
    const stop = this.#admit(text);
    if (stop) this.#stop(stop);
  }

  /** Rejects every call that is pending, and every later one. */
  close(error: Error): void {
    this.#closedWith ??= error;
    for (const reject of this.#rejecters) reject(error);
    this.#rejecters.clear();
  }

  #admit(text: string): Stop | undefined {
    const quotas = this.#quotas;
    const { size, depth } = measure(text, quotas.messageSize);
    if (depth > quotas.messageDepth + ENVELOPE_DEPTH) {
      return breach(quotas, "messageDepth", "it sent data that is nested too deeply");
    }
    if (size > quotas.messageSize) return breach(quotas, "messageSize", "it sent too large a message");
    if (!this.#rate.take(1 + this.#surcharge(size))) return flood(quotas);
    const message = parse(text);
    if (typeof message?.id !== "string" || message.id.length > MAX_ID_LENGTH) {
      return refusal(`something that is not a message (${JSON.stringify(quote(text, 40))})`);
    }
    if (hasProtoKey(message)) return refusal('the key "__proto__"');
    return message.type === "APPLY" ? this.#admitCall(message) : this.#admitAnswer(message);
  }

  #admitCall({ id, path, argumentList }: Message): Stop | undefined {
    const name = Array.isArray(path) && path.length === 1 && path[0];
    if (typeof name !== "string" || !Object.hasOwn(this.#methods, name)) {
      return refusal(`a call to ${quote(path, 60)}, which is not a method of the host`);
    }
    if (!Array.isArray(argumentList) || !argumentList.every((argument) => argument?.type === "RAW")) {
      return refusal("arguments that are not plain data");
    }
    if (++this.#unanswered > this.#quotas.pendingCalls) {
      return breach(this.#quotas, "pendingCalls", "it made too many calls at once");
    }
    this.#toExposed({ data: { id, type: "APPLY", path: [name], argumentList } });
  }

  #admitAnswer({ id, type, name, value }: Message): Stop | undefined {
    const isThrown = type === "HANDLER" && name === "throw";
    if (type !== "RAW" && !isThrown) return refusal(`a message of the type "${quote(type, 40)}"`);
    if (!this.#due.delete(id)) return refusal("an answer to no call");
    this.#toWrapped({ data: isThrown ? thrown(id, value) : { id, type: "RAW" } });
  }

  #ask(call: Message): void {
    if (this.#closedWith) return;
    const text = encode(call);
    this.#due.add(call.id);
    this.#send(text);
  }

  #answer(answer: Message): void {
    if (this.#closedWith) return;
    this.#unanswered--;
    let text: string;
    try {
      text = encode(answer.type === "RAW" ? answer : thrown(answer.id, answer.value));
    } catch (error) {
      text = encode(thrown(answer.id, { value: error }));
    }
    if (this.#rate.take(this.#surcharge(text.length))) this.#send(text);
    else this.#stop(flood(this.#quotas));
  }

  /** No one message uses up the allowance, however large an answer the application chooses to give. */
  #surcharge(size: number): number {
    return Math.floor(Math.min(size / CHARACTERS_PER_MESSAGE, this.#quotas.messagesPerSecond / 4));
  }
}

function endpoint(listen: (listener: Listener) => void, postMessage: (message: Message) => void): Endpoint {
  return { postMessage, addEventListener: (_, listener) => listen(listener as never), removeEventListener() {} };
}

/** comlink's form of an error, with the message alone: a stack would tell a plugin of the host's files. */
function thrown(id: unknown, serialized: unknown): Message {
  const error = (serialized as Message | undefined)?.value;
  const message = quote(isRecord(error) && typeof error.message === "string" ? error.message : error);
  return { id, type: "HANDLER", name: "throw", value: { isError: true, value: { message } } };
}

function refusal(what: string): Stop {
  return { cause: "protocol", reason: `it sent ${what}.` };
}

function parse(text: string): Message | undefined {
  try {
    return text.startsWith("{") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** A service that copied a `__proto__` key with `Object.assign` would change its own object's prototype. */
function hasProtoKey(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.hasOwn(value, "__proto__") || Object.values(value).some(hasProtoKey);
}

/** Sizes up JSON without building it, and gives up once the size is beyond `limit`. */
function measure(text: string, limit: number): { size: number; depth: number } {
  let [size, depth, level, isInString] = [text.length, 0, 0, false];
  for (let at = 0; at < text.length && size <= limit; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += Number(character === "\\");
    else if (character === "]" || character === "}") level--;
    else if (character === "," || character === "[" || character === "{") {
      size += CHARACTERS_PER_VALUE;
      if (character !== ",") depth = Math.max(depth, ++level);
    }
  }
  return { size, depth };
}
