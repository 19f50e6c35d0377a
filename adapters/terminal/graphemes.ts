import { eastAsianWidth } from "get-east-asian-width";
import { plainText } from "../../runtime/adapter.ts";

/** What a person sees as one character, and how many cells it takes. */
export interface Glyph {
  readonly text: string;
  readonly width: number;
}

const SEGMENTER = new Intl.Segmenter();
const PRINTABLE_ASCII = /^[ -~]*$/;
/** Letters, punctuation, boxes and East Asian characters that never join. Segmenting them would take most of a frame. */
const UNJOINED =
  /^[ -~\xa0-\xac\xae-\u02ff\u0391-\u045f\u2010-\u2027\u2039\u203a\u2500-\u25fc✓、。\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff가-힣！-～]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\p{Default_Ignorable_Code_Point}]/u;
const EMOJI = /^(\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])/u;
const JOINED_PICTURES = /\u200d\p{Extended_Pictographic}/u;
/** The vowel and the last consonant of a Korean syllable, which go into the cells of its first consonant. */
const TRAILING_JAMO = /[\u1160-\u11ff\ud7b0-\ud7ff]/;
/** Above the longest emoji, and below a tower of accents that would spill over other rows. */
const MAX_CODE_POINTS = 12;
const TOWER = new RegExp(`(${ZERO_WIDTH.source}{${MAX_CODE_POINTS - 1}})${ZERO_WIDTH.source}+`, "gu");

const STAND_INS = new Map(
  Object.entries({
    "-": "─╌–—·□",
    "=": "═",
    "|": "│║",
    "+": "╭╮╰╯╔╗╚╝├┤╟╢",
    "#": "┃━",
    ">": "▸›",
    "<": "◂‹",
    ">>": "»",
    "<<": "«",
    "->": "↗",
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
  if (UNJOINED.test(text)) return text.split("");
  return Array.from(SEGMENTER.segment(text), ({ segment }) => segment);
}

/** All text on its way to a cell passes through here, so none can hold a control character. */
export function glyphsOf(text: string, ascii: boolean): Glyph[] {
  if (PRINTABLE_ASCII.test(text)) return text.split("").map((text) => ({ text, width: 1 }));
  if (!ascii && UNJOINED.test(text)) {
    return text.split("").map((text) => ({ text, width: eastAsianWidth(text.charCodeAt(0)) }));
  }
  return graphemes(plainText(text).replace(/\p{Cs}/gu, "\ufffd")).flatMap((grapheme) => {
    const points = [...grapheme.replace(TOWER, "$1")];
    // With nothing to sit on, an accent would join the cell before it.
    while (points.length && ZERO_WIDTH.test(points[0])) points.shift();
    if (!points.length) return [];
    const glyph = glyphOf(points);
    return ascii ? glyphsOf(inAscii(glyph), false) : glyph;
  });
}

/**
 * Most terminals give each spacing letter of a cluster a cell, and some give the whole cluster one or two. The larger
 * measure leaves a gap in those, where the smaller would lose letters in the others.
 */
function glyphOf(points: string[]): Glyph {
  const text = points.join("");
  if (EMOJI.test(text) || JOINED_PICTURES.test(text)) {
    return { text: points.slice(0, MAX_CODE_POINTS).join(""), width: 2 };
  }
  const spacing = points.filter((point, at) => !ZERO_WIDTH.test(point) && !(at && TRAILING_JAMO.test(point)));
  return { text, width: spacing.reduce((sum, point) => sum + eastAsianWidth(point.codePointAt(0)!), 0) };
}

function inAscii({ text, width }: Glyph): string {
  const bare = STAND_INS.get(text) ?? text.normalize("NFKD").replace(/\p{M}/gu, "");
  return bare && PRINTABLE_ASCII.test(bare) ? bare : "?".repeat(width);
}
