// deno-lint-ignore-file no-control-regex
import { Buffer } from "node:buffer";
import type { Offer, TerminalInput } from "./input.ts";
import { fromCharacter, fromControlSequence, fromMouse, fromSingleShift } from "./sequences.ts";

// Finds where a character or a short sequence ends. Bytes are strings here, with one character for each.

/** How many bytes were read, and what they mean if anything. Undefined while more bytes could change that. */
export type Reading = { length: number; event?: TerminalInput | Offer } | undefined;

const ESCAPE: Reading = { length: 1, event: fromCharacter("\x1b") };

/** Reads what the bytes begin with. `isLate` says that the time for the rest of an Alt combination is over. */
export function read(bytes: string, isLate: boolean): Reading {
  if (bytes[0] !== "\x1b") return readCharacter(bytes);
  if (bytes.length === 1) return isLate ? ESCAPE : undefined;
  if (bytes[1] === "[") return readControlSequence(bytes);
  const [whole, parameters, final] = /^\x1bO([\d;]{0,8})([A-Za-z]?)/.exec(bytes) ?? [];
  if (whole && final) return { length: whole.length, event: fromSingleShift(parameters, final) };
  // Alt with one of these characters is also how a control string begins.
  if ((whole === bytes || /^\x1b[\]P_^X]$/.test(bytes)) && !isLate) return;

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
    /^\x1b\[(\[|[ -?]{0,1000})([@-~]?)/.exec(bytes)!;
  if (!final) return whole === bytes ? undefined : { length: whole.length };
  return { length: whole.length, event: fromControlSequence(parameters, final) };
}

/** Bytes that are not UTF-8 mean nothing. */
function readCharacter(bytes: string): Reading {
  const lead = bytes.charCodeAt(0);
  const needed = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const present = /^[^][\x80-\xbf]{0,3}/.exec(bytes)![0].slice(0, needed);
  if (present.length < needed && present === bytes) return;
  const character = fromUtf8(present);
  return { length: present.length, event: /[\x80-\x9f\ufffd]/.test(character) ? undefined : fromCharacter(character) };
}

export function fromUtf8(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString("utf8");
}
