import { deepStrictEqual, ok, strictEqual, throws } from "node:assert/strict";
import { TearoffError } from "@tearoff/menus";
import { managerWith } from "../support/menus.ts";

const TWICE = `<menubar><menuitem action="A"/></menubar><toolbar><toolitem action="A"/></toolbar>`;

Deno.test("a change reaches every item that shows the action", () => {
  const { ui, group } = managerWith("A", TWICE);
  ui.items("/menubar");
  group.get("A").update({ label: "Sa_ve __it", shortLabel: "_S", tooltip: "Tip", icon: "save", shortcut: "Mod+S" });
  group.get("A").update({ enabled: false });
  for (const path of ["/menubar/A", "/toolbar/A"]) {
    const { text, mnemonic, shortText, tooltip, icon, shortcut, enabled } = ui.item(path);
    deepStrictEqual([text, mnemonic, shortText, tooltip, icon, shortcut, enabled], [
      "Save _it",
      2,
      "S",
      "Tip",
      "save",
      "Ctrl+s",
      false,
    ]);
  }
  group.get("A").update({ visible: false });
  deepStrictEqual([ui.items("/menubar"), ui.items("/toolbar")], [[], []]);
});

Deno.test("a stock item supplies what is not given, and one hook translates it", () => {
  const { ui, group } = managerWith("", TWICE, { translate: (text) => ({ "_Save": "_Enregistrer" })[text] ?? text });
  group.add({ A: { stock: "save" } });
  const look = () => [ui.item("/menubar/A").text, ui.item("/menubar/A").icon, ui.item("/menubar/A").shortcut];
  deepStrictEqual(look(), ["Enregistrer", "save", "Ctrl+s"]);
  ui.translate = undefined;
  group.get("A").update({ shortcut: "" });
  deepStrictEqual(look(), ["Save", "save", undefined]);
});

Deno.test("an action's name, as its default label, keeps its underscores", () => {
  const { texts } = managerWith("open_file", `<popup><menuitem action="open_file"/></popup>`);
  deepStrictEqual(texts("/popup"), ["open_file"]);
});

Deno.test("control and bidirectional characters never reach an item", () => {
  const { ui, group } = managerWith("A", TWICE);
  group.get("A").update({ label: "a\x1b[2J\u202eb\nc\x9b", tooltip: "\x07tip" });
  deepStrictEqual([ui.item("/menubar/A").text, ui.item("/menubar/A").tooltip], ["a[2Jb c", "tip"]);
});

Deno.test("a toggle calls changed once for each change, whoever makes it", async () => {
  const { group } = managerWith();
  const seen = [];
  group.add({ T: { active: false, changed: (on) => seen.push(on) } });
  await group.get("T").activate();
  group.get("T").update({ active: true });
  group.get("T").update({ active: false });
  deepStrictEqual(seen, [true, false]);
});

Deno.test("a radio set has typed values and one callback that fires once for each change", async () => {
  const { ui, group } = managerWith("", `<popup><menuitem action="Two"/><menuitem action="Four"/></popup>`);
  const seen = [];
  group.add({ Tabs: { value: 4, choices: { Two: { value: 2 }, Four: { value: 4 } }, changed: (n) => seen.push(n) } });
  const marks = () => ui.items("/popup").map(({ kind, active }) => `${kind} ${active}`);
  deepStrictEqual(marks(), ["radio false", "radio true"]);
  await ui.action("Two").activate();
  await ui.action("Two").activate();
  deepStrictEqual(marks(), ["radio true", "radio false"]);
  ui.action("Tabs").update({ value: 4 });
  ui.action("Four").update({ active: false });
  deepStrictEqual([seen, marks()], [[2, 4], ["radio false", "radio true"]]);
  ui.action("Tabs").update({ enabled: false });
  ok(ui.items("/popup").every((item) => !item.enabled));
  group.delete("Tabs");
  deepStrictEqual(marks(), []);
});

Deno.test("earlier groups hide later ones, and group::Action picks a group's own", () => {
  const { ui, texts } = managerWith("A", `<popup><menuitem action="A"/><menuitem action="app::A"/></popup>`);
  const late = ui.addActions("late", { A: { label: "late" } });
  deepStrictEqual(texts("/popup"), ["A", "A"]);
  {
    using early = ui.addActions("early", { A: { label: "early" } }, { position: 0 });
    deepStrictEqual([ui.groups.map(({ name }) => name), texts("/popup")], [["early", "app", "late"], ["early", "A"]]);
    early.update({ enabled: false });
    strictEqual(ui.item("/popup/A").enabled, false);
    early.update({ visible: false });
    deepStrictEqual(texts("/popup"), ["A"]);
  }
  ui.groups[0].remove();
  deepStrictEqual([texts("/popup"), ui.action("A")], [["late"], late.get("A")]);
});

