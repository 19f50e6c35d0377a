import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { pageTests } from "./page.ts";

const test = pageTests();
const [ALT, CTRL, META, SHIFT] = [1, 2, 4, 8];

/** Gives each shortcut an action of the same name, and notes in `prevented` what became of each key press. */
const bind = (t, ...shortcuts) =>
  t.run((shortcuts) => {
    ui.addActions("keys", Object.fromEntries(shortcuts.map((shortcut) => [shortcut, { shortcut, run() {} }])));
    for (const [index, action] of shortcuts.entries()) ui.add("/", { name: `key${index}`, action });
    globalThis.presses = [];
    addEventListener("keydown", (event) => presses.push(event), true);
  }, shortcuts);
const prevented = (t) => t.run(() => presses.splice(0).map((event) => event.defaultPrevented));

/** A real key press from a layout that Playwright does not have. */
async function strike(t, key, code, modifiers = 0, more = {}) {
  await t.send("Input.dispatchKeyEvent", { type: "keyDown", key, code, modifiers, ...more });
  await t.send("Input.dispatchKeyEvent", { type: "keyUp", key, code, modifiers });
}

test("a Cyrillic layout fires shortcuts by the key's place, in every step of a chord", async (t) => {
  await bind(t, "Ctrl+K Ctrl+D");
  await strike(t, "л", "KeyK", CTRL);
  deepStrictEqual(await t.fired(), []);
  await strike(t, "в", "KeyD", CTRL);
  deepStrictEqual(await t.fired(), ["Ctrl+K Ctrl+D"]);
});

test("AZERTY fires the binding of the letter, never that of the place", async (t) => {
  await strike(t, "a", "KeyQ", CTRL);
  deepStrictEqual(await t.fired(), ["SelectAll"]);
});

test("a character typed with AltGr fires nothing and is not prevented", async (t) => {
  await bind(t, "Ctrl+Alt+Z", "Ctrl+Alt+E");
  await t.page.focus("#text");
  await strike(t, "ż", "KeyZ", CTRL | ALT, { text: "ż" });
  // The protocol has no AltGr, as Linux reports it.
  await t.run(() => {
    for (const init of [{ key: "ę", ctrlKey: true, altKey: true }, { key: "e", altKey: true }]) {
      const event = { code: "KeyE", modifierAltGraph: true, bubbles: true, cancelable: true, ...init };
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", event));
    }
  });
  deepStrictEqual([await t.fired(), await t.open(), await prevented(t)], [[], [], [false, false, false]]);
});

test("on a Mac, Option fires by the key's place, Mod is Command, and labels are symbols", async (t) => {
  await bind(t, "Alt+G");
  await t.run(() => ui.action("Save").update({ shortcut: "<Primary><Shift>s" }));
  await strike(t, "©", "KeyG", ALT);
  await strike(t, "s", "KeyS", CTRL | SHIFT);
  await strike(t, "s", "KeyS", META | SHIFT);
  deepStrictEqual(await t.fired(), ["Alt+G", "Save"]);
  await t.click("/menubar/File");
  strictEqual(await t.item("/menubar/File/Save").locator(".tearoff-keys").textContent(), "⌘⇧S");
}, { manager: { platform: "mac" } });

test("a dead key fires its binding once, and unbound leaves composition alone", async (t) => {
  await bind(t, "Alt+U");
  await t.page.focus("#text");
  await strike(t, "Dead", "KeyU", ALT);
  await strike(t, "Dead", "KeyI", ALT);
  await strike(t, "Dead", "Quote");
  deepStrictEqual([await t.fired(), await prevented(t)], [["Alt+U"], [true, false, false]]);
});

test("a key that an input method is using activates and closes nothing", async (t) => {
  await t.press("Alt+f");
  for (const key of ["Enter", "Escape"]) await strike(t, key, key, 0, { windowsVirtualKeyCode: 229 });
  deepStrictEqual([await t.fired(), await t.open()], [[], ["/menubar/File"]]);

  await t.run(() => ui.dialogs.palette());
  await t.send("Input.imeSetComposition", { text: "n", selectionStart: 1, selectionEnd: 1 });
  await strike(t, "Enter", "Enter");
  deepStrictEqual([await t.fired(), await t.page.getByRole("dialog").count()], [[], 1]);
});

test("Alt focuses the bar only when it is pressed and released alone", async (t) => {
  const { keyboard } = t.page;
  await t.page.focus("#text");
  await t.press("Shift+Alt", "Alt+Shift", "Alt+j");
  strictEqual(await t.focused(), "text");

  await keyboard.down("Alt");
  await t.run(() => dispatchEvent(new FocusEvent("blur")));
  await keyboard.up("Alt");
  strictEqual(await t.focused(), "text");

  await t.run(() =>
    document.querySelector("#text").onkeydown = (event) => event.key === "k" && event.stopPropagation() || true
  );
  await t.press("Alt+k");
  strictEqual(await t.focused(), "text");

  await t.press("Alt");
  strictEqual(await t.focused(), "/menubar/File");
  await t.press("Alt");
  strictEqual(await t.focused(), "text");
});

test("typing and editing keys stay with a text field, and are shortcuts elsewhere", async (t) => {
  await bind(t, "a");
  await t.page.focus("#text");
  await t.press("Delete", "a", "Control+a", "Control+s");
  deepStrictEqual([await t.fired(), await t.page.inputValue("#text")], [["Save"], "aome words here"]);
  await t.page.focus("#button");
  await t.press("Delete", "a", "Control+a");
  deepStrictEqual(await t.fired(), ["Delete", "a", "SelectAll"]);
});

test("a text field can let the application's editing shortcuts through, and still types", async (t) => {
  await bind(t, "a");
  await t.run(() => document.querySelector("main").dataset.tearoffShortcuts = "");
  await t.page.focus("#text");
  await t.press("a", "Control+z");
  deepStrictEqual([await t.fired(), await t.page.inputValue("#text")], [["Undo"], "asome words here"]);
});

test("the page can keep a key from the shortcuts, and does not hear the keys of an open menu", async (t) => {
  await t.run(() => {
    globalThis.heard = [];
    document.onkeydown = (event) => void (heard.push(event.key), event.key === "s" && event.preventDefault());
  });
  await t.press("Control+s", "F10", "ArrowDown", "Escape", "Escape");
  deepStrictEqual([await t.fired(), await t.run(() => heard)], [[], ["Control", "s", "F10"]]);
});

test("a modal dialog that shuts out the bars shuts out their keys", async (t) => {
  await t.run(() => document.body.appendChild(document.createElement("dialog")).showModal());
  await t.press("Control+s", "Alt+f", "F10", "Alt");
  deepStrictEqual([await t.fired(), await t.selected()], [[], []]);
});

test("a key that the browser keeps is not shown, and that of a disabled item does not reach the browser", async (t) => {
  await bind(t);
  await t.run(() => ui.action("Save").update({ enabled: false }));
  await t.press("Control+s");
  deepStrictEqual([await t.fired(), await prevented(t)], [[], [false, true]]);
  await t.click("/menubar/File");
  const keysOf = async (name) => {
    const item = t.item(`/menubar/File/${name}`);
    return [await item.locator(".tearoff-keys").allTextContents(), await item.getAttribute("aria-keyshortcuts")];
  };
  deepStrictEqual([await keysOf("New"), await keysOf("Save")], [[[], null], [["Ctrl+S"], "Control+s"]]);
});
