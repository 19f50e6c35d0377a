import { constants } from "node:os";
import process from "node:process";
import type { Size } from "../../mod.ts";
import { TearoffError } from "../../runtime/errors.ts";
import type { Offer } from "./input.ts";

/** Where keys come from. `process.stdin` is one. */
export interface InputStream {
  /** It has to be true. */
  readonly isTTY?: boolean;
  /** Whether it is in raw mode. */
  readonly isRaw?: boolean;
  /** Whether something is reading it. */
  readonly readableFlowing?: boolean | null;
  /** Enters or leaves raw mode. */
  setRawMode?(isRaw: boolean): unknown;
  /** Starts reading. */
  resume(): unknown;
  /** Stops reading. */
  pause(): unknown;
  /** Listens for `data`, `end` and `error`. */
  on(event: string, listener: (chunk: Uint8Array | string) => void): unknown;
  /** Stops listening. */
  off(event: string, listener: (chunk: Uint8Array | string) => void): unknown;
}

/** Where frames go. `process.stdout` is one. */
export interface OutputStream {
  /** It has to be true. */
  readonly isTTY?: boolean;
  /** The width in cells. */
  readonly columns?: number;
  /** The height in cells. */
  readonly rows?: number;
  /** Takes one frame. */
  write(text: string): unknown;
  /** Listens for `resize` and `error`. */
  on(event: string, listener: () => void): unknown;
  /** Stops listening. */
  off(event: string, listener: () => void): unknown;
}

export interface TtyListener {
  data(chunk: Uint8Array | string): void;
  /** The screen holds nothing that can be trusted, as after a resize or a resume. */
  invalidated(): void;
  /** The process or the terminal is going. It has to call `close`. */
  ending(): void;
}

type Source<Listener> = Record<"on" | "off", (event: string, listener: NoInfer<Listener>) => unknown>;

