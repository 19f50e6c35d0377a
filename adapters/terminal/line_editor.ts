import { plainText } from "../../runtime/adapter.ts";
import { graphemes } from "./graphemes.ts";
import { type KeyPress, latinKeyOf, type Paste } from "./input.ts";

/** A line of text, split at the caret. */
type Halves = readonly [before: string, after: string];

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

/** Types, pastes, moves or deletes: by grapheme, or by word with Ctrl or Alt. */
export function editLine([before, after]: Halves, input: KeyPress | Paste): Halves {
  if (input.type === "paste") return [before + plainText(input.text.replace(/\n+$/, "")), after];
  const held = `${input.ctrl ? "Ctrl+" : ""}${input.alt ? "Alt+" : ""}${input.meta ? "Meta+" : ""}`;
  const given = held ? held + latinKeyOf(input) : input.key;
  if ([...given].length === 1) return [before + plainText(given), after];

  const stroke = READLINE_KEYS[given] ?? given;
  const key = stroke.replace(/^(Ctrl|Alt)\+(?=\w\w)/, "");
  const step = (pieces: string[]) => {
    const word = pieces.findIndex((piece) => /[\p{L}\p{N}]/u.test(piece));
    const end = pieces.findIndex((piece, at) => word >= 0 && at > word && !/[\p{L}\p{N}]/u.test(piece));
    return pieces.slice(0, key === stroke ? 1 : end < 0 ? undefined : end).join("").length;
  };
  const [back, forward] = [before.length - step(graphemes(before).reverse()), step(graphemes(after))];
  const outcomes: Readonly<Record<string, Halves>> = {
    "Home": ["", before + after],
    "End": [before + after, ""],
    "ArrowLeft": [before.slice(0, back), before.slice(back) + after],
    "ArrowRight": [before + after.slice(0, forward), after.slice(forward)],
    "Backspace": [before.slice(0, back), after],
    "Delete": [before, after.slice(forward)],
    "Ctrl+u": ["", after],
    "Ctrl+k": [before, ""],
  };
  return outcomes[key] ?? [before, after];
}
