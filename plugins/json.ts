// What may cross the gate, and how large it counts as. Both sides use this, so that they agree.

import { BYTES_PREFIX, isBytes, unwrapBytes, wrapBytes } from "./bytes.ts";

/** Many small values cost far more to parse than one long string, so each counts as so many characters more. */
const CHARACTERS_PER_VALUE = 32;
/** The levels around an argument: the message, its list of arguments, and comlink's wrapper. */
export const ENVELOPE_DEPTH = 3;
const WHAT_PASSES = "only what JSON can hold, and Uint8Array, passes between a plugin and its host.";

/** A message as text. */
export interface Encoded {
  readonly text: string;
  /** Its characters, and more for each value. A byte counts as one, though it is written as more. */
  readonly size: number;
}

/** The largest size that may be sent, and how an error names that. */
export interface SizeLimit {
  readonly size: number;
  readonly description: string;
}

const NO_LIMIT: SizeLimit = { size: Infinity, description: "" };

/**
 * Throws where JSON would change a value in silence, as it does to a `Map`, a `Date` or a function, and if the message
 * is too large, or an argument in it deeper than `messageDepth`.
 */
export function encode(message: unknown, limit: SizeLimit = NO_LIMIT, messageDepth = Infinity): Encoded {
  const tooLarge = () => new RangeError(`Cannot send so much at once: it is beyond ${limit.description}.`);
  // Giving up early spares the memory for a text that would be refused.
  let atLeast = 0;
  const holders: unknown[] = [];
  let wrapper: object | undefined;
  const text = JSON.stringify(message, function (this: Record<string, unknown>, key, value) {
    if (this === wrapper) return value;
    const given = this[key];
    const kind = kindUnlessPlain(given) ?? (key === "__proto__" && 'the key "__proto__"');
    if (kind) throw new TypeError(`Cannot send ${kind}: ${WHAT_PASSES}`);
    atLeast += typeof given === "string" || isBytes(given) ? given.length : 0;
    atLeast += Array.isArray(given) ? given.length * CHARACTERS_PER_VALUE : 0;
    if (atLeast > limit.size) throw tooLarge();
    if (isBytes(given)) {
      wrapper = wrapBytes(given);
      return wrapper;
    }
    while (holders.length && holders.at(-1) !== this) holders.pop();
    if (typeof value === "object" && value !== null) holders.push(value);
    if (holders.length <= messageDepth + ENVELOPE_DEPTH) return value;
    throw new RangeError(`Cannot send such deep data: it is beyond the "messageDepth" quota of ${messageDepth}.`);
  });
  const { size } = measure(text, limit.size);
  if (size > limit.size) throw tooLarge();
  return { text, size };
}

/** Reads what `encode` wrote. The gate trusts no text, and so does not use this. */
export function decode(text: string): unknown {
  const message = JSON.parse(text);
  return text.includes(BYTES_PREFIX) ? unwrapBytes(message) : message;
}

/** The length of the longest text of this size, which is all bytes. */
export function longestText(size: number): number {
  return Math.ceil(size * 4 / 3);
}

function kindUnlessPlain(value: unknown): string | undefined {
  if (value === null || value === undefined || Array.isArray(value) || isBytes(value)) return;
  if (typeof value === "string" || typeof value === "boolean") return;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : `${value}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  const prototype = Object.getPrototypeOf(value);
  return prototype && Object.getPrototypeOf(prototype) ? `an instance of ${prototype.constructor?.name}` : undefined;
}

/** Sizes up JSON without building it, and gives up once the size is beyond `limit`. */
export function measure(text: string, limit: number): { size: number; depth: number } {
  if (text.length > longestText(limit)) return { size: text.length, depth: 0 };
  let [extra, depth, level] = [0, 0, 0];
  for (let at = 0; at < text.length && at + extra <= limit; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === "]" || character === "}") level--;
    else if (character === ",") extra += CHARACTERS_PER_VALUE;
    else if (character === "[" || character === "{") {
      extra += CHARACTERS_PER_VALUE;
      level++;
      const start = at + BYTES_PREFIX.length;
      const end = text[start] === '"' && text.startsWith(BYTES_PREFIX, at) ? endOfString(text, start) : undefined;
      if (end && text[end + 1] === "}") {
        extra -= Math.floor((end - start) / 4);
        at = end;
      } else depth = Math.max(depth, level);
    }
  }
  return { size: text.length + extra, depth };
}

/** Where the string that opens at `start` has its closing quote. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
