import { deepStrictEqual, doesNotMatch, match, strictEqual } from "node:assert/strict";
import { click, KEY, menus, mouse, paste, picture, screenOf } from "./screen.ts";

const open = (size) =>
  screenOf(
    menus(
      { File: "_File", Save: { stock: "save" }, Select: "Select All", Wrap: { label: "Wrap", active: true } },
      `<menubar><menu action="File">
        <menuitem action="Save"/><menuitem action="Select"/><menuitem action="Wrap"/>
      </menu></menubar>`,
    ),
    size,
  );

Deno.test("the palette filters as one types, marks the matches, and runs the choice", async () => {
  using screen = await open([40, 9]);
  screen.ui.dialogs.palette();
  await screen.send("sa");
  strictEqual(
    screen.lines.slice(0, 6).join("\n"),
    picture`
      ¦╭─ Commands ───────────────────────────╮
      ¦│ › sa                                 │
      ¦├──────────────────────────────────────┤
      ¦│   Save        File            Ctrl+S │
      ¦│   Select All  File                   │
      ¦╰──────────────────────────────────────╯`,
  );
  deepStrictEqual(screen.where((cell) => cell.isUnderline()), ["Sa", "SA"]);
  await screen.send("zz");
  match(screen.text, /No matches/);
  await screen.send("\x7f\x7f", KEY.down, "\r");
  deepStrictEqual([screen.fired, screen.unused], [["Select"], []]);
});

Deno.test("a plugin's list bears its name, scrolls, and is answered or cancelled by mouse", async () => {
  using screen = await open([50, 12]);
  const choices = Array.from({ length: 50 }, (_, index) => `Choice ${index}`);
  const answers = [1, 2].map(() => screen.ui.dialogs.pick("Which one?", choices, { plugin: "Picker" }));
  await screen.send(KEY.pageDown, KEY.pageDown, mouse(65, { x: 9, y: 6 }));
  match(screen.text, /Plugin: Picker[^]*Which one\?/);
  deepStrictEqual(screen.selected, ["Choice 21"]);
  await screen.send(click(screen.find("Choice 19")), click({ x: 0, y: 5 }));
  deepStrictEqual([await Promise.all(answers), screen.unused], [["Choice 19", undefined], []]);
});

Deno.test("a prompt is edited by grapheme and by word, and a paste does not answer it", async () => {
  using screen = await open([40, 9]);
  for (
    const [keys, expected] of [
      ["\x7f!", "one two !"],
      [`${KEY.left}${KEY.left}\x17`, "one  👨‍👩‍👧"],
      [`${KEY.home}${KEY.delete}中\x1b[1;5C_`, "中ne_ two 👨‍👩‍👧"],
      ["\x01\x1bf\x0b\x05\x13s", "ones"],
      [`\x15${paste("a\r\nb\x1b\n")}${click({ x: 0, y: 8 })}c`, "a bc"],
    ]
  ) {
    const answer = screen.ui.dialogs.prompt("Name?", { text: "one two 👨‍👩‍👧" });
    await screen.send(keys, "\r");
    strictEqual(await answer, expected);
  }
  deepStrictEqual([screen.fired, screen.unused], [[], []]);
});

Deno.test("a long answer scrolls to keep the caret in view", async () => {
  using screen = await open([20, 5]);
  screen.ui.dialogs.prompt("Name?");
  await screen.send("abcdefghijklmnopqrstuvwxyz");
  const { cursorX, cursorY } = screen.terminal.buffer.active;
  deepStrictEqual([screen.lines[cursorY], cursorX], ["│ › nopqrstuvwxyz  │", 17]);
});

Deno.test("a confirmation is answered by letter, arrow or click, and never by a paste", async () => {
  using screen = await open([40, 9]);
  for (
    const [keys, expected] of [
      [() => "y", true],
      [() => `${paste("y\r")}n`, false],
      [() => `${KEY.right}\r`, false],
      [() => "\x03", false],
      [() => click(screen.find("Yes")), true],
    ]
  ) {
    const answer = screen.ui.dialogs.confirm("Sure?");
    await screen.send();
    await screen.send(keys());
    strictEqual(await answer, expected);
  }
});

Deno.test("at 20 by 5 each dialog shows its plugin, its question and a way to answer", async () => {
  using screen = await open([20, 5]);
  const { dialogs } = screen.ui;
  const options = { plugin: "Marks" };
  for (
    const [ask, pattern] of [
      [() => dialogs.confirm("Remove all of the bookmarks now?", options), /Remove all of[^]*Yes.*No/],
      [() => dialogs.pick("Which?", ["First", "Second"], options), /Which\?[^]*›[^]*First/],
      [() => dialogs.prompt("Name?", options), /Name\?[^]*›/],
      [() => dialogs.notify("Twelve words and more", options), /Twelve words and[^]*more/],
    ]
  ) {
    ask();
    await screen.send();
    match(screen.text, /\[Marks\]/);
    match(screen.text, pattern);
    await screen.send(KEY.escape);
  }
});

Deno.test("notices stack with their plugins' names, leave the keys alone, and go in time", async () => {
  using screen = await open([60, 14]);
  screen.ui.dialogs.notify("Saved");
  screen.ui.dialogs.notify("12 words", { plugin: "Count" });
  await screen.send("x");
  match(screen.text, /│ Saved │[^]*Plugin: Count[^]*│ 12 words/);
  strictEqual(screen.unused.length, 1);
  screen.clock.increment(10_000);
  await screen.send();
  doesNotMatch(screen.text, /Saved|words/);
});
