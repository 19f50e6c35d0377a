import { builtin } from "../builtin.ts";
import { collect, runningDeno, spawn } from "./spawn.ts";

const found = new Map<string, string>();
const REPORT = "console.log(JSON.stringify([Deno.execPath(), Deno.version.deno]))";
const PATIENCE_MS = 10_000;

/** The full path of Deno itself: the given command's, else this program's, else that on PATH, else the `deno` package's. */
export async function findDeno(command?: string): Promise<string> {
  if (command === undefined && runningDeno && !runningDeno.build.standalone) return runningDeno.execPath();
  const name = command ?? "deno";
  if (found.has(name)) return found.get(name)!;
  const [path, version] = await ask(name)
    .catch((error) => command === undefined && error.name !== "NotCapable" ? ask(fromNpm()) : Promise.reject(error))
    .catch((error) => error.name === "NotCapable" ? Promise.reject(error) : []);
  if (parseInt(version) >= 2) return found.set(name, path).get(name)!;
  const where = command === undefined ? "on PATH" : `at "${command}"`;
  throw new Error(
    `plugins run in Deno 2, and there is ${version ? `only Deno ${version}` : "no Deno"} ${where}. ` +
      `Install it (npm install deno), or give its path as the host's "deno" option.`,
  );
}

/** The launcher of `npm install deno`, which is on PATH only while npm runs a script. Throws if there is none. */
function fromNpm(): string {
  const manifest = builtin("node:module").createRequire(import.meta.url).resolve("deno/package.json");
  return builtin("node:path").join(manifest, "../../.bin/deno");
}

/** npm and version managers put a launcher on PATH, which needs an environment and would not pass on a SIGKILL. */
async function ask(command: string): Promise<string[]> {
  const { stdout, stderr, status, kill } = spawn(command, ["eval", "--no-config", "--no-lock", REPORT]);
  const timer = setTimeout(kill, PATIENCE_MS);
  try {
    const [output] = await Promise.all([collect(stdout, 2 ** 16, kill), collect(stderr, 2 ** 16, kill), status]);
    return [...JSON.parse(output)];
  } finally {
    clearTimeout(timer);
  }
}
