// Menus mounted in an emulated terminal, and the words to work them.

import { ok } from "node:assert/strict";
import { EventEmitter } from "node:events";
import { setImmediate } from "node:timers/promises";
import xterm from "@xterm/headless";
import { SimulatedClock } from "xstate";
import { UiManager } from "@tearoff/menus";
import { mount } from "@tearoff/menus/terminal";

export const KEY = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  home: "\x1b[H",
  end: "\x1b[F",
  pageDown: "\x1b[6~",
  delete: "\x1b[3~",
  f6: "\x1b[17~",
  f10: "\x1b[21~",
  escape: "\x1b[27u",
};

export const mouse = (code, { x, y }, final = "M") => `\x1b[<${code};${x + 1};${y + 1}${final}`;
export const click = (at, button = 0) => mouse(button, at) + mouse(button, at, "m");
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;

export function emulator(cols, rows) {
  return new xterm.Terminal({ cols, rows, allowProposedApi: true });
}

export function writeTo(terminal, data) {
  // After input, xterm parses at once instead of on a timer.
  terminal.input("");
  return new Promise((resolve) => terminal.write(data, resolve));
}

export function linesOf({ rows, buffer: { active } }) {
  return Array.from({ length: rows }, (_, y) => active.getLine(active.baseY + y).translateToString().trimEnd());
}

/** Every action is plain unless `specs` says more, and notes in `fired` that it ran. */
export function menus(specs, xml, options = {}) {
  const clock = new SimulatedClock();
  const ui = new UiManager({ clock, ...options });
  const fired = [];
  ui.on("before-activate", ({ action }) => fired.push(action.name));
  const entries = Object.entries(specs).map((
    [name, spec],
  ) => [name, typeof spec === "string" ? { label: spec } : spec]);
  ui.addActions("app", Object.fromEntries(entries));
  ui.merge(xml);
  return { ui, clock, fired };
}

/** `start` may mount in another way, given the options. */
export async function screenOf({ ui, ...rest }, [columns, rows], options = {}, start = (all) => mount(ui, all)) {
  const terminal = emulator(columns, rows);
  const [writes, unused] = [[], []];
  let written;
  const setRawMode = (isRaw) => stdin.isRaw = isRaw;
  const stdin = Object.assign(new EventEmitter(), { isTTY: true, isRaw: false, setRawMode, resume() {}, pause() {} });
  const write = (text) => (writes.push(text), written = writeTo(terminal, text));
  const stdout = Object.assign(new EventEmitter(), { isTTY: true, columns, rows, write });
  const screen = {
    ...rest,
    ui,
    terminal,
    stdin,
    stdout,
    writes,
    unused,
    mounted: start({ stdin, stdout, color: true, ascii: false, input: (input) => unused.push(input), ...options }),
    /** Resolves once the screen shows the effect of the bytes, and of any other change. */
    async send(...bytes) {
      stdin.emit("data", new TextEncoder().encode(bytes.join("")));
      // One turn for what the input set going, and one for its frame.
      await setImmediate();
      await setImmediate();
      await written;
    },
    resize(columns, rows) {
      terminal.resize(columns, rows);
      Object.assign(stdout, { columns, rows }).emit("resize");
      return screen.send();
    },
    get lines() {
      return linesOf(terminal);
    },
    get text() {
      return screen.lines.join("\n").trimEnd();
    },
    /** The text of the cells that pass the test, one string for each row that has any. */
    where(test) {
      const row = (y) => Array.from({ length: terminal.cols }, (_, x) => screen.cell({ x, y })).filter(test);
      return screen.lines.map((_, y) => row(y).map((cell) => cell.getChars()).join("").trim()).filter(Boolean);
    },
    get selected() {
      return screen.where((cell) => cell.isInverse()).map((text) => text.replace(/ +/g, " "));
    },
    cell: ({ x, y }) => terminal.buffer.active.getLine(y).getCell(x),
    /** Where a text begins, in a row with no wide character before it. */
    find(text) {
      const y = screen.lines.findIndex((line) => line.includes(text));
      ok(y >= 0, `"${text}" is not on the screen:\n${screen.text}`);
      return { x: screen.lines[y].indexOf(text), y };
    },
    [Symbol.dispose]: () => stdin.emit("end"),
  };
  await screen.send();
  return screen;
}

/** Lets a picture of a screen be indented with the test: each row begins at a `¦`. */
export function picture([text]) {
  return text.trim().split("\n").map((line) => line.replace(/^ *¦/, "")).join("\n");
}
