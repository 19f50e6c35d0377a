import { Buffer } from "node:buffer";
import { mkdir, open, readlink, realpath, stat, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { type Content, TearoffError } from "../../mod.ts";
import { fileError } from "../../runtime/adapter.ts";
import { hasCode, nameOf, readBytes, readContent } from "./disk.ts";
import { fillDraft, renameDraft, withDraft } from "./draft.ts";

/** @internal */
type Change = (content: Uint8Array | undefined) => Content | undefined;

const MAX_LINKS = 100;

let lastTurn: Promise<unknown> = Promise.resolve();

/** Runs `work` after all that was asked for before it, so that writes land in the order of the calls. */
export function inTurn(work: () => void | Promise<void>): Promise<void> {
  const turn = lastTurn.then(work);
  lastTurn = turn.catch(() => {});
  return turn;
}

/** A file's bytes, once the writes that were asked for have landed. Undefined if there is no such file. */
export async function readIfThere(name: string): Promise<Uint8Array | undefined> {
  await inTurn(() => {});
  return readContent(name).catch((error) => hasCode(error.cause, "ENOENT") ? undefined : Promise.reject(error));
}

/**
 * Writes beside the file and renames, so a crash leaves the old text or the new. The file keeps its mode, owner and links,
 * and is overwritten in place where only that keeps them. A read-only file is refused.
 */
export function writeAtomically(file: string | URL, text: string): Promise<void> {
  return inTurn(() => write(nameOf(file), () => Promise.resolve(text)));
}

/**
 * Reads a file and writes what `change` makes of it, as `writeAtomically` does, while other processes that save through
 * this module wait. `change` gets undefined if there is no file, and may run again. The file is left alone if it cannot be
 * read, or if `change` throws or returns undefined.
 */
export function updateFile(file: string | URL, change: Change): Promise<void> {
  return inTurn(() => updateNow(nameOf(file), change));
}

/** `updateFile`, for a caller whose turn it is. */
export function updateNow(name: string, change: Change): Promise<void> {
  return write(name, async (path) => {
    const old = path === undefined ? undefined : await readBytes(path).catch(ignoreMissing);
    const content = change(old);
    return old && content !== undefined && Buffer.from(content).equals(old) ? undefined : content;
  });
}

async function write(name: string, contentFor: (path?: string) => Promise<Content | undefined>): Promise<void> {
  try {
    if (/^https?:\/\//.test(name)) throw new Error("it is not on a disk");
    if ((await stat(name).catch(ignoreMissing))?.isFile() === false) {
      // A device or a pipe, such as /dev/null, must stay one. A folder fails here.
      const content = await contentFor();
      return content === undefined ? undefined : await writeFile(name, content);
    }
    const path = await followLinks(name);
    await mkdir(dirname(path), { recursive: true });
    await withDraft(path, async (draft) => {
      const content = await contentFor(path);
      if (content !== undefined) await replace(path, Buffer.from(content), draft);
    });
  } catch (error) {
    throw error instanceof TearoffError ? error : fileError("write", name, error);
  }
}

async function replace(path: string, bytes: Uint8Array, draft: string | undefined): Promise<void> {
  const old = await stat(path).catch(ignoreMissing);
  if (!old) {
    if (!draft) throw Object.assign(new Error("its folder cannot be written"), { code: "EACCES" });
    await fillDraft(draft, bytes);
    return await renameDraft(draft, path);
  }
  // A rename asks only the folder's permission, and root needs none.
  if (!(old.mode & 0o222)) throw new Error("it is read-only");
  await (await open(path, "r+")).close();
  if (draft) {
    const isAlike = await fillDraft(draft, bytes, old);
    try {
      if (isAlike && old.nlink <= 1) return await renameDraft(draft, path);
    } catch (error) {
      // The file is a mount point, as one that is handed to a container is.
      if (!hasCode(error, "EBUSY", "EXDEV")) throw error;
    }
    // This throws, as a rename would, if another writer has taken over.
    await stat(draft);
  }
  await overwrite(path, bytes, old.size);
}

async function overwrite(path: string, bytes: Uint8Array, oldSize: number): Promise<void> {
  const handle = await open(path, "r+");
  const writeFrom = async (at: number) => {
    while (at < bytes.length) at += (await handle.write(bytes, at, bytes.length - at, at)).bytesWritten;
  };
  try {
    // Growing comes first, so that a full disk refuses before any old byte is gone.
    await writeFrom(oldSize).catch(async (error) => {
      await handle.truncate(oldSize);
      throw error;
    });
    await writeFrom(0);
    await handle.truncate(bytes.length);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Like `realpath`, but also where the file, or what a link points at, does not exist yet. */
async function followLinks(path: string, depth = 0): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (!hasCode(error, "ENOENT") || depth > MAX_LINKS) throw error;
  }
  const folder = await followLinks(dirname(path), depth + 1);
  const entry = join(folder, basename(path));
  const target = await readlink(entry).catch(() => undefined);
  if (target === undefined) return entry;
  // `join` would undo a ".." without following the link before it.
  return await followLinks(isAbsolute(target) ? target : folder + sep + target, depth + 1);
}

function ignoreMissing(error: unknown): undefined {
  if (!hasCode(error, "ENOENT")) throw error;
}
