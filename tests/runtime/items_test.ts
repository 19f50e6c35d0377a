import { deepStrictEqual, ok, strictEqual, throws } from "node:assert/strict";
import { MenuModel } from "@tearoff/menus";
import { PluginScope } from "../../runtime/plugin_scope.ts";
import { managerWith } from "../support/menus.ts";

Deno.test("a text is taken literally, on an action, a node and an entry", () => {
  const { ui, group, texts } = managerWith(
    "",
    `<popup><menuitem action="A"/><menuitem name="b" x-text="b_1"/></popup>`,
    {
      translate: (text) => text.toUpperCase(),
    },
  );
  group.add({ A: { text: "my_notes_2024.md", description: "two_lines", variant: "destructive" } });
  ui.add("/popup", { action: "A", name: "own", label: "_own" }).add("/popup", { text: "c_\n2" });
  deepStrictEqual(texts("/popup"), ["my_notes_2024.md", "b_1", "OWN", "c_ 2"]);
  const { mnemonic, description, variant } = ui.item("/popup/A");
  deepStrictEqual([mnemonic, description, variant], [-1, "TWO_LINES", "destructive"]);
  strictEqual(managerWith("", ui.toXml()).ui.toXml(), ui.toXml());
  ui.shell("/popup").bindModel(new MenuModel([{ text: "h_1", section: new MenuModel([{ text: "e_1" }]) }]));
  deepStrictEqual(texts("/popup"), ["-h_1", "e_1"]);
});

Deno.test("a link is followed however it is chosen, unless that is vetoed", () => {
  const { ui, group, press } = managerWith("", `<popup><menuitem action="Docs"/></popup>`);
  const links = [];
  ui.on("link-chosen", ({ href }) => links.push(href));
  group.add({ Docs: { href: "/manual", shortcut: "F1" } });
  ui.add("/popup", { text: "Mail", href: "mailto:a@example.com" }).add("/popup", {
    name: "B",
    action: "Docs",
    href: "#b",
  });
  for (const name of ["Docs", "Mail", "B"]) ui.shell("/popup").activate(name);
  press("F1");
  ui.on("before-activate", (event) => event.preventDefault());
  press("F1");
  deepStrictEqual(links, ["/manual", "mailto:a@example.com", "#b", "/manual"]);
});

Deno.test("a link that could run code is refused, and so is any from a plugin", () => {
  const { ui, group } = managerWith("A", "<popup/>");
  for (const href of ["javascript:x()", " JaVa\nscript:x()", "data:text/html,x", "file:///etc", "blob:x", "http://"]) {
    throws(() => group.get("A").update({ href }), /a link is http, https, mailto or relative/);
    throws(() => ui.add("/popup", { text: "x", href }), /a link is/);
  }
  throws(() => ui.merge(`<popup><menuitem x-text="x" x-href="vbscript:x"/></popup>`), /1:8: a link is/);
  const plugin = new PluginScope(ui, { id: "p", name: "P", rank: 1, slots: ["/popup"], maxNodes: 9 });
  plugin.group.add({ Go: {} });
  throws(() => plugin.group.add({ Link: { href: "/" } }), /a plugin cannot set "href"/);
  throws(() => plugin.group.get("Go").update({ href: "/" }), /a plugin cannot set "href"/);
  throws(() => plugin.merge(`<popup><menuitem action="Go" x-href="/"/></popup>`, ""), /belong in its actions/);
});

Deno.test("a popup's target reaches items that have none, from submenus too, and nothing after it", () => {
  const { ui, group, press } = managerWith(
    "M",
    `<popup><menuitem action="Go"/><menuitem name="own" action="Go" x-target="null"/>
    <menuitem action="Star"/><menu action="M"><menuitem action="Go"/></menu></popup>`,
  );
  const seen = [];
  group.add({
    Go: { shortcut: "F2", run: (target) => seen.push(target) },
    Star: { active: false, changed: (...all) => seen.push(all) },
  });
  const row = { id: 7 };
  for (const keys of [["Enter"], ["ArrowDown", "Enter"], ["End", "ArrowUp", "Enter"], ["End", "ArrowRight", "Enter"]]) {
    ui.shell("/popup").popup({ target: row, select: "first" });
    press(...keys);
  }
  press("F2");
  ui.shell("/popup").activate("Go");
  ui.shell("/popup").popup({ select: "first" });
  press("Enter");
  deepStrictEqual(seen, [row, null, [true, row], row, undefined, undefined, undefined]);
  strictEqual(seen[0], row);
});

