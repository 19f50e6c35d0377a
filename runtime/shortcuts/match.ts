import type { Platform } from "../base/mod.ts";

/** A key press, in the DOM's terms. */
export interface KeyInput {
  /** As `KeyboardEvent.key`. The space bar is `" "` or `"Space"`. */
  readonly key: string;
  /** As `KeyboardEvent.code`. It serves where the layout is not Latin. */
  readonly code?: string;
  /** Whether Control is held. */
  readonly ctrl?: boolean;
  /** Whether Alt or Option is held. */
  readonly alt?: boolean;
  /** Whether Shift is held. */
  readonly shift?: boolean;
  /** Whether Command or Super is held. */
  readonly meta?: boolean;
  /** Whether AltGr is held. */
  readonly altGraph?: boolean;
  /** Whether the key is being held, and this is one of its repeats. */
  readonly repeat?: boolean;
  /** Whether an input method is using the key. */
  readonly composing?: boolean;
  /** Whether a text field has the focus, which then keeps the keys that type and edit. */
  readonly editing?: boolean;
}

const PUNCTUATION: Readonly<Record<string, string>> = {
  Backquote: "`",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Comma: ",",
  Period: ".",
  Slash: "/",
};

/** The `KeyboardEvent.code` of the key that has this character on a US keyboard. */
export function keyCodeOf(character: string): string | undefined {
  if (/[a-z]/i.test(character)) return `Key${character.toUpperCase()}`;
  return /\d/.test(character)
    ? `Digit${character}`
    : Object.keys(PUNCTUATION).find((code) => PUNCTUATION[code] === character);
}

export function isModifierKey({ key }: KeyInput): boolean {
  return /^(Control|Alt|AltGraph|Shift|Meta|CapsLock)$/.test(key);
}

/** Whether the key makes a character with AltGr, which Windows reports as Ctrl+Alt. */
function usesAltGraph({ key, ctrl, alt, altGraph }: KeyInput, platform: Platform): boolean {
  if (platform === "mac" || [...key].length > 1) return false;
  return !!altGraph || (!!ctrl && !!alt && key > "~" && /\p{Script=Latin}|€/u.test(key));
}

/** What the key types, if it does. */
export function characterOf(input: KeyInput, platform: Platform): string | undefined {
  const character = input.key === "Space" ? " " : input.key;
  const isTyped = usesAltGraph(input, platform) || !(input.ctrl || input.meta || input.alt);
  return isTyped && [...character].length === 1 ? character : undefined;
}

/** The strokes that a key press can stand for, best first, in the form of `parseShortcut`. */
export function strokesFor(input: KeyInput, platform: Platform): string[] {
  const { key, code = "", ctrl, alt, shift, meta } = input;
  if (input.composing || isModifierKey(input) || usesAltGraph(input, platform)) return [];
  const spell = (name: string, shifted = shift) =>
    `${ctrl ? "Ctrl+" : ""}${alt ? "Alt+" : ""}${shifted ? "Shift+" : ""}${meta ? "Meta+" : ""}${name}`;
  const position = /^(?:Key|Digit)(.)$/.exec(code)?.[1].toLowerCase() ?? PUNCTUATION[code];
  if (key === "Dead") return position && (ctrl || alt || meta) ? [spell(position)] : [];
  if (key === " " || code === "Space") return [spell("Space")];
  if ([...key].length > 1) return [spell(key)];

  const small = key.toLowerCase();
  const strokes = [spell(small)];
  // Shift is part of typing "+" or "?", so the shortcut need not name it.
  if (shift && small === key.toUpperCase()) strokes.push(spell(small, false));
  // Dvorak has punctuation where QWERTY has letters, and Ctrl+' must not quit.
  const isMoved = key <= "~" && (/[a-z]/.test(small) || code.startsWith("Key") || (!shift && code in PUNCTUATION));
  if (position && position !== small && !isMoved) strokes.push(spell(position));
  return strokes;
}

/** Windows types with Ctrl+Alt as it does with AltGr, and then only the key's place tells. */
export function mayType({ key, code = "", ctrl, alt, meta }: KeyInput, platform: Platform): boolean {
  const isOwnCharacter = /^[\p{L}\d]$/u.test(key) || PUNCTUATION[code] === key;
  return platform !== "mac" && !!ctrl && !!alt && !meta && (key === "Dead" || (key.length === 1 && !isOwnCharacter));
}

/** Whether typing, editing or the menus need the stroke, so that no plugin may have it. Option types on a Mac. */
export function isKeptFromPlugins(stroke: string, platform: Platform): boolean {
  if (/^(Shift\+)?(Escape|F10|ContextMenu)$/.test(stroke)) return true;
  return isEditing(platform === "mac" ? stroke.replace(/^Alt\+(?!.*Meta)/, "") : stroke);
}

/** Whether a text field would use the stroke to type, move, delete, undo or reach the clipboard. */
export function isEditing(stroke: string): boolean {
  return /^(Shift\+)?(.|Space|Enter|Tab|Insert|Page\w+)$/u.test(stroke) ||
    /^(Ctrl\+)?(Shift\+)?(Meta\+)?(Backspace|Delete|Home|End|Arrow\w+|[acvxyz])$/.test(stroke);
}
