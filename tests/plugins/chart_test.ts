import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { createActor, SimulatedClock } from "xstate";
import { supervisorChart } from "../../plugins/chart.ts";
import { DEFAULT_QUOTAS } from "../../plugins/quotas.ts";

function supervise(isEager = false) {
  const clock = new SimulatedClock();
  const done = [];
  const note = (name) => (stop) => void done.push(stop ? `${name} ${stop.cause}` : name);
  const names = ["open", "ping", "close", "interrupt", "reset", "leave"];
  const effects = Object.fromEntries(names.map((name) => [name, note(name)]));
  const startDeadline = (ms, expire) => {
    const timer = clock.setTimeout(expire, ms);
    return () => clock.clearTimeout(timer);
  };
  const input = { quotas: DEFAULT_QUOTAS, isEager, effects: { ...effects, startDeadline, now: () => clock.now() } };
  const actor = createActor(supervisorChart, { clock, input }).start();
  const send = (...types) => types.forEach((type) => actor.send({ type, stop: { cause: "crash" } }));
  const pass = (ms) => {
    for (; ms > 0; ms -= 250) clock.increment(250);
  };
  return {
    done,
    send,
    pass,
    state: () => actor.getSnapshot().matches("running") ? "running" : actor.getSnapshot().value,
  };
}

Deno.test("a dormant plugin does nothing, however long it waits", () => {
  const { done, pass, state } = supervise();
  pass(120_000);
  deepStrictEqual([state(), done], ["dormant", []]);
});

Deno.test("a plugin that is not ready by the start time is stopped", () => {
  const { done, send, pass, state } = supervise();
  send("start");
  pass(9750);
  strictEqual(state(), "starting");
  pass(250);
  deepStrictEqual([state(), done], ["dormant", ["open", "close startMs", "reset"]]);
});

Deno.test("a ping must go unanswered for the whole of unresponsiveMs", () => {
  const { done, send, pass, state } = supervise();
  send("start", "ready");
  for (let round = 0; round < 3; round++) {
    pass(1250);
    strictEqual(done.filter((deed) => deed === "ping").length, round + 1);
    pass(4750);
    strictEqual(state(), "running");
    if (round < 2) send("pong");
  }
  pass(250);
  deepStrictEqual([state(), done.slice(-2)], ["dormant", ["close unresponsiveMs", "reset"]]);
});

Deno.test("an eager plugin starts again by itself, or at once if it is needed, until the third stop", () => {
  const { send, pass, state } = supervise(true);
  send("start", "ready", "stop");
  strictEqual(state(), "restarting");
  pass(500);
  strictEqual(state(), "starting");
  send("stop", "start");
  strictEqual(state(), "starting");
  send("stop");
  pass(120_000);
  strictEqual(state(), "failed");
});

Deno.test("the third stop in a minute is the last, and older ones are forgotten", () => {
  const { done, send, pass, state } = supervise();
  for (let stop = 0; stop < 5; stop++) {
    pass(31_000);
    send("start", "ready", "stop");
    strictEqual(state(), "dormant");
  }
  send("start", "stop", "start");
  deepStrictEqual([state(), done.slice(-3)], ["failed", ["open", "close crash", "leave"]]);
});

Deno.test("a plugin gets no pings while it rests, but resting answers none", () => {
  const { done, send, pass, state } = supervise();
  send("start", "ready", "rest");
  pass(60_000);
  deepStrictEqual([state(), done], ["running", ["open"]]);
  send("wake");
  pass(1250);
  send("rest");
  pass(5000);
  deepStrictEqual(done, ["open", "ping", "close unresponsiveMs", "reset"]);
});

Deno.test("an interruption is not counted, and an eager plugin restarts unless it was still starting", () => {
  const { done, send, pass, state } = supervise(true);
  send("start");
  for (let round = 0; round < 5; round++) {
    send("ready", "interrupt");
    pass(500);
    deepStrictEqual([state(), done.slice(-3)], ["starting", ["interrupt", "reset", "open"]]);
  }
  send("interrupt");
  pass(20_000);
  strictEqual(state(), "dormant");
});

Deno.test("unloading ends every state", () => {
  const thrice = ["start", "stop", "start", "stop", "start", "stop"];
  for (const way of [[], ["start"], ["start", "ready"], ["start", "stop"], thrice]) {
    const { done, send, pass, state } = supervise(true);
    send(...way, "unload");
    pass(20_000);
    deepStrictEqual([state(), done.slice(-2)], ["unloaded", ["close", "leave"]]);
  }
});
