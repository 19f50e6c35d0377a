import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { test } from "./setup.ts";

const { createElement: h, Fragment, useRef, useState } = await import("react");
const { Bars, ContextMenu, MenuButton, MenuProvider, useActions, useMerge, useUi } = await import(
  "../../../adapters/react/mod.ts"
);

const Actions = ({ name = "app", specs, options }) => useActions(name, specs, options) ?? null;
const Merge = ({ xml }) => useMerge(xml) ?? null;
const all = (...children) => h(Fragment, null, ...children);
const tools = (...names) => `<toolbar>${names.map((name) => `<toolitem action="${name}"/>`).join("")}</toolbar>`;
const toolbar = (specs, names = Object.keys(specs)) =>
  all(h(Bars), h(Merge, { xml: tools(...names) }), h(Actions, { specs }));
const texts = (ui, path = "/toolbar") => ui.items(path).map(({ text }) => text);

test("bars, triggers, merges and actions mount in any order with no warning", async (t) => {
  const ran = [];
  const parts = [
    all(h(Bars, { path: "/toolbar" }), h(MenuButton, { path: "/more" }, "More")),
    h(Merge, { xml: `${tools("Go")}<popup name="more"><menuitem action="Go"/></popup>` }),
    h(Actions, { specs: { Go: { run: () => ran.push("go") } } }),
  ];
  for (const order of ["012", "021", "102", "120", "201", "210"]) {
    await t.render(all(...[...order].map((at) => parts[at])), { key: order });
    await t.click(t.screen.getByRole("button", { name: "More" }));
    await t.click(t.screen.getByRole("menuitem", { name: "Go" }));
    await t.click(t.screen.getByRole("button", { name: "Go" }));
    deepStrictEqual([ran.splice(0), t.complaints], [["go", "go"], []], order);
    await t.render(null);
    t.complaints.length = 0;
  }
});

test("a parent's XML and actions come before its children's, and keep their place when they change", async (t) => {
  function Parent({ first }) {
    useMerge(tools(first, "Both"));
    useActions("parent", { A: {}, B: {}, Both: { text: "parent's" } });
    return all(h(Merge, { xml: tools("C") }), h(Actions, { specs: { C: {}, Both: { text: "child's" } } }));
  }
  await t.render(h(Parent, { first: "A" }));
  deepStrictEqual(texts(t.ui), ["A", "parent's", "C"]);
  await t.render(h(Parent, { first: "B" }));
  deepStrictEqual(texts(t.ui), ["B", "parent's", "C"]);
});

test("props control a toggle: no echo, and a refused change leaves the mark", async (t) => {
  const asked = [];
  const render = (active) => t.render(toolbar({ Wrap: { active, changed: (on) => asked.push(on) } }));
  const mark = () => t.row("Wrap").getAttribute("aria-pressed");
  await render(false);
  await render(true);
  deepStrictEqual([mark(), asked], ["true", []]);
  await t.click(t.row("Wrap"));
  await t.click(t.row("Wrap"));
  deepStrictEqual([mark(), asked], ["true", [false, false]]);
  await t.render(toolbar({ Wrap: { active: false } }));
  await t.click(t.row("Wrap"));
  strictEqual(mark(), "false");
});

test("props control a radio set, which may have no value", async (t) => {
  const asked = [];
  function Sizes() {
    const [value, setValue] = useState();
    const changed = (next) => {
      asked.push(next);
      if (next !== 3) setValue(next);
    };
    const choices = { One: { value: 1 }, Three: { value: 3 } };
    return toolbar({ Size: { value, choices, changed }, Clear: { run: () => setValue() } }, ["One", "Three", "Clear"]);
  }
  await t.render(h(Sizes));
  const marks = [];
  for (const name of ["Three", "One", "Three", "Clear"]) {
    await t.click(t.row(name));
    marks.push(t.screen.queryByRole("radio", { checked: true })?.textContent);
  }
  deepStrictEqual([marks, asked], [[undefined, "One", "One", undefined], [3, 1, 3]]);
});

test("handlers are those of the last render, and a render that changes nothing draws nothing", async (t) => {
  let updates = 0;
  function Counter() {
    const [count, setCount] = useState(0);
    return all(
      toolbar({
        Add: { run: () => setCount(count + 1), enabledWhen: { busy: false } },
        List: { items: () => [{ text: `${count} so far`, action: "Add" }] },
      }),
    );
  }
  await t.render(h(Counter));
  using _ = t.ui.on("update", () => updates++);
  for (let round = 0; round < 3; round++) await t.run(() => t.ui.action("Add").activate());
  strictEqual(updates, 0);
  await t.click(t.row("List"));
  ok(t.screen.getByRole("menuitem", { name: "3 so far" }));
});

