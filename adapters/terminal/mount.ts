import process from "node:process";
import { clearImmediate, setImmediate } from "node:timers";
import { type Rect, TearoffError, type UiManager } from "../../mod.ts";
import { faultInFields, servicesOf } from "../../runtime/adapter.ts";
import { InputDecoder } from "./decoder.ts";
import { Grid, type GridOptions } from "./grid.ts";
import { holdConsole } from "./held_console.ts";
import { isCtrl, type RawBytes, type TerminalInput } from "./input.ts";
import { Job } from "./job.ts";
import { LAYER_FIELDS, type LayerOptions, MenuLayer } from "./layer.ts";
import { openKeyboard } from "./own_terminal.ts";
import { paint } from "./paint.ts";
import type { InputStream, OutputStream } from "./streams.ts";
import { Tty } from "./tty.ts";

/** How the menus live with the application. `color` and `ascii` follow the environment unless they are given. */
export interface MountOptions extends LayerOptions, GridOptions {
  /** Draws the application in `area` of an empty grid, for each frame. The menus are then drawn over it. */
  readonly draw?: (grid: Grid, area: Rect) => void;
  /** Gets all that the menus did not use. Without it, an unbound Ctrl+C interrupts and an unbound Ctrl+Z suspends. */
  readonly input?: (input: TerminalInput & RawBytes, area: Rect) => void;
  /** Gets each sequence from the terminal that is no input, such as the answer to a query that you wrote to it. */
  readonly answer?: (sequence: string) => void;
  /** ESC and a key within this many milliseconds is Alt with that key. 50 by default. */
  readonly escapeMs?: number;
  /** By default the process's own, or `/dev/tty` if that is a pipe or a file. */
  readonly stdin?: InputStream;
  /** By default the process's own. */
  readonly stdout?: OutputStream;
}

/** Menus that hold a terminal. */
export interface Mounted extends Disposable {
  /** Asks for a frame. One follows every input, action, resize and change to the menus without being asked for. */
  redraw(): void;
  /** Gives the terminal back and stops the job, as Ctrl+Z does in a shell. It takes the terminal again on `fg`. */
  suspend(): void;
  /**
   * Gives the terminal to another program, such as `$EDITOR`, for as long as `borrow` and its promise take. It then
   * takes it back, also after an error, and settles as `borrow` did.
   */
  lend<Result>(borrow: () => Result): Promise<Awaited<Result>>;
  /** Gives the terminal back as it was found. */
  unmount(): void;
}

const FIELDS = {
  ...LAYER_FIELDS,
  color: "boolean",
  ascii: "boolean",
  draw: "function",
  input: "function",
  answer: "function",
  escapeMs: "number",
  stdin: "object",
  stdout: "object",
};

/**
 * Takes over the terminal and runs the menus in it. Throws a `TearoffError` where there is no terminal.
 *
 * @example
 * ```ts no-run
 * import { UiManager } from "@tearoff/menus";
 * import { mount } from "@tearoff/menus/terminal";
 *
 * const ui = new UiManager();
 * ui.addActions("app", { File: { label: "_File" }, Quit: { stock: "quit", run: () => terminal.unmount() } });
 * ui.merge(`<menubar><menu action="File"><menuitem action="Quit"/></menu></menubar>`);
 * const terminal = mount(ui, { draw: (grid, { x, y }) => grid.write(x, y, "Press F10.") });
 * ```
 */
export function mount(ui: UiManager, options: MountOptions = {}): Mounted {
  const fault = faultInFields(options, FIELDS);
  if (fault) throw new TearoffError(`Cannot take the terminal's options: ${fault}`);
  const { stdin, stdout = process.stdout, draw, input, answer, escapeMs, color, ascii, ...looks } = options;
  const abilities = { color: color ?? hasColor(), ascii: ascii ?? !hasUnicode() };
  let shown: Grid | undefined;
  let due: ReturnType<typeof setImmediate> | undefined;
  let printHeld: (() => void) | undefined;

  const keyboard = stdin || !stdout.isTTY ? undefined : openKeyboard();
  const undos: (() => void)[] = [() => keyboard?.destroy()];
  const decoder = new InputDecoder((event) => event.type === "offer" ? tty.accept(event) : handle(event), {
    escapeMs,
    clock: servicesOf(ui).clock,
    answer(sequence) {
      tty.answered(sequence);
      answer?.(sequence);
    },
  });
  let tty: Tty;
  let job: Job;
  let layer: MenuLayer;
  try {
    tty = new Tty(stdin ?? keyboard ?? process.stdin, stdout, {
      data: (chunk) => decoder.write(chunk),
      sent: (text) => decoder.sent(text),
      invalidated,
      released,
      ending: unmount,
    });
    job = new Job(tty, unmount);
    layer = new MenuLayer(ui, looks);
    undos.unshift(
      () => tty.close(),
      () => job.close(),
      ui.on("update", redraw),
      // The menu leaves the screen before a handler that may take its time.
      ui.on("before-activate", drawFrame),
      ui.on("after-activate", redraw),
      () => layer[Symbol.dispose](),
    );
    job.open();
    tty.open();
  } catch (error) {
    unmount();
    throw error;
  }
  return { redraw, suspend, lend, unmount, [Symbol.dispose]: unmount };

  function handle(event: TerminalInput & RawBytes): void {
    redraw();
    if (layer.input(event)) return;
    if (input) input(event, layer.area(tty.size));
    else if (isCtrl(event, "c")) job.interrupt("SIGINT");
    else if (isCtrl(event, "z")) suspend();
  }

  function invalidated(): void {
    if (tty.isHeld && stdout === process.stdout) printHeld ??= holdConsole((text) => ui.dialogs.notify(text));
    shown = undefined;
    redraw();
  }

  function released(): void {
    decoder[Symbol.dispose]();
    printHeld?.();
    printHeld = undefined;
  }

  /** Not in a microtask: a `draw` that asks for another frame would then shut out the keys and the signals. */
  function redraw(): void {
    if (tty.isHeld) due ??= setImmediate(drawFrame);
  }

  function drawFrame(): void {
    if (!due) return;
    clearImmediate(due);
    due = undefined;
    if (!tty.isHeld) return;
    const grid = new Grid(tty.size, abilities);
    draw?.(grid, layer.area(grid));
    if (!tty.isHeld) return;
    layer.draw(grid);
    tty.writeFrame(paint(grid, shown));
    shown = grid;
  }

  function suspend(): void {
    try {
      job.suspend();
    } catch (error) {
      servicesOf(ui).report(error);
    }
  }

  function lend<Result>(borrow: () => Result): Promise<Awaited<Result>> {
    if (typeof borrow !== "function") {
      throw new TearoffError("Cannot lend the terminal: give a function that runs the other program.");
    }
    return job.lend(borrow);
  }

  function unmount(): void {
    for (const undo of undos.splice(0)) undo();
  }
}

function hasColor(): boolean {
  return !process.env.NO_COLOR && !/^vt\d/.test(process.env.TERM ?? "");
}

/** With no locale at all, as in most containers, the terminal is far more likely to be UTF-8 than not. */
function hasUnicode(): boolean {
  const { env } = process;
  return /utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || "UTF-8") && !/^vt\d/.test(env.TERM ?? "");
}
