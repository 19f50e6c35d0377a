import { bisect, Sequence } from "./sequence.ts";

const NONE: readonly never[] = [];

/** An index: any number of distinct values for each key, newest first or in the order of `compare`. */
export class MultiMap<Key, Value extends object> {
  /** How many keys have values. */
  size = 0;
  /** Most keys have one value, which needs no list. */
  #entries = new Map<Key, Value | Sequence<Value> | undefined>();
  #compare: ((a: Value, b: Value) => number) | undefined;

  constructor(compare?: (a: Value, b: Value) => number) {
    this.#compare = compare;
  }

  get(key: Key): readonly Value[] {
    const entry = this.#entries.get(key);
    return entry instanceof Sequence ? entry.toArray() : entry ? [entry] : NONE;
  }

  /** The key's first value that passes the test, or just its first. */
  find(key: Key, test: (value: Value) => unknown = Boolean): Value | undefined {
    const entry = this.#entries.get(key);
    return entry instanceof Sequence ? entry.find(test) : entry && test(entry) ? entry : undefined;
  }

  add(key: Key, value: Value): void {
    const entry = this.#entries.get(key);
    if (!entry) {
      this.size++;
      return void this.#entries.set(key, value);
    }
    const values = entry instanceof Sequence ? entry : new Sequence<Value>();
    if (values !== entry) values.insert(0, entry as Value);
    const compare = this.#compare;
    values.insert(compare ? bisect(values, (other) => compare(other, value) > 0) : 0, value);
    this.#entries.set(key, values);
  }

  delete(key: Key, value: Value): void {
    const entry = this.#entries.get(key);
    const wasLast = entry instanceof Sequence ? entry.delete(value) && !entry.length : entry === value;
    if (!wasLast) return;
    // Empty keys go in batches. In V8, deleting and adding one key again and again takes time in proportion to the map.
    this.#entries.set(key, undefined);
    if (--this.size * 2 > this.#entries.size) return;
    for (const [key, entry] of this.#entries) if (!entry) this.#entries.delete(key);
  }
}
