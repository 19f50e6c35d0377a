// deno-lint-ignore-file no-control-regex
import { Buffer } from "node:buffer";
import type { Clock } from "../../mod.ts";
import type { Offer, TerminalInput } from "./input.ts";
import { fromCharacter, fromControlSequence, fromMouse, fromSingleShift } from "./sequences.ts";

/** How a decoder tells the Escape key from the start of something longer. */
export interface DecoderOptions {
  /** ESC and a key within this many milliseconds is Alt with that key. 50 by default. */
  readonly escapeMs?: number;
  /** Times that wait. */
  readonly clock?: Clock;
}

/** The bytes that were read, and what they mean if anything. Undefined while more bytes could change that. */
type Reading = { length: number; event?: TerminalInput | Offer } | undefined;

const [PASTE_START, PASTE_END] = ["\x1b[200~", "\x1b[201~"];
const ESCAPE: Reading = { length: 1, event: fromCharacter("\x1b") };
/** No sequence that a terminal sends comes near this many bytes. */
const LONGEST = 128;

/**
 * Turns a terminal's bytes into keys, pastes and mouse events, the same however the bytes are split across reads.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 * import { InputDecoder } from "@tearoff/menus/terminal";
 *
 * const events: unknown[] = [];
 * const decoder = new InputDecoder((event) => events.push(event));
 * decoder.write("\x1b[1;");
 * decoder.write("5C");
 * deepStrictEqual(events, [{ type: "key", key: "ArrowRight", ctrl: true }]);
 * ```
 */
export class InputDecoder implements Disposable {
  /** One character for each byte. */
  #bytes = "";
  #pasted: string[] | undefined;
  #timer: unknown;
  #listener: (event: TerminalInput | Offer) => void;
  #escapeMs: number;
  #clock: Clock;

  /** `listener` gets each event as soon as it is whole. */
  constructor(listener: (event: TerminalInput | Offer) => void, { escapeMs = 50, clock }: DecoderOptions = {}) {
    this.#listener = listener;
    this.#escapeMs = escapeMs;
    this.#clock = clock ?? globalThis as Clock;
  }

  /** Takes what was read from the terminal. */
  write(chunk: Uint8Array | string): void {
    this.#stopWaiting();
    this.#bytes += Buffer.from(chunk as Uint8Array).toString("latin1");
    this.#drain(false);
    if (this.#pasted || !/^\x1b(?!\[)/.test(this.#bytes)) return;
    this.#timer = this.#clock.setTimeout(() => this.#drain(true), this.#escapeMs);
  }

  /** Forgets an unfinished sequence, and stops the timer. */
  [Symbol.dispose](): void {
    this.#stopWaiting();
    this.#bytes = "";
    this.#pasted = undefined;
  }

  #stopWaiting(): void {
    if (this.#timer !== undefined) this.#clock.clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #drain(isLate: boolean): void {
    while (this.#bytes) {
      const reading = this.#readPaste() ?? (this.#pasted ? undefined : read(this.#bytes.slice(0, LONGEST), isLate));
      if (!reading) return;
      this.#bytes = this.#bytes.slice(reading.length);
      if (reading.event) this.#listener(reading.event);
    }
  }

  #readPaste(): Reading {
    const bytes = this.#bytes;
    if (!this.#pasted) {
      if (!bytes.startsWith(PASTE_START)) return;
      this.#pasted = [];
      return { length: PASTE_START.length };
    }
    const end = bytes.indexOf(PASTE_END);
    // The last few bytes may be the beginning of the end.
    const length = end < 0 ? bytes.length - PASTE_END.length : end;
    if (length > 0) this.#pasted.push(bytes.slice(0, length));
    if (end < 0) return length > 0 ? { length } : undefined;
    const text = fromUtf8(this.#pasted.join("")).replace(/\r\n?/g, "\n");
    this.#pasted = undefined;
    return { length: end + PASTE_END.length, event: { type: "paste", text } };
  }
}

/** `isLate` says that the time for the rest of an Alt combination is over. */
function read(bytes: string, isLate: boolean): Reading {
  if (bytes[0] !== "\x1b") return readCharacter(bytes);
  if (bytes.length === 1) return isLate ? ESCAPE : undefined;
  if (bytes[1] === "[") return readControlSequence(bytes);
  const [whole, parameters, final] = /^\x1bO([\d;]{0,8})([A-Za-z]?)/.exec(bytes) ?? [];
  if (whole && final) return { length: whole.length, event: fromSingleShift(parameters, final) };
  if (whole === bytes && !isLate) return;

  // rxvt sends Alt+Up as ESC and then Up. Before anything else that begins with ESC, ESC is the Escape key.
  const isDouble = bytes[1] === "\x1b";
  if (isDouble && bytes.length > 2 && !/[[O]/.test(bytes[2])) return ESCAPE;
  const rest = read(bytes.slice(1), isLate);
  if (!rest) return;
  if (rest.event?.type !== "key" || (isDouble && (rest === ESCAPE || rest.event.alt))) return ESCAPE;
  return { length: rest.length + 1, event: { ...rest.event, alt: true } };
}

function readControlSequence(bytes: string): Reading {
  // The mouse of a terminal without SGR reports: three raw bytes follow.
  if (bytes[2] === "M") {
    const [code, column, row] = [3, 4, 5].map((at) => bytes.charCodeAt(at) - 32);
    return bytes.length < 6 ? undefined : { length: 6, event: fromMouse(code, column, row, false) };
  }
  // rxvt ends a shifted key with "$", which elsewhere comes before the final character.
  const [whole, parameters, final] = /^\x1b\[(\d{1,2})(\$)/.exec(bytes) ??
    /^\x1b\[(\[|[ -?]{0,100})([@-~]?)/.exec(bytes)!;
  if (!final) return whole === bytes ? undefined : { length: whole.length };
  return { length: whole.length, event: fromControlSequence(parameters, final) };
}

/** Bytes that are not UTF-8 mean nothing. */
function readCharacter(bytes: string): Reading {
  const lead = bytes.charCodeAt(0);
  const needed = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const present = /^[^][\x80-\xbf]*/.exec(bytes)![0].slice(0, needed);
  if (present.length < needed && present === bytes) return;
  const character = fromUtf8(present);
  return { length: present.length, event: /[\x80-\x9f\ufffd]/.test(character) ? undefined : fromCharacter(character) };
}

function fromUtf8(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString("utf8");
}
