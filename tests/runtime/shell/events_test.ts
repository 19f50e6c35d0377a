import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { rig } from "./rig.ts";

Deno.test("activate-current says whether the key closes the menu", () => {
  const { press, listen } = rig();
  const heard = listen("activate-current");
  press("Alt+v", "Space", "Enter");
  deepStrictEqual(heard, ["activate-current View false", "activate-current View true"]);
});

Deno.test("choosing deactivates every shell, runs the action, and then says selection-done, innermost first", () => {
  const { ui, press, listen } = rig();
  press("Alt+f", "r");
  const heard = listen("cancel", "deactivate", "selection-done");
  ui.on("before-activate", () => heard.push("action"));
  press("Enter");
  deepStrictEqual(heard.slice(0, 3).sort(), ["deactivate File", "deactivate Recent", "deactivate menubar"]);
  deepStrictEqual(heard.slice(3), ["action", "selection-done Recent", "selection-done File", "selection-done menubar"]);
});

Deno.test("Escape, a click outside and a lost focus each say cancel once, then selection-done", () => {
  const { ui, press, click, listen } = rig();
  const heard = listen("cancel", "selection-done");
  for (const leave of [() => press("Escape"), () => click(null), () => ui.menus.cancel()]) {
    press("Alt+f");
    leave();
    deepStrictEqual(heard.splice(0), ["cancel File", "selection-done File", "selection-done menubar"]);
  }
  ui.menus.cancel();
  deepStrictEqual(heard, []);
});

Deno.test("moving to the next menu deactivates only the one that was left", () => {
  const { press, listen } = rig();
  const heard = listen("cancel", "deactivate", "selection-done");
  press("Alt+f", "ArrowRight");
  deepStrictEqual(heard, ["deactivate File"]);
});

Deno.test("F6 and Ctrl+Tab say cycle-focus, and go round the bars and torn-off menus", () => {
  const { ui, press, listen } = rig();
  const heard = listen("cycle-focus");
  ui.shell("/menubar/View").tearOff();
  press("F10");
  const visited = ["F6", "Ctrl+Tab", "F6", "Shift+F6", "Ctrl+Shift+Tab"].map((key) =>
    press(key) && ui.menus.current.path
  );
  deepStrictEqual(visited, [
    "/toolbar/New",
    "/menubar/View/Wrap",
    "/menubar/File",
    "/menubar/View/Wrap",
    "/toolbar/New",
  ]);
  deepStrictEqual(heard.slice(2, 4), ["cycle-focus View 1", "cycle-focus menubar -1"]);
});

Deno.test("insert gives the position of a node from code or from XML", () => {
  const { ui, listen } = rig();
  ui.flush();
  const heard = listen("insert");
  ui.shell("/context").insert({ action: "New" }, 1);
  ui.merge(`<menubar><menu action="View"><menuitem action="Zoom"/><menuitem action="Cut"/></menu></menubar>`);
  ui.flush();
  deepStrictEqual(heard, ["insert context /context/New 1", "insert View /menubar/View/Cut 2"]);
});

Deno.test("the arrows say move-current, with move-selected when they stay in the shell", () => {
  const { press, listen } = rig();
  press("Alt+f");
  const heard = listen("move-current", "move-selected");
  press("ArrowDown", "ArrowRight", "ArrowUp", "ArrowLeft");
  deepStrictEqual(heard, [
    "move-current File next",
    "move-selected File 1",
    "move-current File child",
    "move-current Recent previous",
    "move-selected Recent -1",
    "move-current Recent parent",
  ]);
});

Deno.test("a listener on one shell can veto move-selected there, until it is taken back", () => {
  const { ui, press, see } = rig();
  const undo = ui.shell("/menubar/Edit").on("move-selected", (event) => event.preventDefault());
  press("Alt+v", "ArrowDown");
  see("View", "Zoom");
  strictEqual(press("Alt+e", "ArrowDown"), true);
  see("Edit", "Cut");
  undo();
  press("ArrowDown");
  see("Edit", "Copy");
});

Deno.test("Home, End and the page keys say move-scroll", () => {
  const { press, listen } = rig();
  const heard = listen("move-scroll");
  press("Alt+e", "End", "Home", "PageDown", "PageUp");
  deepStrictEqual(heard, ["last", "first", "page-down", "page-up"].map((to) => `move-scroll Edit ${to}`));
});

Deno.test("popped-up comes once, with the flipped and the final rectangle and both flips", () => {
  const { ui, place } = rig();
  const heard = [];
  ui.shell("/context").on("popped-up", (event) => heard.push(event));
  ui.shell("/context").popup({ at: { x: 350, y: 290 }, hints: ["flip-y", "slide-x"] });
  place("context");
  place("context");
  ui.flush();
  deepStrictEqual(heard, [{
    shell: "/context",
    flippedRect: { x: 350, y: 230, width: 100, height: 60 },
    rect: { x: 300, y: 230, width: 100, height: 60 },
    flippedX: false,
    flippedY: true,
  }]);
});

Deno.test("a chosen action runs only after the update that takes its menu off the screen", () => {
  const { ui, press, click } = rig();
  const order = [];
  ui.on("update", () => order.push(`${ui.menus.views.filter(({ kind }) => kind === "menu").length} open`));
  ui.on("before-activate", () => order.push("run"));
  for (const choose of [() => press("q"), () => click("Quit"), () => ui.shell("/menubar/File").activate("Quit")]) {
    press("Alt+f");
    choose();
    deepStrictEqual(order.splice(0).slice(-3), ["1 open", "0 open", "run"]);
  }
});

Deno.test("an action may open another menu, or unmerge its own", () => {
  const { ui, group, press, see } = rig();
  group.add({ Pop: { label: "_Pop", run: () => (added.unmerge(), ui.shell("/context").popup({ select: "last" })) } });
  const added = ui.add("/menubar/View", { action: "Pop" });
  press("Alt+v", "p");
  see("context", "Paste");
});

Deno.test("a listener that throws is reported, and one that takes the menus away breaks nothing", () => {
  const { ui, merge, press, see, errors, fired } = rig();
  ui.on("deactivate", () => JSON.parse("{"));
  press("Alt+f", "q");
  deepStrictEqual([fired, errors.length], [["Quit"], 2]);
  ui.on("activate-current", () => (merge.unmerge(), ui.flush()));
  press("Alt+f", "Enter");
  see("", undefined);
  deepStrictEqual(fired, ["Quit"]);
});
