import { deepStrictEqual, notStrictEqual, strictEqual, throws } from "node:assert/strict";
import { rig } from "./rig.ts";

const RECT = { x: 150, y: 100, width: 40, height: 20 };

// The menu is 100 by 60, on a screen of 400 by 300.
const PLACES = [
  ["at a point", { at: { x: 30, y: 40 } }, [30, 40]],
  ["below a rectangle", { at: RECT }, [150, 120]],
  ["below an element", { at: { getBoundingClientRect: () => RECT } }, [150, 120]],
  ["where a function of its size says", { at: ({ width, height }) => ({ x: 200 - width, y: height }) }, [100, 60]],
  ["pushed in, not flipped, from where a function says", { at: () => ({ x: 350, y: 290 }) }, [300, 240]],
  ["by its gravities", { at: RECT, rectAnchor: "east", menuAnchor: "west" }, [190, 80]],
  ["at an offset", { at: RECT, offset: { x: 3, y: -2 } }, [153, 118]],
  ["flipped, with its offset", { at: { x: 350, y: 290 }, offset: { x: 2, y: 2 } }, [248, 228]],
  ["slid, where it may not flip", { at: { x: 350, y: 290 }, hints: ["slide-x", "slide-y"] }, [300, 240]],
  ["resized, where it may do nothing else", { at: { x: 350, y: 290 }, hints: ["resize-x"] }, [350, 290, 50, 60]],
  ["within bounds of its own", { at: RECT, bounds: { x: 0, y: 0, width: 200, height: 150 } }, [90, 40]],
  ["mirrored for right to left", { at: RECT, offset: { x: 3, y: 0 }, rtl: true }, [87, 120]],
  ["where a function says, even right to left", { at: () => ({ x: 150, y: 10 }), rtl: true }, [150, 10]],
];

for (const [name, { rtl = false, ...options }, [x, y, width = 100, height = 60]] of PLACES) {
  Deno.test(`a menu pops up ${name}`, () => {
    const { ui, place } = rig();
    ui.menus.rtl = rtl;
    ui.shell("/context").popup(options);
    deepStrictEqual(place("context").rect, { x, y, width, height });
  });
}

Deno.test("a menu pops up at the pointer, and stays there when the pointer moves on", () => {
  const { ui, hover, place } = rig();
  hover(null, { x: 70, y: 80 });
  ui.shell("/context").popup();
  deepStrictEqual(place("context").rect, { x: 70, y: 80, width: 100, height: 60 });
  hover("Paste", { x: 90, y: 120 });
  deepStrictEqual(place("context").rect, { x: 70, y: 80, width: 100, height: 60 });
});

Deno.test("options that make no sense are refused, and nothing pops up", () => {
  const { ui, see } = rig();
  const bad = [{ rectAnchor: "top" }, { hints: ["flip"] }, { at: { x: NaN, y: 0 } }, { select: "all" }, { anchor: {} }];
  for (const options of bad) throws(() => ui.shell("/context").popup(options), { name: "TearoffError" });
  see("", undefined);
});

Deno.test("a bar's menu goes below its title and a submenu beside its item, mirrored for right to left", () => {
  for (const [rtl, below, beside] of [[false, 150, 188], [true, 90, 52]]) {
    const { ui, press, place } = rig();
    ui.menus.rtl = rtl;
    press("Alt+f", "r");
    deepStrictEqual(place("File", { item: RECT }).rect, { x: below, y: 120, width: 100, height: 60 });
    const { rect } = place("Recent", { item: RECT, submenuOffset: { x: -2, y: 1 } });
    deepStrictEqual(rect, { x: beside, y: 101, width: 100, height: 60 });
  }
});

Deno.test("a menu that is too tall is cut short instead of covering its bar", () => {
  const { press, place } = rig();
  press("Alt+f");
  const { rect } = place("File", { item: RECT, size: { width: 100, height: 900 } });
  deepStrictEqual(rect, { x: 150, y: 120, width: 100, height: 180 });
});

Deno.test("reposition has the menu placed again, where its element is now", () => {
  const { ui, view, place, listen } = rig();
  const heard = listen("popped-up");
  let rect = RECT;
  ui.shell("/context").popup({ at: { getBoundingClientRect: () => rect } });
  place("context");
  const { placing } = view("context");
  strictEqual(view("context").placing, placing);
  rect = { ...RECT, x: 10 };
  ui.shell("/context").reposition();
  notStrictEqual(view("context").placing, placing);
  strictEqual(place("context").rect.x, 10);
  ui.flush();
  strictEqual(heard.length, 2);
});

Deno.test("a popup closes any other menu, can begin with a selection, and pops down", () => {
  const { ui, press, see } = rig();
  const context = ui.shell("/context");
  press("Alt+f");
  context.popup();
  see("context", undefined);
  press("ArrowUp", "ArrowLeft", "ArrowRight");
  see("context", "Paste");
  context.popup({ select: "first" });
  see("context", "Cut");
  context.deactivate();
  see("", undefined);
});

Deno.test("a bar's menu can be popped up on its own, until its item is hidden", () => {
  const { ui, press, see } = rig();
  ui.shell("/menubar/Edit").popup({ select: "first" });
  press("ArrowRight");
  see("Edit", "Cut");
  ui.action("Edit").update({ visible: false });
  see("", undefined);
});

Deno.test("a popup with nothing to show stays down, and closes when its last item goes", () => {
  const { ui, see } = rig({ xml: `<popup name="context"/>` });
  ui.shell("/context").popup();
  see("", undefined);
  const added = ui.shell("/context").append({ action: "Cut" });
  ui.shell("/context").popup();
  see("context", undefined);
  added.unmerge();
  see("", undefined);
});
