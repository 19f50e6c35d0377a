import { builtin } from "../builtin.ts";
import { isGranted, outcomeOf, spawn } from "./spawn.ts";

const SETPRIV = "/usr/bin/setpriv";
const ARGS = ["--pdeathsig", "KILL"];
let found: Promise<string[]> | undefined;

/**
 * What to put before a command so that Linux kills it when the host ends; nothing where that cannot be had. A sandbox
 * watches for that itself, but not once its plugin has suspended it, which Deno allows without a permission.
 */
export function findSetpriv(): Promise<string[]> {
  found ??= works().then((does) => does ? [SETPRIV, ...ARGS] : [], () => []);
  return found;
}

/** Old versions, and BusyBox's, lack the option. */
async function works(): Promise<boolean> {
  if (builtin("node:process").platform !== "linux" || !isGranted({ name: "run", command: SETPRIV })) return false;
  const [status] = await outcomeOf(spawn(SETPRIV, [...ARGS, "true"]));
  return status === "code 0";
}
