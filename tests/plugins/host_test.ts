import { deepStrictEqual, match, ok, rejects, strictEqual, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import { DEFAULT_QUOTAS } from "../../plugins/quotas.ts";
import { BOOTSTRAP } from "../../plugins/worker/bootstrap_text.ts";
import { fingerprint } from "../../plugins/worker/generate.ts";
import { inSlot, TestApp, until } from "./test_app.ts";
import { DiskTestApp } from "./support.ts";

const labelled = (label, more) => ({ manifest: { actions: { Go: { label, ...more } } } });
const WAITS = { body: "await host.services.probe.wait();" };
const CRASH = `setTimeout(() => { throw new Error("no"); }); await new Promise(() => {});`;

Deno.test("a hundred dormant plugins show their items and start no process", async () => {
  await using app = new DiskTestApp();
  const ids = Array.from({ length: 100 }, (_, index) => `p${index}`);
  await Promise.all(ids.map((id) => app.load(id, labelled(id))));
  deepStrictEqual(app.texts(), ["Save", "-", ...ids]);
  deepStrictEqual(app.host.plugins.map(({ id, state }) => `${id} ${state}`), ids.map((id) => `${id} dormant`));
  deepStrictEqual(app.pids, []);
});

Deno.test("the application hears of each state, log line and failure, with the plugin's id", async () => {
  await using app = new DiskTestApp();
  const plugin = await app.load("a", { body: `console.warn("seen", 1, { a: new Set([2]) }); ${CRASH}` });
  strictEqual(await app.run("a::Go"), false);
  await plugin.unload();
  const { states, logs, failures } = app.seen;
  deepStrictEqual(states, ["a dormant", "a starting", "a running", "a dormant", "a unloaded"]);
  deepStrictEqual(logs, [{ plugin: "a", level: "warn", message: 'seen 1 {"a":[2]}' }]);
  const message = 'The plugin "a" was stopped: it did not catch an error: no';
  deepStrictEqual(failures, [{ plugin: "a", cause: "crash", message, stack: "    at main.js:1:125" }]);
});

Deno.test("an eager plugin is running when its load resolves, unless the application makes it lazy", async () => {
  await using app = new DiskTestApp();
  const parts = { manifest: { start: "eager" }, main: "export default (host) => host.services.probe.tell();" };
  strictEqual((await app.load("a", parts)).state, "running");
  strictEqual((await app.load("b", parts, { lazy: true })).state, "dormant");
  strictEqual((await app.load("c", { ...parts, main: "throw 1;" })).state, "dormant");
  deepStrictEqual([app.seen.told, app.seen.failures.map(({ plugin }) => plugin)], [[["a"]], ["c"]]);
});

Deno.test("a plugin that is slow to start gets every call that waited, in one process", async () => {
  await using app = new DiskTestApp();
  const main = `await new Promise((resolve) => setTimeout(resolve, 50));
    export default async (host) => { await host.services.probe.wait(); host.on("Go", host.services.probe.tell); };`;
  const plugin = await app.load("a", { main });
  const calls = [1, 2, 3].map((target) => app.ui.action("a::Go").activate(target));
  await until(() => app.waiting.length);
  strictEqual(plugin.state, "starting");
  app.waiting[0]();
  deepStrictEqual(await Promise.all(calls), [true, true, true]);
  deepStrictEqual([app.seen.told, app.pids.length], [[["a", 1], ["a", 2], ["a", 3]], 1]);
});

Deno.test("a plugin that awaits something slow is not taken for a hung one", async () => {
  let pongs = 0;
  const inspect = ({ type, event }) => type === "@xstate.event" && event.type === "pong" && pongs++;
  await using app = new DiskTestApp({ quotas: { unresponsiveMs: 2000 }, inspect });
  // A timer keeps it from resting, so that the heartbeats go on.
  await app.load("a", { ...WAITS, body: `setInterval(() => {}, 200); ${WAITS.body}` });
  const call = app.run("a::Go");
  await until(() => pongs > 5 || app.seen.failures.length);
  app.waiting[0]();
  ok(await call);
});

Deno.test("a key press is handled while a plugin spins, and starts no process itself", async () => {
  await using app = new DiskTestApp();
  await app.load("a", { ...labelled("Go", { shortcut: "Ctrl+G" }), body: "host.services.probe.tell(); for (;;);" });
  ok(app.ui.menus.key({ key: "g", ctrl: true }));
  deepStrictEqual(app.pids, []);
  await until(() => app.seen.told.length);
  app.ui.menus.key({ key: "s", ctrl: true });
  strictEqual(app.seen.saves.length, 1);
});

Deno.test("an unload or a crash rejects every pending call, and later calls fail at once", async () => {
  for (const ending of ["unloaded", "stopped"]) {
    await using app = new DiskTestApp();
    await app.load("a", { body: `await host.services.probe.wait(); ${CRASH}` });
    const action = app.ui.action("a::Go");
    const calls = [action.activate(), action.activate(), action.activate()];
    await until(() => app.waiting.length === 3);
    if (ending === "unloaded") void app.host.unload("a");
    else app.waiting[0]();
    deepStrictEqual(await Promise.all(calls), [false, false, false]);
    deepStrictEqual(app.seen.errors.map((message) => message.includes(`was ${ending}`)), [true, true, true]);
    await app.host.unload("a");
    deepStrictEqual([await action.activate(), app.pids.length], [false, 1]);
  }
});

Deno.test("calls beyond the pending quota are refused, and the rest go through", async () => {
  await using app = new DiskTestApp({ quotas: { pendingCalls: 2 } });
  await app.load("a");
  deepStrictEqual(await Promise.all([1, 2, 3].map(() => app.run("a::Go"))), [true, true, false]);
  match(app.seen.errors.join(), /"pendingCalls" quota of 2/);
});

Deno.test("a stop takes back all that the plugin did at run time, its open menu and question too", async () => {
  await using app = new DiskTestApp();
  const actions = { Go: {}, Gone: {}, On: { active: false }, Size: { choices: { S: {}, L: {} } } };
  const items = ["Go", "Gone", "On", "S", "L"].map((name) => `<menuitem action="${name}"/>`).join("");
  const body = `
    await host.updateAction("Go", { label: "Changed", shortcut: "Ctrl+J" });
    await host.updateAction("L", { active: true });
    await host.removeAction("Gone");
    await host.addActions({ Sub: {}, Gone: { label: "Another" } });
    await host.merge('${inSlot('<menu action="Sub"><menuitem action="Gone"/></menu>')}');
    await host.notify("hello");
    host.confirm("Sure?");
    await host.services.probe.wait(); ${CRASH}`;
  await app.load("a", { manifest: { actions }, xml: inSlot(items), body });
  const before = app.snapshot();
  ok(await app.run("a::On"));
  const call = app.run("a::Go");
  await until(() => app.waiting.length);
  app.ui.shell("/bar/Tools/Plugins/a::Sub").popup();
  deepStrictEqual(app.texts(), ["Save", "-", "Changed", "Another", "On", "S", "L", "Sub"]);
  app.waiting[0]();
  await call;
  deepStrictEqual([app.snapshot(), app.ui.menus.views], [before, []]);
});

Deno.test("a plugin that has failed shows nothing until it is reloaded", async () => {
  await using app = new DiskTestApp();
  const plugin = await app.load("a", { body: CRASH });
  for (let stop = 0; stop < 3; stop++) await app.run("a::Go");
  deepStrictEqual([plugin.state, app.texts(), app.ui.action("a::Go")], ["failed", ["Save"], undefined]);
  match(app.seen.failures[2].message, /3 times in a minute/);
  app.write("a");
  await app.host.reload("a");
  ok(await app.run("a::Go"));
});

Deno.test("a reload keeps the plugin's place, and the old files if the new are refused", async () => {
  await using app = new DiskTestApp();
  const plugin = await app.load("a", labelled("Old"));
  await app.load("b", labelled("B"));
  app.write("a", { manifest: { version: "2", actions: { Go: { label: "New" } } } });
  await app.host.reload("a");
  for (const parts of [{ xml: "<toolbar name='mine'/>" }, { manifest: { api: 2 } }, { manifest: { id: "c" } }]) {
    app.write("a", parts);
    await rejects(app.host.reload("a"), { name: "SourceError" });
    deepStrictEqual([app.texts(), plugin.version, plugin.state], [["Save", "-", "New", "B"], "2", "dormant"]);
  }
  await rejects(app.host.reload("z"), /not loaded/);
});

Deno.test("loads and unloads that do not wait for each other act in the order of the calls", async () => {
  await using app = new DiskTestApp();
  const { host } = app;
  const folder = app.write("a");
  const [first] = await Promise.all([host.load(folder), host.unload("a")]);
  deepStrictEqual([first.state, app.texts()], ["unloaded", ["Save"]]);
  const [second, , third] = await Promise.all([host.load(folder), host.unload("a"), host.load(folder)]);
  await second.unload();
  deepStrictEqual([third.state, app.texts()], ["dormant", ["Save", "-", "Go"]]);
  await Promise.all([app.run("a::Go"), host.reload("a"), host.unload("a"), host.load(folder), host.close()]);
  deepStrictEqual([host.plugins, app.texts(), app.alive], [[], ["Save"], []]);
  await rejects(host.load(folder), /closed/);
});

Deno.test("a listener may unload the plugin that it hears of", async () => {
  for (const when of ["dormant", "starting", "running"]) {
    await using app = new DiskTestApp();
    app.host.on("state", ({ plugin, state }) => state === when && app.host.unload(plugin));
    const plugin = await app.load("a", { manifest: { start: "eager" } });
    await app.host.close();
    deepStrictEqual([plugin.state, app.texts(), app.alive], ["unloaded", ["Save"], []]);
  }
});

Deno.test("an id that a plugin or a group has is refused", async () => {
  await using app = new DiskTestApp();
  await app.load("a");
  const before = app.snapshot();
  for (const id of ["a", "app"]) await rejects(app.load(id), /plugin\.json:2:3: .* already has the id/);
  deepStrictEqual(app.snapshot(), before);
});

Deno.test("whatever the order of unloading, the menus are those of a fresh host with the plugins that remain", async () => {
  await using app = new DiskTestApp();
  const xml = inSlot(
    '<separator/><menuitem action="Go" position="top"/><menu action="M"><menuitem action="Go"/></menu>',
  );
  const manifest = { actions: { Go: { shortcut: "Ctrl+G" }, M: {} } };
  const folders = Object.fromEntries([..."abcd"].map((id) => [id, app.write(id, { manifest, xml })]));
  const empty = app.snapshot();
  const order = fc.shuffledSubarray([..."abcd"], { minLength: 4 });
  await fc.assert(
    fc.asyncProperty(order, order, async (loads, unloads) => {
      await Promise.all(loads.map((id) => app.host.load(folders[id])));
      for (const [index, id] of unloads.entries()) {
        await app.host.unload(id);
        const fresh = new TestApp();
        for (const left of loads) if (unloads.indexOf(left) > index) await fresh.host.load(folders[left]);
        deepStrictEqual(app.snapshot(), fresh.snapshot());
      }
      deepStrictEqual(app.snapshot(), empty);
    }),
    { seed: 30, numRuns: 15 },
  );
});

Deno.test("options that are wrong are refused with the mend", async () => {
  const make = (options) => () => new PluginHost(new UiManager(), options);
  throws(make({}), /"slots" must list/);
  throws(make({ slots: [], service: {} }), /Did you mean "services"/);
  throws(make({ slots: [], quotas: { memoryMB: 1 } }), /Did you mean "memoryMb"/);
  throws(make({ slots: [], quotas: { nodes: NaN } }), /1 or more/);
  throws(make({ slots: [], services: { files: new Map() } }), /object of functions/);
  throws(make({ slots: [], nonce: '"><script>' }), /base64/);
  await rejects(make({ slots: [] })().load("x", { trust: true }), /Did you mean "trusted"/);
});

Deno.test("the security page has each quota's default", () => {
  const page = Deno.readTextFileSync(new URL("../../docs/security.md", import.meta.url));
  const rows = [...page.matchAll(/^\| `(\w+)` +\| ([\d,]+) /gm)];
  deepStrictEqual(
    Object.fromEntries(rows.map(([, name, value]) => [name, +value.replaceAll(",", "")])),
    DEFAULT_QUOTAS,
  );
});

Deno.test("the Worker's bootstrap text is up to date: if not, run `deno task bootstrap`", () => {
  const text = Deno.readTextFileSync(new URL("../../plugins/worker/bootstrap_text.ts", import.meta.url));
  ok(text.includes(fingerprint()) && BOOTSTRAP.includes("Comlink"));
});
