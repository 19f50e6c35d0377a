// A real program in a real pseudo-terminal, with an emulator at the other end.

import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { findTool, lacking, ROOT } from "../../support/tools.ts";
import { emulator, linesOf } from "./screen.ts";

export const lacksPty = lacking("util-linux's script", Deno.build.os === "linux" && !!findTool("script"));

export const quote = (...words) => words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(" ");

/** Prints the terminal's settings, as a short sum. */
export const SETTINGS = `echo "settings $(stty -g | cksum)"`;

/** Runs a shell command between two readings of the terminal's settings. The terminal takes `answerMs` to answer. */
export function inPty(command, env = {}, answerMs = 0) {
  const terminal = emulator(100, 30);
  const script = `stty cols 100 rows 30; trap : INT; ${SETTINGS}; ${command}; s=$?; ${SETTINGS}; echo "status $s."`;
  const child = new Deno.Command("script", {
    args: ["-qfec", script, "/dev/null"],
    cwd: ROOT,
    env: { SHELL: "/bin/sh", TERM: "xterm-256color", LC_ALL: "C.UTF-8", NO_COLOR: "", ...env },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const keyboard = child.stdin.getWriter();
  const type = (text) => keyboard.write(new TextEncoder().encode(text));
  let answering = Promise.resolve();
  terminal.onData((answer) => {
    answering = Promise.all([answering, sleep(answerMs)]).then(() => type(answer)).catch(() => {});
  });
  let output = "";
  let changed = () => {};
  const reading = (async () => {
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      output += text;
      await new Promise((resolve) => terminal.write(text, resolve));
      changed();
    }
  })();

  const pty = {
    terminal,
    type,
    get output() {
      return output;
    },
    get text() {
      return linesOf(terminal).join("\n");
    },
    /** Resolves to the match, once the screen has one. */
    see(pattern) {
      return new Promise((resolve, reject) => {
        const timer = setTimeout(() => reject(new Error(`${pattern} never showed:\n${pty.text}`)), 90_000);
        changed = () => pattern.test(pty.text) && (clearTimeout(timer), resolve(pattern.exec(pty.text)));
        changed();
      });
    },
    /** Holds the terminal to how it was found. */
    checkRestored() {
      const { buffer, modes: { mouseTrackingMode, bracketedPasteMode, wraparoundMode } } = terminal;
      const isCursorShown = output.lastIndexOf("\x1b[?25h") >= output.lastIndexOf("\x1b[?25l");
      deepStrictEqual(
        [buffer.active.type, mouseTrackingMode, bracketedPasteMode, wraparoundMode, isCursorShown],
        ["normal", "none", false, true, true],
      );
      const [before, ...later] = output.match(/settings \d+/g);
      strictEqual(later.at(-1), before);
    },
    /** Resolves to the exit status, having checked the terminal. */
    async end() {
      const [, status] = await pty.see(/status (\d+)\./);
      pty.checkRestored();
      return Number(status);
    },
    async [Symbol.asyncDispose]() {
      try {
        child.kill("SIGKILL");
      } catch {
        // It has ended.
      }
      await Promise.allSettled([answering, keyboard.close(), child.status, reading]);
    },
  };
  return pty;
}
