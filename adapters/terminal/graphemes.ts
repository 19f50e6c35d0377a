import { eastAsianWidth } from "get-east-asian-width";
import { plainText } from "../../runtime/text.ts";

/** What a person sees as one character, and how many cells it takes. */
export interface Glyph {
  readonly text: string;
  readonly width: number;
}

const SEGMENTER = new Intl.Segmenter();
const PRINTABLE_ASCII = /^[ -~]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\p{Default_Ignorable_Code_Point}]/u;
const EMOJI = /^(\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])/u;
/** Above the longest emoji, and below a tower of accents that would spill over other rows. */
const MAX_CODE_POINTS = 12;

const STAND_INS = new Map(
  Object.entries({
    "-": "─╌–—·□",
    "=": "═",
    "|": "│║",
    "+": "╭╮╰╯╔╗╚╝├┤╟╢",
    "#": "┃",
    ">": "▸›",
    "<": "◂‹",
    ">>": "»",
    "<<": "«",
    "^": "▴",
    "v": "▾",
    "x": "✓×",
    "*": "●•",
    "o": "○",
    "'": "‘’",
    '"': "“”",
    "...": "…",
  }).flatMap(([standIn, characters]) => [...characters].map((character) => [character, standIn])),
);

export function graphemes(text: string): string[] {
  if (PRINTABLE_ASCII.test(text)) return text.split("");
  return Array.from(SEGMENTER.segment(text), ({ segment }) => segment);
}

/** All text on its way to a cell passes through here, so none can hold a control character. */
export function glyphsOf(text: string, ascii: boolean): Glyph[] {
  if (PRINTABLE_ASCII.test(text)) return text.split("").map((text) => ({ text, width: 1 }));
  return graphemes(plainText(text).replace(/\p{Cs}/gu, "\ufffd")).flatMap((grapheme) => {
    const points = [...grapheme].slice(0, MAX_CODE_POINTS);
    // With nothing to sit on, an accent would join the cell before it.
    while (points.length && ZERO_WIDTH.test(points[0])) points.shift();
    if (!points.length) return [];
    const glyph = { text: points.join(""), width: widthOf(points) };
    return ascii ? glyphsOf(inAscii(glyph), false) : glyph;
  });
}

function widthOf(points: string[]): number {
  const spacing = points.filter((point) => !ZERO_WIDTH.test(point));
  return spacing.length > 1 || EMOJI.test(points.join("")) ? 2 : eastAsianWidth(points[0].codePointAt(0)!);
}

function inAscii({ text, width }: Glyph): string {
  const bare = STAND_INS.get(text) ?? text.normalize("NFKD").replace(/\p{M}/gu, "");
  return bare && PRINTABLE_ASCII.test(bare) ? bare : "?".repeat(width);
}
