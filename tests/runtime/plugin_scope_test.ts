import { deepStrictEqual, match, strictEqual, throws } from "node:assert/strict";
import { nextRank, PluginScope } from "../../runtime/plugin_scope.ts";
import { managerWith, treeLines } from "../support/menus.ts";

const inSlot = (items) => `<menubar><menu action="Tools"><placeholder name="P">${items}</placeholder></menu></menubar>`;

function admit(ui, id, { rank = nextRank(), ...go } = {}) {
  const scope = new PluginScope(ui, { id, name: id.toUpperCase(), rank, slots: ["/menubar/Tools/P"], maxNodes: 12 });
  scope.group.add({ Go: { label: id, ...go } });
  return scope;
}

Deno.test("plugins stand after the application, in the order of their ranks, whoever merges first", () => {
  const { ui, texts } = managerWith("Tools A", inSlot(""));
  const rank = nextRank();
  admit(ui, "second").merge(inSlot(`<menuitem action="Go" position="top"/>`), "");
  admit(ui, "first", { rank }).merge(inSlot(`<menuitem action="Go"/>`), "");
  ui.add("/menubar/Tools/P", { action: "A" });
  deepStrictEqual(texts("/menubar/Tools"), ["A", "first", "second"]);
  strictEqual(ui.action("Go"), undefined);
});

Deno.test("the way to a slot changes nothing, and a slot may come after the plugin", () => {
  const { ui, texts } = managerWith("Tools");
  const scope = admit(ui, "p");
  scope.merge(
    `<menubar><menu name="Tools" action="Go"><placeholder name="P"><menuitem action="Go"/></placeholder></menu></menubar>`,
    "",
  );
  deepStrictEqual(treeLines(ui), []);
  ui.merge(inSlot(""));
  deepStrictEqual([texts("/menubar"), texts("/menubar/Tools")], [["Tools"], ["p"]]);
  scope.remove();
  deepStrictEqual([treeLines(ui).length, ui.groups.length], [3, 1]);
});

Deno.test("a plugin's merge that breaks a rule is refused whole", () => {
  const { ui } = managerWith("Tools Save", inSlot(""));
  const scope = admit(ui, "p");
  const before = ui.toXml();
  const refusals = [
    [`<menubar><menuitem action="Go"/></menubar>`, /outside the slots/],
    [inSlot(`<menuitem action="Save"/>`), /not one of this plugin's actions/],
    [inSlot(`<menuitem action="app::Save"/>`), /not one of this plugin's actions/],
    [inSlot(`<menuitem action="Go" x-shortcut="Ctrl+S"/>`), /belong in its actions/],
    [inSlot(`<menuitem action="Go" x-cell="0 900"/>`), /only its own menus into grids/],
    [inSlot("<separator/>".repeat(9)), /quota of 12/],
  ];
  for (const [xml, reason] of refusals) {
    throws(() => scope.merge(inSlot(`<menuitem action="Go"/>`) + xml, "m.xml"), reason);
  }
  strictEqual(ui.toXml(), before);
  throws(() => admit(ui, "app"), /taken/);
});

Deno.test("a plugin's shortcut is live without an item, but only while the keys are free", () => {
  const { ui, group, warnings, press } = managerWith("Save");
  const ran = [];
  const [first] = ["first", "second"].map((id) => admit(ui, id, { shortcut: "Ctrl+G", run: () => ran.push(id) }));
  press("Ctrl+g");
  first.remove();
  press("Ctrl+g");
  group.get("Save").update({ shortcut: "Ctrl+G Ctrl+S" });
  press("Ctrl+g");
  deepStrictEqual([ran, ui.shortcuts.get("second::Go")], [["first", "second"], undefined]);
  match(warnings[0].message, /"second::Go" does not get Ctrl\+G: "first::Go" has it/);
});

Deno.test("a plugin cannot take the keys that type, edit or open the menus", () => {
  for (const shortcut of ["a", "Shift+Enter", "Ctrl+V", "Escape", "Shift+F10", "a b"]) {
    const { ui } = managerWith();
    admit(ui, "p", { shortcut });
    deepStrictEqual(ui.shortcuts.list(), []);
  }
});

Deno.test("a slot that the menus lack is warned of once, unless it comes in the same tick", async () => {
  const warningsWith = async (xml) => {
    const { ui, warnings } = managerWith("Tools");
    const scope = admit(ui, "p");
    for (const _ of [1, 2]) scope.merge(inSlot(`<menuitem action="Go"/>`), "");
    ui.merge(xml);
    await Promise.resolve();
    return warnings.map(({ message }) => message);
  };
  deepStrictEqual(await warningsWith(inSlot("")), []);
  deepStrictEqual(await warningsWith(inSlot("").replace('"P"', '"p"')), [
    `Items of "p" are hidden, because the menus have no "/menubar/Tools/P". Did you mean "p"?`,
  ]);
  match((await warningsWith(`<menubar name="bar"/>`)).join(), /have no "\/menubar"/);
});

Deno.test("a plugin gets no key that types with Option on a Mac, or with Ctrl+Alt elsewhere", () => {
  const gets = (platform, shortcut) => {
    const { ui } = managerWith("", "", { platform });
    admit(ui, "p", { shortcut });
    return ui.shortcuts.list().length > 0;
  };
  for (const shortcut of ["Alt+Z", "Alt+Shift+3", "Alt+Space", "Alt+Backspace", "Alt+Shift+Left", "Alt+E X"]) {
    deepStrictEqual([gets("mac", shortcut), gets("other", shortcut)], [false, true], shortcut);
  }
  for (const shortcut of ["Mod+Alt+Z", "Ctrl+Alt+Z", "Alt+F2"]) strictEqual(gets("mac", shortcut), true, shortcut);

  const { ui, press } = managerWith();
  admit(ui, "p", { shortcut: "Ctrl+Alt+7" });
  deepStrictEqual(["{", "7"].map((key) => press({ key, code: "Digit7", ctrl: true, alt: true })), [false, true]);
});
