import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { rig } from "./rig.ts";

const DIFFERENCES = [
  ["F10", "F10", ["File", "File"], ["", "File"]],
  ["Right on the bar", "F10 ArrowRight", ["Edit", "Edit"], ["", "Edit"]],
  ["End on the bar", "F10 End", ["File", "File"], ["", "View"]],
  ["Down onto a disabled item", "Alt+f ArrowDown ArrowDown", ["File", "Quit"], ["File", "Print"]],
  ["Escape in a submenu", "Alt+f r Escape", ["", undefined], ["File", "Recent"]],
  ["Escape in a menu", "Alt+f Escape", ["", undefined], ["", "File"]],
  ["Left in a submenu", "Alt+f r ArrowLeft", ["File Recent", "Recent"], ["File", "Recent"]],
  ["Tab", "Alt+f r Tab", ["File Recent", "One"], ["", undefined]],
  ["resting on a submenu's item", "Alt+f ArrowDown", ["File Recent", "Recent"], ["File", "Recent"]],
  ["a letter that is no mnemonic", "Alt+e p", ["Edit", "Cut"], ["Edit", "Paste"]],
];

const AGREEMENTS = [
  ["Alt and a mnemonic open that menu on its first item", "Alt+e", "Edit", "Cut"],
  ["Alt and a mnemonic switch menus", "Alt+f r Alt+v", "View", "Wrap"],
  ["Alt and a mnemonic work straight after typing", "F10 x Alt+v", "View", "Wrap"],
  ["Up on the bar enters at the last item", "F10 ArrowUp", "File", "Quit"],
  ["Down wraps round", "Alt+f End ArrowDown", "File", "New"],
  ["Up wraps round", "Alt+f ArrowUp", "File", "Quit"],
  ["Right enters a submenu", "Alt+f ArrowDown ArrowRight", "File Recent", "One"],
  ["Enter enters a submenu", "Alt+f ArrowDown Enter", "File Recent", "One"],
  ["Space enters a submenu", "Alt+f ArrowDown Space", "File Recent", "One"],
  ["Right on a plain item of a submenu goes to the next menu", "Alt+f r ArrowRight", "Edit", "Cut"],
  ["Left in the first menu goes round to the last", "Alt+f ArrowLeft", "View", "Wrap"],
  ["Space leaves a check item's menu open", "Alt+v Space", "View", "Wrap", ["Wrap"]],
  ["Enter closes a check item's menu", "Alt+v Enter", "", undefined, ["Wrap"]],
  ["a mnemonic chooses its item, in either case", "Alt+f Shift+Q", "", undefined, ["Quit"]],
  ["a shared mnemonic moves on and chooses nothing", "Alt+e c", "Edit", "Copy"],
  ["a shared mnemonic cycles", "Alt+e c c", "Edit", "Cut"],
  ["F10 closes every level", "Alt+f r F10", "", undefined],
];

function play(options, keys, open, current, chosen = []) {
  const { press, wait, see, fired } = rig(options);
  press(...keys.split(" "));
  wait(1000);
  see(open, current);
  deepStrictEqual(fired, chosen);
}

for (const [name, keys, desktop, aria] of DIFFERENCES) {
  Deno.test(`the profiles differ over ${name}`, () => {
    play({ profile: "desktop" }, keys, ...desktop);
    play({ profile: "aria" }, keys, ...aria);
  });
}

for (const [name, keys, ...outcome] of AGREEMENTS) {
  Deno.test(`in both profiles ${name}`, () => {
    for (const profile of ["desktop", "aria"]) play({ profile }, keys, ...outcome);
  });
}

Deno.test("changing the profile closes the menus, and an unknown one is refused", () => {
  const { ui, press, see } = rig();
  press("Alt+f");
  throws(() => ui.menus.profile = "web", { name: "TearoffError", message: /"desktop" or "aria"/ });
  see("File", "New");
  ui.menus.profile = "aria";
  see("", undefined);
});

Deno.test("a submenu selected by key opens after the delay, unless the selection has moved on", () => {
  const { press, wait, see } = rig();
  press("Alt+f", "ArrowDown");
  wait(224);
  press("ArrowUp", "ArrowDown");
  wait(224);
  see("File", "Recent");
  wait(1);
  see("File Recent", "Recent");
});

