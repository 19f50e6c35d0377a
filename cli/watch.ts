import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname } from "node:path";

/** An editor saves a file in several steps. */
const QUIET_MS = 100;

/** Watches files by their folders, since an editor that saves by renaming would leave a file's watcher behind. */
export class Watcher {
  /** Called once things are quiet, and never while its last call is still at work. */
  changed: () => Promise<unknown> = async () => {};
  #folders = new Map<string, FSWatcher>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #last: Promise<unknown> = Promise.resolve();

  add(file: string): void {
    const folder = dirname(file);
    if (this.#folders.has(folder) || !existsSync(folder)) return;
    const watcher = watch(folder, () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#last = this.#last.then(this.changed), QUIET_MS);
    });
    this.#folders.set(folder, watcher);
  }

  async close(): Promise<void> {
    this.changed = async () => {};
    await this.#last;
    clearTimeout(this.#timer);
    for (const watcher of this.#folders.values()) watcher.close();
  }
}
