import { deepStrictEqual, match, ok, rejects } from "node:assert/strict";
import { HeadlessDriver, testMenus } from "@tearoff/menus/testing";
import { LATE_SCENES, lateSample } from "./sample.ts";

const SEEN = {
  "late items": [/Soon\/\(status\)/, /d\.md/, /b\.md/, /Broken\/\(status\)/, /in\.in\./],
  "search": [/^el .*Older\/Large/, /^z .*\(empty\)/, /^w .*Now\/.*a\.md/],
  "an empty answer": [/^ \/menubar\/None\/Quit$/],
  "a late result": [/^s .*c\.md/],
  "a search of late items": [/^d .*\(status\)/, /^dm .*\(empty\)/, /^d .*d\.md/],
};

for (const name of Object.keys(LATE_SCENES)) {
  for (const profile of ["desktop", "aria"]) {
    Deno.test(`the actors take every transition of ${name} (${profile})`, async () => {
      const { ui, clock } = lateSample(name, { profile, tearoffs: name === "search" });
      using driver = new HeadlessDriver(ui, clock);
      const seen = new Set();
      const observe = driver.observe.bind(driver);
      driver.observe = () => {
        const observation = observe();
        seen.add(`${observation.query} ${observation.rows}`);
        return observation;
      };
      await testMenus(ui, driver);
      deepStrictEqual(SEEN[name].filter((pattern) => ![...seen].some((line) => pattern.test(line))), []);
    });
  }
}

const change = (name, items) => (ui) => ui.action(name).update({ items });
const dropping = (key) => (_, driver) => {
  const sound = driver.key.bind(driver);
  driver.key = (input) => input.key === key || sound(input);
};

for (
  const [fault, name, spoil, difference] of [
    ["lose an entry", "late items", change("Now", () => [{ text: "a.md", action: "One", target: "a.md" }]), /rows:/],
    ["never stop loading", "a search of late items", change("Soon", () => new Promise(() => {})), /observed.*status/],
    ["hide a failure", "late items", change("Broken", () => []), /expected.*Broken\/\(status\)/],
    [
      "do not search",
      "search",
      (ui) => ui.merge(`<menubar><menu action="Edit" x-search="false"/></menubar>`),
      /query:/,
    ],
    ["cannot erase", "search", dropping("Backspace"), /Backspace\n[^]*query:/],
  ]
) {
  Deno.test(`menus that ${fault} are caught`, async () => {
    const { ui, clock } = lateSample(name);
    using driver = new HeadlessDriver(ui, clock);
    spoil(ui, driver);
    await rejects(testMenus(lateSample(name).ui, driver), ({ name, message }) => {
      match(message, difference);
      return name === "PathError";
    });
  });
}

Deno.test("after a test, late items come by themselves again", async () => {
  const { ui, clock } = lateSample("a search of late items");
  new HeadlessDriver(ui, clock)[Symbol.dispose]();
  ui.shell("/pick").popup();
  await new Promise((resolve) => ui.on("update", () => ui.items("/pick")[0].status || resolve()));
  ok(ui.items("/pick").some(({ text }) => text === "c.md"));
});
