import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests } from "./page.ts";

const test = pageTests();

const ask = (t, kind, ...rest) =>
  t.run(([kind, rest]) => void ui.dialogs[kind](...rest).then((answer) => fired.push(answer ?? null)), [kind, rest]);
const active = (t) => t.run(() => document.activeElement.ariaActiveDescendantElement?.textContent);

test("the palette filters, shows the path and the shortcut, and runs the choice with the focus back", async (t) => {
  await t.page.focus("#text");
  await t.run(() => {
    ui.on("before-activate", () => fired.push(document.activeElement.id));
    ui.dialogs.palette();
  });
  await t.page.keyboard.type("wrli");
  const option = t.page.getByRole("option", { selected: true });
  deepStrictEqual(await option.locator("> *").allTextContents(), ["Wrap Lines", "View", "Alt+Z"]);
  deepStrictEqual([(await option.locator("b").allTextContents()).join(""), await active(t)], [
    "WrLi",
    "Wrap LinesViewAlt+Z",
  ]);
  await t.press("Enter");
  deepStrictEqual([await t.fired(), await t.page.getByRole("dialog").count()], [["Wrap", "text"], 0]);
});

test("the palette says when nothing matches, and a press outside cancels it", async (t) => {
  await t.run(() => ui.dialogs.palette());
  await t.page.keyboard.type("zzz");
  await t.press("Enter");
  strictEqual(await t.page.getByRole("status").textContent(), "No matches");
  await t.click("/menubar/File");
  deepStrictEqual([await t.page.getByRole("dialog").count(), await t.open(), await t.fired()], [0, [], []]);
});

test("a long list draws a screenful, and follows the keys and the pointer", async (t) => {
  await ask(t, "pick", "Which?", Array.from({ length: 5000 }, (_, index) => `n${index}`));
  await t.press("ArrowUp");
  ok(await t.page.getByRole("option").count() < 45);
  strictEqual(await active(t), "n4999");
  await t.click(t.page.getByRole("option", { name: "n4997" }));
  deepStrictEqual(await t.fired(), ["n4997"]);
});

test("questions take turns, each marked with its plugin, and close an open menu", async (t) => {
  const plugin = { plugin: "Marks" };
  await t.page.focus("#text");
  await t.press("Alt+f");
  await ask(t, "prompt", "Name?", { ...plugin, text: "old" });
  await ask(t, "confirm", "Sure?", plugin);
  await ask(t, "confirm", "Really?", plugin);
  await ask(t, "pick", "Which?", ["a"], plugin);
  deepStrictEqual([await t.open(), await t.page.locator("dialog .tearoff-plugin").textContent()], [[], "Marks"]);
  await t.press("n", "Enter");
  strictEqual(await t.page.getByRole("alertdialog", { name: "Marks: Sure?" }).count(), 1);
  await t.press("ArrowRight");
  strictEqual(await active(t), "No");
  await t.press("Enter");
  await t.click(t.page.getByRole("option", { name: "Yes" }));
  await t.press("Escape");
  deepStrictEqual([await t.fired(), await t.focused()], [["n", false, true, null], "text"]);
});

test("notifications arrive in a live region that was there before, and go", async (t) => {
  const region = await t.page.locator("[role=log]").elementHandle();
  await t.run(() => void ui.dialogs.notify("Saved", { plugin: "Backup" }));
  strictEqual(await region.textContent(), "BackupSaved");
  ok(await t.page.getByText("Saved").isVisible());
  await t.wait(6000);
  strictEqual(await region.textContent(), "");
});
