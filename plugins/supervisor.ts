import { type Actor, createActor, waitFor } from "xstate";
import { TearoffError } from "../mod.ts";
import { InterruptedError, PluginCalls } from "./calls.ts";
import { type Effects, MAX_STOPS, supervisorChart } from "./chart.ts";
import { Contributions } from "./contributions.ts";
import { Deadlines } from "./deadlines.ts";
import type { PluginState } from "./events.ts";
import type { PluginSettings } from "./options.ts";
import { Session } from "./session.ts";
import { GuestError } from "./stack.ts";
import type { Stop } from "./stop.ts";

/** Carries out the chart for one plugin. */
export class Supervisor {
  readonly calls: PluginCalls;
  /** Why it was last stopped. It is set before the new state is announced. */
  lastStop: Stop | undefined;
  #settings: PluginSettings;
  #id: string;
  #contributions: Contributions;
  #actor: Actor<typeof supervisorChart>;
  #deadlines = new Deadlines();
  #session: Session | undefined;
  #closing: Promise<unknown> = Promise.resolve();
  #announced: PluginState | undefined;
  #unreported: Stop | undefined;

  /** Shows the plugin's items, or throws and shows none. */
  constructor(settings: PluginSettings) {
    const { contents, quotas, inspect, lazy } = settings;
    this.#settings = settings;
    this.#id = contents.manifest.id;
    this.calls = new PluginCalls(settings, { current: () => this.#session, wake: () => this.#wake() });
    this.#contributions = new Contributions(settings, this.calls);
    const input = { quotas, isEager: !lazy && contents.manifest.start === "eager", effects: this.#effects() };
    this.#actor = createActor(supervisorChart, { id: `plugin ${this.#id}`, input, inspect }).start();
    this.#actor.subscribe(() => this.#announce());
  }

  get state(): PluginState {
    const snapshot = this.#actor.getSnapshot();
    if (snapshot.matches("running")) return "running";
    return snapshot.matches("restarting") ? "dormant" : snapshot.value as PluginState;
  }

  /** Whether it has answered every call and awaits nothing of the host. It may still have timers. This starts nothing. */
  async isIdle(): Promise<boolean> {
    const session = this.#session;
    const isSessionIdle = await session?.isIdle().catch(() => false) ?? true;
    return isSessionIdle && session === this.#session && this.calls.isIdle;
  }

  /** The names of its views that are open. */
  get openViews(): string[] {
    return this.#contributions.views.openNames;
  }

  /** Opens those of the views that it has. */
  reopen(names: readonly string[]): void {
    this.#contributions.views.reopen(names);
  }

  /** Tells the application of the plugin. If it is eager, resolves once it runs or has been stopped. */
  async begin(): Promise<void> {
    this.#announce();
    if (!this.#actor.getSnapshot().context.isEager || this.state !== "dormant") return;
    this.#actor.send({ type: "start" });
    await waitFor(this.#actor, ({ value }) => value !== "starting");
  }

  /** Its items go at once. Resolves when its sandbox has gone too. */
  async unload(): Promise<void> {
    if (this.state !== "unloaded") this.#actor.send({ type: "unload" });
    // A listener that unloads does so in the middle of a transition, and the actor takes the event after that.
    await null;
    await this.#closing;
  }

  #wake(): Session {
    if (this.state === "dormant") this.#actor.send({ type: "start" });
    if (!this.#session) throw new TearoffError(`the plugin is ${this.state}.`);
    return this.#session;
  }

  #effects(): Effects {
    const { views } = this.#contributions;
    return {
      open: () => {
        this.#session = new Session(this.#settings, this.#contributions, this.#deadlines, this.#actor.send);
        views.refill();
      },
      ping: () => this.#session?.ping(),
      startDeadline: (ms, expire) => this.#deadlines.start(ms, expire),
      close: (stop) => {
        if (stop && this.#session) stop = this.#session.explain(stop);
        this.#unreported = stop;
        const message = stop ? `the plugin was stopped: ${stop.reason}` : "the plugin was unloaded.";
        this.#close(new GuestError(message, stop?.stack));
        if (stop) views.stop(stop.reason);
        else views.remove();
      },
      interrupt: () => {
        this.#close(new InterruptedError("the plugin was stopped, since the user cancelled its work."));
        views.stop("its work was cancelled.");
      },
      reset: () => this.#contributions.reset(),
      leave: () => this.#contributions.leave(),
      now: () => performance.now(),
    };
  }

  #close(error: Error): void {
    const session = this.#session;
    this.#session = undefined;
    const closed = session?.close(error);
    this.#closing = this.#closing.then(() => closed);
  }

  #announce(): void {
    const { events } = this.#settings;
    const [plugin, state, stop] = [this.#id, this.state, this.#unreported];
    const isNew = state !== this.#announced;
    this.#unreported = undefined;
    this.#announced = state;
    this.lastStop = stop ?? this.lastStop;
    if (isNew) events.emit("state", { plugin, state });
    if (!stop) return;
    const verdict = state === "failed" ? `was stopped ${MAX_STOPS} times in a minute, and is now off` : "was stopped";
    const message = `The plugin "${plugin}" ${verdict}: ${stop.reason}`;
    const { stack } = stop;
    if (events.isHeard("failure")) {
      events.emit("failure", { plugin, cause: stop.cause, message, ...stack && { stack } });
    } else console.warn(stack ? `${message}\n${stack}` : message);
  }
}
