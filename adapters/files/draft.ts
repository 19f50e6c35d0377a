// A draft is the next content of a file, beside it, and is also the lock on it: a writer goes on only if its draft is the
// only one. Removing a draft that seems abandoned is safe, since its writer then cannot rename it, and starts again.

import type { Stats } from "node:fs";
import { chmod, chown, open, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { hasCode } from "./disk.ts";

const ABANDONED_AFTER_MS = 2000;
const MAX_RESTARTS = 5;
const SUFFIX = /^[a-z\d]+\.tearoff-draft$/;

/** Runs `work` while no other writer of `path` does. It gets no draft if the folder can take no new file. */
export async function withDraft(path: string, work: (draft: string | undefined) => Promise<void>): Promise<void> {
  // The file's own name may be as long as a name can be.
  const prefix = `.${[...basename(path)].slice(0, 40).join("")}.`;
  for (let tries = 1, restarts = 0;; tries++) {
    const draft = join(dirname(path), `${prefix}${Math.random().toString(36).slice(2)}.tearoff-draft`);
    // The content of a file that exists may be private.
    const mode = await stat(path).then(() => 0o600, () => 0o666);
    try {
      if (!await create(draft, mode)) return await work(undefined);
      // On a slow disk, writers that keep removing each other's drafts grow more patient.
      if (!await hasRival(draft, prefix, ABANDONED_AFTER_MS * 2 ** restarts)) return await work(draft);
    } catch (error) {
      if (!hasCode(error, "ENOENT") || restarts === MAX_RESTARTS) throw error;
      restarts++;
    } finally {
      await rm(draft, { force: true }).catch(() => {});
    }
    await new Promise((resolve) => setTimeout(resolve, Math.random() * Math.min(5 * tries, 100)));
  }
}

/** Resolves to whether the draft could be given the owner and mode of the file that it is `like`. */
export async function fillDraft(draft: string, bytes: Uint8Array, like?: Stats): Promise<boolean> {
  const handle = await open(draft, "r+");
  try {
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
  if (!like) return true;
  const isOwned = await chown(draft, like.uid, like.gid).then(() => true, () => false);
  const { uid, gid } = await stat(draft);
  if (!isOwned && (uid !== like.uid || gid !== like.gid)) return false;
  await chmod(draft, like.mode & 0o7777).catch(() => {});
  return (await stat(draft)).mode === like.mode;
}

export async function renameDraft(draft: string, path: string): Promise<void> {
  await rename(draft, path);
  await syncFolderOf(path);
}

/** A change of name outlives a power cut only once its folder is on the disk. Windows cannot open a folder. */
export async function syncFolderOf(path: string): Promise<void> {
  const folder = await open(dirname(path), "r").catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

/** False if the folder can take no new file. */
function create(draft: string, mode: number): Promise<boolean> {
  return writeFile(draft, "", { flag: "wx", mode }).then(() => true, (error) => {
    if (hasCode(error, "EACCES", "EPERM")) return false;
    throw error;
  });
}

async function hasRival(draft: string, prefix: string, patienceMs: number): Promise<boolean> {
  for (const name of await readdir(dirname(draft)).catch(() => [])) {
    const path = join(dirname(draft), name);
    if (path === draft || !name.startsWith(prefix) || !SUFFIX.test(name.slice(prefix.length))) continue;
    // The times are both the disk's, whose clock may not be ours.
    const [ours, theirs] = await Promise.all([stat(draft), stat(path).catch(() => undefined)]);
    if (theirs && Math.abs(ours.mtimeMs - theirs.mtimeMs) < patienceMs) return true;
    await rm(path, { force: true }).catch(() => {});
  }
  return false;
}
