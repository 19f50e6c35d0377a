// A draft is the next content of a file, beside it, and is also the lock on it: a writer goes on only if its draft is the
// only one. Removing a draft that seems abandoned is safe, since its writer then cannot rename it, and starts again.

import type { Stats } from "node:fs";
import { chmod, chown, open, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

const ABANDONED_AFTER_MS = 2000;
const MAX_RESTARTS = 5;
const SUFFIX = /^[a-z\d]+\.tearoff-draft$/;

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code?: string } | undefined)?.code ?? "");
}

/** Runs `work` while no other writer of `path` does. It gets no draft if the folder can take no new file. */
export async function withDraft(path: string, work: (draft: Draft | undefined) => Promise<void>): Promise<void> {
  for (let restarts = 0;; restarts++) {
    const draft = new Draft(path);
    try {
      // On a slow disk, writers that keep removing each other's drafts grow more patient.
      if (!await draft.acquire(ABANDONED_AFTER_MS * 2 ** restarts)) return await work(undefined);
      return await work(draft);
    } catch (error) {
      if (!hasCode(error, "ENOENT") || restarts === MAX_RESTARTS) throw error;
    } finally {
      await draft.remove();
    }
  }
}

export class Draft {
  #target: string;
  #folder: string;
  #prefix: string;
  #path = "";

  constructor(target: string) {
    this.#target = target;
    this.#folder = dirname(target);
    // The file's own name may be as long as a name can be.
    this.#prefix = `.${[...basename(target)].slice(0, 40).join("")}.`;
  }

  /** Waits until this is the only draft. False if the folder can take no new file. */
  async acquire(patienceMs: number): Promise<boolean> {
    // The content of a file that exists may be private.
    const mode = await stat(this.#target).then(() => 0o600, () => 0o666);
    for (let tries = 1;; tries++) {
      this.#path = join(this.#folder, `${this.#prefix}${Math.random().toString(36).slice(2)}.tearoff-draft`);
      try {
        await writeFile(this.#path, "", { flag: "wx", mode });
      } catch (error) {
        if (hasCode(error, "EACCES", "EPERM")) return false;
        throw error;
      }
      if (!await this.#hasRival(patienceMs)) return true;
      await this.remove();
      await new Promise((resolve) => setTimeout(resolve, Math.random() * Math.min(5 * tries, 100)));
    }
  }

  /** Resolves to whether the draft could be given the owner and mode of the file that it is `like`. */
  async fill(bytes: Uint8Array, like?: Stats): Promise<boolean> {
    const handle = await open(this.#path, "r+");
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    if (!like) return true;
    const isOwned = await chown(this.#path, like.uid, like.gid).then(() => true, () => false);
    const { uid, gid } = await stat(this.#path);
    if (!isOwned && (uid !== like.uid || gid !== like.gid)) return false;
    await chmod(this.#path, like.mode & 0o7777).catch(() => {});
    return (await stat(this.#path)).mode === like.mode;
  }

  async rename(): Promise<void> {
    await rename(this.#path, this.#target);
    // The new name outlives a power cut only once its folder is on the disk. Windows cannot open a folder.
    const folder = await open(this.#folder, "r").catch(() => undefined);
    await folder?.sync().catch(() => {});
    await folder?.close();
  }

  /** Throws, as `rename` would, if another writer has taken over. */
  async assertHeld(): Promise<void> {
    await stat(this.#path);
  }

  async remove(): Promise<void> {
    await rm(this.#path, { force: true }).catch(() => {});
  }

  async #hasRival(patienceMs: number): Promise<boolean> {
    for (const name of await readdir(this.#folder).catch(() => [])) {
      const path = join(this.#folder, name);
      if (path === this.#path || !name.startsWith(this.#prefix) || !SUFFIX.test(name.slice(this.#prefix.length))) {
        continue;
      }
      // The times are both the disk's, whose clock may not be ours.
      const [ours, theirs] = await Promise.all([stat(this.#path), stat(path).catch(() => undefined)]);
      if (theirs && Math.abs(ours.mtimeMs - theirs.mtimeMs) < patienceMs) return true;
      await rm(path, { force: true }).catch(() => {});
    }
    return false;
  }
}
