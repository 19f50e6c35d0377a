import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { nameOf, rig } from "./rig.ts";

Deno.test("items built in code stand among those from XML, and each leaves with its merge", () => {
  const { ui, texts } = rig();
  const view = ui.shell("/menubar/View");
  const appended = view.append({ action: "Cut" });
  view.prepend({ action: "New" });
  view.insert({ label: "_More", children: [{ action: "One" }] }, 2);
  view.insert({}, 1);
  view.insert({ action: "Quit" }, 99);
  deepStrictEqual(texts("/menubar/View"), ["New", "-", "Wrap", "More", "Zoom", "Cut", "Quit"]);
  appended.unmerge();
  deepStrictEqual(texts("/menubar/View"), ["New", "-", "Wrap", "More", "Zoom", "Quit"]);
});

Deno.test("a menu can be built with no XML at all", () => {
  const { ui, press, fired } = rig({ xml: "" });
  ui.add("/", { type: "popup", name: "made" });
  ui.shell("/made").append({ action: "Quit" });
  ui.shell("/made").popup();
  press("q");
  deepStrictEqual(fired, ["Quit"]);
});

Deno.test("reordering keeps the selection on its item, and removing the item clears it", () => {
  const { ui, texts, see } = rig();
  const context = ui.shell("/context");
  context.select("Cut");
  context.reorder("Cut", -1);
  context.reorder("/context/Paste", 0);
  deepStrictEqual(texts("/context"), ["Paste", "Recent", "Cut"]);
  see("context", "Cut");
  context.remove("Cut");
  deepStrictEqual(texts("/context"), ["Paste", "Recent"]);
  see("context", undefined);
});

Deno.test("a shell refuses what is not its own, not shown or not a menu", () => {
  const { ui } = rig();
  const refusal = (message) => ({ name: "TearoffError", message });
  const file = ui.shell("/menubar/File");
  throws(() => ui.shell("/menubar/File/New"), refusal(/<menuitem>, not a bar or a menu/));
  throws(() => ui.shell("/menubar/Flie"), refusal(/Flie/));
  throws(() => file.remove("/menubar/Edit/Cut"), refusal(/not in "\/menubar\/File"/));
  throws(() => file.append({ type: "toolitem", action: "Cut" }), refusal(/toolitem/));
  throws(() => ui.shell("/menubar").popup(), refusal(/it is a bar/));
  throws(() => ui.shell("/toolbar").tearOff(), refusal(/it is a bar/));
  ui.action("New").update({ visible: false });
  throws(() => file.select("New"), refusal(/not shown/));
});

Deno.test("a position that is no whole number is refused", () => {
  const { ui, texts } = rig();
  const view = ui.shell("/menubar/View");
  for (const position of [NaN, 0.5, undefined]) {
    throws(() => view.insert({ action: "Cut" }, position), { name: "TearoffError" });
    throws(() => view.reorder("Zoom", position), { name: "TearoffError" });
  }
  deepStrictEqual(texts("/menubar/View"), ["Wrap", "Zoom"]);
});

Deno.test("selecting an item opens the way to it, and each shell knows its selection and its parent", () => {
  const { ui, see } = rig();
  const [bar, file, recent] = ["/menubar", "/menubar/File", "/menubar/File/Recent"].map((path) => ui.shell(path));
  strictEqual(recent.parent, undefined);
  recent.select("Older");
  see("File Recent Older", "Older");
  deepStrictEqual([bar, file, recent].map((shell) => nameOf(shell.selected.path)), ["File", "Recent", "Older"]);
  strictEqual(recent.parent, file);
  strictEqual(file.parent, bar);
  strictEqual(bar.parent, undefined);
  deepStrictEqual([bar, file, recent].map((shell) => shell.state.grab), ["released", "released", "grabbed"]);
  recent.select("Older", { open: false });
  see("File Recent", "Older");
});

Deno.test("selecting passes over an item that is disabled, or that lies behind a disabled one", () => {
  const { ui, see } = rig();
  ui.shell("/menubar/File").select("Print");
  see("", undefined);
  ui.action("Edit").update({ enabled: false });
  ui.shell("/menubar/Edit").select("Cut");
  see("", undefined);
});

Deno.test("selectFirst skips disabled items, and takes the tear-off item only when there is no other", () => {
  const { ui, see } = rig({ tearoffs: true });
  ui.action("Wrap").update({ enabled: false });
  ui.shell("/menubar/View").selectFirst();
  see("View", "Zoom");
  ui.action("Zoom").update({ enabled: false });
  ui.shell("/menubar/View").selectFirst();
  see("View", "(tearoff)");
});

Deno.test("deselecting leaves a menu open, and takes a bar out of use", () => {
  const { ui, see } = rig();
  ui.shell("/menubar/File").select("Recent");
  ui.shell("/menubar/File").deselect();
  see("File", "File");
  ui.shell("/menubar").deselect();
  see("", undefined);
  strictEqual(ui.shell("/menubar").state.activity, "inactive");
});

Deno.test("activating closes the menus, unless a check item is told not to", () => {
  const { ui, see, fired } = rig();
  const view = ui.shell("/menubar/View");
  view.selectFirst();
  view.activate("Wrap", { close: false });
  see("View", "Wrap");
  view.activate("Wrap");
  see("", undefined);
  view.selectFirst();
  view.activate("Zoom", { close: false });
  see("", undefined);
  deepStrictEqual(fired, ["Wrap", "Wrap", "Zoom"]);
});

Deno.test("activating in a closed menu runs the action, enters a submenu, and ignores a disabled item", () => {
  const { ui, see, fired } = rig();
  ui.shell("/menubar/File").activate("Print");
  ui.shell("/menubar/File").activate("Quit");
  see("", undefined);
  deepStrictEqual(fired, ["Quit"]);
  ui.shell("/menubar/File").activate("Recent");
  see("File Recent", "One");
});

