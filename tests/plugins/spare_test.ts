import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { join } from "node:path";
import { bundle } from "../support/browser.ts";
import { findTool, lacking, ROOT, run } from "../support/tools.ts";
import { DiskTestApp, writeFiles } from "./support.ts";
import { until } from "./test_app.ts";

async function openMenu(app) {
  app.ui.shell("/bar/Tools").popup();
  await until(() => app.alive.length);
}

Deno.test("one sandbox starts while dormant plugins' items are in an open menu, and any of them takes it", async () => {
  await using app = new DiskTestApp();
  for (const id of ["a", "b"]) await app.load(id);
  await openMenu(app);
  app.ui.menus.key({ key: "ArrowDown" });
  deepStrictEqual(app.seen.states, ["a dormant", "b dormant"]);
  app.ui.menus.cancel();
  ok(await app.run("b::Go"));
  strictEqual(app.pids.length, 1);
});

Deno.test("a plugin takes a sandbox that was made for other needs only if they make no difference to it", async () => {
  for (const [need, processes] of [["memoryMb", 2], ["messageSize", 2], ["wasm", 1], ["rows", 1]]) {
    await using app = new DiskTestApp();
    await app.load("a", { manifest: { needs: [need] } }, { grantNeeds: true });
    await app.load("b");
    await openMenu(app);
    ok(await app.run("b::Go"));
    strictEqual(app.pids.length, processes, need);
  }
});

Deno.test("an unused sandbox goes after its menu has closed, and with the host", async () => {
  await using app = new DiskTestApp();
  await app.load("a");
  await openMenu(app);
  app.ui.menus.cancel();
  await until(() => !app.alive.length);
  await openMenu(app);
  await app.host.close();
  deepStrictEqual([app.pids.length, app.alive], [2, []]);
});

Deno.test("an unused sandbox keeps no program running, and a used one does", async (t) => {
  await using app = new DiskTestApp();
  const body = `await new Promise((resolve) => setTimeout(resolve, 100)); await host.services.probe.tell();`;
  const program = await bundle(new URL("spare_program.ts", import.meta.url));
  const args = [
    join(writeFiles(app.folder, { "host.mjs": program }), "host.mjs"),
    app.write("a", { body }),
    Deno.execPath(),
  ];
  for (const [name, command, ...flags] of [["Deno", Deno.execPath(), "run", "-A"], ["Node", findTool("node")]]) {
    const fn = async () => {
      const said = async (deed) => (await run(command, [...flags, ...args, deed], { cwd: ROOT })).stdout.trim();
      deepStrictEqual([await said("leave"), await said("choose")], ["", "true"]);
    };
    await t.step({ name: `under ${name}`, ignore: name === "Node" && lacking("node"), fn });
  }
});
