import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { managerWith } from "../support/menus.ts";

function editors() {
  const t = managerWith("File", `<menubar><menu action="File"><menuitem action="Save"/></menu></menubar>`);
  const add = (scope, name = "editor") =>
    t.ui.addActions(name, { Save: { stock: "save", run: () => t.fired.push(scope.id) } }, { scope });
  const [a, b, page] = ["a", "b", "page"].map((id) => ({ id }));
  /** Who saves, by key and by menu. */
  const saver = (keys = "Ctrl+s") => {
    t.press(keys);
    t.ui.shell("/menubar/File").activate("Save");
    return t.fired.splice(0).join();
  };
  return { ...t, add, a, b, page, saver, groups: [add(a), add(b)] };
}

Deno.test("the scope that had the focus last counts, and before any has, its items are disabled", () => {
  const { ui, a, b, page, saver, warnings } = editors();
  deepStrictEqual([saver(), ui.item("/menubar/File/Save").enabled], ["", false]);
  ui.setFocus({}, b, page);
  strictEqual(saver(), "b,b");
  ui.setFocus(a, page);
  ui.setFocus({}, page);
  deepStrictEqual([saver(), ui.action("editor::Save").group.scope, warnings], ["a,a", a, []]);
});

Deno.test("an inner scope hides an outer one, and both hide a group with none, without a conflict", () => {
  const { ui, group, add, a, page, saver, fired, warnings } = editors();
  group.add({ Save: { stock: "save", accelerator: true, run: () => fired.push("app") } });
  strictEqual(saver(), "app,app");
  add(page, "page");
  ui.setFocus(a, page);
  strictEqual(saver(), "a,a");
  ui.setFocus(page);
  deepStrictEqual([saver(), warnings], ["page,page", []]);
});

Deno.test("a group counts if its scope had the focus before it came, and the one before takes over when it goes", () => {
  const { ui, add, a, b, groups, saver } = editors();
  const c = { id: "c" };
  for (const scope of [a, b, c]) ui.setFocus(scope);
  strictEqual(saver(), "b,b");
  const late = add(c);
  strictEqual(saver(), "c,c");
  late();
  groups[1]();
  strictEqual(saver(), "a,a");
  add(b);
  strictEqual(saver(), "b,b");
});

Deno.test("scoped groups of one name share their rebindings, and only they may share it", () => {
  const { ui, a, b, saver } = editors();
  ui.setFocus(a);
  ui.shortcuts.bind("Save", "F2");
  ui.setFocus(b);
  deepStrictEqual([saver("F2"), saver("Ctrl+s"), ui.shortcuts.toAccelMap().match(/editor\/Save/g).length], [
    "b,b",
    "b",
    1,
  ]);
  throws(() => ui.addActions("editor", {}), /that name is taken/);
  throws(() => ui.addActions("app", {}, { scope: a }), /that name is taken/);
  throws(() => ui.addActions("other", {}, { scope: null }), /must be an element or another object, not null/);
});
