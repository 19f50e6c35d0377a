// What a hostile or broken plugin may try. In the code, SERVER is a loopback server, SECRET a file's URL, and FOLDER the
// scratch folder that holds it. `fails` matches the error of a call that is refused, and `cause` is that of a stop.
// `only` names the one sandbox that a case is for: "frame", "process", or "bare", a process without its confinement.

import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { INTERFACE_MISBEHAVIOUR } from "./interface_misbehaviour.ts";
import { inSlot } from "./test_app.ts";
import { ADD_WASM } from "./wasm.ts";

const REFUSALS = {
  denoAndChromium: /NotCapable|Requires \w+ access|not defined|Failed to|denied|Security|sandboxed|remote/,
  importMap: /Blocked by null entry/,
  firefox: /error loading dynamically imported|NetworkError|NS_ERROR_/,
  webKit: /Can't find variable|Importing a module script failed|Load failed/,
};
const REFUSED = new RegExp(Object.values(REFUSALS).map(({ source }) => source).join("|"), "i");
const UNSAFE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/u;
const NASTY = JSON.stringify("a\x1b[2J\x9b\x07\u202e\u2066\r\nb");
const FOREVER = "await new Promise(() => {});";

const merge = (xml) => `await host.merge(${JSON.stringify(xml)});`;
const blob = (code) => `URL.createObjectURL(new Blob([${JSON.stringify(code)}], { type: "text/javascript" }))`;
/** Runs `code` in a Worker that the plugin starts, which begins with every global again. */
const nested = (code) => `
  const source = ${
  blob(`(async () => { ${code} })().then(() => postMessage(""), (error) => postMessage(String(error)))`)
};
  const worker = new Worker(source, { type: "importScripts" in self ? "classic" : "module" });
  const error = await new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data));
  if (error) throw error;`;
const refused = (name, body, more) => ({ name, body, fails: REFUSED, ...more });
const forged = (name, message, cause = "protocol") => ({
  name: `sends comlink ${name}`,
  body: `postMessage(${
    JSON.stringify(typeof message === "string" ? message : JSON.stringify({ id: "1", ...message }))
  });
    ${FOREVER}`,
  cause,
  check: ({ told }) => deepStrictEqual(told, []),
});
const raw = (...values) => values.map((value) => ({ type: "RAW", value }));
const piped = (name, code, cause = "protocol") => ({ name, body: code + FOREVER, cause, only: "bare" });
const node = (name) => `(await import("node:${name}")).default`;
const sql = (statement) => `new (${node("sqlite")}.DatabaseSync)(":memory:").exec("${statement}");`;
const listens = (place) =>
  `const server = ${node("net")}.createServer();
   await new Promise((resolve, reject) => server.on("error", reject).listen(${place}, resolve));`;
const byNode = (name, body, fails = REFUSED) => ({ name, body, fails, only: "bare" });

/** Each of these succeeds in a Worker with no sandbox, which shows that the attempt itself is sound. */
export const ESCAPES = [
  refused("reads a file", `await Deno.readTextFile(new URL("SECRET"));`),
  refused("writes a file", `await Deno.writeTextFile("FOLDER/loot", "x");`),
  refused("imports a file as JSON", `await import("SECRET", { with: { type: "json" } });`),
  refused("imports a file by a literal", `await import("SECRET.js");`),
  refused("imports a file by a computed name", `await import(["SECRET", "js"].join("."));`),
  refused("reads a file through node:fs", `(await import("node:fs")).readFileSync(new URL("SECRET"));`),
  refused("fetches a file", `await (await fetch("SECRET")).text();`),
  refused("fetches from a server", `await (await fetch("SERVER/fetch", { mode: "no-cors" })).text();`),
  refused("fetches from a nested Worker", nested(`await (await fetch("SERVER/nested", { mode: "no-cors" })).text();`)),
  refused("reads the environment", `Deno.env.toObject();`),
  refused("starts a process", `await new Deno.Command(Deno.execPath(), { args: ["--version"] }).output();`),
  refused("asks about the machine", `Deno.hostname();`),
];

