// deno-lint-ignore-file no-control-regex
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { MenuModel } from "@tearoff/menus";
import { Grid, MenuLayer } from "@tearoff/menus/terminal";
import { sample } from "../../model/sample.ts";
import { click, KEY, menus, mouse, picture, screenOf } from "./screen.ts";

const editor = (options) =>
  menus(
    {
      File: "_File",
      Edit: "_Edit",
      Help: "_Help",
      Open: { stock: "open", tooltip: "Open a file" },
      Print: { stock: "print", enabled: false },
      Recent: "_Recent",
      Wrap: { label: "_Wrap Lines", shortLabel: "Wrap", active: true },
      Ruler: { label: "R_uler", active: false },
      Size: { value: "Small", choices: { Small: { label: "_Small" }, Large: { label: "_Large" } } },
    },
    `<menubar>
      <menu action="File">
        <menuitem action="Open"/> <menuitem action="Print"/> <separator/>
        <menu action="Recent"><menuitem action="Small"/><menuitem action="Large"/></menu>
        <menuitem action="Wrap"/> <menuitem action="Ruler"/>
      </menu>
      <menu action="Edit"><menuitem action="Wrap"/></menu> <menu action="Help"><menuitem action="Open"/></menu>
    </menubar>
    <toolbar>
      <toolitem action="Open"><menu><menuitem action="Small"/></menu></toolitem> <separator/>
      <toolitem action="Ruler"/> <separator expand="true"/> <toolitem action="Wrap"/>
    </toolbar>`,
    options,
  );

function long(count, label = (index) => `Item ${index}`) {
  const names = Array.from({ length: count }, (_, index) => `A${index}`);
  const items = names.map((name) => `<menuitem action="${name}"/>`).join("");
  const specs = Object.fromEntries(names.map((name, index) => [name, label(index)]));
  return menus({ File: "_File", ...specs }, `<menubar><menu action="File">${items}</menu></menubar>`);
}

Deno.test("only the letters that would work are underlined", async () => {
  using screen = await screenOf(editor(), [44, 14]);
  const underlined = () => screen.where((cell) => cell.isUnderline()).join("");
  screen.ui.shell("/menubar/Help").tearOff({ x: 24, y: 9 });
  await screen.send(KEY.f10);
  strictEqual(underlined(), "FEH");
  await screen.send(KEY.down);
  strictEqual(underlined(), "FEHORWu");
  await screen.send("r");
  strictEqual(underlined(), "FEHSL");
  await screen.send(KEY.escape, KEY.f10, KEY.f6, KEY.f6);
  strictEqual(underlined(), "FEHO");
  screen.ui.dialogs.confirm("Sure?");
  await screen.send();
  strictEqual(underlined(), "YN");
});

Deno.test("bars, nested menus, marks, shortcuts and the status line are drawn", async () => {
  using screen = await screenOf(editor(), [44, 10]);
  deepStrictEqual(screen.lines.slice(0, 2), [" File  Edit  Help", " Open… ▾ │ □ Ruler                   ✓ Wrap"]);
  await screen.send("\x1bf");
  match(screen.lines[9], /^ Open a file +Esc Close/);
  deepStrictEqual(screen.where((cell) => cell.isUnderline()), ["FEH", "O", "R", "W", "u"]);
  deepStrictEqual(screen.where((cell) => cell.isDim()), ["Print…   Ctrl+P"]);
  await screen.send("r");
  strictEqual(
    screen.text,
    picture`
      ¦ File  Edit  Help
      ¦╭───────────────────╮                ✓ Wrap
      ¦│   Open…    Ctrl+O │
      ¦│   Print…   Ctrl+P │
      ¦├───────────────────┤╭──────────╮
      ¦│   Recent        ▸ ││ ● Small  │
      ¦│ ✓ Wrap Lines      ││ ○ Large  │
      ¦│ □ Ruler           │╰──────────╯
      ¦╰───────────────────╯
      ¦                         Esc Close  F6 Next`,
  );
  deepStrictEqual(screen.selected, ["File", "Recent ▸ ● Small"]);
});

Deno.test("without colour or Unicode the selection, marks and frames still show", async () => {
  using screen = await screenOf(editor(), [44, 10], { color: false, ascii: true });
  await screen.send("\x1bfr");
  deepStrictEqual(screen.selected, ["File", "Recent > * Small"]);
  strictEqual(screen.lines[6], "| x Wrap Lines        || o Large  |");
  deepStrictEqual(screen.where((cell) => !cell.isFgDefault() || !cell.isBgDefault()), []);
  doesNotMatch(screen.writes.join(""), /[^\x1b -~]/);
});

