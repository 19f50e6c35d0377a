import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { pageTests } from "./page.ts";

const test = pageTests();

/** Every press after the first is a repeat. */
async function hold(t, key) {
  for (let count = 0; count < 4; count++) await t.page.keyboard.down(key);
  await t.page.keyboard.up(key);
}

for (const key of ["Enter", " "]) {
  test(`"${key}" held on a menu button opens it once, and held on an item chooses once`, async (t) => {
    await t.run(() => void attachMenuButton(ui, document.querySelector("#button"), "/context"));
    await t.page.focus("#button");
    await hold(t, key);
    deepStrictEqual([await t.open(), await t.fired()], [["/context"], []]);
    await hold(t, key);
    deepStrictEqual([await t.open(), await t.fired()], [[], ["Undo"]]);
  });
}

test("a held key neither answers the question that it opened nor types where the focus returns", async (t) => {
  await t.page.focus("#text");
  await t.press("Alt+f");
  await hold(t, "Enter");
  await t.run(() => {
    const run = async () => fired.push(await ui.dialogs.confirm("Sure?"));
    ui.addActions("first", { New: { run } }, { position: 0 });
  });
  await t.press("Alt+f");
  await hold(t, "Enter");
  deepStrictEqual([await t.fired(), await t.page.inputValue("#text")], [["New", "New"], "some words here"]);
  strictEqual(await t.page.getByRole("alertdialog").count(), 1);
});

for (const platform of ["other", "mac"]) {
  test(`a held Menu key does not open a context menu again (${platform})`, async (t) => {
    await t.run(() => void attachContextMenu(ui, document.querySelector("#text"), "/context"));
    await t.page.focus("#text");
    await t.page.keyboard.down("ContextMenu");
    deepStrictEqual(await t.open(), ["/context"]);
    await t.press("Escape");
    await hold(t, "ContextMenu");
    deepStrictEqual(await t.open(), []);
  }, { manager: { platform } });
}

test("whatever else happens while Alt is down, it is not alone", async (t) => {
  const { keyboard, mouse } = t.page;
  await t.run(() => {
    addEventListener("wheel", () => globalThis.hasWheeled = true);
    document.querySelector("#text").onkeydown = (event) => {
      if (event.key === "k") event.stopPropagation();
      if (event.key === "j") event.preventDefault();
    };
    document.querySelector("main").append(document.createElement("iframe"));
  });
  const toFrameAndBack = () => {
    document.querySelector("iframe").contentWindow.focus();
    document.querySelector("#text").focus();
  };
  const nothing = () => {};
  // What comes before Alt goes down, while it is down, and after.
  const cases = {
    "wheel": [nothing, () => mouse.wheel(0, 10).then(() => t.page.waitForFunction(() => globalThis.hasWheeled))],
    "middle button": [nothing, () => mouse.down({ button: "middle" }), () => mouse.up({ button: "middle" })],
    "drag": [() => mouse.down(), () => mouse.move(610, 520), () => mouse.up()],
    "end of a drag": [() => mouse.down(), () => mouse.up()],
    "touch": [nothing, () => t.touch("touchStart", { x: 600, y: 500 }), () => t.touch("touchCancel")],
    "stopped key": [nothing, () => keyboard.down("k").then(() => keyboard.down("Alt")), () => keyboard.up("k")],
    "prevented key": [nothing, () => keyboard.down("j"), () => keyboard.up("j")],
    "released key": [() => keyboard.down("k"), () => keyboard.up("k")],
    "frame": [nothing, () => t.run(toFrameAndBack).then(() => keyboard.down("Alt"))],
    "alone": [nothing, () => mouse.move(620, 510).then(() => keyboard.down("Alt"))],
  };
  for (const [name, [before, meanwhile, after = nothing]] of Object.entries(cases)) {
    await mouse.move(600, 500);
    await t.page.focus("#text");
    await before();
    await keyboard.down("Alt");
    await meanwhile();
    await keyboard.up("Alt");
    deepStrictEqual([name, await t.selected()], [name, name === "alone" ? ["/menubar/File"] : []]);
    await after();
  }
}, { hasTouch: true });
