import { builtin } from "../builtin.ts";

const MAX_OUTPUT = 2 ** 16;

/** A child process with pipes for its standard streams. */
export interface Child {
  readonly stdout: AsyncIterable<Uint8Array>;
  readonly stderr: AsyncIterable<Uint8Array>;
  /** How it ended: "code 0", or the name of a signal. Rejects if it could not be started. */
  readonly status: Promise<string>;
  /** Resolves when the pipe has taken the text, or has broken. */
  write(text: string): Promise<void>;
  kill(): void;
  /** Whether it and its pipes keep the program from ending. */
  keepAlive(does: boolean): void;
}

/** In place of the host's folder and environment. The child also gets a session of its own, and so no terminal. */
export interface Isolation {
  readonly cwd: string;
  readonly env: Record<string, string>;
}

export const runningDeno: typeof Deno | undefined = globalThis.Deno;

/** Whether the host has a permission. Asking for it would put a prompt in the middle of the application's screen. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return !runningDeno || runningDeno.permissions.querySync(permission).state === "granted";
}

/** Never through Deno's `node:child_process`, which adds `-A` to the arguments when the command is Deno itself. */
export function spawn(command: string, args: string[], isolation?: Isolation): Child {
  return runningDeno ? underDeno(command, args, isolation) : underNode(command, args, isolation);
}

function underDeno(command: string, args: string[], isolation?: Isolation): Child {
  const apart = isolation && { ...isolation, clearEnv: true, detached: Deno.build.os !== "windows" };
  const child = new Deno.Command(command, { args, stdin: "piped", stdout: "piped", stderr: "piped", ...apart }).spawn();
  const writer = child.stdin.getWriter();
  const encoder = new TextEncoder();
  return {
    stdout: child.stdout,
    stderr: child.stderr,
    status: child.status.then(({ code, signal }) =>
      writer.abort().catch(() => {}).then(() => signal ?? `code ${code}`)
    ),
    write: (text) => writer.write(encoder.encode(text)).catch(() => {}),
    keepAlive: (does) => does ? child.ref() : child.unref(),
    kill() {
      try {
        child.kill("SIGKILL");
      } catch { /* It has ended already. */ }
    },
  };
}

function underNode(command: string, args: string[], isolation?: Isolation): Child {
  const apart = isolation && { ...isolation, detached: builtin("node:process").platform !== "win32" };
  const child = builtin("node:child_process").spawn(command, args, { windowsHide: true, ...apart });
  child.stdin.on("error", () => {});
  return {
    stdout: child.stdout,
    stderr: child.stderr,
    status: new Promise((resolve, reject) => {
      child.on("error", reject).on("exit", (code, signal) => resolve(signal ?? `code ${code}`));
    }),
    write: (text) => new Promise((resolve) => child.stdin.write(text, () => resolve())),
    keepAlive(does) {
      // Pipes are sockets, though their types do not say so.
      const handles = [child, child.stdin, child.stdout, child.stderr] as Pick<typeof child, "ref" | "unref">[];
      for (const handle of handles) handle[does ? "ref" : "unref"]();
    },
    kill: () => void child.kill("SIGKILL"),
  };
}

/** Its status, and all that it said on each stream. One that says too much is killed. */
export function outcomeOf({ status, stdout, stderr, kill }: Child): Promise<[string, string, string]> {
  return Promise.all([status, collect(stdout, kill), collect(stderr, kill)]);
}

/** All that a stream says, as text. If that is too much it calls `overflow`, and keeps no more. */
export async function collect(stream: AsyncIterable<Uint8Array>, overflow: () => void): Promise<string> {
  const decoder = new TextDecoder();
  let text = "";
  for await (const chunk of stream) {
    if (text.length <= MAX_OUTPUT) text += decoder.decode(chunk, { stream: true });
    if (text.length > MAX_OUTPUT) overflow();
  }
  return text;
}
