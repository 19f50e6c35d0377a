import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { keyInput } from "../../support/menus.ts";
import { rig } from "./rig.ts";

/** Presses a key, and lets it repeat. Gives whether each repeat was used. */
function hold({ ui }, key, repeats = 3) {
  ui.menus.key(keyInput(key));
  return Array.from({ length: repeats }, () => ui.menus.key({ ...keyInput(key), repeat: true }));
}

function withShortcuts(specs, options) {
  const t = rig(options);
  t.group.add(specs(t));
  for (const action in specs(t)) t.ui.add("/context", { action });
  return t;
}

Deno.test("a held key does not answer the question that it opened, nor the next one", () => {
  const t = withShortcuts(({ ui }) => ({
    Erase: { run: () => ["Sure?", "Really?"].map((text) => ui.dialogs.confirm(text)) },
  }));
  t.ui.shell("/context").popup({ select: "last" });
  deepStrictEqual([hold(t, "Enter"), t.ui.dialogs.current.title], [[true, true, true], "Sure?"]);
  hold(t, "Escape");
  strictEqual(t.ui.dialogs.current.title, "Really?");
  deepStrictEqual([hold(t, "Enter"), t.ui.dialogs.current], [[true, true, true], undefined]);
});

Deno.test("a key that was down before a question or a menu came chooses nothing in it", () => {
  const t = rig();
  deepStrictEqual(hold(t, "Enter"), [false, false, false]);
  t.ui.shell("/context").popup({ select: "first" });
  for (const key of ["Enter", "Space", "c", "Escape"]) ok(t.press({ key, repeat: true }));
  t.see("context", "Cut");
  t.ui.dialogs.confirm("Sure?");
  t.press({ key: "Enter", repeat: true });
  deepStrictEqual([t.ui.dialogs.current.title, t.fired], ["Sure?", []]);
});

Deno.test("a held key opens, toggles and closes once, and its repeats do not reach the application", () => {
  const t = rig({ profile: "aria" });
  hold(t, "F10");
  t.see("", "File");
  hold(t, "Alt+v");
  t.see("View", "Wrap");
  hold(t, "Space");
  deepStrictEqual(t.fired, ["Wrap"]);
  hold(t, "Alt+f");
  hold(t, "r");
  t.see("File Recent", "One");
  hold(t, "Escape");
  t.see("File", "Recent");
  deepStrictEqual([hold(t, "q"), t.press("q"), t.press({ key: "q", repeat: true })], [
    [true, true, true],
    false,
    false,
  ]);
});

Deno.test("held arrows move on, in menus and in lists", () => {
  const t = rig();
  t.press("Alt+e");
  hold(t, "ArrowDown", 2);
  t.see("Edit", "Pattern");
  t.ui.dialogs.pick("Which?", [..."abcdef"]);
  hold(t, "ArrowDown");
  strictEqual(t.ui.dialogs.current.selected, 4);
  deepStrictEqual(hold(t, "a", 1), [false]);
});

Deno.test("a held shortcut repeats a plain action, but no toggle, chord or dialog", () => {
  const t = withShortcuts(({ ui, fired }) => ({
    Undo: { shortcut: "Ctrl+Z", run: () => fired.push("Undo") },
    Bold: { shortcut: "Ctrl+B", active: false, changed: () => fired.push("Bold") },
    Twice: { shortcut: "Ctrl+K Ctrl+K", run: () => fired.push("Twice") },
    Chord: { shortcut: "Ctrl+K Ctrl+Z", run: () => fired.push("Chord") },
    Palette: { shortcut: "Ctrl+P", run: () => ui.dialogs.palette() },
  }));
  hold(t, "Ctrl+z", 1);
  for (const key of ["Ctrl+b", "Ctrl+k", "Ctrl+z"]) hold(t, key);
  deepStrictEqual([t.fired, hold(t, "Ctrl+p")], [["Undo", "Undo", "Bold", "Chord"], [true, true, true]]);
});

Deno.test("Alt is not alone if anything else happened while it was down", () => {
  const alt = { key: "Alt", alt: true };
  const after = (meanwhile) => {
    const t = rig();
    t.press(alt);
    meanwhile(t);
    t.press({ ...alt, repeat: true });
    t.ui.menus.keyUp({ key: "Alt" });
    return [t.ui.menus.current?.text, t.ui.menus.altHeld];
  };
  deepStrictEqual(after((t) => t.hover(null)), ["File", false]);
  for (const type of ["press", "release", "cancel"]) {
    deepStrictEqual(after((t) => t.point(type, null)), [undefined, false]);
  }
  deepStrictEqual(after((t) => t.ui.menus.keyUp({ key: "x" })), [undefined, false]);
  deepStrictEqual(after((t) => t.ui.menus.cancel()), [undefined, false]);
  deepStrictEqual(after((t) => void t.ui.dialogs.confirm("Sure?")), [undefined, false]);
  deepStrictEqual(after((t) => (t.ui.dialogs.confirm("Sure?"), t.press("Escape"))), [undefined, false]);
});