Deno.test("conditions have not, any of and comparisons, and follow each key that they read", () => {
  const cases = [
    [{ a: { not: ["md", "txt"] } }, { a: "md" }, { a: "c" }],
    [{ a: { ">": 1, "<=": 3 } }, { a: 4 }, { a: 3 }],
    [{ a: { "<": 1 } }, { a: "0" }, { a: 0 }],
    [{ anyOf: [{ a: true }, { not: { b: { ">=": 2 } } }] }, { b: 2 }, { b: 1 }],
    [{ not: { a: true, b: true } }, { a: 1, b: 1 }, { b: 0 }],
    [{ not: true, anyOf: ["x"] }, { not: true }, { anyOf: "x" }],
  ];
  for (const [enabledWhen, failing, passing] of cases) {
    const { ui, group } = managerWith("A", `<popup><menuitem action="A"/></popup>`);
    group.get("A").update({ enabledWhen });
    deepStrictEqual([failing, passing].map((values) => (ui.setContext(values), ui.item("/popup/A").enabled)), [
      false,
      true,
    ]);
  }
  const circle = {};
  circle.not = circle;
  for (const enabledWhen of [{ a: { "=": 1 } }, { a: { ">": "1" } }, { anyOf: [{ a: {} }] }, { a: /x/ }, circle]) {
    throws(() => managerWith().group.add({ A: { enabledWhen } }), /a condition holds only/);
  }
});

Deno.test("a handler can be replaced, a state set silently, and a shortcut made live with no item", async () => {
  const { ui, group, fired, press } = managerWith("A");
  group.add({ T: { active: false }, S: { choices: { X: {} }, changed: (value) => fired.push(value) } });
  group.get("A").update({ run: () => fired.push("new"), shortcut: "F2", accelerator: true });
  group.get("T").update({ changed: (on) => fired.push(on) });
  for (const name of ["T", "X"]) group.get(name).update({ active: true }, { silent: true });
  press("F2");
  await ui.action("T").activate();
  deepStrictEqual([fired, ui.action("S").value], [["new", false], "X"]);
  throws(() => group.get("T").update({ run() {} }), /has "changed", not "run"/);
});

Deno.test("a group, a merge and a bound model are undone by a call, as an effect's result is", () => {
  const { ui, texts } = managerWith("", `<popup/><popup name="recent"/>`);
  const made = [
    ui.addActions("more", { A: {} }),
    ui.add("/popup", { action: "A" }),
    ui.shell("/recent").bindModel(new MenuModel([{ text: "x" }])),
  ];
  deepStrictEqual([made[0].name, texts("/popup"), texts("/recent")], ["more", ["A"], ["x"]]);
  for (const undo of [...made, ...made]) ok(typeof undo === "function"), undo.call(undefined);
  deepStrictEqual([ui.groups.length, ui.nodes("/popup"), texts("/recent")], [1, [], []]);
});

Deno.test("the console hears of a missing action only if it is still missing at the end of the tick", async () => {
  const { UiManager } = await import("@tearoff/menus");
  const [ui, warn, said] = [new UiManager(), console.warn, []];
  console.warn = (text) => said.push(text);
  try {
    ui.merge(`<popup><menuitem action="Soon"/><menuitem action="Never"/></popup>`);
    ui.flush();
    ui.addActions("app", { Soon: {} });
    await Promise.resolve();
  } finally {
    console.warn = warn;
  }
  deepStrictEqual(said.map((text) => /"(\w+)"\.$/.exec(text)[1]), ["Never"]);
});
