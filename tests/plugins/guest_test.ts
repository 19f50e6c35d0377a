import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { inSlot, until } from "./test_app.ts";
import { DiskTestApp } from "./support.ts";

const TELL = "const { tell, echo } = host.services.probe;";

/** Runs `body` in a plugin, and gives what it told the probe. */
async function told(app, body, parts) {
  await app.load("a", { body: TELL + body, ...parts });
  ok(await app.run("a::Go"), app.seen.errors.join());
  return app.seen.told.map(([, ...values]) => values);
}

Deno.test("a plugin adds, changes and removes actions, and merges into bars, toolbars and popups", async () => {
  await using app = new DiskTestApp();
  const xml = `${inSlot('<menuitem action="New"/>')}
    <toolbar><placeholder name="Plugins"><toolitem action="New"/></placeholder></toolbar>
    <popup><placeholder name="Plugins"><menuitem action="New"/></placeholder></popup>`;
  await told(
    app,
    `const remove = await host.addActions({ New: { run: () => merge.unmerge().then(remove).then(remove) } });
     const merge = await host.merge(${JSON.stringify(xml)});
     await host.updateAction("New", { label: "Newer" });`,
  );
  const shown = () => ["/bar/Tools", "/toolbar", "/popup"].map((path) => app.texts(path).at(-1));
  deepStrictEqual(shown(), ["Newer", "Newer", "Newer"]);
  ok(await app.run("a::New"));
  deepStrictEqual([shown(), app.ui.action("a::New")], [["Go", undefined, undefined], undefined]);
});

Deno.test("toggles and radio sets tell the plugin their new value, whether declared or added", async () => {
  await using app = new DiskTestApp();
  const main = `export default async (host) => { ${TELL}
    host.on("Wrap", tell);
    await host.addActions({ Size: { value: 1, choices: { S: { value: 1 }, L: { value: [2] } }, changed: tell } });
  };`;
  await app.load("a", { main, manifest: { actions: { Go: {}, Wrap: { active: false }, Quiet: { active: true } } } });
  for (const name of ["Wrap", "L", "L", "Wrap", "Quiet"]) ok(await app.run(`a::${name}`));
  deepStrictEqual(app.seen.told, [["a", true], ["a", [2]], ["a", false]]);
  strictEqual(await app.run("a::Go"), false);
  match(app.seen.errors[0], /no handler. Call host.on\("Go"/);
});

Deno.test("a plugin reads the context, and its conditions follow that while it is dormant", async () => {
  await using app = new DiskTestApp();
  await app.load("b", { manifest: { actions: { Go: { enabledWhen: { selection: true } } } } });
  strictEqual(app.ui.action("b::Go").enabled, false);
  app.ui.setContext({ selection: true, language: "md" });
  deepStrictEqual([app.ui.action("b::Go").enabled, app.pids], [true, []]);
  deepStrictEqual(await told(app, "await tell(await host.context());"), [[{ selection: true, language: "md" }]]);
});

Deno.test("plain data crosses unchanged, and anything else is refused by name", async () => {
  await using app = new DiskTestApp();
  const value = { text: `é\n\u2028\ud800${"😀".repeat(1e5)}`, list: [null, -1.5, { deep: [true] }] };
  const answers = await told(
    app,
    `await tell(await echo(${JSON.stringify(value)}), await echo(undefined), (await host.services.probe.big()).length);
     for (const odd of [new Date(), () => {}, [NaN], 1n]) await echo(odd).catch(({ message }) => tell(message));
     await host.services.probe.map().catch(({ message }) => tell(message));`,
  );
  deepStrictEqual(answers[0], [value, undefined, 2 ** 22]);
  deepStrictEqual(
    answers.slice(1).map(([message]) => /^Cannot send (.*?):/.exec(message)[1]),
    ["an instance of Date", "a function", "NaN", "a bigint", "an instance of Map"],
  );
});

Deno.test("a mistake in a call is refused with the mend, and the plugin runs on", async () => {
  await using app = new DiskTestApp();
  const mistakes = {
    "host.addActions({ A: { lable: 'a' } })": /Did you mean "label"/,
    "host.addActions({ A: { active: true, run() {} } })": /"changed", not "run"/,
    "host.addActions({ B: {}, Go: {} })": /has one of that name/,
    "host.updateAction('B', {})": /no action "B"/,
    "host.merge('<menubar>')": /<xml>:1:10/,
    "host.notify(7)": /give a string/,
    "host.pick('?', 'abc')": /array of strings/,
    "host.services.probe.ecoh()": /Did you mean "echo"/,
  };
  const body = Object.keys(mistakes).map((call) => `await ${call}.catch(({ message }) => tell(message));`).join("");
  const messages = await told(app, body);
  Object.values(mistakes).forEach((pattern, index) => match(messages[index][0], pattern));
});

Deno.test("questions and notices bear the plugin's name, and answers reach it", async () => {
  await using app = new DiskTestApp();
  const { dialogs } = app.ui;
  const asking = told(
    app,
    `await host.notify("Hello");
     await tell(await host.confirm("Sure?"), await host.prompt("Name?", { text: "Ada" }));
     await tell((await host.pick("Which?", ["a", "b".repeat(600)])).length, await host.pick("Again?", ["a"]));`,
  );
  const answers = { "Sure?": 0, "Name?": 0, "Which?": 1, "Again?": undefined };
  for (const [title, index] of Object.entries(answers)) {
    await until(() => dialogs.current);
    deepStrictEqual([dialogs.current.title, dialogs.current.plugin], [title, "The a"]);
    if (index === undefined) dialogs.cancel();
    else dialogs.accept(index);
  }
  deepStrictEqual(await asking, [[true, "Ada"], [600, undefined]]);
  deepStrictEqual(dialogs.notices.map(({ text, plugin }) => [text, plugin]), [["Hello", "The a"]]);
});

Deno.test("the user's choice renews a plugin's notices, and its own toggling does not", async () => {
  await using app = new DiskTestApp({ quotas: { noticesPerMinute: 1 } });
  const body = `await host.notify("one");
    await host.updateAction("On", { active: globalThis.on = !globalThis.on });
    await host.notify("two").catch(() => tell("refused"));`;
  await told(app, body, { manifest: { actions: { Go: {}, On: { active: false } } } });
  ok(await app.run("a::Go"));
  deepStrictEqual(app.seen.told, [["a", "refused"], ["a", "refused"]]);
});

Deno.test("an author's slip is told with its place in main, and an import with its mend", async () => {
  const errorOf = async (main) => {
    await using app = new DiskTestApp();
    await app.load("a", { main });
    await app.run("a::Go");
    return app.seen.errors.join();
  };
  match(await errorOf(`export default (host) =>\n  host.on("Go", () => null.x);`), /TypeError: .* \(main\.js:2:\d+\)$/);
  match(await errorOf(`\n\nexport default (;`), /did not start: SyntaxError: .* \(main\.js:3:\d+\)$/);
  match(await errorOf(`import x from "./x.js"; export default x;`), /its main cannot import\. Bundle it/);
});
