// deno-lint-ignore-file no-control-regex
import { deepStrictEqual, doesNotMatch, ok, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { Grid, MenuLayer } from "@tearoff/menus/terminal";
import { terminalViews } from "@tearoff/menus/terminal/views";
import { viewsOf } from "@tearoff/menus/views";
import { keyInput, managerWith } from "../../support/menus.ts";
import { ACTION_NAMES, randomBlocks, randomFields, randomText } from "../../views/random_blocks.ts";

const KEYS =
  "Tab Shift+Tab ArrowUp ArrowDown ArrowLeft ArrowRight Shift+ArrowUp Home End PageDown PageUp Enter Backspace Delete a 文 F6";
const length = (most) => fc.oneof(fc.nat(8), fc.nat(most), fc.integer({ min: most / 3, max: most }));
const size = fc.record({ width: length(150), height: length(45) });
const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.constantFrom(...KEYS.split(" "), " ").map((key) => ({ input: { type: "key", ...keyInput(key) } })),
  },
  randomText.map((text) => ({ input: { type: "paste", text } })),
  { weight: 3, arbitrary: fc.record({ region: fc.nat(), pointer: fc.constantFrom("left", "right", "up", "down") }) },
  fc.record({ blocks: randomBlocks }),
  fc.record({ size }),
);
const scene = fc.record({
  size,
  looks: fc.record({ color: fc.boolean(), ascii: fc.boolean() }),
  rtl: fc.boolean(),
  panes: fc.array(fc.record({ slot: fc.constantFrom("left", "right", "bottom", "none"), blocks: randomBlocks }), {
    minLength: 1,
    maxLength: 3,
  }),
  form: fc.option(fc.tuple(randomText, randomFields), { freq: 2 }),
  progress: fc.option(randomText, { freq: 2 }),
  steps: fc.array(step, { maxLength: 12, size: "max" }),
});

const cellsOf = ({ x, y, width, height }) =>
  Array.from({ length: width * height }, (_, at) => [x + at % width, y + Math.floor(at / width)]);

Deno.test("random blocks stay text and stay in their frames, on any screen and through any input", () =>
  fc.assert(
    fc.property(scene, ({ size, looks, rtl, panes, form, progress, steps }) => {
      const { ui, errors } = managerWith(
        ["File", ...ACTION_NAMES].join(" "),
        `<menubar><menuitem action="File"/></menubar>`,
      );
      ui.menus.rtl = rtl;
      const slots = { left: "left", right: "right", bottom: "bottom" };
      using layer = new MenuLayer(ui, { views: terminalViews({ slots }) });
      const views = viewsOf(ui);
      const added = panes.map(({ slot, blocks }, at) => {
        const view = views.add(`V${at}`, { slot });
        view.show(blocks);
        view.open({ focus: true });
        return view;
      });
      if (progress !== null) views.progress(progress, ({ report }) => new Promise(() => report(0.3, progress)));
      if (form) views.form(...form);

      function check() {
        const grid = new Grid(size, looks);
        layer.draw(grid);
        const lines = grid.toString().split("\n");
        doesNotMatch(lines.join(""), looks.ascii ? /[^ -~]/ : /[\0-\x1f\x7f-\x9f\u202a-\u202e]/);
        const { x, y, width, height } = layer.area(size);
        ok(Math.min(x, y, width, height) >= 0 && x + width <= size.width && y + height <= size.height);
        if (size.width < 10 || size.height < 8) return grid;

        strictEqual(lines[0].trim(), "File");
        const { foreground, background } = grid.at(0, size.height - 1).style;
        if (looks.color) deepStrictEqual([foreground, background], [235, 252]);
        if (grid.cursor) ok(grid.cursor.y > 0 && grid.cursor.y < size.height - 1 && grid.cursor.x < size.width);
        const shown = views.shown.map(({ snapshot }) => snapshot);
        if (shown.some(({ slot }) => !slots[slot])) return grid;
        // With nothing that floats, the docks fill all else, and nothing spills out of them.
        const isApplications = ([column, row]) => column >= x && column < x + width && row < y + height;
        const between = cellsOf({ x: 0, y: 1, width: size.width, height: size.height - 2 });
        deepStrictEqual(between.filter((cell) => !grid.at(...cell) !== isApplications(cell)), [], `${grid}`);
        const focused = shown.find(({ isFocused }) => isFocused);
        if (focused) ok(grid.toString().includes(` ${focused.title} `), `${grid}`);
        return grid;
      }

      let grid = check();
      for (const { input, region, pointer, blocks, size: resized } of steps) {
        const drawn = cellsOf({ x: 0, y: 1, width: size.width, height: Math.max(0, size.height - 2) }).filter((cell) =>
          grid.at(...cell)?.text.trim()
        );
        const [x, y] = drawn[region % drawn.length] ?? [0, 1];
        if (input) {
          const hadFocus = !!views.focused;
          ok(layer.input(input) || !hadFocus);
        } else if (blocks) added.at(-1).show(blocks);
        else if (resized) size = resized;
        else if (pointer === "up" || pointer === "down") layer.input({ type: "wheel", direction: pointer, x, y });
        else for (const type of ["press", "release"]) layer.input({ type, button: pointer, x, y });
        ui.menus.cancel();
        grid = check();
      }
      deepStrictEqual(errors, []);
    }),
    { seed: Number(Deno.env.get("SEED") ?? 1), numRuns: Number(Deno.env.get("RUNS") ?? 100) },
  ));
