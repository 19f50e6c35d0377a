import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests, until } from "../page.ts";

const test = pageTests();
const row = (text, more) => ({ text, action: "Go", target: text, ...more });
const TREE = {
  type: "list",
  menu: "rows",
  rows: [row("One", { children: [row("Two", { checked: true })] }), row("Three")],
};

const selected = (t) =>
  t.run(() => document.getElementById(document.activeElement.getAttribute("aria-activedescendant"))?.textContent);
const targets = (t) => t.run(() => targets.splice(0));

test("a tree follows its pattern, and works by pointer", async (t) => {
  await t.run((tree) => addViews([tree]), TREE);
  deepStrictEqual((await t.page.getByRole("tree").ariaSnapshot()).split("\n").map((line) => line.trim()), [
    '- tree "Side":',
    '- treeitem "One" [expanded] [level=1] [selected]',
    '- treeitem "Two" [checked] [level=2]',
    '- treeitem "Three" [level=1]',
  ]);
  await t.page.getByText("Two").click();
  deepStrictEqual([await selected(t), await targets(t)], ["Two", ["Two"]]);
  await t.page.locator(".tearoff-expander").first().click();
  deepStrictEqual([await t.attributes("[role=treeitem]", "aria-expanded"), await targets(t)], [["false", null], []]);
});

test("a click counts though a show comes between its press and its release", async (t) => {
  await t.run((tree) => addViews([tree]), TREE);
  await t.hover(t.page.getByText("Three"));
  await t.page.mouse.down();
  await t.run((tree) => side.show([tree]), TREE);
  await t.page.mouse.up();
  deepStrictEqual(await targets(t), ["Three"]);
});

test("a click goes to its row though the focus scrolls or raises the view", async (t) => {
  await t.run(() => {
    addViews();
    for (const name of ["Back", "Front"]) {
      const view = views.add(name);
      view.show([{
        type: "list",
        rows: Array.from({ length: 99 }, (_, at) => ({ text: `${name} ${at}`, action: "Go", target: at })),
      }]);
      view.open();
    }
    views.shown[1].move({ x: 10, y: 100 });
    ui.flush();
    document.querySelector("[role=listbox]").scrollTop = 28 * 50;
  });
  await t.page.getByText("Back 53").click();
  deepStrictEqual([await targets(t), await selected(t)], [[53], "Back 53"]);
  strictEqual(await t.run(() => document.activeElement.scrollTop), 28 * 50);
});

test("the application's icons stay from one show to the next, and are told when they go", async (t) => {
  const list = { type: "list", rows: [{ text: "One", icon: "own" }] };
  const aborted = () => t.run(() => signals.map(({ aborted }) => aborted));
  await t.run((list) => {
    globalThis.signals = [];
    addViews();
    const icon = (_, { signal }) => (signals.push(signal), document.createElement("i"));
    mountViews(ui, { icon: (name, life) => name === "own" ? icon(name, life) : undefined });
    ui.addActions("more", { Own: { icon: "own", run() {} } });
    side.show([list, { type: "buttons", actions: ["Own"] }]);
  }, list);
  await t.run((list) => side.show([list]), list);
  deepStrictEqual([await aborted(), await t.page.locator("aside i").count()], [[false, true], 1]);
  await t.run(() => side.close());
  deepStrictEqual(await aborted(), [true, true]);
});

test("right to left, the arrows are mirrored", async (t) => {
  await t.run((tree) => (document.dir = "rtl", addViews([tree])), TREE);
  await t.press("F6", "ArrowLeft");
  strictEqual(await selected(t), "Two");
});

test("the search box filters, marks what matches, and says when nothing does", async (t) => {
  await t.run((tree) => addViews([{ ...tree, filter: true }]), TREE);
  await t.page.getByText("One").click();
  await t.press("h", "r");
  deepStrictEqual([await selected(t), await t.page.locator(".tearoff-match").allTextContents()], ["Three", ["hr"]]);
  await t.press("x");
  strictEqual(await t.page.getByRole("status").textContent(), "No matches");
  await t.press("Escape");
  deepStrictEqual([await t.page.getByRole("combobox").inputValue(), await selected(t)], ["", "One"]);
});

for (const platform of ["other", "mac"]) {
  test(`rows have a context menu, by pointer and by key (${platform})`, async (t) => {
    await t.run((tree) => addViews([{ ...tree, filter: true }]), TREE);
    await t.click(t.page.getByText("Three"), { button: "right" });
    await t.click("/rows/Stop");
    for (const key of ["Shift+F10", "ContextMenu"]) {
      await t.press("ArrowUp", key);
      const [menu, label] = [
        await t.menu("/rows").boundingBox(),
        await t.page.locator("aside [data-selected] .tearoff-label").boundingBox(),
      ];
      ok(Math.abs(menu.y - label.y - label.height) <= 3, `${menu.y}, ${label.y}`);
      await t.press("Enter");
    }
    deepStrictEqual([await targets(t), await selected(t)], [["Three", "Two", "One"], "One"]);
  }, { manager: { platform } });
}

test("a long list draws a screenful, and its scroll follows its rows", async (t) => {
  await t.run(() => {
    const rowsFrom = (first) => Array.from({ length: 10_000 - first }, (_, at) => ({ text: `Row ${first + at}` }));
    globalThis.listFrom = (first) => ({ type: "list", rows: rowsFrom(first) });
    addViews([listFrom(0)]);
  });
  const list = t.page.getByRole("listbox");
  const inView = (edge) =>
    list.evaluate((list, edge) => {
      const box = list.getBoundingClientRect();
      return document.elementFromPoint(box.x + 20, edge === "top" ? box.top + 3 : box.bottom - 3).textContent;
    }, edge);
  await t.press("F6", "End");
  strictEqual(await inView("bottom"), "Row 9999");
  ok(await list.getByRole("option").count() < 40);
  await list.evaluate((list) => list.scrollTop = 28 * 5000 + 9);
  await until(() => t.run(() => views.shown[0].snapshot.blocks[0].top), 5000);
  await t.run(() => side.show([listFrom(100)]));
  deepStrictEqual([await inView("top"), await list.evaluate((list) => list.scrollTop)], ["Row 5000", 28 * 4900 + 9]);
  await t.run(() => (side.close(), ui.flush(), side.open()));
  strictEqual(await inView("top"), "Row 5000");
  await t.press("F6", "ArrowUp");
  strictEqual(await inView("bottom"), "Row 9998");
});
