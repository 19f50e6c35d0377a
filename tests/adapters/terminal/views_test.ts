import { deepStrictEqual, doesNotMatch, match, ok, strictEqual, throws } from "node:assert/strict";
import { UiManager } from "@tearoff/menus";
import { MenuLayer } from "@tearoff/menus/terminal";
import { terminalViews } from "@tearoff/menus/terminal/views";
import { viewsOf } from "@tearoff/menus/views";
import { PNG } from "../../views/random_blocks.ts";
import { click, KEY, mouse, paste, picture } from "./screen.ts";
import { viewScreen } from "./views_rig.ts";

const text = (text) => ({ type: "text", text });
const lines = (count) => text(Array.from({ length: count }, (_, at) => `Line ${at}.`).join("\n"));
const list = (count, more = {}) => ({
  type: "list",
  rows: Array.from({ length: count }, (_, at) => ({ text: `Row ${at}.`, action: "Go", target: at })),
  ...more,
});
const TREE = {
  type: "list",
  menu: "row",
  rows: [{ text: "Fruit", detail: 2, children: [{ text: "Apple", action: "Go", target: "a", checked: true }] }],
};
const wheel = (at, turns = 1) => mouse(turns > 0 ? 65 : 64, at).repeat(Math.abs(turns));

Deno.test("a docked view draws every block, and says whose it is", async () => {
  using screen = await viewScreen([64, 20]);
  await screen.add("Side", [
    { type: "text", text: "Title", style: "heading" },
    text("Some <b>words</b> that wrap 文件"),
    { type: "facts", rows: [["Words", 12]] },
    { type: "list", rows: [{ text: "Fruit", detail: 2, children: [{ text: "Apple", checked: true }] }] },
    { type: "fields", fields: { on: { type: "boolean", default: true } } },
    { type: "image", bytes: PNG, text: "Red" },
  ], { plugin: "Notes" });
  strictEqual(
    screen.text,
    picture`
    ¦ File
    ¦........................................╭ Side ─────────────[×]╮
    ¦........................................│ Title                │
    ¦........................................│ Some <b>words</b>    │
    ¦........................................│ that wrap 文件       │
    ¦........................................│                      │
    ¦........................................│ Words  12            │
    ¦........................................│                      │
    ¦........................................│ ▾ Fruit            2 │
    ¦........................................│     ✓ Apple          │
    ¦........................................│                      │
    ¦........................................│ [✓] on               │
    ¦........................................│                      │
    ¦........................................│ [Image: Red]         │
    ¦........................................│                      │
    ¦........................................│                      │
    ¦........................................│                      │
    ¦........................................│                      │
    ¦........................................╰ Plugin: Notes ───────╯
    ¦                                Esc Back  Ctrl+C Close  F6 Next`,
  );
  deepStrictEqual(screen.selected, ["Side", "▾ Fruit 2"]);
});

Deno.test("the application's area shrinks for docks, which views share, and grows back", async () => {
  using screen = await viewScreen([100, 24], { slots: { sidebar: "left", tools: "right", output: "bottom" } });
  const views = [
    await screen.add("One", [list(50)]),
    await screen.add("Two", [text("Short")]),
    await screen.add("Three", [], { slot: "tools" }),
    await screen.add("Four", [], { slot: "output" }),
  ];
  deepStrictEqual(screen.area(), { x: 27, y: 1, width: 46, height: 13 });
  deepStrictEqual(["One", "Two", "Three", "Four"].map(screen.find), [{ x: 2, y: 1 }, { x: 2, y: 20 }, { x: 75, y: 1 }, {
    x: 29,
    y: 14,
  }]);
  await screen.resize(30, 10);
  deepStrictEqual(screen.area(), { x: 0, y: 1, width: 30, height: 3 });
  for (const title of ["One", "Two", "Three"]) {
    await screen.send(title === "One" ? KEY.f6 + KEY.f6 : KEY.f6);
    strictEqual(screen.selected[0], title);
  }
  for (const view of views) view.close();
  await screen.send();
  deepStrictEqual(screen.area(), { x: 0, y: 1, width: 30, height: 8 });
});

Deno.test("a view with no slot floats, moves by key and pointer, and keeps off the bars", async () => {
  using screen = await viewScreen();
  const view = await screen.add("Loose", [text("Hello")], { slot: "elsewhere" });
  strictEqual(screen.area().width, 60);
  const { x, y } = screen.find("╔ Loose");
  await screen.send("\x1b[1;2D", "\x1b[1;2B");
  deepStrictEqual(screen.find("╔ Loose"), { x: x - 2, y: y + 1 });
  await screen.send(mouse(0, screen.find("Loose")), mouse(32, { x: 0, y: 0 }), mouse(0, { x: 0, y: 0 }, "m"));
  deepStrictEqual([screen.find("╔ Loose"), screen.lines[0]], [{ x: 0, y: 1 }, " File"]);
  await screen.clickOn("[×]");
  ok(!view.isOpen);
  deepStrictEqual(screen.unused, []);
});

