import process from "node:process";
import { clearImmediate, setImmediate } from "node:timers";
import { type Rect, TearoffError, type UiManager } from "../../mod.ts";
import { faultInFields, servicesOf } from "../../runtime/adapter.ts";
import { Cleanup } from "./cleanup.ts";
import type { DecoderOptions } from "./decoder.ts";
import { Grid, type GridOptions } from "./grid.ts";
import { isCtrl, type RawBytes, type TerminalInput } from "./input.ts";
import { Job } from "./job.ts";
import { LAYER_FIELDS, type LayerOptions, MenuLayer } from "./layer.ts";
import { openKeyboard } from "./own_terminal.ts";
import type { InputStream, OutputStream } from "./streams.ts";
import { checkTerminal, Tty } from "./tty.ts";

/** How the menus live with the application. `color`, `ascii` and `links` follow the environment unless they are given. */
export interface MountOptions extends LayerOptions, GridOptions, Omit<DecoderOptions, "clock"> {
  /** Draws the application in `area` of an empty grid, for each frame. The menus are then drawn over it. */
  readonly draw?: (grid: Grid, area: Rect) => void;
  /** Gets all that the menus did not use. Without it, an unbound Ctrl+C interrupts and an unbound Ctrl+Z suspends. */
  readonly input?: (input: TerminalInput & RawBytes, area: Rect) => void;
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
  links: "boolean",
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
  const { stdin, stdout = process.stdout, draw, input, answer, escapeMs, color, ascii, links, ...looks } = options;
  const abilities = {
    color: color ?? !(process.env.NO_COLOR || isVt()),
    ascii: ascii ?? !hasUnicode(),
    links: links ?? skipsUnknownCommands(),
  };
  let due: ReturnType<typeof setImmediate> | undefined;
  const { clock, report } = servicesOf(ui);
  const notify = (text: string) => ui.dialogs.notify(text);
  const cleanup = new Cleanup();
  let tty: Tty;
  let job: Job;
  let layer: MenuLayer;
  try {
    const ownKeyboard = stdin || !stdout.isTTY ? undefined : openKeyboard();
    cleanup.add(() => ownKeyboard?.destroy());
    const keyboard = stdin ?? ownKeyboard ?? process.stdin;
    checkTerminal(keyboard, stdout);
    layer = new MenuLayer(ui, looks);
    cleanup.add(() => layer[Symbol.dispose]());
    cleanup.add(ui.on("update", redraw));
    // The menu leaves the screen before a handler that may take its time.
    cleanup.add(ui.on("before-activate", drawFrame));
    cleanup.add(ui.on("after-activate", redraw));
    tty = new Tty(keyboard, stdout, cleanup, { escapeMs, clock, answer, handle, redraw, notify });
    job = new Job(tty, cleanup);
    cleanup.add(() => tty.release());
    tty.take();
  } catch (error) {
    cleanup.run();
    throw error;
  }
  return { redraw, suspend, lend, unmount: cleanup.run, [Symbol.dispose]: cleanup.run };

  function handle(event: TerminalInput & RawBytes): void {
    redraw();
    if (layer.input(event)) return;
    if (input) input(event, layer.area(tty.size));
    else if (isCtrl(event, "c")) job.interrupt("SIGINT");
    else if (isCtrl(event, "z")) suspend();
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
    tty.show(grid);
  }

  function suspend(): void {
    try {
      job.suspend();
    } catch (error) {
      report(error);
    }
  }

  function lend<Result>(borrow: () => Result): Promise<Awaited<Result>> {
    if (typeof borrow !== "function") {
      throw new TearoffError("Cannot lend the terminal: give a function that runs the other program.");
    }
    return job.lend(borrow);
  }
}

/** With no locale at all, as in most containers, the terminal is far more likely to be UTF-8 than not. */
function hasUnicode(): boolean {
  const { env } = process;
  return /utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || "UTF-8") && !isVt();
}

/** The Linux console and real terminals may print an operating system command that they do not know. */
function skipsUnknownCommands(): boolean {
  return !isVt() && !/^(linux|cons)/.test(process.env.TERM ?? "");
}

function isVt(): boolean {
  return /^vt\d/.test(process.env.TERM ?? "");
}
