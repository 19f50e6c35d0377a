import { deepStrictEqual, rejects } from "node:assert/strict";
import { DiskTestApp } from "./support.ts";

const needing = (needs) => ({ manifest: { needs } });

Deno.test("needs may be written as a list, an object or both", async () => {
  await using app = new DiskTestApp();
  const both = { wasm: true, memoryMb: 1024 };
  for (
    const [written, read] of [
      [[], {}],
      ["wasm", { wasm: true }],
      [["wasm", "memoryMb"], { wasm: true, memoryMb: 2048 }],
      [both, both],
      [["wasm", { memoryMb: 1024 }], both],
      [{ wasm: true, quotas: { memoryMb: 1024 } }, both],
      [{ wasm: false }, {}],
    ]
  ) {
    await using plugin = await app.load("a", needing(written), { grantNeeds: true });
    deepStrictEqual(plugin.needs, read);
  }
});

Deno.test("a mistake in needs, or in their grant, is refused with its place", async () => {
  await using app = new DiskTestApp();
  await rejects(app.load("a", needing({ memoryMB: 512 })), /plugin\.json.*"memoryMB" is neither.*"memoryMb"/);
  await rejects(app.load("a", needing({ memoryMb: "1G" })), /"memoryMb" must be a number, 1 or more, not 1G/);
  await rejects(app.load("a", needing([7])), /"needs" names "wasm" or quotas/);
  await rejects(app.load("a", {}, { grantNeeds: ["wasm"] }), /"grantNeeds" is true, or the most/);
  await rejects(app.load("a", {}, { grantNeeds: { wasm: 1 } }), /in "grantNeeds", "wasm" is true or false/);
});

Deno.test("needs are refused unless the grant or the quotas cover them, at a reload too", async () => {
  await using app = new DiskTestApp();
  const parts = needing({ wasm: true, memoryMb: 1024, nodes: 5 });
  await rejects(app.load("a", parts), /"a" needs { wasm: true, memoryMb: 1024 }, which .* not grant.*"grantNeeds"/);
  await rejects(app.load("a", parts, { grantNeeds: { wasm: true, memoryMb: 512 } }), /needs { memoryMb: 1024 }/);
  deepStrictEqual(app.host.plugins, []);
  await app.load("b", parts, { grantNeeds: { wasm: true }, quotas: { memoryMb: 1024 } });
  const plugin = await app.load("a", parts, { grantNeeds: { wasm: true, memoryMb: 1024 } });
  app.write("a", needing({ memoryMb: 2048 }));
  await rejects(app.host.reload("a"), /needs { memoryMb: 2048 }/);
  deepStrictEqual([plugin.state, plugin.needs.memoryMb], ["dormant", 1024]);
});
