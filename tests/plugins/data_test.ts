import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert/strict";
import { memoryStore } from "@tearoff/menus";
import { until } from "./test_app.ts";
import { ViewsTestApp } from "./views_app.ts";

const SETTINGS = "plugins/settings-p.json";
const STORAGE = "plugins/storage-p.json";
const settings = {
  depth: { type: "number", default: 3, max: 6 },
  trim: { type: "boolean", default: true },
  mode: { type: "choice", choices: ["a", "b"] },
};
/** Go calls `host.storage`, and tells the result. */
const STORING = `host.on("Go", async ([method, ...args]) =>
  tell(await host.storage[method](...args).catch(({ message }) => message)));`;

async function storeWith(name, text) {
  const store = memoryStore();
  await store.update(name, () => text);
  return store;
}

async function storage(app, id, ...call) {
  await app.ui.action(`${id}::Go`).activate(call);
  return app.told.at(-1);
}

Deno.test("the application reads, changes and edits settings without starting the plugin", async () => {
  const store = await storeWith(SETTINGS, '{"version":1,"values":{"depth":9,"gone":1}}');
  await using app = new ViewsTestApp({ store });
  const plugin = await app.start("", { settings });
  deepStrictEqual(await plugin.settings.get(), { depth: 3, trim: true, mode: "a" });
  await rejects(plugin.settings.set({ trim: false, depth: 7 }), /"depth" cannot take that value. The most is 6/);
  await rejects(plugin.settings.set({ dept: 1 }), /Did you mean "depth"/);
  const edited = plugin.settings.edit();
  await app.untilBlock("fields");
  app.top.edit(app.block("fields").fields[2].key, "b");
  app.ui.menus.key({ key: "Enter" });
  ok(await edited);
  strictEqual(await store.read(SETTINGS), '{"version":1,"values":{"depth":9,"gone":1,"mode":"b"}}\n');
  await plugin.settings.set({ mode: undefined });
  deepStrictEqual([(await plugin.settings.get()).mode, app.pids], ["a", []]);
  strictEqual((await app.start("", {}, { id: "plain" })).settings, undefined);
});

Deno.test("a toggle or a radio set that is a setting shows it while dormant and after a crash", async () => {
  const store = await storeWith(SETTINGS, '{"version":1,"values":{"trim":false,"mode":"b"}}');
  await using app = new ViewsTestApp({ store });
  const choices = { A: { value: "a" }, B: { value: "b" } };
  const actions = { Go: {}, trim: { active: true }, Trim: { setting: "trim" }, mode: { choices } };
  const plugin = await app.start(
    `host.listen("settings-changed", tell); host.on("Go", () => void setTimeout(() => { throw 1; }));`,
    { settings, actions },
  );
  const active = () => ["trim", "Trim", "A", "B"].filter((name) => app.ui.action(`p::${name}`).active);
  deepStrictEqual([active(), plugin.state], [["B"], "dormant"]);
  await app.run("p::Trim");
  deepStrictEqual(await app.untilTold(1), [{ depth: 3, trim: true, mode: "b" }]);
  await app.run("p::A");
  await app.run("p::Go");
  await until(() => app.seen.failures.length);
  deepStrictEqual(active(), ["trim", "Trim", "A"]);
  await plugin.settings.set({ trim: false });
  deepStrictEqual([active(), plugin.state], [["A"], "dormant"]);
  for (let count = 0; count < 3; count++) app.run("p::trim");
  await app.host.close();
  deepStrictEqual(JSON.parse(await store.read(SETTINGS)).values, { trim: true, mode: "a" });
});

Deno.test("two copies keep each other's changes", async () => {
  const store = memoryStore();
  await using one = new ViewsTestApp({ store });
  await using two = new ViewsTestApp({ store });
  const [first, second] = [await one.start(STORING, { settings }), await two.start(STORING, { settings })];
  await Promise.all([first.settings.set({ depth: 1 }), second.settings.set({ mode: "b" })]);
  deepStrictEqual(await first.settings.get(), { depth: 1, trim: true, mode: "b" });
  await storage(one, "p", "set", "a", 1);
  await storage(two, "p", "set", "b", 2);
  await storage(one, "p", "delete", "a");
  deepStrictEqual([await storage(two, "p", "get", "a"), await storage(one, "p", "get", "b")], [undefined, 2]);
});

Deno.test("storage keeps bytes, is a plugin's own, and has a quota", async () => {
  const store = memoryStore();
  await using app = new ViewsTestApp({ store, quotas: { storageSize: 100 } });
  for (const id of ["p", "P"]) await app.start(STORING, {}, { id });
  const value = { bytes: new Uint8Array([1, 2, 255]) };
  await storage(app, "p", "set", "key", value);
  strictEqual(await store.read(STORAGE), '{"version":1,"values":{"key":{"bytes":{"__proto__":"AQL/"}}}}\n');
  match(await storage(app, "p", "set", "key", "x".repeat(100)), /"storageSize" quota of 100/);
  await app.host.reload("p");
  deepStrictEqual(await storage(app, "p", "get", "key"), value);
  strictEqual(await storage(app, "p", "get", "constructor"), undefined);
  strictEqual(await storage(app, "P", "get", "key"), undefined);
  await storage(app, "P", "set", "key", 1);
  ok(await store.read("plugins/storage-_p.json"));
});

Deno.test("set resolves only once the value is stored, and a store's fault is the application's to hear", async () => {
  let finish;
  const store = { ...memoryStore(), update: () => new Promise((_, reject) => finish = reject) };
  await using app = new ViewsTestApp({ store });
  await app.start(STORING);
  const outcome = storage(app, "p", "set", "key", 1);
  await until(() => finish);
  deepStrictEqual(app.told, []);
  finish(new Error("/home/ann is full"));
  strictEqual(await outcome, `Cannot change the storage of "p": the application's store failed.`);
  deepStrictEqual(app.seen.errors, ["/home/ann is full"]);
});

for (const [text, fault] of [['{"version":2,"values":{"trim":false}}', /later version/], ['{"versi', /damaged/]]) {
  Deno.test(`a stored text is never replaced if it is ${text}`, async () => {
    const store = await storeWith(SETTINGS, text);
    await store.update(STORAGE, () => text);
    await using app = new ViewsTestApp({ store });
    const plugin = await app.start(STORING, { settings, actions: { Go: {}, trim: { active: false } } });
    deepStrictEqual([(await plugin.settings.get()).trim, app.seen.errors.length], [true, 1]);
    ok(!await app.run("p::trim"));
    ok(app.ui.action("p::trim").active);
    match(app.seen.errors[1], fault);
    match(await storage(app, "p", "set", "key", 1), fault);
    deepStrictEqual([await store.read(SETTINGS), await store.read(STORAGE)], [text, text]);
  });
}
