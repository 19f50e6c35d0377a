import { existsSync, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { readContent, writeAtomically } from "../adapters/files/mod.ts";
import { SourceError, TearoffError } from "../mod.ts";
import { inspectPlugin, openPlugin } from "../plugins/mod.ts";
import { fileError } from "../runtime/adapter.ts";
import { bundleWithMap } from "./bundle.ts";
import { textOf } from "./menu_files.ts";
import { checkCode, firstImport, parseModule } from "./plugin_code.ts";
import { manifestPathOf, sourceOf } from "./plugin_folder.ts";
import { describeProblem, print } from "./report.ts";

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

export async function newPlugin(folder: string): Promise<void> {
  const list = () => readdir(folder).catch((cause) => Promise.reject(fileError("write", folder, cause)));
  if (existsSync(folder) && !(statSync(folder).isDirectory() && (await list()).every((name) => name === ".git"))) {
    throw new TearoffError(`Cannot write a plugin into "${folder}": it exists, and is not an empty folder.`);
  }
  const name = basename(resolve(folder));
  const id = name.normalize("NFD").toLowerCase().replace(/\p{M}/gu, "").match(/[a-z\d]+/g)?.join("-").slice(0, 40) ??
    "plugin";
  const actions = { Greet: { label: "_Greet…", tooltip: "Say hello" } };
  const manifest = { id, name, version: "0.1.0", api: 1, main: "main.js", ui: "menus.xml", actions };
  await writeAtomically(join(folder, "plugin.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  await writeAtomically(join(folder, "main.ts"), MAIN);
  await writeAtomically(join(folder, "menus.xml"), MENUS);
  const word = /^[\w./-]+$/.test(folder) ? folder : `"${folder}"`;
  print(
    `Wrote the plugin "${id}". Next:\n\n  npx tearoff plugin build ${word}\n  npx tearoff preview --plugin ${word}`,
  );
}

/** Bundles the source file that is named like the manifest's `main` into `main`. */
export async function buildPlugin(plugin: string): Promise<void> {
  const refuse = (reason: string) => new TearoffError(`Cannot build "${plugin}": ${reason}`);
  const manifestPath = manifestPathOf(plugin);
  const folder = dirname(manifestPath);
  const { main } = (await openPlugin(manifestPath)).fields;
  if (
    typeof main !== "string" || /\.[cm]?tsx?$/i.test(main) || !resolve(folder, main).startsWith(resolve(folder) + sep)
  ) {
    throw refuse('its plugin.json must be JSON whose "main" is a .js file inside the folder.');
  }
  const output = join(folder, main);
  const entry = sourceOf(folder, main);
  if (!entry) {
    const name = basename(main).replace(/(\.\w+)?$/, ".ts");
    const lack = `there is no ${name} or ${join("src", name)} to bundle`;
    const warnings = await readContent(output).then((bytes) => checkCode(textOf(bytes), output)).catch((error) => {
      throw refuse(`${lack}${error instanceof SourceError ? `, and ${main} cannot run as it is` : ""}.`);
    });
    print([...warnings.map(describeProblem), `Left ${output} as it is, since ${lack}.`].join("\n"));
    return await printIntegrity(manifestPath);
  }
  const { code } = await bundleWithMap(entry, folder, main);
  const leftOver = firstImport(parseModule(code))?.name;
  if (leftOver) {
    throw refuse(`it imports "${leftOver}", which a sandbox does not have. Ask the application for a service.`);
  }
  await writeAtomically(output, code);
  print(`Wrote ${output}.`);
  await printIntegrity(manifestPath);
}

/** A fault in the other files is no reason for the bundling to fail. */
async function printIntegrity(manifestPath: string): Promise<void> {
  try {
    print(`Integrity: ${(await inspectPlugin(manifestPath)).integrity}`);
  } catch (error) {
    print(`It has no integrity hash until this is mended. ${(error as Error).message}`);
  }
}
