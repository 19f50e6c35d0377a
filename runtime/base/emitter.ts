import { didYouMean, TearoffError } from "./errors.ts";
import { MultiMap } from "./multimap.ts";

/** Takes back a registration. Call it, or declare it with `using`. */
export type Undo = (() => void) & Disposable;

/** Makes a function `Disposable` too. */
export function undo(takeBack: () => void): Undo {
  return Object.assign(takeBack, { [Symbol.dispose]: takeBack });
}

/** @internal */
export interface Callable {
  (): void;
}

/** @internal The base of a class whose objects are their own undo: calling one disposes of it. */
export class Callable {
  static {
    Object.setPrototypeOf(this.prototype, Function.prototype);
  }

  constructor() {
    const self = () => (self as unknown as Disposable)[Symbol.dispose]();
    return Object.setPrototypeOf(self, new.target.prototype);
  }
}

/** A part's share of an emitter: the events that it sends. */
export interface Sender<Events> {
  isHeard(type: keyof Events): boolean;
  emit<Type extends keyof Events>(type: Type, event: Events[Type], subject?: string): void;
}

interface Subscription {
  readonly serial: number;
  readonly listener: (event: never) => void;
}

/** Typed events. A listener that throws is reported, and the others still run. */
export class Emitter<Events> implements Sender<Events> {
  #subscriptions: Map<keyof Events, MultiMap<string, Subscription>>;
  #report: (error: unknown, type: keyof Events) => void;
  #count = 0;

  constructor(types: readonly (keyof Events)[], report: (error: unknown, type: keyof Events) => void) {
    this.#subscriptions = new Map(types.map((type) => [type, new MultiMap()]));
    this.#report = report;
  }

  /** With a `subject`, the listener hears only the events that are emitted about it. */
  on<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void, subject = ""): Undo {
    const subscriptions = this.#subscriptions.get(type);
    if (!subscriptions || typeof listener !== "function") {
      const mend = didYouMean(String(type), this.#subscriptions.keys() as Iterable<string>);
      const fault = subscriptions ? "give a function." : `there is no such event.${mend}`;
      throw new TearoffError(`Cannot listen to "${String(type)}": ${fault}`);
    }
    const subscription = { serial: this.#count++, listener };
    subscriptions.add(subject, subscription);
    return undo(() => subscriptions.delete(subject, subscription));
  }

  isHeard(type: keyof Events): boolean {
    return !!this.#subscriptions.get(type)?.size;
  }

  emit<Type extends keyof Events>(type: Type, event: Events[Type], subject?: string): void {
    const subscriptions = this.#subscriptions.get(type);
    if (!subscriptions?.size) return;
    const heard = subscriptions.get("").concat(subject ? subscriptions.get(subject) : []);
    for (const { listener } of heard.sort((a, b) => a.serial - b.serial)) {
      try {
        listener(event as never);
      } catch (error) {
        this.#report(error, type);
      }
    }
  }
}
