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
  return {
    read: (name) => Promise.resolve().then(() => texts.get(name)),
    update: (name, change) =>
      Promise.resolve().then(() => {
        const text = change(texts.get(name));
        if (text !== undefined) texts.set(name, text);
      }),
    delete: (name) => Promise.resolve().then(() => void texts.delete(name)),
  };
}
