import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert/strict";
import { until } from "./test_app.ts";
import { ViewsTestApp } from "./views_app.ts";

const LISTENING = {
  "at once": `host.listen("changed", tell);`,
  "after an await": `await sleep(50); host.listen("changed", tell);`,
  "after a call that it does not await": `host.settings().then(() => host.listen("changed", tell));`,
};
for (const [name, code] of Object.entries(LISTENING)) {
  Deno.test(`an event starts a plugin that listens ${name}, and is delivered`, async () => {
    await using app = new ViewsTestApp();
    const plugin = await app.start(code, { start: ["changed"] });
    deepStrictEqual([plugin.state, plugin.events], ["dormant", ["changed"]]);
    app.host.emit("changed", { line: 1 });
    deepStrictEqual(await app.untilTold(1), [{ line: 1 }]);
  });
}

Deno.test("a slow plugin gets the latest of a burst", async () => {
  await using app = new ViewsTestApp();
  await app.start(`host.listen("changed", async (n) => { await tell(n); await wait(); });`, { start: ["changed"] });
  app.host.emit("changed", 0);
  await until(() => app.waiting.length);
  for (let n = 1; n <= 5000; n++) app.host.emit("changed", n);
  app.waiting[0]();
  deepStrictEqual(await app.untilTold(2), [0, 5000]);
});

Deno.test("events are granted like services", async () => {
  await using app = new ViewsTestApp();
  const code = `for (const event of ["changed", "saving", "chnged"]) host.listen(event, () => tell(event));
    host.on("Go", () => tell("go"));`;
  await app.start(code, { start: "eager", events: ["changed", "chnged"] }, { options: { grant: ["probe"] } });
  app.host.emit("changed");
  strictEqual(await app.host.ask("saving", "text"), "text");
  await app.run("p::Go");
  deepStrictEqual(app.told, ["go"]);
  match(app.seen.logs.map(({ message }) => message).join("\n"), /not grant.*\n.*not ask.*\n.*Did you mean "changed"/);
  throws(() => app.host.emit("chnged"), /none of the host's "events". Did you mean "changed"/);
  strictEqual(await app.host.ask("savng", "text"), "text");
  match(app.seen.errors[0], /Cannot ask "savng"/);
});

Deno.test("ask passes the data through each plugin in turn, and over those that fail", async () => {
  await using app = new ViewsTestApp();
  const answers = {
    first: `text + " 1"`,
    throws: `{ throw new Error("no"); }`,
    crashes: `new Promise(() => setTimeout(() => { throw new Error("boom"); }))`,
    silent: `{}`,
    number: `5`,
    map: `new Map()`,
    last: `text + " 2"`,
  };
  for (const [id, answer] of Object.entries(answers)) {
    await app.start(`host.listen("saving", (text) => ${answer});`, { start: ["saving"] }, { id });
  }
  const sleeper = await app.start(`host.listen("saving", () => "no");`, { events: ["saving"] });
  strictEqual(await app.host.ask("saving", "text", { timeoutMs: 120_000 }), "text 1 2");
  deepStrictEqual([sleeper.state, app.seen.errors], ["dormant", []]);
});

Deno.test("ask ends by its deadline, and a plugin that hangs or spins costs the next no turn", async () => {
  await using app = new ViewsTestApp();
  const answers = { hangs: `new Promise(() => {})`, spins: `{ for (;;); }`, good: `text + "!"` };
  for (const [id, answer] of Object.entries(answers)) {
    await app.start(`host.listen("saving", (text) => ${answer});`, { start: "eager", events: ["saving"] }, { id });
  }
  strictEqual(await app.host.ask("saving", "text", { timeoutMs: 3000 }), "text!");
  await app.host.unload("good");
  strictEqual(await app.host.ask("saving", "text", { timeoutMs: 20 }), "text");
  ok(app.host.plugins.every(({ state }) => state === "running"));
});
