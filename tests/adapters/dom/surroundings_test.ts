// What the page around the menus may do: zoom, go fullscreen, scroll, hold frames and hold other managers.

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests, until } from "./page.ts";

const test = pageTests();

const isNear = (one, other, within = 4) => ok(Math.abs(one - other) <= within, `${one} is not near ${other}`);
const boxOf = (locator) => locator.evaluate((element) => element.getBoundingClientRect().toJSON());

for (const [selector, zoom] of [["html", 1.5], ["body", 0.6], ["#top", 1.5], ["main", 1.25]]) {
  test(`menus, tips, panels and dialogs are in place with a zoom of ${zoom} on ${selector}`, async (t) => {
    await t.run(([selector, zoom]) => {
      document.querySelector(selector).style.zoom = zoom;
      attachContextMenu(ui, document.body, "/context");
      attachMenuButton(ui, document.querySelector("#button"), "/context");
      document.body.style.minHeight = "700px";
      addLongMenu(500);
    }, [selector, zoom]);
    await t.page.mouse.click(400, 200, { button: "right" });
    const context = await boxOf(t.menu("/context"));
    isNear(context.x, 400);
    isNear(context.y, 200);
    await t.press("Escape");
    await t.page.click("#button");
    isNear((await boxOf(t.menu("/context"))).x, (await boxOf(t.page.locator("#button"))).x);

    await t.press("Escape");
    await t.run(() => scrollTo(0, 0));
    await t.press("Alt+f", "r");
    const file = await boxOf(t.menu("/menubar/File"));
    isNear(file.top, (await boxOf(t.item("/menubar/File"))).bottom);
    isNear((await boxOf(t.menu("/menubar/File/Recent"))).left, file.right);
    isNear((await boxOf(t.item("/menubar/File/Recent/One"))).y, (await boxOf(t.item("/menubar/File/Recent"))).y);
    await t.press("Alt+l");
    isNear((await boxOf(t.menu("/menubar/Long"))).bottom, 598);
    const { x } = await t.centre("/menubar/Long/i0");
    ok(await t.run((x) => !!document.elementFromPoint(x, 580).closest("[data-path]"), x));

    await t.press("Escape", "Escape");
    await t.hover("/toolbar/Bold");
    isNear((await t.centre(t.page.getByRole("tooltip"))).x, (await t.centre("/toolbar/Bold")).x);
    await t.run(() => ui.shell("/menubar/Edit").tearOff({ x: 200, y: 5000 }));
    const panel = await boxOf(t.page.locator(".tearoff-panel"));
    isNear(panel.x, 200);
    isNear(panel.bottom, 598);
    await t.run(() => ui.dialogs.palette());
    const palette = await boxOf(t.page.locator("dialog"));
    ok(palette.left > 0 && palette.right < 800 && palette.bottom < 600);
  });
}

