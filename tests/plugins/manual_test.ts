import { match } from "node:assert/strict";
import { output, ROOT, scratchFolder } from "../support/tools.ts";
import { writeFiles } from "./support.ts";

Deno.test("the plugin that the manual prints passes the test that it prints", async () => {
  const page = Deno.readTextFileSync(`${ROOT}docs/writing-plugins.md`);
  const printed = (language, place = 1) => page.split(`\`\`\`${language}\n`)[place].split("```")[0];
  using folder = scratchFolder();
  writeFiles(folder.path, {
    "plugin.json": printed("json"),
    "menus.xml": printed("xml"),
    "main.js": printed("js"),
    "main.test.mjs": printed("js", 2),
  });
  const args = ["test", "-A", "--no-check", "--config", `${ROOT}deno.json`, folder.path];
  match(await output(Deno.execPath(), args), /1 passed/);
});
