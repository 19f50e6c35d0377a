import { Deadlines } from "../deadlines.ts";
import { quote } from "../stop.ts";
import { outcomeOf, spawn } from "./spawn.ts";

/** A Deno itself, behind any launcher. */
export interface Installation {
  readonly path: string;
  readonly version: string;
}

const MARK = "Deno is ";
const REPORT = `console.log("${MARK}" + JSON.stringify({ path: Deno.execPath(), version: Deno.version.deno }))`;
/** Half of the time that a plugin has to start by default, so that there is time to try another. */
const PATIENCE_MS = 5000;

/**
 * Asks a command which Deno it runs. npm and version managers put a launcher on PATH, which needs an environment and
 * would not pass on a SIGKILL. Rejects with the reason if there is no answer.
 */
export async function probe(command: string): Promise<Installation> {
  const child = spawn(command, ["eval", "--no-config", "--no-lock", REPORT]);
  const [status, output, errors] = await new Promise<string[]>((resolve, reject) => {
    const giveUp = () => reject(new Error(`it did not answer in ${PATIENCE_MS / 1000} seconds`));
    const cancel = new Deadlines().start(PATIENCE_MS, giveUp);
    outcomeOf(child).finally(cancel).then(resolve, reject);
  }).finally(child.kill);
  // A launcher may print lines of its own.
  const answer = output.split("\n").find((line) => line.startsWith(`${MARK}{`));
  if (answer) return JSON.parse(answer.slice(MARK.length));
  const how = status === "code 0" ? "it is not Deno" : `it ended with ${status}`;
  const said = quote((errors.trim() || output.trim()).replace(/\s+/g, " "), 200);
  throw new Error(said ? `${how}, and said "${said}"` : how);
}
