import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { test } from "./setup.ts";

const { createContext, createElement: h, createRef, useContext, useEffect, useState } = await import("react");
const { Bars, ContextMenu, MenuButton, useActions, useMerge } = await import("../../../adapters/react/mod.ts");

const XML = `<toolbar><toolitem action="Go"/></toolbar><popup name="row"><menuitem action="Go"/></popup>`;
const Word = createContext("none");
const Said = () => h("b", null, useContext(Word));

function App({ go = {}, children }) {
  useMerge(XML);
  useActions("app", { Go: go });
  return children;
}

test("a context menu passes on the row that was meant, and says when it opens and closes", async (t) => {
  const heard = [];
  const rows = ["a", "b"].map((id) => h("li", { id, key: id }, id));
  const props = {
    path: "/row",
    target: (event) => event.target.id,
    onOpenChange: (open, id) => heard.push(`${id} ${open}`),
  };
  await t.render(h(App, { go: { run: (id) => heard.push(`go ${id}`) } }, h(ContextMenu, props, h("ul", null, rows))));
  for (const id of ["a", "b"]) await t.fire("contextMenu", t.screen.getByText(id));
  await t.click(t.row("Go"));
  deepStrictEqual(heard, ["a true", "a false", "b true", "b false", "go b"]);
});

test("a render leaves an open menu open, and the next opening has the new target", async (t) => {
  const ran = [];
  const render = (id, disabled) => {
    const button = h(MenuButton, { path: "/row", target: { id }, disabled, classes: { menu: "wide" } }, "More");
    return t.render(h(App, { go: { run: ({ id }) => ran.push(id) } }, button));
  };
  await render(1);
  const button = t.screen.getByRole("button");
  await t.click(button);
  await render(2);
  deepStrictEqual([button.type, button.getAttribute("aria-expanded")], ["button", "true"]);
  await t.click(t.row("Go"));
  await t.click(button);
  await t.click(t.row("Go"));
  await render(3, true);
  await t.click(button);
  deepStrictEqual([ran, t.row("Go"), button.disabled], [[1, 2], null, true]);
});

test("asChild keeps the child's element, ref, classes and handlers", async (t) => {
  const [outer, inner, heard] = [createRef(), createRef(), []];
  const child = h("li", { ref: inner, className: "own", onKeyUp: () => heard.push("own") }, "Row");
  const props = { path: "/row", asChild: true, ref: outer, className: "given", onKeyUp: () => heard.push("given") };
  await t.render(h(App, null, h("ul", null, h(ContextMenu, props, child))));
  strictEqual(t.container.innerHTML, `<ul><li class="given own">Row</li></ul>`);
  ok(outer.current === t.screen.getByText("Row") && inner.current === outer.current);
  await t.fire("keyUp", inner.current);
  await t.fire("contextMenu", inner.current);
  deepStrictEqual([heard, !!t.row("Go")], [["own", "given"], true]);
  await t.render(null);
  deepStrictEqual([outer.current, inner.current, t.row("Go")], [null, null, null]);
});

test("asChild warns of a child that drops its ref", async (t) => {
  const Deaf = (await import("react")).forwardRef((_props, _ref) => h("button"));
  await t.render(h(App, null, h(MenuButton, { path: "/row", asChild: true }, h(Deaf))));
  match(t.complaints.splice(0)[0], /<MenuButton path="\/row">.*ref/);
});

test("icons are React elements that see context and follow renders", async (t) => {
  const render = (word, icon, icons) =>
    t.render(h(Word.Provider, { value: word }, h(App, { go: { icon } }, h(Bars))), { icons });
  const icon = () => t.row("Go").querySelector(".tearoff-icon")?.textContent;
  await render("one", h(Said));
  strictEqual(icon(), "one");
  await render("two", h(Said));
  strictEqual(icon(), "two");
  await render("two", h("i", null, "other"));
  strictEqual(icon(), "other");
  await render("two", "star");
  strictEqual(icon(), undefined);
  await render("named", "star", { star: h(Said) });
  strictEqual(icon(), "named");
});

test("content comes and goes with renders, around the usual parts", async (t) => {
  const render = (count, text = "Go") => {
    const content = (_item, parts) => count > 0 && h("span", null, parts, ` ${count} `, h(Said));
    return t.render(h(Word.Provider, { value: "new" }, h(App, { go: { text } }, h(Bars, { content }))));
  };
  const seen = [];
  for (const step of [[0], [1], [2], [2, "Run"], [0, "Run"], [3, "Go"], [0, "Run"], [4, "Run"]]) {
    await render(...step);
    seen.push(t.row("Go").textContent);
  }
  deepStrictEqual(seen, ["Go", "Go 1 new", "Go 2 new", "Run 2 new", "Run", "Go 3 new", "Run", "Run 4 new"]);
});

test("a control in a menu keeps its element as its item changes, and unmounts as the menu closes", async (t) => {
  let live = 0;
  function Slider(props) {
    useEffect(() => (live++, () => void live--), []);
    return h("input", { type: "range", ...props });
  }
  function Zoom() {
    const [value, setValue] = useState(10);
    const content = h(Slider, { value, onChange: (event) => setValue(+event.target.value) });
    return h(App, { go: { text: `Zoom ${value}`, content } }, h(MenuButton, { path: "/row" }, "More"));
  }
  await t.render(h(Zoom));
  await t.click(t.screen.getByRole("button"));
  const slider = t.screen.getByRole("slider");
  await t.fire("change", slider, { target: { value: 30 } });
  ok(t.screen.getByRole("slider") === slider);
  deepStrictEqual([slider.value, t.ui.item("/row/Go").text, live], ["30", "Zoom 30", 1]);
  await t.run(() => t.ui.menus.cancel());
  strictEqual(live, 0);
});

test("a component's classes add to the provider's, and follow renders", async (t) => {
  for (const own of ["one", "two"]) {
    await t.render(h(App, null, h(Bars, { classes: { item: own } })), { classes: { item: "all" } });
    strictEqual(t.row("Go").className, `tearoff-item all ${own}`);
  }
});

test("content that comes while a popup is open is drawn once, though there are bars too", async (t) => {
  for (const content of [undefined, (_item, parts) => h("i", null, parts, "!")]) {
    await t.render(h(App, { go: { content } }, h(Bars), h(MenuButton, { path: "/row" }, "More")));
    if (!content) await t.click(t.screen.getByText("More"));
  }
  strictEqual(t.screen.getByRole("menuitem").textContent, "Go!");
});
