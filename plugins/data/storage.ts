import { TearoffError } from "../../mod.ts";
import { encode } from "../json.ts";
import { describeQuota, type Quotas, TooFastError } from "../quotas.ts";
import { quote } from "../stop.ts";
import { type Keeper, type NamedValues, StoredValues } from "./stored_values.ts";

/** So many times the quota may wait for a slow store. */
const BACKLOG_FACTOR = 4;

/** What `host.storage` does in the host. */
export class PluginStorage {
  #stored: StoredValues;
  #quotas: Quotas;
  #waitingSize = 0;

  constructor(keeper: Keeper) {
    this.#stored = new StoredValues(keeper, "storage");
    this.#quotas = keeper.quotas;
  }

  get idle(): Promise<unknown> {
    return this.#stored.idle;
  }

  async get(key: string): Promise<unknown> {
    const values: NamedValues = await this.#stored.read();
    return Object.hasOwn(values, key) ? values[key] : undefined;
  }

  /** Undefined deletes the key. */
  async set(key: string, value: unknown): Promise<void> {
    if (key === "__proto__") throw new TearoffError(`Cannot store "${key}": choose another key.`);
    const { size } = encode([key, value], { size: Infinity, description: "" });
    if (this.#waitingSize > BACKLOG_FACTOR * this.#quotas.storageSize) {
      const quota = describeQuota(this.#quotas, "storageSize");
      throw new TooFastError(`Cannot store "${quote(key, 60)}": more waits to be stored than ${quota}. Await it.`);
    }
    this.#waitingSize += size;
    try {
      await this.#stored.change({ [key]: value });
    } finally {
      this.#waitingSize -= size;
    }
  }
}
