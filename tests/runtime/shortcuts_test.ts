import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseShortcut } from "@tearoff/menus";
import { corpusFiles, lackingCorpus } from "../support/corpus.ts";
import { managerWith } from "../support/menus.ts";

/** A File menu with an item for each action, by name and shortcut. */
function bound(shortcuts, options) {
  const names = Object.keys(shortcuts);
  const items = names.map((name) => `<menuitem action="${name}"/>`).join("");
  const manager = managerWith(
    `File ${names.join(" ")}`,
    `<menubar><menu action="File">${items}</menu></menubar>`,
    options,
  );
  manager.group.get("File").update({ label: "_File" });
  for (const name of names) manager.group.get(name).update({ shortcut: shortcuts[name] });
  manager.ui.menus.show("/menubar");
  return manager;
}

Deno.test("both spellings give one form", () => {
  const forms = {
    "Ctrl+Shift+s": ["<Primary><Shift>s", "Mod+Shift+S", "shift + control + s"],
    "Ctrl++": ["Ctrl++", "<Control>plus", "<Control>KP_Add", "Ctrl + +"],
    "Ctrl+<": ["<Ctrl><", "Ctrl+less"],
    "Alt+BrowserBack": ["<Alt>XF86Back", "Alt+Back"],
    "Ctrl+k Ctrl+ArrowUp": ["Mod+K  Mod+Up", "<Primary>k <Primary>KP_Up"],
    "ÿ": ["ydiaeresis"],
    "ß": ["ssharp"],
    "~": ["asciitilde"],
    "5": ["KP_5"],
  };
  for (const [form, texts] of Object.entries(forms)) {
    for (const text of [form, ...texts]) strictEqual(parseShortcut(text), form);
  }
  throws(() => parseShortcut("Ctrl+Delte"), /"Delte" is not a key\. Did you mean "Delete"\?/);
  for (const text of ["", "Ctrl+", "<Hyperspace>a", "Ctrl+\x1b"]) {
    throws(() => parseShortcut(text), /is not a shortcut/);
  }
});

Deno.test("labels and Mod follow the platform", () => {
  const { ui } = bound({ A: "<Primary><Shift>s" });
  strictEqual(ui.shortcuts.label("Mod+Shift+S Alt+Page_Down"), "Ctrl+Shift+S Alt+Page Down");
  ui.shortcuts.platform = "mac";
  deepStrictEqual([ui.item("/menubar/File/A").shortcut, ui.shortcuts.label("Mod+Shift+S")], ["Shift+Meta+s", "⌘⇧S"]);
});

Deno.test("a chord waits for its next stroke, and a wrong one ends it", () => {
  const { ui, fired, press } = bound({ A: "Ctrl+K Ctrl+C", B: "Ctrl+K B" });
  ok(press("Ctrl+k", "Control") === false && ui.menus.chord === "Ctrl+k");
  press("Ctrl+c", "Ctrl+k", { key: "b", editing: true });
  deepStrictEqual([press("Ctrl+k", "x"), ui.menus.chord, press("Ctrl+c"), fired], [true, undefined, false, ["A", "B"]]);
});

Deno.test("on a Cyrillic layout the key's place counts, in every stroke of a chord", () => {
  const { fired, press } = bound({ A: "Ctrl+K Ctrl+C" });
  press({ key: "л", code: "KeyK", ctrl: true }, { key: "с", code: "KeyC", ctrl: true });
  deepStrictEqual(fired, ["A"]);
});

Deno.test("on a Latin layout the letter counts, and never the key's place", () => {
  const { fired, press } = bound({ A: "Ctrl+A", Q: "Ctrl+Q", One: "Ctrl+1" });
  press({ key: "a", code: "KeyQ", ctrl: true }, { key: "'", code: "KeyQ", ctrl: true }, {
    key: "&",
    code: "Digit1",
    ctrl: true,
  });
  deepStrictEqual(fired, ["A", "One"]);
});

