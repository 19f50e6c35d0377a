import { deepStrictEqual, ok } from "node:assert/strict";
import { builtinModules } from "node:module";
import { GLOBAL_NAMES, NAVIGATOR_NAMES } from "../../plugins/worker/web_globals.ts";
import { bundle, serve } from "../support/browser.ts";
import { testInEngines } from "../support/engines/mod.ts";
import { filesOf } from "./test_app.ts";
import { DiskTestApp } from "./support.ts";

// These functions run in the plugin, as text.

function namesInReach() {
  const namesOf = (object) =>
    object === Object.prototype ? [] : [
      ...Object.getOwnPropertyNames(object).filter((name) => !["TEMPORARY", "PERSISTENT"].includes(name)),
      ...namesOf(Object.getPrototypeOf(object)),
    ];
  return { globals: namesOf(globalThis), navigator: namesOf(navigator) };
}

/** What `work` gives in a Worker of the plugin's own, for the message that it is sent at once. */
function inWorker(work, message = null, Class = Worker) {
  const code = `onmessage = async ({ data }) => postMessage(await (${work})(data));`;
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const worker = new Class(url, {
    type: "importScripts" in globalThis ? "classic" : "module",
    name: "n",
  });
  URL.revokeObjectURL(url);
  worker.postMessage(message);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  });
}

async function everydayWork() {
  const ticks = [];
  clearTimeout(setTimeout(() => ticks.push("cleared")));
  await new Promise((resolve) => {
    const timer = setInterval((word) => ticks.push(word, typeof timer) && resolve(clearInterval(timer)), 5, "tick");
  });
  const packed = new Blob(["text"]).stream().pipeThrough(new CompressionStream("gzip"));
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(structuredClone(new Map([[1, 2]])));
  return [
    ticks,
    await new Response(packed.pipeThrough(new DecompressionStream("gzip"))).text(),
    await new Promise((resolve) => port2.onmessage = ({ data }) => resolve(data.get(1))),
    await new Promise((resolve) => AbortSignal.timeout(1).onabort = ({ type }) => resolve(type)),
    /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(crypto.randomUUID()),
    new URL("b?c=d", "https://example.com/a/").searchParams.get("c"),
    await inWorker((number) => [number + 1, self.name], 1),
  ];
}

const HELPERS = `${namesInReach} ${inWorker} ${everydayWork}`;
const EVERYDAY = [["tick", "number"], "text", 2, "abort", true, "d", [2, "n"]];
const WAYS_TO_LOOK = {
  "its own Worker": "namesInReach()",
  "a Worker that it starts": "inWorker(namesInReach)",
  "a Worker that such a Worker starts": "inWorker(`() => (${inWorker})(${namesInReach})`)",
  "a Worker from the prototype's constructor": "inWorker(namesInReach, null, Worker.prototype.constructor)",
  "a Worker that it starts with built-ins rewritten": `inWorker(namesInReach, null, function (url, options) {
    const { [Symbol.iterator]: iterate } = Array.prototype, { stringify } = JSON, { createObjectURL } = URL;
    const code = "postMessage((" + namesInReach + ")())";
    Array.prototype[Symbol.iterator] = function* () { yield code; };
    JSON.stringify = URL.createObjectURL = () => url;
    const worker = new Worker(url, options);
    Array.prototype[Symbol.iterator] = iterate;
    JSON.stringify = stringify;
    URL.createObjectURL = createObjectURL;
    return worker;
  })`,
};

/** `play` runs a plugin of the given parts, and gives what the app saw. */
async function checkConfinement(t, play) {
  const valueOf = async (expression) => {
    const { told, errors } = await play({ body: `${HELPERS} await host.services.probe.tell(await ${expression});` });
    deepStrictEqual(errors, []);
    return told.at(-1)[1];
  };
  for (const [name, expression] of Object.entries(WAYS_TO_LOOK)) {
    await t.step(`in ${name}`, async () => {
      const { globals, navigator } = await valueOf(expression);
      ok(globals.includes("TextEncoder") && navigator.includes("language"));
      deepStrictEqual(globals.filter((name) => !GLOBAL_NAMES.has(name)), []);
      deepStrictEqual(navigator.filter((name) => !NAVIGATOR_NAMES.has(name)), []);
      deepStrictEqual(
        ["Deno", "process", "Buffer", "caches", "indexedDB"].filter((name) => globals.includes(name)),
        [],
      );
    });
  }
  await t.step("and what is left works", async () => deepStrictEqual(await valueOf("everydayWork()"), EVERYDAY));
  return valueOf;
}

Deno.test("a plugin has only the listed web APIs, under Deno", async (t) => {
  await using app = new DiskTestApp();
  const valueOf = await checkConfinement(t, async (parts) => {
    await using _ = await app.load("a", parts);
    await app.run("a::Go");
    return app.seen;
  });
  await t.step("and of Deno only `exit`, if it looks for that", async () => {
    deepStrictEqual(await valueOf("[typeof Deno.exit, Object.getOwnPropertyNames(Deno)]"), ["function", ["exit"]]);
    deepStrictEqual(await valueOf(`["Deno" in globalThis, Object.keys(Deno)]`), [true, ["exit"]]);
  });
  await t.step("and none of Node's modules", async () => {
    const names = [...builtinModules, "_http_client"].flatMap((name) => [name, `node:${name}`]);
    const loadable = async (names) => {
      const results = await Promise.allSettled(names.map((name) => import(name)));
      return names.filter((_, at) => results[at].status === "fulfilled");
    };
    const control = "data:text/javascript,";
    const list = JSON.stringify([...names, `${control}import "node:fs"`, control]);
    deepStrictEqual(await valueOf(`(${loadable})(${list})`), [control]);
    deepStrictEqual(await valueOf(`inWorker(${loadable}, ${list})`), [control]);
  });
});

testInEngines("a plugin has only the listed web APIs", async (page, t) => {
  const files = {
    "/": '<!doctype html><script type="module" src="main.js"></script>',
    "/main.js": await bundle(new URL("page.ts", import.meta.url)),
  };
  const server = serve(files);
  await using _ = { [Symbol.asyncDispose]: server.close };
  await page.goto(server.url);
  await checkConfinement(t, (parts) => {
    for (const [name, text] of Object.entries(filesOf("a", parts))) files[`/a/${name}`] = text;
    return page.evaluate(async () => {
      const app = new globalThis.TestApp();
      await app.host.load("a");
      await app.run("a::Go");
      await app.host.close();
      return app.seen;
    });
  });
});
