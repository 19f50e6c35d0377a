// What must never stop a plugin, and what still must. Each case runs under Deno and in a page: `play` gets a app with
// the plugin "a" loaded, and its result must equal `gives`. The plugin is stopped for `cause`, or else not at all.

import { viewsOf } from "@tearoff/menus/views";
import { ADD_WASM } from "./wasm.ts";
import { TestApp, until } from "./test_app.ts";

const PROBE = "const { tell, echo, big, wait, block, later } = host.services.probe;";
const FOREVER = "await new Promise(() => {});";
const SETTINGS = { actions: { Go: {}, On: { active: false }, Size: { value: "S", choices: { S: {}, M: {}, L: {} } } } };

const starting = (code) => `export default async (host) => { ${PROBE} ${code} };`;
const handling = (code) => starting(`host.on("Go", async () => { ${code} });`);
const told = ({ seen }) => seen.told.map(([, value]) => value);
const go = (app) => app.run("a::Go");
const goAndTell = (app) => go(app).then(() => told(app));
const rawCall = (...values) =>
  `JSON.stringify({ id: "1", type: "APPLY", path: ["service"], argumentList: [${
    values.map((value) => `{ type: "RAW", value: ${value} }`)
  }] })`;

function block(ms) {
  for (const end = performance.now() + ms; performance.now() < end;);
}

const progressOf = (app) => viewsOf(app.ui).shown.find(({ snapshot }) => snapshot.kind === "progress");
const working = (code) => handling(`await host.progress("Working", async ({ report, signal }) => { ${code} });`);

/** Runs Go, and cancels its work once that has reported `fraction`. Gives whether the call succeeded, and the state. */
async function cancelAt(app, fraction) {
  const call = go(app);
  await until(() => progressOf(app)?.snapshot.fraction >= fraction || app.seen.failures.length);
  progressOf(app)?.close();
  return `${await call} ${app.host.plugins[0].state}`;
}

/** Chooses the action while the plugin is dormant, and gives the state then and all that its handlers heard. */
const click = (name) => async (app) => {
  await app.run(`a::${name}`);
  await go(app);
  return [app.ui.action("a::On").active, app.ui.action("a::Size").value, told(app)];
};
const restoring = (code) => ({
  manifest: SETTINGS,
  main: starting(`host.on("Go", () => echo()); host.on("On", tell); host.on("Size", tell); ${code}`),
});

