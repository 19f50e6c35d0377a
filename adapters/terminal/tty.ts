// deno-lint-ignore-file no-control-regex
import process from "node:process";
import { type Size, TearoffError } from "../../mod.ts";
import type { Offer } from "./input.ts";
import { ASK_ATTRIBUTES, Modes, QUESTIONS } from "./modes.ts";
import { askAndWait, isOwnTerminal } from "./own_terminal.ts";
import { type InputStream, type OutputStream, stopReading, watchWrites } from "./streams.ts";

export interface TtyListener {
  data(chunk: Uint8Array | string): void;
  /** The application wrote to the terminal by itself. */
  sent(text: string): void;
  /** The screen holds nothing that can be trusted, as after a resize or a resume. */
  invalidated(): void;
  /** The terminal is someone else's, for now or for good. */
  released(): void;
  /** The terminal is going. It has to call `close`. */
  ending(): void;
}

type Source<Listener> = Record<"on" | "off", (event: string, listener: NoInfer<Listener>) => unknown>;

const ATTRIBUTES_QUERY = /\x1b\[0?c/g;
const ATTRIBUTES = /\x1b\[\?[\d;]*c/g;
/** The longest that giving the terminal back waits for its answers. */
const ANSWERS_MS = 1000;

const taken = new WeakSet<OutputStream>();

/** Holds a terminal in full-screen mode, and gives it back as it was found. */
export class Tty {
  #input: InputStream;
  #output: OutputStream;
  #listener: TtyListener;
  #modes = new Modes();
  #write = (text: string): unknown => this.#output.write(text);
  #found: { isRaw: boolean; isFlowing: boolean };
  #isHeld = false;
  /** How many questions about its attributes the terminal has yet to answer. */
  #unanswered = 0;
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
    const { data, sent, invalidated, ending } = this.#listener;
    taken.add(this.#output);
    const watcher = watchWrites(this.#output, (text) => {
      if (!this.#isHeld) return;
      this.#unanswered += text.match(ATTRIBUTES_QUERY)?.length ?? 0;
      sent(text);
    });
    this.#write = watcher.write;
    this.#undos.push(watcher.stop);
    this.#listen(this.#input, "data", (chunk: Uint8Array | string) => this.#isHeld && data(chunk));
    this.#listen(this.#input, "end", ending);
    this.#listen(this.#input, "error", ending);
    this.#listen(this.#output, "error", ending);
    this.#listen(this.#output, "resize", invalidated);
    this.take();
  }

  close(): void {
    this.release();
    if (this.#found.isFlowing) this.#input.resume();
    taken.delete(this.#output);
    for (const undo of this.#undos.splice(0)) undo();
  }

  accept(offer: Offer): void {
    const start = this.#modes.accept(offer);
    if (start && this.#isHeld) this.#write(start);
  }

  answered(text: string): void {
    this.#unanswered = Math.max(0, this.#unanswered - (text.match(ATTRIBUTES)?.length ?? 0));
  }

  writeFrame(frame: string): void {
    if (frame) this.#write(this.#modes.synchronized(frame));
  }

  take(): void {
    this.#isHeld = true;
    this.#input.setRawMode?.(true);
    this.#write(this.#modes.enter + QUESTIONS);
    this.#unanswered++;
    this.#input.resume();
    this.#listener.invalidated();
  }

  /** Also stops reading, which would take another program's keys, or stop a job that is in the background. */
  release(): void {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    // After a hang-up there is no terminal to restore, and any step may fail.
    attempt(() => this.#write(this.#modes.leave));
    attempt(() => this.#dropAnswers());
    attempt(() => this.#input.setRawMode?.(this.#found.isRaw));
    stopReading(this.#input);
    this.#listener.released();
  }

  /** Reads the answers and mouse reports that are on their way, which the next program would take for typing. */
  #dropAnswers(): void {
    if (!isOwnTerminal(this.#input, this.#output)) return;
    const due = this.#unanswered + 1;
    let received = "";
    const isLast = (text: string) => {
      received += text;
      return (received.match(ATTRIBUTES)?.length ?? 0) >= due;
    };
    this.#unanswered = 0;
    askAndWait(() => this.#write(ASK_ATTRIBUTES), isLast, ANSWERS_MS);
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
