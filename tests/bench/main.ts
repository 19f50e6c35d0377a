// `deno task bench [--json] [ROW…]` measures each row beside its peer.

import { cpus } from "node:os";
import { output } from "../support/tools.ts";
import { bulkGrowth, changeGrowth } from "./growth_rows.ts";
import { keyVsXstate } from "./key_row.ts";
import { compareOpening } from "./lumino_rows.ts";
import { coldVsGtk, cycleGrowth, cycleVsGtk, loadGrowth, loadVsGtk } from "./merge_rows.ts";
import { pluginClickVsBare, pluginIdleCpu } from "./plugin_rows.ts";
import { sizeVsBaseUi } from "./size_row.ts";
import { viewGrowth } from "./view_row.ts";

const atLeast = (least) => ({ text: `≥ ${least}`, holds: (ratio) => ratio >= least });
const atMost = (most) => ({ text: `≤ ${most}`, holds: (ratio) => ratio <= most });

const ROWS = {
  "change-growth": [atMost(1.5), changeGrowth],
  "bulk-growth": [atMost(15), bulkGrowth],
  "load-vs-gtk": [atLeast(8), loadVsGtk],
  "cold-vs-gtk": [atLeast(2), coldVsGtk],
  "cycle-vs-gtk": [atLeast(15), cycleVsGtk],
  "cycle-growth": [atMost(1.5), cycleGrowth],
  "load-growth": [atMost(12), loadGrowth],
  "open-30-vs-bare": [atMost(1.75), () => compareOpening("tearoff", "bare", 30)],
  "open-30-vs-radix": [atLeast(3), () => compareOpening("radix", "tearoff", 30)],
  "open-3000-vs-lumino": [atLeast(25), () => compareOpening("lumino", "tearoff", 3000)],
  "key-vs-xstate": [atMost(3), keyVsXstate],
  "view-growth": [atMost(1.5), viewGrowth],
  "plugin-click-vs-bare": [atMost(0.3), pluginClickVsBare],
  "plugin-idle-cpu": [atMost(0.3), pluginIdleCpu],
  "size-vs-base-ui": [atMost(1), sizeVsBaseUi],
};

// Each row has a process of its own. After one that keeps 100,000 items, V8 allocates in its old generation for good.
if (Deno.args[0] === "--alone") {
  console.log(JSON.stringify(await ROWS[Deno.args[1]][1]()));
  Deno.exit();
}

const isJson = Deno.args.includes("--json");
const chosen = Deno.args.filter((arg) => arg !== "--json");
if (chosen.some((name) => !Object.hasOwn(ROWS, name))) {
  console.error(`usage: deno task bench [--json] [ROW…]\nrows: ${Object.keys(ROWS).join(", ")}`);
  Deno.exit(2);
}
const say = isJson ? console.error : console.log;
say(`Deno ${Deno.version.deno}, ${cpus().length} × ${cpus()[0]?.model}`);
const ratios = {};
for (const name of chosen.length ? chosen : Object.keys(ROWS)) {
  const [target] = ROWS[name];
  const printed = await output(Deno.execPath(), ["run", "-A", "--no-check", import.meta.filename, "--alone", name]);
  const { ratio, detail, skipped } = JSON.parse(printed);
  if (!skipped) ratios[name] = +ratio.toPrecision(3);
  const verdict = skipped
    ? `skipped: ${skipped}`
    : `${`${ratios[name]}`.padEnd(6)} ${target.text.padEnd(7)}${target.holds(ratio) ? "holds" : "MISS "}  ${detail}`;
  say(`${name.padEnd(22)}${verdict}`);
}
if (isJson) console.log(JSON.stringify(ratios));
