import { deepStrictEqual, match, ok } from "node:assert/strict";
import { memoryStore, UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import { viewsOf } from "@tearoff/menus/views";
import { until } from "./test_app.ts";

async function editorWith(id, options) {
  const ui = new UiManager();
  const state = { text: "It's a fine day — isn't it?", selection: "", line: 3, failures: [] };
  ui.on("error", () => {});
  ui.addActions("editor", { Tools: {} });
  ui.merge('<menubar><menu action="Tools"><placeholder name="Plugins"/></menu></menubar>');
  ui.merge('<toolbar name="statusbar"><placeholder name="Plugins"/></toolbar>');
  const views = viewsOf(ui);
  views.attach();
  const document = {
    text: () => state.text,
    name: () => "notes.md",
    setText: (_, text) => state.text = text,
    selection: () => state.selection,
    replaceSelection: (_, text) => state.selection = text,
    line: () => state.line,
    goToLine: (_, line) => state.line = line,
  };
  const slots = ["/menubar/Edit/Plugins", "/menubar/Tools/Plugins", "/toolbar/Plugins", "/context/Plugins"];
  const events = ["document-opened", "document-changed", "document-saving"];
  const host = new PluginHost(ui, {
    slots: [...slots, "/statusbar/Plugins"],
    services: { document },
    events,
    ...options,
  });
  host.on("failure", ({ cause }) => state.failures.push(cause));
  await host.load(new URL(`../../examples/plugins/${id}/plugin.json`, import.meta.url));
  const run = (name) => ui.action(`${id}::${name}`).activate();
  const notice = async (name) => (ok(await run(name)), ui.dialogs.notices.at(-1).text);
  const rows = () => views.shown[0]?.snapshot.blocks[0]?.rows.map(({ text, depth }) => " ".repeat(depth) + text).join();
  return { ui, host, views, rows, state, run, notice, [Symbol.asyncDispose]: () => host.close() };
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

Deno.test("word count starts at an event, and keeps its status item up to date", async () => {
  await using editor = await editorWith("word-count");
  const shows = (text) => until(() => editor.ui.items("/statusbar")[0]?.text === text);
  editor.host.emit("document-opened");
  await shows("6 words");
  editor.state.text = "one";
  editor.host.emit("document-changed");
  await shows("1 word");
});

Deno.test("the outline is a tree of headings that follows the text and its setting, and goes to a line", async () => {
  await using editor = await editorWith("outline", { language: "de-AT" });
  const { ui, host, state, run, rows, views } = editor;
  state.text = "# A\n```\n# code\n```\n### B\n## C";
  await run("Outline");
  await until(() => rows() === "A, B, C");
  for (const key of ["End", "Enter"]) ui.menus.key({ key });
  await until(() => state.line === 6);
  state.text += "\n# D";
  host.emit("document-changed");
  await until(() => rows() === "A, B, C,D");
  await host.plugins[0].settings.set({ depth: 1 });
  await until(() => rows() === "A,D");
  deepStrictEqual(views.focused.snapshot.title, "Gliederung");
});

Deno.test("sort lines asks in a form, and remembers the answers", async () => {
  await using editor = await editorWith("sort-lines");
  const sort = async (...keys) => {
    const call = editor.run("Sort");
    await until(() => editor.views.focused);
    for (const key of keys) editor.ui.menus.key({ key });
    ok(await call);
  };
  editor.state.text = "a10\na2\na2\n";
  await sort("Tab", "Tab", "Space", "Enter");
  editor.state.selection = "b\nccc\nb\naa";
  await sort("ArrowRight", "Enter");
  deepStrictEqual([editor.state.text, editor.state.selection], ["a2\na10\n", "b\naa\nccc"]);
});

Deno.test("trim on save is off at first, and its toggle outlives a restart", async () => {
  const store = memoryStore();
  const saved = (editor) => editor.host.ask("document-saving", "a \t\nb  ", { timeoutMs: 60_000 });
  await using first = await editorWith("trim-on-save", { store });
  deepStrictEqual(await saved(first), "a \t\nb  ");
  await first.run("Trim");
  await using second = await editorWith("trim-on-save", { store });
  deepStrictEqual([second.ui.action("trim-on-save::Trim").active, second.host.plugins[0].state], [true, "dormant"]);
  deepStrictEqual(await saved(second), "a\nb");
});

Deno.test("bookmarks outlive a restart, in their menu and their view", async () => {
  const store = memoryStore();
  await using first = await editorWith("bookmarks", { store });
  for (const [line, name] of [[9, ""], [3, "to_do"]]) {
    first.state.line = line;
    const call = first.run("Add");
    await until(() => first.ui.dialogs.current);
    first.ui.dialogs.type(name);
    first.ui.dialogs.accept();
    ok(await call);
  }
  await using editor = await editorWith("bookmarks", { store });
  const { ui, state, run, rows, views } = editor;
  ui.shell("/menubar/Tools/Plugins/bookmarks::Bookmarks").selectFirst();
  await until(() => ui.menus.current.text === "to_do");
  for (const key of ["ArrowDown", "Enter"]) ui.menus.key({ key });
  await until(() => state.line === 9);
  await run("List");
  await until(() => rows() === "to_do,Line 9");
  views.focused.popup(views.focused.snapshot.control, { select: "last" });
  ui.menus.key({ key: "Enter" });
  await until(() => rows() === "Line 9");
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
