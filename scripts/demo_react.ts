// Packs Tearoff, installs it in examples/react with that application's other dependencies, and runs Vite there with
// this script's arguments. Deno does all of it, so it needs neither Node nor npm.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tar";

const root = join(import.meta.dirname!, "..");
const app = join(root, "examples/react");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

async function deno(...args: string[]): Promise<void> {
  const child = new Deno.Command(Deno.execPath(), { args, cwd: app }).spawn();
  const stop = () => child.kill();
  Deno.addSignalListener("SIGTERM", stop);
  const { code } = await child.status;
  Deno.removeSignalListener("SIGTERM", stop);
  if (code) Deno.exit(code);
}

await import("./pack.ts");
// The application's deno.json links to the folder that this makes.
await extract({ file: join(root, `dist/tearoff-menus-${version}.tgz`), cwd: join(root, "dist") });
await deno("install", "--quiet");
// Vite would keep its copy of the last package, which had the same version.
await deno("run", "-A", "npm:vite", ...Deno.args.length ? Deno.args : ["--force"]);
