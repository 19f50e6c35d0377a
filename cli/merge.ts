import { readContent } from "../adapters/files/mod.ts";
import { UiManager } from "../mod.ts";
import { load } from "./documents.ts";
import { print } from "./report.ts";

export async function merge(files: readonly string[]): Promise<void> {
  const ui = new UiManager();
  // UI XML comes without its actions.
  ui.on("warning", () => {});
  for (const name of files) load(ui, { name, bytes: await readContent(name) });
  print(ui.toXml().trimEnd());
}
