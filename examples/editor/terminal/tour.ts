import { EventEmitter } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { UiManager } from "@tearoff/menus";
import type { FileEditor } from "./file_editor.ts";

const [ALT, UP, ENTER] = ["\x1b", "\x1b[A", "\r"];
const DRAG = "\x1b[<0;30;3M\x1b[<32;55;4M\x1b[<0;55;4m";

/** Types into the real editor through a make-believe terminal, and prints what it shows. */
export async function tour(ui: UiManager, editor: FileEditor): Promise<void> {
  const stdin = Object.assign(new EventEmitter(), { isTTY: true, resume() {}, pause() {} });
  const stdout = Object.assign(new EventEmitter(), { isTTY: true, columns: 72, rows: 16, write() {} });
  const running = editor.run({ stdin, stdout, ascii: false });

  const press = (keys: string) => (stdin.emit("data", keys), setImmediate());
  const choose = (key: string) => new Promise((resolve) => (ui.on("after-activate", resolve), press(key)));
  const print = (caption: string) => console.log(`\n${caption}\n${"─".repeat(stdout.columns)}\n${editor.screen}`);

  console.log("There is no terminal here, so this is a scripted tour. Run it in one to use the editor.");
  await press(`${ALT}t`);
  print("1. Alt+T opens Tools. Plugins put these items there.");
  await choose("w");
  print("2. Word Count ran in its sandbox.");
  await press(`${ALT}p${UP}${ENTER}${DRAG}${ALT}t`);
  print("3. The Plugins menu is torn off and dragged aside, and stays while others open.");
  await choose(`${ALT}pw`);
  await press(`${ALT}t`);
  print("4. With Word Count off, its items are gone from Tools and the toolbar.");
  await editor.quit();
  await running;
}
