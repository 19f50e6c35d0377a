import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import { firstLineOf, scratchFolder } from "../support/tools.ts";
import { duration, medians } from "./measure.ts";

const BARE =
  `new Worker(URL.createObjectURL(new Blob(["postMessage('up')"], { type: "text/javascript" })), { type: "module" })
  .onmessage = ({ data }) => console.log(data);`;

export async function pluginStartVsBare() {
  using folder = scratchFolder();
  const manifest = { id: "bench", name: "Bench", version: "1.0.0", api: 1, main: "main.js", actions: { Go: {} } };
  writeFileSync(join(folder.path, "plugin.json"), JSON.stringify(manifest));
  writeFileSync(join(folder.path, "main.js"), `export default (host) => host.on("Go", () => {});`);
  writeFileSync(join(folder.path, "bare.js"), BARE);

  const firstCall = async () => {
    const ui = new UiManager();
    await using host = new PluginHost(ui, { slots: [] });
    await host.load(folder.path);
    const start = performance.now();
    if (!await ui.action("bench::Go").activate()) throw new Error("the call failed");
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
