// deno-lint-ignore-file no-control-regex
import process from "node:process";
import { type Size, TearoffError } from "../../mod.ts";
import type { Cleanup } from "./cleanup.ts";
import { type DecoderOptions, InputDecoder } from "./decoder.ts";
import type { Grid } from "./grid.ts";
import { holdConsole } from "./held_console.ts";
import type { Offer, RawBytes, TerminalInput } from "./input.ts";
import { askAndWait, isOwnTerminal } from "./own_terminal.ts";
import { paint } from "./paint.ts";
import { type InputStream, type OutputStream, stopReading, watchWrites } from "./streams.ts";

interface TtyOptions extends DecoderOptions {
  handle(input: TerminalInput & RawBytes): void;
  /** The screen holds nothing that can be trusted, as after a resize or a resume. */
  redraw(): void;
  /** Shows a warning or an error that the console could not. */
  notify(text: string): void;
}

/** The alternate screen, mouse presses, drags and moves in SGR form, and bracketed paste. */
const SCREEN_MODES = [1049, 1000, 1002, 1003, 1006, 2004];
/** Meta and Alt send ESC, where a stock xterm sends "æ" for Alt+F. A user may have them on, so they are saved first. */
const ALT_MODES = [1036, 1039];
const ENTER = `${each(ALT_MODES, "s")}${each([...SCREEN_MODES, ...ALT_MODES], "h")}\x1b[?7l`;
const LEAVE = `${each(ALT_MODES, "r")}\x1b[0m\x1b[?7h\x1b[?25h${each(SCREEN_MODES.toReversed(), "l")}`;
/** Unambiguous keys, with their repeats and their places on a US keyboard. */
const PUSH_KITTY = "\x1b[>7u";
const POP_KITTY = "\x1b[<u";

/** Every terminal answers this, and in turn, so its answer says that all earlier ones have come. */
const ASK_ATTRIBUTES = "\x1b[c";
const QUESTIONS = `\x1b[?u\x1b[?2026$p${ASK_ATTRIBUTES}`;
const ATTRIBUTES_QUERY = /\x1b\[0?c/g;
const ATTRIBUTES = /\x1b\[\?[\d;]*c/g;
/** The longest that giving the terminal back waits for its answers. */
const ANSWERS_MS = 1000;

const taken = new WeakSet<OutputStream>();

/** Throws unless there is a terminal to take. */
export function checkTerminal(input: InputStream, output: OutputStream): void {
  const refuse = (reason: string) => new TearoffError(`Cannot show the menus: ${reason}`);
  if (!input.isTTY || !output.isTTY) {
    const stream = input.isTTY ? "output" : "input";
    throw refuse(`the ${stream} is not a terminal. Run the program in one, without a pipe or a redirection.`);
  }
  if (output === process.stdout && process.env.TERM === "dumb") {
    throw refuse('TERM is "dumb", so this terminal cannot move its cursor. Run the program in another.');
  }
  if (taken.has(output)) throw refuse("this terminal already shows some. Unmount those first.");
}

/** Holds a terminal in full-screen mode, reads its input, shows frames on it, and gives it back as it was found. */
export class Tty {
  isHeld = false;
  #input: InputStream;
  #output: OutputStream;
  #options: TtyOptions;
  #decoder: InputDecoder;
  #write: (text: string) => void;
  #wasRaw: boolean;
  #offers = new Set<Offer["feature"]>();
  /** How many questions about its attributes the terminal has yet to answer. */
  #unanswered = 0;
  #shown: Grid | undefined;
  #releaseConsole: (() => void) | undefined;

  constructor(input: InputStream, output: OutputStream, cleanup: Cleanup, options: TtyOptions) {
    this.#input = input;
    this.#output = output;
    this.#options = options;
    this.#wasRaw = !!input.isRaw;
    this.#decoder = new InputDecoder((event) => event.type === "offer" ? this.#accept(event) : options.handle(event), {
      ...options,
      answer: (sequence) => {
        this.#unanswered = Math.max(0, this.#unanswered - count(ATTRIBUTES, sequence));
        options.answer?.(sequence);
      },
    });
    taken.add(output);
    cleanup.add(() => taken.delete(output));
    if (input.readableFlowing) cleanup.add(() => input.resume());
    this.#write = watchWrites(output, cleanup, (text) => {
      if (!this.isHeld) return;
      this.#unanswered += count(ATTRIBUTES_QUERY, text);
      this.#decoder.sent(text);
    });
    cleanup.listen(input, "data", (chunk: Uint8Array | string) => this.isHeld && this.#decoder.write(chunk));
    cleanup.listen(input, "end", cleanup.run);
    cleanup.listen(input, "error", cleanup.run);
    cleanup.listen(output, "error", cleanup.run);
    cleanup.listen(output, "resize", () => this.#invalidate());
  }

  /** A new pseudo-terminal may say that it has no rows and no columns. */
  get size(): Size {
    return { width: this.#output.columns || 80, height: this.#output.rows || 24 };
  }

  show(grid: Grid): void {
    const frame = paint(grid, this.#shown);
    if (frame) this.#write(this.#offers.has("synchronized-output") ? `\x1b[?2026h${frame}\x1b[?2026l` : frame);
    this.#shown = grid;
  }

  take(): void {
    this.isHeld = true;
    this.#input.setRawMode?.(true);
    this.#write(ENTER + (this.#offers.has("kitty-keyboard") ? PUSH_KITTY : "") + QUESTIONS);
    this.#unanswered++;
    this.#input.resume();
    if (this.#output === process.stdout) this.#releaseConsole ??= holdConsole(this.#options.notify);
    this.#invalidate();
  }

  /** Also stops reading, which would take another program's keys, or stop a job that is in the background. */
  release(): void {
    if (!this.isHeld) return;
    this.isHeld = false;
    // After a hang-up there is no terminal to restore, and any step may fail.
    attempt(() => this.#write((this.#offers.has("kitty-keyboard") ? POP_KITTY : "") + LEAVE));
    attempt(() => this.#dropAnswers());
    attempt(() => this.#input.setRawMode?.(this.#wasRaw));
    stopReading(this.#input);
    this.#decoder[Symbol.dispose]();
    this.#releaseConsole?.();
    this.#releaseConsole = undefined;
  }

  #invalidate(): void {
    this.#shown = undefined;
    this.#options.redraw();
  }

  #accept({ feature }: Offer): void {
    const isNew = !this.#offers.has(feature);
    this.#offers.add(feature);
    if (isNew && feature === "kitty-keyboard" && this.isHeld) this.#write(PUSH_KITTY);
  }

  /** Reads the answers and mouse reports that are on their way, which the next program would take for typing. */
  #dropAnswers(): void {
    if (!isOwnTerminal(this.#input, this.#output)) return;
    const due = this.#unanswered + 1;
    this.#unanswered = 0;
    askAndWait(() => this.#write(ASK_ATTRIBUTES), (received) => count(ATTRIBUTES, received) >= due, ANSWERS_MS);
  }
}

function each(modes: number[], final: string): string {
  return modes.map((mode) => `\x1b[?${mode}${final}`).join("");
}

function count(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}

function attempt(step: () => unknown): void {
  try {
    step();
  } catch {
    // The next step is still worth trying.
  }
}
