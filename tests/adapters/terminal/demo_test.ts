import { deepStrictEqual, doesNotMatch, match, rejects, strictEqual } from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FileEditor } from "../../../examples/editor/terminal/file_editor.ts";
import { until } from "../../plugins/test_app.ts";
import { ROOT, scratchFolder } from "../../support/tools.ts";
import { inPty, lacksPty, quote } from "./pty.ts";
import { click, KEY, menus, mouse, paste, screenOf } from "./screen.ts";

const demoIn = (folder, ...args) =>
  inPty(
    quote(
      "env",
      `XDG_CONFIG_HOME=${folder.path}`,
      Deno.execPath(),
      "run",
      "-A",
      "examples/editor/terminal.ts",
      ...args,
    ),
  );

Deno.test("in a pseudo-terminal the demo runs a plugin, edits and saves, and gives the terminal back", {
  ignore: lacksPty,
}, async () => {
  using folder = scratchFolder();
  const file = join(folder.path, "notes.txt");
  writeFileSync(file, "\ufeffone two\r\n三\r\n");
  await using pty = demoIn(folder, file);
  await pty.see(/Count[^]*one two/);
  await pty.type("\x1btw");
  await pty.see(/Word Count[^]*3 words/);
  await pty.type("\x01\x1bu");
  await pty.see(/ONE TWO/);
  await pty.type("\x1bpw");
  await pty.see(/^ New(?!.*Count).*Wrap.*Commands/m);
  await pty.type("\x11");
  await pty.see(/Drop the changes/);
  await pty.type("n\x13");
  await pty.see(/Saved/);
  await pty.type("\x11");
  strictEqual(await pty.end(), 0);
  strictEqual(readFileSync(file, "utf8"), "\ufeffONE TWO\r\n三\r\n");
});

Deno.test("in the terminal demo a further plugin echoes late and loses no key, and a setting outlives a restart", {
  ignore: lacksPty,
}, async () => {
  using folder = scratchFolder();
  const file = join(folder.path, "notes.md");
  writeFileSync(file, "# One  \n## Two\n");
  {
    await using pty = demoIn(folder, file, "--plugin", "tests/plugins/late_echo");
    await pty.see(/2 words/);
    await pty.type("\x1bo");
    await pty.see(/Outline[^]*One[^]*Two/);
    await pty.type("\x1bo\x1btt\x1by");
    await pty.see(/<>/);
    await pty.type(KEY.left);
    for (const letter of "the quick brown fox") await pty.type(letter);
    await pty.see(/Heard <the quick brown fox>/);
    await pty.type("!");
    await pty.see(/Heard <the quick brown fox!>/);
    await pty.type("\x11");
    strictEqual(await pty.end(), 0);
  }
  await using pty = demoIn(folder, file);
  await pty.see(/words/);
  await pty.type("\x1bt");
  await pty.see(/✓ Trim on Save/);
});

Deno.test("with no terminal the demo plays its tour and exits 0", async () => {
  const { code, stdout } = await new Deno.Command(Deno.execPath(), { args: ["task", "demo"], cwd: ROOT }).output();
  const [, opened, ran, torn, unloaded] = new TextDecoder().decode(stdout).split(/^\d\. .*\n/m);
  strictEqual(code, 0);
  match(opened, /│ +Word Count +Alt\+W │/);
  match(ran, /\d+ words, \d+ characters/);
  match(torn, /╔═ Plugins/);
  match(unloaded, /│ +Bookmarks/);
  doesNotMatch(unloaded, /Alt\+W|│ Count/);
});

async function editing(text, size = [24, 8]) {
  const app = menus({}, `<popup name="context"/>`);
  const editor = new FileEditor(app.ui, text);
  const screen = await screenOf(app, size, {}, ({ stdin, stdout }) => editor.run({ stdin, stdout }));
  return Object.assign(screen, { editor });
}

