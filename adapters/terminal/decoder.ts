// deno-lint-ignore-file no-control-regex
import { Buffer } from "node:buffer";
import type { Clock } from "../../mod.ts";
import type { Offer, RawBytes, TerminalInput } from "./input.ts";
import { fromUtf8, read, type Reading } from "./reading.ts";

/** How a decoder tells the Escape key from the start of something longer, and where answers go. */
export interface DecoderOptions {
  /** ESC and a key within this many milliseconds is Alt with that key. 50 by default. */
  readonly escapeMs?: number;
  /** Times that wait. */
  readonly clock?: Clock;
  /** Gets each whole sequence that is no input, such as the answer to a query of yours or a report of the focus. */
  readonly answer?: (sequence: string) => void;
}

/** A paste, or a control string (OSC, DCS, APC, PM or SOS), whose end has not come. It may have megabytes. */
interface LongSequence {
  readonly isPaste: boolean;
  readonly parts: string[];
}

const [PASTE_START, PASTE_END] = ["\x1b[200~", "\x1b[201~"];
const STRING_START = /^\x1b[\]P_^X][^\0-\x1f\x7f]/;
/** Its terminator, or else a control key, which no string holds. */
const STRING_END = /\x07|\x1b\\|(?=\x1b[^\\]|[\0-\x1a\x1c-\x1f\x7f])/;
/** How answers begin, and typing hardly does. */
const ANSWER_START = /^\x1b(\[[?>=\d]|\][\dlL]|P[\d>!=$+]|_G)/;
const POSITION = /^\x1b\[\d+;\d+R$/;
/** Reports of attributes, status, modes, version, size, colours and the like, and kitty's graphics. */
const QUERY = /\x1b(\[[?>=]?[\d;]*[cn]|\[\??\d+\$p|\[>0?q|\[\?u|\[[12]\dt|\][\d;a-z]+;\?|P[$+]q|_G)/;

/** A sequence is given up when less than `PROGRESS_BYTES` of it came in this time. Nobody types that much. */
const STALL_MS = 3000;
const PROGRESS_BYTES = 64;
/** How long an ESC waits for the rest of an answer that is due. */
const ANSWER_MS = 1000;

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
 * deepStrictEqual(events, [{ type: "key", key: "ArrowRight", ctrl: true, raw: new TextEncoder().encode("\x1b[1;5C") }]);
 * ```
 */
export class InputDecoder implements Disposable {
  /** One character for each byte. */
  #bytes = "";
  #long: LongSequence | undefined;
  /** What was last given up, or taken for a key, because nothing followed it in time. */
  #timedOut = "";
  #isAnswerDue = false;
  #positionsDue = 0;
  #wait: { timer: unknown; isStall: boolean; bytes: number } | undefined;
  #listener: (event: (TerminalInput | Offer) & RawBytes) => void;
  #options: DecoderOptions;
  #clock: Clock;

  /** `listener` gets each event as soon as it is whole. */
  constructor(listener: (event: (TerminalInput | Offer) & RawBytes) => void, options: DecoderOptions = {}) {
    this.#listener = listener;
    this.#options = { ...options };
    this.#clock = options.clock ?? globalThis as Clock;
  }

  /** Takes what was read from the terminal. */
  write(chunk: Uint8Array | string): void {
    const bytes = Buffer.from(chunk as Uint8Array).toString("latin1");
    if (this.#timedOut && isLateRest(this.#timedOut, bytes)) this.#bytes = this.#timedOut;
    this.#timedOut = "";
    this.#bytes += bytes;
    if (this.#wait) this.#wait.bytes += bytes.length;
    if (!this.#wait?.isStall || this.#wait.bytes >= PROGRESS_BYTES) this.#stopWaiting();
    this.#drain(false);
    this.#startWaiting();
  }

  /** Takes what was written to the terminal. Some answers can be told from keys only by knowing that they are due. */
  sent(text: string): void {
    this.#isAnswerDue ||= QUERY.test(text);
    this.#positionsDue += text.split("\x1b[6n").length - 1;
  }

  /** Forgets an unfinished sequence and the answers that are due, and stops the timer. */
  [Symbol.dispose](): void {
    this.#stopWaiting();
    this.#bytes = "";
    this.#long = undefined;
    this.#isAnswerDue = false;
    this.#positionsDue = 0;
  }

  #startWaiting(): void {
    if (this.#wait || !(this.#long || this.#bytes.startsWith("\x1b"))) return;
    const start = this.#long?.parts[0] ?? this.#bytes;
    // Otherwise it may be a whole key: Escape, or Alt with the character that begins a sequence.
    const isStall = /^\x1b\x1b?\[/.test(start) || ANSWER_START.test(start);
    const keyMs = Math.max(this.#options.escapeMs ?? 50, this.#isAnswerDue ? ANSWER_MS : 0);
    const timer = this.#clock.setTimeout(() => this.#giveUp(isStall), isStall ? STALL_MS : keyMs);
    this.#wait = { timer, isStall, bytes: 0 };
  }

  #stopWaiting(): void {
    if (this.#wait) this.#clock.clearTimeout(this.#wait.timer);
    this.#wait = undefined;
  }

  #giveUp(isStall: boolean): void {
    this.#wait = undefined;
    this.#isAnswerDue = false;
    if (this.#long) this.#endLong(this.#bytes.length, false);
    else {
      this.#timedOut = this.#bytes.slice(this.#bytes.lastIndexOf("\x1b"));
      // An ESC before it was the Escape key.
      if (isStall) this.#bytes = this.#bytes.slice(0, -this.#timedOut.length);
    }
    this.#drain(true);
    this.#startWaiting();
  }

  #drain(isLate: boolean): void {
    while (this.#bytes) {
      if (this.#long) {
        if (!this.#continueLong(this.#long)) return;
      } else if (this.#bytes.startsWith(PASTE_START) || STRING_START.test(this.#bytes)) {
        const isPaste = this.#bytes[1] === "[";
        this.#stopWaiting();
        this.#long = { isPaste, parts: [this.#take(isPaste ? PASTE_START.length : 3)] };
      } else {
        const reading = read(this.#bytes, isLate);
        if (!reading) return;
        this.#emitShort(reading);
      }
    }
  }

  /** Returns whether it has ended. */
  #continueLong({ isPaste, parts }: LongSequence): boolean {
    const end = (isPaste ? /\x1b\[201~/ : STRING_END).exec(this.#bytes);
    if (end) this.#endLong(end.index + end[0].length, !!end[0]);
    // The last few bytes may be the beginning of the end.
    else parts.push(this.#take(Math.max(0, this.#bytes.length - PASTE_END.length)));
    return !!end;
  }

  /** Ends the long sequence after `length` more bytes. Of those that are not whole, only an answer is dropped. */
  #endLong(length: number, isWhole: boolean): void {
    const { isPaste, parts } = this.#long!;
    const bytes = parts.join("") + this.#take(length);
    this.#long = undefined;
    this.#stopWaiting();
    if (isPaste) {
      const content = bytes.slice(PASTE_START.length).replace(/\x1b(\[(2(0(1~?)?)?)?)?$/, "");
      this.#emit({ type: "paste", text: fromUtf8(content).replace(/\r\n?/g, "\n") }, bytes);
    } else if (isWhole) this.#emitAnswer(bytes);
    else if (!ANSWER_START.test(bytes)) {
      // It was Alt with a character, and more keys.
      this.#bytes = bytes + this.#bytes;
      this.#emitShort(read(bytes, true)!);
    }
  }

  #emitShort({ length, event }: NonNullable<Reading>): void {
    const bytes = this.#take(length);
    this.#stopWaiting();
    const isPosition = this.#positionsDue > 0 && POSITION.test(bytes);
    if (isPosition) this.#positionsDue--;
    if (event && !isPosition) this.#emit(event, bytes);
    const isInput = event && event.type !== "offer" && !isPosition;
    // A key's release is no answer, and nor is a sequence that was broken off.
    if (!isInput && /^\x1b\[.*[@-~]$/.test(bytes) && !/^\x1b\[[\d:]*;\d*:3/.test(bytes)) this.#emitAnswer(bytes);
  }

  #emit(event: TerminalInput | Offer, bytes: string): void {
    this.#listener({ ...event, raw: new Uint8Array(Buffer.from(bytes, "latin1")) });
  }

  #emitAnswer(bytes: string): void {
    this.#isAnswerDue = false;
    this.#options.answer?.(fromUtf8(bytes));
  }

  #take(length: number): string {
    const taken = this.#bytes.slice(0, length);
    this.#bytes = this.#bytes.slice(length);
    return taken;
  }
}

/** Whether a read goes on with a sequence that had timed out, and is no typing. */
function isLateRest(start: string, bytes: string): boolean {
  const joined = start + bytes;
  // A key that is typed comes alone.
  if (!start.startsWith("\x1b[")) return bytes.length > 2 && ANSWER_START.test(joined);
  if (/^\x1b\[\?[\d;$]+[cuy]/.test(joined)) return true;
  // Alt+[ and then a small letter is likelier than a late arrow of rxvt's.
  return joined.startsWith(PASTE_START) || (!!read(joined, false)?.event && !/^\x1b\[[a-d]/.test(joined));
}
