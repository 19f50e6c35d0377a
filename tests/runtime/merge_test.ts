import { deepStrictEqual, match, notStrictEqual, ok, strictEqual, throws } from "node:assert/strict";
import { SourceError } from "@tearoff/menus";
import { managerWith, treeLines } from "../support/menus.ts";

const inFile = (items) => `<menubar><menu action="File">${items}</menu></menubar>`;
const FILE = "/menubar/File";

Deno.test("an item whose action is missing is hidden, with one warning, until the action comes", () => {
  const { ui, group, texts, warnings } = managerWith(
    "File A",
    inFile(`\n <menuitem action="Late"/><menuitem action="A"/>`),
  );
  deepStrictEqual(texts(FILE), ["A"]);
  ui.tearoffs = false;
  ui.flush();
  deepStrictEqual(warnings, [{
    code: "missing-action",
    message: `"/menubar/File/Late" is hidden, because no group has the action "Late".`,
    place: { source: "<xml>", line: 2, column: 2 },
  }]);
  group.add({ Late: {} });
  deepStrictEqual(texts(FILE), ["Late", "A"]);
});

Deno.test("toplevels ignore their position attribute, as in GTK", () => {
  const { ui } = managerWith("X", `<menubar name="a"/>`);
  ui.merge(
    `<popup name="b" position="top"/><toolbar name="c" position="top"/><accelerator action="X" position="top"/>`,
  );
  deepStrictEqual(treeLines(ui), ["menubar a", "popup b", "toolbar c", "accelerator X"]);
});

Deno.test("actions that come in the same tick as their items cause no warning", async () => {
  const { group, warnings } = managerWith("", inFile(`<menuitem action="A"/>`));
  group.add({ File: {}, A: {} });
  await Promise.resolve();
  deepStrictEqual(warnings, []);
});

Deno.test("a merge that gives only a name leaves the action as it was", () => {
  const { ui, texts } = managerWith("File A B", inFile(`<menuitem action="A"/>`));
  ui.merge(`<menubar><menu name="File"><menuitem action="B"/></menu></menubar>`);
  deepStrictEqual([texts("/menubar"), texts(FILE)], [["File"], ["A", "B"]]);
});

Deno.test("the dump is escaped, keeps the attributes, and names the action in force", () => {
  const { ui } = managerWith("", "");
  strictEqual(ui.toXml(), "<ui>\n</ui>\n");
  ui.merge(
    `<popup accelerators="true"><menuitem name="a&lt;&amp;&quot;&#10;" action="A" always-show-image="true"/></popup>
    <toolbar><separator expand="true"/></toolbar>`,
  );
  ui.merge(`<popup><menuitem name="a&lt;&amp;&quot;&#10;" action="B"/></popup>`);
  strictEqual(
    ui.toXml(),
    `<ui>
  <popup name="popup" accelerators="true">
    <menuitem name="a&lt;&amp;&quot;&#10;" action="B" always-show-image="true"/>
  </popup>
  <toolbar name="toolbar">
    <separator expand="true"/>
  </toolbar>
</ui>
`,
  );
});

Deno.test("a name that is two kinds of element refuses the merge, naming both places", () => {
  const { ui } = managerWith("File A");
  ui.merge(inFile(`<menu action="A"/>`), { source: "base.xml" });
  throws(() => ui.merge(`\n${inFile(`<menuitem action="A"/>`)}`, { source: "more.xml" }), {
    message: /more\.xml:2:30: "A" is a <menuitem> here, but a <menu> at base\.xml:1:30/,
  });
  throws(() => ui.add(FILE, { action: "A" }), /base\.xml:1:30/);
});