Deno.test("Shift need not be named for a symbol, and must be for a letter", () => {
  const { fired, press } = bound({ Zoom: "Ctrl++", S: "Ctrl+S", Two: "Ctrl+Shift+2" });
  for (const [key, code] of [["+", "Equal"], ["S", "KeyS"], ["@", "Digit2"]]) {
    press({ key, code, ctrl: true, shift: true });
  }
  deepStrictEqual(fired, ["Zoom", "Two"]);
});

Deno.test("a character typed with AltGr fires nothing", () => {
  const { ui, press } = bound({ A: "Ctrl+Alt+Z", B: "Ctrl+Z", C: "Z" });
  strictEqual(press({ key: "ż", code: "KeyZ", altGraph: true }), false);
  strictEqual(press({ key: "ż", code: "KeyZ", ctrl: true, alt: true }), false);
  strictEqual(press({ key: "[", code: "KeyF", alt: true, altGraph: true }), false);
  strictEqual(ui.menus.current, undefined);
});

Deno.test("on a Mac, Option with a symbol fires the letter, and Primary is Command", () => {
  const { fired, press } = bound({ G: "Alt+G", S: "<Primary>s" }, { platform: "mac" });
  press({ key: "©", code: "KeyG", alt: true, altGraph: true }, "Ctrl+s", "Meta+s");
  deepStrictEqual(fired, ["G", "S"]);
});

Deno.test("a dead key fires once if bound, and is otherwise left to compose", () => {
  const { fired, press } = bound({ E: "Alt+E", Plain: "U" }, { platform: "mac" });
  deepStrictEqual([press({ key: "Dead", code: "KeyE", alt: true }), press({ key: "Dead", code: "KeyU" })], [
    true,
    false,
  ]);
  deepStrictEqual([press({ key: "´", code: "KeyE", alt: true, composing: true }), fired], [false, ["E"]]);
});

Deno.test("a key that an input method is using activates and closes nothing", () => {
  const { ui, fired, press } = bound({ A: "F2" });
  press("Alt+f", { key: "Enter", composing: true }, { key: "Escape", composing: true });
  deepStrictEqual([ui.menus.current.text, fired], ["A", []]);
});

Deno.test("Alt focuses the bar only when pressed and released alone", () => {
  const alt = { key: "Alt", alt: true };
  const focuses = (between, down = alt) => {
    const { ui, press } = bound({ A: "" });
    press(down);
    between(ui, press);
    ui.menus.keyUp({ key: "Alt" });
    return ui.menus.current?.text;
  };
  strictEqual(focuses((_, press) => press(alt)), "File");
  strictEqual(focuses(() => {}, { ...alt, shift: true }), undefined);
  strictEqual(focuses((_, press) => press({ key: "Shift", alt: true, shift: true })), undefined);
  strictEqual(focuses((_, press) => press("Alt+x", alt)), undefined);
  strictEqual(focuses((ui) => ui.menus.cancel()), undefined);
});

Deno.test("a text field keeps the keys that type and edit", () => {
  const { fired, press } = bound({ Del: "Delete", A: "a", Copy: "Ctrl+C", Save: "Ctrl+S", Help: "F1" });
  for (const key of ["Delete", "a", "F1"]) press({ key, editing: true });
  for (const key of ["c", "s"]) press({ key, ctrl: true, editing: true });
  press("Delete");
  deepStrictEqual(fired, ["Help", "Save", "Del"]);
});

Deno.test("a conflict is listed and reported once, and only among live bindings", () => {
  const { ui, group, fired, warnings, press } = bound({
    A: "Ctrl+K",
    B: "<Control>k",
    C: "Ctrl+K C",
    D: "F2",
    E: "F2",
  });
  group.get("E").update({ enabled: false });
  press("Ctrl+k", "Ctrl+k");
  deepStrictEqual(ui.shortcuts.conflicts().map(({ shortcut, bindings }) => [shortcut, bindings.length]), [[
    "Ctrl+k",
    3,
  ]]);
  deepStrictEqual(warnings.map(({ message }) => message), [
    `Ctrl+K is bound to "app::A" and "app::B" and "app::C". Only the first fires.`,
  ]);
  group.get("E").update({ enabled: true });
  press("F2");
  deepStrictEqual([fired, warnings.length], [["A", "A", "D"], 2]);
});

