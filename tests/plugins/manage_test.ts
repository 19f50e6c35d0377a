import { deepStrictEqual, doesNotMatch, match, rejects, strictEqual, throws } from "node:assert/strict";
import { rmSync } from "node:fs";
import { memoryStore } from "@tearoff/menus";
import { inspectPlugin } from "@tearoff/menus/plugins";
import { addPluginManager, addSettingsEditor } from "@tearoff/menus/plugins/manage";
import { ViewDriver } from "@tearoff/menus/testing";
import { DiskTestApp } from "./support.ts";

const CHOICES = "plugins/choices.json";
const WORDS = { services: { probe: "Use the probe" } };
const telling = (word, manifest) => ({ body: `await host.services.probe.tell("${word}")`, manifest });

/** One run of an application. Without `answers`, the user is asked in a form. */
async function started(store = memoryStore(), answers) {
  const app = new DiskTestApp({ store, events: ["saved"] });
  const questions = [];
  const ask = answers && ((question) => (questions.push(question.asks), answers.shift()));
  const manager = addPluginManager(app.host, { words: WORDS, ask });
  await manager.loaded;
  const states = () => manager.list().map(({ id, version, state }) => `${id} ${version} ${state}`);
  const told = async (id) => (await app.run(`${id}::Go`), app.seen.told.at(-1)[1]);
  return Object.assign(app, { store, manager, questions, states, told, driver: new ViewDriver(app.ui) });
}

Deno.test("the user is asked in plain words before a plugin shows, and the bytes that were asked about run", async () => {
  await using app = await started();
  const manifest = { events: ["saved", "unknown"], services: ["probe", "absent"], needs: { memoryMb: 512 } };
  const folder = app.write("a", telling("first", manifest));
  const installing = app.manager.install(folder);
  const form = await app.driver.form("Install this plugin?");
  match(form.text, /Name: “The a”[^]*• Use the probe\n• Hear the event “saved”\n• Use up to 512 MB of memory\n/);
  doesNotMatch(form.text, /absent|unknown/);
  deepStrictEqual(app.texts(), ["Save"]);
  app.write("a", telling("swapped", manifest));
  form.press("Allow");
  strictEqual((await installing).state, "dormant");
  strictEqual(await app.told("a"), "first");
});

Deno.test("a stray Enter allows nothing, and a refusal is stored", async () => {
  await using app = await started();
  const folder = app.write("a");
  const installing = app.manager.install(folder);
  await app.driver.form();
  app.ui.menus.key({ key: "Enter" });
  deepStrictEqual([await installing, app.states()], [undefined, []]);

  await using next = await started(app.store, [true]);
  deepStrictEqual([await next.manager.install(folder), next.questions], [undefined, []]);
  await next.manager.install(folder, { askAgain: true });
  deepStrictEqual(next.states(), ["a 1.0.0 dormant"]);
});

Deno.test("an update asks only for what is new, and a refusal or a fault leaves the old version running", async () => {
  await using app = await started(undefined, [true, false, true]);
  const folder = app.write("a", telling("one"));
  await app.manager.install(folder);
  await app.manager.install(app.write("a", telling("two", { version: "2" })));
  deepStrictEqual([app.questions.length, await app.told("a")], [1, "two"]);

  app.write("a", telling("three", { version: "3", services: ["probe", "vault"] }));
  strictEqual(await app.manager.install(folder), undefined);
  deepStrictEqual([app.questions[1], app.states()], [["Use the service “vault”"], ["a 2 running"]]);

  app.write("a", { manifest: { version: "4" }, xml: '<menubar name="bar"><menuitem action="Go"/></menubar>' });
  await rejects(app.manager.install(folder), /slot/);
  strictEqual(await app.told("a"), "two");

  app.write("a", telling("three", { version: "3", services: ["probe", "vault"] }));
  await using next = await started(app.store, [true]);
  strictEqual(await next.told("a"), "two");
  await next.manager.install(folder, { askAgain: true });
  deepStrictEqual([await next.told("a"), next.manager.list()[0].granted.length], ["three", 2]);
});

