import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { loadBuilder, MenuModel, readMenuModels } from "@tearoff/menus";
import { corpusFiles, lackingCorpus } from "../support/corpus.ts";
import { managerWith, shownLines } from "../support/menus.ts";

const model = (...entries) =>
  new MenuModel(entries.map((entry) => typeof entry === "string" ? { label: entry } : entry));
const attribute = (name, value, type) =>
  `<attribute name="${name}"${type ? ` type="${type}"` : ""}>${value}</attribute>`;

Deno.test("a bound menu follows its model and the models inside it, and keeps its selection", () => {
  const { ui, texts } = managerWith("Old", `<popup><menuitem action="Old"/></popup>`);
  const [section, submenu] = [model(), model("x")];
  const top = model("a", { section }, { label: "more", submenu });
  ui.shell("/popup").bindModel(top);
  deepStrictEqual(texts("/popup"), ["a", "more"]);
  ui.shell("/popup/more").select("x");
  section.append({ label: "b" }, { label: "b" });
  top.splice(0, 1, { label: "c" }, { label: "Heading", section: model("d") });
  submenu.splice(0, 0, { label: "w" });
  deepStrictEqual([texts("/popup"), texts("/popup/more")], [["c", "-Heading", "d", "-", "b", "b", "more"], ["w", "x"]]);
  strictEqual(ui.menus.current.text, "x");
});

Deno.test("binding again replaces the model, and null empties the menu", () => {
  const { ui, texts } = managerWith("", `<popup/>`);
  const [first, second] = [model("a"), model("b")];
  for (const next of [first, second]) ui.shell("/popup").bindModel(next);
  first.append({ label: "late" });
  deepStrictEqual(texts("/popup"), ["b"]);
  ui.shell("/popup").bindModel(null);
  second.append({ label: "late" });
  deepStrictEqual(texts("/popup"), []);
});

Deno.test("sections have separators, except in a menu bar or when told not to", () => {
  const { ui, texts } = managerWith("", `<menubar/><popup/>`);
  const sections = model({ section: model("a") }, { section: model("b") });
  const bind = (path, options) => (ui.shell(path).bindModel(sections, options), texts(path).join(""));
  deepStrictEqual([
    bind("/popup"),
    bind("/popup", { separators: false }),
    bind("/menubar"),
    bind("/menubar", { separators: true }),
  ], ["a-b", "ab", "ab", "a-b"]);
});

Deno.test("a section that begins with a labelled one has both separators", () => {
  const { ui, texts } = managerWith("", `<popup/>`);
  ui.shell("/popup").bindModel(model("a", { section: model({ label: "Heading", section: model("b") }) }));
  deepStrictEqual(texts("/popup"), ["a", "-", "-Heading", "b"]);
});

Deno.test("a section with an empty label has a separator, as one with a heading does", () => {
  const { ui, texts } = managerWith("", `<popup/>`);
  ui.shell("/popup").bindModel(model("a", { label: "", section: model("b") }), { separators: false });
  deepStrictEqual(texts("/popup"), ["a", "-", "b"]);
});

Deno.test("namespaces nest, and targets reach handlers and make radio items", () => {
  const { ui, group, press } = managerWith("", `<popup/>`);
  const seen = [];
  group.add({
    "app.open": { run: (target) => seen.push(target) },
    "app.view.sort": { value: ["name", false], choices: {}, changed: (value) => seen.push(value) },
  });
  const sorts = [false, true].map((isReversed) => ({ label: "By name", action: "sort", target: ["name", isReversed] }));
  const entries = model({ action: "open", target: 7, shortcut: "F2" }, { namespace: "view", section: model(...sorts) });
  ui.shell("/popup").bindModel(entries, { namespace: "app" });
  const radios = () => ui.items("/popup").filter(({ kind }) => kind === "radio");
  deepStrictEqual(radios().map(({ active }) => active), [true, false]);
  press("F2");
  ui.shell("/popup").activate(radios()[1].path);
  deepStrictEqual([radios().map(({ active }) => active), seen], [[false, true], [7, ["name", true]]]);
});

