// Descriptions, links, late items, icons as data, the status bar, and search.

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests, until, violations } from "./page.ts";

const test = pageTests();
const frames = (t) => t.run(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

for (const hasContent of [false, true]) {
  test(`10,000 rows of different heights scroll by key and wheel${hasContent ? ", with content" : ""}`, async (t) => {
    await t.run((hasContent) => {
      const children = Array.from({ length: 10_000 }, (_, index) => ({
        name: `i${index}`,
        label: `Item ${index}`,
        description: index % 3 ? undefined : "A second line",
      }));
      ui.add("/menubar", { name: "Long", label: "_Long", children });
      const content = ({ path, text }, { parts }) => {
        const box = document.createElement("div");
        box.style.height = `${text.slice(5) * 7 % 60}px`;
        return path.includes("/Long/") ? [...parts, box] : undefined;
      };
      mount(ui, document.body, hasContent ? { content } : {});
    }, hasContent);
    const menu = t.menu("/menubar/Long");
    const look = () =>
      menu.evaluate((menu) => {
        const { top, bottom } = menu.getBoundingClientRect();
        const boxes = [...menu.children].map((row) => [row, row.getBoundingClientRect()]);
        const seen = boxes.filter(([, box]) => box.bottom > top && box.top < bottom);
        const [row, box] = seen[0];
        const filled = seen.reduce((sum, [, box]) => sum + box.height, 0);
        const showsSelected = seen.some(([row, box]) =>
          "selected" in row.dataset && box.top >= top && box.bottom <= bottom
        );
        return {
          isFull: filled > bottom - top - 12 && boxes.length < 64,
          showsSelected,
          path: row.dataset.path,
          y: box.y,
        };
      });
    await t.press("Alt+l");
    for (const key of ["End", "PageUp", "PageUp", "ArrowUp", "Home", "PageDown", "PageDown", "ArrowDown"]) {
      await t.press(key);
      await frames(t);
      const { isFull, showsSelected } = await look();
      deepStrictEqual([key, isFull, showsSelected], [key, true, true]);
    }
    await menu.evaluate((menu) => menu.scrollTop = menu.scrollHeight / 2);
    await t.page.mouse.move((await t.centre(menu)).x, 300);
    await frames(t);
    for (let turn = 0; turn < 5; turn++) {
      const { path, y, isFull } = await look();
      ok(isFull);
      await t.page.mouse.wheel(0, -100);
      await until(async () => Math.abs((await t.item(path).boundingBox()).y - y - 100) < 2, true);
    }
  }, { mounted: false });
}

test("a link is followed once however it is chosen, by a router if there is one", async (t) => {
  await t.run(() => {
    ui.addActions("links", { Docs: { label: "_Manual", href: "#manual", shortcut: "F2" } });
    ui.merge(
      `<menubar><menu action="Edit"><menuitem action="Docs"/></menu></menubar><toolbar><toolitem action="Docs"/></toolbar>`,
    );
    document.onclick = (event) => {
      const link = event.target.closest("a");
      if (!link || event.ctrlKey) return;
      event.preventDefault();
      fired.push(link.hash);
    };
    attachContextMenu(ui, document.body, "/context");
  });
  const link = "/menubar/Edit/Docs";
  const ways = {
    click: () => t.click("/menubar/Edit").then(() => t.click(link)),
    tool: () => t.click("/toolbar/Docs"),
    tap: () => t.item("/toolbar/Docs").tap(),
    script: () => t.item("/toolbar/Docs").evaluate((link) => link.click()),
    enter: () => t.press("Alt+e", "End", "Enter"),
    shortcut: () => t.press("F2"),
    palette: () => t.run(() => ui.dialogs.palette()).then(() => t.page.keyboard.type("manual\n")),
  };
  for (const [name, choose] of Object.entries(ways)) {
    await choose();
    await frames(t);
    deepStrictEqual([name, await t.fired(), new URL(t.page.url()).hash], [name, ["Docs", "#manual"], ""]);
  }

  for (const options of [{ button: "middle" }, { modifiers: ["Control"] }]) {
    await t.click("/menubar/Edit");
    const [tab] = await Promise.all([t.page.context().waitForEvent("page"), t.item(link).click(options)]);
    await tab.close();
    await until(t.open, []);
  }
  await t.click("/menubar/Edit");
  await t.run(() => addEventListener("contextmenu", (event) => globalThis.asked = event, true));
  await t.click(link, { button: "right" });
  deepStrictEqual([await t.run(() => asked.defaultPrevented), await t.fired(), await t.open()], [false, [], [
    "/menubar/Edit",
  ]]);

  await t.run(() => document.onclick = null);
  await t.click(link);
  await until(() => new URL(t.page.url()).hash, "#manual");
  await t.run(() => ui.action("Docs").update({ enabled: false }));
  strictEqual(await t.item("/toolbar/Docs").getAttribute("href"), null);
}, { hasTouch: true });

test("a menu says that it is loading, and why it failed", async (t) => {
  await t.run(() => {
    ui.on("error", () => {});
    ui.addActions("late", { Slow: { label: "_Slow", items: () => new Promise((_, no) => globalThis.fail = no) } });
    ui.add("/menubar", { type: "menu", action: "Slow" });
  });
  const state = async () => [
    await t.menu("/menubar/Slow").getAttribute("aria-busy"),
    await t.attributes("[data-status]", "data-status"),
    await t.page.getByRole("status").allTextContents(),
  ];
  await t.press("Alt+s");
  await until(state, ["true", ["loading"], ["Loading…"]]);
  deepStrictEqual(await violations(t.page), []);
  await t.run(() => fail(new Error("Offline")));
  await until(state, [null, ["failed"], ["Offline"]]);
  await t.press("Escape");
  strictEqual(await t.page.getByRole("status").count(), 0);
});

test("an icon that is data is one mask, whatever is in it", async (t) => {
  const masks = await t.run(() => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg"><path fill="#000" d="M0 0h9v9z"/></svg>`;
    return [svg, `x"), url("/other.svg`, `x\\`, `x"); color: red; --a: ("`].map((text) => {
      ui.action("New").update({ icon: `data:image/svg+xml,${text}` });
      ui.flush();
      const { style } = document.querySelector("[data-path='/toolbar/New'] .tearoff-mask");
      const [, address] = /^url\("data:image\/svg\+xml,([^"]*)"\)$/.exec(style.maskImage);
      return style.length === 1 && decodeURIComponent(address) === text;
    });
  });
  deepStrictEqual(masks, [true, true, true, true]);
}, { bypassCSP: true });