Deno.test("a plugin from another place cannot take over an id unasked, nor ever that of the application's", async () => {
  await using app = await started(undefined, [true, false]);
  await using stranger = new DiskTestApp();
  await app.manager.install(app.write("a", telling("mine")));
  strictEqual(await app.manager.install(stranger.write("a", telling("theirs"))), undefined);
  deepStrictEqual([app.questions.length, await app.told("a")], [2, "mine"]);
  await app.load("b");
  await rejects(app.manager.install(stranger.write("b")), /the application has a plugin with the id "b"/);
});

Deno.test("an installed plugin outlives its folder, and a stored copy that was changed is refused", async () => {
  const names = new Set();
  const inner = memoryStore();
  const store = { ...inner, update: (name, change) => (names.add(name), inner.update(name, change)) };
  await using app = await started(store, [true]);
  const folder = app.write("a", telling("kept"));
  const { integrity } = await inspectPlugin(folder);
  await rejects(app.manager.install(folder, { integrity: `sha256-${"A".repeat(43)}=` }), /integrity|hash/);
  deepStrictEqual(app.questions, []);
  await app.manager.install(folder, { integrity });
  rmSync(folder, { recursive: true });
  await using next = await started(store, []);
  deepStrictEqual([await next.told("a"), next.manager.list()[0].integrity], ["kept", integrity]);

  const copy = [...names].find((name) => name.includes("files"));
  await store.update(copy, (text) => text.replace('"path":"main.js"', '"path":"other.js"'));
  await using last = await started(store, []);
  deepStrictEqual(last.states(), ["a 1.0.0 failed"]);
  match(last.manager.list()[0].lastFailure, /integrity|hash/);
  await last.manager.remove("a");
  deepStrictEqual([last.states(), await store.read(copy)], [[], undefined]);
});

Deno.test("Manage Plugins shows the last failure, restarts, and switches a plugin off for later runs too", async () => {
  await using app = await started();
  await app.load("a", { body: "setTimeout(() => { throw new Error('out of ink') }); await new Promise(() => {})" });
  await app.load("b");
  const view = await app.driver.open("ManagePlugins");
  for (let count = 0; count < 3; count++) await app.run("a::Go");
  await app.driver.until(() =>
    /The a \(failed · 1.0.0\)[^]*• Use the probe\nLast failure\n.*out of ink/.test(view.text)
  );
  view.press("Restart");
  await app.driver.until(() => view.text.includes("The a (idle"));
  view.press("Switch Off");
  await app.driver.until(() => view.text.includes("[Switch On] (Restart)"));
  deepStrictEqual(app.ui.items("/bar/Tools").flatMap(({ action }) => action?.group.plugin ?? []), ["The b"]);
  await app.driver.until(() => app.store.read(CHOICES));

  await using next = await started(app.store);
  const plugin = await next.load("a", { ...telling("started"), manifest: { start: "eager" } });
  await next.load("b");
  deepStrictEqual([plugin.state, next.pids], ["unloaded", []]);
  await next.manager.setEnabled("a", true);
  deepStrictEqual([plugin.state, next.host.plugins.map(({ id }) => id)], ["running", ["a", "b"]]);
});

for (const data of [false, true]) {
  Deno.test(`a plugin is removed ${data ? "with" : "without"} its data`, async () => {
    await using app = await started(undefined, [true, true]);
    const body = `const count = (await host.storage.get("count") ?? 0) + 1; await host.storage.set("count", count);
      await host.services.probe.tell(count + (await host.settings()).unit)`;
    const folder = app.write("a", { body, manifest: { settings: { unit: { type: "text", default: "m" } } } });
    await app.manager.install(folder);
    await app.host.plugins[0].settings.set({ unit: "ft" });
    strictEqual(await app.told("a"), "1ft");
    const view = await app.driver.open("ManagePlugins");
    view.press("Remove…");
    (await app.driver.form("Remove this plugin?")).answer({ data });
    await app.driver.until(async () => !view.rows.length && !await app.store.read("plugins/storage-a.json") === data);
    await app.manager.install(folder, { askAgain: true });
    strictEqual(await app.told("a"), data ? "1m" : "2ft");
  });
}

