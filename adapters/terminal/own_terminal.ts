import { Buffer } from "node:buffer";
import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import process from "node:process";
import { ReadStream } from "node:tty";
import { TearoffError } from "../../mod.ts";

// What the process can do with its controlling terminal, beside its standard streams.

const DEVICE = process.platform === "win32" ? "\\\\.\\CONIN$" : "/dev/tty";
const POLL_MS = 2;

/** The keyboard of a process whose standard input is a pipe or a file. Undefined if it is neither. */
export function openKeyboard(): ReadStream | undefined {
  // /dev/null says that nobody is meant to be asked.
  if (process.stdin.isTTY || fstatSync(0).isCharacterDevice()) return;
  try {
    return new ReadStream(openSync(DEVICE, "r+"));
  } catch (cause) {
    const reason = `the input is not a terminal, and ${DEVICE} cannot be opened: ${(cause as Error).message}`;
    throw new TearoffError(`Cannot show the menus: ${reason}`, { cause });
  }
}

/** Whether the streams are the controlling terminal's. Beside a pipe, a terminal's stream is taken to be /dev/tty. */
export function isOwnTerminal(input: object, output: object): boolean {
  if (input === process.stdin || output === process.stdout || output === process.stderr) return true;
  return input instanceof ReadStream && !(process.stdin.isTTY && process.stdout.isTTY);
}

/**
 * Calls `ask`, then reads the terminal until `isAll` accepts what came or `ms` have passed. It blocks, since the process
 * may be exiting. Where the terminal cannot be read so, it does nothing.
 */
export function askAndWait(ask: () => void, isAll: (received: string) => boolean, ms: number): void {
  if (!constants.O_NONBLOCK || !mayRead(DEVICE)) return;
  const file = openSync(DEVICE, constants.O_RDONLY | constants.O_NONBLOCK);
  const buffer = Buffer.alloc(4096);
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  let received = "";
  try {
    ask();
    for (const end = performance.now() + ms; performance.now() < end && !isAll(received);) {
      const length = readIfAny(file, buffer);
      if (length === 0) return;
      if (length) received += buffer.toString("latin1", 0, length);
      else Atomics.wait(sleeper, 0, 0, POLL_MS);
    }
  } finally {
    closeSync(file);
  }
}

/** Whether the shell has the terminal, as after `bg` or `kill %1`. Only Linux tells. */
export function isInBackground(): boolean {
  const path = "/proc/self/stat";
  try {
    if (!mayRead(path)) return false;
    const [, , group, , , foreground] = readFileSync(path, "utf8").split(") ").at(-1)!.split(" ");
    return Number(foreground) > 0 && group !== foreground;
  } catch {
    return false;
  }
}

function readIfAny(file: number, buffer: Buffer): number | undefined {
  try {
    return readSync(file, buffer);
  } catch (error) {
    if ((error as { code?: string }).code !== "EAGAIN") throw error;
  }
}

/** Deno would otherwise ask the user, on the very terminal that is being given back. */
function mayRead(path: string): boolean {
  return !globalThis.Deno || Deno.permissions.querySync({ name: "read", path }).state === "granted";
}
