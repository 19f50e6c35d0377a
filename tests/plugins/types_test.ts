import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, ROOT, scratchFolder } from "../support/tools.ts";

const CODE = `
  import { UiManager } from "@tearoff/menus";
  import type { Host } from "@tearoff/menus/guest";
  import { PluginHost } from "@tearoff/menus/plugins";

  interface Services { document: { text(): string; goToLine(line: number): void } }
  interface Events { changed: void; saving: string }

  const ui = new UiManager();
  const document = { text: () => Promise.resolve(""), goToLine: (_: string, line: unknown) => void line };
  const host = new PluginHost<Services, Events>(ui, { slots: [], services: { document }, events: ["saving"] });
  const saved: string = await host.ask("saving", "text");
  host.emit("changed");
  // @ts-expect-error
  host.emit("chnaged");
  // @ts-expect-error
  host.ask("saving", 1);
  // @ts-expect-error
  new PluginHost<Services>(ui, { slots: [], services: { document: { ...document, text: () => 1 } } });
  // @ts-expect-error
  new PluginHost<Services>(ui, { slots: [], services: { document: { text: () => "" } } });
  // @ts-expect-error
  new PluginHost<Services, Events>(ui, { slots: [], events: ["sawing"] });
  const untyped: PluginHost = new PluginHost(ui, { slots: [], services: { any: { at: (id) => id.length } }, events: ["a"] });
  const count: number = await untyped.ask("other", 1);

  export async function typed(host: Host<Services, Events>) {
    const text: string = await host.services.document.text();
    host.listen("saving", (text) => text.trim());
    host.listen("changed", async () => {});
    host.listen("changed", () => host.services.document.text());
    host.listen<{ depth: number }>("settings-changed", ({ depth }) => depth);
    // @ts-expect-error
    host.listen("sawing", () => {});
    // @ts-expect-error
    host.listen("saving", (text) => text.length);
    // @ts-expect-error
    host.services.document.goToLine("1");
  }
  export const plain = (host: Host) => host.listen<string>("anything", (text) => text.trim());
`;

Deno.test("one description of services and events holds both the application and its plugins", async () => {
  using folder = scratchFolder();
  writeFileSync(join(folder.path, "types.ts"), CODE);
  await output(Deno.execPath(), ["check", "--config", `${ROOT}deno.json`, join(folder.path, "types.ts")]);
});
