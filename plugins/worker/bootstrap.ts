// The first code in a plugin's Worker. It shares its realm with the plugin, so the gate trusts none of it.
// Sandboxes run it as the text in bootstrap_text.ts, which generate.ts makes.

import { expose, wrap } from "comlink";
import { type GuestMethods, type HostMethods, PREPARE } from "../protocol.ts";
import { isCancellation } from "./cancellation.ts";
import { captureConsole, describe } from "./console.ts";
import { lendDenoStandIn } from "./deno_stand_in.ts";
import { HostEndpoint } from "./endpoint.ts";
import { abandonFilling, createHost, runHandler } from "./facade.ts";
import { cancelWork } from "./progress.ts";
import { MappedCode } from "./source_map.ts";
import { stackOf, traceInto, withPlace } from "./stacks.ts";

const endpoint = new HostEndpoint();
addEventListener("message", ({ data }) => data === PREPARE ? prepare() : endpoint.receive(data));

const remote = wrap<HostMethods>(endpoint);

captureConsole((level, text, stack) => void remote.log(level, ...endpoint.cutWithStack(text, stack)).catch(() => {}));
// What is thrown need not be an Error, and then only the event knows its place.
addEventListener("error", (event) => {
  const { error, message, filename, lineno, colno } = event;
  crash(event, error ?? message, stackOf(error) || stackOf({ stack: `${filename}:${lineno}:${colno}` }));
});
addEventListener("unhandledrejection", (event) => crash(event, event.reason, stackOf(event.reason)));

function crash(event: Event, error: unknown, stack: string): void {
  event.preventDefault();
  if (isCancellation(error)) return;
  // Calls bunch up behind a stalled host, so a refusal for their rate need not be the plugin's fault.
  if ((error as { isTooFast?: boolean } | undefined)?.isTooFast) console.warn(error);
  else endpoint.crash(explain(error, stack), stack);
}

/** Whatever the plugin throws crosses as text. */
async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (isCancellation(error)) return;
    const stack = stackOf(error);
    throw Object.assign(new Error(explain(error, stack)), { stack });
  }
}

/** A slip such as a TypeError comes with its place. An `Error` that the plugin wrote is for the user, as it is. */
function explain(error: unknown, stack: string): string {
  const text = describe(error).replace(/^TypeError: (?=SyntaxError)/, "");
  return error instanceof Error && error.name !== "Error" ? withPlace(text.split("\n")[0], stack) : text;
}

/** An engine loads its timers and its module loader when they are first used. */
function prepare(): void {
  setTimeout(() => {});
  import(urlOf("")).catch(() => {});
}

function urlOf(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

async function start(text: string, file: string): Promise<void> {
  const main = new MappedCode(text, file, endpoint.quotas.memoryMb);
  const { code } = main;
  const url = urlOf(code);
  lendDenoStandIn(code);
  traceInto(url, main);
  const { default: activate } = await import(url).catch((error) => {
    if (!/^\s*import\b[^(.]/m.test(code)) throw error;
    throw new Error(
      `its main cannot import. Bundle it, as "tearoff plugin build" does. ${explain(error, stackOf(error))}`,
    );
  });
  if (typeof activate !== "function") throw new Error("its main must have `export default function activate(host)`.");
  await activate(createHost(remote, endpoint));
}

const methods: GuestMethods = {
  start: (code, file) => attempt(() => start(code, file)),
  run: (...call) => attempt(() => runHandler(remote, ...call)),
  cancel: (work) => attempt(() => cancelWork(work)),
  abandon: (id) => attempt(() => abandonFilling(id)),
};
expose(methods, endpoint);
