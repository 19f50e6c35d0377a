// deno-lint-ignore-file no-control-regex
import { deepStrictEqual, doesNotMatch, match, rejects, strictEqual, throws } from "node:assert/strict";
import process from "node:process";
import { Grid, MenuLayer, mount } from "@tearoff/menus/terminal";
import { click, KEY, menus, mouse, paste, screenOf } from "./screen.ts";

const app = (options, more = {}) =>
  menus(
    { File: "_File", Save: { stock: "save", tooltip: "Keep it" }, Quit: "_Quit", ...more },
    `<menubar><menu action="File"><menuitem action="Save"/><menuitem action="Quit"/></menu></menubar>
     <toolbar><toolitem action="Save"/></toolbar>
     <popup name="context"><menuitem action="Quit"/></popup>`,
    options,
  );
const kinds = ({ unused }) => unused.splice(0).map(({ type, key, text }) => key ?? text ?? type);
const AWAY = { x: 30, y: 8 };

Deno.test("the application draws its area, and its cursor shows only while it has the keys", async () => {
  const draw = (grid, area) => {
    grid.write(area.x, area.y, JSON.stringify(Object.values(area)));
    grid.cursor = AWAY;
  };
  using screen = await screenOf(app(), [40, 12], { draw, status: () => "Ready" });
  deepStrictEqual([screen.lines[2], screen.lines[11]], ["[0,2,40,9]", " Ready                         F10 Menu"]);
  match(screen.writes.at(-1), /\x1b\[9;31H\x1b\[\?25h$/);
  await screen.send(KEY.f10);
  doesNotMatch(screen.writes.at(-1), /\?25h/);
  screen.ui.merge(`<toolbar name="later"><toolitem action="Quit"/></toolbar>`);
  await screen.send(KEY.escape);
  deepStrictEqual(screen.lines.slice(2, 4), [" Quit", "[0,3,40,8]"]);
});

Deno.test("the application gets every key, paste and click that the menus did not use, and no other", async () => {
  using screen = await screenOf(app(), [40, 12]);
  await screen.send("f\x13", KEY.down, paste("x"), click(AWAY), mouse(65, AWAY), click({ x: 20, y: 0 }));
  deepStrictEqual([kinds(screen), screen.fired], [["f", "ArrowDown", "x", "press", "release", "wheel"], ["Save"]]);
  await screen.send("\x1bfz", KEY.down, mouse(65, AWAY), click(AWAY));
  deepStrictEqual([kinds(screen), screen.selected], [[], []]);
});

Deno.test("a drag that began in the application stays there when it crosses a bar", async () => {
  using screen = await screenOf(app(), [40, 12]);
  await screen.send(mouse(0, AWAY), mouse(32, { x: 2, y: 1 }), mouse(0, { x: 2, y: 1 }, "m"));
  deepStrictEqual([kinds(screen), screen.fired], [["press", "move", "release"], []]);
});

Deno.test("a press, a drag and a release choose an item, even in one read", async () => {
  using screen = await screenOf(app(), [40, 12]);
  await screen.send(click({ x: 2, y: 0 }), click({ x: 5, y: 2 }), mouse(0, { x: 2, y: 0 }));
  screen.clock.increment(600);
  await screen.send(mouse(32, { x: 5, y: 3 }), mouse(0, { x: 5, y: 3 }, "m"));
  deepStrictEqual([screen.fired, kinds(screen)], [["Save", "Quit"], []]);
});

Deno.test("pasted text triggers no mnemonic and no shortcut", async () => {
  using screen = await screenOf(app(), [40, 12]);
  await screen.send(paste("\x1bfq\x13"), "\x1bf", paste("q\r"));
  deepStrictEqual([screen.fired, kinds(screen)], [[], ["\x1bfq\x13", "q\n"]]);
  deepStrictEqual(screen.selected, ["File", "Save Ctrl+S"]);
});

Deno.test("the context menu opens at a right click, and at the cursor by key", async () => {
  const draw = (grid) => grid.cursor = { x: 4, y: 3 };
  using screen = await screenOf(app(), [40, 12], { contextMenu: "/context", draw });
  await screen.send(click({ x: 10, y: 5 }, 2));
  deepStrictEqual([screen.find("╭"), screen.selected], [{ x: 10, y: 5 }, []]);
  await screen.send(KEY.escape, click({ x: 39, y: 10 }, 2));
  deepStrictEqual(screen.find("╯"), { x: 38, y: 9 });
  await screen.send(KEY.escape, "\x1b[21;2~");
  deepStrictEqual([screen.find("╭"), screen.selected], [{ x: 4, y: 4 }, ["Quit"]]);
  deepStrictEqual([screen.fired, kinds(screen)], [[], []]);
});

Deno.test("the status line shows a hovered tool's tooltip and a begun chord", async () => {
  using screen = await screenOf(app({}, { Quit: { label: "Quit", shortcut: "Ctrl+K Ctrl+Q" } }), [40, 12]);
  await screen.send(mouse(35, { x: 2, y: 1 }));
  match(screen.lines[11], /^ Keep it/);
  await screen.send("\x0b");
  match(screen.lines[11], /^ Ctrl\+K …/);
});

Deno.test("a torn-off menu is moved and closed by mouse", async () => {
  using screen = await screenOf(app({ tearoffs: true }), [40, 14]);
  await screen.send("\x1bf", KEY.up, "\r");
  deepStrictEqual(screen.find("╔═ File"), { x: 0, y: 2 });
  await screen.send(mouse(0, { x: 4, y: 2 }), mouse(32, { x: 9, y: 9 }), mouse(0, { x: 14, y: 5 }, "m"));
  deepStrictEqual(screen.find("╔"), { x: 10, y: 5 });
  match(screen.ui.menus.saveTornOff(), /"x": 10,\s+"y": 5/);
  await screen.send(click(screen.find("Quit")), mouse(0, screen.find("×")), mouse(0, AWAY, "m"));
  deepStrictEqual([screen.fired, screen.find("╔").x], [["Quit"], 10]);
  await screen.send(click(screen.find("×")));
  deepStrictEqual([screen.text.includes("╔"), kinds(screen)], [false, []]);
});

Deno.test("a torn-off menu is moved and closed by keyboard, and stays on a screen that shrinks", async () => {
  using screen = await screenOf(app(), [40, 14]);
  screen.ui.shell("/menubar/File").tearOff({ x: 500, y: 500 });
  await screen.send(KEY.f10, KEY.f6, KEY.f6);
  deepStrictEqual(screen.find("╝"), { x: 39, y: 12 });
  await screen.send("\x1b[1;2D\x1b[1;2A\x1b[1;2A", KEY.down);
  deepStrictEqual([screen.find("╝"), screen.selected], [{ x: 37, y: 10 }, ["Quit"]]);
  await screen.resize(20, 5);
  deepStrictEqual([screen.find("╝"), screen.selected], [{ x: 19, y: 4 }, ["Quit"]]);
  await screen.send(KEY.delete);
  doesNotMatch(screen.text, /╝/);
});

Deno.test("a frame is one write, and there is none when nothing changed", async () => {
  using screen = await screenOf(app(), [40, 12]);
  screen.writes.length = 0;
  await screen.send("\x1bf", KEY.down);
  strictEqual(screen.writes.length, 1);
  screen.mounted.redraw();
  await screen.send("z");
  strictEqual(screen.writes.length, 1);
});

Deno.test("a draw that always asks for another frame does not shut out the keys", async () => {
  const made = app();
  let frames = 0;
  using screen = await screenOf(made, [40, 12], { draw: () => ++frames < 500 && made.ui.dialogs.notify("again") });
  await screen.send("x");
  deepStrictEqual([kinds(screen), frames < 500], [["x"], true]);
});

Deno.test("the menu has left the screen when its handler runs", async () => {
  let lastWrite;
  using screen = await screenOf(app({}, { Quit: { label: "_Quit", run: () => lastWrite = screen.writes.at(-1) } }), [
    40,
    12,
  ]);
  await screen.send("\x1bf");
  await screen.send("q");
  match(lastWrite, /F10/);
});

Deno.test("the kitty protocol and synchronised output are used only where offered, and undone", async () => {
  for (const isOffered of [false, true]) {
    using screen = await screenOf(app(), [40, 12]);
    match(screen.writes.join(""), /\x1b\[\?u\x1b\[\?2026\$p/);
    await screen.send(isOffered ? "\x1b[?0u\x1b[?2026;2$y" : "\x1b[?2026;0$y", KEY.f10);
    strictEqual(/^\x1b\[\?2026h[^]*Ctrl\+S[^]*\x1b\[\?2026l$/.test(screen.writes.at(-1)), isOffered);
    screen.mounted.unmount();
    deepStrictEqual(screen.writes.join("").match(/\x1b\[[<>]\d*u/g), isOffered ? ["\x1b[>7u", "\x1b[<u"] : null);
    deepStrictEqual(kinds(screen), []);
  }
});

Deno.test("Hyper reaches no shortcut, Ctrl+C cancels on any layout, and a held letter answers no question", async () => {
  using screen = await screenOf(app(), [40, 12]);
  await screen.send("\x1b[115;21u");
  deepStrictEqual([screen.fired, screen.unused[0].hyper], [[], true]);
  const answer = screen.ui.dialogs.confirm("Sure?");
  await screen.send("\x1b[121;1:2u", "\x1b[1089::99;5u");
  deepStrictEqual([screen.ui.dialogs.current, await answer], [undefined, false]);
});

Deno.test("both of kitty's play keys fire the play shortcut", async () => {
  const made = app({}, { Quit: { label: "Quit", shortcut: "MediaPlayPause" } });
  made.ui.on("warning", () => {});
  using screen = await screenOf(made, [40, 12]);
  await screen.send("\x1b[57428u\x1b[57430u");
  deepStrictEqual(screen.fired, ["Quit", "Quit"]);
});

Deno.test("the answers to the application's queries go to its listener, and never to its input", async () => {
  const answers = [];
  using screen = await screenOf(app(), [40, 12], { answer: (sequence) => answers.push(sequence) });
  screen.stdout.write("\x1b[6n\x1b]11;?\x07");
  await screen.send("\x1b[1;2R\x1b]11;rgb:00/00/00\x07", "\x1b[1;2R");
  deepStrictEqual([answers, kinds(screen)], [["\x1b[1;2R", "\x1b]11;rgb:00/00/00\x07"], ["F3"]]);
});

Deno.test("a lent terminal is as it was found, and comes back also after an error", async () => {
  using screen = await screenOf(app(), [40, 12]);
  const state = () => [screen.stdin.isRaw, screen.terminal.buffer.active.type, screen.lines[0]];
  const lending = screen.mounted.lend(async () => {
    await screen.send("\x13");
    deepStrictEqual([state(), screen.fired], [[false, "normal", ""], []]);
    await rejects(screen.mounted.lend(() => {}), /lent already/);
    throw new Error("no editor");
  });
  await rejects(lending, /no editor/);
  await screen.send();
  deepStrictEqual(state(), [true, "alternate", " File"]);
  strictEqual(await screen.mounted.lend(() => (screen.mounted.unmount(), 7)), 7);
  await screen.send();
  deepStrictEqual(state(), [false, "normal", ""]);
});

Deno.test("a shortcut that a plain terminal cannot deliver is warned of once, also when it is bound later", async () => {
  const made = app({ platform: "mac" }, { Quit: { label: "Quit", shortcut: "Mod+Shift+Q" } });
  const warnings = [];
  made.ui.on("warning", ({ code, message }) => warnings.push(`${code}: ${message}`));
  using screen = await screenOf(made, [40, 12]);
  made.ui.shortcuts.bind("Save", "Ctrl+I");
  await screen.send("\x1b[105;5u\x1b[113;6u");
  deepStrictEqual(warnings, [
    "ambiguous-shortcut: In a plain terminal, Ctrl+Shift+Q (Quit) loses its Shift.",
    "ambiguous-shortcut: In a plain terminal, Ctrl+I (Save) arrives as Tab.",
  ]);
  deepStrictEqual(screen.fired, ["Save", "Quit"]);
});

Deno.test("unmounting leaves no listener, bar or mode, and drops the rest of the read", async () => {
  const count = () => ["exit", "SIGINT", "SIGTERM", "SIGCONT"].map((event) => process.listenerCount(event));
  const before = count();
  using screen = await screenOf(app({}, { Quit: { label: "_Quit", run: () => screen.mounted.unmount() } }), [40, 12]);
  strictEqual(screen.stdin.isRaw, true);
  await screen.send("\x1bfq\x13more");
  deepStrictEqual([screen.fired, kinds(screen), screen.ui.menus.views], [["Quit"], [], []]);
  deepStrictEqual([screen.stdin.isRaw, screen.stdin.eventNames(), count()], [false, [], before]);
  deepStrictEqual([screen.terminal.buffer.active.type, screen.text], ["normal", ""]);
});

Deno.test("bad options, and a second mount, are refused with the cause", async () => {
  const { ui } = app();
  throws(() => mount(ui, { colour: false }), /"colour" is not one of its fields. Did you mean "color"/);
  throws(() => new MenuLayer(ui, { theme: { selectd: {} } }), /Did you mean "selected"/);
  throws(() => new MenuLayer(ui, { status: "Ready" }), /"status" must be false or a function/);
  throws(() => new MenuLayer({}), /must be a UiManager/);
  using _screen = await screenOf({ ui }, [40, 12], {}, (options) => {
    throws(() => mount(ui, { ...options, bars: ["/menubr"] }), /Did you mean "menubar"/);
    const mounted = mount(ui, options);
    throws(() => mount(ui, options), /already shows some/);
    return mounted;
  });
});

Deno.test("as a layer, the menus fill only their own cells, in the given theme, and take input", () => {
  const { ui, fired } = app();
  using layer = new MenuLayer(ui, { bars: ["/menubar"], status: false, theme: { menubar: { background: 4 } } });
  const grid = new Grid({ width: 40, height: 12 });
  deepStrictEqual(layer.area(grid), { x: 0, y: 1, width: 40, height: 11 });
  strictEqual(layer.input({ type: "key", key: "q" }), false);
  strictEqual(layer.input({ type: "key", key: "f", alt: true }), true);
  layer.draw(grid);
  deepStrictEqual([grid.at(39, 0).style.background, grid.at(4, 3).text, grid.at(39, 11)], [4, "Q", undefined]);
  for (const type of ["press", "release"]) layer.input({ type, button: "left", x: 4, y: 3 });
  deepStrictEqual(fired, ["Quit"]);
});
