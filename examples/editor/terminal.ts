// `deno task demo [FILE]`: the editor in a terminal, or a scripted tour of it where there is none.

import { readFile } from "node:fs/promises";
import process from "node:process";
import { UiManager } from "@tearoff/menus";
import { start } from "./app.ts";
import { FileEditor } from "./terminal/file_editor.ts";
import { tour } from "./terminal/tour.ts";

const WELCOME =
  `Welcome to Tearoff. F10 opens the menus, Ctrl+P lists every command, and Ctrl+Q quits. The mouse works too.

Choose the dashed line at the top of a menu to tear it off.

Everything under Tools comes from a plugin in a sandbox of its own. Turn one off under Plugins, and its items go.
`;

const ui = new UiManager({ tearoffs: true });
const editor = new FileEditor(ui, WELCOME);
const [path] = process.argv.slice(2);
if (path) await editor.load(path).catch((error) => (console.error(error.message), process.exit(1)));

const menusXml = await readFile(new URL("menus.xml", import.meta.url), "utf8");
await using _plugins = await start(ui, editor, menusXml, new URL("../plugins/", import.meta.url));
await (process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb" ? editor.run() : tour(ui, editor));
