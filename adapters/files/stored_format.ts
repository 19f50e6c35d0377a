import { resolve } from "node:path";
import { SourceError, type UiManager } from "../../mod.ts";
import { hasCode, nameOf, readContent } from "./disk.ts";
import { inTurn, updateNow } from "./write.ts";

interface Mergeable<Snapshot> {
  mergeInto(file: Uint8Array | undefined, options: { since?: Snapshot; source: string }): Uint8Array;
}

type Restore = (ui: UiManager, content: Uint8Array, source: string) => void;

/** Loads and saves one kind of file. A save writes only what the manager changed since it last loaded or saved it. */
export class StoredFormat<Snapshot extends Mergeable<Snapshot>> {
  #snapshot: (ui: UiManager) => Snapshot;
  #restore: Restore;
  #lastSnapshots = new WeakMap<UiManager, Map<string, Snapshot>>();

  constructor(snapshot: (ui: UiManager) => Snapshot, restore: Restore) {
    this.#snapshot = snapshot;
    this.#restore = restore;
  }

  async load(ui: UiManager, file: string | URL): Promise<boolean> {
    const source = nameOf(file);
    await inTurn(() => {});
    const content = await readContent(file).catch((error) => {
      if (!hasCode(error.cause, "ENOENT")) throw error;
    });
    if (!content) return false;
    this.#restore(ui, content, source);
    this.#lastSnapshotsOf(ui).set(resolve(source), this.#snapshot(ui));
    return true;
  }

  save(ui: UiManager, file: string | URL): Promise<void> {
    const snapshot = this.#snapshot(ui);
    const last = this.#lastSnapshotsOf(ui);
    return inTurn(async () => {
      const source = nameOf(file);
      const since = last.get(resolve(source));
      await updateNow(source, (content) => snapshot.mergeInto(content, { since, source })).catch((error) => {
        if (error instanceof SourceError) {
          error.message = `${error.message.replace("Cannot load", "Cannot save over")} The file is left as it is.`;
        }
        throw error;
      });
      last.set(resolve(source), snapshot);
    });
  }

  #lastSnapshotsOf(ui: UiManager): Map<string, Snapshot> {
    if (!this.#lastSnapshots.has(ui)) this.#lastSnapshots.set(ui, new Map());
    return this.#lastSnapshots.get(ui)!;
  }
}
