import { type Store, TearoffError } from "../../mod.ts";
import { encode } from "../json.ts";
import { describeQuota, type Quotas } from "../quotas.ts";
import { readStored, VERSION } from "./stored_file.ts";

export type NamedValues = Readonly<Record<string, unknown>>;

interface StoredFile {
  readonly version: number;
  readonly values: NamedValues;
}

/** Whose values they are, and where they are kept. */
export interface Keeper {
  readonly id: string;
  readonly store: Store;
  readonly quotas: Quotas;
  /** Tells the application why the store failed. That may name its files, so the plugin is not told. */
  report(error: unknown): void;
}

/** After work on a long text, the host's thread is left alone for so many times as long. */
const REST_FACTOR = 3;

/** Some file systems take "Notes" and "notes" for the same name. */
export function storedNameOf(kind: string, id: string): string {
  return `plugins/${kind}-${id.replace(/[A-Z_]/g, (letter) => `_${letter.toLowerCase()}`)}.json`;
}

/** One plugin's settings or storage, as one text in a store: `{"version":1,"values":{…}}`. Calls take their turn. */
export class StoredValues {
  #keeper: Keeper;
  #subject: string;
  #name: string;
  #queue: Promise<unknown> = Promise.resolve();
  #last: { text: string; file: StoredFile } | undefined;
  #busyMs = 0;
  #lastFault: string | undefined;

  constructor(keeper: Keeper, kind: "settings" | "storage") {
    this.#keeper = keeper;
    this.#subject = `the ${kind} of "${keeper.id}"`;
    this.#name = storedNameOf(kind, keeper.id);
  }

  /** Resolves once all the calls so far have ended. */
  get idle(): Promise<unknown> {
    return this.#queue;
  }

  read(): Promise<NamedValues> {
    return this.#inTurn("read", async () => this.#parse(await this.#keeper.store.read(this.#name)).values);
  }

  /** Changes these names alone, so that another copy's changes stay. Undefined deletes. Resolves to all that is stored. */
  change(changes: NamedValues): Promise<NamedValues> {
    return this.#inTurn("change", async () => {
      let values: NamedValues = {};
      await this.#keeper.store.update(this.#name, (text) => {
        const file = this.#parse(text);
        const entries = Object.entries({ ...file.values, ...changes });
        values = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
        return this.#write({ ...file, values }, text);
      });
      return values;
    });
  }

  #inTurn<Result>(doing: string, work: () => Promise<Result>): Promise<Result> {
    const outcome = this.#queue.then(work).catch((cause) => {
      const isRefusal = cause instanceof Refusal;
      const reason = isRefusal ? cause.message : "the application's store failed.";
      if (!isRefusal && this.#lastFault !== `${cause}`) this.#keeper.report(cause);
      if (!isRefusal) this.#lastFault = `${cause}`;
      throw new TearoffError(`Cannot ${doing} ${this.#subject}: ${reason}`, { cause });
    });
    this.#queue = outcome.catch(() => {}).then(() => this.#rest());
    return outcome;
  }

  async #rest(): Promise<void> {
    if (this.#busyMs < 10) return;
    await new Promise((resolve) => setTimeout(resolve, this.#busyMs * REST_FACTOR));
    this.#busyMs = 0;
  }

  #timed<Result>(work: () => Result): Result {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.#busyMs += performance.now() - start;
    }
  }

  #parse(text: string | undefined): StoredFile {
    if (!text?.trim()) return { version: VERSION, values: {} };
    if (text === this.#last?.text) return this.#last.file;
    const file = this.#timed(() => {
      try {
        return readStored<StoredFile>(text, this.#name, "values");
      } catch (error) {
        throw new Refusal((error as Error).message);
      }
    });
    this.#last = { text, file };
    return file;
  }

  #write(file: StoredFile, before = ""): string | undefined {
    const { quotas } = this.#keeper;
    const text = `${this.#timed(() => encode(file).text)}\n`;
    // What is beyond a quota that has been lowered can still shrink.
    if (text.length > Math.max(quotas.storageSize, before.length)) {
      throw new Refusal(`the plugin would exceed ${describeQuota(quotas, "storageSize")}.`);
    }
    this.#last = { text, file };
    return text === before ? undefined : text;
  }
}

/** A fault that is not the store's own. */
class Refusal extends TearoffError {}
