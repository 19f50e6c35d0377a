import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { partsOf } from "../../runtime/parts.ts";
import { bareSandboxes } from "./bare.ts";
import { sized } from "../support/tools.ts";
import { inSlot } from "./test_app.ts";
import { DiskTestApp } from "./support.ts";

// These fail a test that leaves a process, a pipe, a port or a timer behind.
const NO_LEAKS = { sanitizeOps: true, sanitizeResources: true };
const ROUNDS = sized(100, 20);
const PARTS = {
  manifest: { actions: { Go: {}, Crash: {} } },
  main: `export default (host) => {
    let count = 0;
    host.on("Go", async () => {
      const name = "Extra" + count++;
      await host.addActions({ [name]: { shortcut: "Ctrl+E" } });
      await host.merge('${inSlot('<menuitem action="NAME"/>')}'.replace("NAME", name));
      await host.notify(name);
    });
    host.on("Crash", () => new Promise(() => Deno.kill(Deno.pid, "SIGKILL")));
  };`,
};

Deno.test("200 loads, calls, crashes and unloads in random order leave nothing behind", NO_LEAKS, async () => {
  using _ = bareSandboxes();
  await using app = new DiskTestApp();
  const { host, ui } = app;
  const before = app.snapshot();
  const folders = Object.fromEntries([..."abc"].map((id) => [id, app.write(id, PARTS)]));
  const tally = { load: 0, call: 0, crash: 0, reload: 0, unload: 0 };
  const expected = (error) => void ok(/already has the id|not loaded/.test(error.message), error);
  const deeds = {
    load: (id) => host.load(folders[id]).catch(expected),
    call: (id) => ui.action(`${id}::Go`)?.activate(),
    crash: (id) => ui.action(`${id}::Crash`)?.activate().then((succeeded) => !succeeded),
    reload: (id) => host.reload(id).then(() => true, expected),
    unload: (id) => host.unload(id).then(() => true),
  };
  const step = fc.tuple(
    fc.constantFrom("load", "load", "call", "call", "call", "crash", "crash", "reload", "unload"),
    fc.constantFrom(..."abc"),
    fc.boolean(),
  );
  const unfinished = [];
  for (const [deed, id, isAwaited] of await fc.sample(step, { seed: 2027, numRuns: 200, unbiased: true })) {
    unfinished.push(Promise.resolve(deeds[deed](id)).then((happened) => tally[deed] += Number(!!happened)));
    if (!isAwaited) continue;
    await Promise.all(unfinished.splice(0));
    const shown = host.plugins.filter(({ state }) => state !== "failed").map(({ id }) => `${id}::Go`);
    deepStrictEqual(ui.items("/bar/Tools").filter(({ text }) => text === "Go").map(({ action }) => action.id), shown);
  }
  await Promise.all([host.close(), ...unfinished]);
  ok(Object.values(tally).every((count) => count >= 5), JSON.stringify(tally));
  deepStrictEqual([app.snapshot(), app.alive, host.plugins], [before, [], []]);
});

Deno.test(
  `after ${ROUNDS} loads and unloads, processes, ports, listeners and timers are as they were`,
  NO_LEAKS,
  async () => {
    await using app = new DiskTestApp();
    const before = app.snapshot();
    const folder = app.write("a", PARTS);
    const heard = () =>
      ["update", "context-changed", "before-activate"].map((type) => partsOf(app.ui).events.isHeard(type));
    const listeners =
      () => [heard(), globalThis.process.eventNames().map((name) => globalThis.process.listenerCount(name))];
    const listening = listeners();
    for (let round = 0; round < ROUNDS; round++) {
      await using _ = await app.host.load(folder);
      // Most are unloaded as their process starts.
      const call = app.run("a::Go");
      if (round % 10 === 0) ok(await call);
      else await new Promise((resolve) => setTimeout(resolve));
    }
    strictEqual(app.pids.length, ROUNDS);
    deepStrictEqual([app.snapshot(), app.alive, listeners()], [before, [], listening]);
  },
);
