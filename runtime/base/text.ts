import { TearoffError } from "./errors.ts";

const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line that is safe to draw: no control character, and nothing that reorders the text around it. */
export function plainText(text: string): string {
  if (typeof text !== "string") throw new TearoffError(`Cannot show ${typeof text} as text: give a string.`);
  return text.search(UNSAFE) < 0 ? text : text.replace(UNSAFE, (character) => /\s/.test(character) ? " " : "");
}

/** Splits a label such as `Save _As` into its text and the index of its mnemonic, or -1. `__` is an underscore. */
export function splitMnemonic(label: string): { text: string; mnemonic: number } {
  let text = "";
  let mnemonic = -1;
  let from = 0;
  for (let at = label.indexOf("_"); at >= 0 && at < label.length - 1; at = label.indexOf("_", at + 2)) {
    text += label.slice(from, at);
    if (mnemonic < 0 && label[at + 1] !== "_") mnemonic = text.length;
    from = at + 1;
  }
  return { text: text + label.slice(from), mnemonic };
}

/** Without case and accents. It keeps the length, so that an index means the same in the text. */
export function fold(text: string): string {
  return text.replace(
    /[^ -@[-~]/g,
    (unit) => (/[\uac00-\ud7af]/.test(unit) ? unit : unit.normalize("NFD")[0]).toLowerCase()[0],
  );
}
