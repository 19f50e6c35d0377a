// Loads one workload in a new process, and prints the time that it took and the memory that stays in use.
// The memory needs --expose-gc. The time is taken without, as a fresh collection would spare a small load its share.

import { time } from "./measure.ts";
import { load, managerFor, workload } from "./workload.ts";

const [count, warmUps] = Deno.args.map(Number);
for (let round = 0, small = workload(1000); round < warmUps; round++) load(managerFor(small), small);
const work = workload(count);
const ui = managerFor(work);
const heap = () => (globalThis.gc?.(), Deno.memoryUsage().heapUsed);
const before = heap();
const ms = time(() => load(ui, work));
console.log(JSON.stringify({ ms, bytes: heap() - before, toplevels: ui.toplevels().length }));
