import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DiskTestApp, writeFiles } from "../plugins/support.ts";
import { DEFAULT_QUOTAS } from "../../plugins/quotas.ts";
import { firstLineOf, scratchFolder } from "../support/tools.ts";
import { duration, medians } from "./measure.ts";

const BARE =
  `new Worker(URL.createObjectURL(new Blob(["postMessage('up')"], { type: "text/javascript" })), { type: "module" })
  .onmessage = ({ data }) => console.log(data);`;
const MENU_OPEN_MS = 300;
const IDLE = { plugins: 4, settleMs: 12_000, sampleMs: 15_000 };

export async function pluginClickVsBare() {
  using folder = scratchFolder();
  writeFiles(folder.path, { "bare.js": BARE });
  const firstCall = async () => {
    await using app = new DiskTestApp();
    await app.load("bench");
    app.ui.shell("/bar/Tools").popup();
    await sleep(MENU_OPEN_MS);
    const start = performance.now();
    app.ui.menus.cancel();
    if (!await app.run("bench::Go")) throw new Error("the call failed");
    return performance.now() - start;
  };
  const bareStart = async () => {
    const start = performance.now();
    const args = ["run", "--no-config", "bare.js"];
    await using child = new Deno.Command(Deno.execPath(), { args, cwd: folder.path, stdout: "piped" }).spawn();
    await firstLineOf(child);
    return performance.now() - start;
  };
  const [ours, peer] = await medians([firstCall, bareStart], { rounds: 30, warmUp: 3 });
  return { ratio: ours / peer, detail: `${duration(ours)} against ${duration(peer)}` };
}

/** All that the host's process uses counts as its share. V8 collects the garbage of a start some seconds after it. */
export async function pluginIdleCpu() {
  if (!existsSync("/proc/self/schedstat")) return { skipped: "it needs Linux's /proc" };
  await using app = new DiskTestApp({ quotas: DEFAULT_QUOTAS });
  for (let index = 0; index < IDLE.plugins; index++) await app.load(`p${index}`, { manifest: { start: "eager" } });
  await sleep(IDLE.settleMs);
  const used = () => [app.pids, [Deno.pid]].map((pids) => pids.reduce((ms, pid) => ms + cpuMs(pid), 0));
  const before = used();
  await sleep(IDLE.sampleMs);
  const [sandbox, host] = used().map((ms, index) => 100 * (ms - before[index]) / IDLE.sampleMs / IDLE.plugins);
  if (app.seen.failures.length) throw new Error(app.seen.failures[0].message);
  return { ratio: sandbox + host, detail: `${sandbox.toFixed(2)}% in the sandbox and ${host.toFixed(2)}% in the host` };
}

function cpuMs(pid) {
  const threads = `/proc/${pid}/task`;
  const nanoseconds = (thread) => parseInt(readFileSync(join(threads, thread, "schedstat"), "utf8"));
  return readdirSync(threads).reduce((sum, thread) => sum + nanoseconds(thread), 0) / 1e6;
}
