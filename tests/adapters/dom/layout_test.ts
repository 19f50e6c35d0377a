import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests, until } from "./page.ts";

const test = pageTests();

const scrollTop = (t, id) => t.page.locator(`[role=menu][data-view="${id}"]`).evaluate((menu) => menu.scrollTop);
const isInView = (t, path) =>
  t.item(path).evaluate((item) => {
    const { x, y, width, height } = item.getBoundingClientRect();
    return [y + 2, y + height - 2].every((y) => item.contains(document.elementFromPoint(x + width / 2, y)));
  });

for (const dir of ["ltr", "rtl"]) {
  test(`bars that do not fit overflow into a menu, and come back (${dir})`, async (t) => {
    const paths = () => t.attributes("[role=toolbar] [data-path], [role=menubar] [data-path]", "data-path");
    await t.run((dir) => document.dir = dir, dir);
    const all = await paths();
    await t.page.setViewportSize({ width: 140, height: 600 });
    await until(async () => (await paths()).filter((path) => path.endsWith("(more)")).length, 2);
    for (const path of await paths()) ok(await isInView(t, path), path);
    await t.click("/toolbar/(more)");
    await t.click("/toolbar/Quit");
    await t.press("Alt+v", "w");
    deepStrictEqual(await t.fired(), ["Quit", "Wrap"]);
    await t.page.setViewportSize({ width: 800, height: 600 });
    await until(paths, all);
  });
}

for (const display of ["flex", "grid"]) {
  test(`bars overflow, and do not widen the page, when their parent is sized by its content (${display})`, async (t) => {
    const overflows = () => t.page.locator("[data-path$='(more)']").count();
    await t.run((display) => {
      document.querySelector("main").remove();
      document.body.style.display = display;
    }, display);
    for (const [width, count] of [[140, 2], [800, 0]]) {
      await t.page.setViewportSize({ width, height: 600 });
      await until(overflows, count);
      strictEqual(await t.run(() => document.documentElement.scrollWidth), width);
    }
  });
}

test("a long menu fills the window when the theme's rows are short", async (t) => {
  await t.run(() => {
    document.body.style.setProperty("--tearoff-item-height", "16px");
    addLongMenu(500);
    ui.shell("/menubar/Long").popup({ at: { x: 0, y: 0 } });
  });
  ok(await isInView(t, "/menubar/Long/i34"));
});

test("when an unmerge takes the selected item away, the focus stays in the menus", async (t) => {
  await t.page.focus("#text");
  await t.run(() => void (globalThis.merge = ui.add("/menubar/Edit", { name: "Extra", label: "Extra" })));
  await t.press("Alt+e", "End");
  await t.run(() => merge.unmerge());
  deepStrictEqual([await t.open(), await t.focused()], [["/menubar/Edit"], "/menubar/Edit"]);
  await t.press("ArrowDown", "Enter");
  deepStrictEqual([await t.fired(), await t.focused()], [["Undo"], "text"]);
});

test("a menu of 10,000 items draws a screenful, each with its true place", async (t) => {
  await t.run(() => addLongMenu(10_000));
  await t.press("Alt+l");
  const menu = t.menu("/menubar/Long");
  const { width } = await menu.boundingBox();
  const check = async () => {
    const rows = await menu.getByRole("menuitem").evaluateAll((rows) =>
      rows.map((row) => [Number(row.textContent.slice(5)), Number(row.ariaPosInSet), row.ariaSetSize, row.offsetTop])
    );
    ok(rows.length < 45);
    for (const [index, ...rest] of rows) {
      deepStrictEqual(rest, [index + 1, "10000", 4 + index * 28 + Math.floor(index / 10) * 7]);
    }
    strictEqual((await menu.boundingBox()).width, width);
  };
  await check();
  await t.press("PageDown", "PageDown");
  ok(await scrollTop(t, "/menubar/Long") > 0 && await isInView(t, await t.focused()));
  await t.press("End");
  ok(await isInView(t, "/menubar/Long/i9999"));
  await check();
  await menu.evaluate((menu) => menu.scrollTop = 5000 * 28.7);
  await until(() => t.item("/menubar/Long/i5005").count(), 1);
  ok(await isInView(t, "/menubar/Long/i5005"));
  await check();
  strictEqual(await t.focused(), "/menubar/Long/i9999");
});

test("an item that code selects is scrolled to, also after the pointer was used", async (t) => {
  await t.run(() => addLongMenu(500));
  await t.click("/menubar/Long");
  await t.run(() => ui.shell("/menubar/Long").select("i300"));
  ok(await isInView(t, "/menubar/Long/i300"));
});

test("a grid of 3,000 cells draws a screenful", async (t) => {
  await t.run(() => {
    const cell = (index) => ({
      name: `c${index}`,
      label: `${index}`,
      cell: { column: index % 5, row: Math.floor(index / 5) },
    });
    ui.add("/menubar", {
      name: "Grid",
      label: "_Grid",
      children: Array.from({ length: 3000 }, (_, index) => cell(index)),
    });
  });
  await t.press("Alt+g", "End", "ArrowUp");
  ok(await isInView(t, "/menubar/Grid/c2994") && await t.page.getByRole("menuitem").count() < 250);
});

