// The tests can fail: each of these drivers has one fault, such as an adapter might, and is caught by a shortest path.

import { deepStrictEqual, rejects, strictEqual } from "node:assert/strict";
import { HeadlessDriver, PathError, testMenus } from "@tearoff/menus/testing";
import { sample } from "./sample.ts";

/** `faulty` gets a sound driver, and gives the methods that replace its own. */
async function failureOf(faulty, options) {
  const { ui, clock } = sample(options);
  const sound = new HeadlessDriver(ui, clock);
  const methods = ["reset", "key", "hover", "click", "popup", "wait", "observe"];
  const driver = { ...Object.fromEntries(methods.map((name) => [name, sound[name].bind(sound)])), ...faulty(sound) };
  let failure;
  await rejects(testMenus(ui, driver), (error) => (failure = error) instanceof PathError);
  return failure;
}

const remapping = (keys) => (sound) => ({ key: (input) => sound.key({ ...input, key: keys[input.key] ?? input.key }) });
const seeing = (change) => (sound) => ({ observe: () => change(sound.observe()) });

const FAULTS = [
  ["drops the End key", remapping({ End: "Unidentified" }), 2],
  ["takes Space for Enter", remapping({ " ": "Enter" }), 3],
  ["mirrors the arrows twice", remapping({ ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft" }), 2],
  ["has a clock that stands still", () => ({ wait: () => {} }), 3],
  ["misses a click outside", (sound) => ({ click: (spot) => spot && sound.click(spot) }), 2],
  ["fires twice", seeing((seen) => ({ ...seen, fired: [...seen.fired, ...seen.fired] })), 1],
  ["draws only two levels", seeing((seen) => ({ ...seen, open: seen.open.slice(0, 2) })), 3],
  ["draws no panel", seeing((seen) => ({ ...seen, torn: [] })), 2],
  ["ignores clicks on a panel", (sound) => ({ click: (spot) => spot?.panel || sound.click(spot) }), 3],
];

for (const [name, faulty, length] of FAULTS) {
  Deno.test(`a driver that ${name} is caught`, async () => {
    const { steps, message } = await failureOf(faulty);
    strictEqual(steps.length, length, message);
  });
}

Deno.test("a failure prints its path and the difference", async () => {
  const { message, expected, observed } = await failureOf(remapping({ End: "Unidentified" }));
  deepStrictEqual(message.split("\n"), [
    "The menus differ from the model after:",
    "  1. key Alt+f",
    "  2. key End",
    'current: expected "/menubar/File/Quit", observed "/menubar/File/New"',
  ]);
  deepStrictEqual([expected.current, observed.current], ["/menubar/File/Quit", "/menubar/File/New"]);
});

Deno.test("a fault that needs a history is reported with a path that has it", async () => {
  const { steps } = await failureOf((sound) => {
    let wasHome = false;
    return {
      reset: () => (wasHome = false, sound.reset()),
      key: (input) => (wasHome ||= input.key === "Home", wasHome && input.key === "Escape" || sound.key(input)),
    };
  });
  const keys = steps.map(({ input }) => input?.key);
  deepStrictEqual([keys.includes("Home"), keys.at(-1), keys.length <= 5], [true, "Escape", true]);
});

Deno.test("a driver that throws is reported with its path and its error", async () => {
  const crash = new Error("No such element");
  const { steps, cause, observed } = await failureOf(() => ({ popup: () => Promise.reject(crash) }));
  deepStrictEqual([steps, cause, observed], [[{ type: "popup", path: "/context" }], crash, undefined]);
});
