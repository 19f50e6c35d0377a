import { resolve } from "node:path";
import { SourceError, type UiManager } from "../../mod.ts";
import { nameOf } from "./disk.ts";
import { inTurn, readIfThere, updateNow } from "./write.ts";

interface Mergeable<Snapshot> {
  mergeInto(file: Uint8Array | undefined, options: { since?: Snapshot; source: string }): Uint8Array;
}

interface StoredFormat {
  load(ui: UiManager, file: string | URL): Promise<boolean>;
  save(ui: UiManager, file: string | URL): Promise<void>;
}

/** Loads and saves one kind of file. A save writes only what the manager changed since it last loaded or saved it. */
export function storedFormat<Snapshot extends Mergeable<Snapshot>>(
  snapshotOf: (ui: UiManager) => Snapshot,
  restore: (ui: UiManager, content: Uint8Array, source: string) => void,
): StoredFormat {
  const lastSnapshots = new WeakMap<UiManager, Map<string, Snapshot>>();
  const lastOf = (ui: UiManager) => lastSnapshots.get(ui) ?? lastSnapshots.set(ui, new Map()).get(ui)!;
  return {
    async load(ui: UiManager, file: string | URL): Promise<boolean> {
      const source = nameOf(file);
      const content = await readIfThere(source);
      if (!content) return false;
      restore(ui, content, source);
      lastOf(ui).set(resolve(source), snapshotOf(ui));
      return true;
    },
    save(ui: UiManager, file: string | URL): Promise<void> {
      const snapshot = snapshotOf(ui);
      return inTurn(async () => {
        const source = nameOf(file);
        const since = lastOf(ui).get(resolve(source));
        await updateNow(source, (content) => snapshot.mergeInto(content, { since, source })).catch((error) => {
          if (!(error instanceof SourceError)) throw error;
          error.message = `${error.message.replace("Cannot load", "Cannot save over")} The file is left as it is.`;
          throw error;
        });
        lastOf(ui).set(resolve(source), snapshot);
      });
    },
  };
}
