import { builtin } from "../builtin.ts";
import { nextTurn } from "../deadlines.ts";
import { longestText } from "../json.ts";
import type { Quotas } from "../quotas.ts";
import { breach, quote, type Stop } from "../stop.ts";
import { sandboxEnvironment } from "./environment.ts";
import { findDeno } from "./find_deno.ts";
import { mapWithoutNode } from "./import_map.ts";
import type { Listener, Sandbox } from "./sandbox.ts";
import { findSetpriv } from "./setpriv.ts";
import { type Child, collect, spawn } from "./spawn.ts";
import { confinedBootstrap } from "./worker_code.ts";

const OUT_OF_MEMORY = 71;
/** With less, V8's garbage alone could break the quota, so it must save memory, which halves the speed of allocation. */
const AMPLE_MB = 1024;
const SLOW_SEARCH = `The search for Deno took too long: give its path as the host's "deno" option.`;

// The child's main thread, which the plugin cannot reach. The first line of its input is the Worker's code, and each
// later line is a message. It watches resident memory, since array buffers escape the heap limit, and it watches its
// parent as well as the pipe, since the Worker shares the pipe and could hold it up. A run of messages starves timers,
// so each brings a look of its own. The first `setInterval` would load Node's timers, which adds a fifth to the start.
const RELAY = `
for (const name of ["read", "write", "net", "env", "sys", "run", "ffi"]) {
  if (Deno.permissions.querySync({ name }).state === "granted") throw "Something gave the sandbox " + name + " access.";
}
const [parent, memoryMb] = Deno.args.map(Number);
const ceiling = Deno.memoryUsage().rss + memoryMb * 2 ** 20;
const watch = () => Deno.memoryUsage().rss > ceiling ? Deno.exit(${OUT_OF_MEMORY}) : Deno.ppid !== parent && Deno.exit();
let timer;
(function tick() {
  watch();
  (timer = AbortSignal.timeout(50)).onabort = tick;
})();

const encoder = new TextEncoder();
let written = Promise.resolve();
async function write(text) {
  for (let rest = encoder.encode(text + "\\n"); rest.length;) rest = rest.subarray(await Deno.stdout.write(rest));
}
function start(code) {
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })), { type: "module" });
  worker.onmessage = ({ data }) => {
    watch();
    written = written.then(() => write(data));
  };
  return worker;
}

const decoder = new TextDecoder();
const buffer = new Uint8Array(2 ** 16);
let worker, partial = "";
for (let size; (size = await Deno.stdin.read(buffer)) !== null;) {
  const lines = decoder.decode(buffer.subarray(0, size), { stream: true }).split("\\n");
  lines[0] = partial + lines[0];
  partial = lines.pop();
  for (const line of lines) worker ? worker.postMessage(line) : worker = start(JSON.parse(line));
}
Deno.exit();
`;

/** A Worker inside a Deno process of its own, which has no permissions, no terminal, and nothing of Node's. */
export function processSandbox(deno?: string): Sandbox {
  return (quotas, listener, wasm) => {
    const waiting = [JSON.stringify(confinedBootstrap(wasm))];
    let child: Child | undefined;
    let backlog = 0;
    let isClosed = false;
    let keepsAlive = true;

    const send = (text: string) => {
      if (!child) return void waiting.push(text);
      if (backlog > quotas.memoryMb * 2 ** 20) {
        return listener.stop(breach(quotas, "memoryMb", "it left its input unread"));
      }
      backlog += text.length;
      child.write(`${text}\n`).then(() => backlog -= text.length);
    };
    const ended = Promise.all([findDeno(deno), findSetpriv()]).then(async ([path, prefix]) => {
      if (isClosed) return;
      child = start(prefix, path, quotas, wasm);
      child.keepAlive(keepsAlive);
      send(waiting.splice(0).join("\n"));
      const [status, said] = await Promise.all([
        child.status,
        collect(child.stderr, () => listener.stop({ cause: "protocol", reason: "it flooded stderr." })),
        relay(child, quotas, listener, () => isClosed),
      ]);
      listener.stop(explainEnd(status, said, quotas));
    }).catch((error) => listener.stop({ cause: "sandbox", reason: quote(error.message) }));

    return {
      send,
      close() {
        isClosed = true;
        child?.kill();
        return ended;
      },
      keepAlive(does) {
        keepsAlive = does;
        child?.keepAlive(does);
      },
      get advice() {
        return child ? undefined : SLOW_SEARCH;
      },
    };
  };
}

function start(prefix: string[], deno: string, { memoryMb }: Quotas, wasm: boolean): Child {
  const flags = ["--quiet", "--no-prompt", "--no-config", "--no-lock", "--no-remote", "--no-npm", "--no-code-cache"];
  const heap = `--v8-flags=--max-old-space-size=${memoryMb}${memoryMb < AMPLE_MB ? ",--optimize-for-size" : ""}`;
  // Deno can also import WebAssembly, which the confinement cannot refuse. No module with any code is this small.
  const engine = wasm ? heap : `${heap},--wasm-max-module-size=16`;
  const imports = `--import-map=${mapWithoutNode()}`;
  const main = `data:text/javascript,${encodeURIComponent(RELAY)}`;
  const limits = [builtin("node:process").pid, memoryMb].map(String);
  const [command, ...args] = [...prefix, deno, "run", ...flags, engine, imports, main, ...limits];
  return spawn(command, args, { cwd: builtin("node:path").parse(deno).root, env: sandboxEnvironment(deno) });
}

/** Passes on each line until the pipe closes. It reads no faster than the host works, so a flood waits in the child. */
async function relay(child: Child, quotas: Quotas, listener: Listener, isClosed: () => boolean): Promise<void> {
  const decoder = new TextDecoder();
  let partial = "";
  for await (const chunk of child.stdout) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = partial + lines[0];
    partial = lines.at(-1)!.length > longestText(quotas.messageSize) ? "" : lines.pop()!;
    for (const line of lines) {
      if (isClosed()) break;
      listener.receive(line);
      await nextTurn();
    }
  }
}

function explainEnd(status: string, said: string, quotas: Quotas): Stop {
  if (status === `code ${OUT_OF_MEMORY}` || /out of memory|memory limit/i.test(said)) {
    return breach(quotas, "memoryMb", "it used too much memory");
  }
  return { cause: "crash", reason: `its process ended with ${status}. ${quote(said.trim(), 200)}`.trim() };
}
