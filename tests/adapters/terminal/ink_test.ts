import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mountForInk } from "@tearoff/menus/ink";
import { ROOT, scratchFolder } from "../../support/tools.ts";
import { inPty, lacksPty, quote } from "./pty.ts";
import { click, menus, paste, screenOf } from "./screen.ts";

Deno.test("the manual's Ink application runs under the menus", { ignore: lacksPty }, async () => {
  using folder = scratchFolder();
  const [, code] = /## Over an Ink[^]*?```js\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/terminal.md"), "utf8"));
  const file = join(folder.path, "app.js");
  writeFileSync(file, code);
  await using pty = inPty(quote(Deno.execPath(), "run", "-A", "-c", "deno.json", file), { FORCE_COLOR: "1" });
  await pty.see(/^ File\nYou typed:/);
  await pty.type("some words typed into Ink");
  await pty.see(/You typed: some words typed into Ink/);
  strictEqual(pty.terminal.buffer.active.getLine(1).getCell(0).getFgColor(), 2);
  await pty.type("\x1bf");
  await pty.see(/╮.*into Ink\n│ +Quit/);
  await pty.type("q");
  strictEqual(await pty.end(), 0);
});

function inkScreen() {
  const app = menus(
    { File: "_File", Go: "_Go" },
    `<menubar><menu action="File"><menuitem action="Go"/></menu></menubar>`,
  );
  return screenOf(app, [30, 5], {}, ({ input: _, ...options }) => mountForInk(app.ui, options));
}

Deno.test("Ink's frames keep their styles, and their last lines fill the area", async () => {
  using screen = await inkScreen();
  const { stdout } = screen.mounted.inkOptions;
  deepStrictEqual([stdout.columns, stdout.rows], [30, 3]);
  const link = "\x1b]8;;file:///notes\x07link\x1b]8;;\x07";
  stdout.write(`\x1b[1mgone\na\x1b[22;91mb\x1b[38;2;255;135;0mc\x1b[39;48;5;17md\x1b[0me\n${link}\nlast`);
  stdout.write("\x1b[?25l");
  await screen.send();
  deepStrictEqual(screen.lines.slice(1, 4), ["abcde", "link", "last"]);
  const looks = [0, 1, 2, 3, 4].map((x) => screen.cell({ x, y: 1 }))
    .map((cell) => [!!cell.isBold(), cell.getFgColor(), cell.getBgColor()]);
  deepStrictEqual(looks, [[true, -1, -1], [false, 9, -1], [false, 208, -1], [false, -1, 17], [false, -1, -1]]);
  await screen.resize(20, 8);
  deepStrictEqual([stdout.columns, stdout.rows], [20, 6]);
});

Deno.test("Ink gets the unused keys as a plain terminal sends them, and no mouse", async () => {
  using screen = await inkScreen();
  const kitty = "\x1b[1089::99;5u\x1b[27u\x1b[120;3u\x1b[1;1:2A\x1b[57430u";
  await screen.send("é\x1bfg", kitty, click({ x: 9, y: 2 }), paste("text"));
  strictEqual((await screen.mounted.inkOptions.stdin.end().toArray()).join(""), "é\x03\x1b\x1bx\x1b[1;1Atext");
  deepStrictEqual(screen.fired, ["Go"]);
  throws(() => mountForInk(screen.ui, { draw() {} }), /"draw" and "input" are Ink's/);
});