Deno.test("once rebinding is on, a combination on an item becomes its shortcut and Backspace clears it", () => {
  const { ui, fired, press } = bound({ A: "Ctrl+A", B: "Ctrl+B" });
  const shown = () => ui.items("/menubar/File").map(({ shortcut }) => shortcut);
  let changes = 0;
  ui.on("shortcuts-changed", () => changes++);
  press("Alt+f", "Ctrl+b");
  deepStrictEqual(shown(), ["Ctrl+a", "Ctrl+b"]);
  ui.shortcuts.rebinding = true;
  press("x", "Ctrl+b");
  deepStrictEqual([shown(), ui.menus.current.text], [["Ctrl+b", undefined], "A"]);
  press("Escape", "Ctrl+b", "Ctrl+a", "Alt+f", "Backspace");
  deepStrictEqual([shown(), fired, changes], [[undefined, undefined], ["A"], 2]);
  ui.shortcuts.reset("B");
  deepStrictEqual(shown(), [undefined, "Ctrl+b"]);
  ui.shortcuts.reset();
  deepStrictEqual(shown(), ["Ctrl+a", "Ctrl+b"]);
});

Deno.test("a locked action or group neither gets nor loses a shortcut", () => {
  const { ui, group, warnings, press } = bound({ A: "Ctrl+A", B: "Ctrl+B" });
  ui.shortcuts.rebinding = true;
  group.get("B").update({ locked: true });
  press("Alt+f", "Ctrl+b");
  match(warnings[0].message, /"B" is locked/);
  group.update({ locked: true });
  throws(() => ui.shortcuts.bind("A", "F2"), /"A" is locked/);
  deepStrictEqual([ui.shortcuts.get("A"), ui.shortcuts.get("B")], ["Ctrl+a", "Ctrl+b"]);
});

Deno.test("an accel map keeps comments, unknown keys and entries for actions that are not loaded", () => {
  const { ui, warnings } = bound({ A: "Ctrl+A", B: "Ctrl+B", C: "Ctrl+C" });
  const kept = String.raw`; mine
(gtk_accel_path "<Actions>/gone/\303\251 \"x\"" "<Alt>x")
  (gtk_accel_path "<Actions>/app/C" "<Primary>NoSuchKey")
stray words
`;
  ui.shortcuts.fromAccelMap(
    `${kept}(gtk_accel_path "<Actions>/app/A" "F2")\n; (gtk_accel_path "<Actions>/app/B" "F3")\n`,
  );
  deepStrictEqual(["A", "B", "C"].map((name) => ui.shortcuts.get(name)), ["F2", "Ctrl+b", "Ctrl+c"]);
  deepStrictEqual(warnings.map(({ code, place }) => [code, place.line, place.column]), [["bad-shortcut", 3, 3], [
    "bad-line",
    4,
    1,
  ]]);
  ui.shortcuts.bind("B", "F2");
  ui.shortcuts.bind("/menubar/File/B", "Mod+Shift+Page_Up Mod++");
  strictEqual(
    ui.shortcuts.toAccelMap(),
    `${kept}(gtk_accel_path "<Actions>/app/A" "")
(gtk_accel_path "<Actions>/app/B" "<Primary><Shift>Page_Up <Primary>plus")
; (gtk_accel_path "<Actions>/app/File" "")
`,
  );
  ui.addActions("gone", { 'é "x"': {} });
  strictEqual(ui.shortcuts.get('é "x"'), "Alt+x");
});

