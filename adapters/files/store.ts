import { lstat, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { type Store, TearoffError } from "../../mod.ts";
import { checkedStore, fileError } from "../../runtime/adapter.ts";
import { hasCode, nameOf } from "./disk.ts";
import { syncFolderOf, withDraft } from "./draft.ts";
import { inTurn, readIfThere, updateFile } from "./write.ts";

/** Hidden files, among which are the locks, and the names of Windows' devices. */
const SPECIAL_START = /^(?=\.|(con|prn|aux|nul|com\d|lpt\d)(\.|$))/;

/**
 * A store whose texts are UTF-8 files in a folder, which is made when it is first needed. It saves as `updateFile` does.
 * No name leads out of the folder, and no two share a file on any system.
 */
export function folderStore(folder: string | URL): Store {
  const given = nameOf(folder);
  if (!given || /^https?:\/\//.test(given)) throw new TearoffError(`Cannot store in "${given}": give a folder's path.`);
  const root = resolve(given);
  const pathOf = (name: string) => join(root, ...name.split("/").map(fileNameOf));
  return checkedStore({
    read: (name) => read(pathOf(name)),
    update: (name, change) => updateFile(pathOf(name), (bytes) => change(bytes && textOf(bytes, pathOf(name)))),
    delete: (name) => inTurn(() => remove(pathOf(name))),
  });
}

/** Many disks take "A" for "a", and Windows drops a final dot. */
function fileNameOf(part: string): string {
  const small = part.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
  return small.replace(SPECIAL_START, "+").replace(/\.$/, ".+");
}

async function read(path: string): Promise<string | undefined> {
  const bytes = await readIfThere(path);
  return bytes && textOf(bytes, path);
}

async function remove(path: string): Promise<void> {
  try {
    await lstat(path);
    await withDraft(path, () => rm(path, { force: true }));
    await syncFolderOf(path);
  } catch (cause) {
    if (!hasCode(cause, "ENOENT")) throw fileError("write", path, cause);
  }
}

function textOf(bytes: Uint8Array, path: string): string {
  // An editor on Windows may have saved it as UTF-16.
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw fileError("read", path, new Error(`it is not ${encoding.toUpperCase()}`));
  }
}
