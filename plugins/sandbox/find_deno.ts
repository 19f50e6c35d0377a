import { builtin } from "../builtin.ts";
import { behindCommand, denoPlaces, type Machine, realPath } from "./deno_places.ts";
import { isRecentEnough, OLDEST_DENO } from "./deno_version.ts";
import { hostVariable } from "./environment.ts";
import { type Installation, probe } from "./probe.ts";
import { runningDeno } from "./spawn.ts";

const searches = new Map<string | undefined, Promise<string>>();

/**
 * The full path of a Deno that is recent enough: the given command's, else the first of this program's, those on PATH
 * and those in node_modules. A search that failed is made again, so installing Deno needs no restart.
 */
export function findDeno(command?: string): Promise<string> {
  const found = searches.get(command) ?? search(command);
  searches.set(command, found);
  found.catch(() => searches.delete(command));
  return found;
}

async function search(command: string | undefined): Promise<string> {
  const tooOld: Installation[] = [];
  const failures: string[] = [];
  if (command === undefined && runningDeno && !runningDeno.build.standalone) {
    const own = { path: runningDeno.execPath(), version: runningDeno.version.deno };
    if (isRecentEnough(own.version)) return own.path;
    tooOld.push(own);
  }
  const tried = new Set<string>();
  for (const place of command === undefined ? denoPlaces(thisMachine()) : behindCommand(command, thisMachine())) {
    if (tried.has(realPath(place))) continue;
    tried.add(realPath(place));
    try {
      const found = await probe(place);
      if (isRecentEnough(found.version)) return found.path;
      tooOld.push(found);
    } catch (error) {
      failures.push(`Cannot use "${place}": ${reasonOf(error as Error)}.`);
    }
  }
  throw new Error([explainLack(tooOld, command), ...failures].join(" "));
}

function explainLack(tooOld: Installation[], command: string | undefined): string {
  const need = `plugins run in Deno ${OLDEST_DENO} or later`;
  const option = `or give its path as the host's "deno" option.`;
  if (!tooOld.length) {
    const where = command === undefined ? "on PATH or in node_modules" : `at "${command}"`;
    return `${need}, and there is no Deno ${where}. Install it (npm install deno), ${option}`;
  }
  const found = new Set(tooOld.map(({ path, version }) => `Deno ${version} at "${path}"`));
  return `${need}, since older ones do not contain them, and there is only ${[...found].join(" and ")}. ` +
    `Install a newer one (deno upgrade, or npm install deno@latest), ${option}`;
}

function reasonOf({ name, code, message }: Error & { code?: string }): string {
  if (code === "ENOENT" || name === "NotFound") return "it is missing, or the interpreter that it names is";
  if (code === "EACCES" || name === "PermissionDenied") return "it is not executable";
  return message;
}

function thisMachine(): Machine {
  const { platform, arch, argv } = builtin("node:process");
  const library = import.meta.url?.startsWith("file:") ? builtin("node:url").fileURLToPath(import.meta.url) : "";
  // The application comes second, for a library that is linked in from elsewhere.
  const origins = [library, argv[1] ?? ""].filter((file) => builtin("node:path").isAbsolute(file)).map(realPath);
  return { platform, arch, path: hostVariable("PATH"), origins };
}
