import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { rig } from "./rig.ts";

Deno.test("an idle bar ignores hovering, an open one follows it, and a click chooses", () => {
  const { hover, click, wait, see, fired } = rig();
  hover("File");
  wait(1000);
  see("", undefined);
  click("File");
  see("File", "File");
  hover("Edit");
  see("Edit", "Edit");
  click("Copy");
  see("", undefined);
  deepStrictEqual(fired, ["Copy"]);
});

Deno.test("a second click on the title closes its menu", () => {
  const { click, see } = rig();
  click("File", "File");
  see("", undefined);
});

Deno.test("the pointer is the application's only outside menus that are not in use", () => {
  const { point, click } = rig();
  deepStrictEqual([point("press", null), point("release", null), point("move", "File")], [false, false, true]);
  click("File");
  strictEqual(point("press", null), true);
});

Deno.test("a press outside closes at its release on a desktop, and at once in the aria profile", () => {
  for (const [profile, ...whileDown] of [["desktop", "File", "File"], ["aria", "", undefined]]) {
    const { point, click, see } = rig({ profile });
    click("File");
    point("press", null);
    see(...whileDown);
    point("release", null);
    see("", undefined);
  }
});

Deno.test("a long press released on its title closes the menu only on a desktop", () => {
  for (const [profile, ...after] of [["desktop", "", undefined], ["aria", "File", "File"]]) {
    const { point, wait, see } = rig({ profile });
    point("press", "File");
    wait(500);
    point("release", "File");
    see(...after);
  }
});

Deno.test("press, drag and release chooses, but not within the grace time", () => {
  for (const [ms, chosen] of [[499, []], [500, ["Quit"]]]) {
    const { point, hover, wait, fired } = rig();
    point("press", "File");
    hover("Quit");
    wait(ms);
    point("release", "Quit");
    deepStrictEqual(fired, chosen);
  }
});

Deno.test("the press that pops a menu up under the pointer chooses nothing when it is let go at once", () => {
  const { ui, point, hover, click, see, fired } = rig();
  point("press", null);
  ui.shell("/context").popup();
  hover("Cut");
  point("release", "Cut");
  see("context", "Cut");
  click("Cut");
  deepStrictEqual(fired, ["Cut"]);
});

Deno.test("a drag released outside closes, and a cancelled press chooses nothing", () => {
  const { point, hover, wait, see, fired } = rig();
  point("press", "File");
  wait(500);
  hover("Quit");
  point("cancel", null);
  point("release", "Quit");
  see("File", "Quit");
  point("press", "Quit");
  wait(500);
  hover(null);
  point("release", null);
  see("", undefined);
  deepStrictEqual(fired, []);
});

Deno.test("a submenu opens after the delay on hovering, and at once on a tap that chooses nothing in it", () => {
  const { point, hover, click, wait, see, fired } = rig();
  click("File");
  hover("Recent");
  wait(224);
  see("File", "Recent");
  wait(1);
  see("File Recent", "Recent");
  point("press", "Older");
  point("release", "Two");
  see("File Recent Older", "Older");
  deepStrictEqual(fired, []);
});

Deno.test("on a desktop, a click closes a submenu that has been open for a second, and the next reopens it", () => {
  const { click, wait, see } = rig();
  click("File", "Recent");
  wait(999);
  click("Recent");
  see("File Recent", "Recent");
  wait(1);
  click("Recent");
  wait(1000);
  see("File", "Recent");
  click("Recent");
  see("File Recent", "Recent");
});

Deno.test("over a disabled item or outside, the menu has no selection, and a click on the item does nothing", () => {
  const { hover, click, see, fired } = rig();
  click("File");
  hover("Quit");
  hover(null);
  see("File", "File");
  hover("Quit");
  click("Print");
  see("File", "File");
  deepStrictEqual(fired, []);
});

/** Recent is open beside its item, and the pointer is on that item. `x` mirrors for right to left. */
function aiming(rtl) {
  const made = rig();
  const x = (x) => rtl ? 400 - x : x;
  made.ui.menus.rtl = rtl;
  made.click("File", "Recent");
  made.place("Recent", { item: { x: rtl ? 300 : 0, y: 20, width: 100, height: 10 } });
  const moveTo = (item, across, y) => made.hover(item, { x: x(across), y });
  moveTo("Recent", 50, 25);
  return { ...made, moveTo };
}

for (const rtl of [false, true]) {
  const direction = rtl ? "right to left" : "left to right";

  Deno.test(`moving diagonally toward a submenu keeps it open (${direction})`, () => {
    const { moveTo, wait, see } = aiming(rtl);
    moveTo("Quit", 75, 45);
    wait(299);
    moveTo("Quit", 90, 50);
    wait(299);
    moveTo("One", 105, 52);
    wait(1000);
    see("File Recent", "One");
  });

  Deno.test(`resting on the way to a submenu, or heading elsewhere, switches (${direction})`, () => {
    const resting = aiming(rtl);
    resting.moveTo("Quit", 75, 45);
    resting.see("File Recent", "Recent");
    resting.wait(300);
    resting.see("File", "Quit");
    const leaving = aiming(rtl);
    leaving.moveTo("Quit", 52, 45);
    leaving.see("File", "Quit");
  });
}

Deno.test("a click on the way to a submenu chooses the item under the pointer", () => {
  const { moveTo, point, fired } = aiming(false);
  moveTo("Quit", 75, 45);
  point("press", "Quit");
  point("release", "Quit");
  deepStrictEqual(fired, ["Quit"]);
});

Deno.test("a key pressed on the way to a submenu is not undone when the pointer's time runs out", () => {
  const { moveTo, press, wait, see } = aiming(false);
  moveTo("Quit", 75, 45);
  press("ArrowRight");
  wait(1000);
  see("File Recent", "One");
});

Deno.test("a menu that moves under a still pointer leaves the selection with the keyboard", () => {
  const { hover, click, press, see } = rig();
  click("Edit");
  hover("Cut", { x: 5, y: 5 });
  press("End");
  hover("Copy", { x: 5, y: 5 });
  see("Edit", "SelectNone");
  hover("Copy", { x: 5, y: 6 });
  see("Edit", "Copy");
});

Deno.test("a tool button acts on its release, and not if the pointer has left it", () => {
  const { point, click, hover, see, fired } = rig();
  point("press", "Wrap");
  hover("New");
  point("release", "New");
  see("", undefined);
  click("Print", "Wrap", "Arrow", "One");
  deepStrictEqual(fired, ["Wrap", "One"]);
});
