import { type Endpoint, expose, wrap } from "comlink";
import { isRecord } from "../runtime/fields.ts";
import { encode, type GuestMethods, type HostMethods } from "./protocol.ts";
import { Allowance, type Quotas } from "./quotas.ts";
import { breach, quote, type Stop } from "./stop.ts";

type Message = Record<string, unknown>;
type Listener = (event: { data: Message }) => void;

/** A message counts once more against the rate for each so many characters, which bounds the time spent on JSON. */
const CHARACTERS_PER_MESSAGE = 4096;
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
    if (text.length > quotas.messageSize) return breach(quotas, "messageSize", "it sent too large a message");
    if (!this.#rate.take(1 + this.#surcharge(text))) return this.#flood();
    const message = parse(text);
    if (typeof message?.id !== "string" || message.id.length > MAX_ID_LENGTH) {
      return refusal(`something that is not a message (${JSON.stringify(quote(text, 40))})`);
    }
    const fault = faultInData(message, quotas.messageDepth + ENVELOPE_DEPTH);
    if (fault === "depth") return breach(quotas, "messageDepth", "it sent data that is nested too deeply");
    if (fault === "key") return refusal('the key "__proto__"');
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
    if (this.#rate.take(this.#surcharge(text))) this.#send(text);
    else this.#stop(this.#flood());
  }

  /** No one message uses up the allowance, however large an answer the application chooses to give. */
  #surcharge(text: string): number {
    return Math.floor(Math.min(text.length / CHARACTERS_PER_MESSAGE, this.#quotas.messagesPerSecond / 4));
  }

  #flood(): Stop {
    return breach(this.#quotas, "messagesPerSecond", "it sent messages too fast");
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
function faultInData(value: unknown, depth: number): "depth" | "key" | undefined {
  if (typeof value !== "object" || value === null) return;
  if (depth === 0) return "depth";
  if (Object.hasOwn(value, "__proto__")) return "key";
  for (const member of Array.isArray(value) ? value : Object.values(value)) {
    const fault = faultInData(member, depth - 1);
    if (fault) return fault;
  }
}