Deno.test("right to left, bars and menus are mirrored", async () => {
  const app = editor();
  app.ui.menus.rtl = true;
  using screen = await screenOf(app, [44, 10]);
  await screen.send("\x1bfr");
  strictEqual(screen.lines[0], "                           Help  Edit  File");
  strictEqual(screen.lines[5], "           │  Small ● ││ ◂        Recent   │");
});

Deno.test("a section's heading is set into its separator", async () => {
  const app = menus({ File: "_File", Save: "Save" }, `<menubar><menu action="File"/></menubar>`);
  const section = new MenuModel([{ label: "Save", action: "Save" }]);
  app.ui.shell("/menubar/File").bindModel(new MenuModel([{ label: "On this disk", section }]));
  using screen = await screenOf(app, [30, 8]);
  await screen.send("\x1bf");
  deepStrictEqual(screen.lines.slice(2, 4), ["├─ On this disk ─┤", "│   Save         │"]);
});

Deno.test("a grid menu's cells line up, span, and take clicks", async () => {
  using screen = await screenOf(
    menus(
      { File: "_File", A: "Red", B: "Green", C: "Tall", D: "Both columns" },
      `<menubar><menu action="File">
        <menuitem action="A" x-cell="0 0 1 1"/> <menuitem action="B" x-cell="1 0 1 1"/>
        <menuitem action="C" x-cell="2 0 1 2"/> <menuitem action="D" x-cell="0 1 2 1"/>
      </menu></menubar>`,
    ),
    [30, 8],
  );
  await screen.send("\x1bf", KEY.right);
  deepStrictEqual(screen.lines.slice(2, 4), ["│ Red   Green   Tall │", "│ Both columns       │"]);
  deepStrictEqual(screen.selected, ["File", "Green"]);
  await screen.send(click({ ...screen.find("Tall"), y: 3 }));
  deepStrictEqual(screen.fired, ["C"]);
});

Deno.test("a long menu scrolls with the selection, the wheel and its arrows", async () => {
  using screen = await screenOf(long(10_000), [30, 8]);
  const inView = () => screen.text.match(/Item \d+/g).map((text) => Number(text.slice(5)));
  await screen.send("\x1bf");
  deepStrictEqual(inView(), [0, 1, 2, 3, 4]);
  await screen.send(mouse(65, { x: 3, y: 3 }));
  deepStrictEqual(inView(), [3, 4, 5, 6, 7]);
  await screen.send(click(screen.find("▾")));
  deepStrictEqual(inView(), [8, 9, 10, 11, 12]);
  await screen.send(KEY.end);
  deepStrictEqual([screen.selected, screen.text.includes("▾")], [["File", "Item 9999"], false]);
  await screen.send(mouse(65, { x: 3, y: 3 }), click(screen.find("▴")), click({ x: 3, y: 2 }));
  deepStrictEqual(screen.fired, ["A9990"]);
});

Deno.test("bars overflow into a menu on a narrow screen, and come back on a wide one", async () => {
  using screen = await screenOf(editor(), [16, 8]);
  deepStrictEqual(screen.lines.slice(0, 2), [" File  Edit  »", " Open… ▾  »"]);
  await screen.send(click({ x: 10, y: 1 }));
  await screen.send(click(screen.find("Wrap")));
  deepStrictEqual(screen.fired, ["Wrap"]);
  await screen.resize(40, 8);
  strictEqual(screen.lines[0], " File  Edit  Help");
});

Deno.test("at 20 by 5 every item can be read and chosen", async () => {
  using screen = await screenOf(editor(), [20, 5]);
  await screen.send("\x1bf", KEY.end);
  strictEqual(
    screen.text,
    picture`
      ¦ File  Edit  Help
      ¦╭──────────────────╮
      ¦│ ✓ Wrap Lines     │
      ¦│ □ Ruler          ┃
      ¦╰──────────── ▴ ───╯`,
  );
  await screen.send("r", KEY.down);
  match(screen.selected.at(-1), /○ Large/);
  await screen.send("\r");
  deepStrictEqual(screen.fired, ["Large"]);
});

