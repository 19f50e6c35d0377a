/**
 * Files, for Deno and Node: merging XML from a path or URL, and keeping the user's shortcuts and torn-off menus on disk.
 *
 * @module
 */

import type { Merge, UiManager } from "../../mod.ts";
import { nameOf, readContent, readIfPresent, writeAtomically } from "./disk.ts";

export { readContent, writeAtomically };

/** Merges the XML at a path, a `file:` URL or an `http(s):` URL. A refusal names the file. */
export async function mergeFile(ui: UiManager, location: string | URL): Promise<Merge> {
  return ui.merge(await readContent(location), { source: nameOf(location) });
}

/** Reads the user's shortcuts from a GTK accel-map file. Resolves to false, and changes nothing, if there is none yet. */
export async function loadShortcuts(ui: UiManager, file: string | URL): Promise<boolean> {
  const content = await readIfPresent(file);
  if (content) ui.shortcuts.fromAccelMap(content, { source: nameOf(file) });
  return !!content;
}

/** Writes the user's shortcuts as a GTK accel-map file, whole or not at all. Load it first, to keep what it has. */
export function saveShortcuts(ui: UiManager, file: string | URL): Promise<void> {
  return writeAtomically(file, ui.shortcuts.toAccelMap());
}

/** Tears off the menus that a file lists. Resolves to false, and changes nothing, if there is none yet. */
export async function loadTornOff(ui: UiManager, file: string | URL): Promise<boolean> {
  const content = await readIfPresent(file);
  if (content) ui.menus.restoreTornOff(content, { source: nameOf(file) });
  return !!content;
}

/** Writes the torn-off menus and their places, whole or not at all. */
export function saveTornOff(ui: UiManager, file: string | URL): Promise<void> {
  return writeAtomically(file, ui.menus.saveTornOff());
}