Deno.test("a menu's accel path names its items by their labels", () => {
  const { ui, group, fired, press } = bound({ A: "" });
  group.get("A").update({ label: "_New" });
  ui.shortcuts.fromAccelMap(`(gtk_accel_path "<Sheet>/File/New" "F2")`);
  strictEqual(ui.shortcuts.accelPath("A"), "<Actions>/app/A");
  ui.shell("/menubar/File").accelPath = "<Sheet>/File";
  press("F2");
  deepStrictEqual([ui.shortcuts.accelPath("A"), ui.item("/menubar/File/A").shortcut, fired], [
    "<Sheet>/File/New",
    "F2",
    [
      "A",
    ],
  ]);
});

Deno.test("real accel maps load with every key known, and save unchanged", { ignore: lackingCorpus() }, () => {
  const files = corpusFiles("accels");
  ok(files.length);
  for (const file of files) {
    const { ui, warnings } = managerWith();
    const text = readFileSync(file, "utf8");
    ui.shortcuts.fromAccelMap(text.replace(/^; \(/gm, "("));
    deepStrictEqual(warnings.filter(({ code }) => code === "bad-shortcut"), []);
    ui.shortcuts.fromAccelMap(text);
    strictEqual(ui.shortcuts.toAccelMap().trimEnd(), text.trimEnd());
  }
});

Deno.test("a tool and the palette show a shortcut only while it can fire", () => {
  const { ui, group, press } = managerWith("Bold", `<toolbar><toolitem action="Bold"/></toolbar>`);
  group.get("Bold").update({ shortcut: "Ctrl+B" });
  const shown = () => {
    ui.dialogs.palette();
    const [{ shortcut }] = ui.dialogs.current.choices;
    ui.dialogs.cancel();
    return [ui.item("/toolbar/Bold").shortcut, shortcut, press("Ctrl+b")];
  };
  deepStrictEqual(shown(), [undefined, undefined, false]);
  const merge = ui.merge(`<accelerator action="Bold"/>`);
  deepStrictEqual(shown(), ["Ctrl+b", "Ctrl+b", true]);
  merge.unmerge();
  deepStrictEqual(shown(), [undefined, undefined, false]);
  ui.add("/toolbar", { label: "Nothing", shortcut: "F2" });
  strictEqual(ui.item("/toolbar/Nothing").shortcut, undefined);
});

Deno.test("the keys of a disabled item are used up while it shows", () => {
  const { ui, group, fired, press } = bound({ Save: "Ctrl+S", Chord: "Ctrl+K S", Del: "Delete" });
  group.add({ Unseen: { shortcut: "Ctrl+U" } });
  ui.add("/", { action: "Unseen" });
  for (const name of ["Save", "Chord", "Del", "Unseen"]) group.get(name).update({ enabled: false });
  const used = () => ["Ctrl+s", "Ctrl+k", "s", "Ctrl+u", { key: "Delete", editing: true }].map((key) => press(key));
  deepStrictEqual(used(), [true, true, true, false, false]);
  group.get("Save").update({ visible: false });
  deepStrictEqual(used(), [false, true, true, false, false]);
  group.get("File").update({ visible: false });
  deepStrictEqual([used(), fired], [[false, false, false, false, false], []]);
});

Deno.test("an item does not show keys that another item or the menu bar gets first", () => {
  const { ui, group } = bound({ A: "Ctrl+K", B: "Ctrl+K", C: "Ctrl+K C", Step: "F10", Find: "Alt+F" });
  const shown = () => ui.items("/menubar/File").map(({ shortcut }) => shortcut);
  deepStrictEqual(shown(), ["Ctrl+k", undefined, undefined, undefined, undefined]);
  group.get("A").update({ enabled: false });
  group.get("File").update({ label: "F_ile" });
  deepStrictEqual(shown(), ["Ctrl+k", "Ctrl+k", undefined, undefined, "Alt+f"]);
  group.get("B").update({ shortcut: "" });
  ui.shell("/menubar").takeFocus = false;
  deepStrictEqual(shown(), ["Ctrl+k", undefined, "Ctrl+k c", "F10", "Alt+f"]);
});
