import { deepStrictEqual } from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, ROOT, scratchFolder } from "../support/tools.ts";

const SIGNS = { widgets: "GtkMenuBar", keysyms: "Cyrillic_", views: "This is required." };

async function partsIn(exports) {
  using folder = scratchFolder();
  const entry = join(folder.path, "entry.ts");
  const lines = Object.entries(exports).map(([name, path]) => `export { ${name} } from "@tearoff/menus${path}";`);
  writeFileSync(entry, lines.join("\n"));
  const args = ["bundle", "--quiet", "--minify", "--platform", "browser", "--config", join(ROOT, "deno.json"), entry];
  const code = await output(Deno.execPath(), args);
  return Object.keys(SIGNS).filter((part) => code.includes(SIGNS[part]));
}

Deno.test("a page's bundle holds GTK's readers and the views only if it uses them", async () => {
  deepStrictEqual(await partsIn({ UiManager: "", mount: "/dom" }), []);
  deepStrictEqual(await partsIn({ loadBuilder: "", mountViews: "/dom/views" }), Object.keys(SIGNS));
});
