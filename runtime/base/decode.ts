import { SourceError } from "./errors.ts";
import { Source } from "./source.ts";

/** Text, or the bytes of a file in any encoding that it marks or declares. */
export type Content = string | Uint8Array;

/** The most bytes or characters that one file may have. */
export const MAX_SIZE = 16 * 2 ** 20;
export const TOO_LARGE = `it is larger than the limit of ${MAX_SIZE / 2 ** 20} MiB`;

/**
 * Turns a file's bytes into text, without its byte-order mark. The mark decides the encoding, then the zero bytes of
 * UTF-16, then an XML declaration. Anything else must be UTF-8: a guess would garble names in silence.
 */
export function decode(content: Content, source: string): string {
  const refuse = (reason: string) => new SourceError({ source, line: 1, column: 1 }, reason);
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) throw refuse("give a string or a Uint8Array.");
  if (content.length > MAX_SIZE) throw refuse(`${TOO_LARGE}.`);
  if (typeof content === "string") return content.replace(/^\ufeff+/, "");

  const encoding = encodingOf(content);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw refuse(`the encoding "${encoding}" is not supported. Save the file as UTF-8.`);
  }
  try {
    return decoder.decode(content).replace(/^\ufeff+/, "");
  } catch {
    const text = new TextDecoder(encoding).decode(content);
    const reason = `these bytes are not ${encoding.toUpperCase()}. Save the file as UTF-8.`;
    throw new Source(source, text).refuse(text.indexOf("\ufffd"), reason);
  }
}

/**
 * Like `decode`, for a file of lines that is written back: it takes a legacy encoding too, and loses no byte. One that
 * is not UTF-8 stands in the text as a lone surrogate, from U+DC80 up, which no real text has.
 */
export function decodeReversibly(content: Content, source: string): { text: string; encode: typeof toUtf8 } {
  if (!ArrayBuffer.isView(content) || content.length > MAX_SIZE) {
    return { text: decode(content, source), encode: toUtf8 };
  }
  const encoding = encodingOf(content);
  const isWide = /^utf-(16|32)/i.test(encoding);
  const bytes = Array.from(content, (byte) => String.fromCharCode(byte)).join("");
  const mark = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(bytes) ? "\ufeff" : "";
  const text = isWide ? decode(content, source) : bytes.replace(/[^\r\n]+/g, fromUtf8).replace(/^\ufeff+/, "");
  if (text.includes("\0")) throw new Source(source, text).refuse(text.indexOf("\0"), "it is not a text file.");
  if (isWide) return { text, encode: (text) => toUtf16(mark + text, encoding === "utf-16le") };
  return { text, encode: (text) => toUtf8(mark + text) };
}

/** `line` has one character for each byte. */
function fromUtf8(line: string): string {
  try {
    return decodeURIComponent(line.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return line.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
  }
}

function toUtf8(text: string): Uint8Array {
  const encoder = new TextEncoder();
  const parts = text.split(/([\udc80-\udcff])/u);
  return Uint8Array.from(parts.flatMap((part, at) => at % 2 ? part.charCodeAt(0) - 0xdc00 : [...encoder.encode(part)]));
}

function toUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function encodingOf(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  if (/^(\xff\xfe|[^\0]\0)\0\0|^\0\0/.test(head)) return "UTF-32";
  if (/^(\xff\xfe|[^\0]\0)/.test(head)) return "utf-16le";
  if (/^(\xfe\xff|\0)/.test(head)) return "utf-16be";
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  // Editors convert a file without changing its declaration, and one that can be read as ASCII is not UTF-16.
  return !declared || /^utf-?(16|32)/i.test(declared) ? "utf-8" : declared;
}
