// Prints the table of sizes and times in docs/testing.md.

import { HeadlessDriver, testMenus } from "@tearoff/menus/testing";
import { largeBar } from "./sample.ts";

for (const [menus, items, tearoffs] of [[4, 10, false], [20, 50, false], [20, 50, true], [1, 1000, false]]) {
  const { ui, clock } = largeBar(menus, items, { tearoffs });
  const start = performance.now();
  const { states, transitions, steps } = await testMenus(ui, new HeadlessDriver(ui, clock));
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const counts = [states, transitions, steps].map((count) => count.toLocaleString("en")).join(" | ");
  console.log(`| ${menus} × ${items} items${tearoffs ? ", with tear-offs" : ""} | ${counts} | ${seconds} s |`);
}
