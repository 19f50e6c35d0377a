import { deepStrictEqual, ok } from "node:assert/strict";
import { DiskTestApp } from "./support.ts";
import { until } from "./test_app.ts";

/** Runs an eager plugin that is pinged often, and lists the sandbox's `rest` and `wake` events. */
async function watch(code) {
  const events = [];
  const inspect = ({ type, event }) => type === "@xstate.event" && events.push(event.type);
  const app = new DiskTestApp({ inspect, quotas: { unresponsiveMs: 2000, memoryMb: 64 } });
  const main = `export default (host) => { host.on("Go", () => {}); ${code} };`;
  await app.load("a", { main, manifest: { start: "eager" } });
  const count = (type) => events.filter((one) => one === type).length;
  return Object.assign(app, { count });
}

Deno.test("an idle plugin rests, wakes for a call, and rests again", async () => {
  await using app = await watch("");
  await until(() => app.count("rest"));
  ok(await app.run("a::Go"));
  ok(app.count("wake"));
  const rests = app.count("rest");
  await until(() => app.count("rest") > rests);
  deepStrictEqual(app.seen.failures, []);
});

Deno.test("a plugin that closes its Worker after a rest is stopped", async () => {
  await using app = await watch("setTimeout(() => close(), 3000);");
  await until(() => app.seen.failures.length);
  deepStrictEqual(app.seen.failures.map(({ cause }) => cause), ["unresponsiveMs"]);
});

Deno.test("a plugin does not rest while its timers fire, nor if it can wait in another way", async () => {
  await using ticking = await watch("setInterval(() => {}, 300);");
  await using waiting = await watch("AbortSignal.timeout(60_000);");
  await using compiling = await watch("WebAssembly;");
  for (const app of [ticking, waiting, compiling]) {
    await until(() => app.count("pong") >= 8 || app.count("rest"));
    deepStrictEqual(app.count("rest"), 0);
  }
});