Deno.test("while a view has the focus, no key and no paste reaches the application", async () => {
  using screen = await viewScreen();
  const view = await screen.add("Side", [text("Hello")], { focus: false });
  match(screen.lines.at(-1), /F6 Views {2}F10 Menu/);
  await screen.send(KEY.f6, "x\r\x7f\t\x0b", KEY.delete, paste("y"), "\x13");
  await screen.send(KEY.f10, paste("z"), KEY.escape, KEY.escape);
  deepStrictEqual(screen.fired, ["Save"]);
  deepStrictEqual(screen.unused, []);
  await screen.send(KEY.escape, "a", click(screen.find("Hello")), "b", click({ x: 1, y: 3 }), "c", KEY.f6, "\x03", "d");
  deepStrictEqual(screen.unused.filter(({ key }) => key && key !== "Escape").map(({ key }) => key), ["a", "c", "d"]);
  ok(!view.isOpen);
});

Deno.test("text scrolls by key and wheel, and a tall view scrolls to its focus", async () => {
  using screen = await viewScreen();
  const view = await screen.add("Side", [lines(40)]);
  const first = () => Number(/Line (\d+)/.exec(screen.text)[1]);
  const at = screen.find("Line 0");
  for (
    const [bytes, line] of [[KEY.down, 1], [KEY.pageDown, 9], [wheel(at), 12], [KEY.end + KEY.up, 31], [KEY.home, 0]]
  ) {
    await screen.send(bytes);
    strictEqual(first(), line);
  }
  view.show([{ type: "fields", fields: { top: { type: "boolean" } } }, lines(40), {
    type: "buttons",
    actions: ["Go"],
  }]);
  await screen.send("\t");
  strictEqual(screen.selected[1], "[ Go ]");
  await screen.send("\x1b[5~");
  doesNotMatch(screen.text, /Go/);
  await screen.send("\t");
  strictEqual(screen.selected[1], "[ ] top");
});

Deno.test("a long list follows its selection, and the wheel leaves the selection alone", async () => {
  using screen = await viewScreen();
  const view = await screen.add("Side", [list(10_000, { filter: true }), { type: "buttons", actions: ["Drop"] }]);
  await screen.send(KEY.end);
  strictEqual(screen.selected[1], "Row 9999.");
  screen.find("[ Drop ]");
  await screen.send(wheel(screen.find("Row 9999"), -3));
  const place = screen.find("Row 9990.");
  view.show([{ type: "list", filter: true, rows: [{ text: "New" }, ...list(10_000).rows] }, {
    type: "buttons",
    actions: ["Drop"],
  }]);
  await screen.send();
  deepStrictEqual(screen.find("Row 9990."), place);
  await screen.send("\r", paste("4321"), "\r");
  deepStrictEqual(screen.targets, [9999, 4321]);
  match(screen.lines.at(-1), /Esc Clear/);
});

Deno.test("the pointer works rows, twisties, menus, fields and buttons", async () => {
  using screen = await viewScreen([80, 20]);
  const fields = {
    on: { type: "boolean" },
    way: { type: "choice", choices: ["up", "down", "out"] },
    say: { type: "text", default: "hello" },
  };
  await screen.add("Side", [TREE, { type: "fields", fields, action: "Go" }, { type: "buttons", actions: ["Drop"] }], {
    focus: false,
  });
  await screen.clickOn("Apple");
  await screen.clickOn("Apple", 2);
  await screen.clickOn("Drop   ");
  await screen.send("\x1b[21;2~", "\r", "\x1b[29~", "\r");
  deepStrictEqual(screen.targets.splice(0), ["a", "a", "a", "a"]);
  await screen.clickOn("▾");
  doesNotMatch(screen.text, /Apple/);
  for (const part of ["[ ] on", "◂", "llo"]) await screen.clickOn(part);
  await screen.send("X");
  deepStrictEqual(screen.targets.splice(0).at(-1), { on: true, way: "out", say: "heXllo" });
  // A press that is released elsewhere chooses nothing.
  await screen.send(mouse(0, screen.find("[ Drop ]")), mouse(0, { x: 1, y: 1 }, "m"));
  await screen.clickOn("[ Drop ]");
  // Nor does one after which a form opens.
  const button = screen.find("[ Drop ]");
  await screen.send(mouse(0, button));
  screen.views.form("Sure?", {});
  await screen.send(mouse(0, button, "m"));
  deepStrictEqual([screen.targets, screen.unused], [[undefined], []]);
});