Deno.test("a disabled item can have the focus and is never chosen", () => {
  const { press, see, fired } = rig({ profile: "aria" });
  press("Alt+f", "p", "Enter", "Space");
  see("File", "Print");
  deepStrictEqual(fired, []);
});

Deno.test("Tab is left for the page when it closes the menus, and other keys are kept from it", () => {
  const { press } = rig({ profile: "aria" });
  deepStrictEqual(["ArrowDown", "Alt+f", "Ctrl+k", "Shift+Tab"].map((key) => press(key)), [false, true, true, false]);
});

Deno.test("a letter looks in the current item's menu, not in its open submenu", () => {
  const { press, wait, see } = rig();
  press("Alt+f", "ArrowDown");
  wait(225);
  press("o");
  see("File Recent", "Recent");
});

Deno.test("a mnemonic is found by its key's place on a layout that is not Latin", () => {
  const { press, fired } = rig();
  press({ key: "а", code: "KeyF", alt: true }, { key: "й", code: "KeyQ" });
  deepStrictEqual(fired, ["Quit"]);
});

Deno.test("type-ahead joins letters and spaces, and starts afresh after a pause", () => {
  const { press, wait, see, fired } = rig({ profile: "aria" });
  press("Alt+e", "p", "a", "t");
  see("Edit", "Pattern");
  wait(700);
  press(..."select n");
  see("Edit", "SelectNone");
  wait(700);
  press("e");
  see("Edit", "Élan");
  deepStrictEqual(fired, []);
});

Deno.test("one letter typed again and again walks through its items", () => {
  const { ui, press } = rig({ profile: "aria" });
  press("Alt+e");
  deepStrictEqual([..."ppp"].map((key) => press(key) && ui.menus.current.text), ["Paste", "Pattern", "Paste"]);
});

Deno.test("an arrow ends type-ahead, so that Space chooses again", () => {
  const { press, fired } = rig({ profile: "aria" });
  press("Alt+e", "p", "ArrowDown", "Space");
  deepStrictEqual(fired, ["Pattern"]);
});

Deno.test("right to left, Left opens and Right closes at every depth", () => {
  const { ui, press, see } = rig({ profile: "aria" });
  ui.menus.rtl = true;
  press("F10", "ArrowLeft");
  see("", "Edit");
  press("ArrowRight", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowDown", "ArrowLeft");
  see("File Recent Older", "Two");
  press("ArrowRight", "ArrowRight");
  see("File", "Recent");
  press("ArrowRight");
  see("View", "Wrap");
});

Deno.test("Alt focuses the bar only when it is pressed and released alone", () => {
  const { ui, press, see } = rig();
  const tap = (between) => (press({ key: "Alt", alt: true }), between?.(), ui.menus.keyUp({ key: "Alt" }));
  strictEqual(tap(() => press({ key: "Shift", alt: true, shift: true })), false);
  strictEqual(tap(() => ui.menus.cancel()), false);
  strictEqual(tap(() => strictEqual(ui.menus.altHeld, true)), true);
  see("", "File");
  tap();
  see("", undefined);
});

Deno.test("a key that an input method is using does nothing", () => {
  const { press, see } = rig();
  press("Alt+f", { key: "Enter", composing: true }, { key: "Escape", composing: true });
  see("File", "New");
});

Deno.test("the keys reach only a bar that is on the screen", () => {
  const { ui, press, see } = rig({ xml: "" });
  ui.merge(`<menubar><menu action="File"><menuitem action="New"/></menu></menubar>`);
  strictEqual(press("F10"), false);
  const hide = ui.menus.show("/menubar");
  press("F10");
  see("File", "File");
  hide();
  see("", undefined);
});

Deno.test("a toolbar is walked with the arrows, and Down opens a split button's menu", () => {
  const { press, wait, see, fired } = rig();
  press("F10", "F6", "ArrowRight");
  wait(1000);
  see("", "Arrow");
  press("ArrowRight");
  see("", "Wrap");
  press("Home", "ArrowRight", "ArrowDown");
  see("Arrow", "One");
  press("Enter");
  deepStrictEqual(fired, ["One"]);
});

Deno.test("a toolbar keeps the focus after a button only in the aria profile", () => {
  play({ profile: "aria" }, "F10 F6 End Enter", "", "Wrap", ["Wrap"]);
  play({ profile: "desktop" }, "F10 F6 End Enter", "", undefined, ["Wrap"]);
});