Deno.test("activating in a closed menu closes whichever menu is open", () => {
  const { ui, press, see, fired } = rig();
  press("Alt+e");
  ui.shell("/menubar/File").activate("Quit");
  see("", undefined);
  deepStrictEqual(fired, ["Quit"]);
});

Deno.test("deactivating closes a shell and its submenus, and cancelling closes every level", () => {
  const { ui, see, listen } = rig();
  const heard = listen("cancel");
  const recent = ui.shell("/menubar/File/Recent");
  recent.select("Older");
  recent.deactivate();
  see("File", "Recent");
  ui.flush();
  deepStrictEqual(heard, []);
  recent.select("Older");
  recent.cancel();
  see("", undefined);
  deepStrictEqual(heard, ["cancel Recent"]);
});

Deno.test("a menu remembers the item selected last, and can be told one without selecting it", () => {
  const { ui, press, see, fired } = rig();
  const edit = ui.shell("/menubar/Edit");
  strictEqual(edit.remembered, "/menubar/Edit/Cut");
  press("Alt+e", "ArrowDown", "Escape");
  strictEqual(edit.remembered, "/menubar/Edit/Copy");
  edit.remembered = "Paste";
  strictEqual(edit.remembered, "/menubar/Edit/Paste");
  see("", undefined);
  deepStrictEqual(fired, []);
  edit.remove("Paste");
  strictEqual(edit.remembered, "/menubar/Edit/Cut");
});

Deno.test("a menu that takes no focus leaves the keys alone, as do its submenus, and still follows the pointer", () => {
  const { ui, press, click, view, see, fired } = rig();
  ui.shell("/context").takeFocus = false;
  ui.shell("/context").popup();
  strictEqual(press("ArrowDown"), false);
  click("Recent");
  deepStrictEqual([view("context").takeFocus, view("Recent").takeFocus], [false, false]);
  strictEqual(ui.shell("/context/Recent").takeFocus, true);
  strictEqual(press("Enter"), false);
  see("context Recent", "Recent");
  click("One");
  deepStrictEqual(fired, ["One"]);
});

Deno.test("no key leads into a bar that takes no focus", () => {
  const { ui, press, see } = rig();
  ui.shell("/toolbar").takeFocus = false;
  press("F10", "F6");
  see("File", "File");
  ui.menus.cancel();
  ui.shell("/menubar").takeFocus = false;
  deepStrictEqual([press("F10"), press("Alt+f")], [false, false]);
});

Deno.test("a menu has one owner, who hears when it is detached, given away or unmerged", () => {
  const { ui, merge } = rig();
  const context = ui.shell("/context");
  const [first, second, told] = [{ name: "first" }, { name: "second" }, []];
  const tell = ({ name }) => told.push(name);
  context.attach(first, tell);
  strictEqual(context.owner, first);
  deepStrictEqual(ui.menus.attachedTo(first).map(({ path }) => path), ["/context"]);
  context.attach(second, tell);
  deepStrictEqual(ui.menus.attachedTo(first), []);
  context.detach();
  context.detach();
  strictEqual(context.owner, undefined);
  context.attach(first, tell);
  merge.unmerge();
  ui.flush();
  deepStrictEqual(told, ["first", "second", "first"]);
});

Deno.test("a detach callback that throws is reported, and the others still run", () => {
  const { ui, merge, errors } = rig();
  const told = [];
  ui.shell("/context").attach({}, () => JSON.parse("{"));
  ui.shell("/menubar/File").attach({}, () => told.push("File"));
  merge.unmerge();
  ui.flush();
  deepStrictEqual([errors.map(({ error }) => error.name), told], [["SyntaxError"], ["File"]]);
});

Deno.test("a title is the item's label until one is given, and reserveToggleSize reaches the view", () => {
  const { ui, view } = rig();
  const file = ui.shell("/menubar/File");
  file.tearOff();
  deepStrictEqual([view("File").title, view("File").reserveToggleSize], ["File", true]);
  file.title = "Documents\x1b";
  file.reserveToggleSize = false;
  deepStrictEqual([view("File").title, view("File").reserveToggleSize], ["Documents", false]);
  file.title = undefined;
  ui.action("File").update({ label: "_Datei" });
  strictEqual(file.title, "Datei");
});

Deno.test("a shell whose node has gone says so", () => {
  const { ui, merge } = rig();
  const file = ui.shell("/menubar/File");
  file.selectFirst();
  merge.unmerge();
  strictEqual(file.state.activity, "inactive");
  throws(() => file.selectFirst(), { name: "TearoffError", message: /\/menubar\/File/ });
});

Deno.test("a shell that is kept while its node goes and returns still works", () => {
  const { ui, merge, view } = rig();
  const [context, xml] = [ui.shell("/context"), ui.toXml()];
  merge.unmerge();
  ui.flush();
  ui.merge(xml);
  context.title = "Again";
  context.tearOff();
  strictEqual(view("context").title, "Again");
});

Deno.test("the inspector sees an actor start when its shell is first needed, as a child of its opener", () => {
  const actors = [];
  const { press } = rig({ inspect: ({ type, actorRef }) => type === "@xstate.actor" && actors.push(actorRef) });
  strictEqual(actors.length, 0);
  press("Alt+f", "r", "Escape", "Alt+f");
  deepStrictEqual(actors.map((actor) => [actor.id, Object.keys(actor.getSnapshot().children)]), [
    ["/menubar", ["/menubar/File"]],
    ["/menubar/File", ["/menubar/File/Recent"]],
    ["/menubar/File/Recent", []],
  ]);
});
