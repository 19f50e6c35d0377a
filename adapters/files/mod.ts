/**
 * Files, for Deno and Node: merging XML from a path or URL, and keeping the user's shortcuts and torn-off menus on disk.
 *
 * @module
 */

import { addKeysyms, type Merge, type UiManager } from "../../mod.ts";
import { nameOf, readContent } from "./disk.ts";
import { storedFormat } from "./stored_format.ts";
import { updateFile, writeAtomically } from "./write.ts";

export { folderStore } from "./store.ts";
export { readContent, updateFile, writeAtomically };

// GTK reads these accel maps too, so keys get its names from the start.
addKeysyms();

const shortcuts = storedFormat(
  (ui) => ui.shortcuts.snapshot(),
  (ui, content, source) => ui.shortcuts.fromAccelMap(content, { source }),
);
const tornOff = storedFormat(
  (ui) => ui.menus.tornOffSnapshot(),
  (ui, content, source) => ui.menus.restoreTornOff(content, { source }),
);

/** Merges the XML at a path, a `file:` URL or an `http(s):` URL. A refusal names the file. */
export async function mergeFile(ui: UiManager, location: string | URL): Promise<Merge> {
  return ui.merge(await readContent(location), { source: nameOf(location) });
}

/** Reads the user's shortcuts from a GTK accel-map file. Resolves to false, and changes nothing, if there is none yet. */
export function loadShortcuts(ui: UiManager, file: string | URL): Promise<boolean> {
  return shortcuts.load(ui, file);
}

/** Writes what the user changed into a GTK accel-map file, and keeps the rest. Rejects if it cannot read the file. */
export function saveShortcuts(ui: UiManager, file: string | URL): Promise<void> {
  return shortcuts.save(ui, file);
}

/** Tears off the menus that a file lists. Resolves to false, and changes nothing, if there is none yet. */
export function loadTornOff(ui: UiManager, file: string | URL): Promise<boolean> {
  return tornOff.load(ui, file);
}

/** Writes which menus were torn off, moved or put back, and keeps the rest. Rejects if it cannot read the file. */
export function saveTornOff(ui: UiManager, file: string | URL): Promise<void> {
  return tornOff.save(ui, file);
}
