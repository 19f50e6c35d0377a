import { quote } from "../stop.ts";
import { collect, spawn } from "./spawn.ts";

/** A Deno itself, behind any launcher. */
export interface Installation {
  readonly path: string;
  readonly version: string;
}

const MARK = "Deno is ";
const REPORT = `console.log("${MARK}" + JSON.stringify({ path: Deno.execPath(), version: Deno.version.deno }))`;
const MAX_OUTPUT = 2 ** 16;
/** Half of the time that a plugin has to start by default, so that there is time to try another. */
const PATIENCE_MS = 5000;
const BEAT_MS = 250;

/**
 * Asks a command which Deno it runs. npm and version managers put a launcher on PATH, which needs an environment and
 * would not pass on a SIGKILL. Rejects with the reason if there is no answer.
 */
export async function probe(command: string): Promise<Installation> {
  const { stdout, stderr, status, kill } = spawn(command, ["eval", "--no-config", "--no-lock", REPORT]);
  const ended = Promise.all([status, collect(stdout, MAX_OUTPUT, kill), collect(stderr, MAX_OUTPUT, kill)]);
  const [end, output, errors] = await patiently(ended).finally(kill);
  // A launcher may print lines of its own.
  const answer = output.split("\n").find((line) => line.startsWith(`${MARK}{`));
  if (answer) return JSON.parse(answer.slice(MARK.length));
  const how = end === 0 ? "it is not Deno" : `it ended with ${typeof end === "number" ? `code ${end}` : end}`;
  const said = quote((errors.trim() || output.trim()).replace(/\s+/g, " "), 200);
  throw new Error(said ? `${how}, and said "${said}"` : how);
}

/** The wait is counted in beats, not read off a clock, so a host that was itself held up or asleep blames nobody. */
function patiently<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let waited = 0;
    const timer = setInterval(() => {
      waited += BEAT_MS;
      if (waited < PATIENCE_MS) return;
      clearInterval(timer);
      reject(new Error(`it did not answer in ${PATIENCE_MS / 1000} seconds`));
    }, BEAT_MS);
    work.finally(() => clearInterval(timer)).then(resolve, reject);
  });
}
