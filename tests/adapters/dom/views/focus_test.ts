// The page's focus and the runtime's stay in step, and each key is handled once.

import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { pageTests, until } from "../page.ts";

const test = pageTests();
const FIELDS = {
  type: "fields",
  action: "Go",
  fields: { name: { type: "text" }, tick: { type: "boolean" }, pick: { type: "choice", choices: ["a", "b", "c"] } },
};
const BUTTONS = { type: "buttons", actions: ["Stop"] };

/** Fails unless the page and the runtime both have the focus at the control, or the page has it at the id. */
async function expectFocus(t, name) {
  const found = await t.run(() => {
    const { dataset, id, className } = document.activeElement;
    return [dataset.control ?? (id || className), views.focused?.snapshot.control];
  });
  deepStrictEqual(found, [name, name.includes(" ") ? name : undefined]);
}

async function start(t, blocks = [FIELDS, BUTTONS]) {
  await t.run((blocks) => addViews(blocks), blocks);
  await t.page.focus("#text");
}

test("a key that a control handles itself is not offered to the runtime, and any other is once", async (t) => {
  await start(t);
  await t.run(() => {
    const key = ui.menus.key.bind(ui.menus);
    globalThis.offered = [];
    ui.menus.key = (input) => (offered.push(input.key), key(input));
  });
  await t.press("F6", "x", "Tab", "Space", "ArrowDown", "ArrowDown", "Tab", "Space", "Enter", "F2");
  deepStrictEqual(await t.run(() => offered), ["F6", "x", "ArrowDown", "F2"]);
  deepStrictEqual(await t.run(() => targets.slice(2)), [{ name: "x", tick: true, pick: "b" }, null, null]);
  await expectFocus(t, "button Stop");
});

test("shortcuts work in a view but leave a field its keys, and the page does not hear those that are used", async (t) => {
  await start(t);
  await t.run(() => document.addEventListener("keydown", ({ key }) => key === "Escape" && fired.push("page"), true));
  await t.press("F6", "Delete", "Control+s", "Escape");
  deepStrictEqual(await t.fired(), ["Save"]);
});

test("the runtime follows Tab and the pointer, into a view and out of it", async (t) => {
  await start(t);
  await t.press("Tab", "Tab", "Tab");
  await expectFocus(t, "field name");
  await t.press("Shift+Tab", "ArrowDown", "Shift+Tab");
  await expectFocus(t, "button");
  await t.page.getByLabel("tick").click();
  await expectFocus(t, "field tick");
  await t.page.mouse.click(100, 500);
  await expectFocus(t, "");
});

test("a view keeps the focus through a menu, the palette and a form, and then gives it back", async (t) => {
  await start(t);
  await t.press("F6", "Tab");
  const interruptions = [
    () => t.press("Alt+f", "n"),
    () => t.run(() => void ui.dialogs.palette()),
    () => t.run(() => askAll()),
  ];
  for (const [index, interrupt] of interruptions.entries()) {
    await interrupt();
    if (index) await t.press("Escape");
    await expectFocus(t, "field tick");
  }
  await t.press("Escape");
  await expectFocus(t, "text");
});

test("F6 goes through views and progress, from the bars too, and a view that closes gives the focus back", async (t) => {
  await start(t);
  await t.run(() => {
    const other = views.add("Other");
    other.show([{ type: "buttons", actions: ["Go"] }]);
    other.open();
    views.progress("Work", () => new Promise(() => {}));
  });
  await t.press("F6", "F6");
  await expectFocus(t, "button Go");
  await t.press("Alt", "F6", "F6");
  await expectFocus(t, "field name");
  await t.press("F6", "F6", "Space");
  await expectFocus(t, "text");
  await t.press("F6");
  await t.run(() => side.close());
  await expectFocus(t, "text");
});

test("F6 passes over a view that the page hides", async (t) => {
  await start(t);
  await t.run(() => {
    const other = views.add("Other");
    other.show([{ type: "buttons", actions: ["Go"] }]);
    other.open();
    sidebar.hidden = true;
  });
  await t.press("F6");
  await expectFocus(t, "button Go");
  await t.press("Shift+F6");
  await expectFocus(t, "text");
});

test("an action that moves the focus keeps it", async (t) => {
  await start(t, [{ type: "list", rows: [{ text: "Jump", action: "Jump" }] }]);
  await t.run(() => void ui.addActions("more", { Jump: { run: () => document.querySelector("#button").focus() } }));
  await t.page.getByText("Jump").click();
  await expectFocus(t, "button");
  await t.press("F6", "Enter");
  await expectFocus(t, "button");
});

test("a show neither takes the focus nor drops it", async (t) => {
  const show = (...blocks) => t.run((blocks) => side.show(blocks), blocks);
  await start(t);
  await show(BUTTONS, FIELDS);
  await expectFocus(t, "text");
  await show(FIELDS, BUTTONS);
  await t.press("F6");
  await t.run(() => document.activeElement.onblur = () => fired.push("blur"));
  await show(BUTTONS, { type: "text", text: "New" }, FIELDS);
  await t.run(() => side.stop("Crashed."));
  await expectFocus(t, "field name");
  deepStrictEqual(await t.fired(), []);
  await show(BUTTONS);
  await expectFocus(t, "button Stop");
  await show();
  strictEqual(await t.focused(), "tearoff-view-body");
  await t.press("Escape");
  await expectFocus(t, "text");
});

test("a held Enter that opened a form does not accept it, and a held Escape goes no further", async (t) => {
  await start(t, [{ type: "buttons", actions: ["Ask"] }]);
  await t.run(() =>
    void ui.addActions("more", { Ask: { run: async () => void targets.push(await views.form("Sure?", {}) ?? "no") } })
  );
  await t.press("F6");
  for (const key of ["Enter", "Escape"]) {
    for (let count = 0; count < 3; count++) await t.page.keyboard.down(key);
    await t.page.keyboard.up(key);
  }
  deepStrictEqual(await t.run(() => targets), ["no"]);
  await expectFocus(t, "button Ask");
});

test("a composition outlives a new value and a new order of the blocks", async (t) => {
  await start(t, [{ ...FIELDS, values: { name: "ab" } }, BUTTONS]);
  const compose = (text) =>
    t.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  await t.press("F6", "End", "ArrowLeft");
  await compose("に");
  await t.run((blocks) => side.show(blocks), [BUTTONS, { ...FIELDS, values: { name: "other" } }]);
  await t.wait(5000);
  await compose("にほ");
  await t.send("Input.insertText", { text: "日本" });
  await until(() => t.run(() => [document.activeElement.value, document.activeElement.selectionStart]), ["a日本b", 3]);
  strictEqual(await t.run(() => targets.at(-1).name), "a日本b");
});

test("a new value is taken, and the caret stays before what followed it", async (t) => {
  await start(t, [{ ...FIELDS, values: { name: "one two" } }]);
  await t.press("F6", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await t.run((block) => side.show([block]), { ...FIELDS, values: { name: "eleven two" } });
  await t.press("_");
  strictEqual(await t.page.getByLabel("name").inputValue(), "eleven _two");
});