Deno.test("fast typing in the middle of a field, against an echo 200 ms late, loses no key and keeps the caret", async () => {
  using screen = await viewScreen([100, 12]);
  const blocks = (
    say,
    ...before
  ) => [...before, { type: "fields", fields: { say: { type: "text" } }, values: { say }, action: "Echo" }];
  const echo = ({ say }) => screen.clock.setTimeout(() => view.show(blocks(say)), 200);
  screen.ui.addActions("echo", { Echo: { run: echo } });
  const view = await screen.add("Side", blocks("<>"));
  await screen.send(KEY.left);
  const start = screen.cursor();
  for (const [at, letter] of [..."quick brown fox"].entries()) {
    screen.clock.increment(30);
    await screen.send(letter);
    deepStrictEqual(screen.cursor(), { ...start, x: start.x + at + 1 });
  }
  screen.clock.increment(5000);
  view.show(blocks("<quick brown fox>", text("Above")));
  await screen.send("!");
  screen.find("<quick brown fox!>");
});

Deno.test("a form is modal, hides secrets, edits several lines, and shows what is wrong", async () => {
  using screen = await viewScreen([60, 18]);
  const answer = screen.views.form("Log in", {
    name: { type: "text", label: "_Name", required: true },
    pin: { type: "text", secret: true },
    notes: { type: "text", multiline: true },
  }, { plugin: "Mail" });
  await screen.send(
    click({ x: 2, y: 0 }),
    KEY.f10,
    "\x13",
    "\t",
    "a b😀",
    "\t",
    "one\rthree",
    KEY.up,
    "!",
    KEY.home,
    ">",
    KEY.down,
    KEY.end,
    paste("\n\x07x\n"),
  );
  match(screen.text, /Plugin: Mail[^]*Log in[^]*pin +•••• [^]*>one! [^]*three [^]* x /);
  await screen.clickOn("OK");
  match(screen.text, /! This is required/);
  await screen.send("Al\r");
  deepStrictEqual(await answer, { name: "Al", pin: "a b😀", notes: ">one!\nthree\nx\n" });
  deepStrictEqual([screen.fired, screen.unused], [[], []]);
  ok(!screen.writes.join("").includes("😀"));
});

Deno.test("progress has a bar, says how to cancel it, and is cancelled by key and pointer", async () => {
  using screen = await viewScreen([60, 14], { status: false });
  for (
    const cancel of [() => screen.send(KEY.escape), () => screen.clickOn("[ Cancel ]"), () => screen.send(KEY.f6, "\r")]
  ) {
    const work = screen.views.progress("Converting", ({ report, signal }) => {
      report(0.5, "Page 2");
      return new Promise((resolve) => signal.onabort = resolve);
    }, { plugin: "Pdf" });
    await screen.send();
    match(screen.text, /Plugin: Pdf[^]*Converting[^]*Page 2[^]*━{16}─{15} +50%[^]*Esc Cancel/);
    await cancel();
    await work;
    doesNotMatch(screen.text, /Converting/);
  }
});

Deno.test("views count as drawn for as long as the layer lives, and bad options are refused", () => {
  const ui = new UiManager();
  throws(() => terminalViews({ slots: { sidebar: "top" } }), /the slot "sidebar" must be one of left, right, bottom/);
  throws(() => terminalViews({ slot: {} }), /slot/);
  throws(() => new MenuLayer(ui, { views: terminalViews }), /"views" must be what terminalViews\(\) returns/);
  const layer = new MenuLayer(ui, { views: terminalViews() });
  ok(viewsOf(ui).isDrawn);
  layer[Symbol.dispose]();
  ok(!viewsOf(ui).isDrawn);
});

Deno.test("the terminal's main entry point carries no views", async () => {
  const args = ["info", "--json", import.meta.resolve("@tearoff/menus/terminal")];
  const { modules } = JSON.parse(
    new TextDecoder().decode((await new Deno.Command(Deno.execPath(), { args }).output()).stdout),
  );
  const paths = modules.map(({ specifier }) => specifier);
  ok(paths.some((path) => path.endsWith("/terminal/layer.ts")));
  deepStrictEqual(paths.filter((path) => /\/(runtime|terminal)\/views\//.test(path)), []);
});
