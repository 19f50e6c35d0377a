import { MAX_SIZE, TOO_LARGE } from "./decode.ts";
import { TearoffError } from "./errors.ts";

/** Texts by name, kept for a later run. A name is letters, digits, dots, hyphens and underscores, with `/` between parts. */
export interface Store {
  /** Resolves to undefined if there is none. Rejects if there is one that cannot be read. */
  read(name: string): Promise<string | undefined>;
  /**
   * Replaces the text with what `change` makes of it, while other copies of the program wait. `change` may run again.
   * Nothing is written if the text cannot be read, or if `change` throws or returns undefined. Once this resolves, the new
   * text outlives a crash.
   */
  update(name: string, change: (text: string | undefined) => string | undefined): Promise<void>;
  /** Does nothing if there is none. */
  delete(name: string): Promise<void>;
}

/** A store that lasts as long as the program. */
export function memoryStore(): Store {
  const texts = new Map<string, string>();
  return checkedStore({
    read: (name) => Promise.resolve().then(() => texts.get(name)),
    update: (name, change) =>
      Promise.resolve().then(() => {
        const text = change(texts.get(name));
        if (text !== undefined) texts.set(name, text);
      }),
    delete: (name) => Promise.resolve().then(() => void texts.delete(name)),
  });
}

/** Makes a store refuse the names and the texts that some store could not keep, so that all behave alike. */
export function checkedStore(store: Store): Store {
  return {
    read: async (name) => await store.read(checkName(name)),
    async update(name, change) {
      // The store would report it as a fault of its own.
      let thrown: { error: unknown } | undefined;
      await store.update(checkName(name), (text) => {
        try {
          return checkText(change(text), name);
        } catch (error) {
          thrown = { error };
        }
      });
      if (thrown) throw thrown.error;
    },
    delete: async (name) => await store.delete(checkName(name)),
  };
}

function checkName(name: string): string {
  if (typeof name === "string" && name.split("/").every((part) => /^(?!\.\.?$)[\w.-]+$/.test(part))) return name;
  const rule =
    'it is letters, digits, dots, hyphens and underscores, with "/" between parts, and no part is "." or ".."';
  throw new TearoffError(`Cannot use ${JSON.stringify(name)} as a name in a store: ${rule}.`);
}

function checkText(text: string | undefined, name: string): string | undefined {
  if (text === undefined) return;
  const refuse = (reason: string) => new TearoffError(`Cannot store "${name}": ${reason}.`);
  if (typeof text !== "string") throw refuse("give a string");
  if (/\p{Surrogate}/u.test(text)) throw refuse("it holds half of a surrogate pair");
  // A character is at most three bytes.
  if (3 * text.length > MAX_SIZE && new TextEncoder().encode(text).length > MAX_SIZE) throw refuse(TOO_LARGE);
  return text;
}