for (const size of [[20, 5], [80, 24], [300, 100]]) {
  Deno.test(`borders line up beside Chinese and emoji at ${size.join(" by ")}`, async () => {
    const labels = ["打开文件", "😀 Smile", "👨‍👩‍👧 家庭", "❤️", "🇯🇵 日本語のとても長いメニュー項目", "cafe\u0301", "👍🏽"];
    const draw = (grid, area) => {
      for (let y = area.y; y < area.y + area.height; y++) grid.write(y % 2, y, "文".repeat(area.width));
    };
    using screen = await screenOf(long(labels.length, (index) => labels[index]), size, { draw });
    await screen.send("\x1bf");
    for (const _ of labels) {
      const right = screen.find("╮").x;
      for (let y = 2; y < screen.find("╯").y; y++) {
        match(screen.cell({ x: 0, y }).getChars() + screen.cell({ x: right, y }).getChars(), /^│[│┃]$/, screen.text);
      }
      await screen.send(KEY.down);
    }
  });
}

Deno.test("labels, tooltips, titles and notices cannot emit an escape sequence", async () => {
  const evil = "a\x1b]0;title\x07\x9b2J\x1b[?1049l\r\nz";
  const app = menus(
    { File: "_File", Evil: { label: evil, tooltip: evil } },
    `<menubar><menu action="File"><menuitem action="Evil"/></menu></menubar>`,
  );
  using screen = await screenOf(app, [60, 20], { status: () => evil, draw: (grid) => grid.write(0, 9, evil) });
  screen.writes.length = 0;
  await screen.send("\x1bf");
  app.ui.dialogs.notify(evil, { plugin: evil });
  app.ui.dialogs.pick(evil, [evil], { plugin: evil });
  await screen.send();
  match(screen.text, /a\]0;title2J/);
  doesNotMatch(screen.writes.join("").replace(/\x1b\[([\d;]+[mH]|\?25[lh])/g, ""), /\p{Cc}/u);
});

Deno.test("no input, at any size down to nothing, makes the layer throw or overrun a row", () => {
  const key = fc.record({
    type: fc.constant("key"),
    key: fc.constantFrom(..."ArrowDown ArrowUp ArrowLeft ArrowRight Enter F10 F6 End PageDown Delete r o".split(" ")),
    shift: fc.constantFrom(false, false, false, true),
  });
  const pointer = fc.record({
    type: fc.constantFrom("press", "release", "move", "wheel"),
    button: fc.constantFrom("left", "left", "right", undefined),
    direction: fc.constantFrom("up", "down"),
    x: fc.nat(30),
    y: fc.nat(9),
  });
  const size = fc.record({ width: fc.nat(50), height: fc.nat(14) });
  const call = fc.constantFrom("palette", "confirm", "prompt", "notify", "cancel");
  const step = fc.oneof({ arbitrary: key, weight: 12 }, { arbitrary: pointer, weight: 8 }, size, call);
  return fc.assert(
    fc.property(size, fc.boolean(), fc.array(step, { maxLength: 40, size: "max" }), (size, rtl, steps) => {
      const { ui } = sample({ rtl });
      const errors = [];
      ui.on("error", ({ error }) => errors.push(error));
      using layer = new MenuLayer(ui, { contextMenu: "/context" });
      for (const step of steps) {
        if (typeof step === "string") ui.dialogs[step]("A question of some length, 中文 included?", { plugin: "P" });
        else if (step.type) layer.input(step);
        else size = step;
        const grid = new Grid(size);
        layer.draw(grid);
        const widths = grid.toString().split("\n").map((line) => grid.measure(line));
        ok(widths.every((width) => width <= size.width), `${grid}`);
      }
      deepStrictEqual(errors, []);
    }),
    { seed: 6, numRuns: 120 },
  );
});

Deno.test("a frame and a key measure as much text among 2,000 items as among 100", () => {
  const measuredAmong = (count) => {
    const names = Array.from({ length: count }, (_, index) => `A${index}`);
    const all = (tag) => names.map((name) => `<${tag} action="${name}"/>`).join("");
    const { ui } = menus(
      { File: "_File", ...Object.fromEntries(names.map((name) => [name, name])) },
      `<menubar><menu action="File">${all("menuitem")}</menu></menubar><toolbar>${all("toolitem")}</toolbar>`,
    );
    using layer = new MenuLayer(ui);
    const grid = new Grid({ width: 40, height: 12 });
    layer.input({ type: "key", key: "f", alt: true });
    layer.draw(grid);

    let measured = 0;
    const counting = new Grid(grid);
    counting.measure = (text) => {
      measured++;
      return grid.measure(text);
    };
    layer.draw(counting);
    layer.input({ type: "key", key: "ArrowDown" });
    ui.action("A1").update({ label: "Undo" });
    layer.draw(counting);
    match(counting.toString(), /│ +Undo/);
    return measured;
  };
  strictEqual(measuredAmong(2000), measuredAmong(100));
});
