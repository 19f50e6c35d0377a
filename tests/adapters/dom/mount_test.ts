import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { pageTests, until } from "./page.ts";

const test = pageTests();

async function listeners(t) {
  const counts = [];
  for (
    const expression of ["window", "document", "document.querySelector('#text')", "document.querySelector('#button')"]
  ) {
    const { result: { objectId } } = await t.send("Runtime.evaluate", { expression });
    counts.push((await t.send("DOMDebugger.getEventListeners", { objectId })).listeners.length);
  }
  return counts;
}

test("unmounting leaves no node, listener or style, whatever is open", async (t) => {
  const state = async () => [
    await t.page.content(),
    await listeners(t),
    await t.run(() => document.adoptedStyleSheets.length),
  ];
  await t.page.focus("#text");
  const before = await state();
  await t.run(() => {
    globalThis.undos = [
      mount(ui, document.body),
      attachContextMenu(ui, document.querySelector("#text"), "/context"),
      attachMenuButton(ui, document.querySelector("#button"), "/context"),
    ];
    ui.shell("/menubar/View").tearOff({ x: 400, y: 300 });
    ui.dialogs.notify("Hello");
  });
  await t.press("Alt+f", "r");
  ok((await listeners(t))[0] > before[1][0]);
  await t.run(() => [...undos, ...undos].forEach((undo) => undo[Symbol.dispose]()));
  deepStrictEqual([await state(), await t.focused()], [before, "text"]);
  await t.press("Control+s");
  deepStrictEqual([await t.fired(), await t.run(() => ui.menus.current)], [[], undefined]);

  await t.run(() => void mount(ui, document.body));
  await t.press("Control+s");
  deepStrictEqual([await t.fired(), await t.page.getByRole("dialog", { name: "View" }).count()], [["Save"], 1]);
}, { mounted: false });

test("a mount by path takes its bar from the general one, gives it back, and keys fire once", async (t) => {
  const bars = (selector) => t.attributes(`${selector} [data-view]`, "data-view");
  await t.run(() => void (globalThis.single = mount(ui, document.querySelector("main"), { path: "/toolbar" })));
  deepStrictEqual([await bars("header"), await bars("main")], [["/menubar"], ["/toolbar"]]);
  await t.press("Control+s");
  await t.click("/toolbar/New");
  await t.run(() => single());
  deepStrictEqual([await t.fired(), await bars("header"), await bars("main")], [["Save", "New"], [
    "/menubar",
    "/toolbar",
  ], []]);
});

test("a toolbar that is merged later appears, and goes with its merge", async (t) => {
  await t.run(() => void (globalThis.merge = ui.merge(`<toolbar name="extra"><toolitem action="Save"/></toolbar>`)));
  await t.click("/extra/Save");
  await t.run(() => merge.unmerge());
  deepStrictEqual([await t.fired(), await t.page.getByRole("toolbar").count()], [["Save"], 1]);
});

test("two managers in one page keep to their own menus", async (t) => {
  await t.run(() => {
    const other = new UiManager();
    other.addActions("other", { File: {}, Save: { run: () => fired.push("other") } });
    other.merge(`<menubar><menu action="File"><menuitem action="Save"/></menu></menubar>`);
    mount(other, document.querySelector("main"));
  });
  await t.click(t.page.locator("header [data-path='/menubar/File']"));
  await t.click("/menubar/File");
  deepStrictEqual(await t.open(), ["/menubar/File"]);
  await t.click("/menubar/File/Save");
  deepStrictEqual(await t.fired(), ["other"]);
});

for (const mode of ["open", "closed"]) {
  test(`menus, focus and text fields work in a shadow root that is ${mode} and joins the page later`, async (t) => {
    await t.run((mode) => {
      const host = document.createElement("div");
      globalThis.root = host.attachShadow({ mode });
      root.append(document.querySelector("#text"));
      mount(ui, root);
      document.body.prepend(host);
      root.querySelector("#text").focus();
    }, mode);
    const click = async (path) => {
      const { x, y } = await t.run(
        (path) => root.querySelector(`[data-path="${path}"]`).getBoundingClientRect().toJSON(),
        path,
      );
      await t.page.mouse.click(x + 9, y + 9);
    };
    await until(() => t.run(() => getComputedStyle(root.querySelector("[role=menubar]")).display), "flex");
    for (const path of ["/menubar/File", "/menubar/File/Recent", "/menubar/File/Recent/Two"]) await click(path);
    await t.press("Delete", "Alt+f", "s");
    deepStrictEqual([await t.fired(), await t.run(() => root.activeElement.value)], [
      ["Two", "Save"],
      "ome words here",
    ]);
  }, { mounted: false });
}

test("labels are text, never markup", async (t) => {
  const label = `<img src=x><b>&amp;`;
  await t.run((label) => {
    ui.action("New").update({ label, tooltip: label, icon: "constructor" });
    ui.dialogs.notify(label, { plugin: label });
    ui.shell("/menubar/File").title = label;
    ui.shell("/menubar/File").tearOff({ x: 300, y: 300 });
    ui.dialogs.pick(label, [label], { plugin: label });
  }, label);
  strictEqual(await t.page.locator("img, b").count(), 0);
  strictEqual(await t.page.getByText(label, { exact: true }).count(), 8);
});

test("an application's icons come before the stock ones, and fixed strings are translated", async (t) => {
  await t.run(() => {
    ui.translate = (text) => ({ Reattach: "Anheften" })[text] ?? text;
    mount(ui, document.body, {
      path: "/toolbar",
      icon: (name) => name === "new" ? document.createElement("canvas") : undefined,
    });
    ui.shell("/menubar/Edit").tearOff();
  });
  deepStrictEqual([
    await t.item("/toolbar/New").locator("canvas").count(),
    await t.item("/toolbar/Open").locator("svg").count(),
  ], [1, 1]);
  strictEqual(await t.page.getByRole("button", { name: "Anheften" }).count(), 1);
});

test("bad arguments are refused with their cause, and change nothing", async (t) => {
  const refusals = await t.run(() =>
    [
      () => mount(ui, null),
      () => mount(ui, document.body, { pth: "/menubar" }),
      () => mount(ui, document.body, { classes: { itm: "big" } }),
      () => mount(ui, document.body, { path: "/context" }),
      () => attachContextMenu(ui, document.body, "/toolbar"),
      () => attachMenuButton(ui, "#button", "/context"),
    ].map((attempt) => {
      try {
        attempt();
      } catch (error) {
        return `${error.name} ${error.message}`;
      }
    })
  );
  const causes = [
    /got null/,
    /Did you mean "path"/,
    /Did you mean "item"/,
    /attachContextMenu/,
    /is a bar/,
    /got #button/,
  ];
  causes.forEach((cause, index) => match(refusals[index], new RegExp(`^TearoffError Cannot .*${cause.source}`)));
  strictEqual(await t.page.locator("[class^=tearoff]").count(), 0);
}, { mounted: false });