Deno.test("the editor types, deletes whole graphemes, selects and undoes", async () => {
  using screen = await editing("a👨‍👩‍👧b\nsecond");
  const { editor, ui } = screen;
  await screen.send(KEY.end, KEY.left, "\x7fxy", KEY.down, paste("1\r2"));
  strictEqual(editor.text(), "axyb\nsec1\n2ond");
  await screen.send(mouse(0, { x: 2, y: 0 }), mouse(32, { x: 3, y: 1 }));
  deepStrictEqual([editor.selection(), ui.context.selection, editor.line()], ["xyb\nse", true, 2]);
  editor.cut();
  editor.goToLine(99);
  editor.paste();
  strictEqual(editor.text(), "ac1\nxyb\nse2ond");
  for (let step = 0; step < 9; step++) editor.undo();
  strictEqual(editor.text(), "a👨‍👩‍👧b\nsecond");
});

Deno.test("the editor wraps, sets tabs and scrolls to the cursor", async () => {
  using screen = await editing(`a\tb and some words that run past the edge\n${"line\n".repeat(50)}last`);
  deepStrictEqual(screen.lines.slice(0, 2), [" a   b and some words", " that run past the edge"]);
  screen.editor.wrap(false);
  screen.editor.setTabWidth(2);
  await screen.send();
  deepStrictEqual(screen.lines.slice(0, 2), [" a b and some words that", " line"]);
  await screen.send(KEY.end);
  match(screen.lines[0], /past the edge$/);
  await screen.send("\x1b[1;5F");
  strictEqual(screen.lines[6], " last");
  await screen.send(click({ x: 1, y: 0 }));
  strictEqual(screen.editor.line(), 46);
});

Deno.test("the editor asks before it drops changes or replaces a file, and keeps the text if a file is refused", async () => {
  using folder = scratchFolder();
  using screen = await editing("", [70, 12]);
  const [binary, other] = ["binary", "other"].map((name) => join(folder.path, name));
  writeFileSync(binary, Uint8Array.of(0xff, 0xfe, 0));
  writeFileSync(other, "theirs");
  const answering = async (step, ...answers) => {
    const done = step();
    done.catch(() => {});
    for (const answer of answers) {
      await until(() => screen.ui.dialogs.current);
      await screen.send(answer);
    }
    await done;
  };
  const { editor } = screen;
  await screen.send("mine");
  await answering(() => editor.clear(), "n");
  await answering(() => editor.save(), `${other}\r`, "n");
  await rejects(answering(() => editor.open(), "y", `${binary}\r`), /not UTF-8/);
  deepStrictEqual([editor.text(), readFileSync(other, "utf8")], ["mine", "theirs"]);
  await answering(() => editor.open(), "y", `${other}\r`);
  strictEqual(editor.text(), "theirs");
});

Deno.test("the editor asks before it overwrites newer text, and Enter drops no work", async () => {
  using folder = scratchFolder();
  using screen = await editing("", [120, 12]);
  const { editor, ui } = screen;
  const file = join(folder.path, "file");
  const asked = () => until(() => ui.dialogs.current);
  await editor.load(file);
  await screen.send("mine");
  await Promise.all([editor.save(), editor.save()]);
  await screen.send("!");
  writeFileSync(file, "theirs");
  for (const step of ["save", "clear", "open", "quit"]) {
    const done = editor[step]();
    await asked();
    match(ui.dialogs.current.title, step === "save" ? /has changed on disk/ : /Drop the changes/);
    await screen.send("\r");
    await done;
    deepStrictEqual([editor.text(), readFileSync(file, "utf8")], ["mine!", "theirs"]);
  }
  const saved = editor.save();
  await asked();
  writeFileSync(file, "newer still");
  ui.dialogs.accept(0);
  await asked();
  await screen.send("y");
  await saved;
  strictEqual(readFileSync(file, "utf8"), "mine!");
});
