import process from "node:process";
import { clearImmediate, setImmediate } from "node:timers";
import type { Rect, UiManager } from "../../mod.ts";
import { cores } from "../../runtime/core.ts";
import { TearoffError } from "../../runtime/errors.ts";
import { faultInFields } from "../../runtime/fields.ts";
import { InputDecoder } from "./decoder.ts";
import { Grid, type GridOptions } from "./grid.ts";
import { holdConsole } from "./held_console.ts";
import type { TerminalInput } from "./input.ts";
import { LAYER_FIELDS, type LayerOptions, MenuLayer } from "./layer.ts";
import { paint } from "./paint.ts";
import { type InputStream, type OutputStream, Tty } from "./tty.ts";

/** How the menus live with the application. `color` and `ascii` follow the environment unless they are given. */
export interface MountOptions extends LayerOptions, GridOptions {
  /** Draws the application in `area` of an empty grid, for each frame. The menus are then drawn over it. */
  readonly draw?: (grid: Grid, area: Rect) => void;
  /** Gets all that the menus did not use. Without it, an unbound Ctrl+C interrupts and an unbound Ctrl+Z suspends. */
  readonly input?: (input: TerminalInput, area: Rect) => void;
  /** ESC and a key within this many milliseconds is Alt with that key. 50 by default. */
  readonly escapeMs?: number;
  /** By default the process's own. */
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
  /** Gives the terminal back as it was found. */
  unmount(): void;
}

const FIELDS = {
  ...LAYER_FIELDS,
  color: "boolean",
  ascii: "boolean",
  draw: "function",
  input: "function",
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
  const { stdin = process.stdin, stdout = process.stdout, draw, input, escapeMs, color, ascii, ...looks } = options;
  const abilities = { color: color ?? hasColor(), ascii: ascii ?? !hasUnicode() };
  let shown: Grid | undefined;
  let due: ReturnType<typeof setImmediate> | undefined;

  const tty = new Tty(stdin, stdout, {
    data: (chunk) => decoder.write(chunk),
    invalidated: () => (shown = undefined, redraw()),
    ending: unmount,
  });
  const layer = new MenuLayer(ui, looks);
  const decoder = new InputDecoder((event) => event.type === "offer" ? tty.accept(event) : handle(event), {
    escapeMs,
    clock: cores.get(ui)!.clock,
  });
  const undos = [
    () => tty.close(),
    () => decoder[Symbol.dispose](),
    ui.on("update", redraw),
    // The menu leaves the screen before a handler that may take its time.
    ui.on("before-activate", drawFrame),
    ui.on("after-activate", redraw),
    ...stdout === process.stdout ? [holdConsole((text) => ui.dialogs.notify(text))] : [],
    () => layer[Symbol.dispose](),
  ];
  try {
    tty.open();
  } catch (error) {
    unmount();
    throw error;
  }
  return { redraw, suspend, unmount, [Symbol.dispose]: unmount };

  function handle(event: TerminalInput): void {
    redraw();
    if (layer.input(event)) return;
    if (input) input(event, layer.area(tty.size));
    else if (event.type === "key" && event.ctrl && event.key === "c") tty.interrupt("SIGINT");
    else if (event.type === "key" && event.ctrl && event.key === "z") suspend();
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
      tty.suspend();
    } catch (error) {
      cores.get(ui)!.report(error);
    }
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
