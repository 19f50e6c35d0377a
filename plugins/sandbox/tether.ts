import { builtin } from "../builtin.ts";
import { collect, runningDeno, spawn } from "./spawn.ts";

const SETPRIV = "/usr/bin/setpriv";
const ARGS = ["--pdeathsig", "KILL"];
let found: Promise<string[]> | undefined;

/**
 * What to put before a command so that Linux kills it when the host ends; nothing where that cannot be had. A sandbox
 * watches for that itself, but not once its plugin has suspended it, which Deno allows without a permission.
 */
export function findTether(): Promise<string[]> {
  return found ??= works().then((does) => does ? [SETPRIV, ...ARGS] : [], () => []);
}

/** Old versions, and BusyBox's, lack the option. */
async function works(): Promise<boolean> {
  if (builtin("node:process").platform !== "linux") return false;
  // Asking would put a prompt in the middle of the application's screen.
  if (runningDeno && runningDeno.permissions.querySync({ name: "run", command: SETPRIV }).state !== "granted") {
    return false;
  }
  const { stdout, stderr, status } = spawn(SETPRIV, [...ARGS, "true"]);
  const [code] = await Promise.all([status, collect(stdout, 0, () => {}), collect(stderr, 0, () => {})]);
  return code === 0;
}
