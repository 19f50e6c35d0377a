import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { UiManager } from "@tearoff/menus";
import { PluginScope } from "../../../runtime/plugin_scope.ts";
import { rig } from "./rig.ts";

const XML =
  `<menubar><menu action="File"><menu action="Late"/><menuitem action="Quit"/></menu><menu action="Late"/></menubar>
  <toolbar><toolitem action="Late"/></toolbar><popup name="context" action="Late"/>`;
const settled = () => new Promise((resolve) => setTimeout(resolve));

function late(items, options) {
  const t = rig({ xml: XML, ...options });
  t.group.add({ Late: { label: "_Late", items }, Open: { run: (target) => t.fired.push(target) } });
  return {
    ...t,
    shown: () => t.ui.menus.views.at(-1).items.map(({ text, status }) => status ? `${status}: ${text}` : text),
  };
}
const files = (...names) => names.map((text) => ({ text, action: "Open", target: text }));

Deno.test("a menu is filled each time that it opens, before it is drawn", () => {
  for (const profile of ["desktop", "aria"]) {
    let count = 0;
    const t = late(() => files(`a_${++count}`, "b"), { profile });
    const drawn = [];
    t.ui.on("update", () => drawn.push(...t.shown()));
    t.press("Alt+f", "ArrowRight", "ArrowLeft", "ArrowRight");
    deepStrictEqual([t.shown(), t.ui.menus.current.text], [[`a_${count}`, "b"], `a_${count}`]);
    t.press("Enter", "Alt+l", "ArrowDown", "Enter");
    deepStrictEqual([t.fired, drawn.filter((text) => /Loading/.test(text))], [[`a_${count - 1}`, "b"], []]);
    ok(count >= 2 && !t.ui.toXml().includes("a_") && !t.ui.nodes("/menubar/Late").length);
  }
});

Deno.test("a submenu among late entries offers no tear-off, though their menu does", () => {
  const t = late(() => [{ text: "More", submenu: files("a") }], { tearoffs: true });
  t.press("Alt+l");
  deepStrictEqual(t.shown(), ["Tear Off", "More"]);
  t.press("End", "ArrowRight");
  deepStrictEqual(t.shown(), ["a"]);
});

Deno.test("a menu says that it is loading, and the keys go on from there to what comes", async () => {
  const { promise, resolve } = Promise.withResolvers();
  const t = late(() => promise);
  t.ui.shell("/context").popup({ select: "last" });
  t.press("Enter");
  deepStrictEqual([t.shown(), t.ui.menus.current.status], [["loading: Loading…"], "loading"]);
  resolve(files("a", "b"));
  await settled();
  deepStrictEqual([t.shown(), t.ui.menus.current.text], [["a", "b"], "b"]);
});

Deno.test("closing aborts the question, and its late answer or failure is dropped", async () => {
  const asked = [];
  const t = late((target, { signal }) =>
    new Promise((resolve, reject) => asked.push({ target, signal, resolve, reject }))
  );
  for (const target of [1, 2, 3]) t.ui.shell("/context").popup({ target }), t.ui.flush();
  deepStrictEqual(asked.map(({ target, signal }) => [target, signal.aborted]), [[1, true], [2, true], [3, false]]);
  asked[2].resolve([{ text: "three", action: "Open" }]);
  asked[0].resolve(files("one"));
  asked[1].reject(new Error("two"));
  await settled();
  deepStrictEqual(t.shown(), ["three"]);
  t.click("Open");
  deepStrictEqual([t.fired, t.errors], [[3], []]);
});

Deno.test("a menu says why it could not be filled, and tries again when it next opens", async () => {
  const answers = [
    () => Promise.reject(new Error("no_disk")),
    () => 7,
    () => [{ txet: "a" }],
    () => [{ text: "a", href: "data:," }],
    () => [],
  ];
  const t = late(() => answers.shift()());
  for (
    const expected of [
      /^failed: no_disk$/,
      /an array of entries, not number/,
      /entry 0, "txet".*"text"/,
      /a link is/,
      /^Empty$/,
    ]
  ) {
    t.click("toolbar/Late");
    await settled();
    match(t.shown().join(), expected);
    t.ui.menus.cancel();
  }
  deepStrictEqual(t.errors.map(({ action }) => action.name), ["Late", "Late", "Late", "Late"]);
});