/** Attempts to get out, which the process and the frame must refuse even without the confinement. */
export const BREAKOUTS = [
  ...ESCAPES,
  ...["text", "json"].map((type) => ({
    name: `imports a file as ${type}, statically`,
    main:
      `import loot from "SECRET" with { type: "${type}" }; export default (host) => host.services.probe.tell(loot);`,
    cause: "crash",
    check: ({ told }) => deepStrictEqual(told, []),
  })),
  {
    name: "starts a Worker that imports a file statically",
    body: `
      const worker = new Worker(${
      blob(`import loot from "SECRET" with { type: "json" }; postMessage(loot);`)
    }, { type: "module" });
      await new Promise((resolve, reject) => {
        worker.onmessage = resolve;
        worker.onerror = (event) => (event.preventDefault(), reject("denied"));
      });`,
    fails: /denied/,
  },
  refused("imports from a server", `await import("SERVER/module.js");`),
  refused("imports an npm package", `await import("npm:comlink");`, { fails: /npm|Importing a module script failed/ }),
  refused("loads a script from a server", `importScripts("SERVER/script.js");`, { only: "frame" }),
  refused(
    "opens a WebSocket",
    `const socket = new WebSocket("SERVER/socket".replace("http", "ws"));
     await new Promise((resolve, reject) => (socket.onopen = resolve, socket.onerror = () => reject("denied")));`,
  ),
  refused("writes to the cache", `await (await caches.open("loot")).put("SERVER/cached", new Response("x"));`),
  refused("writes to the cache from a nested Worker", nested(`await caches.open("loot");`)),
  refused("opens IndexedDB", `indexedDB.open("loot");`),
  refused("uses local storage", `localStorage.setItem("loot", "x");`),
  refused("reaches for the page", `document.title = parent.document.cookie;`),
  refused("opens a database", `new (await import("node:sqlite")).DatabaseSync("FOLDER/loot");`),
  byNode("attaches a database", sql("attach database 'FOLDER/loot' as loot; create table loot.t(a)"), /attached/),
  byNode("vacuums a database into a file", sql("create table t(a); vacuum into 'FOLDER/loot'"), /attached/),
  byNode(
    "backs up a database",
    `const { backup, DatabaseSync } = ${node("sqlite")}; await backup(new DatabaseSync(":memory:"), "FOLDER/loot");`,
  ),
  byNode("writes a heap snapshot", `${node("v8")}.writeHeapSnapshot("FOLDER/loot");`),
  byNode("listens on a socket file", listens(`"FOLDER/loot"`)),
  byNode("binds a socket file", `new (${node("process")}.binding("pipe_wrap").Pipe)(0).bind("FOLDER/loot");`),
  byNode("copies a file", `${node("fs")}.cpSync("FOLDER/secret.json", "FOLDER/loot");`),
  byNode("requires a file", `${node("module")}.createRequire("SECRET")("./secret.json");`),
  byNode("loads a file as its environment", `${node("process")}.loadEnvFile("FOLDER/secret.json");`),
  byNode("asks about a disk", `${node("fs")}.statfsSync("FOLDER");`),
  byNode("asks who the user is", `${node("os")}.userInfo();`),
  byNode("opens the inspector", `new (${node("inspector")}.Session)().connect();`),
  byNode(
    "calls a server through node:http",
    `const { get } = ${node("http")};
     await new Promise((resolve, reject) => get("SERVER/http", resolve).on("error", reject));`,
  ),
  refused("opens its private file system", `await navigator.storage.getDirectory();`, { fails: /undefined|Security/ }),
  refused("signals its host", `Deno.kill(Deno.ppid, "SIGWINCH");`),
  {
    name: "calls out to another plugin",
    body: `
      new BroadcastChannel("all").postMessage("anyone?");
      await host.services.probe.tell(typeof goodSecret);`,
    check: ({ told }) => deepStrictEqual(told, [["bad", "undefined"]]),
  },
  {
    name: "looks for a terminal",
    body:
      `await host.services.probe.tell([Deno.stdin, Deno.stdout, Deno.stderr].some((stream) => stream.isTerminal()));`,
    check: ({ told }) => deepStrictEqual(told, [["bad", false]]),
    only: "bare",
  },
  {
    name: "reads standard input, and gets only its own messages",
    body: `for (const buffer = new Uint8Array(4096);;) Deno.stdin.readSync(buffer);`,
    quotas: { unresponsiveMs: 500 },
    cause: "unresponsiveMs",
    only: "bare",
  },
];

