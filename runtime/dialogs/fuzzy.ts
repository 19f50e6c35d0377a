import { fold } from "../base/mod.ts";

export interface Match {
  /** Higher is better. */
  readonly score: number;
  /** The indexes of the matched characters. */
  readonly positions: number[];
}

/** Finds the query's letters in order, whatever their case and accents. A run, or the start of a word, counts for more. */
export function fuzzyMatch(query: string, text: string): Match | undefined {
  const folded = fold(text);
  const letters = fold(query).replace(/\s+/g, " ").trim();
  const startsWord = (at: number) => at === 0 || !/[\p{L}\p{N}]/u.test(text[at - 1]);
  const run = folded.indexOf(letters);
  if (run >= 0) {
    const positions = Array.from(letters.split(""), (_, offset) => run + offset);
    return { score: (run === 0 ? 3000 : startsWord(run) ? 2000 : 1000) - text.length, positions };
  }
  const find = (prefersWords: boolean) => {
    const positions: number[] = [];
    for (const letter of letters.replaceAll(" ", "").split("")) {
      const from = (positions.at(-1) ?? -1) + 1;
      const next = folded.indexOf(letter, from);
      let at = next;
      while (prefersWords && at > from && !startsWord(at)) at = folded.indexOf(letter, at + 1);
      if (next < 0) return;
      positions.push(at < 0 ? next : at);
    }
    return positions;
  };
  const positions = find(true) ?? find(false);
  const good = positions?.filter((at, count) => startsWord(at) || at === positions[count - 1] + 1).length ?? 0;
  return positions && { score: 900 * good / positions.length - text.length, positions };
}
