import { deepStrictEqual, match, strictEqual } from "node:assert/strict";
import { memoryStore } from "@tearoff/menus";
import { addShortcutsEditor, listCommands, recordShortcut } from "@tearoff/menus/customize";
import { viewsOf } from "@tearoff/menus/views";
import { managerWith } from "../support/menus.ts";

const XML = `<menubar><menu action="File"><menuitem action="Save"/><menuitem action="Find"/><menuitem action="Quit"/>
  <menuitem name="a" action="Open" x-text="a_1" x-target="1"/></menu></menubar>
  <toolbar><toolitem action="Bold"/></toolbar><accelerator action="Next"/>`;
const settled = () => new Promise((resolve) => setTimeout(resolve));

async function editor(store = memoryStore()) {
  const t = managerWith("File Save Find Quit Open Bold Next Unused", XML);
  const looks = {
    File: { label: "_File" },
    Save: { stock: "save" },
    Find: { stock: "find" },
    Quit: { stock: "quit", locked: true },
    Next: { shortcut: "F3" },
  };
  for (const name in looks) t.group.get(name).update(looks[name]);
  t.ui.menus.show("/menubar");
  await addShortcutsEditor(t.ui, { store }).loaded;
  await t.ui.action("KeyboardShortcuts").activate();
  const shown = () =>
    JSON.stringify(viewsOf(t.ui).shown[0].snapshot.blocks, ["text", "detail", "rows", "buttons", "enabled"]);
  return { ...t, store, shown };
}

Deno.test("every command is listed once, with its clean label and its keys", async () => {
  const { ui } = await editor();
  ui.shortcuts.bind("Next", null);
  deepStrictEqual(
    listCommands(ui).map(({ text, shortcut = "", isChanged }) => `${text} ${shortcut}${isChanged ? "*" : ""}`),
    [
      "Save Ctrl+s",
      "Find… Ctrl+f",
      "Quit Ctrl+q",
      "a_1 ",
      "Bold ",
      "Keyboard Shortcuts ",
      "Next *",
    ],
  );
});

Deno.test("a conflict shows before it is accepted, nothing fires meanwhile, and the choice outlives a restart", async () => {
  const { ui, press, shown, fired, store } = await editor();
  press("Enter", "Ctrl+f", "x");
  match(shown(), /Ctrl\+F X.*“Find…” has these keys, and will lose them/);
  deepStrictEqual([fired, ui.shortcuts.get("Find")], [[], "Ctrl+f"]);
  press("Enter");
  match(shown(), /"Save","detail":"Ctrl\+F X · changed"/);
  await settled();
  const again = await editor(store);
  deepStrictEqual(["Save", "Find"].map((name) => again.ui.shortcuts.get(name)), ["Ctrl+f x", undefined]);
});

Deno.test("keys that are locked or open a menu cannot be accepted, and leaving the view ends the recording", async () => {
  const { ui, press, shown, fired } = await editor();
  for (const [key, said] of [["Ctrl+q", /“Quit” has these keys, and is locked/], ["Alt+f", /These keys open a menu/]]) {
    press("Enter", key);
    match(shown(), said);
    press("Enter");
  }
  press("Enter", "Escape", "Ctrl+s");
  deepStrictEqual([fired, listCommands(ui).some(({ isChanged }) => isChanged)], [["Save"], false]);
});

Deno.test("keys chosen for a tool or an item with a target fire, and one or all can be reset", async () => {
  const { ui, press, fired } = await editor();
  press("ArrowDown", "ArrowDown", "ArrowDown", "Enter", "F7", "Enter", "ArrowDown", "Enter", "F8", "Enter", "F7", "F8");
  deepStrictEqual(fired, ["Open", "Bold"]);
  press("Enter", "Shift+Tab", "Enter");
  deepStrictEqual(["/menubar/File/a", "Bold"].map((subject) => ui.shortcuts.get(subject)), ["F7", undefined]);
  press("Tab", "Enter");
  ui.dialogs.accept(0);
  await settled();
  strictEqual(ui.shortcuts.get("/menubar/File/a"), undefined);
});

Deno.test("the recorder spells a key in Latin letters, skips repeats, and begins again after a chord", async () => {
  const { ui, press } = await editor();
  const seen = [];
  using _ = recordShortcut(ui, "Save", ({ shortcut, rivals }) => seen.push([shortcut, rivals.length]));
  press(
    { key: "ы", code: "KeyS", ctrl: true },
    { key: "ы", code: "KeyS", ctrl: true, repeat: true },
    "Control",
    "Unidentified",
    "Space",
    "F3",
  );
  deepStrictEqual(seen, [["Ctrl+s", 0], ["Ctrl+s Space", 0], ["F3", 1]]);
});
