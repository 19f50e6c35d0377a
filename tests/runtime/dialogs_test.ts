import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { SimulatedClock } from "xstate";
import { managerWith } from "../support/menus.ts";

function palette() {
  const manager = managerWith(
    "File Recent SaveAs Sava Close Hidden Off",
    `<toolbar><toolitem action="SaveAs"/></toolbar><menubar><menu action="File"><menuitem action="Off"/>
      <menuitem action="Sava"/><menu action="Recent"><menuitem action="SaveAs"/></menu><menuitem action="Close"/>
      <menuitem action="Hidden"/></menu></menubar>`,
  );
  const changes = {
    SaveAs: { stock: "save-as" },
    Sava: { label: "Mesa élevée" },
    Hidden: { visible: false },
    Off: { enabled: false },
  };
  for (const name in changes) manager.group.get(name).update(changes[name]);
  manager.ui.dialogs.palette();
  const found = (query) => (manager.ui.dialogs.type(query), manager.ui.dialogs.current.choices.map(({ text }) => text));
  return { ...manager, found };
}

Deno.test("the palette lists each shown action once, with its menus and shortcut, and disabled ones last", () => {
  const { ui, found } = palette();
  deepStrictEqual(found(""), ["Mesa élevée", "Save As…", "Close", "Off"]);
  const { detail, shortcut } = ui.dialogs.current.choices[1];
  deepStrictEqual([detail, shortcut], ["File › Recent", "Ctrl+Shift+s"]);
});

Deno.test("the palette's search is fuzzy, ignores accents, and looks in the menu path too", () => {
  const { ui, found } = palette();
  deepStrictEqual(found("sa"), ["Save As…", "Mesa élevée"]);
  deepStrictEqual([found("ELEVEE"), found("recent save"), found("zzz")], [["Mesa élevée"], ["Save As…"], []]);
  found("svas");
  deepStrictEqual(ui.dialogs.current.choices[0].matches, [0, 2, 5, 6]);
});

Deno.test("the palette closes before the chosen action runs, and never runs a disabled one", () => {
  const { ui, fired, press } = palette();
  ui.on("update", () => !ui.dialogs.current && fired.push("closed"));
  ui.dialogs.accept(3);
  strictEqual(press("ArrowUp", "x"), false);
  press("Enter");
  deepStrictEqual(fired, ["closed", "Close"]);
});

Deno.test("the open palette follows the menus, and keeps its selection", () => {
  const { ui, group, press } = palette();
  press("ArrowDown", "ArrowDown");
  group.get("Sava").update({ visible: false });
  const { choices, selected } = ui.dialogs.current;
  deepStrictEqual([choices.length, choices[selected].text], [3, "Close"]);
});

Deno.test("questions wait their turn, and answer as the user did", async () => {
  const { ui: { dialogs }, press } = managerWith();
  const withdrawal = new AbortController();
  const answers = [
    dialogs.prompt("Name?", { text: "a", plugin: "P\x1b" }),
    dialogs.pick("Which?", ["one", "two"]),
    dialogs.confirm("Gone?", { signal: withdrawal.signal }),
    dialogs.confirm("Sure?"),
    dialogs.confirm("Really?"),
    dialogs.prompt("Last?"),
  ];
  deepStrictEqual([dialogs.current.text, dialogs.current.plugin], ["a", "P"]);
  withdrawal.abort();
  dialogs.type("ab");
  press("Enter");
  dialogs.type("tw");
  press("Enter", "Enter", "ArrowRight", "Enter", "Escape");
  deepStrictEqual([await Promise.all(answers), dialogs.current], [
    ["ab", "two", false, true, false, undefined],
    undefined,
  ]);
});

Deno.test("a destructive question begins at No, also after it waited its turn", async () => {
  const { ui: { dialogs }, press } = managerWith();
  const answers = [false, true, true].map((destructive) => dialogs.confirm("Sure?", { destructive }));
  press("Enter", "Enter", "ArrowLeft", "Enter");
  deepStrictEqual(await Promise.all(answers), [true, false, true]);
});

Deno.test("notices are few, plain, and go by themselves or when dismissed", () => {
  const clock = new SimulatedClock();
  const { ui: { dialogs } } = managerWith("", "", { clock });
  const dismissals = ["1", "2", "3", "4", "5\u202e"].map((text) => dialogs.notify(text));
  dismissals[2]();
  deepStrictEqual(dialogs.notices.map(({ text }) => text), ["2", "4", "5"]);
  clock.increment(6000);
  deepStrictEqual(dialogs.notices, []);
});