export const CASES = {
  "asks for large answers, one after another": {
    main: handling(`for (let i = 0; i < 8; i++) await big();`),
    play: go,
    gives: true,
  },
  "asks at once for more than its memory could hold": {
    main: handling(`await Promise.all(Array.from({ length: 20 }, () => big().then(({ length }) => length)));`),
    quotas: { memoryMb: 64, messagesPerSecond: 1e5 },
    play: go,
    gives: true,
  },
  "needs WebAssembly and larger messages, and is granted them": {
    manifest: { needs: ["wasm", { messageSize: 2 ** 22 }] },
    main: handling(`
      await tell((await WebAssembly.instantiate(${ADD_WASM})).instance.exports.add(2, 3));
      await tell((await echo(new Uint8Array(4e6))).length);`),
    grantNeeds: true,
    play: goAndTell,
    gives: [5, 4e6],
  },
  "converts more Markdown than a message holds by default, with marked": {
    bundled: "markdown_plugin.ts",
    manifest: { needs: { memoryMb: 1024, messageSize: 2 ** 25 } },
    grantNeeds: true,
    async play(app) {
      // Few blocks, since in WebKit marked reads all that follows at each one.
      const code = "word ".repeat(25e4);
      app.services.probe.markdown = () => `# *Héading*\n\n~~~\n${code}\n~~~\n`;
      const [html] = await goAndTell(app);
      return html === `<h1><em>Héading</em></h1>\n<pre><code>${code}\n</code></pre>\n`;
    },
    gives: true,
  },
  "reports from a loop that never yields, for longer than it may otherwise be busy": {
    main: working(`for (const start = Date.now();;) report((Date.now() - start) / 3000, "at " + Date.now());`),
    quotas: { unresponsiveMs: 1000, messagesPerSecond: 8 },
    play: (app) => cancelAt(app, 1),
    gives: "true dormant",
  },
  "ignores Cancel as often as would turn it off, were that a crash": {
    main: working(`report(1); ${FOREVER}`),
    play: async (app) => [await cancelAt(app, 1), await cancelAt(app, 1), await cancelAt(app, 1), app.seen.errors],
    gives: ["true dormant", "true dormant", "true dormant", []],
  },
  "ends its work at Cancel": {
    main: working(`report(1); await new Promise((resolve) => signal.onabort = resolve); signal.throwIfAborted();`),
    play: (app) => cancelAt(app, 1),
    gives: "true running",
  },
  "stays busy after its work has ended": {
    main: handling(`await host.progress("Working", () => {}); for (;;);`),
    quotas: { unresponsiveMs: 500 },
    cause: "unresponsiveMs",
  },
  "is chosen from an open menu, and runs no sooner": {
    main: starting(`await tell("started"); host.on("Go", () => tell("chosen"));`),
    async play(app) {
      app.ui.shell("/bar/Tools").popup();
      await new Promise((resolve) => setTimeout(resolve, 300));
      return [told(app), await goAndTell(app)];
    },
    gives: [[], ["started", "chosen"]],
  },
  "is given a long answer whose parts would split characters": {
    main: handling(
      `for (const text of ["", "x"].map((first) => first + "😀".repeat(5e4))) await tell(await echo(text) === text);`,
    ),
    play: goAndTell,
    gives: [true, true],
  },
  "is given an answer that it could never hold": {
    main: handling(`await big().catch(({ message }) => tell(/"memoryMb" quota of 30/.test(message)));`),
    quotas: { memoryMb: 30 },
    only: "process",
    play: goAndTell,
    gives: [true],
  },
  "makes more calls at once than its quotas allow, which wait and keep their order": {
    main: handling(`await Promise.all(Array.from({ length: 300 }, (_, i) => tell(i)));`),
    quotas: { messagesPerSecond: 200, pendingCalls: 5 },
    async play(app) {
      const begun = performance.now();
      return [await goAndTell(app), performance.now() - begun > 450];
    },
    gives: [Array.from({ length: 300 }, (_, i) => i), true],
  },
  "starts and answers heartbeats while all the calls that it may have are pending": {
    main: starting(`wait(); wait(); wait(); host.on("Go", () => {});`),
    quotas: { pendingCalls: 2 },
    play: async (app) => [await go(app), app.waiting.length],
    gives: [true, 2],
  },
  "goes on calling from a timer while the host is blocked": {
    main: handling(`
      block(1500);
      const calls = [];
      while (calls.length < 150) calls.push(tell(1)), await new Promise((resolve) => setTimeout(resolve, 5));
      await Promise.all(calls);`),
    quotas: { messagesPerSecond: 100, pendingCalls: 10, unresponsiveMs: 1000 },
    play: async (app) => (await goAndTell(app)).length,
    gives: 150,
  },
  "does not catch the refusal of calls and notices that bunched up": {
    main: handling(`
      wait();
      for (let i = 0; i < 30; i++) host.notify("hello");
      for (let i = 0; i < 12; i++) echo("x".repeat(9e5)), await new Promise((resolve) => setTimeout(resolve));
      `),
    quotas: { memoryMb: 128, pendingCalls: 1 },
    async play(app) {
      await go(app);
      app.waiting[0]();
      const isLogged = (text) => app.seen.logs.some(({ message }) => message.includes(text));
      await until(() => isLogged("too many calls") && isLogged("noticesPerMinute") || app.seen.failures.length);
    },
  },
  "starts, and answers heartbeats, behind services that block the host": {
    main: starting(`
      for (let i = 0; i < 220; i++) await block(15);
      host.on("Go", () => Promise.all(Array.from({ length: 150 }, () => block(10))));`),
    quotas: { startMs: 3000, unresponsiveMs: 800 },
    play: go,
    gives: true,
  },
  "starts while the host is blocked again and again": {
    main: starting(`for (let i = 0; i < 5; i++) await echo(); host.on("Go", () => {});`),
    quotas: { startMs: 2000 },
    async play(app) {
      const call = go(app);
      for (let round = 0; round < 8; round++) {
        await new Promise((resolve) => setTimeout(resolve));
        block(300);
      }
      return call;
    },
    gives: true,
  },
  "catches whatever cannot be sent, in any call": {
    main: handling(`
      const circle = {};
      circle.circle = circle;
      const nested = (depth) => JSON.parse("[".repeat(depth) + "]".repeat(depth));
      const odd = ["x".repeat(2 ** 25), "\\0".repeat(2e5), Array(1e9), nested(40), nested(1e5), circle, Symbol()];
      const calls = [echo, host.notify, host.merge, host.confirm, host.removeAction, (a) => host.pick("?", [a]),
        (text) => host.prompt("?", { text }), (label) => host.updateAction("Go", { label }),
        (label) => host.addActions({ A: { label } })];
      let caught = 0;
      for (const call of calls) for (const value of odd) {
        await call(value).catch(({ message }) => caught += /^Cannot send|circular|cyclic/.test(message));
      }
      await tell(caught);`),
    play: goAndTell,
    gives: [63],
  },
  "sends just as much as it may": {
    main: handling(`
      let size = 2000;
      while (await echo("x".repeat(size)).then(() => false, () => true)) size--;
      await tell(size > 1000 && size < 2000);`),
    quotas: { messageSize: 2000 },
    play: goAndTell,
    gives: [true],
  },
  "logs, returns and throws more than a message holds": {
    main: starting(`
      const text = "no" + "\\x01".repeat(1e4);
      host.on("Go", (throws) => { console.log(text); if (throws) throw new Error(text); return text; });`),
    quotas: { messageSize: 2000 },
    async play(app) {
      const results = [await go(app), await app.ui.action("a::Go").activate(true)];
      return [results, app.seen.logs.map(({ message }) => message), app.seen.errors];
    },
    gives: [[true, false], ["no", "no"], ['Cannot run "a::Go": no']],
  },

  "spins, though it logs as it does": {
    main: handling(`for (let last = 0;;) if (Date.now() - last > 200) console.log(last = Date.now());`),
    quotas: { unresponsiveMs: 500 },
    cause: "unresponsiveMs",
  },
  "never finishes starting, though it calls all the while": {
    main: starting(`for (;;) await echo();`),
    quotas: { startMs: 1000 },
    cause: "startMs",
  },
  "posts too large a message by hand": {
    main: handling(`postMessage(${rawCall('"probe"', '"tell"', '"x".repeat(2 ** 21)')}); ${FOREVER}`),
    cause: "messageSize",
  },
  "posts too many calls by hand": {
    main: handling(`for (let i = 0; i < 11; i++) postMessage(${rawCall('"probe"', '"wait"')}); ${FOREVER}`),
    quotas: { pendingCalls: 10 },
    cause: "pendingCalls",
  },
  "posts by hand without credit, and fakes messages to get past the Worker's own limit": {
    main: handling(`
      for (let i = 0; i < 55; i++) {
        dispatchEvent(new MessageEvent("message", { data: '{"type":"CREDIT","amount":0}' }));
        postMessage(${rawCall('"probe"', '"echo"')});
      }
      ${FOREVER}`),
    quotas: { messagesPerSecond: 20 },
    cause: "messagesPerSecond",
  },
  "answers a ping that was not sent": {
    main: handling(`postMessage('{"type":"PONG"}'); ${FOREVER}`),
    cause: "protocol",
  },
  "is eager, and comes back with what it adds": {
    manifest: { start: "eager" },
    main: starting(`
      await host.addActions({ Added: {} });
      host.on("Go", () => new Promise(() => setTimeout(() => { throw new Error("no"); })));`),
    cause: "crash",
    async play(app) {
      await go(app);
      const isGone = !app.ui.action("a::Added");
      await until(() => app.host.plugins[0].state === "running");
      return [isGone, !!app.ui.action("a::Added")];
    },
    gives: [true, true],
  },

  "restores a toggle that was just clicked, and a radio set that was not": {
    ...restoring(`await host.updateAction("On", { active: false }); await host.updateAction("M", { active: true });`),
    async play(app) {
      const [on, size, heard] = await click("On")(app);
      return [on, size, heard.sort()];
    },
    gives: [true, "M", ["M", true]],
  },
  "restores a radio set that was just chosen from, by value and by choice": {
    ...restoring(`await host.updateAction("Size", { value: "M" }); await host.updateAction("S", { active: true });`),
    play: click("L"),
    gives: [false, "L", ["L"]],
  },
  "restores a toggle without making its start wait": {
    ...restoring(`echo(false).then((active) => host.updateAction("On", { active }));`),
    play: click("On"),
    gives: [true, "S", [true]],
  },
  "restores a toggle from slow services, without making its start wait": {
    ...restoring(`globalThis.restored = later(false).then(later).then((active) => host.updateAction("On", { active }));
      host.on("Go", () => restored.then(() => echo()));`),
    play: click("On"),
    gives: [true, "S", [true]],
  },
  "hears of the click that started it, though a call of its own is never answered": {
    ...restoring("wait();"),
    play: click("On"),
    gives: [true, "S", [true]],
  },
  "restores a toggle by adding it anew": {
    ...restoring(`await host.removeAction("On"); await host.addActions({ On: { active: false, changed: tell } });`),
    play: click("On"),
    gives: [true, "S", [true]],
  },
  "turns down the click that started it, having heard of it": {
    ...restoring(`host.on("On", () => host.updateAction("On", { active: false }));`),
    play: click("On"),
    gives: [false, "S", []],
  },
};

/** Plays a case on a app of its own. */
export async function playCase(name, location) {
  const { quotas, grantNeeds, play = (app) => go(app).then(() => {}) } = CASES[name];
  const app = new TestApp();
  app.services.probe.block = (_, ms) => block(ms);
  app.services.probe.later = (_, value) => new Promise((resolve) => setTimeout(resolve, 60, value));
  try {
    await app.host.load(location, { quotas, grantNeeds });
    return { result: await play(app), causes: app.seen.failures.map(({ cause }) => cause), ...app.seen };
  } finally {
    await app.host.close();
  }
}

// For the test that drives a page.
Object.assign(globalThis, { playCase });