Deno.test("a refusal names the source, line, column, cause and mend", () => {
  const { ui } = managerWith();
  const refusals = [
    [`<popup>\n  <menuitme action="A"/></popup>`, "2:3", /<menuitme> is not an element.*Did you mean <menuitem>\?/],
    [
      `<?xml version="1.0"?>\r\n<popup>\r\n<toolitem/></popup>`,
      "3:1",
      /<toolitem> cannot stand in <popup>\. It may hold/,
    ],
    [`<popup>\r<menu></popup>`, "2:7", /expected <\/menu>, but found <\/popup>/],
    [`<popup name="😀😀"></menu>`, "1:18", /expected <\/popup>, but found <\/menu>/],
    [`<popup><menu>`, "1:14", /expected <\/menu>, but the text ends/],
    [`<popup/></ui>`, "1:9", /<\/ui> closes nothing/],
    [`<popup name=x/>`, "1:13", /straight quotes/],
    [`<popup name="a & b"/>`, "1:18", /&amp;/],
    [`<popup>\n\n  words</popup>`, "3:3", /found the text "words"/],
    [`<popup><menuitem x-cell="a"/></popup>`, "1:8", /a cell is a column and a row/],
    [`<popup><menuitem x-target="a"/></popup>`, "1:8", /must be JSON/],
    [`<popup><menuitem x-target="${"[".repeat(33)}${"]".repeat(33)}"/></popup>`, "1:8", /at most 32 deep/],
    [`<interface/>`, "1:1", /loadBuilder/],
  ];
  for (const [xml, place, reason] of refusals) {
    throws(() => ui.merge(xml, { source: "m.xml" }), (error) => {
      ok(error instanceof SourceError);
      match(error.reason, reason);
      strictEqual(error.message, `Cannot load m.xml:${place}: ${error.reason}`);
      return true;
    });
  }
  deepStrictEqual(treeLines(ui), []);
});

Deno.test("add takes every type, goes inside a container or beside an item, and shares a merge", () => {
  const { ui, texts } = managerWith("File A B C D");
  const merge = ui.add("/", { type: "menubar" })
    .add("/ui/menubar", { action: "File", children: [{ action: "A" }, { type: "placeholder", name: "P" }] })
    .add(`${FILE}/P`, { action: "B" })
    .add(`${FILE}/A`, {})
    .add(`${FILE}/A`, { action: "C", top: true })
    .add("menubar/File", { action: "D", top: true })
    .add("/", { type: "toolbar", children: [{ action: "A" }, { expand: true }] })
    .add("/", { type: "popup", accelerators: true })
    .add("/", { action: "A" });
  deepStrictEqual([texts(FILE), texts("/toolbar")], [["D", "C", "A", "-", "B"], ["A", "spacer"]]);
  deepStrictEqual(ui.toplevels().map(({ type }) => type), ["menubar", "toolbar", "popup", "accelerator"]);
  deepStrictEqual(ui.toplevels("popup"), [{ type: "popup", name: "popup", path: "/popup" }]);
  throws(() => ui.add("/menubar/Fiel", {}), /there is no "Fiel" in "\/menubar"\. Did you mean "File"\?/);
  throws(() => ui.add("/toolbar", { type: "menuitem", action: "A" }), /cannot stand in <toolbar>/);
  notStrictEqual(merge.id, ui.merge("").id);
  merge.unmerge();
  merge.unmerge();
  deepStrictEqual(treeLines(ui), []);
  throws(() => merge.add("/", { type: "popup" }), /has been unmerged/);
});

Deno.test("a backslash lets a path reach a name that has a slash", () => {
  const { ui } = managerWith("File A", inFile(`<menuitem name="Copy Files/Folders\\..." action="A"/>`));
  const [{ path }] = ui.items(FILE);
  strictEqual(path, String.raw`/menubar/File/Copy Files\/Folders\\...`);
  strictEqual(ui.actionAt(path), ui.action("A"));
  deepStrictEqual([ui.item("/menubar/File/Nothing"), ui.actionAt("/nothing")], [undefined, undefined]);
});

Deno.test("a tool item that holds a menu is a split button", () => {
  const { ui, group, texts } = managerWith(
    "Open A",
    `<toolbar><toolitem action="Open"><menu><menuitem action="A"/></menu></toolitem></toolbar>`,
  );
  const look = () => ui.items("/toolbar").map(({ kind, text, split, enabled }) => [kind, text, split, enabled]);
  deepStrictEqual([look(), texts("/toolbar/Open/menu")], [
    [["item", "Open", false, true], ["menu", "Open", true, true]],
    [
      "A",
    ],
  ]);
  group.get("Open").update({ enabled: false });
  deepStrictEqual(look(), [["item", "Open", false, false], ["menu", "Open", true, false]]);
  group.get("A").update({ visible: false });
  strictEqual(look().length, 1);
});

