import { keyCodeOf } from "../../runtime/adapter.ts";
import type { KeyPress, MouseInput, Offer, TerminalInput } from "./input.ts";

// What each complete character or control sequence means. Finding where one ends is the decoder's job.

const [SHIFT, ALT, CTRL, SUPER, HYPER, META, CAPS_LOCK] = [1, 2, 4, 8, 16, 32, 64];
const [REPEAT, RELEASE] = ["2", "3"];

export const CONTROLS: Readonly<Record<number, string>> = {
  8: "Backspace",
  9: "Tab",
  10: "Enter",
  13: "Enter",
  27: "Escape",
  127: "Backspace",
};
const BY_LETTER: Readonly<Record<string, string>> = {
  A: "ArrowUp",
  B: "ArrowDown",
  C: "ArrowRight",
  D: "ArrowLeft",
  E: "Clear",
  F: "End",
  H: "Home",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};
const BY_NUMBER: Readonly<Record<number, string>> = {
  ...numbered(1, "Home Insert Delete End PageUp PageDown Home End"),
  ...numbered(11, "F1 F2 F3 F4 F5"),
  ...numbered(17, "F6 F7 F8 F9 F10"),
  ...numbered(23, "F11 F12 F13 F14"),
  ...numbered(28, "F15 ContextMenu"),
  ...numbered(31, "F17 F18 F19 F20"),
  57427: "Clear",
};
const RXVT_MODIFIERS: Readonly<Record<string, number>> = { "~": 0, "$": SHIFT, "^": CTRL, "@": CTRL | SHIFT };
/** The kitty protocol gives keys that type nothing a code in Unicode's private use area. Modifiers and locks are left out. */
const KITTY_KEYS: Readonly<Record<number, string>> = {
  ...numbered(57361, "PrintScreen Pause ContextMenu"),
  ...numbered(57376, "F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24 F25 F26 F27 F28 F29 F30 F31 F32 F33 F34 F35"),
  ...numbered(57399, "0 1 2 3 4 5 6 7 8 9 . / * - + Enter = ,"),
  ...numbered(57417, "ArrowLeft ArrowRight ArrowUp ArrowDown PageUp PageDown Home End Insert Delete Clear"),
  ...numbered(57428, "MediaPlay MediaPause MediaPlayPause MediaReverse MediaStop MediaFastForward MediaRewind"),
  ...numbered(57435, "MediaTrackNext MediaTrackPrevious MediaRecord AudioVolumeDown AudioVolumeUp AudioVolumeMute"),
};

export function fromCharacter(character: string): KeyPress {
  const point = character.codePointAt(0)!;
  if (CONTROLS[point]) return press(CONTROLS[point]);
  if (point < 32) return press(point ? String.fromCharCode(point + 64).toLowerCase() : " ", CTRL);
  return press(character, character === character.toLowerCase() ? 0 : SHIFT);
}

/** `ESC O`, perhaps a modifier, and a letter. */
export function fromSingleShift(parameters: string, final: string): KeyPress | undefined {
  if (final === "M") return press("Enter");
  if (final === "X") return press("=");
  if (/[a-d]/.test(final)) return press(BY_LETTER[final.toUpperCase()], CTRL);
  // The keypad in application mode, from "*" to "9".
  if (/[j-y]/.test(final)) return press(String.fromCharCode(final.charCodeAt(0) - 64));
  return named(BY_LETTER[final], modifiersIn(parameters.split(";").at(-1)));
}

/** `ESC [`, the parameters, and the final character. */
export function fromControlSequence(parameters: string, final: string): TerminalInput | Offer | undefined {
  if (final === "u" && /^\?\d+$/.test(parameters)) return { type: "offer", feature: "kitty-keyboard" };
  if (final === "y" && /^\?2026;[123]\$$/.test(parameters)) return { type: "offer", feature: "synchronized-output" };
  const mouse = /[Mm]/.test(final) && /^<(\d{1,3});(\d{1,5});(\d{1,5})$/.exec(parameters);
  if (mouse) return fromMouse(Number(mouse[1]), Number(mouse[2]), Number(mouse[3]), final === "m");
  // The Linux console's F1 to F5.
  if (parameters === "[") return /[A-E]/.test(final) ? press(`F${final.charCodeAt(0) - 64}`) : undefined;
  if (!/^[\d:;]*$/.test(parameters)) return;
  // F3 with modifiers has the form of a cursor position in the first row. No keyboard sends these as F3.
  if (final === "R" && /^1;(1|1[7-9]|[2-9]\d|\d{3,})$/.test(parameters)) return;

  const [keys, [held, eventType] = [], third] = parameters.split(";").map((parameter) => parameter.split(":"));
  if (eventType === RELEASE) return;
  const modifiers = modifiersIn(held);
  const text = third?.map((point) => characterAt(Number(point))).join("");
  // Several characters at once come from an input method.
  if (final === "u" && text && [...text].length > 1) return { type: "paste", text };
  const key = final === "u"
    ? fromCodePoints(keys.map(Number), modifiers, text)
    : fromFunctionKey(keys[0], final, modifiers, third);
  return key && eventType === REPEAT ? { ...key, repeat: true } : key;
}

