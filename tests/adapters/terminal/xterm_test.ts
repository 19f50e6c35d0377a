import { strictEqual } from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lacking, output, ROOT, scratchFolder } from "../../support/tools.ts";
import { quote } from "./pty.ts";

const ignore = ["xvfb-run", "xterm", "xdotool"].some((tool) => lacking(tool));

// The terminal's last answer is the sign that it has taken the modes, and the keys can be typed.
const PROGRAM = `
  import { spawn } from "node:child_process";
  import { UiManager } from "@tearoff/menus";
  import { mount } from "@tearoff/menus/terminal";
  const ui = new UiManager();
  ui.addActions("app", { File: { label: "_File" }, Go: { label: "_Go", run: () => Deno.exit(7) } });
  ui.merge('<menubar><menu action="File"><menuitem action="Go"/></menu></menubar>');
  const type = () => spawn("xdotool", ["windowfocus", "--sync", Deno.env.get("WINDOWID"), "key", "alt+f", "g"]);
  mount(ui, { answer: (text) => text.endsWith("c") && type(), input: ({ type }) => type === "key" && Deno.exit(1) });`;

Deno.test("in a stock xterm Alt with a letter opens the menu, and Alt is left as it was", { ignore }, async () => {
  using folder = scratchFolder();
  const [program, log] = ["program.js", "log"].map((name) => join(folder.path, name));
  writeFileSync(program, PROGRAM);
  const run = `${quote(Deno.execPath(), "run", "-A", "-c", "deno.json", program)}; echo -n "$? " >>${quote(log)}`;
  const askMode = `printf '\\033[?1036$p'; read -rsd y mode; echo "\${mode#*;}" >>${quote(log)}`;
  const script = `${run}; ${askMode}; printf '\\033[?1036h'; ${run}; ${askMode}`;
  await output("xvfb-run", ["-a", "timeout", "90", "xterm", "-e", "bash", "-c", script], { cwd: ROOT });
  strictEqual(readFileSync(log, "utf8"), "7 2$\n7 1$\n");
});
