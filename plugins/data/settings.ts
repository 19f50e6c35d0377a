import { TearoffError } from "../../mod.ts";
import { didYouMean } from "../../runtime/adapter.ts";
import { type CheckedField, faultInValue, isRecord, Reader, readFields } from "../../runtime/plugin_host.ts";
import type { Values } from "../../runtime/views/mod.ts";
import type { Contents } from "../folder/contents.ts";
import { type Keeper, type NamedValues, StoredValues } from "./stored_values.ts";

/** The values of a plugin's settings. None of this needs the plugin to run. */
export class SettingValues {
  readonly fields: ReadonlyMap<string, CheckedField>;
  /** Called when the store has been read or written, unless a change is still on its way there. */
  onSettled: (hasChanged: boolean) => void = () => {};
  /** Called after that. */
  readonly watchers: Set<() => void> = new Set();
  #keeper: Keeper;
  #stored: StoredValues;
  #current: Values;
  #announced: string | undefined;
  /** Changes that wait for the write before them, and go into the store together. */
  #batch: { changes: NamedValues; saved: Promise<void> } | undefined;
  #unsavedCount = 0;
  #lastSave: Promise<unknown> = Promise.resolve();
  #hasReported = false;

  /** Throws a `SourceError` if the manifest's fields are at fault. */
  constructor(keeper: Keeper, { manifest, translate }: Contents) {
    const reader = new Reader("take the setting", { limits: keeper.quotas, translate });
    const fields = Object.entries(manifest.settings).flatMap(([name, field]) => {
      try {
        return readFields(reader, "settings", { [name]: field });
      } catch (error) {
        throw manifest.refuse(["settings", name], (error as Error).message.replace(/^Cannot.*?: /, ""));
      }
    });
    this.fields = new Map(fields.map((field) => [field.name, field]));
    this.#keeper = keeper;
    this.#stored = new StoredValues(keeper, "settings");
    this.#current = this.#withDefaults({});
  }

  /** As they were last read or written. */
  get current(): Values {
    return { ...this.#current };
  }

  /** Whether a change is on its way to the store, and so not yet in `current`. */
  get isSaving(): boolean {
    return this.#unsavedCount > 0;
  }

  get idle(): Promise<unknown> {
    return this.#lastSave;
  }

  /** Reads them again, since another copy may have changed them. If it cannot, it reports that once, and they stay. */
  async read(): Promise<Values> {
    if (!this.fields.size) return {};
    await this.#lastSave;
    try {
      this.#current = this.#withDefaults(await this.#stored.read());
    } catch (error) {
      if (!this.#hasReported) this.#keeper.report(error);
      this.#hasReported = true;
    }
    this.#settle();
    return this.current;
  }

  /** Stores all of the changes or none. Undefined goes back to the default. */
  async change(changes: NamedValues): Promise<void> {
    this.#check(changes);
    this.#batch ??= { changes: {}, saved: this.#saveNextBatch() };
    this.#batch.changes = { ...this.#batch.changes, ...changes };
    await this.#batch.saved;
  }

  #saveNextBatch(): Promise<void> {
    this.#unsavedCount++;
    const saved = this.#lastSave.then(async () => {
      const { changes } = this.#batch!;
      this.#batch = undefined;
      try {
        this.#current = this.#withDefaults(await this.#stored.change(changes));
      } finally {
        this.#unsavedCount--;
        this.#settle();
      }
    });
    this.#lastSave = saved.catch(() => {});
    return saved;
  }

  #settle(): void {
    if (this.isSaving) return;
    const before = this.#announced;
    this.#announced = JSON.stringify(this.#current);
    this.onSettled(before !== undefined && before !== this.#announced);
    this.watchers.forEach((watcher) => watcher());
  }

  #check(changes: NamedValues): void {
    const refuse = (reason: string) =>
      new TearoffError(`Cannot change the settings of "${this.#keeper.id}": ${reason}`);
    if (!isRecord(changes)) throw refuse("give an object of values by name.");
    for (const [name, value] of Object.entries(changes)) {
      const field = this.fields.get(name);
      if (!field) throw refuse(`it has none named "${name}".${didYouMean(name, this.fields.keys())}`);
      const fault = value !== undefined && faultInValue(field, value);
      if (fault) throw refuse(`"${name}" cannot take that value. ${fault}`);
    }
  }

  /** A stored value that its field rejects is passed over, and stays in the store for a version that takes it. */
  #withDefaults(stored: NamedValues): Values {
    const entries = [...this.fields].map(([name, field]) => [
      name,
      faultInValue(field, stored[name]) ? field.default : stored[name],
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
}
