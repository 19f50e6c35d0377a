import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests, until } from "./page.ts";

const test = pageTests();
const TOUCH = { hasTouch: true, isMobile: true };

async function tap(t, target) {
  const { x, y } = await t.centre(target);
  await t.page.touchscreen.tap(x, y);
}

test("moving diagonally toward a submenu keeps it open, and resting on a sibling switches", async (t) => {
  await t.click("/menubar/File");
  await t.hover("/menubar/File/Recent");
  await t.wait(225);
  const { x, y } = await t.centre("/menubar/File/Recent");
  await t.page.mouse.move(x + 55, y + 22, { steps: 4 });
  strictEqual(
    await t.run(([x, y]) => document.elementFromPoint(x, y).closest("[data-path]").dataset.path, [x + 55, y + 22]),
    "/menubar/File/Save",
  );
  deepStrictEqual(await t.open(), ["/menubar/File", "/menubar/File/Recent"]);
  await t.wait(300);
  deepStrictEqual([await t.open(), await t.focused()], [["/menubar/File"], "/menubar/File/Save"]);
});

test("a quick release of the opening press chooses nothing, and a longer press, drag and release does", async (t) => {
  for (const [held, fired, open] of [[500, ["Save"], []], [499, [], ["/menubar/File"]]]) {
    await t.hover("/menubar/File");
    await t.page.mouse.down();
    await t.hover("/menubar/File/Save");
    await t.wait(held);
    await t.page.mouse.up();
    deepStrictEqual([await t.fired(), await t.open()], [fired, open]);
  }
});

test("when a menu scrolls under a still pointer, the selection stays with the keyboard", async (t) => {
  await t.run(() => addLongMenu(200));
  await t.click("/menubar/Long");
  await t.hover("/menubar/Long/i3");
  const { x, y } = await t.centre("/menubar/Long/i3");
  await t.press("End", "ArrowUp");
  ok(await t.menu("/menubar/Long").evaluate((menu) => menu.scrollTop) > 1000);
  // Some browsers report the pointer again after a scroll.
  await t.page.mouse.move(x, y);
  strictEqual(await t.focused(), "/menubar/Long/i198");
  await t.page.mouse.move(x + 1, y + 10);
  ok(await t.focused() !== "/menubar/Long/i198");
});

test("a press outside closes the menus and reaches the page", async (t) => {
  await t.click("/menubar/File");
  await t.click(t.page.locator("#text"));
  deepStrictEqual([await t.open(), await t.focused(), await t.fired()], [[], "text", []]);
});

test("a click on a tool runs it and never takes the focus; a disabled tool and a right click run nothing", async (t) => {
  await t.page.focus("#text");
  await t.run(() => document.querySelector("#text").onblur = () => fired.push("blur"));
  await t.click("/toolbar/New");
  await t.click("/toolbar/Print");
  await t.click("/toolbar/Quit", { button: "right" });
  deepStrictEqual([await t.fired(), await t.focused(), await t.selected()], [["New"], "text", []]);
});

test("a screen reader's click opens menus and chooses items", async (t) => {
  for (const path of ["/menubar/File", "/menubar/File/Save"]) await t.item(path).evaluate((item) => item.click());
  deepStrictEqual(await t.fired(), ["Save"]);
});

test("the tap that opens a submenu activates nothing in it, though it opens under the finger", async (t) => {
  await tap(t, "/menubar/File");
  await until(t.open, ["/menubar/File"]);
  const { x, y } = await t.centre("/menubar/File/Recent");
  await tap(t, "/menubar/File/Recent");
  await until(t.open, ["/menubar/File", "/menubar/File/Recent"]);
  strictEqual(
    await t.run(([x, y]) => document.elementFromPoint(x, y).closest("[data-view]").dataset.view, [x, y]),
    "/menubar/File/Recent",
  );
  await t.wait(2000);
  deepStrictEqual(await t.fired(), []);
  await tap(t, "/menubar/File/Recent/Two");
  await until(t.fired, ["Two"]);
}, { ...TOUCH, viewport: { width: 240, height: 600 } });

test("a touch that turns into a scroll opens and activates nothing", async (t) => {
  const swipe = async (path, distance) => {
    const { x, y } = await t.centre(path);
    await t.touch("touchStart", { x, y });
    for (let step = 1; step <= 5; step++) await t.touch("touchMove", { x, y: y + distance * step / 5 });
    await t.touch("touchEnd");
  };
  await t.run(() => addLongMenu(200));
  await tap(t, "/menubar/Long");
  await until(t.open, ["/menubar/Long"]);
  await swipe("/menubar/Long/i8", -200);
  await until(() => t.menu("/menubar/Long").evaluate((menu) => menu.scrollTop > 0), true);
  deepStrictEqual([await t.fired(), await t.open(), await t.selected()], [[], ["/menubar/Long"], ["/menubar/Long"]]);
  await t.run(() => ui.menus.cancel());
  await swipe("/menubar/File", 150);
  await swipe("/toolbar/New", 150);
  deepStrictEqual([await t.fired(), await t.open()], [[], []]);
}, TOUCH);

test("targets are 44 pixels on a touch screen, and a tap outside closes", async (t) => {
  await tap(t, "/menubar/File");
  await until(t.open, ["/menubar/File"]);
  for (const path of ["/menubar/File", "/toolbar/Quit", "/menubar/File/Save"]) {
    const { width, height } = await t.item(path).boundingBox();
    ok(width >= 44 && height >= 44, path);
  }
  await t.page.touchscreen.tap(600, 500);
  await until(t.open, []);
}, TOUCH);
