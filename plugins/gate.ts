import { type Endpoint, expose, wrap } from "comlink";
import { isRecord } from "../runtime/plugin_host.ts";
import { unwrapBytes } from "./bytes.ts";
import type { FlowControl } from "./flow.ts";
import { encode, type Encoded, ENVELOPE_DEPTH, measure, type SizeLimit } from "./json.ts";
import type { PluginSettings } from "./options.ts";
import { type GuestMethods, type HostMethods, REPORT_BURST, REPORT_GAP_MS, REPORT_LENGTH } from "./protocol.ts";
import { describeQuota, type Quotas } from "./quotas.ts";
import { GuestError, readStack } from "./stack.ts";
import { breach, quote, type Stop } from "./stop.ts";

type Message = Record<string, unknown>;
type Listener = (event: { data: Message }) => void;

const THROWN = { type: "HANDLER", name: "throw" };
const MAX_ID_LENGTH = 100;
/** A message is copied several times on its way into the Worker, and a character may take two bytes. */
const MEMORY_PER_CHARACTER = 8;

/**
 * Stands between comlink and a plugin. comlink follows any path, honours SET and CONSTRUCT, and never settles a call
 * to a dead Worker. So it sees only messages that were rebuilt here: calls to listed names, and answers that are due.
 */
export class Gate {
  #quotas: Quotas;
  #sizeLimit: SizeLimit | undefined;
  #methods: HostMethods;
  #flow: FlowControl;
  // If this were collected, comlink would release the Worker's side.
  #guest: Record<string, (...args: unknown[]) => Promise<void>>;
  #toExposed!: Listener;
  #toWrapped!: Listener;
  #due = new Set<unknown>();
  #rejecters = new Set<(error: Error) => void>();
  #unanswered = 0;
  #callCount = 0;
  #reportCount = 0;
  #openedAt = performance.now();
  #closedWith: Error | undefined;

  constructor({ quotas, capsMemory }: PluginSettings, methods: HostMethods, flow: FlowControl) {
    this.#quotas = quotas;
    this.#sizeLimit = capsMemory ? sizeLimitOf(quotas) : undefined;
    this.#methods = methods;
    this.#flow = flow;
    expose(
      methods,
      endpoint((listener) => this.#toExposed = listener, (answer) => flow.send(() => this.#encodeAnswer(answer))),
    );
    this.#guest = wrap(endpoint((listener) => this.#toWrapped = listener, (call) => this.#ask(call))) as never;
  }

  /** Calls the Worker. What it returns is dropped, and what it throws becomes a `GuestError`, safe to draw. */
  call<Name extends keyof GuestMethods>(name: Name, ...args: Parameters<GuestMethods[Name]>): Promise<void> {
    return this.#untilClosed(() => this.#guest[name](...args));
  }

  /** Whether the Worker awaits no answer, and makes no further call once it has read those that it was given. */
  async isIdle(): Promise<boolean> {
    const count = this.#callCount;
    const wasAnswered = !this.#unanswered;
    await this.#untilClosed(() => new Promise((resolve) => this.#flow.ping(resolve)));
    return wasAnswered && count === this.#callCount;
  }

  /** Rejects every call that is pending, and every later one. */
  close(error: Error): void {
    this.#closedWith ??= error;
    this.#flow.close();
    for (const reject of this.#rejecters) reject(error);
    this.#rejecters.clear();
  }

  /** Takes what the sandbox heard. Says why, if the plugin must be stopped for that. */
  admit(text: string): Stop | undefined {
    const quotas = this.#quotas;
    const { size, depth } = measure(text, quotas.messageSize);
    if (depth > quotas.messageDepth + ENVELOPE_DEPTH) {
      return breach(quotas, "messageDepth", "it sent data that is nested too deeply");
    }
    if (size > quotas.messageSize) return breach(quotas, "messageSize", "it sent too large a message");
    const message = parse(text);
    if (message?.type === "PONG") return this.#flow.acceptPong() ? undefined : refusal("an answer to no call");
    if (message?.type === "FLOOD") return flood(quotas);
    if (message?.type === "REPORT" && text.length <= REPORT_LENGTH) return this.#admitReport(message);
    if (message?.type === "CRASH") {
      const reason = `it did not catch an error: ${quote(message.text)}`;
      return { cause: "crash", reason, ...readStack(message.stack) };
    }
    if (typeof message?.id !== "string" || message.id.length > MAX_ID_LENGTH) {
      return refusal(`something that is not a message (${JSON.stringify(quote(text, 40))})`);
    }
    if (!restoreBytes(message)) return refusal('the key "__proto__"');
    return message.type === "APPLY" ? this.#admitCall(message, size) : this.#admitAnswer(message, size);
  }

  #untilClosed(work: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#closedWith) return reject(this.#closedWith);
      this.#rejecters.add(reject);
      work().then(resolve, reject).finally(() => this.#rejecters.delete(reject));
    });
  }

