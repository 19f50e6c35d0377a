import { execFile } from "node:child_process";
import process from "node:process";
import { stripVTControlCharacters } from "node:util";
import { TearoffError } from "../mod.ts";

/** One self-contained ES module, as text. Deno does the work, since plugins need it anyway. */
export function bundle(entry: string, folder: string): Promise<string> {
  const deno = process.versions.deno ? process.execPath : "deno";
  const args = ["bundle", "--quiet", "--platform", "browser", entry];
  return new Promise((resolve, reject) => {
    execFile(deno, args, { cwd: folder, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const cause = error.code === "ENOENT"
        ? "Deno is not on PATH. Install it, for example with `npm install deno`."
        : stripVTControlCharacters(stderr).replace(/\n+Stack backtrace:[^]*/, "").trim();
      reject(new TearoffError(`Cannot bundle "${entry}": ${cause}`));
    });
  });
}