Deno.test("a plugin that the application loads stays removed, until the user restores it", async () => {
  await using app = await started();
  await app.load("a");
  await app.manager.remove("a");
  await using next = await started(app.store);
  await next.load("a");
  deepStrictEqual([next.states(), next.texts()], [["a 1.0.0 removed"], ["Save"]]);
  (await next.driver.open("ManagePlugins")).press("Restore");
  await next.driver.until(() => next.texts().includes("Go"));
  await rejects(next.manager.remove("A"), /Cannot remove "A": there is no such plugin. Did you mean "a"/);
  throws(() => addPluginManager(next.host), /has one already/);
});

Deno.test("two copies of an application keep each other's choices, and a damaged file is left as it is", async () => {
  await using one = await started();
  await using two = await started(one.store);
  for (const [app, id] of [[one, "a"], [two, "b"]]) await app.manager.setEnabled((await app.load(id)).id, false);
  deepStrictEqual(JSON.parse(await one.store.read(CHOICES)), {
    version: 1,
    plugins: { a: { state: "off" }, b: { state: "off" } },
  });

  const damaged = '{ "version": 1,\n  "plugins": { "a": { "state": "of" } } }';
  await one.store.update(CHOICES, () => damaged);
  await using app = await started(one.store, [true]);
  match(app.seen.errors[0], /choices.json" is damaged.*line 2, column \d+: in "a", "state" is "off" or "removed"/);
  await rejects(app.manager.install(app.write("c")), /damaged/);
  strictEqual(await one.store.read(CHOICES), damaged);
});

Deno.test("Settings edits every plugin's settings, those of one that is off too, and starts none", async () => {
  await using app = await started();
  addSettingsEditor(app.host);
  const depth = { type: "number", label: "_Depth", default: 3, max: 6 };
  const a = await app.load("a", { manifest: { settings: { depth, tone: { type: "choice", choices: ["x", "y"] } } } });
  const b = await app.load("b", { manifest: { settings: { depth: { ...depth, label: "Levels" } } } });
  await app.load("c");
  await app.manager.setEnabled("b", false);
  const view = await app.driver.open("PluginSettings");
  strictEqual(view.text, "The a\nDepth: 3\ntone: x\nThe b\nLevels: 3\n[Reset All…]");
  const values = async () => JSON.stringify([await a.settings.get(), await b.settings.get()]);
  view.fill({ Depth: 5, tone: "y", Levels: 1 });
  view.fill({ Depth: 9 });
  await app.driver.until(async () => await values() === '[{"depth":5,"tone":"y"},{"depth":1}]');
  match(view.text, /Depth: 9 ! The most is 6/);

  await a.settings.set({ tone: "x" });
  await app.driver.until(() => view.text.includes("tone: x"));
  view.press("Reset All…");
  await app.driver.until(() => app.ui.dialogs.current);
  app.ui.dialogs.accept(0);
  await app.driver.until(() => view.text.includes("Depth: 3\ntone: x\nThe b\nLevels: 3"));
  deepStrictEqual([app.pids, app.seen.errors], [[], []]);
});

Deno.test("a plugin that was installed with a hash takes other files without one only if the user agrees", async () => {
  await using app = await started(memoryStore(), [true, false, true]);
  const folder = app.write("a", telling("first"));
  const { integrity } = await inspectPlugin(folder);
  await app.manager.install(folder, { integrity });
  strictEqual((await app.manager.install(folder)).integrity, integrity);
  app.write("a", telling("second"));
  deepStrictEqual([await app.manager.install(folder), await app.told("a")], [undefined, "first"]);
  match(app.questions[1][0], /differ from the hash/);
  strictEqual((await app.manager.install(folder, { askAgain: true })).integrity, undefined);
  strictEqual(await app.told("a"), "second");
});
