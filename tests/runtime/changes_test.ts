// A change reaches all that it should, and nothing else.

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { MenuModel } from "@tearoff/menus";
import * as fc from "fast-check";
import { managerWith } from "../support/menus.ts";

const RUNS = { seed: 20261221, numRuns: 150 };
const name = fc.constantFrom("A", "B", "T", "X", "Y");
const keys = fc.constantFrom("Ctrl+a", "Ctrl+k", "Ctrl+k x", "Alt+m", "");
const path = fc.constantFrom("/menubar", "/menubar/M", "/menubar/M/P", "/menubar/M/N", "/toolbar", "/popup");
const LAYOUT = `<menubar><menu action="M"><placeholder name="P" x-label="H"/><menu action="N"/></menu></menubar>
  <toolbar><toolitem action="A"><menu><menuitem action="B"/></menu></toolitem></toolbar><popup accelerators="true"/>`;
const SPECS = {
  A: { shortcut: "Ctrl+a" },
  B: { enabledWhen: { p: false } },
  T: { active: false },
  S: { choices: { X: {}, Y: {} } },
};

const CHANGES = {
  add: [[path, name], (t, path, action) => t.ui.node(path) && t.merges.push(t.ui.add(path, { action }))],
  merge: [[], (t) => t.merges.push(t.ui.merge(LAYOUT))],
  unmerge: [[fc.nat(4)], (t, index) => t.merges.splice(index, 1)[0]?.unmerge()],
  group: [[fc.nat(2)], (t, position) => t.ui.addActions(`g${t.count++}`, SPECS, { position })],
  ungroup: [[], (t) => t.ui.groups.find(({ name }) => name !== "app")?.remove()],
  shortcut: [[name, keys], (t, name, shortcut) => t.ui.action(name)?.update({ shortcut })],
  bind: [[name, keys], (t, name, shortcut) => t.ui.action(name) && t.ui.shortcuts.bind(name, shortcut)],
  flag: [
    [name, fc.constantFrom("enabled", "visible"), fc.boolean()],
    (t, name, flag, on) => t.ui.action(name)?.update({ [flag]: on }),
  ],
  activate: [[name], (t, name) => void t.ui.action(name)?.activate()],
  context: [[fc.boolean()], (t, p) => t.ui.setContext({ p })],
  key: [[fc.constantFrom("F10", "ArrowDown", "ArrowRight", "Escape")], (t, key) => t.press(key)],
};
const change = fc.oneof(...Object.entries(CHANGES).map(([kind, [args]]) => fc.tuple(fc.constant(kind), ...args)));
const changes = fc.array(change, { minLength: 15, maxLength: 40 });

function start() {
  const t = { ...managerWith("M N"), count: 0 };
  t.group.get("M").update({ label: "_Menu" });
  t.ui.addActions("first", SPECS);
  t.ui.menus.show("/menubar");
  t.merges = [t.ui.merge(LAYOUT)];
  t.ui.flush();
  return t;
}

function itemsByShell(ui, path = "/") {
  return ui.nodes(path).flatMap(({ type, name, path }) => [
    ...["menubar", "toolbar", "popup", "menu"].includes(type) ? [[path, ui.items(path)]] : [],
    ...name ? itemsByShell(ui, path) : [],
  ]);
}

const plain = (ui) =>
  itemsByShell(ui).map(([path, items]) => [path, items.map((item) => ({ ...item, action: item.action?.id }))]);

Deno.test("menus that are read after every change end as those that are worked out afresh", () => {
  const property = fc.property(changes, (steps) => {
    const t = start();
    for (const [kind, ...args] of steps) CHANGES[kind][1](t, ...args), itemsByShell(t.ui);
    const followed = plain(t.ui);
    t.ui.shortcuts.platform = "other";
    deepStrictEqual(followed, plain(t.ui));
  });
  return fc.assert(property, RUNS);
});

