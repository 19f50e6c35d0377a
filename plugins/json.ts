// What may cross the gate, and how large it counts as. Both sides use this, so that they agree.

/** Many small values cost far more to parse than one long string, so each counts as so many characters more. */
const CHARACTERS_PER_VALUE = 32;
/** The levels around an argument: the message, its list of arguments, and comlink's wrapper. */
export const ENVELOPE_DEPTH = 3;

/** A message as text. */
export interface Encoded {
  readonly text: string;
  /** Its characters, and more for each value. */
  readonly size: number;
}

/** The largest size that may be sent, and how an error names that. */
export interface SizeLimit {
  readonly size: number;
  readonly description: string;
}

/**
 * Throws where JSON would change a value in silence, as it does to a `Map`, a `Date` or a function, and if the message
 * is too large, or an argument in it deeper than `messageDepth`.
 */
export function encode(message: unknown, limit: SizeLimit, messageDepth = Infinity): Encoded {
  const tooLarge = () => new RangeError(`Cannot send so much at once: it is beyond ${limit.description}.`);
  // Giving up early spares the memory for a text that would be refused.
  let atLeast = 0;
  const holders: unknown[] = [];
  const text = JSON.stringify(message, function (this: Record<string, unknown>, key, value) {
    const kind = kindUnlessPlain(this[key]) ?? (key === "__proto__" && 'the key "__proto__"');
    if (kind) throw new TypeError(`Cannot send ${kind}: only what JSON can hold passes between a plugin and its host.`);
    atLeast += typeof value === "string" ? value.length : 0;
    atLeast += Array.isArray(value) ? value.length * CHARACTERS_PER_VALUE : 0;
    if (atLeast > limit.size) throw tooLarge();
    while (holders.length && holders.at(-1) !== this) holders.pop();
    if (typeof value === "object" && value !== null) holders.push(value);
    if (holders.length <= messageDepth + ENVELOPE_DEPTH) return value;
    throw new RangeError(`Cannot send such deep data: it is beyond the "messageDepth" quota of ${messageDepth}.`);
  });
  const { size } = measure(text, limit.size);
  if (size > limit.size) throw tooLarge();
  return { text, size };
}

function kindUnlessPlain(value: unknown): string | undefined {
  if (value === null || value === undefined || Array.isArray(value)) return;
  if (typeof value === "string" || typeof value === "boolean") return;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : `${value}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  const prototype = Object.getPrototypeOf(value);
  return prototype && Object.getPrototypeOf(prototype) ? `an instance of ${prototype.constructor?.name}` : undefined;
}

/** Sizes up JSON without building it, and gives up once the size is beyond `limit`. */
export function measure(text: string, limit: number): { size: number; depth: number } {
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
