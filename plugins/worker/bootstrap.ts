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

const endpoint = new HostEndpoint();
addEventListener("message", ({ data }) => data === PREPARE ? prepare() : endpoint.receive(data));

const remote = wrap<HostMethods>(endpoint);
let mainUrl: string | undefined;

captureConsole((level, text) => void remote.log(level, endpoint.cut(text)).catch(() => {}));
addEventListener("error", (event) => crash(event, event.error ?? event.message));
addEventListener("unhandledrejection", (event) => crash(event, event.reason));

function crash(event: Event, error: unknown): void {
  event.preventDefault();
  if (isCancellation(error)) return;
  // Calls bunch up behind a stalled host, so a refusal for their rate need not be the plugin's fault.
  if ((error as { isTooFast?: boolean } | undefined)?.isTooFast) console.warn(error);
  else endpoint.crash(explain(error));
}

/** Whatever the plugin throws crosses as text. */
async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!isCancellation(error)) throw new Error(explain(error));
  }
}

/** A slip such as a TypeError comes with its place in main. An `Error` that the plugin wrote is for the user, as it is. */
function explain(error: unknown): string {
  const text = describe(error).replace(/^TypeError: (?=SyntaxError)/, "");
  if (!mainUrl || !(error instanceof Error) || error.name === "Error") return text;
  const place = `${text}\n${error.stack}`.split(mainUrl)[1]?.match(/^:\d+:\d+/)?.[0];
  const [firstLine] = text.replaceAll(mainUrl, "main").split("\n");
  return place ? `${firstLine} (main${place})` : firstLine;
}

/** An engine loads its timers and its module loader when they are first used. */
function prepare(): void {
  setTimeout(() => {});
  import(urlOf("")).catch(() => {});
}

function urlOf(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

async function start(code: string): Promise<void> {
  lendDenoStandIn(code);
  mainUrl = urlOf(code);
  const { default: activate } = await import(mainUrl).catch((error) => {
    if (!/^\s*import\b[^(.]/m.test(code)) throw error;
    throw new Error(`its main cannot import. Bundle it, as "tearoff plugin build" does. ${explain(error)}`);
  });
  if (typeof activate !== "function") throw new Error("its main must have `export default function activate(host)`.");
  await activate(createHost(remote, endpoint));
}

const methods: GuestMethods = {
  start: (code) => attempt(() => start(code)),
  run: (...call) => attempt(() => runHandler(remote, ...call)),
  cancel: (work) => attempt(() => cancelWork(work)),
  abandon: (id) => attempt(() => abandonFilling(id)),
};
expose(methods, endpoint);
