import { deepStrictEqual, match, rejects, strictEqual } from "node:assert/strict";
import { memoryStore } from "@tearoff/menus";
import { hostPlugin } from "@tearoff/menus/testing";
import { ROOT, scratchFolder } from "../support/tools.ts";
import { writeFiles } from "./support.ts";
import { filesOf } from "./test_app.ts";

const example = (name) => `${ROOT}examples/plugins/${name}`;

function fakeDocument(text) {
  const state = { text, line: 1 };
  const document = {
    name: () => "a.md",
    text: () => state.text,
    setText: (_, text) => void (state.text = text),
    selection: () => state.text,
    replaceSelection: (_, text) => void (state.text = text),
    line: () => state.line,
    goToLine: (_, line) => void (state.line = line),
  };
  return Object.assign(state, { services: { document } });
}

async function hosting(cleanup, parts, options) {
  const folder = cleanup.use(scratchFolder());
  return await hostPlugin(writeFiles(folder.path, filesOf("a", parts)), options);
}

Deno.test("a test reads a view, sends an event, changes a setting and chooses a row, and waits for nothing", async () => {
  const document = fakeDocument("# One\n## Two\n");
  await using app = await hostPlugin(example("outline"), { services: document.services, settings: { depth: 1 } });
  const view = await app.open("Outline");
  deepStrictEqual(view.rows, ["One"]);
  document.text += "# Three\n";
  await app.send("document-changed");
  deepStrictEqual(view.rows, ["One", "Three"]);
  await app.changeSettings({ depth: 2 });
  view.choose("Two");
  await app.settled();
  strictEqual(document.line, 2);
});

Deno.test("a test answers each kind of question, and reads notices and the log", async () => {
  await using cleanup = new AsyncDisposableStack();
  const body = `
    const answers = [await host.form("F", { n: { type: "number" } }), await host.confirm("C"), await host.prompt("P"),
      await host.pick("L", ["x", "y"]), await host.prompt("P")];
    console.log("asked");
    for (const answer of answers) await host.notify(JSON.stringify(answer) ?? "none");`;
  const app = cleanup.use(await hosting(cleanup, { body }));
  await rejects(app.answer(true), /asking nothing/);
  await app.choose("Go");
  await rejects(app.answer("3"), /its form takes an object/);
  for (const answer of [{ n: 3 }, false, "Ada", "y", undefined]) await app.answer(answer);
  deepStrictEqual([app.notices, app.logs], [['{"n":3}', "false", '"Ada"', '"y"', "none"], ["asked"]]);
});

Deno.test("a test gets what an asked plugin returns, and opens menus that are filled late", async () => {
  await using trimmer = await hostPlugin(example("trim-on-save"), { settings: { trim: true } });
  strictEqual(await trimmer.send("document-saving", "a \nb\t"), "a\nb");

  await using cleanup = new AsyncDisposableStack();
  const main = `export default (host) => {
    host.on("Recent", () => [{ text: "More", submenu: [{ text: "old.md", action: "Go", target: 7 }] }]);
    host.on("Go", (target) => host.storage.set("last", target).then(() => host.notify("opened " + target)));
    host.on("Last", async () => host.notify("last " + await host.storage.get("last")));
  }`;
  const parts = {
    main,
    xml:
      '<menubar><menu action="File"><placeholder name="P"><menu action="Recent"/><menuitem action="Last"/></placeholder></menu></menubar>',
    manifest: { actions: { Recent: { items: true }, Go: {}, Last: { enabledWhen: { file: true } } } },
  };
  const store = memoryStore();
  const app = cleanup.use(await hosting(cleanup, parts, { store }));
  deepStrictEqual((await app.items()).map(({ text }) => text), ["Recent", "Last"]);
  deepStrictEqual((await app.items("Recent", "More")).map(({ text }) => text), ["old.md"]);
  await app.choose("Recent", "More", "old.md");
  deepStrictEqual(app.notices, ["opened 7"]);
  await rejects(app.choose("Last"), /it is disabled/);
  await rejects(app.choose("Lsat"), /Did you mean "Last"/);
  await rejects(app.choose("Recent"), /it is a submenu/);

  const next = cleanup.use(await hosting(cleanup, parts, { store, context: { file: true } }));
  await next.run("Last");
  deepStrictEqual(next.notices, ["last 7"]);
});

Deno.test("whatever a plugin throws fails the step, with its own stack, and so does work without an end", async () => {
  await using cleanup = new AsyncDisposableStack();
  const main = `export default (host) => {
    host.on("Go", () => { throw new Error("no ink") });
    host.listen("saved", () => { throw new Error("no paper") });
    host.on("Snoop", () => Deno.readTextFile("plugin.json"));
    host.on("Hang", () => new Promise(() => {}));
  }`;
  const manifest = { actions: { Go: {}, Snoop: {}, Hang: {} }, events: ["saved"] };
  const app = cleanup.use(await hosting(cleanup, { main, manifest }, { timeoutMs: 60_000 }));
  await rejects(app.choose("Go"), ({ stack }) => (match(stack, /no ink\n.*main\.js:2:/), true));
  await rejects(app.send("saved"), /no paper/);
  await rejects(app.send("sawed"), /Did you mean "saved"/);
  await rejects(app.run("Snoop"), /Deno/);
  const impatient = cleanup.use(await hosting(cleanup, { main, manifest }, { timeoutMs: 0 }));
  await rejects(impatient.run("Hang"), /for the plugin to finish its work/);
  await rejects(hosting(cleanup, { main: "throw new Error('no start')", manifest: { start: "eager" } }), /no start/);
});

Deno.test("a test can give the real slots, and opens a view by its label", async () => {
  await rejects(hostPlugin(example("outline"), { slots: ["/menubar/Edit/Plugins"] }), /is outside the slots/);
  using cleanup = new DisposableStack();
  await using app = await hosting(cleanup, { manifest: { views: { List: { label: "_Todo List" } } } });
  strictEqual((await app.open("Todo List")).snapshot.title, "Todo List");
  await rejects(app.open("Go"), /the plugin's views are "List"\./);
});
