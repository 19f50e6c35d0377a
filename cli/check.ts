import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { readContent } from "../adapters/files/mod.ts";
import { TearoffError, UiManager } from "../mod.ts";
import { menuFilesIn } from "./find_files.ts";
import { load, UnreadFile } from "./menu_files.ts";
import { checkPlugin, checkSource } from "./plugin_folder.ts";
import { describeProblem, print, type Problem, problemOf } from "./report.ts";
import { addStubActions } from "./stubs.ts";

/** Checks each file on its own. Resolves to whether there was no error; warnings do not count. */
export async function check(paths: readonly string[], asJson: boolean): Promise<boolean> {
  const problems: Problem[] = [];
  let fileCount = 0;
  for (const path of paths) {
    const isFolder = existsSync(path) && statSync(path).isDirectory();
    const countBefore = fileCount;
    for (const file of isFolder ? await menuFilesIn(path) : [path]) {
      const found = await problemsIn(file, isFolder);
      if (found) fileCount++;
      for (const problem of found ?? []) problems.push(problem);
    }
    if (fileCount === countBefore) {
      problems.push({ severity: "error", file: path, message: "there are no menu files in this folder." });
    }
  }
  const errorCount = problems.filter(({ severity }) => severity === "error").length;
  const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;
  const summary = `${count(fileCount, "file")}, ${count(errorCount, "error")}, ${
    count(problems.length - errorCount, "warning")
  }`;
  print(asJson ? JSON.stringify(problems, null, 2) : [...problems.map(describeProblem), summary].join("\n"));
  return errorCount === 0;
}

/** With `wasFound`, nobody named the file. Undefined if it then turns out to have no menus. */
async function problemsIn(file: string, wasFound: boolean): Promise<Problem[] | undefined> {
  const ui = new UiManager();
  const problems: Problem[] = [];
  const inspect = () => {
    ui.flush();
    for (const { path } of ui.toplevels("menubar", "popup")) {
      for (const message of mnemonicClashes(ui, path)) problems.push({ severity: "warning", file, message });
    }
  };
  ui.on("warning", ({ code, message, place }) => {
    // The application brings the actions. Until they have stubs, reading a file may already miss them.
    if (code === "missing-action") return;
    const { source = file, line, column } = place ?? {};
    problems.push({ severity: "warning", file: source, line, column, message });
  });
  try {
    if (basename(file).endsWith(".json")) {
      problems.push(...await checkSource(file));
      await checkPlugin(ui, file, inspect);
    } else {
      load(ui, { name: file, bytes: await readContent(file) });
      addStubActions(ui, { group: "inferred" });
      inspect();
    }
  } catch (error) {
    if (!(error instanceof TearoffError)) throw error;
    if (wasFound && error instanceof UnreadFile) {
      return error.hasMenus ? [{ ...problemOf(error, file), severity: "warning" }] : undefined;
    }
    return [...problems.filter(({ severity }) => severity === "error"), problemOf(error, file)];
  }
  return problems;
}

function mnemonicClashes(ui: UiManager, path: string): string[] {
  const items = ui.items(path);
  const byLetter = new Map<string, string[]>();
  for (const { kind, text, mnemonic } of items) {
    if (mnemonic < 0 || kind === "separator") continue;
    const letter = [...text.slice(mnemonic)][0].toUpperCase();
    if (!byLetter.has(letter)) byLetter.set(letter, []);
    byLetter.get(letter)!.push(`"${text}"`);
  }
  const clashes = [...byLetter].filter(([, texts]) => texts.length > 1)
    .map(([letter, texts]) => `${texts.join(" and ")} share the mnemonic ${letter} in ${path}.`);
  return clashes.concat(items.flatMap((item) => item.kind === "menu" ? mnemonicClashes(ui, item.path) : []));
}
