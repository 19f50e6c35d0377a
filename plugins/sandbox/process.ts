import { builtin } from "../builtin.ts";
import { nextTurn } from "../deadlines.ts";
import { longestText } from "../json.ts";
import type { Quotas } from "../quotas.ts";
import { breach, quote, type Stop } from "../stop.ts";
import { sandboxEnvironment } from "./environment.ts";
import { findDeno } from "./find_deno.ts";
import { mapWithoutNode } from "./import_map.ts";
import { OUT_OF_MEMORY, RELAY, WOKE } from "./relay.ts";
import type { Listener, Sandbox } from "./sandbox.ts";
import { findSetpriv } from "./setpriv.ts";
import { type Child, collect, spawn } from "./spawn.ts";
import { confinedBootstrap } from "./worker_code.ts";

/** With less, V8's garbage alone could break the quota, so it must save memory, which halves the speed of allocation. */
const AMPLE_MB = 1024;
const SLOW_SEARCH = `The search for Deno took too long: give its path as the host's "deno" option.`;

/** A Worker inside a Deno process of its own, which has no permissions, no terminal, and nothing of Node's. */
export function processSandbox(deno?: string): Sandbox {
  const open: Sandbox = (quotas, listener) => {
    const restLine = crypto.randomUUID();
    const waiting = [JSON.stringify([confinedBootstrap(true), restLine])];
    let child: Child | undefined;
    let backlog = 0;
    let isClosed = false;
    let keepsAlive = true;
    let isResting = false;
    let isWokeDue = false;

    const setResting = (rests: boolean) => {
      if (rests === isResting) return;
      isResting = rests;
      listener.rest(rests);
    };
    const receive = (line: string) => {
      // Only one such line is due, so a flood of them meets the gate.
      if (line === restLine || (line === WOKE && isWokeDue)) {
        isWokeDue = line === restLine;
        setResting(isWokeDue);
      } else listener.receive(line);
    };
    const send = (text: string) => {
      // A process that was suspended in its rest would not say that it woke.
      setResting(false);
      if (!child) return void waiting.push(text);
      if (backlog > quotas.memoryMb * 2 ** 20) {
        return listener.stop(breach(quotas, "memoryMb", "it left its input unread"));
      }
      backlog += text.length;
      child.write(`${text}\n`).then(() => backlog -= text.length);
    };
    const ended = Promise.all([findDeno(deno), findSetpriv()]).then(async ([path, prefix]) => {
      if (isClosed) return;
      child = start(prefix, path, quotas);
      child.keepAlive(keepsAlive);
      send(waiting.splice(0).join("\n"));
      const [status, said] = await Promise.all([
        child.status,
        collect(child.stderr, () => listener.stop({ cause: "protocol", reason: "it flooded stderr." })),
        readLines(child, quotas, receive, () => isClosed),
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
  // Plugins that do not name WebAssembly as a need have always had it here.
  return Object.assign(open, { ignoresWasm: true });
}

function start(prefix: string[], deno: string, { memoryMb }: Quotas): Child {
  const flags = ["--quiet", "--no-prompt", "--no-config", "--no-lock", "--no-remote", "--no-npm", "--no-code-cache"];
  const heap = `--v8-flags=--max-old-space-size=${memoryMb}${memoryMb < AMPLE_MB ? ",--optimize-for-size" : ""}`;
  const imports = `--import-map=${mapWithoutNode()}`;
  const main = `data:text/javascript,${encodeURIComponent(RELAY)}`;
  const limits = [builtin("node:process").pid, memoryMb].map(String);
  const [command, ...args] = [...prefix, deno, "run", ...flags, heap, imports, main, ...limits];
  return spawn(command, args, { cwd: builtin("node:path").parse(deno).root, env: sandboxEnvironment(deno) });
}

/** Passes on each line until the pipe closes. It reads no faster than the host works, so a flood waits in the child. */
async function readLines(
  child: Child,
  quotas: Quotas,
  receive: Listener["receive"],
  isClosed: () => boolean,
): Promise<void> {
  const decoder = new TextDecoder();
  let partial = "";
  for await (const chunk of child.stdout) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = partial + lines[0];
    partial = lines.at(-1)!.length > longestText(quotas.messageSize) ? "" : lines.pop()!;
    for (const line of lines) {
      if (isClosed()) break;
      receive(line);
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