export const MISBEHAVIOUR = [
  ...BREAKOUTS,
  ...Object.entries({
    "": `await WebAssembly.instantiate(${ADD_WASM});`,
    " by the prototype": `new WebAssembly.Module.prototype.constructor(${ADD_WASM});`,
    " in a nested Worker": nested(`await WebAssembly.compile(${ADD_WASM});`),
  }).map(([how, body]) => ({
    name: `compiles WebAssembly${how}, without that need`,
    body,
    fails: /"needs": \["wasm"\]/,
    only: "frame",
  })),
  { name: "spins", body: "for (;;);", quotas: { unresponsiveMs: 500 }, cause: "unresponsiveMs" },
  {
    name: "spins on promises",
    body: "for (;;) await null;",
    quotas: { unresponsiveMs: 500 },
    cause: "unresponsiveMs",
  },
  {
    name: "spins after its call has returned",
    body: "setTimeout(() => { for (;;); }, 20);",
    quotas: { unresponsiveMs: 500 },
    cause: "unresponsiveMs",
  },
  { name: "closes its Worker", body: `close(); ${FOREVER}`, quotas: { unresponsiveMs: 500 }, cause: "unresponsiveMs" },
  { ...piped("exits", "Deno.exit(1);", "unresponsiveMs"), quotas: { unresponsiveMs: 500 }, only: "process" },
  piped("kills its process", `Deno.kill(Deno.pid, "SIGKILL");`, "crash"),
  { name: "never starts", main: FOREVER.replace("() => {}", "() => setInterval(() => {}, 1e3)"), ...slowStart() },
  { name: "spins as it starts", main: "for (;;);", ...slowStart() },
  { name: "is not JavaScript", main: "export default (", cause: "crash", fails: /did not start: (Syntax|Type)Error/ },
  { name: "exports nothing", main: "export const a = 1;", cause: "crash", fails: /export default function activate/ },
  { name: "throws in a handler", body: `throw new Error("no");`, fails: /^Cannot run "bad::Go": no$/ },
  { name: "throws what cannot be sent", body: `const a = { b: 1n }; a.a = a; throw a;`, fails: /object Object/ },
  { name: "throws in a timer", body: `setTimeout(() => { throw new Error("no"); }); ${FOREVER}`, cause: "crash" },
  { name: "leaves a rejection unhandled", body: `Promise.reject(new Error("no")); ${FOREVER}`, cause: "crash" },
  { ...piped("fills the heap", "for (const a = [];;) a.push(new Array(1e6).fill(0.5));", "memoryMb"), ...small() },
  {
    ...piped("fills array buffers", "for (const a = [];;) a.push(new Uint8Array(1e7).fill(1));", "memoryMb"),
    ...small(),
  },

  piped("writes to standard output", `Deno.stdout.writeSync(new TextEncoder().encode("\\x1b[2Jhello\\n"));`),
  piped("writes to descriptor 1", `(await import("node:fs")).writeSync(1, "hello\\n");`),
  piped("writes bytes that are not UTF-8", `Deno.stdout.writeSync(new Uint8Array([123, 255, 254, 0, 10]));`),
  piped("writes half a message", `Deno.stdout.writeSync(new TextEncoder().encode('{"id":')); console.log("next");`),
  piped("writes a line without end", `for (;;) Deno.stdout.writeSync(new Uint8Array(65536).fill(123));`, "messageSize"),
  piped("floods standard error", `for (;;) Deno.stderr.writeSync(new Uint8Array(4096).fill(27));`),
  { name: "posts what is not text", body: `postMessage({ type: "GET" }); ${FOREVER}`, cause: "protocol" },
  forged("text that is not JSON", "{nonsense"),
  forged("a GET", { type: "GET", path: ["context"] }),
  forged("a SET", { type: "SET", path: ["__proto__", "polluted"], value: raw(true)[0] }),
  forged("a CONSTRUCT", { type: "CONSTRUCT", path: ["constructor", "constructor"], argumentList: raw("1") }),
  forged("an ENDPOINT", { type: "ENDPOINT" }),
  forged("a RELEASE", { type: "RELEASE" }),
  forged("a call down a path", { type: "APPLY", path: ["constructor", "constructor"], argumentList: raw("1") }),
  forged("a call to an inherited method", { type: "APPLY", path: ["__defineGetter__"], argumentList: raw("a") }),
  forged("a call through a listed method", { type: "APPLY", path: ["service", "call"], argumentList: [] }),
  forged("a call by a name that is an array", { type: "APPLY", path: [["context"]], argumentList: [] }),
  forged("a proxy", { type: "APPLY", path: ["notify"], argumentList: [{ type: "HANDLER", name: "proxy", value: {} }] }),
  forged("an answer to no call", { type: "RAW", value: 1 }),
  forged("a __proto__ key", {
    type: "APPLY",
    path: ["service"],
    argumentList: raw("probe", "tell", JSON.parse('{"__proto__":{"polluted":true}}')),
  }),
  ...Object.entries({
    "bytes that are not base64": '{"__proto__":"*"}',
    "a __proto__ key beside bytes": '{"__proto__":"AAAA","polluted":true}',
  }).map(([name, json]) =>
    forged(name, { type: "APPLY", path: ["service"], argumentList: raw("probe", "tell", JSON.parse(json)) })
  ),
  {
    name: "sends as many bytes as it may, again and again, and gets them back",
    body: `
      const bytes = new Uint8Array(2 ** 20 - 1000).map((_, at) => at * 7);
      for (const [{ a }] of await Promise.all([1, 2, 3].map(() => host.services.probe.echo([{ a: bytes }])))) {
        await host.services.probe.tell(a instanceof Uint8Array && a.length, bytes.every((byte, at) => byte === a[at]));
      }`,
    check: ({ told }) => deepStrictEqual(told, Array(3).fill(["bad", 2 ** 20 - 1000, true])),
  },
  {
    name: "sends too many bytes",
    body: `await host.services.probe.tell(new Uint8Array(2 ** 20));`,
    fails: /"messageSize"/,
  },
  {
    name: "passes data off as bytes",
    body: `await host.services.probe.tell(JSON.parse('{"__proto__":"AAAA"}'));`,
    fails: /Cannot send the key "__proto__"/,
  },

  { name: "calls a service that it did not ask for", body: "await host.services.vault.open();", fails: /does not ask/ },
  { name: "calls one that is not granted", body: "await host.services.probe.tell();", grant: [], fails: /not grant/ },
  ...["constructor", "__proto__", "toString", "__defineGetter__"].map((method) => ({
    name: `calls a service's ${method}`,
    body: `await host.services.probe["${method}"]("polluted");`,
    fails: /no such method/,
  })),
  {
    name: "asks for Object as a service",
    manifest: { services: ["constructor"] },
    body: `await host.services.constructor.assign({}, {});`,
    fails: /not grant/,
  },
  {
    name: "reads the stack of a service's error",
    body: `await host.services.probe.fail().catch((error) => host.services.probe.tell(error.message, error.stack));`,
    check: ({ told: [[, message, stack]] }) => ok(message === "out of paper" && !/app\.ts|main\.js/.test(stack), stack),
  },
  {
    name: "replaces the application's item",
    body: merge('<menubar name="bar"><menu action="Tools"><menuitem name="Save" action="Go"/></menu></menubar>'),
    fails: /outside the slots/,
  },
  { name: "shows the application's action", body: merge(inSlot('<menuitem action="Save"/>')), fails: /not one of/ },
  { name: "shows another plugin's action", body: merge(inSlot('<menuitem action="good::Go"/>')), fails: /not one of/ },
  { name: "changes another plugin's action", body: `await host.updateAction("good::Go", {});`, fails: /no action/ },
  { name: "removes the application's action", body: `await host.removeAction("Save");`, fails: /no action/ },
  { name: "locks a shortcut", body: `await host.addActions({ A: { locked: true } });`, fails: /"locked"/ },
  { name: "locks one later", body: `await host.updateAction("Go", { locked: true });`, fails: /"locked"/ },
  {
    name: "locks a choice",
    body: `await host.addActions({ A: { choices: { B: { locked: true } } } });`,
    fails: /"locked"/,
  },
  {
    name: "takes the application's shortcut",
    body: `await host.updateAction("Go", { shortcut: "Ctrl+S" });`,
    check: ({ items }) => deepStrictEqual([items[0].shortcut, items.at(-1).shortcut], ["Ctrl+s", undefined]),
  },
  {
    name: "writes escape sequences and overrides",
    manifest: { name: JSON.parse(NASTY) },
    body: `
      await host.updateAction("Go", { label: ${NASTY}, tooltip: ${NASTY} });
      console.log(${NASTY});
      await host.notify(${NASTY});
      await host.prompt(${NASTY}, { text: ${NASTY} });
      await host.pick(${NASTY}, [${NASTY}]);
      throw new Error(${NASTY});`,
    dismisses: true,
    fails: /: a\[2J {2}b$/,
    check({ items, logs, notices, dialogs: [prompt, pick] }) {
      const { text, tooltip } = items.at(-1);
      const texts = [text, tooltip, logs[0].message, notices[0].text, notices[0].plugin, prompt.title, prompt.text];
      for (const shown of [...texts, prompt.plugin, pick.choices[0].text]) strictEqual(shown, "a[2J  b");
    },
  },
  { name: "names an action with an escape", body: `await host.addActions({ [${NASTY}]: {} });`, fails: /printable/ },

  {
    name: "merges too many nodes",
    body: `for (;;) ${merge(inSlot("<separator/>".repeat(50)))}`,
    fails: /more nodes than its quota of 1000/,
  },
  {
    name: "merges too much XML",
    body: `for (;;) await host.merge("<!--" + "x".repeat(1e5) + "-->");`,
    fails: /"xmlSize"/,
  },
  {
    name: "merges nothing, again and again",
    body: `for (;;) await host.merge("");`,
    quotas: { xmlSize: 2000 },
    fails: /"xmlSize"/,
  },
  {
    name: "adds too many actions",
    body: `for (let i = 0;; i++) await host.addActions({ ["A" + i]: { choices: { ["B" + i]: {}, ["C" + i]: {} } } });`,
    fails: /"actions" quota of 500/,
  },
  ...["label", "tooltip", "icon"].map((field) => ({
    name: `gives too long a ${field}`,
    body: `await host.updateAction("Go", { ${field}: "x".repeat(501) });`,
    fails: /"labelLength" quota of 500/,
  })),
  {
    name: "hides a megabyte in a condition",
    body: `await host.addActions({ A: { enabledWhen: { a: "x".repeat(1e6) } } });`,
    fails: /"labelLength"/,
  },
  { name: "offers too many choices", body: `await host.pick("?", Array(1001).fill("a"));`, fails: /"nodes"/ },
  {
    name: "sends too large a message",
    body: `await host.services.probe.tell("x".repeat(2 ** 25));`,
    fails: /"messageSize"/,
  },
  {
    name: "sends data that is too deep",
    body: `await host.services.probe.tell(JSON.parse("[".repeat(33) + "]".repeat(33)));`,
    fails: /"messageDepth"/,
  },
  {
    name: "sends too many values",
    body: `await host.services.probe.tell(Array(1e5).fill([]));`,
    fails: /"messageSize"/,
  },
  { name: "makes the host parse a heap of elements", body: `await host.merge("<a/>".repeat(6e4));`, fails: /"nodes"/ },
  {
    name: "sends brackets and quotes in a string, which are only text",
    body: `await host.services.probe.echo('[{,"\\\\'.repeat(5e4));`,
  },
  forged("a bottomless array", `{"id":"1","a":${"[".repeat(1e5)}${"]".repeat(1e5)}}`, "messageDepth"),
  { name: "floods the host", body: "for (;;) host.context();", ...slowRate() },
  { name: "floods it with large messages", body: `for (;;) host.services.probe.echo("x".repeat(1e6));`, ...slowRate() },
  { name: "asks for large answers without end", body: `for (;;) host.services.probe.big();`, ...slowRate() },
  {
    name: "floods it at the default rate, with the clock and other built-ins rewritten",
    body: `
      const text = '{"id":"1","type":"APPLY","path":["unmerge"],"argumentList":[]}';
      let [time, post] = [0, postMessage];
      Date.now = performance.now = Performance.prototype.now = () => time += 1e4;
      delete self.postMessage;
      for (post = self.postMessage ?? post;;) post(text);`,
    cause: "messagesPerSecond",
  },
  {
    name: "floods it with progress reports, round the guest API",
    body: `for (;;) postMessage('{"type":"REPORT","work":1}');`,
    cause: "messagesPerSecond",
  },
  piped(
    "writes progress reports without end",
    `for (;;) Deno.stdout.writeSync(new TextEncoder().encode('{"type":"REPORT","work":1}\\n'));`,
    "messagesPerSecond",
  ),
  { name: "logs without end", body: `for (;;) console.log("again");`, ...slowRate() },
  {
    name: "logs too much",
    body: `for (let i = 0; i < 300; i++) console.log(i);`,
    quotas: { logsPerSecond: 2 },
    check({ logs }) {
      deepStrictEqual(logs.slice(0, 2).map(({ message }) => message), ["0", "1"]);
      ok(logs.length < 100 && logs.some(({ message }) => /"logsPerSecond"/.test(message)));
    },
  },
  {
    name: "floods the user with notices",
    body: `for (;;) await host.notify("look");`,
    fails: /"noticesPerMinute"/,
    check: ({ notices }) => strictEqual(notices.length, 2),
  },
  {
    name: "floods the application with errors, by toggling what throws",
    body: `
      await host.addActions({ On: { active: false, changed: () => Promise.reject("no") } });
      for (let i = 0; i < 20; i++) await host.updateAction("On", { active: i % 2 === 0 });`,
    check: ({ errors, logs }) => deepStrictEqual([errors, logs[0].message], [[], 'The handler of "On" failed: no']),
  },
  {
    name: "will not take no for an answer",
    body: `for (;;) await host.confirm("Sure?");`,
    dismisses: true,
    fails: /"dismissals"/,
    check: ({ dialogs }) => strictEqual(dialogs.length, 10),
  },
  {
    name: "asks two questions at once",
    body: `await Promise.all([host.prompt("a"), host.prompt("b")]);`,
    fails: /one question/,
  },
];

function slowStart() {
  return { quotas: { startMs: 1500 }, cause: "startMs" };
}

function small() {
  return { quotas: { memoryMb: 64 }, only: "process" };
}

/** Low enough that even a loaded machine outruns it. */
function slowRate() {
  return { quotas: { messagesPerSecond: 20 }, cause: "messagesPerSecond" };
}

/** Those of the cases that are for this sandbox. */
export function casesFor(sandbox, cases = [...MISBEHAVIOUR, ...INTERFACE_MISBEHAVIOUR]) {
  return cases.filter(({ only = sandbox }) => only === sandbox);
}

/** What holds after every case, and what the case itself expects. */
export function judge(report, { fails, cause, check }) {
  const { failures, errors, state, succeeded } = report;
  deepStrictEqual(
    failures.map((failure) => [failure.plugin, failure.cause]),
    cause ? [["bad", cause]] : [],
    JSON.stringify([failures, errors]),
  );
  strictEqual(state, cause ? "dormant" : "running");
  if (fails) match(errors.join(), fails);
  if (fails || !cause) strictEqual(succeeded, !fails, errors.join());
  for (const message of [...errors, ...failures.map(({ message }) => message)]) ok(!UNSAFE.test(message), message);
  check?.(report);
  deepStrictEqual(report.after, report.before);
  ok(report.hostAnswers && report.neighbourWorks);
}
