import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests, until } from "./page.ts";

const test = pageTests();

async function focusAfter(t, ...keys) {
  const stops = [];
  for (const key of keys) stops.push((await t.press(key), await t.focused()));
  return stops;
}

test("each bar is one tab stop, which remembers its item", async (t) => {
  deepStrictEqual(await focusAfter(t, "Tab", "ArrowRight", "Tab", "ArrowRight", "Tab", "Shift+Tab", "Shift+Tab"), [
    "/menubar/File",
    "/menubar/Edit",
    "/toolbar/New",
    "/toolbar/Open",
    "text",
    "/toolbar/Open",
    "/menubar/Edit",
  ]);
});

test("Tab closes every menu and moves on from the bar", async (t) => {
  await t.page.focus("#button");
  await t.press("Alt+f", "r", "Tab");
  deepStrictEqual([await t.open(), await t.focused()], [[], "/toolbar/New"]);
  await t.press("Escape");
  strictEqual(await t.focused(), "button");
});

test("Escape closes one level, and the focus follows", async (t) => {
  await t.page.focus("#text");
  await t.press("Alt+f", "r");
  strictEqual(await t.focused(), "/menubar/File/Recent/One");
  deepStrictEqual(await focusAfter(t, "Escape", "Escape", "Escape"), ["/menubar/File/Recent", "/menubar/File", "text"]);
});

test("a toolbar's toggles, radios and split button work by key, and it keeps the focus", async (t) => {
  await t.press("Tab", "Tab", "End", "ArrowLeft", " ", "ArrowLeft", "ArrowLeft", "Enter");
  deepStrictEqual([await t.fired(), await t.focused()], [["Right", "Bold"], "/toolbar/Bold"]);
  strictEqual(await t.item("/toolbar/Bold").getAttribute("aria-pressed"), "true");
  const group = t.page.getByRole("radiogroup", { name: "Alignment" });
  strictEqual(await group.getByRole("radio", { checked: true }).textContent(), "Right");
  await t.press("Home", "ArrowRight", "ArrowRight", "ArrowDown", "Enter");
  deepStrictEqual(await t.fired(), ["One"]);
});

test("mnemonics are underlined while Alt is held", async (t) => {
  const underlined = () =>
    t.page.locator("header *").evaluateAll((all) =>
      all.filter((one) => getComputedStyle(one).textDecorationLine === "underline").map((one) => one.textContent)
    );
  deepStrictEqual(await underlined(), []);
  await t.page.keyboard.down("Alt");
  deepStrictEqual(await underlined(), ["F", "E", "V"]);
  await t.page.keyboard.up("Alt");
  deepStrictEqual(await underlined(), []);
});

test("right to left, Left opens and Right closes at every depth, and placement mirrors", async (t) => {
  await t.run(() => document.dir = "rtl");
  await t.press("Alt+f", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowDown", "ArrowDown", "ArrowLeft");
  const open = await t.open();
  deepStrictEqual(open, ["/menubar/File", "/menubar/File/Recent", "/menubar/File/Recent/Older"]);
  const [title, file, recent, older] = await Promise.all(
    [t.item(open[0]), ...open.map(t.menu)].map((one) => one.boundingBox()),
  );
  ok(Math.abs(file.x + file.width - title.x - title.width) <= 2);
  ok(Math.abs(recent.x + recent.width - file.x) <= 4 && Math.abs(older.x + older.width - recent.x) <= 4);
  deepStrictEqual(await focusAfter(t, "ArrowRight", "ArrowRight"), [open[2], open[1]]);
  deepStrictEqual(await t.open(), ["/menubar/File"]);
});

test("arrows move through a grid menu as it is drawn", async (t) => {
  await t.run(() => addGridMenu());
  await t.press("Alt+g");
  const first = await t.centre("/menubar/Grid/c0");
  deepStrictEqual(await focusAfter(t, "ArrowRight", "ArrowDown"), ["/menubar/Grid/c1", "/menubar/Grid/c4"]);
  const [right, below] = [await t.centre("/menubar/Grid/c1"), await t.centre("/menubar/Grid/c4")];
  ok(right.y === first.y && right.x > first.x && below.x === right.x && below.y > right.y);
});

test("closing the last menu gives the focus back, with its text selection", async (t) => {
  await t.run(() => {
    document.querySelector("#text").focus();
    document.querySelector("#text").setSelectionRange(5, 10, "backward");
  });
  await t.click("/menubar/File");
  strictEqual(await t.focused(), "/menubar/File");
  await t.click("/menubar/File/Save");
  await t.page.keyboard.type("x");
  strictEqual(await t.page.inputValue("#text"), "some x here");

  await t.run(() => {
    const heading = Object.assign(document.querySelector("h1"), { contentEditable: "true" });
    heading.focus();
    getSelection().setBaseAndExtent(heading.firstChild, 1, heading.firstChild, 4);
  });
  await t.press("Alt+e", "Escape", "Escape");
  await t.run(() => ui.dialogs.palette());
  await t.press("q", "Escape", "x");
  strictEqual(await t.page.textContent("h1"), "Mxs");
});

test("the menu is gone and the focus is back before the action runs, so its dialog keeps the focus", async (t) => {
  await t.run(() =>
    void ui.addActions("first", {
      Open: {
        run() {
          globalThis.seen = [document.activeElement.id, document.querySelectorAll("[role=menu]").length];
          const dialog = document.body.appendChild(document.createElement("dialog"));
          dialog.append(Object.assign(document.createElement("input"), { id: "name" }));
          dialog.show();
        },
      },
    }, { position: 0 })
  );
  await t.page.focus("#text");
  await t.click("/menubar/File");
  await t.click("/menubar/File/Open");
  await t.run(() => new Promise(requestAnimationFrame));
  deepStrictEqual([await t.run(() => seen), await t.focused()], [["text", 0], "name"]);
});

test("the menus close, and leave the focus alone, when the page moves it", async (t) => {
  await t.page.focus("#text");
  await t.press("Alt+f");
  await t.page.focus("#button");
  deepStrictEqual([await t.open(), await t.focused()], [[], "button"]);
});

test("a menu that does not take the focus leaves it, and the typing, where they are", async (t) => {
  await t.page.focus("#text");
  await t.run(() => Object.assign(ui.shell("/context"), { takeFocus: false }).popup({ at: { x: 300, y: 300 } }));
  await t.press("x");
  deepStrictEqual([await t.open(), await t.page.inputValue("#text")], [["/context"], "xsome words here"]);
  ok(!await t.item("/context/Wrap").locator(".tearoff-keys").isVisible());
});

test("a tool shows its tip on focus and on hover, until a key or a press", async (t) => {
  const tips = () => t.page.getByRole("tooltip").allTextContents();
  await t.press("Tab", "Tab");
  deepStrictEqual(await tips(), ["Start afresh"]);
  await t.press("Escape");
  deepStrictEqual(await tips(), []);
  await t.hover("/toolbar/Quit");
  await until(() => t.page.getByRole("tooltip").evaluate((tip) => getComputedStyle(tip).opacity), "1");
  deepStrictEqual(await tips(), ["Quit (Ctrl+Q)"]);
  await t.page.mouse.down();
  deepStrictEqual(await tips(), []);
});
