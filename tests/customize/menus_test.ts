import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import { memoryStore } from "@tearoff/menus";
import { addMenuCustomizer, listCommands } from "@tearoff/menus/customize";
import { viewsOf } from "@tearoff/menus/views";
import * as fc from "fast-check";
import { managerWith, outline } from "../support/menus.ts";

const item = (name) => `<menuitem action="${name}"/>`;
const FILE = `<menu action="File">${item("A")}${item("B")}<separator/><placeholder name="P">${
  item("C")
}</placeholder></menu>`;
const XML = `<menubar>${FILE}<menu action="View">${item("D")}${
  item("CustomizeMenus")
}</menu></menubar><toolbar><toolitem action="A"/></toolbar>`;

async function customized(store = memoryStore(), xml = XML, locked = []) {
  const t = managerWith("File View A B C D E");
  const choices = addMenuCustomizer(t.ui, { store, locked });
  const merge = t.ui.merge(xml);
  await choices.loaded;
  return { ...t, merge, choices, store, file: () => t.texts("/menubar/File").join("") };
}

Deno.test("a hidden item keeps its shortcut and its place in the palette, and an emptied menu goes", async () => {
  const { ui, group, choices, texts, press, fired } = await customized();
  group.get("B").update({ shortcut: "F2" });
  for (const name of ["A", "B", "P/C"]) choices.setHidden(`/menubar/File/${name}`, true);
  press("F2");
  ui.dialogs.palette();
  deepStrictEqual([texts("/menubar"), fired, ui.dialogs.current.choices[1].detail], [["View"], ["B"], "File"]);
  choices();
  deepStrictEqual([texts("/menubar"), ui.action("CustomizeMenus")], [["File", "View"], undefined]);
});

Deno.test("an item moves one step at a time, across separators and placeholders", async () => {
  const { choices, file } = await customized();
  const after = (step) => (choices.move("/menubar/File/A", step), file());
  deepStrictEqual([1, 1, 1, 1, -1, -1, -1, -1].map(after), [
    "BA-C",
    "B-AC",
    "B-CA",
    "B-CA",
    "B-AC",
    "BA-C",
    "AB-C",
    "AB-C",
  ]);
});

Deno.test("nobody can hide the way back or a locked item, not even by a stored choice", async () => {
  const store = memoryStore();
  const hidden = ["/menubar/View", "/menubar/View/CustomizeMenus", "/menubar/File", "/menubar/File/B"];
  await store.update("menus.json", () => JSON.stringify({ version: 1, hidden }));
  const { ui, choices, texts } = await customized(store, XML, ["E"]);
  deepStrictEqual([texts("/menubar"), texts("/menubar/View")], [["View"], ["D", "Customize Menus"]]);
  const locked = ui.add("/menubar/File/P", { action: "E" });
  deepStrictEqual(texts("/menubar"), ["File", "View"]);
  throws(() => choices.setHidden("/menubar/File", true), /it is locked, or leads/);
  throws(() => choices.move("/menubar/File/P/E", -1), /it is locked/);
  locked();
  deepStrictEqual(texts("/menubar"), ["View"]);
});

Deno.test("an added tool waits for its action and its toolbar, without a warning", async () => {
  const { ui, choices, merge, texts, warnings } = await customized();
  const plug = () => ui.addActions("more", { X: { palette: true } });
  const more = plug();
  choices.addTool("/toolbar", listCommands(ui).at(-1));
  more();
  deepStrictEqual(texts("/toolbar"), ["A"]);
  merge();
  plug();
  ui.merge("<toolbar/>");
  deepStrictEqual([texts("/toolbar"), warnings], [["X"], []]);
  choices.setHidden(ui.items("/toolbar")[0].path, true);
  deepStrictEqual(ui.nodes("/toolbar"), []);
});

