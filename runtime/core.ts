import type { Action } from "./actions/action.ts";
import { Registry } from "./actions/registry.ts";
import { Emitter } from "./emitter.ts";
import { describePlace } from "./errors.ts";
import { EVENT_TYPES, type UiEvents, type Warning } from "./events.ts";
import type { UiOptions } from "./manager.ts";
import { type Clock, Stage } from "./shell/stage.ts";
import { Bindings } from "./shortcuts/bindings.ts";
import { plainText } from "./text.ts";
import { Shown } from "./tree/shown.ts";
import { Tree } from "./tree/tree.ts";

const REAL_CLOCK: Clock = {
  setTimeout: (callback, ms) => setTimeout(callback, ms),
  clearTimeout: (timer) => clearTimeout(timer as number),
};

/** The parts of one manager, and the order in which a change passes through them. */
export class Core {
  readonly events: Emitter<UiEvents> = new Emitter<UiEvents>(EVENT_TYPES, (error, type) => {
    if (type === "error") console.error(error);
    else this.report(error);
  });
  readonly actions: Registry = new Registry(this);
  readonly shown: Shown = new Shown(this);
  readonly tree: Tree = new Tree(this.shown);
  readonly bindings: Bindings;
  readonly stage: Stage;
  readonly clock: Clock;
  tearoffs: boolean;
  translator: UiOptions["translate"];
  /** Grows whenever actions or nodes change. */
  version = 0;
  #isStale = false;
  #isUndrawn = false;
  #isScheduled = false;

  constructor(options: UiOptions) {
    const isMac = /^(Mac|iP)/.test(globalThis.navigator?.platform ?? "");
    this.bindings = new Bindings(this, options.platform ?? (isMac ? "mac" : "other"));
    this.clock = options.clock ?? REAL_CLOCK;
    this.stage = new Stage(this, options);
    this.tearoffs = options.tearoffs ?? false;
    this.translator = options.translate;
  }

  translate(text: string): string {
    try {
      return plainText(this.translator?.(text) ?? text);
    } catch (error) {
      queueMicrotask(() => this.report(error));
      return plainText(text);
    }
  }

  /** Notes that actions or nodes changed. */
  schedule(): void {
    this.version++;
    this.#isStale = true;
    this.redraw();
  }

  /** Notes that something which adapters draw changed. */
  redraw(): void {
    this.#isUndrawn = true;
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      this.flush();
    });
  }

  /** Brings the items and the shells up to date. Every read begins with this. */
  refresh(): void {
    while (this.#isStale) {
      this.#isStale = false;
      const news = this.shown.refresh();
      this.stage.sync();
      for (const tell of news) tell();
    }
  }

  /** Refreshes, and tells the adapters. A chosen action runs last, once its menu has left the screen. */
  flush(): void {
    this.refresh();
    this.bindings.report();
    for (const tell of this.stage.news.splice(0)) tell();
    if (this.#isUndrawn) {
      this.#isUndrawn = false;
      this.events.emit("update", undefined);
    }
    for (const conclude of this.stage.outcomes.splice(0)) conclude();
  }

  /** Runs a handler, and says whether it succeeded: at once, unless the handler is async. */
  guard(action: Action, handler: () => unknown): boolean | Promise<boolean> {
    const fail = (error: unknown) => (this.report(error, action), false);
    try {
      const result = handler() as PromiseLike<unknown> | undefined;
      return typeof result?.then === "function" ? Promise.resolve(result).then(() => true, fail) : true;
    } catch (error) {
      return fail(error);
    }
  }

  report(error: unknown, action?: Action): void {
    if (this.events.isHeard("error")) this.events.emit("error", { error, action });
    else console.error(error);
  }

  warn({ code, message, place }: Warning): void {
    message = plainText(message);
    if (this.events.isHeard("warning")) this.events.emit("warning", { code, message, place });
    else console.warn(place ? `${plainText(describePlace(place))}: ${message}` : message);
  }
}

/** Lets the package's own modules reach a manager's parts, which its public API hides. */
export const cores: WeakMap<object, Core> = new WeakMap();