test("the status bar is small, shows its labels as they change, and stays in the mount that names it", async (t) => {
  await t.run(() => {
    ui.merge(`<toolbar name="statusbar"><toolitem action="Save"/></toolbar>`);
    mount(ui, document.querySelector("main"), { path: "/statusbar" });
    mount(ui, document.querySelector("#top"));
    ui.action("Save").update({ text: "12 words" });
  });
  deepStrictEqual(await t.attributes("header [data-view]", "data-view"), ["/menubar", "/toolbar"]);
  strictEqual(await t.page.locator("main .tearoff-statusbar").textContent(), "12 words");
  ok((await t.menu("/statusbar").boundingBox()).height < (await t.menu("/toolbar").boundingBox()).height - 6);
}, { mounted: false });

const searchable = (t) => t.run(() => void ui.merge(`<menubar><menu action="File" x-search="true"/></menubar>`));
const searched = (t) =>
  t.page.locator(".tearoff-search:focus").evaluate((box) => [
    box.value,
    document.getElementById(box.getAttribute("aria-activedescendant"))?.textContent,
  ]);

test("a search box keeps the focus, its caret keys, pastes and compositions", async (t) => {
  await searchable(t);
  await t.click("/menubar/File");
  deepStrictEqual(await searched(t), ["", undefined]);
  const box = t.page.getByRole("searchbox");
  const place = await box.boundingBox();
  await t.press("h", "r", "Home", "t", "End", "e", "x", "ArrowLeft", "Delete");
  deepStrictEqual([await searched(t), await box.boundingBox()], [["thre", "ThreeRecent › Older"], place]);
  deepStrictEqual([await t.page.locator(".tearoff-match").allTextContents(), await violations(t.page)], [["Thre"], []]);
  await t.press("Control+a");
  await t.page.keyboard.insertText("two");
  deepStrictEqual(await searched(t), ["two", "TwoRecent"]);
  await t.press("Escape");
  await t.send("Input.imeSetComposition", { text: "に", selectionStart: 1, selectionEnd: 1 });
  await t.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", windowsVirtualKeyCode: 229 });
  await t.send("Input.insertText", { text: "日本" });
  await until(() => t.page.getByRole("status").textContent(), "No matches");
  deepStrictEqual([await box.inputValue(), await box.boundingBox(), await violations(t.page)], ["日本", place, []]);
  await t.press("Escape", "Home", "ArrowDown", "ArrowDown", "ArrowRight");
  deepStrictEqual([await searched(t), await violations(t.page)], [["", "One"], []]);
  await t.click(box);
  await t.page.keyboard.type("four\n");
  deepStrictEqual([await t.fired(), await t.open()], [["Four"], []]);
});

test("a panel is searched from its box, and a menu above its anchor stays there", async (t) => {
  await searchable(t);
  await t.run(() => ui.shell("/menubar/File").tearOff({ x: 400, y: 100 }));
  await t.click(t.page.getByRole("searchbox"));
  await t.page.keyboard.type("two");
  await t.click(t.page.getByRole("searchbox"));
  deepStrictEqual([await searched(t), await violations(t.page)], [["two", "TwoRecent"], []]);
  await t.click("/menubar/File/Recent/Two");
  deepStrictEqual([await t.fired(), await t.page.getByRole("searchbox").inputValue()], [["Two"], ""]);

  await t.run(() => ui.shell("/menubar/File").reattach());
  await t.run(() => ui.shell("/menubar/File").popup({ at: { x: 100, y: 580 } }));
  const place = await t.menu("/menubar/File").boundingBox();
  await t.page.keyboard.type("two");
  deepStrictEqual([await searched(t), await t.menu("/menubar/File").boundingBox()], [["two", "TwoRecent"], place]);
});