Deno.test("enabledWhen and visibleWhen follow the context", () => {
  const { ui, group } = managerWith("", TWICE);
  group.add({ A: { enabledWhen: { selection: true, language: ["md", "txt"] }, visibleWhen: { readOnly: false } } });
  const changes = [];
  ui.on("context-changed", ({ keys }) => changes.push(keys));
  const after = (values) => (ui.setContext(values), ui.item("/menubar/A")?.enabled);
  strictEqual(after({ selection: "some" }), false);
  strictEqual(after({ selection: "some", language: "txt" }), true);
  strictEqual(after({ language: "c" }), false);
  strictEqual(after({ language: "md", readOnly: true }), undefined);
  strictEqual(after({ readOnly: undefined }), true);
  deepStrictEqual([changes.slice(0, 2), ui.context], [[["selection"], ["language"]], {
    selection: "some",
    language: "md",
  }]);
  throws(() => ui.setContext({ selection: false, list: [] }), /"list"/);
  strictEqual(ui.context.selection, "some");
});

Deno.test("a handler that throws or rejects is reported, and the menus go on", async () => {
  const { ui, group, errors, fired, press } = managerWith("Fine", `<accelerator action="Fine"/>`);
  group.add({ Now: { run: () => JSON.parse("{") }, Later: { run: () => Promise.reject(new Error("later")) } });
  deepStrictEqual([await ui.action("Now").activate(), await ui.action("Later").activate()], [false, false]);
  deepStrictEqual(errors.map(({ action, error }) => [action.name, error.name]), [["Now", "SyntaxError"], [
    "Later",
    "Error",
  ]]);
  group.get("Fine").update({ shortcut: "F2" });
  press("F2");
  deepStrictEqual(fired, ["Fine"]);
});

Deno.test("after-activate waits for an async handler", async () => {
  const { ui, group } = managerWith();
  const order = [];
  group.add({ A: { run: (target) => Promise.resolve().then(() => order.push(`run ${target}`)) } });
  for (const type of ["before-activate", "after-activate"]) {
    ui.on(type, ({ action }) => order.push(`${type} ${action.id}`));
  }
  strictEqual(await ui.action("A").activate(7), true);
  deepStrictEqual(order, ["before-activate app::A", "run 7", "after-activate app::A"]);
});

Deno.test("a disabled or removed action does not run", async () => {
  const { group, fired } = managerWith("A B");
  const [a, b] = group.actions.values();
  a.update({ enabled: false });
  group.delete("B");
  deepStrictEqual([await a.activate(), await b.activate(), fired], [false, false, []]);
});

Deno.test("a listener that throws is reported, and the others still hear", () => {
  const { ui, errors } = managerWith();
  let heard = 0;
  const stop = ui.on("actions-changed", () => JSON.parse("{"));
  ui.on("actions-changed", () => heard++);
  const group = ui.addActions("more", {});
  stop();
  group.remove();
  deepStrictEqual([heard, errors.length], [2, 1]);
});

Deno.test("a bad spec is refused whole, with the mend", () => {
  const { ui, group } = managerWith("A");
  const refusals = [
    [{ lable: "x" }, /"lable" is not one of its fields\. Did you mean "label"\?/],
    [{ label: 3 }, /"label" must be of type string, not number/],
    [{ stock: "svae" }, /Did you mean "save"\?/],
    [{ shortcut: "Crtl+S" }, /"Crtl" is not a modifier\. Did you mean "ctrl"\?/],
    [{ changed() {} }, /only a toggle/],
    [{ active: true, run() {} }, /has "changed", not "run"/],
    [{ enabledWhen: { a: {} } }, /a condition holds only/],
    [{ choices: { A: {} } }, /"A".*has one of that name/],
    [{ choices: {}, value: 1n }, /what JSON can hold/],
    [null, /must be an object/],
  ];
  for (const [spec, message] of refusals) {
    throws(() => group.add({ Good: {}, Bad: spec }), { name: "TearoffError", message });
  }
  deepStrictEqual([...group.actions.keys()], ["A"]);
  throws(() => ui.addActions("app", {}), /that name is taken/);
  throws(() => ui.addActions({ A: {} }), /give their group a name first/);
  throws(() => ui.on("warnings", () => {}), /no such event\. Did you mean "warning"\?/);
  throws(() => ui.setContext("selection", true), /give an object/);
  throws(() => ui.add({ action: "A" }, "/"), /Cannot use object as a path/);
  throws(() => ui.dialogs.notify({ text: "x" }), /give a string/);
  throws(() => ui.dialogs.pick(["a"]), /give a title, then/);
  throws(() => ui.addActions("a::b", {}), TearoffError);
  throws(() => group.get("A").update({ active: true }), /"active" is not one of its fields/);
  throws(() => group.get("a"), /Did you mean "A"\?/);
});
