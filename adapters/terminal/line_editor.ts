import { plainText } from "../../runtime/adapter.ts";
import { graphemes } from "./graphemes.ts";
import { type KeyPress, latinKeyOf, type Paste } from "./input.ts";

/** A line of text, split at the caret. */
export type Halves = readonly [before: string, after: string];

/** What sort of text is edited. */
export interface TextKind {
  /** It may hold line ends, and Home and End keep to the caret's line. */
  readonly multiline?: boolean;
  /** It counts as one word, so that the caret gives nothing away. */
  readonly secret?: boolean;
}

/** How far from the caret a key looks, so that it costs no more in a long text. */
export const REACH = 2000;

const READLINE_KEYS: Readonly<Record<string, string>> = {
  "Ctrl+a": "Home",
  "Ctrl+e": "End",
  "Ctrl+b": "ArrowLeft",
  "Ctrl+f": "ArrowRight",
  "Ctrl+d": "Delete",
  "Ctrl+w": "Ctrl+Backspace",
  "Alt+b": "Ctrl+ArrowLeft",
  "Alt+f": "Ctrl+ArrowRight",
  "Alt+d": "Ctrl+Delete",
};

/** Keeps the caret of a text that someone else holds, and may replace. */
export class LineEditor {
  /** Counted from the end of the text, where it begins. */
  #afterCaret = 0;

  halves(text: string): Halves {
    const at = Math.max(0, text.length - this.#afterCaret);
    // A text that was replaced can have half a character there.
    const caret = at - Number(text.codePointAt(at - 1)! > 0xffff);
    return [text.slice(0, caret), text.slice(caret)];
  }

  /** Returns the text as the input leaves it. */
  edit(text: string, input: KeyPress | Paste, kind?: TextKind): string {
    const [before, after] = editLine(this.halves(text), input, kind);
    this.#afterCaret = after.length;
    return before + after;
  }

  moveTo(text: string, index: number): void {
    this.#afterCaret = text.length - index;
  }
}

/** Types, pastes, moves or deletes: by grapheme, or by word with Ctrl or Alt. */
export function editLine([before, after]: Halves, input: KeyPress | Paste, kind: TextKind = {}): Halves {
  if (input.type === "paste") {
    const pasted = kind.multiline
      ? input.text.replace(/[^\n\t]+/g, plainText)
      : plainText(input.text.replace(/\n+$/, ""));
    return [before + pasted, after];
  }
  const held = `${input.ctrl ? "Ctrl+" : ""}${input.alt ? "Alt+" : ""}${input.meta ? "Meta+" : ""}`;
  const given = held ? held + latinKeyOf(input) : input.key;
  if ([...given].length === 1) return [before + plainText(given), after];
  if (given === "Enter" && kind.multiline) return [`${before}\n`, after];

  const stroke = READLINE_KEYS[given] ?? given;
  const key = stroke.replace(/^(Ctrl|Alt)\+(?=\w\w)/, "");
  const step = (pieces: string[]) => {
    const word = pieces.findIndex((piece) => /[\p{L}\p{N}]/u.test(piece));
    const end = pieces.findIndex((piece, at) => word >= 0 && at > word && !/[\p{L}\p{N}]/u.test(piece));
    return pieces.slice(0, key === stroke ? 1 : end < 0 || kind.secret ? undefined : end).join("").length;
  };
  const [back, forward] = [
    before.length - step(graphemes(before.slice(-REACH)).reverse()),
    step(graphemes(after.slice(0, REACH))),
  ];
  const [start, end] = [before.lastIndexOf("\n") + 1, `${after}\n`.indexOf("\n")];
  const outcomes: Readonly<Record<string, Halves>> = {
    "Home": key === stroke ? [before.slice(0, start), before.slice(start) + after] : ["", before + after],
    "End": key === stroke ? [before + after.slice(0, end), after.slice(end)] : [before + after, ""],
    "ArrowLeft": [before.slice(0, back), before.slice(back) + after],
    "ArrowRight": [before + after.slice(0, forward), after.slice(forward)],
    "Backspace": [before.slice(0, back), after],
    "Delete": [before, after.slice(forward)],
    "Ctrl+u": [before.slice(0, start), after],
    "Ctrl+k": [before, after.slice(end)],
  };
  return outcomes[key] ?? [before, after];
}