Deno.test("unmerging a parent hides what add put under it, until the parent is back", () => {
  const { ui, group, merge, texts, fired, press } = managerWith("File A", inFile(""));
  group.get("A").update({ shortcut: "F2" });
  const added = ui.add(FILE, { action: "A" });
  merge.unmerge();
  deepStrictEqual([treeLines(ui), press("F2")], [[], false]);
  const again = ui.merge(inFile(""));
  deepStrictEqual([texts(FILE), press("F2"), fired], [["A"], true, ["A"]]);
  again.unmerge();
  added.unmerge();
  ui.merge(inFile(""));
  deepStrictEqual(treeLines(ui), ["menubar menubar", "  menu File"]);
});

Deno.test("separators in a menu bar are smart too", () => {
  const line = "<separator/>";
  const { texts } = managerWith(
    "A B",
    `<menubar>${line}<menuitem action="A"/>${line}${line}<menuitem action="B"/>${line}</menubar>`,
  );
  deepStrictEqual(texts("/menubar"), ["A", "-", "B"]);
});

Deno.test("a popup shows shortcuts only while its accelerators attribute says so", () => {
  const { ui, group } = managerWith("M A", `<popup><menu action="M"><menuitem action="A"/></menu></popup>`);
  group.get("A").update({ shortcut: "F2" });
  strictEqual(ui.item("/popup/M/A").shortcut, undefined);
  const merge = ui.merge(`<popup accelerators="true"/>`);
  strictEqual(ui.item("/popup/M/A").shortcut, "F2");
  merge.unmerge();
  strictEqual(ui.item("/popup/M/A").shortcut, undefined);
});

Deno.test("toplevels and items announce their coming and going", () => {
  const { ui } = managerWith("A");
  const heard = [];
  for (const type of ["toplevel-added", "item-connected", "item-disconnected"]) {
    ui.on(type, ({ path, action }) => heard.push(`${type} ${path} ${action?.id ?? ""}`.trim()));
  }
  const after = (change) => (change(), ui.flush(), heard.splice(0));
  let merge;
  deepStrictEqual(after(() => merge = ui.merge(`<toolbar><toolitem action="A"/></toolbar><popup/>`)), [
    "item-connected /toolbar/A app::A",
    "toplevel-added /toolbar",
  ]);
  deepStrictEqual(after(() => ui.addActions("front", { A: {} }, { position: 0 })), [
    "item-disconnected /toolbar/A app::A",
    "item-connected /toolbar/A front::A",
  ]);
  deepStrictEqual(after(() => merge.unmerge()), ["item-disconnected /toolbar/A front::A"]);
});

Deno.test("the changes of one tick are one update, even with reads between them", async () => {
  const { ui, group, texts } = managerWith("File A B", inFile(`<menuitem action="A"/>`));
  await Promise.resolve();
  let updates = 0;
  ui.on("update", () => updates++);
  ui.add(FILE, { action: "B" });
  deepStrictEqual(texts(FILE), ["A", "B"]);
  group.get("A").update({ visible: false });
  strictEqual(updates, 0);
  await Promise.resolve();
  ui.flush();
  strictEqual(updates, 1);
});

Deno.test("only the menus that changed are worked out again", () => {
  let translated = [];
  const menus = ["File", "Edit"].map((name) => `<menu action="${name}"><menuitem action="A"/></menu>`).join("");
  const { ui } = managerWith("File Edit A B", `<menubar>${menus}</menubar>`, {
    translate: (text) => (translated.push(text), text),
  });
  const lists = () => ["/menubar", FILE, "/menubar/Edit"].map((path) => ui.items(path));
  const before = lists();
  translated = [];
  const merge = ui.merge(inFile(`<menuitem action="B"/>`));
  deepStrictEqual(lists().map((list, at) => list === before[at]), [true, false, true]);
  merge.unmerge();
  deepStrictEqual(lists().map((list, at) => list === before[at]), [true, false, true]);
  strictEqual(ui.items(FILE)[0], before[1][0]);
  deepStrictEqual(translated, ["B"]);
});

Deno.test("in a grid, the tear-off item stays on top and an item without a cell takes a free row", () => {
  const items = `<menuitem action="A"/><menuitem action="B" x-cell="1 0"/>`;
  const { ui } = managerWith("File A B", inFile(items), { tearoffs: true });
  deepStrictEqual(ui.items(FILE).map(({ cell }) => [cell.column, cell.row, cell.columns]), [[0, 0, 2], [0, 2, 2], [
    1,
    1,
    1,
  ]]);
});
