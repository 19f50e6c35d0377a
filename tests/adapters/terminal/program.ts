// A program to run in a pseudo-terminal. Each letter makes it end, or misbehave, in another way.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { openSync } from "node:fs";
import process from "node:process";
import { ReadStream } from "node:tty";
import { UiManager } from "../../../mod.ts";
import { mount } from "../../../adapters/terminal/mod.ts";

const ui = new UiManager();
const on = (shortcut, run) => ({ label: shortcut, shortcut, run });
// It reads late, so that a lender which is still reading would get the line first.
const BORROWING =
  'exec </dev/tty; echo "settings $(stty -g | cksum)"; echo borrowed; sleep 0.3; read line; exit "$line"';
const BORROWER = ["sh", ["-c", BORROWING], { stdio: "inherit" }];
const tell = (outcome) => ui.dialogs.notify(`back with ${outcome}`);
const actions = {
  Borrow: on("b", async () => tell((await terminal.lend(() => once(spawn(...BORROWER), "exit"))).join(""))),
  Block: on("k", async () => {
    const { status, signal } = await terminal.lend(() => spawnSync(...BORROWER));
    tell(status ?? signal);
  }),
  Query: on("q", () => (process.stdout.write("\x1b[c\x1b[6n"), process.exit(0))),
  Piped: on("p", async () => tell((await process.stdin.toArray()).join("").trim())),
  Unmount: on("u", () => terminal.unmount()),
  Exit: on("x", () => (globalThis.Deno ?? process).exit(3)),
  Throw: on("t", () =>
    void setTimeout(() => {
      throw new Error("thrown from a timer");
    })),
  Reject: on("r", () => void Promise.reject(new Error("rejected unheard"))),
  Fail: on("f", () => Promise.reject(new Error("the handler failed"))),
  Log: on("l", () => console.log("logged while mounted")),
  Listen: on("s", () => {
    process.on("SIGTERM", () => (console.log("heard the signal"), process.exit(7)));
    ui.dialogs.notify("listening");
  }),
};
ui.addActions("test", { File: { label: "_File" }, ...actions });
const items = Object.keys(actions).map((name) => `<menuitem action="${name}"/>`).join("");
ui.merge(`<menubar><menu action="File">${items}</menu></menubar>`);
const terminal = mount(ui, {
  ...process.argv.includes("own-stream") && { stdin: new ReadStream(openSync("/dev/tty", "r")) },
  draw: (grid, { x, y }) => grid.write(x, y, `pid ${process.pid} on ${grid.width}x${grid.height}.`),
});
