import { Buffer } from "node:buffer";
import { execFile } from "node:child_process";
import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { SourceError, TearoffError } from "../mod.ts";
import { findDeno } from "../plugins/mod.ts";

/** A plugin's main, and the paths of the author's files that went into it. */
export interface Bundle {
  readonly code: string;
  readonly sources: readonly string[];
  /** False if its source map would have made it too large for a host. */
  readonly hasMap: boolean;
}

const MAP_COMMENT = "//# sourceMappingURL=data:application/json;base64,";
/** What a host reads of one file. */
const MAX_BYTES = 2 ** 24;
/** Reads the author's files alone: it fetches nothing, and writes nothing. */
const OFFLINE = ["--no-config", "--no-lock", "--no-remote", "--no-npm"];
const UNRESOLVED = /^(Import |Module not found|Could not resolve|Relative import)|--no-(remote|npm)/;

/** One self-contained ES module, as text. Deno does the work, since plugins need it anyway. */
export async function bundle(entry: string, folder: string, flags: readonly string[] = []): Promise<string> {
  const { code, faults } = await runBundler(entry, folder, flags);
  if (faults.length) throw faults[0];
  return code;
}

/** Bundles for the file `main` of the folder, with a source map inside that holds places alone, and none of the text. */
export async function bundleWithMap(entry: string, folder: string, main: string): Promise<Bundle> {
  const output = await bundle(entry, folder, ["--sourcemap=inline"]);
  const mapAt = output.lastIndexOf(MAP_COMMENT);
  const code = output.slice(0, mapAt);
  const { sources, mappings }: { sources: string[]; mappings: string } = JSON.parse(
    Buffer.from(output.slice(mapAt + MAP_COMMENT.length), "base64").toString(),
  );
  const paths = sources.map((source) => inPackage(source) ?? (URL.canParse(source) ? source : decodeURI(source)));
  const fromMain = (path: string) =>
    URL.canParse(path) ? path : relative(dirname(join(folder, main)), join(folder, path)).replaceAll(sep, "/");
  const map = JSON.stringify({ version: 3, sources: paths.map(fromMain), names: [], mappings });
  const mapped = `${code}${MAP_COMMENT}${Buffer.from(map).toString("base64")}\n`;
  const hasMap = Buffer.byteLength(mapped) <= MAX_BYTES;
  const own = paths.filter((path) => !inPackage(path) && !URL.canParse(path));
  return { code: hasMap ? mapped : code, sources: own.map((path) => join(folder, path)), hasMap };
}

/**
 * The syntax errors in a module and in the local files that it imports, and their bundle if those are all that it needs.
 * Neither where there is no Deno to tell.
 */
export async function bundleOffline(entry: string, folder: string): Promise<{ code: string; errors: SourceError[] }> {
  const { code, faults } = await runBundler(entry, folder, OFFLINE).catch(() => ({ code: "", faults: [] as Error[] }));
  const placed = faults.filter((fault) => fault instanceof SourceError);
  return { code, errors: placed.filter(({ reason }) => !UNRESOLVED.test(reason)) };
}

/** A dependency's file goes by the same name whether it came from node_modules or from Deno's cache. */
function inPackage(source: string): string | undefined {
  const [, installed] = /.*(?:^|\/)node_modules\/(.+)/.exec(source) ?? [];
  const [, name, file] = /\/npm\/.+?\/((?:@[^/]+\/)?[^/]+)\/\d+\.\d+\.\d+[^/]*\/(.+)/.exec(source) ?? [];
  return installed ? `node_modules/${installed}` : name && `node_modules/${name}/${file}`;
}

async function runBundler(entry: string, folder: string, flags: readonly string[]) {
  const refuse = (reason: string) => new TearoffError(`Cannot bundle "${entry}": ${reason}`);
  const deno = await findDeno().catch(() => {
    throw refuse("there is no recent Deno. Install it, for example with `npm install deno`.");
  });
  const args = ["bundle", "--quiet", "--platform", "browser", ...flags, entry.startsWith("-") ? `./${entry}` : entry];
  return new Promise<{ code: string; faults: TearoffError[] }>((resolve) => {
    execFile(deno, args, { cwd: folder, maxBuffer: 2 ** 28 }, (error, code, stderr) => {
      if (!error) return resolve({ code, faults: [] });
      const said = stripVTControlCharacters(stderr).replace(/\n+Stack backtrace:[^]*/, "").trim();
      const placed = said.split(/^error: /m).flatMap((text) => placedFault(text, folder) ?? []);
      resolve({ code, faults: placed.length ? placed : [refuse(said || error.message)] });
    });
  });
}

/** One of the bundler's errors, if it names a place in a file. */
function placedFault(text: string, folder: string): SourceError | undefined {
  const [, url, line, column] = /\bat (file:.+):(\d+):(\d+)$/m.exec(text) ?? [];
  if (!url) return;
  const inFolder = relative(realpathSync(folder), fileURLToPath(url));
  const source = isAbsolute(inFolder) ? inFolder : join(folder, inFolder);
  const reason = text.split("\n").filter((part, index) => !index || /^\s*hint:/.test(part)).join(" ");
  return new SourceError({ source, line: Number(line), column: Number(column) }, reason.replace(/\s+/g, " "));
}