test("a merge into an open menu keeps the selection, the focus and the scroll position", async (t) => {
  for (const count of [50, 500]) {
    await t.run((count) => addLongMenu(count), count);
    await t.press("Alt+l", "PageDown", "PageDown", "ArrowUp", "ArrowUp");
    const state = async () => [await t.selected(), await t.focused(), await scrollTop(t, "/menubar/Long")];
    const before = await state();
    ok(before[2] > 0);
    await t.run(() => {
      fired.length = 0;
      document.activeElement.onblur = () => fired.push("blur");
      ui.add("/menubar/Long", { name: "new", label: "A much longer label than the rest of them", top: true });
    });
    deepStrictEqual([await state(), await t.fired()], [before, []]);
    strictEqual(await t.item(before[1]).getAttribute("aria-setsize"), `${count + 1}`);
    await t.run(() => ui.shell("/menubar").remove("Long"));
    deepStrictEqual(await t.open(), []);
  }
});

test("a change touches only the items that show it", async (t) => {
  await t.press("Alt+f");
  const touched = await t.run(() => {
    const observer = new MutationObserver(() => {});
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    ui.action("Print").update({ enabled: true });
    ui.flush();
    return [...new Set(observer.takeRecords().map(({ target }) => target.dataset.path ?? target.dataset.view))];
  });
  deepStrictEqual(touched.filter((path) => path !== "/menubar/File").sort(), ["/menubar/File/Print", "/toolbar/Print"]);
});

test("a menu escapes a mount that clips and transforms it", async (t) => {
  await t.run(() =>
    Object.assign(document.querySelector("#top").style, { overflow: "hidden", translate: "50px 20px" })
  );
  await t.click("/menubar/File");
  ok(await isInView(t, "/menubar/File/Quit"));
  strictEqual((await t.menu("/menubar/File").boundingBox()).x, (await t.item("/menubar/File").boundingBox()).x);
});

test("custom properties theme the menus, GTK's offsets and padding among them", async (t) => {
  await t.run(() => {
    const theme = {
      "accent": "rgb(1, 2, 3)",
      "item-height": "40px",
      "horizontal-offset": "1em",
      "vertical-offset": "7px",
      "vertical-padding": "9px",
    };
    for (const [name, value] of Object.entries(theme)) document.body.style.setProperty(`--tearoff-${name}`, value);
  });
  await t.press("Alt+f", "r");
  const [file, recent, item, one] = await Promise.all(
    [
      t.menu("/menubar/File"),
      t.menu("/menubar/File/Recent"),
      t.item("/menubar/File/Recent"),
      t.item("/menubar/File/Recent/One"),
    ]
      .map((element) => element.boundingBox()),
  );
  deepStrictEqual([Math.round(recent.x - file.x - file.width), one.y - item.y, one.y - recent.y, one.height], [
    14,
    7,
    10,
    40,
  ]);
  strictEqual(
    await t.item("/menubar/File/Recent").evaluate((item) => getComputedStyle(item).backgroundColor),
    "rgb(1, 2, 3)",
  );
});

test("a torn-off menu is a panel that is used, moved by pointer and key, and closed to reattach", async (t) => {
  const panel = t.page.getByRole("dialog", { name: "View" });
  const place = () => t.run(() => JSON.parse(ui.menus.saveTornOff()).menus.map(({ x, y }) => [x, y])[0]);
  await t.page.focus("#text");
  await t.click("/menubar/View");
  await t.click("/menubar/View/(tearoff)");
  deepStrictEqual([await t.open(), await t.focused()], [[], "text"]);
  const { x, y } = await panel.boundingBox();
  await t.page.mouse.move(x + 30, y + 10);
  await t.page.mouse.down();
  await t.page.mouse.move(430, 210, { steps: 3 });
  await t.page.mouse.up();
  await t.page.mouse.move(500, 215);
  deepStrictEqual(await place(), [400, 200]);

  await t.click("/menubar/View/Align/Right");
  deepStrictEqual([await t.fired(), await t.focused()], [["Right"], "text"]);
  await t.run(() => void ui.add("/menubar/View", { action: "Save" }));
  strictEqual(await panel.getByRole("menuitem", { name: "Save" }).count(), 1);

  await t.press("Shift+Tab", "Shift+Tab", "Shift+Tab", "ArrowRight", "Shift+ArrowUp");
  deepStrictEqual([await place(), (await panel.boundingBox()).x], [[416, 199], 416]);
  await t.run(() => ui.shell("/menubar/View").tearOff({ x: 5000, y: -50 }));
  ok(await isInView(t, "/menubar/View/Save"));
  await t.press("Tab", "Enter");
  deepStrictEqual([await panel.count(), await t.focused()], [0, "text"]);
}, { manager: { tearoffs: true } });

test("a press brings a panel to the front, where it keeps its scroll position", async (t) => {
  await t.run(() => {
    addLongMenu(300);
    ui.shell("/menubar/Long").tearOff({ x: 300, y: 0 });
    ui.shell("/menubar/File").tearOff({ x: 340, y: 100 });
  });
  await t.page.locator("[role=menu][data-view='panel:/menubar/Long']").evaluate((menu) => menu.scrollTop = 2000);
  const front = () => t.run(() => document.elementFromPoint(380, 180).closest("[data-view]").dataset.view);
  strictEqual(await front(), "panel:/menubar/File");
  await t.click(t.page.getByRole("button", { name: "Long" }));
  deepStrictEqual([await front(), await scrollTop(t, "panel:/menubar/Long")], ["panel:/menubar/Long", 2000]);
});