Deno.test("an update names every menu, view, toplevel and shortcut that changed", () => {
  const property = fc.property(changes, (steps) => {
    const t = start();
    const { ui } = t;
    const updates = [];
    ui.on("update", (update) => updates.push(update));
    const bound = () => ui.shortcuts.list().map(({ shortcut, action }) => `${shortcut}\n${action.id}`);
    for (const [kind, ...args] of steps) {
      const before = {
        items: new Map(itemsByShell(ui)),
        views: ui.menus.views,
        toplevels: ui.toplevels(),
        bound: bound(),
      };
      updates.length = 0;
      CHANGES[kind][1](t, ...args);
      ui.flush();
      const names = (field, value) => updates.some((update) => update[field].has(value));
      for (const [path, items] of itemsByShell(ui)) {
        ok(items === before.items.get(path) || names("itemsChanged", path), path);
      }
      for (const view of ui.menus.views) {
        const old = before.views.find(({ id }) => id === view.id);
        if (old && !names("shellsChanged", view.path)) deepStrictEqual(view, old);
      }
      if (!updates.some(({ toplevelsChanged }) => toplevelsChanged)) deepStrictEqual(ui.toplevels(), before.toplevels);
      for (const line of new Set(bound()).symmetricDifference(new Set(before.bound))) {
        ok(names("shortcutsChanged", line.split("\n")[0]), line);
      }
    }
  });
  return fc.assert(property, RUNS);
});

Deno.test("a bound menu that followed any splices equals one that is bound afresh", () => {
  const inner = new MenuModel([{ label: "x" }]);
  const entry = fc.constantFrom({ label: "a" }, { label: "b" }, { section: inner }, { label: "a", submenu: inner });
  const splice = fc.tuple(fc.integer({ min: -2, max: 6 }), fc.nat(2), fc.array(entry, { maxLength: 3 }));
  const property = fc.property(fc.array(splice), (splices) => {
    const [model, array] = [new MenuModel(), []];
    const [followed, fresh] = [0, 1].map(() => managerWith("", "<popup/>").ui);
    followed.shell("/popup").bindModel(model);
    for (const [start, count, entries] of splices) {
      for (const list of [model, array]) list.splice(start, count, ...entries);
    }
    fresh.shell("/popup").bindModel(new MenuModel(array));
    deepStrictEqual([model.entries, followed.toXml()], [array, fresh.toXml()]);
  });
  return fc.assert(property, RUNS);
});

Deno.test("a change looks again only at the items that it touches", () => {
  const looked = [];
  const { ui, group } = managerWith("", "", { translate: (text) => (looked.push(text), text) });
  const names = Array.from({ length: 50 }, (_, index) => `a${index}`);
  group.add(Object.fromEntries(names.map((name) => [name, { enabledWhen: { [name]: false } }])));
  group.add({ Set: { value: "c0", choices: Object.fromEntries(names.map((_, index) => [`c${index}`, {}])) } });
  ui.add("/", { children: [...group.actions.keys()].map((action) => ({ action })) });
  ui.add("/", { name: "recent", children: [] });
  const model = new MenuModel(names.map((label) => ({ label })));
  ui.shell("/recent").bindModel(model);
  const lookedAt = (change) => {
    itemsByShell(ui);
    looked.length = 0;
    change();
    itemsByShell(ui);
    return [...new Set(looked)].sort();
  };
  deepStrictEqual(lookedAt(() => group.get("a1").update({ label: "One" })), ["One"]);
  deepStrictEqual(lookedAt(() => ui.setContext({ a2: true })), ["a2"]);
  deepStrictEqual(lookedAt(() => ui.shortcuts.bind("a3", "F2")), ["a3"]);
  deepStrictEqual(lookedAt(() => group.get("Set").update({ value: "c4" })), ["c0", "c4"]);
  deepStrictEqual(lookedAt(() => ui.addActions("hidden", { a5: {} })), []);
  deepStrictEqual(lookedAt(() => model.splice(7, 1, { label: "new" })), ["new"]);
});

Deno.test("nodes lists what is merged, shown or not", () => {
  const { ui } = managerWith(
    "",
    `<popup name="a/b"><placeholder name="P"/><menuitem action="Gone" x-target="1"/></popup>`,
  );
  deepStrictEqual(ui.nodes(), [{ type: "popup", name: "a/b", path: "/a\\/b" }]);
  deepStrictEqual(ui.nodes("/a\\/b").map(({ type }) => type), ["placeholder", "menuitem"]);
  deepStrictEqual(ui.node("/a\\/b/Gone"), {
    type: "menuitem",
    name: "Gone",
    path: "/a\\/b/Gone",
    action: "Gone",
    target: 1,
  });
  strictEqual(ui.node("/a"), undefined);
});
