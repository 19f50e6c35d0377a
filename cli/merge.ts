import { readContent } from "../adapters/files/mod.ts";
import { load, quietManager } from "./menu_files.ts";
import { print, printError } from "./report.ts";

export async function merge(files: readonly string[]): Promise<void> {
  const ui = quietManager(printError);
  for (const name of files) load(ui, { name, bytes: await readContent(name) });
  print(ui.toXml().trimEnd());
}