Deno.test("an entry without its action is disabled, unless hidden-when hides it", () => {
  const { ui, group } = managerWith("", `<popup/>`);
  const entries = [undefined, "action-missing", "action-disabled"].map((hiddenWhen) => ({
    label: hiddenWhen ?? "plain",
    action: "a",
    hiddenWhen,
  }));
  ui.shell("/popup").bindModel(model(...entries));
  const look = () => ui.items("/popup").map(({ text, enabled }) => `${text} ${enabled}`);
  deepStrictEqual(look(), ["plain false"]);
  group.add({ a: { enabled: false } });
  deepStrictEqual(look(), ["plain false", "action-missing false"]);
  group.get("a").update({ enabled: true });
  deepStrictEqual(look(), ["plain true", "action-missing true", "action-disabled true"]);
});

Deno.test("a bad entry, or a model inside itself, is refused and nothing is lost", () => {
  const { ui, texts } = managerWith("Old", `<popup><menuitem action="Old"/></popup>`);
  throws(() => ui.shell("/popup").bindModel(model({ lable: "b" })), /Did you mean "label"/);
  deepStrictEqual(texts("/popup"), ["Old"]);
  const top = model("a");
  ui.shell("/popup").bindModel(top);
  throws(() => top.append({ lable: "b" }), /Did you mean "label"/);
  throws(() => top.append({ label: "loop", submenu: top }), /deeper than the limit/);
  deepStrictEqual([top.entries.length, texts("/popup")], [1, ["a"]]);
});

Deno.test("GMenuModel XML gives links, ids, typed targets and other attributes", () => {
  const targets = {
    s: [`'it\\'s'`, "it's"],
    "(sb)": ["('a', true)", ["a", true]],
    au: ["@au [uint32 1, 0x10]", [1, 16]],
    d: ["-1.5e+1", -15],
    "a{sv}": ["{'k': &lt;1>}", { k: 1 }],
  };
  const items = Object.entries(targets).map(([type, [text]]) => `<item>${attribute("target", text, type)}</item>`);
  const models = readMenuModels(`<interface><menu id="top"><item>
    ${attribute("label", "_More")}${attribute("accel", "&lt;Primary>m")}${attribute("hidden-when", "action-missing")}
    ${attribute("mine", "x")}<link name="submenu" id="inner">${items.join("")}</link></item></menu></interface>`);
  const [{ label, shortcut, hiddenWhen, attributes, submenu }] = models.get("top").entries;
  deepStrictEqual([label, shortcut, hiddenWhen, attributes], ["_More", "<Primary>m", "action-missing", { mine: "x" }]);
  strictEqual(submenu, models.get("inner"));
  deepStrictEqual(submenu.entries.map(({ target }) => target), Object.values(targets).map(([, value]) => value));
});

Deno.test("an id that is used twice means the later menu, and the earlier one still shows", () => {
  const menu = (tag, label) => `<${tag} id="twice"><item>${attribute("label", label)}</item></${tag}>`;
  const inner = readMenuModels(`<menu id="top">${menu("section", "a")}${menu("section", "b")}</menu>`);
  const { ui, texts } = managerWith("", `<popup/>`);
  ui.shell("/popup").bindModel(inner.get("top"));
  deepStrictEqual([texts("/popup"), inner.get("twice").entries[0].label], [["a", "-", "b"], "b"]);
  const outer = readMenuModels(menu("menu", "a") + menu("menu", "b"));
  deepStrictEqual([...outer].map(([id, { entries }]) => [id, entries[0].label]), [["twice", "b"], ["twice (2)", "a"]]);
});