  #admitCall({ id, path, argumentList }: Message, size: number): Stop | undefined {
    const name = Array.isArray(path) && path.length === 1 && path[0];
    if (typeof name !== "string" || !Object.hasOwn(this.#methods, name)) {
      return refusal(`a call to ${quote(path, 60)}, which is not a method of the host`);
    }
    if (!Array.isArray(argumentList) || !argumentList.every((argument) => argument?.type === "RAW")) {
      return refusal("arguments that are not plain data");
    }
    this.#callCount++;
    this.#unanswered++;
    if (this.#unanswered > this.#quotas.pendingCalls) {
      return breach(this.#quotas, "pendingCalls", "it made too many calls at once");
    }
    return this.#pass(this.#toExposed, { id, type: "APPLY", path: [name], argumentList }, size);
  }

  /** Reports bunch up behind a stalled host, so their rate is taken over the whole run. */
  #admitReport({ work, fraction, text }: Message): Stop | undefined {
    this.#reportCount++;
    const allowed = REPORT_BURST + (performance.now() - this.#openedAt) / REPORT_GAP_MS;
    if (this.#reportCount > 2 * allowed) return flood(this.#quotas);
    const words = typeof text === "string" ? text : undefined;
    this.#methods.report(work as number, typeof fraction === "number" ? fraction : undefined, words);
  }

  #admitAnswer({ id, type, name, value }: Message, size: number): Stop | undefined {
    const isThrown = type === THROWN.type && name === THROWN.name;
    if (type !== "RAW" && !isThrown) return refusal(`a message of the type "${quote(type, 40)}"`);
    if (!this.#due.delete(id)) return refusal("an answer to no call");
    return this.#pass(this.#toWrapped, isThrown ? thrownByGuest(id, value) : { id, type: "RAW" }, size);
  }

  #pass(listener: Listener, data: Message, size: number): Stop | undefined {
    if (!this.#flow.accept(size, () => listener({ data }))) return flood(this.#quotas);
  }

  #ask(call: Message): void {
    // The plugin's code is its own doing, whatever its size.
    const isStart = (call.path as string[] | undefined)?.[0] === "start";
    const encoded = encode(call, isStart ? undefined : this.#sizeLimit);
    this.#due.add(call.id);
    this.#flow.send(() => encoded);
  }

  #encodeAnswer(answer: Message): Encoded {
    this.#unanswered--;
    try {
      return encode(answer.type === "RAW" ? answer : thrown(answer.id, answer.value), this.#sizeLimit);
    } catch (error) {
      return encode(thrown(answer.id, { value: { message: (error as Error)?.message } }));
    }
  }
}

/** What the plugin could not hold is refused, since it would be stopped for that. */
function sizeLimitOf(quotas: Quotas): SizeLimit {
  const size = quotas.memoryMb * 2 ** 20 / MEMORY_PER_CHARACTER;
  return { size, description: `the ${size} characters that fit a plugin with ${describeQuota(quotas, "memoryMb")}` };
}

function endpoint(listen: (listener: Listener) => void, postMessage: (message: Message) => void): Endpoint {
  return { postMessage, addEventListener: (_, listener) => listen(listener as never), removeEventListener() {} };
}

/** comlink's form of an error, with the message alone: a stack would tell a plugin of the host's files. */
function thrown(id: unknown, serialized: unknown): Message {
  const error = (serialized as Message | undefined)?.value;
  const message = quote(isRecord(error) && typeof error.message === "string" ? error.message : error);
  const isTooFast = isRecord(error) && error.name === "TooFastError" || undefined;
  return { id, ...THROWN, value: { isError: true, value: { message, isTooFast } } };
}

/** comlink throws a value that is not marked as an error just as it is. */
function thrownByGuest(id: unknown, serialized: unknown): Message {
  const said = (serialized as Message | undefined)?.value;
  const { message, stack } = isRecord(said) && typeof said.message === "string" ? said : { message: said, stack: "" };
  return { id, ...THROWN, value: { value: new GuestError(quote(message), readStack(stack).stack) } };
}

function flood(quotas: Quotas): Stop {
  return breach(quotas, "messagesPerSecond", "it sent messages too fast");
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

/** False at any other `__proto__` key: a service that copied one with `Object.assign` would change its own prototype. */
function restoreBytes(message: Message): boolean {
  try {
    return unwrapBytes(message) === message;
  } catch {
    return false;
  }
}
