import { TearoffError } from "../mod.ts";
import { viewsOf } from "../runtime/views/mod.ts";
import type { Invitation } from "./interface/invitation.ts";
import { Latest } from "./latest.ts";
import type { PluginSettings } from "./options.ts";
import type { GuestCall } from "./protocol.ts";
import { whyUnheard } from "./services.ts";
import { framesOf, showFrames } from "./stack.ts";

/** What led to a call: the user chose an action, the user typed, or neither. */
export type Cause = "choice" | "typing" | "other";

/** One run of the plugin, as far as calling it goes. */
export interface Callee {
  readonly invitation: Invitation;
  /**
   * Waits for the start. Resolves to the handler's result, if the call `wantsReply`. The plugin is told if `signal`
   * aborts before then.
   */
  call(call: GuestCall, cause: Cause, signal?: AbortSignal): Promise<unknown>;
  /** Puts a failure that no user is waiting for in the log. */
  logFailure(name: string, error: unknown): void;
}

export interface Runs {
  current(): Callee | undefined;
  /** Starts the plugin if it is dormant. Throws if it cannot run. */
  wake(): Callee;
}

/** What the pending calls of a plugin reject with, when it is stopped because work that the user cancelled went on. */
export class InterruptedError extends TearoffError {}

/** How long a choice waits for a slow plugin to get through what was typed before it. */
const TYPING_FIRST_MS = 1000;

/** Everything that the host asks of a plugin: which calls start it, in what order they go, and which are skipped. */
export class PluginCalls {
  #settings: PluginSettings;
  #runs: Runs;
  #events = new Latest();
  #edits = new Latest();
  /** For each block whose values are waiting to be sent: the number of the first edit that they hold. */
  #unsentEdits = new Map<string, number>();

  constructor(settings: PluginSettings, runs: Runs) {
    this.#settings = settings;
    this.#runs = runs;
  }

  /** Whether no event and no edit is on its way. */
  get isIdle(): boolean {
    return this.#events.isIdle && this.#edits.isIdle;
  }

  /** Runs an action's handler for the user or the application. `choice` is as in `GuestCall`. */
  async run(name: string, args: unknown[], { choice = 0, isOptional = false } = {}): Promise<void> {
    // A button must find the fields as they are.
    if (!this.#edits.isIdle) await this.#edits.finish(TYPING_FIRST_MS);
    await this.#wakeFor({ to: "action", name, args, choice, isOptional }, "choice");
  }

  /** Runs the handler for a change that was no choice of the user's. A plugin can cause that at will, so a failure is only logged. */
  async echo(name: string, value: unknown): Promise<void> {
    await this.#logged({ to: "action", name, args: [value], isOptional: true });
  }

  /** The user has closed a view. That starts no plugin, and the view is to stay closed. */
  dismiss(view: string): Promise<void> {
    this.#runs.current()?.invitation.end();
    return this.echo(view, false);
  }

  /** Gives a fields block's action its values. A plugin that is still busy with the last ones gets only the latest. */
  edit(name: string, block: string, values: unknown): Promise<void> {
    if (!this.#unsentEdits.has(block)) this.#unsentEdits.set(block, viewsOf(this.#settings.ui).edits);
    const callee = this.#runs.current();
    return this.#edits.push(block, async () => {
      this.#unsentEdits.delete(block);
      // The view itself tells a later run what was typed.
      if (!callee || callee !== this.#runs.current()) return;
      await this.#named(name, () => callee.call(this.#stamp({ to: "action", name, args: [values] }), "typing"));
    });
  }

  /** Resolves to what the handler gives as the entries of its menu. */
  fill(name: string, target: unknown, signal: AbortSignal): Promise<unknown> {
    return this.#wakeFor({ to: "action", name, args: [target], wantsReply: true }, "other", signal);
  }

  /** Starts the plugin if it is dormant. */
  async wake(): Promise<void> {
    // Whatever led here finishes first, and so does any transition that is under way.
    await null;
    try {
      this.#runs.wake();
    } catch {
      // The state says why, and so does the next call.
    }
  }

  /** Whether the event would reach the plugin now, or start it. */
  hears(event: string): boolean {
    return this.#mayHear(event) && (!!this.#runs.current() || this.#startsOn(event));
  }

  /** Starts the plugin, if it is dormant and the event is one of those that do. */
  async prepareFor(event: string): Promise<void> {
    await (this.#mayHear(event) && this.#startsOn(event) ? this.wake() : null);
  }

  tell(event: string, data: unknown): void {
    if (!this.#mayHear(event)) return;
    void this.#events.push(event, async () => {
      await this.prepareFor(event);
      await this.#logged({ to: "event", name: event, args: [data], isOptional: true });
    });
  }

  /** Resolves to what the plugin's listeners make of the data, or to undefined. */
  async ask(event: string, data: unknown): Promise<unknown> {
    return await this.#logged({ to: "event", name: event, args: [data], isOptional: true, wantsReply: true });
  }

  #mayHear(event: string): boolean {
    return !whyUnheard(this.#settings, event);
  }

  #startsOn(event: string): boolean {
    const { lazy, contents: { manifest } } = this.#settings;
    return !lazy && manifest.startEvents.includes(event);
  }

  async #logged(call: GuestCall): Promise<unknown> {
    const callee = this.#runs.current();
    return await callee?.call(this.#stamp(call), "other").catch((error) => callee.logFailure(call.name, error));
  }

  async #wakeFor(call: GuestCall, cause: Cause, signal?: AbortSignal): Promise<unknown> {
    // The key press that led here finishes first, and so does any transition that is under way.
    await null;
    return this.#named(call.name, () => this.#runs.wake().call(this.#stamp(call), cause, signal));
  }

  async #named(name: string, call: () => Promise<unknown>): Promise<unknown> {
    try {
      return await call();
    } catch (cause) {
      // The user asked for that, and needs no error.
      if (cause instanceof InterruptedError) return;
      const { id } = this.#settings.contents.manifest;
      const error = new TearoffError(`Cannot run "${id}::${name}": ${(cause as Error).message}`, { cause });
      throw showFrames(error, framesOf(cause));
    }
  }

  /** Adds the number up to which the plugin, once it gets this call, has been sent every edit. */
  #stamp(call: GuestCall): GuestCall {
    const { ui, contents: { manifest } } = this.#settings;
    if (!Object.keys(manifest.views).length) return call;
    return { ...call, edits: Math.min(viewsOf(ui).edits + 1, ...this.#unsentEdits.values()) - 1 };
  }
}
