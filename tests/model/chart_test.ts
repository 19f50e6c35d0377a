import { deepStrictEqual, match, strictEqual } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createMachine } from "xstate";
import { supervisorChart } from "../../plugins/chart.ts";
import { DELAYS } from "../../runtime/shell/profiles.ts";
import { VIEW_DELAYS } from "../../runtime/views/chart.ts";
import { PAGE, toMermaid, withCharts } from "../../scripts/chart.ts";

const page = readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n");

Deno.test("the page of statecharts shows the machines and their delays as they are", () => {
  strictEqual(page, withCharts(page), "docs/statecharts.md is out of date: run `deno task chart --write`.");
  for (const [, name] of page.matchAll(/after (\w+)Delay/g)) {
    const ms = DELAYS[name] ?? VIEW_DELAYS[name] ?? supervisorChart.implementations.delays[`${name}Delay`];
    match(page, RegExp(`\`${name}Delay\` +(\\||is) ${ms} `));
  }
});

Deno.test("a chart is drawn with its guards, its delays, and the events that lead nowhere", () => {
  const door = createMachine({
    id: "door",
    initial: "shut",
    on: { smash: ".gone", paint: {} },
    states: {
      shut: { on: { push: { guard: "isUnlocked", target: "open" }, knock: {} } },
      open: { after: { spring: "shut" } },
      gone: { type: "final" },
    },
  });
  deepStrictEqual(toMermaid(door).split("\n").map((line) => line.trim()), [
    "stateDiagram-v2",
    "state door {",
    'state "(any)<br>paint" as door_any',
    "[*] --> shut",
    "door_any --> gone: smash",
    "shut --> open: push [isUnlocked]",
    "shut --> shut: knock",
    "open --> shut: after spring",
    "gone --> [*]",
    "}",
  ]);
});
