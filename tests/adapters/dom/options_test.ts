// Content, icons, targets, late paths, scopes and the bars of a server.

import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { pageTests, until, violations } from "./page.ts";

const test = pageTests();
const unmounted = { mounted: false };

test("content and icons keep one signal while they are drawn, and belong to their own call", async (t) => {
  await t.run(() => {
    Object.assign(globalThis, { rows: [], icons: [] });
    attachMenuButton(ui, document.querySelector("#button"), "/context", {
      classes: { menu: "wide round", label: "bold" },
      icon: (name, { signal }) => name === "delete" ? (icons.push(signal), document.createElement("i")) : undefined,
      content(item, { parts, signal }) {
        if (item.action.name !== "Delete") return;
        rows.push(signal);
        return [...parts, new Text("!")];
      },
    });
  });
  await t.page.click("#button");
  await t.run(() => ui.action("Delete").update({ label: "Bin" }));
  strictEqual(await t.page.locator(".tearoff-menu.wide.round .bold").count(), 3);
  strictEqual(await t.item("/context/Delete").textContent(), "Bin!");
  const signals = () => t.run(() => [[...new Set(rows)], icons].map((all) => all.map(({ aborted }) => aborted)));
  deepStrictEqual(await signals(), [[false], [false]]);
  await t.press("Escape");
  deepStrictEqual(await signals(), [[true], [true]]);
  await t.press("Alt+e");
  deepStrictEqual([await t.page.locator(".bold").count(), await t.run(() => rows.length)], [0, 2]);
});

test("content that comes later moves the menu back on screen, and a hook that throws is reported", async (t) => {
  await t.run(() => {
    globalThis.box = document.createElement("div");
    ui.on("error", ({ error }) => fired.push(error.message));
    mount(ui, document.body, { content: ({ path }) => ({ "/context/Wrap": box, "/context/Undo": "words" })[path] });
    ui.shell("/context").popup({ at: { x: 300, y: 480 } });
  });
  match((await t.fired())[0], /"\/context\/Undo": "content" must give nodes, not string/);
  await t.run(() => box.style.height = "200px");
  await until(async () => {
    const { y, height } = await t.menu("/context").boundingBox();
    return height > 250 && y + height <= 600;
  }, true);
}, unmounted);

test("a bar whose content comes later overflows once, and keeps its rows", async (t) => {
  await t.run(() => {
    const boxes = globalThis.boxes = new Map();
    mount(ui, document.body, {
      content(item, { signal }) {
        if (!item.path.startsWith("/toolbar/")) return;
        if (!boxes.has(signal)) boxes.set(signal, document.createElement("div"));
        queueMicrotask(() => boxes.get(signal).style.width = "200px");
        return boxes.get(signal);
      },
    });
  });
  await t.item("/toolbar/(more)").waitFor();
  deepStrictEqual(await t.run(() => [...boxes.keys()].filter(({ aborted }) => aborted).length), 0);
}, unmounted);

