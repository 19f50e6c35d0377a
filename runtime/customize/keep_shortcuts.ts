import type { Undo } from "../base/mod.ts";
import type { Store } from "../base/store.ts";
import type { UiManager } from "../manager.ts";
import { partsOf } from "../parts.ts";
import type { AccelMapSnapshot } from "../shortcuts/accel_map.ts";

const NAME = "accels";

/** Loads the user's shortcuts, and merges each change into what is stored. A failure is an `error` event. */
export function keepShortcuts(ui: UiManager, store: Store): { loaded: Promise<void>; stop: Undo } {
  const { report } = partsOf(ui);
  const { shortcuts } = ui;
  let since = shortcuts.snapshot();
  const merged = (snapshot: AccelMapSnapshot, text: string | undefined) => {
    const file = text === undefined ? undefined : new TextEncoder().encode(text);
    return new TextDecoder().decode(snapshot.mergeInto(file, { since, source: NAME }));
  };
  // A change that is made before the stored ones come is kept with them.
  let isUnsaved = false;
  const loaded = store.read(NAME).then((text) => {
    if (text === undefined) return;
    shortcuts.fromAccelMap(merged(shortcuts.snapshot(), text), { source: NAME });
    if (!isUnsaved) since = shortcuts.snapshot();
  }).catch(report);
  let saving = loaded;
  const stop = ui.on("shortcuts-changed", () => {
    isUnsaved = true;
    saving = saving.then(async () => {
      const snapshot = shortcuts.snapshot();
      await store.update(NAME, (text) => merged(snapshot, text));
      since = snapshot;
    }).catch(report);
  });
  return { loaded, stop };
}