test("actions, fields and choices come and go between renders, and kinds change", async (t) => {
  const render = (specs) => t.render(h(Actions, { specs }));
  const names = () => [...t.ui.groups[0].actions.keys()].sort();
  await render({ Stay: { tooltip: "Tip", enabled: false }, Go: {}, Set: { choices: { A: {}, B: {} } } });
  const stay = t.ui.action("Stay");
  await render({ Stay: {}, B: {}, Set: { value: "C", choices: { A: { label: "a" }, C: {} } } });
  deepStrictEqual(names(), ["A", "B", "C", "Set", "Stay"]);
  deepStrictEqual([t.ui.action("Stay") === stay, stay.enabled, stay.options.tooltip], [true, true, undefined]);
  deepStrictEqual([t.ui.action("C").active, t.ui.action("B").kind], [true, "plain"]);
  await render({ Stay: { active: true }, Set: { choices: { A: { label: "b" }, C: {} } } });
  deepStrictEqual([names(), t.ui.action("Stay").active, t.ui.action("A").label], [
    ["A", "C", "Set", "Stay"],
    true,
    "b",
  ]);
});

test("each editor has its own Save, whenever its ref gets an element", async (t) => {
  const saved = [];
  const save = (name, scope) =>
    h(Actions, {
      name: "editor",
      specs: { Save: { stock: "save", accelerator: true, run: () => saved.push(name) } },
      options: { scope },
    });
  function Around() {
    const ref = useRef(null);
    return h("div", { ref }, save("around", ref), h("input", { "aria-label": "around" }));
  }
  function Field({ fieldRef }) {
    const [key, setKey] = useState(0);
    const field = key > 0 && h("input", { key, "ref": fieldRef, "aria-label": "late" });
    return all(h("button", { onClick: () => setKey(key + 1) }, "Renew"), field);
  }
  function Late() {
    const ref = useRef(null);
    return all(save("late", ref), h(Field, { fieldRef: ref }));
  }
  await t.render(all(h(Bars), h(Merge, { xml: tools("Save") }), h(Around), h(Late)));
  for (const name of ["late", "around", "late"]) {
    await t.click(t.screen.getByText("Renew"));
    await t.run(() => t.screen.getByLabelText(name).focus());
    await t.key("s", { ctrlKey: true });
    await t.click(t.row("Save"));
  }
  deepStrictEqual(saved, ["late", "late", "around", "around", "late", "late"]);
});

test("a provider alone has a manager of its own, whose shortcuts and notices work", async (t) => {
  function Hello() {
    const ui = useUi();
    useActions("app", { Hi: { shortcut: "Ctrl+H", accelerator: true, run: () => ui.dialogs.notify("Hello") } });
    return null;
  }
  await t.render(h(Hello), { ui: undefined });
  await t.key("h", { ctrlKey: true });
  ok(t.screen.getByText("Hello"));
});

test("a merge can be switched off", async (t) => {
  for (const [xml, count] of [[false, 0], ["<toolbar/>", 1], [null, 0]]) {
    await t.render(h(Merge, { xml }));
    strictEqual(t.ui.toplevels().length, count);
  }
});

test("bad input gets an error that names the cause", async (t) => {
  const Icon = () => null;
  const actions = (specs, options) => h(Actions, { specs, options });
  for (
    const [node, message, props] of [
      [actions({}), /useActions: there is no <MenuProvider>/, { bare: true }],
      [h(Bars), /<Bars>: there is no <MenuProvider>/, { bare: true }],
      [h(MenuProvider, { ui: {} }), /Cannot provide menus/, { bare: true }],
      [h(Actions, { name: { Save: {} } }), /give a name and an object/],
      [actions({ Save: { lable: "x" } }), /"Save".*Did you mean "label"/],
      [actions({ Save: null }), /"Save".*must be an object/],
      [actions({ Save: { run: "go" } }), /"run" must be of type function/],
      [actions({ Save: { icon: Icon } }), /"Save": its icon must be a name or an element/],
      [actions({}, { scope: "#editor" }), /"scope" must be a ref or an element/],
      [all(actions({}), actions({})), /that name is taken/],
      [h(Merge, { xml: "<menubar><menu>" }), /<xml>:1/],
      [h(ContextMenu, {}), /<ContextMenu>: "path" must be of type string/],
      [h(MenuButton, { path: "/a", asChild: true }, "text"), /its child must be one element/],
      [h(Bars, { content: "text" }), /<Bars>: "content" must be of type function/],
      [null, /the icon "star" must be an element/, { icons: { star: Icon } }],
    ]
  ) match(await t.refusal(node, props), message);
});
