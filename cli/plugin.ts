import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { TearoffError } from "../mod.ts";
import { bundle } from "./bundle.ts";
import { importIn, peekAtManifest } from "./plugin_folder.ts";
import { print } from "./report.ts";

const MAIN = `import type { Host } from "@tearoff/menus/guest";

export default function activate(host: Host): void {
  host.on("Greet", async () => {
    const name = await host.prompt("What is your name?");
    if (name) await host.notify(\`Hello, \${name}!\`);
  });
}
`;

const MENUS = `<!-- The elements around the item name the way to a slot that the application opens to plugins. -->
<menubar>
  <menu action="Tools">
    <placeholder name="Plugins">
      <menuitem action="Greet"/>
    </placeholder>
  </menu>
</menubar>
`;

export function newPlugin(folder: string): void {
  if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).every((name) => name === ".git"))) {
    throw new TearoffError(`Cannot write a plugin into "${folder}": it exists, and is not an empty folder.`);
  }
  const name = basename(resolve(folder));
  const id = name.normalize("NFD").toLowerCase().replace(/\p{M}/gu, "").match(/[a-z\d]+/g)?.join("-").slice(0, 40) ??
    "plugin";
  const actions = { Greet: { label: "_Greet…", tooltip: "Say hello" } };
  const manifest = { id, name, version: "0.1.0", api: 1, main: "main.js", ui: "menus.xml", actions };
  write(join(folder, "plugin.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  write(join(folder, "main.ts"), MAIN);
  write(join(folder, "menus.xml"), MENUS);
  const word = /^[\w./-]+$/.test(folder) ? folder : `"${folder}"`;
  print(
    `Wrote the plugin "${id}". Next:\n\n  npx tearoff plugin build ${word}\n  npx tearoff preview --plugin ${word}`,
  );
}

/** Bundles the TypeScript file that is named like the manifest's `main` into `main`. */
export async function buildPlugin(folder: string): Promise<void> {
  const refuse = (reason: string) => new TearoffError(`Cannot build "${folder}": ${reason}`);
  const { main } = await peekAtManifest(join(folder, "plugin.json"));
  if (typeof main !== "string" || !/\.m?js$/.test(main) || !resolve(folder, main).startsWith(resolve(folder) + sep)) {
    throw refuse('its plugin.json must be JSON whose "main" is a .js file inside the folder.');
  }
  const name = basename(main).replace(/\.m?js$/, ".ts");
  const entry = [name, join("src", name)].find((path) => existsSync(join(folder, path)));
  if (!entry) throw refuse(`there is no ${name} or ${join("src", name)} to bundle.`);
  const code = await bundle(entry, folder);
  const leftOver = importIn(code)?.name;
  if (leftOver) {
    throw refuse(`it imports "${leftOver}", which a sandbox does not have. Ask the application for a service.`);
  }
  write(join(folder, main), code);
  print(`Wrote ${join(folder, main)}.`);
}

function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new TearoffError(`Cannot write "${path}": ${(error as Error).message}`);
  }
}
