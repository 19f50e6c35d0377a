// Loads one workload in a new process, and prints the time that it took and the memory that stays in use.

import { time } from "./measure.ts";
import { load, managerFor, workload } from "./workload.ts";

const work = workload(Number(Deno.args[0]));
const ui = managerFor(work);
const heap = () => (globalThis.gc(), Deno.memoryUsage().heapUsed);
const before = heap();
const ms = time(() => load(ui, work));
console.log(JSON.stringify({ ms, bytes: heap() - before, toplevels: ui.toplevels().length }));