test("a row with a control keeps its pointer and keys, and Up, Down and Escape work the menu", async (t) => {
  await t.run(() => {
    const make = (tag, fields) => Object.assign(document.createElement(tag), { ariaLabel: tag }, fields);
    const button = (id) => make("button", { id, ariaLabel: id, textContent: id, onclick: () => fired.push(id) });
    const controls = {
      Zoom: [make("input", { id: "zoom", type: "range", value: 50 })],
      Name: [make("input", { id: "name" })],
      Size: [button("less"), button("more")],
    };
    for (const name in controls) ui.add("/menubar/Edit", { name, label: name });
    mount(ui, document.querySelector("#top"), {
      content: ({ text }, { parts }) => [...parts, ...controls[text] ?? []],
    });
  });
  const value = (id) => t.page.inputValue(id);
  await t.press("Alt+e", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowLeft");
  deepStrictEqual([await t.focused(), await value("#zoom")], ["zoom", "51"]);
  await t.press("ArrowDown", "u", " ", "d", "Home", "Delete", "Enter");
  deepStrictEqual([await value("#zoom"), await value("#name")], ["51", " d"]);
  await t.press("ArrowDown", "Enter", "ArrowRight", " ");
  deepStrictEqual([await t.fired(), await violations(t.page)], [["less", "more"], []]);

  await t.hover(t.page.locator("#zoom"));
  await t.page.mouse.down();
  await t.hover("/menubar/Edit/Undo");
  await t.run(() => ui.action("Undo").update({ label: "Undo It" }));
  await t.page.mouse.move(790, 70);
  await t.page.mouse.up();
  await t.click(t.page.locator("#more"));
  deepStrictEqual([await value("#zoom"), await t.fired(), await t.open()], ["100", ["more"], ["/menubar/Edit"]]);
  await t.press("Escape");
  deepStrictEqual([await t.open(), await t.focused()], [[], "/menubar/Edit"]);
}, unmounted);

test("a target comes from the event or is given, and a path may be merged after the call", async (t) => {
  await t.run(() => {
    const root = document.querySelector("h1").attachShadow({ mode: "open" });
    const list = root.appendChild(document.createElement("div"));
    list.append(Object.assign(document.createElement("p"), { id: "row", textContent: "Row" }));
    ui.on("warning", ({ message }) => fired.push(message));
    attachContextMenu(ui, list, "late", { target: (event) => event.target.id });
    attachMenuButton(ui, document.querySelector("#button"), "/late", { target: 7 });
    attachContextMenu(ui, document.querySelector("#text"), "/laet");
    mount(ui, document.querySelector("main"), { path: "/extra" });
    mount(ui, document.querySelector("main"), { path: "/tolbar" });
    ui.addActions("late", { Show: { run: (target) => fired.push(target) } });
    ui.merge(
      `<popup name="late"><menuitem action="Show"/></popup><toolbar name="extra"><toolitem action="Show"/></toolbar>`,
    );
  });
  await t.page.click("#row", { button: "right" });
  await t.click("/late/Show");
  await t.page.press("#button", "Enter");
  await t.press("Enter");
  deepStrictEqual(await t.fired(), ["Show", "row", "Show", 7]);
  deepStrictEqual(await t.attributes("main [data-view]", "data-view"), ["/extra"]);
  await t.page.click("#text", { button: "right" });
  await t.wait(1000);
  deepStrictEqual((await t.fired()).map((text) => /Did you mean "(\w+)"/.exec(text)[1]), ["late", "toolbar"]);
});

test("scopes follow the focus, presses and context menus, and not the adapter's own parts", async (t) => {
  await t.run(() => {
    const root = document.querySelector("main").appendChild(document.createElement("div")).attachShadow({
      mode: "open",
    });
    const [one, two] = ["one", "two"].map((id) =>
      root.appendChild(Object.assign(document.createElement("input"), { id }))
    );
    const heading = document.querySelector("h1");
    for (const scope of [one, two, heading, document.body]) {
      ui.addActions("editor", { Keep: { shortcut: "F2", run: () => fired.push(scope.id || scope.localName) } }, {
        scope,
      });
    }
    ui.merge(`<toolbar><toolitem action="Keep"/></toolbar><popup name="own"><menuitem action="Keep"/></popup>`);
    one.focus();
    heading.onmousedown = (event) => event.preventDefault();
    mount(ui, document.querySelector("#top"));
    attachContextMenu(ui, heading, "/own");
  });
  await t.press("F2", "Tab", "F2");
  await t.click("/toolbar/Keep");
  await t.run(() => ui.dialogs.palette());
  await t.page.keyboard.type("keep\n");
  await t.page.click("h1", { button: "right" });
  await t.click("/own/Keep");
  deepStrictEqual((await t.fired()).filter((name) => name !== "Keep"), ["one", "two", "two", "two", "h1"]);
}, unmounted);

test("the bars of a server are those that a mount draws in their place", async (t) => {
  const [sent, drawn, mounts] = await t.run(() => {
    ui.addActions("more", { Docs: { text: `<b>"R&D"`, href: "/docs?a&b", icon: "help" } });
    ui.merge(`<toolbar name="statusbar"><toolitem action="Docs"/></toolbar>`);
    const options = { classes: { bars: "a", item: "b c", icon: "d", statusbar: "e" } };
    const top = document.querySelector("#top");
    const policy = trustedTypes.createPolicy("test", { createHTML: (html) => html });
    top.innerHTML = policy.createHTML(barsHtml(ui, options));
    const read = () =>
      [...top.querySelectorAll(".tearoff-bars, .tearoff-bars *")].map((element) => [
        element.localName,
        element.textContent,
        [...element.attributes].filter(({ name, value }) => name !== "id" && (value || name !== "style"))
          .map(({ name, value }) => `${name}=${value}`).sort(),
      ]);
    const sent = read();
    mount(ui, top, options);
    return [sent, read(), top.children.length];
  });
  ok(sent.length > 30);
  deepStrictEqual([sent, mounts], [drawn, 1]);
}, unmounted);

Deno.test("the bars of a server need no DOM, and leave the manager as it was", async () => {
  const [{ UiManager }, { barsHtml }] = [await import("@tearoff/menus"), await import("@tearoff/menus/dom/static")];
  const ui = new UiManager();
  ui.addActions("app", { New: { stock: "new" } });
  ui.merge(`<toolbar><toolitem action="New"/></toolbar><toolbar name="other"><toolitem action="New"/></toolbar>`);
  const html = barsHtml(ui, { path: "/other", icon: (name) => `<i>${name}</i>` });
  deepStrictEqual([html.match(/data-path="[^"]*"|<i>\w+/g), ui.menus.views], [
    [`data-path="/other/New"`, "<i>new"],
    [],
  ]);
});
