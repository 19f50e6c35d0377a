import type { Grid, GridCell, Style } from "./grid.ts";

const BLANK: GridCell = { text: " ", style: {} };
/** The codes that turn each attribute on and off. */
export const ATTRIBUTES = { bold: [1, 22], dim: [2, 22], italic: [3, 23], underline: [4, 24], inverse: [7, 27] };
/** Latin, Greek, Cyrillic, punctuation, boxes, kana, Chinese and Korean: all terminals agree on their widths. */
const AGREED_WIDTH = /^[ -\u02ff\u0391-\u045f\u2010-\u2027\u2500-\u25fc\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff가-힣]$/;

const sequences = new WeakMap<Style, string>();

/**
 * What to write to a terminal that shows `previous` so that it shows `grid`: the changed cells alone, and nothing if
 * there are none. With no `previous`, or one of another size, it clears the screen and draws everything.
 */
export function paint(grid: Grid, previous?: Grid): string {
  const before = previous?.width === grid.width && previous.height === grid.height ? previous : undefined;
  let output = before ? "" : "\x1b[0m\x1b[2J";
  let pen = "";
  let link: string | undefined;
  for (let y = 0; y < grid.height; y++) {
    let column = -1;
    let spoiltUntil = 0;
    for (let x = 0; x < grid.width; x++) {
      const cell = grid.at(x, y) ?? BLANK;
      if (!cell.text || (x >= spoiltUntil && looksSame(cell, before?.at(x, y) ?? BLANK))) continue;
      let width = 1;
      while (grid.at(x + width, y)?.text === "") width++;
      if (column !== x) output += moveTo(x, y);
      if (pen !== sequenceOf(cell.style)) output += sequenceOf(cell.style);
      pen = sequenceOf(cell.style);
      if (link !== cell.style.link) output += linkTo(cell.style.link);
      link = cell.style.link;
      if (AGREED_WIDTH.test(cell.text)) {
        output += cell.text;
        column = x + width;
      } else {
        // This terminal may draw it narrower or wider: clear its cells first, and draw again what it can spill over.
        output += " ".repeat(width) + moveTo(x, y) + cell.text;
        spoiltUntil = Math.max(spoiltUntil, x + 2 * [...cell.text].length);
        column = -1;
      }
    }
  }
  if (link) output += linkTo(undefined);
  const cursor = cursorOf(grid);
  if (!output && cursor === cursorOf(before!)) return "";
  return `\x1b[?25l${output}${pen && "\x1b[0m"}${cursor}`;
}

function cursorOf({ cursor, width, height }: Grid): string {
  const isInside = cursor && cursor.x >= 0 && cursor.x < width && cursor.y >= 0 && cursor.y < height;
  return isInside ? `${moveTo(Math.floor(cursor.x), Math.floor(cursor.y))}\x1b[?25h` : "";
}

function moveTo(x: number, y: number): string {
  return `\x1b[${y + 1};${x + 1}H`;
}

/** OSC 8. With no address it ends the link. */
function linkTo(address = ""): string {
  return `\x1b]8;;${address}\x1b\\`;
}

function looksSame(a: GridCell, b: GridCell): boolean {
  return a === b || (a.text === b.text && a.style.link === b.style.link && sequenceOf(a.style) === sequenceOf(b.style));
}

function sequenceOf(style: Style): string {
  if (!sequences.has(style)) {
    const attributes = Object.entries(ATTRIBUTES).flatMap(([name, [on]]) => style[name as keyof Style] ? on : []);
    const codes = [0, ...attributes, ...colorCodes(style.foreground, 30), ...colorCodes(style.background, 40)];
    sequences.set(style, `\x1b[${codes.join(";")}m`);
  }
  return sequences.get(style)!;
}

function colorCodes(color: number | undefined, base: number): number[] {
  if (color === undefined) return [];
  const index = color & 255;
  return index < 8 ? [base + index] : index < 16 ? [base + 52 + index] : [base + 8, 5, index];
}
