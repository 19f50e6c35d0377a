// The editor in a terminal, or a scripted tour of it where there is none.

import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { memoryStore, UiManager } from "@tearoff/menus";
import { folderStore } from "@tearoff/menus/files";
import { start } from "./app.ts";
import { readArguments } from "./arguments.ts";
import { FileEditor } from "./terminal/file_editor.ts";
import { tour } from "./terminal/tour.ts";

const WELCOME = `# Welcome to Tearoff

F10 opens the menus, Ctrl+P lists every command, and Ctrl+Q quits. The mouse works too.

## Menus

Choose the dashed line at the top of one to tear it off.

## Plugins

Everything under Tools comes from a plugin in a sandbox of its own. Alt+O shows one's outline of this text.
`;

function giveUp(error: Error): never {
  console.error(error.message);
  process.exit(1);
}

const { files: [path], plugins, offer } = await readArguments(
  "deno task demo [FILE] [--plugin DIR]… [--install DIR]",
  1,
);
// A folder that is typed into the editor is found from where the command was.
process.chdir(process.env.INIT_CWD ?? ".");
const ui = new UiManager({ tearoffs: true });
const editor = new FileEditor(ui, WELCOME);
if (path) await editor.load(path).catch(giveUp);

const hasTerminal = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
const folder = join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "tearoff-demo");
await using _host = await start(ui, editor, {
  menusXml: await readFile(new URL("menus.xml", import.meta.url), "utf8"),
  examples: new URL("../plugins/", import.meta.url),
  plugins,
  store: hasTerminal ? folderStore(folder) : memoryStore(),
}).catch(giveUp);
const running = hasTerminal ? editor.run() : tour(ui, editor);
if (offer && hasTerminal) void ui.action("Install")!.activate(offer);
await running;
