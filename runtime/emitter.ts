import { didYouMean, TearoffError } from "./errors.ts";

/** Takes back a registration. Call it, or declare it with `using`. */
export type Undo = (() => void) & Disposable;

export function undo(takeBack: () => void): Undo {
  return Object.assign(takeBack, { [Symbol.dispose]: takeBack });
}

/** Typed events. A listener that throws is reported, and the others still run. */
export class Emitter<Events> {
  #listeners: Map<keyof Events, ((event: never) => void)[]>;
  #report: (error: unknown, type: keyof Events) => void;

  constructor(types: readonly (keyof Events)[], report: (error: unknown, type: keyof Events) => void) {
    this.#listeners = new Map(types.map((type) => [type, []]));
    this.#report = report;
  }

  on<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): Undo {
    const others = this.#listeners.get(type);
    if (!others || typeof listener !== "function") {
      const mend = didYouMean(String(type), this.#listeners.keys() as Iterable<string>);
      const fault = others ? "give a function." : `there is no such event.${mend}`;
      throw new TearoffError(`Cannot listen to "${String(type)}": ${fault}`);
    }
    const entry = (event: Events[Type]) => listener(event);
    this.#listeners.set(type, [...others, entry]);
    return undo(() => void this.#listeners.set(type, this.#listeners.get(type)!.filter((other) => other !== entry)));
  }

  isHeard(type: keyof Events): boolean {
    return !!this.#listeners.get(type)?.length;
  }

  emit<Type extends keyof Events>(type: Type, event: Events[Type]): void {
    for (const listener of this.#listeners.get(type) ?? []) {
      try {
        listener(event as never);
      } catch (error) {
        this.#report(error, type);
      }
    }
  }
}
