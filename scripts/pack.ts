// Builds dist/lib, which package.json points at, and writes the npm tarball into dist/.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create, extract } from "tar";

const root = join(import.meta.dirname!, "..");
const [dist, lib, stage] = ["dist", "dist/lib", "dist/package"].map((path) => join(root, path));
const read = (path: string): string => readFileSync(join(root, path), "utf8");

rmSync(dist, { recursive: true, force: true });
mkdirSync(lib, { recursive: true });

// `deno pack` makes the JavaScript and the types, but neither a `bin` nor anything that an install from git could use.
const transpiled = join(dist, "transpiled.tgz");
const args = ["pack", "--allow-dirty", "--no-source-maps", "--output", transpiled];
const { success, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: root }).outputSync();
if (!success) throw new Error(`Cannot pack: ${new TextDecoder().decode(stderr)}`);
await extract({ file: transpiled, cwd: lib, strip: 1, filter: (path) => /\.(js|d\.ts)$/.test(path) });
rmSync(transpiled);
writeFileSync(join(lib, "cli/main.js"), read("cli/main.ts").replace("./mod.ts", "./mod.js"), { mode: 0o755 });

// A project whose `lib` is older than `using` would not know the types of an undo.
for (const name of readdirSync(lib, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".d.ts"))) {
  const types = readFileSync(join(lib, name), "utf8");
  if (!/Disposable\b|Symbol\.(dispose|asyncDispose)/.test(types)) continue;
  writeFileSync(join(lib, name), `/// <reference lib="esnext.disposable" />\n${types}`);
}

const { scripts: _, ...manifest } = JSON.parse(read("package.json"));
for (const path of [...manifest.files, "README.md", "LICENSE"]) {
  cpSync(join(root, path), join(stage, path), { recursive: true });
}
writeFileSync(join(stage, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
const tarball = join(dist, `tearoff-menus-${manifest.version}.tgz`);
await create({ file: tarball, cwd: dist, gzip: true, portable: true }, ["package"]);
rmSync(stage, { recursive: true });
console.log(tarball);
