import type { KeyInput } from "../shortcuts/match.ts";

/** Keeps a held key with whatever took its first press: a dialog, the menus in use, a chord or the shortcuts. */
export class HeldKey {
  #used: { key: string; receiver: unknown } | undefined;

  /** Calls `handle`, unless this repeats a press that another receiver used. Returns whether the key was used. */
  offer(input: KeyInput, receiver: unknown, handle: () => boolean): boolean {
    const key = input.code || input.key;
    if (input.repeat && this.#used?.key === key) {
      if (this.#used.receiver === receiver) handle();
      return true;
    }
    const isUsed = handle();
    if (isUsed) this.#used = { key, receiver };
    else if (this.#used?.key === key) this.#used = undefined;
    return isUsed;
  }
}
