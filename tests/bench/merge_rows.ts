import { join } from "node:path";
import { findTool, output, ROOT, scratchFolder } from "../support/tools.ts";
import { duration, medians, time } from "./measure.ts";
import { load, managerFor, workload } from "./workload.ts";

let gtkTimes;

const PYTHON = "/usr/bin/python3";

async function runGtk(workloads) {
  using folder = scratchFolder();
  const file = join(folder.path, "work.json");
  Deno.writeTextFileSync(file, JSON.stringify(workloads));
  const args = ["-a", PYTHON, join(import.meta.dirname, "gtk_peer.py"), file];
  return JSON.parse(await output("xvfb-run", args, { env: { NO_AT_BRIDGE: "1", GSETTINGS_BACKEND: "memory" } }));
}

/** Undefined where GTK is absent. */
function gtk() {
  return gtkTimes ??= output(PYTHON, ["-c", "import gi; gi.require_version('Gtk', '3.0')"]).then(
    () => findTool("xvfb-run") && runGtk([workload(1000), workload(10_000)]),
    () => undefined,
  );
}

const NO_GTK = { skipped: "GTK is absent (python3-gi, gir1.2-gtk-3.0, xvfb)" };

async function loadInNewProcess(count, warmUps, ...flags) {
  const args = ["run", "-A", "--no-check", ...flags, join(import.meta.dirname, "load_once.ts"), count, warmUps];
  return JSON.parse(await output(Deno.execPath(), args.map(String), { cwd: ROOT }));
}

function loadSampler(count) {
  const work = workload(count);
  return () => {
    const ui = managerFor(work);
    return time(() => load(ui, work));
  };
}

function cycleSampler(count) {
  const work = workload(count);
  const ui = managerFor(work);
  load(ui, work);
  const expect = (length) => {
    ui.flush();
    if (ui.items(work.middle).length !== length || !ui.items("/menubar").length) {
      throw new Error("the cycle did nothing");
    }
  };
  return () =>
    time(() => {
      const merge = ui.merge(work.extraXml);
      expect(30);
      merge.unmerge();
      expect(20);
    }, 200);
}

export async function loadVsGtk() {
  const peer = await gtk();
  if (!peer) return NO_GTK;
  const [warm] = await medians([loadSampler(1000)], { rounds: 200, warmUp: 100 });
  return {
    ratio: peer.load / warm,
    detail: `${duration(warm)} against ${duration(peer.load)}. GTK also builds widgets`,
  };
}

export async function coldVsGtk() {
  if (!await gtk()) return NO_GTK;
  const samplers = [
    async () => (await loadInNewProcess(1000, 0)).ms,
    async () => (await runGtk([workload(1000)])).cold,
  ];
  const [ours, peer] = await medians(samplers, { rounds: 7, warmUp: 1 });
  return { ratio: peer / ours, detail: `${duration(ours)} against ${duration(peer)}` };
}

export async function cycleVsGtk() {
  const peer = await gtk();
  if (!peer) return NO_GTK;
  const [ours] = await medians([cycleSampler(10_000)], { rounds: 40, warmUp: 15 });
  return { ratio: peer.cycle / ours, detail: `${duration(ours)} against ${duration(peer.cycle)}` };
}

export async function cycleGrowth() {
  const [small, large] = await medians([cycleSampler(1000), cycleSampler(100_000)], { rounds: 40, warmUp: 15 });
  return { ratio: large / small, detail: `${duration(large)} against ${duration(small)}` };
}

export async function loadGrowth() {
  // A process for each load, so that none pays to collect the one before.
  const sampler = (count) => async () => (await loadInNewProcess(count, 50)).ms;
  const memory = async (count) => (await loadInNewProcess(count, 50, "--v8-flags=--expose-gc")).bytes;
  const [small, large] = await medians([sampler(10_000), sampler(100_000)], { rounds: 9, warmUp: 0 });
  const [few, many] = [await memory(10_000), await memory(100_000)];
  const mib = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
  return {
    ratio: Math.max(large / small, many / few),
    detail: `${duration(large)} against ${duration(small)}; ${mib(many)} against ${mib(few)}`,
  };
}
