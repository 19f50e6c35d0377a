import { existsSync, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically } from "../adapters/files/mod.ts";
import { TearoffError } from "../mod.ts";
import { fileError } from "../runtime/adapter.ts";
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

const TEST = `import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { test } from "node:test";
import { main } from "@tearoff/menus/cli";
import { hostPlugin } from "@tearoff/menus/testing";

const folder = import.meta.dirname;
strictEqual(await main(["plugin", "build", folder]), 0, "the plugin does not build");

test("it greets the user by name", async (t) => {
  const app = await hostPlugin(folder, { services: {} });
  t.after(() => app.close());

  await app.choose("Greet…");
  await app.answer("Ada");
  deepStrictEqual(app.notices, ["Hello, Ada!"]);
});
`;

const LIBRARIES = ["esnext", "dom", "dom.iterable", "dom.asynciterable", "deno.ns"];

/** In the package, this file is JavaScript in dist/lib/cli. */
const IS_CHECKOUT = import.meta.url.endsWith(".ts");

export async function newPlugin(folder: string): Promise<void> {
  const list = () => readdir(folder).catch((cause) => Promise.reject(fileError("write", folder, cause)));
  if (existsSync(folder) && !(statSync(folder).isDirectory() && (await list()).every((name) => name === ".git"))) {
    throw new TearoffError(`Cannot write a plugin into "${folder}": it exists, and is not an empty folder.`);
  }
  const name = basename(resolve(folder));
  const id = name.normalize("NFD").toLowerCase().replace(/\p{M}/gu, "").match(/[a-z\d]+/g)?.join("-").slice(0, 40) ??
    "plugin";
  const home = fileURLToPath(new URL(IS_CHECKOUT ? ".." : "../../..", import.meta.url));
  const wayHome = relative(folder, home).replaceAll(sep, "/");
  const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;
  const files = {
    "plugin.json": json({
      $schema: `${wayHome}/plugin.schema.json`,
      ...{ id, name, version: "0.1.0", api: 1, main: "main.js", ui: "menus.xml" },
      actions: { Greet: { label: "_Greet…", tooltip: "Say hello" } },
    }),
    "main.ts": MAIN,
    "main.test.mjs": TEST,
    "menus.xml": MENUS,
    // This is how the test and the editor find the library.
    ...IS_CHECKOUT && { "deno.json": json({ links: [wayHome], lock: false, compilerOptions: { lib: LIBRARIES } }) },
  };
  for (const [name, text] of Object.entries(files)) await writeAtomically(join(folder, name), text);

  const word = (path: string) => /^[\w./-]+$/.test(path) ? path : `"${path}"`;
  const tearoff = IS_CHECKOUT ? "deno task cli" : "npx tearoff";
  const test = IS_CHECKOUT ? `deno test -A --config ${word(join(folder, "deno.json"))}` : "node --test";
  const steps = [
    ...IS_CHECKOUT || isInProject(resolve(folder)) ? [] : [`npm install --prefix ${word(folder)} ${word(home)}`],
    `${test} ${word(join(folder, "main.test.mjs"))}`,
    `${tearoff} preview --plugin ${word(folder)} --watch`,
    `${tearoff} plugin build ${word(folder)}`,
  ];
  print(`Wrote the plugin "${id}". Next:\n\n  ${steps.join("\n  ")}`);
}

/** Whether a file in the folder can import the package. */
function isInProject(folder: string): boolean {
  return existsSync(join(folder, "node_modules/@tearoff/menus")) ||
    (dirname(folder) !== folder && isInProject(dirname(folder)));
}