Deno.test("an entry can go one level deeper, and entries stand before the menu's own items", () => {
  const t = late((folder = "") => [
    { text: "deeper", action: "Late", target: `${folder}/d` },
    { section: files(`${folder}/f`) },
  ]);
  t.ui.add("/context", { action: "Quit" });
  t.ui.shell("/context").popup({ select: "first" });
  deepStrictEqual(t.shown(), ["deeper", "", "/f", "Quit"]);
  t.press("ArrowRight", "ArrowRight", "ArrowDown", "Enter");
  deepStrictEqual([t.fired, t.errors, t.warnings], [["/d/d/f"], [], []]);
});

Deno.test("a torn-off menu keeps its entries, and a menu closes when its action goes or loses its items", () => {
  const t = late(() => files("a"));
  t.ui.shell("/menubar/Late").tearOff();
  t.press("Alt+f", "Escape");
  deepStrictEqual(t.shown(), ["a"]);
  t.ui.shell("/menubar/Late").reattach();
  t.click("toolbar/Late");
  t.group.get("Late").update({ items: undefined });
  deepStrictEqual([t.ui.item("/toolbar/Late").kind, t.ui.nodes("/toolbar/Late")], ["item", []]);
  t.see("", "Late");
});

Deno.test("a plugin's entries name only its own actions, and no link", () => {
  const t = late(undefined);
  const plugin = new PluginScope(t.ui, { id: "p", name: "P", rank: 1, slots: ["/menubar"], maxNodes: 9 });
  const answers = [[{ action: "Quit" }], [{ submenu: [{ text: "x", href: "/" }] }], [{ action: "Go" }]];
  plugin.group.add({ Mine: { label: "_Mine", items: () => answers.shift() }, Go: {} });
  plugin.merge(`<menubar><menu action="Mine"/></menubar>`, "");
  for (const expected of [/"Quit", which is not one of this plugin's/, /cannot set "href"/, /^Go$/]) {
    t.press("Escape", "Alt+m");
    match(t.shown().join(), expected);
  }
  strictEqual(t.ui.menus.current.action.id, "p::Go");
});

Deno.test("pointing at the loading row leads to the first entry, whichever key came before", async () => {
  const ui = new UiManager();
  const answer = Promise.resolve([{ text: "a.md", action: "Clear" }]);
  ui.addActions("app", { Clear: {}, Recent: { items: () => answer } });
  ui.merge(`<popup name="p" action="Recent"><menuitem action="Clear"/></popup>`);
  ui.shell("/p").popup();
  ui.menus.key({ key: "End" });
  ui.menus.pointer({ type: "move", view: "/p", item: "/p/(status)" });
  await answer;
  deepStrictEqual(ui.menus.current.text, "a.md");
});

Deno.test("a filled menu that a key opens again has a selection while it loads anew", async () => {
  const ui = new UiManager();
  const answer = Promise.resolve([{ text: "a.md", action: "Open" }]);
  ui.addActions("app", { Open: {}, Recent: { label: "_Recent", items: () => answer } });
  ui.merge(`<menubar><menu action="Recent"/></menubar>`);
  ui.menus.show("/menubar");
  ui.menus.key({ key: "F10" });
  await answer;
  ui.menus.key({ key: "r" });
  deepStrictEqual(ui.menus.current.status, "loading");
});

Deno.test("selectFirst opens a menu that is filled at once, and selects its first entry", () => {
  const ui = new UiManager();
  ui.addActions("app", { Open: {}, Recent: { items: () => [{ text: "a.md", action: "Open" }] } });
  ui.merge(`<popup><menu action="Recent"/></popup>`);
  ui.shell("/popup/Recent").selectFirst();
  deepStrictEqual(ui.menus.current.text, "a.md");
});
