import { builtin } from "../builtin.ts";

/** Where and on what the host runs. */
export interface Machine {
  readonly platform: string;
  readonly arch: string;
  /** The value of PATH, if the host may read it. */
  readonly path: string | undefined;
  /** The files from which to look upward for node_modules. */
  readonly origins: readonly string[];
}

/** What npm, pnpm and Yarn write into a `.cmd` shim: the path from its folder to the `deno` package. */
const SHIM_TARGET = /"%~?dp0%?\\?([^"]*deno)\\(?:bin\.cjs|deno\.exe)"/i;

/** Every program that may be Deno, in the order in which to try them: those on PATH, then those in node_modules. */
export function* denoPlaces(machine: Machine): Generator<string> {
  const { delimiter, isAbsolute, join } = builtin("node:path");
  if (machine.path === undefined) yield "deno";
  // The working folder is never searched: it may be one that a stranger made.
  const folders = (machine.path ?? "").replaceAll('"', "").split(delimiter).filter((folder) => isAbsolute(folder));
  for (const folder of folders) yield* inFolder(folder, machine);
  for (const modules of machine.origins.flatMap(modulesAbove)) {
    yield* inPackage(join(modules, "deno"), machine);
    yield* inFolder(join(modules, ".bin"), machine);
  }
}

/** The programs that a command stands for. A `.cmd` shim runs only through a shell, so it is read instead. */
export function behindCommand(command: string, machine: Machine): string[] {
  if (machine.platform !== "win32" || !existing(command).length) return [command];
  const shim = command.replace(/(\.cmd|\.ps1)?$/i, ".cmd");
  const programs = existing(shim).flatMap((path) => behindShim(path, machine));
  return programs.length ? programs : [command];
}

function inFolder(folder: string, machine: Machine): string[] {
  const { join } = builtin("node:path");
  const shims = machine.platform === "win32" ? existing(join(folder, "deno.cmd")) : [];
  return [...existing(join(folder, programName(machine))), ...shims.flatMap((shim) => behindShim(shim, machine))];
}

function behindShim(shim: string, machine: Machine): string[] {
  const target = SHIM_TARGET.exec(builtin("node:fs").readFileSync(shim, "utf8"))?.[1];
  return target ? inPackage(builtin("node:path").join(shim, "..", ...target.split("\\")), machine) : [];
}

/** The package's install script copies the program in from one of its dependencies, but pnpm does not run that. */
function inPackage(folder: string, machine: Machine): string[] {
  const { join } = builtin("node:path");
  const { platform, arch } = machine;
  const dependency = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`;
  if (!existing(folder).length) return [];
  const manifest = join(realPath(folder), "package.json");
  const holders = [folder, ...modulesAbove(manifest).map((modules) => join(modules, dependency))];
  return holders.flatMap((holder) => existing(join(holder, programName(machine))));
}

/** The node_modules folders in which Node would look for what this file imports. */
function modulesAbove(file: string): string[] {
  const { dirname, join } = builtin("node:path");
  const folder = dirname(file);
  return folder === file ? [] : [join(folder, "node_modules"), ...modulesAbove(folder)];
}

function programName({ platform }: Machine): string {
  return platform === "win32" ? "deno.exe" : "deno";
}

/** The path, if something is there that the host may see. */
function existing(path: string): string[] {
  try {
    return builtin("node:fs").existsSync(path) ? [path] : [];
  } catch {
    return [];
  }
}

/** The path with its links followed, as far as that can be done. */
export function realPath(path: string): string {
  try {
    return builtin("node:fs").realpathSync(path);
  } catch {
    return path;
  }
}
