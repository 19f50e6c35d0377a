import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "./tools.ts";

/** Real applications' files and the recordings of them. Their licences keep them out of the repository. */
export const SHARED = resolve(ROOT, Deno.env.get("TEAROFF_SHARED") ?? "../shared");

export function lackingCorpus() {
  if (existsSync(join(SHARED, "corpus"))) return false;
  console.log("skipping the tests that need the corpus of real files, which is absent");
  return true;
}

export function corpusFiles(kind) {
  return readdirSync(join(SHARED, "corpus", kind), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(ui|xml|accels)(\.in)?$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
}