for (const tag of ["canvas", "video", "img", "div"]) {
  test(`menus and questions are seen and clicked over a fullscreen ${tag}`, async (t) => {
    await t.run((tag) => {
      const element = document.querySelector("main").appendChild(document.createElement(tag));
      Object.assign(element, { id: "full", tabIndex: 0 });
      attachContextMenu(ui, element, "/menubar/File");
      document.querySelector("#button").onclick = () => element.requestFullscreen().then(() => element.focus());
    }, tag);
    await t.page.click("#button");
    await until(t.focused, "full");
    await t.run(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    for (const x of [500, 100]) await t.page.mouse.click(x, 100, { button: "right" });
    isNear((await boxOf(t.menu("/menubar/File"))).x, 100);
    await t.click("/menubar/File/Recent");
    await t.click("/menubar/File/Recent/Two");
    deepStrictEqual([await t.fired(), await t.focused(), await t.page.locator("dialog").count()], [["Two"], "full", 0]);
    await t.run(() => void ui.dialogs.confirm("Sure?").then((answer) => fired.push(answer)));
    await t.click(t.page.getByRole("option", { name: "Yes" }));
    await t.press("Control+s");
    deepStrictEqual(await t.fired(), [true, "Save"]);
  });
}

for (const isShadow of [false, true]) {
  test(`a menu follows its button, and closes once that is out of sight (shadow root: ${isShadow})`, async (t) => {
    await t.run((isShadow) => {
      const [host, list, filler] = [1, 2, 3].map(() => document.createElement("div"));
      Object.assign(list.style, { height: "200px", overflow: "auto", paddingTop: "60px" });
      filler.style.height = "2000px";
      list.append(document.querySelector("#button"), filler);
      (isShadow ? host.attachShadow({ mode: "open" }) : host).append(list);
      document.querySelector("main").prepend(host);
      attachMenuButton(ui, list.firstChild, "/context");
      globalThis.list = list;
    }, isShadow);
    await t.page.click("#button");
    const { y } = await boxOf(t.menu("/context"));
    await t.run(() => list.scrollTop = 40);
    await until(async () => (await boxOf(t.menu("/context"))).y, y - 40);
    await t.run(() => list.scrollTop = 120);
    await until(t.open, []);
  });
}

test("the menus of a bar, and of a clicked row, close when that scrolls away", async (t) => {
  await t.run(() => {
    document.querySelector("main").style.height = "3000px";
    attachContextMenu(ui, document.querySelector("main"), "/context");
  });
  for (const open of [() => t.click("/menubar/File"), () => t.page.click("h1", { button: "right" })]) {
    await t.run(() => scrollTo(0, 0));
    await open();
    strictEqual((await t.open()).length, 1);
    await t.run(() => scrollTo(0, 500));
    await until(t.open, []);
  }
});

test("the focus goes back into a frame, with its selection", async (t) => {
  await t.run(() => {
    for (const id of ["field", "design"]) {
      const frame = document.querySelector("main").appendChild(document.createElement("iframe"));
      const inner = Object.assign(frame, { id }).contentDocument;
      if (id === "design") inner.designMode = "on";
      else inner.body.append(inner.createElement("textarea"));
    }
  });
  for (const [frame, selector] of [["#field", "textarea"], ["#design", "html"]]) {
    const editor = t.page.frameLocator(frame).locator(selector);
    await editor.click();
    await t.press("a", "x", "Shift+ArrowLeft");
    await t.run(() => scrollTo(0, 0));
    await t.click("/menubar/File");
    await t.click("/menubar/File/Save");
    await t.press("b");
    await t.run(() => ui.dialogs.palette());
    await t.press("Escape", "c");
    deepStrictEqual([await editor.evaluate((own) => own.value ?? own.textContent), await t.fired()], ["abc", ["Save"]]);
  }

  await t.page.focus("#text");
  await t.press("Alt+f");
  await t.page.frameLocator("#field").locator("textarea").click();
  deepStrictEqual([await t.open(), await t.focused()], [[], "field"]);
});

test("a text that is cut shows whole in a tip, by pointer and by key", async (t) => {
  const label = "a long name ".repeat(20) + "and its end";
  const tips = () => t.page.getByRole("tooltip").allTextContents();
  await t.run((label) => ui.action("Open").update({ label }), label);
  await t.press("Alt+f", "ArrowDown");
  await until(tips, [label]);
  await t.press("ArrowUp");
  await t.run(() => new Promise(requestAnimationFrame));
  deepStrictEqual(await tips(), []);
  await t.hover("/menubar/File/Open");
  await until(tips, [label]);

  await t.run((label) => void ui.dialogs.pick("Which?", [label, "short"]), label);
  await t.press("ArrowDown", "ArrowUp");
  await until(tips, [label]);
  await t.press("Escape");
  await t.run((label) => Object.assign(ui.shell("/menubar/Edit"), { title: label }).tearOff({ x: 50, y: 300 }), label);
  await t.hover(t.page.locator(".tearoff-title"));
  await until(tips, [label]);
});

test("keys go first to the manager around the focus, or around the last press", async (t) => {
  await t.run(() => {
    for (const id of ["one", "two"]) {
      const [editor, strip] = [document.createElement("section"), document.createElement("div")];
      editor.append(strip, Object.assign(document.createElement("input"), { id }), document.createElement("hr"));
      document.body.append(editor);
      const own = new UiManager({ platform: "other" });
      own.addActions(id, { File: { label: "_File" }, Save: { stock: "save", run: () => fired.push(id) } });
      own.merge(`<menubar name="${id}"><menu action="File"><menuitem action="Save"/></menu></menubar>`);
      mount(own, strip);
    }
  });
  for (const id of ["two", "one"]) {
    await t.page.focus(`#${id}`);
    await t.press("Control+s", "Control+q", "Alt+f");
    deepStrictEqual([await t.fired(), await t.open()], [[id, "Quit"], [`/${id}/File`]]);
    await t.press("Escape", "Escape", "Alt");
    deepStrictEqual(await t.selected(), [`/${id}/File`]);
    await t.press("Alt");
    deepStrictEqual([await t.selected(), await t.focused()], [[], id]);
  }
  await t.page.click("#two + hr");
  await t.press("Control+s");
  deepStrictEqual(await t.fired(), ["two"]);
});

test("a menu goes inside the popover, or the dialog that makes the rest inert, where it is asked for", async (t) => {
  await t.run(() => {
    attachContextMenu(ui, document.body, "/context");
    document.querySelector("h1").popover = "auto";
    document.querySelector("h1").showPopover();
  });
  await t.page.click("h1", { button: "right" });
  await t.click("/context/Undo");
  deepStrictEqual([await t.fired(), await t.page.locator("h1").isVisible()], [["Undo"], true]);

  await t.run(() => {
    document.querySelector("main").role = "dialog";
    document.querySelector("#top").inert = true;
  });
  await t.page.click("#text", { button: "right" });
  await t.click("/context/Delete");
  await t.press("Alt+f");
  deepStrictEqual([await t.fired(), await t.open()], [["Delete"], []]);
});

test("a listener that is added after the context menu still comes before it", async (t) => {
  await t.run(() => {
    attachContextMenu(ui, document.querySelector("#text"), "/context");
    document.querySelector("#text").addEventListener("contextmenu", (event) => event.preventDefault(), { once: true });
  });
  for (const expected of [[], ["/context"]]) {
    await t.page.click("#text", { button: "right" });
    deepStrictEqual(await t.open(), expected);
  }
});

test("a page that switches the browser's menu off everywhere still gets ours", async (t) => {
  await t.run(() => void attachContextMenu(ui, document.querySelector("#text"), "/context"));
  const opens = async () => {
    await t.page.click("#text", { button: "right" });
    const open = await t.open();
    await t.press("Escape");
    return open.length > 0;
  };
  for (const name of ["window", "document", "html", "body", "main"]) {
    for (const returnsFalse of [false, true]) {
      await t.run(([name, returnsFalse]) => {
        globalThis.node = globalThis[name] ?? document.querySelector(name);
        node.oncontextmenu = (event) => returnsFalse ? false : event.preventDefault();
      }, [name, returnsFalse]);
      deepStrictEqual([name, await opens()], [name, name !== "main"]);
      await t.run(() => node.oncontextmenu = null);
    }
  }
});
