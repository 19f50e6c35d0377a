import { basename, dirname, join, resolve, sep } from "node:path";
import { readContent, writeAtomically } from "../adapters/files/mod.ts";
import { SourceError, TearoffError } from "../mod.ts";
import { inspectPlugin, openPlugin } from "../plugins/mod.ts";
import { bundleWithMap } from "./bundle.ts";
import { textOf } from "./formats.ts";
import { checkCode, firstImport, parseModule } from "./plugin_code.ts";
import { manifestPathOf, sourceOf } from "./plugin_folder.ts";
import { print } from "./report.ts";

export async function buildPlugin(plugin: string): Promise<void> {
  print((await build(plugin)).summary);
  try {
    print(`Integrity: ${(await inspectPlugin(manifestPathOf(plugin))).integrity}`);
  } catch (error) {
    // A fault in the other files is no reason for the bundling to fail.
    print(`It has no integrity hash until this is mended. ${(error as Error).message}`);
  }
}

/** Bundles the source file that is named like the manifest's `main` into `main`. `sources` went into it. */
export async function build(plugin: string): Promise<{ summary: string; sources: readonly string[] }> {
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
  const readOutput = () => readContent(output).then(textOf);
  const entry = sourceOf(folder, main);
  if (!entry) {
    const name = basename(main).replace(/(\.\w+)?$/, ".ts");
    const lack = `there is no ${name} or ${join("src", name)} to bundle`;
    await readOutput().then((code) => checkCode(code, output)).catch((error) => {
      throw refuse(
        `${lack}${error instanceof SourceError ? `, and ${main} cannot run as it is. ${error.message}` : "."}`,
      );
    });
    return { summary: `Left ${output} as it is, since ${lack}.`, sources: [] };
  }
  const { code, sources, hasMap } = await bundleWithMap(entry, folder, main);
  const leftOver = firstImport(parseModule(code))?.name;
  if (leftOver) {
    throw refuse(`it imports "${leftOver}", which a sandbox does not have. Ask the application for a service.`);
  }
  // Writing it again would wake whatever watches the folder.
  if (code !== await readOutput().catch(() => "")) await writeAtomically(output, code);
  return { summary: `Wrote ${output}${hasMap ? "" : ", which has no room for a source map"}.`, sources };
}
