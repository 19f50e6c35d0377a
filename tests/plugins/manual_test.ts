import { deepStrictEqual } from "node:assert/strict";
import { UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import { viewsOf } from "@tearoff/menus/views";
import { scratchFolder } from "../support/tools.ts";
import { writeFiles } from "./support.ts";
import { until } from "./test_app.ts";

Deno.test("the plugin that the manual prints works", async () => {
  const page = Deno.readTextFileSync(new URL("../../docs/writing-plugins.md", import.meta.url));
  const printed = (language) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];
  using folder = scratchFolder();
  writeFiles(folder.path, { "plugin.json": printed("json"), "menus.xml": printed("xml"), "main.js": printed("js") });

  const ui = new UiManager();
  ui.addActions("editor", { Tools: {} });
  ui.merge(`<menubar><menu action="Tools"><placeholder name="Plugins"/></menu></menubar>`);
  const views = viewsOf(ui);
  views.attach();
  const lines = [];
  let text = "intro\n# One\n#### Deep";
  const document = { text: () => text, goToLine: (_, line) => void lines.push(line) };
  await using host = new PluginHost(ui, {
    slots: ["/menubar/Tools/Plugins"],
    services: { document },
    events: ["document-changed"],
  });
  const plugin = await host.load(folder.path);
  const untilRows = (rows) => until(() => `${views.shown[0].snapshot.blocks[0].rows.map(({ text }) => text)}` === rows);

  await ui.items("/menubar/Tools")[0].action.activate();
  await untilRows("One");
  text += "\n## Two";
  host.emit("document-changed");
  await untilRows("One,Two");
  await plugin.settings.set({ depth: 4 });
  await untilRows("One,Deep,Two");
  ui.menus.key({ key: "Enter" });
  await until(() => lines.length);
  deepStrictEqual(lines, [2]);
});