Deno.test("two copies keep each other's choices, and a file that cannot be read is never replaced", async () => {
  const store = memoryStore();
  const copies = [await customized(store), await customized(store)];
  copies[0].choices.setHidden("/menubar/File/A", true);
  copies[1].choices.move("/menubar/File/B", 1);
  await Promise.all(copies.map(({ choices }) => choices.saved));
  strictEqual((await customized(store)).file(), "BC");
  for (
    const [text, message] of [[`{ "version": 2 }`, /menus\.json:1:3: its version is 2/], [
      `{ "version": 1, "moves": [{}] }`,
      /moves\[0\] must be/,
    ], ["{", /expected/]]
  ) {
    await store.update("menus.json", () => text);
    const { choices, errors, file } = await customized(store);
    choices.setHidden("/menubar/File/A", true);
    await choices.saved;
    deepStrictEqual([file(), await store.read("menus.json"), errors.length], ["B-C", text, 2]);
    match(errors[0].error.message, message);
  }
});

Deno.test("the view hides, moves, adds and resets by key", async () => {
  const { ui, press, file, texts } = await customized();
  const answer = async (text, index) => {
    ui.dialogs.type(text);
    ui.dialogs.accept(index);
    await new Promise((resolve) => setTimeout(resolve));
  };
  await ui.action("CustomizeMenus").activate();
  press("ArrowDown", "ArrowDown", "Space", "ArrowDown", "Tab", "Tab", "Enter");
  strictEqual(file(), "BC");
  const [{ rows }] = viewsOf(ui).focused.snapshot.blocks;
  deepStrictEqual(rows.slice(0, 4).map(({ text, checked }) => [text, checked]), [
    ["Menu bar", undefined],
    ["File", true],
    ["A", false],
    ["B", true],
  ]);
  press("Tab", "Enter");
  await answer("D (");
  deepStrictEqual(texts("/toolbar"), ["A", "D"]);
  press("Tab", "Enter");
  await answer("", 0);
  deepStrictEqual([file(), texts("/toolbar")], ["AB-C", ["A"]]);
});

Deno.test("under random merges the choices hold, lose nothing, and are the same after a restart", () => {
  const name = fc.constantFrom(..."ABCDE");
  const part = fc.tuple(
    fc.constantFrom("File", "View"),
    fc.array(fc.oneof(name.map(item), fc.constant("<separator/>")), { maxLength: 4 }),
  )
    .map(([menu, items]) => `<menubar><menu action="${menu}">${items.join("")}</menu></menubar>`);
  const path = fc.tuple(fc.constantFrom("File", "View"), fc.option(name)).map((names) =>
    ["/menubar", ...names].filter(Boolean).join("/")
  );
  const step = fc.oneof(
    fc.record({ merge: part }),
    fc.record({ unmerge: fc.nat(3) }),
    fc.record({ hide: path, on: fc.boolean() }),
    fc.record({ move: path, by: fc.constantFrom(1, -1) }),
  );
  const base = `<menubar><menu action="View">${item("CustomizeMenus")}</menu></menubar>`;
  const lines = (ui) => outline(ui, "/menubar", ({ path, kind }) => kind === "separator" ? "-" : path);
  const items = (ui) => lines(ui).map((line) => line.trim()).filter((line) => line.split("/").length > 3).sort();
  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
    const [{ ui, choices, store }, plain] = [await customized(undefined, base), await customized(undefined, base)];
    const [hidden, merges] = [new Set(), []];
    for (const { merge, unmerge, hide, on, move, by } of steps) {
      if (merge) merges.push([ui.merge(merge), plain.ui.merge(merge)]);
      if (unmerge !== undefined) merges.splice(unmerge, 1)[0]?.forEach((undo) => undo());
      if (hide && ui.node(hide) && hide !== "/menubar/View") {
        choices.setHidden(hide, on), hidden[on ? "add" : "delete"](hide);
      }
      if (move && ui.node(move)) choices.move(move, by);
      deepStrictEqual(
        items(ui),
        items(plain.ui).filter((path) => !hidden.has(path) && !hidden.has(path.replace(/\/\w+$/, ""))),
      );
      ok(ui.item("/menubar/View") && ui.item("/menubar/View/CustomizeMenus"));
      strictEqual(listCommands(ui).length, listCommands(plain.ui).length);
    }
    await choices.saved;
    deepStrictEqual(lines((await customized(store, ui.toXml())).ui), lines(ui));
    choices.reset();
    deepStrictEqual(lines(ui), lines(plain.ui));
  });
  return fc.assert(property, { seed: 20261221, numRuns: 100 });
});