function fromFunctionKey(number: string, final: string, modifiers: number, third?: string[]): KeyPress | undefined {
  // xterm's modifyOtherKeys.
  if (final === "~" && number === "27" && third) return fromCodePoints(third.map(Number), modifiers);
  if (final in RXVT_MODIFIERS) return named(BY_NUMBER[Number(number)], modifiers | RXVT_MODIFIERS[final]);
  if (/[a-d]/.test(final)) return number ? undefined : press(BY_LETTER[final.toUpperCase()], SHIFT);
  // With any other number it is an answer, such as the cursor's position.
  if (third || (number && number !== "1")) return;
  return final === "Z" ? press("Tab", modifiers | SHIFT) : named(BY_LETTER[final], modifiers);
}

/** `column` and `row` count from 1. */
export function fromMouse(code: number, column: number, row: number, isRelease: boolean): MouseInput | undefined {
  const where = { x: column - 1, y: row - 1, ...flags((code & 4 && SHIFT) | (code & 8 && ALT) | (code & 16 && CTRL)) };
  const button = (["left", "middle", "right"] as const)[code & 3];
  if (code < 0 || code >= 128 || (code & 64 && isRelease)) return;
  if (code & 64) return { type: "wheel", direction: (["up", "down", "left", "right"] as const)[code & 3], ...where };
  return { type: code & 32 ? "move" : isRelease || !button ? "release" : "press", ...button && { button }, ...where };
}

/**
 * `base` is the key at that place on a US keyboard, by which a shortcut works on a Cyrillic one. `text` is what the key
 * types, where the terminal says.
 */
function fromCodePoints([point, shifted, base]: number[], modifiers: number, text?: string): KeyPress | undefined {
  const name = CONTROLS[point] ?? KITTY_KEYS[point];
  if (name) return press(name, modifiers);
  const character = text || typedBy(modifiers & SHIFT && shifted ? shifted : point, modifiers);
  const code = keyCodeOf(characterAt(base) ?? "");
  return character ? { ...press(character, modifiers), ...code && { code } } : undefined;
}

function typedBy(point: number, modifiers: number): string | undefined {
  const character = characterAt(point);
  // Caps Lock changes what is typed, and no shortcut.
  const isLocked = !!(modifiers & CAPS_LOCK) && !(modifiers & (CTRL | ALT | SUPER | HYPER | META));
  const isShifted = !!(modifiers & SHIFT);
  if (!isLocked && !isShifted) return character;
  const cased = isLocked && isShifted ? character?.toLowerCase() : character?.toUpperCase();
  return cased?.length === character?.length ? cased : character;
}

function characterAt(point: number): string | undefined {
  const character = point <= 0x10ffff ? String.fromCodePoint(point) : "";
  return /^[^\p{Cc}\p{Cs}\p{Co}]/u.test(character) ? character : undefined;
}

function modifiersIn(parameter: string | undefined): number {
  return Math.max(Number(parameter || 1) - 1, 0);
}

function named(key: string | undefined | false, modifiers: number): KeyPress | undefined {
  return key ? press(key, modifiers) : undefined;
}

function press(key: string, modifiers = 0): KeyPress {
  return { type: "key", key, ...flags(modifiers) };
}

/** Only those that are held. */
function flags(modifiers: number): Partial<Record<"ctrl" | "alt" | "shift" | "meta" | "hyper", true>> {
  const masks = Object.entries({ ctrl: CTRL, alt: ALT, shift: SHIFT, meta: SUPER | META, hyper: HYPER });
  return Object.fromEntries(masks.flatMap(([name, mask]) => modifiers & mask ? [[name, true]] : []));
}

function numbered(first: number, names: string): Record<number, string> {
  return Object.fromEntries(names.split(" ").map((name, index) => [first + index, name]));
}
