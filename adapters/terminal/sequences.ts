import type { KeyPress, MouseInput, Offer } from "./input.ts";

// What each complete character or control sequence means. Finding where one ends is the decoder's job.

const [SHIFT, ALT, CTRL, SUPER, META, CAPS_LOCK] = [1, 2, 4, 8, 32, 64];

const CONTROLS: Readonly<Record<number, string>> = {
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
};
const RXVT_MODIFIERS: Readonly<Record<string, number>> = { "~": 0, "$": SHIFT, "^": CTRL, "@": CTRL | SHIFT };
/** The kitty protocol gives keys that type nothing a code in Unicode's private use area. */
const KITTY_KEYS: Readonly<Record<number, string>> = {
  ...numbered(57361, "PrintScreen Pause ContextMenu"),
  ...numbered(57376, "F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24"),
  ...numbered(57399, "0 1 2 3 4 5 6 7 8 9 . / * - + Enter = ,"),
  ...numbered(57417, "ArrowLeft ArrowRight ArrowUp ArrowDown PageUp PageDown Home End Insert Delete"),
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
export function fromControlSequence(parameters: string, final: string): KeyPress | MouseInput | Offer | undefined {
  if (final === "u" && /^\?\d+$/.test(parameters)) return { type: "offer", feature: "kitty-keyboard" };
  if (final === "y" && /^\?2026;[123]\$$/.test(parameters)) return { type: "offer", feature: "synchronized-output" };
  const mouse = /[Mm]/.test(final) && /^<(\d{1,3});(\d{1,5});(\d{1,5})$/.exec(parameters);
  if (mouse) return fromMouse(Number(mouse[1]), Number(mouse[2]), Number(mouse[3]), final === "m");
  // The Linux console's F1 to F5.
  if (parameters === "[") return /[A-E]/.test(final) ? press(`F${final.charCodeAt(0) - 64}`) : undefined;
  if (!/^[\d:;]*$/.test(parameters)) return;

  const [keys, held, third] = parameters.split(";").map((parameter) => parameter.split(":"));
  const isRelease = held?.[1] === "3";
  const modifiers = modifiersIn(held?.[0]);
  if (isRelease) return;
  if (final === "u") return fromCodePoints(keys.map(Number), modifiers);
  // xterm's modifyOtherKeys.
  if (final === "~" && keys[0] === "27" && third) return fromCodePoints(third.map(Number), modifiers);
  if (final in RXVT_MODIFIERS) return named(BY_NUMBER[Number(keys[0])], modifiers | RXVT_MODIFIERS[final]);
  if (final === "Z") return press("Tab", modifiers | SHIFT);
  return named(BY_LETTER[final] ?? (/[a-d]/.test(final) && BY_LETTER[final.toUpperCase()]), modifiers | +(final > "Z"));
}

/** `column` and `row` count from 1. */
export function fromMouse(code: number, column: number, row: number, isRelease: boolean): MouseInput | undefined {
  const where = { x: column - 1, y: row - 1, ...flags((code & 4 && SHIFT) | (code & 8 && ALT) | (code & 16 && CTRL)) };
  const button = (["left", "middle", "right"] as const)[code & 3];
  if (code < 0 || code >= 128 || (code & 64 && isRelease)) return;
  if (code & 64) return { type: "wheel", direction: (["up", "down", "left", "right"] as const)[code & 3], ...where };
  return { type: code & 32 ? "move" : isRelease || !button ? "release" : "press", ...button && { button }, ...where };
}

/** `base` is the key at that place on a US keyboard, by which a shortcut works on a Cyrillic one. */
function fromCodePoints([point, shifted, base]: number[], modifiers: number): KeyPress | undefined {
  const name = CONTROLS[point] ?? KITTY_KEYS[point];
  if (name) return press(name, modifiers);
  const character = characterAt(modifiers & SHIFT && shifted ? shifted : point);
  if (!character) return;
  const isCapital = modifiers & SHIFT || (modifiers & CAPS_LOCK && !(modifiers & (CTRL | ALT)));
  const capital = character.toUpperCase();
  const place = characterAt(base)?.toUpperCase() ?? "";
  const code = /[A-Z]/.test(place) ? `Key${place}` : /\d/.test(place) ? `Digit${place}` : undefined;
  return {
    ...press(isCapital && capital.length === character.length ? capital : character, modifiers),
    ...code && { code },
  };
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
function flags(modifiers: number): Partial<Record<"ctrl" | "alt" | "shift" | "meta", true>> {
  const masks = Object.entries({ ctrl: CTRL, alt: ALT, shift: SHIFT, meta: SUPER | META });
  return Object.fromEntries(masks.flatMap(([name, mask]) => modifiers & mask ? [[name, true]] : []));
}

function numbered(first: number, names: string): Record<number, string> {
  return Object.fromEntries(names.split(" ").map((name, index) => [first + index, name]));
}