Deno.test("GTK 4's slot for a widget is a placeholder, and no blank row", () => {
  const { ui, texts } = managerWith("Zoom", `<popup/>`);
  const xml = `<menu id="m"><item>${attribute("custom", "zoom")}</item><item>${attribute("label", "a")}</item></menu>`;
  ui.shell("/popup").bindModel(readMenuModels(xml).get("m"));
  deepStrictEqual(texts("/popup"), ["a"]);
  ui.add("/popup/zoom", { action: "Zoom" });
  deepStrictEqual(texts("/popup"), ["Zoom", "a"]);
});

Deno.test("bad GMenuModel XML is refused with its place", () => {
  const read = (inner) => () =>
    readMenuModels(`<interface><menu id="m">\n${inner}</menu></interface>`, { source: "m.ui" });
  throws(read("<itme/>"), /m\.ui:2:1: .*Did you mean <item>\?/);
  throws(read(`<item>${attribute("target", "(1,", "(ii)")}</item>`), /m\.ui:2:7: "\(1," is not a value/);
  throws(() => readMenuModels("<interface/>"), /no menu model here/);
});

const action = (type, id, properties, more = "", after = "") => {
  const written = Object.entries(properties).map(([name, value]) => `<property name="${name}">${value}</property>`);
  return `<child><object class="Gtk${type}Action" id="${id}">${written.join("")}${more}</object>${after}</child>`;
};
const builder = (actions, ui) =>
  `<interface><object class="GtkUIManager" id="m">
  <child><object class="GtkActionGroup" id="g">${actions.join("")}</object></child><ui>${ui}</ui></object></interface>`;

Deno.test("a GtkBuilder file brings its actions, shortcuts, handlers and menus, and takes them away", () => {
  const { ui, warnings, press } = managerWith();
  const seen = [];
  const signal = `<signal name="activate" handler="note"/>`;
  const xml = builder([
    action(
      "",
      "Save",
      { stock_id: "gtk-save" },
      signal,
      `<accelerator key="w" modifiers="GDK_CONTROL_MASK | GDK_SHIFT_MASK"/>`,
    ),
    action("Toggle", "t", { name: "Bold", active: "True", sensitive: "no" }, "", `<accelerator key="Nope"/>`),
    action("Radio", "Left", { value: 1, group: "Right" }, "", `<accelerator key="l" modifiers="8"/>`),
    action("Radio", "Right", { value: 2, "current-value": 2 }, signal),
  ], `<popup>${["Save", "Bold", "Left", "Right"].map((name) => `<menuitem action="${name}"/>`).join("")}</popup>`);
  const unload = loadBuilder(ui, xml, { handlers: { note: (value) => seen.push(value) } });
  deepStrictEqual(shownLines(ui), [
    "popup popup",
    "  item Save",
    "  check Bold on disabled",
    "  radio Left off",
    "  radio Right on",
  ]);
  press("Ctrl+Shift+w", "Alt+l");
  deepStrictEqual([seen, ui.item("/popup/Save").icon], [[undefined, 1], "save"]);
  match(warnings[0].message, /"Nope" is not a key/);
  unload();
  deepStrictEqual([shownLines(ui), ui.groups.length], [[], 1]);
});

Deno.test("a GtkBuilder file that is refused leaves no group behind", () => {
  const { ui } = managerWith("", `<popup name="p"/>`);
  throws(() => loadBuilder(ui, builder([action("", "A", {})], `<toolbar name="p"/>`)), /is a <toolbar> here/);
  throws(() => loadBuilder(ui, "<interface/>"), /no <object class="GtkUIManager">/);
  strictEqual(ui.groups.length, 1);
});

Deno.test("real GtkBuilder files load, and every item finds its action", { ignore: lackingCorpus() }, () => {
  const files = corpusFiles("builder");
  ok(files.length);
  for (const file of files) {
    const { ui, warnings } = managerWith();
    loadBuilder(ui, readFileSync(file), { source: file });
    ok(shownLines(ui).length > 2, file);
    deepStrictEqual(warnings.filter(({ code }) => code !== "shortcut-conflict"), []);
  }
});
