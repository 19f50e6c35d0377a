import { deepStrictEqual, match, ok } from "node:assert/strict";
import { UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import { until } from "./test_app.ts";

async function editorWith(id) {
  const ui = new UiManager();
  const state = { text: "It's a fine day — isn't it?", selection: "", line: 3, failures: [] };
  ui.on("error", () => {});
  ui.addActions("editor", { Tools: {} });
  ui.merge('<menubar><menu action="Tools"><placeholder name="Plugins"/></menu></menubar>');
  const document = {
    text: () => state.text,
    selection: () => state.selection,
    replaceSelection: (_, text) => state.selection = text,
    line: () => state.line,
    goToLine: (_, line) => state.line = line,
  };
  const slots = ["/menubar/Edit/Plugins", "/menubar/Tools/Plugins", "/toolbar/Plugins", "/context/Plugins"];
  const host = new PluginHost(ui, { slots, services: { document } });
  host.on("failure", ({ cause }) => state.failures.push(cause));
  await host.load(new URL(`../../examples/plugins/${id}/plugin.json`, import.meta.url));
  const run = (name) => ui.action(`${id}::${name}`).activate();
  const notice = async (name) => (ok(await run(name)), ui.dialogs.notices.at(-1).text);
  return { ui, state, run, notice, [Symbol.asyncDispose]: () => host.close() };
}

Deno.test("word count counts the selection, else the document", async () => {
  await using editor = await editorWith("word-count");
  deepStrictEqual(await editor.notice("Count"), "6 words, 27 characters");
  editor.state.selection = "día";
  deepStrictEqual(await editor.notice("Count"), "1 word, 3 characters selected");
});

Deno.test("change case needs a selection, and changes it", async () => {
  await using editor = await editorWith("change-case");
  ok(!await editor.run("Upper"));
  editor.ui.setContext({ selection: true });
  editor.state.selection = "it's an éclair";
  for (const [name, text] of [["Upper", "IT'S AN ÉCLAIR"], ["Title", "It's An Éclair"], ["Lower", "it's an éclair"]]) {
    ok(await editor.run(name));
    deepStrictEqual(editor.state.selection, text);
  }
});

Deno.test("bookmarks come and go as items", async () => {
  await using editor = await editorWith("bookmarks");
  const { ui, state, run } = editor;
  const marks = () => ui.items("/menubar/Tools/Plugins/bookmarks::Bookmarks").slice(4).map(({ text }) => text);
  const answer = async (name, text) => {
    const call = run(name);
    await until(() => ui.dialogs.current);
    ui.dialogs.type(text);
    ui.dialogs.accept();
    ok(await call);
  };
  await answer("Add", "to_do");
  state.line = 9;
  await answer("Add", "");
  deepStrictEqual(marks(), ["to_do (line 3)", "Line 9"]);
  await run("Mark1");
  await answer("Remove", "to");
  deepStrictEqual([state.line, marks()], [3, ["Line 9"]]);
  const clearing = run("Clear");
  await until(() => ui.dialogs.current);
  deepStrictEqual(ui.dialogs.current.choices[ui.dialogs.current.selected].text, "No");
  ui.dialogs.accept(0);
  await clearing;
  deepStrictEqual([marks(), ui.action("bookmarks::Clear").enabled], [[], false]);
});

Deno.test("the misbehaving example gets nowhere, and its third stop takes its menu away", async () => {
  await using editor = await editorWith("misbehave");
  ok(!await editor.run("Throw"));
  match(await editor.notice("Snoop"), /^Refused: /);
  match(await editor.notice("Hijack"), /outside the slots/);
  for (const [index, name] of ["Crash", "Flood", "Hoard"].entries()) {
    await editor.run(name);
    await until(() => editor.state.failures[index]);
  }
  deepStrictEqual(editor.state.failures, ["crash", "messagesPerSecond", "memoryMb"]);
  deepStrictEqual(editor.ui.items("/menubar"), []);
});
