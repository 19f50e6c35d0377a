import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { viewRig } from "./rig.ts";

const row = (text, children) => ({ key: text, text, action: "Go", target: text, children });
const TREE = [row("Fruit", [row("Apple"), row("Citrus", [row("Lime")])]), row("Bread")];
const list = (rows, more) => [{ type: "list", rows, ...more }];

Deno.test("the keys walk, fold and choose in a tree", () => {
  const { press, rows, targets } = viewRig(list(TREE));
  press("End", "ArrowUp", "ArrowLeft", "ArrowLeft");
  deepStrictEqual(rows(), ["Fruit", " Apple", " [Citrus]", "Bread"]);
  press("ArrowRight", "ArrowRight", "Enter", "b", "Space", "ArrowDown", "Home", "ArrowLeft");
  deepStrictEqual([rows(), targets], [["[Fruit]", "Bread"], ["Lime", "Bread"]]);
});

Deno.test("the selection, the expansion and the scroll follow their keys to new rows", () => {
  const { view, views, press, rows, block } = viewRig(list(TREE));
  press("ArrowDown", "ArrowDown", "ArrowLeft", "ArrowDown");
  views.focused.scroll(block("list").key, 1);
  view.show([{ type: "text", text: "New" }, ...list([row("Nuts"), ...TREE])]);
  deepStrictEqual([rows(), block("list").top], [["Nuts", "Fruit", " Apple", " Citrus", "[Bread]"], 2]);
  view.show(list([row("Nuts"), TREE[0]]));
  deepStrictEqual(rows().at(-1), " [Citrus]");
  view.show(list([], { empty: "No food" }));
  deepStrictEqual([block("list").selected, block("list").empty, press("Enter")], [-1, "No food", true]);
});

Deno.test("rows need no keys, and may share one", () => {
  const { view, press, rows, block } = viewRig(
    list([{ text: "a" }, { text: "a" }, { key: 1, text: "b" }, { key: 1, text: "c" }]),
  );
  strictEqual(new Set(block("list").rows.map(({ key }) => key)).size, 4);
  press("ArrowDown");
  view.show(list([{ text: "z" }, { text: "a" }, { text: "a" }]));
  deepStrictEqual(rows(), ["z", "a", "[a]"]);
});

Deno.test("a filter finds rows at any depth, outlives a show, and is cleared by Escape before the focus goes back", () => {
  const { view, views, press, rows, block } = viewRig(list(TREE, { filter: true }));
  strictEqual(press("l"), false);
  views.focused.edit(block("list").key, "l");
  deepStrictEqual([rows(), block("list").rows[0].matches, press("Space"), press("Home")], [
    ["[Lime]", "Apple"],
    [0],
    false,
    false,
  ]);
  view.show(list([row("Leek"), ...TREE], { filter: true }));
  deepStrictEqual(rows(), ["Leek", "[Lime]", "Apple"]);
  press("Escape");
  deepStrictEqual([rows()[4], !!views.focused], ["  [Lime]", true]);
  press("Escape");
  ok(!views.focused && view.isOpen);
});

Deno.test("moving in a list keeps its rows, so that nothing is done for each", () => {
  const { press, block } = viewRig(list(TREE));
  const { rows } = block("list");
  press("ArrowDown", "PageDown");
  strictEqual(block("list").rows, rows);
});

Deno.test("a row's context menu gets its target, or else its key", () => {
  const { ui, views, press, block, targets } = viewRig(list([row("a"), { key: 7, text: "b" }], { menu: "row" }));
  strictEqual(views.focused.popup(block("list").key), false);
  ui.merge(`<popup name="row"><menuitem action="Go"/></popup>`);
  for (const _ of [0, 1]) {
    ok(views.focused.popup(block("list").key, { select: "first" }));
    press("Enter", "ArrowDown");
  }
  deepStrictEqual(targets, ["a", 7]);
});
