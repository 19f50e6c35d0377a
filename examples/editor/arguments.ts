import { resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { openPlugin } from "@tearoff/menus/plugins";

/**
 * The command line of both demos: files, `--plugin DIR` to load a further plugin, and `--install DIR` to ask the user
 * about one. A fault in it ends the program.
 */
export async function readArguments(usage: string, mostFiles: number) {
  // `deno task` runs in the project's root, wherever it was typed.
  const locate = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);
  if (process.argv.some((argument) => /^(--help|-h)$/.test(argument))) {
    console.log(`usage: ${usage}`);
    process.exit();
  }
  try {
    const options = { plugin: { type: "string", multiple: true }, install: { type: "string" } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (positionals.length > mostFiles) throw new Error(`Cannot use "${positionals.at(-1)}".`);
    const plugins = await Promise.all(
      (values.plugin ?? []).map(locate).map(async (location) => {
        const { id, name } = (await openPlugin(location)).fields;
        return { id: String(id), label: String(name ?? id).replaceAll("_", "__"), location };
      }),
    );
    if (values.install) await openPlugin(locate(values.install));
    return { files: positionals.map(locate), plugins, offer: values.install && locate(values.install) };
  } catch (error) {
    console.error(`${(error as Error).message}\nusage: ${usage}`);
    process.exit(2);
  }
}
