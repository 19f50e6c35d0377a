import { constants } from "node:os";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { TearoffError } from "../../mod.ts";
import type { Cleanup } from "./cleanup.ts";
import { isInBackground } from "./own_terminal.ts";
import type { Tty } from "./tty.ts";

const HAS_JOB_CONTROL = process.platform !== "win32";
const FATAL_SIGNALS = HAS_JOB_CONTROL ? ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const : ["SIGINT"] as const;
/** Time for the listeners of signals that have already been sent to run. */
const SIGNALS_MS = 50;

/** The process as a shell's job: it lets go of the terminal however it ends or stops, and takes it again on `fg`. */
export class Job {
  #tty: Tty;
  #cleanup: Cleanup;
  #isLending = false;
  #keepAlive: ReturnType<typeof setInterval> | undefined;

  constructor(tty: Tty, cleanup: Cleanup) {
    this.#tty = tty;
    this.#cleanup = cleanup;
    cleanup.add(() => clearInterval(this.#keepAlive));
    cleanup.listen(process, "exit", cleanup.run);
    // `Deno.exit` sends only this event, which Node does not have.
    globalThis.addEventListener?.("unload", cleanup.run);
    cleanup.add(() => globalThis.removeEventListener?.("unload", cleanup.run));
    // Before the error is printed, or it would go with the alternate screen.
    const isCaught = () => process.listenerCount("uncaughtException") > 0;
    cleanup.listen(process, "uncaughtExceptionMonitor", () => isCaught() || cleanup.run());
    for (const signal of FATAL_SIGNALS) {
      // Ctrl+C and Ctrl+\ are meant for the program that has borrowed the terminal.
      const isFromKey = signal === "SIGINT" || signal === "SIGQUIT";
      const listener = () => (isFromKey && this.#isLending) || this.interrupt(signal);
      // Ahead of the application's own listeners, which then find the terminal as it was.
      process.prependListener(signal, listener);
      cleanup.add(() => process.off(signal, listener));
    }
    if (!HAS_JOB_CONTROL) return;
    cleanup.listen(process, "SIGTSTP", this.#stopAlone);
    cleanup.listen(process, "SIGCONT", this.#continue);
  }

  /** Gives the terminal back. The signal then ends the process, unless the application listens for it too. */
  interrupt(signal: typeof FATAL_SIGNALS[number]): void {
    this.#cleanup.run();
    if (process.listenerCount(signal)) return;
    try {
      process.kill(process.pid, signal);
    } catch {
      process.exit(128 + constants.signals[signal]);
    }
  }

  /** Stops the whole job, as the terminal itself would: the shell waits for whatever started this process. */
  suspend(): void {
    if (!HAS_JOB_CONTROL || !this.#tty.isHeld) return;
    try {
      // `deno task` passes SIGTSTP on and keeps running, so the shell would never come back.
      this.#stop(0);
    } catch (error) {
      this.#takeAgain();
      throw new TearoffError(`Cannot suspend: ${(error as Error).message}`, { cause: error });
    }
  }

  /** Lets go of the terminal until `borrow` has settled. */
  async lend<Result>(borrow: () => Result): Promise<Awaited<Result>> {
    if (this.#isLending) throw new TearoffError("Cannot lend the terminal: it is lent already. Wait for that to end.");
    if (this.#cleanup.hasRun) return await borrow();
    this.#isLending = true;
    this.#tty.release();
    // A listener cannot run during a blocking call, and the shell would wait for this process to stop.
    if (HAS_JOB_CONTROL) process.off("SIGTSTP", this.#stopAlone);
    try {
      return await borrow();
    } finally {
      await sleep(SIGNALS_MS);
      this.#isLending = false;
      if (!this.#cleanup.hasRun && HAS_JOB_CONTROL) process.on("SIGTSTP", this.#stopAlone);
      if (!this.#cleanup.hasRun) this.#takeAgain();
    }
  }

  #stop(pid: number): void {
    this.#tty.release();
    // With the input paused and nothing else to wait for, the process would exit as soon as it is continued.
    this.#keepAlive ??= setInterval(() => {}, 60_000);
    process.kill(pid, "SIGSTOP");
  }

  #stopAlone = (): void => this.#stop(process.pid);

  /** `kill %1` continues a stopped job only so that it can end, and `bg` continues it without the terminal. */
  #continue = async (): Promise<void> => {
    await sleep(SIGNALS_MS);
    if (this.#cleanup.hasRun || this.#isLending) return;
    if (isInBackground()) return this.#stop(0);
    // After a SIGSTOP from elsewhere it seems held, but the shell has had it.
    this.#tty.release();
    this.#takeAgain();
  };

  #takeAgain(): void {
    clearInterval(this.#keepAlive);
    this.#keepAlive = undefined;
    this.#tty.take();
    try {
      // A stopped job is not told of a resize.
      if (HAS_JOB_CONTROL) process.kill(process.pid, "SIGWINCH");
    } catch {
      // A process that may send no signal has not stopped itself.
    }
  }
}
