import { placeIn, SourceError } from "../errors.ts";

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
    throw new SourceError(placeIn(source, text, text.indexOf("\ufffd")), reason);
  }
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
