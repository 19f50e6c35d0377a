import { match } from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lacking, output, ROOT, scratchFolder } from "../../support/tools.ts";

Deno.test("the tests beside this pass with React 18 too", { ignore: lacking("Deno", true) }, async () => {
  using folder = scratchFolder();
  const { imports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  const older = { "react": "npm:react@18.3.1", "react-dom": "npm:react-dom@18.3.1" };
  const config = join(folder.path, "deno.json");
  writeFileSync(config, JSON.stringify({ imports: { ...imports, ...older }, lock: false }));
  const deno = (...args) => output(Deno.execPath(), [args[0], "--config", config, ...args.slice(1)]);
  match(await deno("eval", `console.log((await import("react")).version)`), /^18\./);
  const files = ["hooks", "components", "server"].map((name) => join(import.meta.dirname, `${name}_test.ts`));
  await deno("test", "-A", "--no-check", ...files);
});
