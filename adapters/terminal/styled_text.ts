// deno-lint-ignore-file no-control-regex
import type { Rect } from "../../mod.ts";
import type { Grid, Style } from "./grid.ts";
import { ATTRIBUTES } from "./paint.ts";

/** A control sequence, or a control string such as a hyperlink's. The group has the parameters of a change of style. */
const SEQUENCE = /\x1b(?:\[([\d;]*)m|\[[ -?]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\))/;

/** Writes lines that have ANSI styles. Of more than fit, the last show, as in a terminal that has scrolled. */
export function writeStyled(grid: Grid, area: Rect, text: string): void {
  const lines = text.split("\n");
  let y = area.y - Math.max(0, lines.length - area.height);
  let style: Style = {};
  for (const line of lines) {
    let x = area.x;
    line.split(SEQUENCE).forEach((piece: string | undefined, at) => {
      if (piece === undefined) return;
      if (at % 2) style = restyled(style, piece.split(";").map(Number));
      else if (y >= area.y) x = grid.write(x, y, piece, style);
    });
    y++;
  }
}

function restyled(style: Style, codes: number[]): Style {
  while (codes.length) {
    const code = codes.shift()!;
    const side = code < 40 || (code >= 90 && code < 100) ? "foreground" : "background";
    if (code === 0) style = {};
    else if (code === 38 || code === 48) style = { ...style, [side]: takeColor(codes) };
    else if (/^(3|4|9|10)[0-7]$/.test(String(code))) style = { ...style, [side]: code % 10 + (code >= 90 ? 8 : 0) };
    else if (code === 39 || code === 49) style = { ...style, [side]: undefined };
    for (const [name, [on, off]] of Object.entries(ATTRIBUTES)) {
      if (code === on || code === off) style = { ...style, [name]: code === on };
    }
  }
  return style;
}

/** An index in the palette, or red, green and blue, for which the nearest in the palette's cube stands. */
function takeColor(codes: number[]): number | undefined {
  if (codes.shift() === 5) return codes.shift();
  const [red, green, blue] = codes.splice(0, 3).map((level) =>
    level < 48 ? 0 : Math.max(1, Math.round((level - 55) / 40))
  );
  return 16 + 36 * red + 6 * green + blue;
}