/** The alternate screen, mouse presses, drags and moves in SGR form, and bracketed paste. */
const MODES = [1049, 1000, 1002, 1003, 1006, 2004];
const ENTER = `${MODES.map((mode) => `\x1b[?${mode}h`).join("")}\x1b[?7l`;
const LEAVE = `\x1b[0m\x1b[?7h\x1b[?25h${MODES.toReversed().map((mode) => `\x1b[?${mode}l`).join("")}`;
const QUESTIONS = "\x1b[?u\x1b[?2026$p";
/** Unambiguous keys, with their places on a US keyboard. */
const [PUSH_KITTY, POP_KITTY] = ["\x1b[>5u", "\x1b[<u"];
const HAS_JOB_CONTROL = process.platform !== "win32";
const FATAL_SIGNALS = HAS_JOB_CONTROL ? ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const : ["SIGINT"] as const;

const taken = new WeakSet<OutputStream>();

/** Holds a terminal in full-screen mode, and gives it back however the process ends or stops. */
export class Tty {
  #input: InputStream;
  #output: OutputStream;
  #listener: TtyListener;
  #offers = new Set<Offer["feature"]>();
  #found: { isRaw: boolean; isFlowing: boolean };
  #isHeld = false;
  #undos: (() => void)[] = [];

  /** Only checks that there is a terminal to take. */
  constructor(input: InputStream, output: OutputStream, listener: TtyListener) {
    const refuse = (reason: string) => new TearoffError(`Cannot show the menus: ${reason}`);
    if (!input.isTTY || !output.isTTY) {
      const stream = input.isTTY ? "output" : "input";
      throw refuse(`the ${stream} is not a terminal. Run the program in one, without a pipe or a redirection.`);
    }
    if (output === process.stdout && process.env.TERM === "dumb") {
      throw refuse('TERM is "dumb", so this terminal cannot move its cursor. Run the program in another.');
    }
    if (taken.has(output)) throw refuse("this terminal already shows some. Unmount those first.");
    [this.#input, this.#output, this.#listener] = [input, output, listener];
    this.#found = { isRaw: !!input.isRaw, isFlowing: !!input.readableFlowing };
  }

  /** A new pseudo-terminal may say that it has no rows and no columns. */
  get size(): Size {
    return { width: this.#output.columns || 80, height: this.#output.rows || 24 };
  }

  get isHeld(): boolean {
    return this.#isHeld;
  }

  open(): void {
    const { data, invalidated, ending } = this.#listener;
    taken.add(this.#output);
    this.#listen(this.#input, "data", data);
    this.#listen(this.#input, "end", ending);
    this.#listen(this.#input, "error", ending);
    this.#listen(this.#output, "error", ending);
    this.#listen(this.#output, "resize", invalidated);
    this.#listen(process, "exit", ending);
    // Before the error is printed, or it would go with the alternate screen.
    this.#listen(process, "uncaughtExceptionMonitor", () => process.listenerCount("uncaughtException") || ending());
    // Ahead of the application's own listeners, which then find the terminal as it was.
    const first = { on: process.prependListener.bind(process), off: process.off.bind(process) } as Source<() => void>;
    for (const signal of FATAL_SIGNALS) this.#listen(first, signal, () => this.interrupt(signal));
    if (HAS_JOB_CONTROL) {
      this.#listen(process, "SIGTSTP", () => (this.#release(), process.kill(process.pid, "SIGSTOP")));
      this.#listen(process, "SIGCONT", () => {
        this.#release();
        // A stopped job is not told of a resize.
        process.kill(process.pid, "SIGWINCH");
        this.#take();
      });
    }
    this.#take();
    this.#input.resume();
    this.#output.write(QUESTIONS);
  }

  close(): void {
    this.#release();
    // Not on suspending too: with nothing left to wait for, the process would exit.
    if (!this.#found.isFlowing) this.#input.pause();
    taken.delete(this.#output);
    for (const undo of this.#undos.splice(0)) undo();
  }

  accept({ feature }: Offer): void {
    if (this.#isHeld && feature === "kitty-keyboard" && !this.#offers.has(feature)) this.#output.write(PUSH_KITTY);
    this.#offers.add(feature);
  }

  writeFrame(frame: string): void {
    if (frame) this.#output.write(this.#offers.has("synchronized-output") ? `\x1b[?2026h${frame}\x1b[?2026l` : frame);
  }

  /** Gives the terminal back. The signal then ends the process, unless the application listens for it too. */
  interrupt(signal: typeof FATAL_SIGNALS[number]): void {
    this.#listener.ending();
    if (process.listenerCount(signal)) return;
    try {
      process.kill(process.pid, signal);
    } catch {
      process.exit(128 + constants.signals[signal]);
    }
  }

  /** Stops the whole job, as the terminal itself would: the shell waits for whatever started this process. */
  suspend(): void {
    if (!HAS_JOB_CONTROL || !this.#isHeld) return;
    this.#release();
    try {
      // `deno task` passes SIGTSTP on and keeps running, so the shell would never come back.
      process.kill(0, "SIGSTOP");
    } catch (error) {
      this.#take();
      throw new TearoffError(`Cannot suspend: ${(error as Error).message}`, { cause: error });
    }
  }

  #take(): void {
    this.#isHeld = true;
    this.#input.setRawMode?.(true);
    this.#output.write(ENTER + (this.#offers.has("kitty-keyboard") ? PUSH_KITTY : ""));
    this.#listener.invalidated();
  }

  #release(): void {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    // After a hang-up there is no terminal to restore, and either step may fail.
    attempt(() => this.#output.write((this.#offers.has("kitty-keyboard") ? POP_KITTY : "") + LEAVE));
    attempt(() => this.#input.setRawMode?.(this.#found.isRaw));
  }

  #listen<Listener>(source: Source<Listener>, event: string, listener: Listener): void {
    source.on(event, listener);
    this.#undos.push(() => source.off(event, listener));
  }
}

function attempt(step: () => unknown): void {
  try {
    step();
  } catch {
    // The next step is still worth trying.
  }
}
