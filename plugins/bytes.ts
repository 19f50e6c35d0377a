// How a `Uint8Array` is written in a message: `{"__proto__":"<base64>"}`. No other data may have that key, so none can be
// mistaken for bytes.

const KEY = "__proto__";
/** What comes before the opening quote of the base64. */
export const BYTES_PREFIX = `{"${KEY}":`;
/** A call takes only so many arguments. A multiple of three, so that only the last chunk is padded. */
const CHUNK_LENGTH = 3 * 2 ** 12;

/** Also true of a Node `Buffer`, and of an array from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** What JSON is given in place of the bytes. */
export function wrapBytes(bytes: Uint8Array): object {
  return { [KEY]: bytes.toBase64?.() ?? toBase64(bytes) };
}

/** Puts the bytes back into parsed JSON, in place. Throws at any other use of their key. */
export function unwrapBytes(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const holder = value as Record<string, unknown>;
  const keys = Object.keys(holder);
  if (Object.hasOwn(holder, KEY)) {
    const text = holder[KEY];
    if (keys.length > 1 || typeof text !== "string") throw new TypeError(`Cannot take the key "${KEY}".`);
    return Uint8Array.fromBase64?.(text) ?? fromBase64(text);
  }
  for (const key of keys) holder[key] = unwrapBytes(holder[key]);
  return holder;
}

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK_LENGTH) {
    text += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK_LENGTH)));
  }
  return text;
}

function fromBase64(text: string): Uint8Array {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}
