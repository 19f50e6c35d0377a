import { type Place, SourceError } from "./errors.ts";
import { bisect } from "./sequence.ts";

/** A text and its name, for messages that point into it. */
export class Source {
  readonly name: string;
  readonly text: string;
  #lineStarts: number[] | undefined;
  /** Where the characters that take two code units end. */
  #pairEnds: number[] | undefined;

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
  }

  placeAt(offset: number): Place {
    const endsOf = (pattern: RegExp) =>
      Array.from(this.text.matchAll(pattern), (match) => match.index + match[0].length);
    const lineStarts = this.#lineStarts ??= [0, ...endsOf(/\r\n?|\n/g)];
    const pairEnds = this.#pairEnds ??= endsOf(/[^\0-\uffff]/gu);
    const charactersBefore = (at: number) => at - bisect(pairEnds, (end) => end > at);
    const line = bisect(lineStarts, (start) => start > offset);
    return { source: this.name, line, column: charactersBefore(offset) - charactersBefore(lineStarts[line - 1]) + 1 };
  }

  refuse(offset: number, reason: string): SourceError {
    return new SourceError(this.placeAt(offset), reason);
  }
}
