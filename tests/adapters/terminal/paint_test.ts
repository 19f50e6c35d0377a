// deno-lint-ignore-file no-control-regex
import { deepStrictEqual, doesNotMatch, match, strictEqual, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { Grid, paint } from "@tearoff/menus/terminal";
import { emulator, linesOf, writeTo } from "./screen.ts";

const SIZE = { width: 14, height: 4 };
const AGREED = ["a", "Z", " ", "é", "─", "中", "한"];
const DISPUTED = ["e\u0301", "😀", "❤️", "👍🏽", "👨‍👩‍👧", "🇯🇵", "1️⃣", "कि", "स्त्री", "✓", "\u200b", "\u0301", "𠀀"];

function frames(characters) {
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const style = fc.record({
    foreground: maybe(fc.constantFrom(1, 9, 200)),
    background: maybe(fc.constantFrom(0, 15, 17)),
    ...Object.fromEntries(["bold", "dim", "italic", "underline", "inverse"].map((name) => [name, maybe(fc.boolean())])),
  });
  const text = fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });
  const write = fc.tuple(fc.integer({ min: -2, max: SIZE.width }), fc.nat(SIZE.height), text, style);
  const cursor = maybe(fc.record({ x: fc.nat(SIZE.width - 1), y: fc.nat(SIZE.height - 1) }));
  // Each frame keeps most of the last one's writes, as real frames do.
  return fc.array(fc.tuple(fc.array(write, { maxLength: 4 }), fc.nat(3), cursor), { minLength: 2 }).map((steps) => {
    let writes = [];
    return steps.map(([added, dropped, cursor]) => {
      const grid = Object.assign(new Grid(SIZE), { cursor });
      for (const write of writes = [...writes.slice(dropped), ...added]) grid.write(...write);
      return grid;
    });
  });
}

function cellsOf(terminal) {
  const describe = (cell) => ({
    text: cell.getChars() || " ",
    foreground: cell.isFgDefault() ? undefined : cell.getFgColor(),
    background: cell.isBgDefault() ? undefined : cell.getBgColor(),
    attributes: [cell.isBold(), cell.isDim(), cell.isItalic(), cell.isUnderline(), cell.isInverse()].map(Boolean),
  });
  return eachCell((x, y) => describe(terminal.buffer.active.getLine(y).getCell(x)));
}

function eachCell(read) {
  return Array.from({ length: SIZE.height }, (_, y) => Array.from({ length: SIZE.width }, (_, x) => read(x, y)));
}

async function painted(grids) {
  const terminal = emulator(SIZE.width, SIZE.height);
  await writeTo(terminal, `\x1b[?7l${grids.map((grid, at) => paint(grid, grids[at - 1])).join("")}`);
  return terminal;
}

Deno.test("the diffed screen equals a full redraw, even where the terminal disagrees on widths", async () => {
  await fc.assert(
    fc.asyncProperty(frames([...AGREED, ...DISPUTED]), async (grids) => {
      deepStrictEqual(cellsOf(await painted(grids)), cellsOf(await painted(grids.slice(-1))));
    }),
    { seed: 22, numRuns: 600 },
  );
});

Deno.test("the diffed screen shows the grid: every character, colour and attribute, and the cursor", async () => {
  await fc.assert(
    fc.asyncProperty(frames(AGREED), async (grids) => {
      const [terminal, grid] = [await painted(grids), grids.at(-1)];
      const expected = eachCell((x, y) => {
        const { text, style: { foreground, background, bold, dim, italic, underline, inverse } } = grid.at(x, y) ??
          { style: {} };
        const attributes = [bold, dim, italic, underline, inverse].map(Boolean);
        return { text: text || " ", foreground, background, attributes };
      });
      deepStrictEqual(cellsOf(terminal), expected);
      const { cursorX, cursorY } = terminal.buffer.active;
      if (grid.cursor) deepStrictEqual([cursorX, cursorY], [grid.cursor.x, grid.cursor.y]);
    }),
    { seed: 23, numRuns: 300 },
  );
});

function gridWith(...writes) {
  const grid = new Grid(SIZE);
  for (const write of writes) grid.write(...write);
  return grid;
}

Deno.test("only changed cells are written, and nothing when none changed", () => {
  const before = gridWith([0, 0, "hello"], [0, 1, "world"]);
  strictEqual(paint(gridWith([0, 0, "hello"], [0, 1, "world"]), before), "");
  strictEqual(paint(gridWith([0, 0, "hello"], [0, 1, "would"]), before).replace(/\x1b\[[\d;?]*\w/g, ""), "u");
  match(paint(before, new Grid({ width: 3, height: 3 })), /\x1b\[2J.*hello/);
});

Deno.test("a grapheme takes the cells of its spacing letters, and an emoji two", () => {
  const widths = { 0: ["\u200b", "\u0301", "\x1b"], 1: ["é", "e\u0301", "❤", "ｱ", "1"] };
  widths[2] = ["中", "Ａ", "한", "\u1112\u1161\u11ab", "😀", "❤️", "👍🏽", "☝🏽", "👨‍👩‍👧", "🇯🇵", "1️⃣"];
  for (const [width, texts] of Object.entries(widths)) {
    for (const text of texts) strictEqual(new Grid(SIZE).measure(text), Number(width), text);
  }
});

Deno.test("no letter of a cluster is lost, and one that is partly covered becomes spaces", async () => {
  for (const word of ["हिन्दी", "स्त्री", "র্ক্ষ্ম্যা", "ஸ்ரீ", "క్ష్మి", "น้ำ", "ｶﾞｷﾞ", "ស្ត្រី", "क्क्क्क्क्क्क्का"]) {
    const grid = gridWith([0, 0, `${word}|`]);
    strictEqual(linesOf(await painted([grid]))[0], `${word}|`);
  }
  for (const [x, expected] of ["x   |", " x  |", "  x |", "   x|"].entries()) {
    strictEqual(gridWith([0, 0, "स्त्री|"], [x, 0, "x"]).toString().trimEnd(), expected);
  }
});

Deno.test("a half-covered wide character becomes a space, also at the edges", async () => {
  const grid = gridWith([0, 0, "中文字"], [1, 0, "ab"], [-1, 1, "中文"], [11, 1, "中文"], [0, 2, "中文"], [1, 2, "字"]);
  const expected = [" ab 字", " 文        中", " 字", ""];
  deepStrictEqual(grid.toString().split("\n"), expected);
  deepStrictEqual(linesOf(await painted([gridWith([0, 0, "中文字"]), grid])), expected);
});

Deno.test("no text or style can put a sequence of its own in the output", () => {
  const unit = fc.oneof(
    fc.constantFrom(..."\x1b\x9b\x9d\x07\r\n\x0e\u202e\u2066[]2J;", "\ud800"),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  return fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const output = paint(gridWith([0, 0, text, { foreground: text, background: text }])).replace("\x1b[2J", "");
      doesNotMatch(output.replace(/\x1b\[([\d;]+[mH]|\?25l)/g, ""), /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/u);
    }),
    { seed: 24, numRuns: 1000 },
  );
});

Deno.test("an ASCII grid holds the nearest characters, and measures those", () => {
  const grid = new Grid({ width: 30, height: 1 }, { ascii: true });
  strictEqual(grid.write(0, 0, "Café… ✓ 中 │"), grid.measure("Café… ✓ 中 │"));
  strictEqual(grid.toString(), "Cafe... x ?? |");
});

Deno.test("a grid refuses a size that is not in whole cells", () => {
  throws(() => new Grid({ columns: 80, rows: 24 }), /Cannot make a grid of undefined by undefined/);
});
