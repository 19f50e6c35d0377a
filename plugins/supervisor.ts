import { type Actor, createActor, waitFor } from "xstate";
import { TearoffError, type UiOptions } from "../mod.ts";
import type { Emitter, ScopeOptions } from "../runtime/plugin_host.ts";
import { type Effects, MAX_STOPS, supervisorChart } from "./chart.ts";
import { Contributions, type Run } from "./contributions.ts";
import { Deadlines } from "./deadlines.ts";
import type { PluginEvents, PluginState } from "./events.ts";
import { Session, type SessionOptions } from "./session.ts";
import type { Stop } from "./stop.ts";

export interface SupervisorOptions extends SessionOptions, Pick<ScopeOptions, "rank" | "slots"> {
  readonly events: Emitter<PluginEvents>;
  readonly inspect: UiOptions["inspect"];
  readonly isLazy: boolean;
}

/** Carries out the chart for one plugin. */
export class Supervisor {
  #options: SupervisorOptions;
  #id: string;
  #contributions: Contributions;
  #actor: Actor<typeof supervisorChart>;
  #deadlines = new Deadlines();
  #isEager: boolean;
  #session: Session | undefined;
  #closing: Promise<unknown> = Promise.resolve();
  #announced: PluginState | undefined;
  #unreported: Stop | undefined;

  /** Shows the plugin's items, or throws and shows none. */
  constructor(options: SupervisorOptions) {
    const { ui, contents, rank, slots, quotas, inspect, isLazy } = this.#options = options;
    this.#id = contents.manifest.id;
    this.#contributions = new Contributions(ui, contents, { rank, slots }, quotas, (...call) => this.#run(...call));
    this.#isEager = !isLazy && contents.manifest.start === "eager";
    const input = { quotas, isEager: this.#isEager, effects: this.#effects() };
    this.#actor = createActor(supervisorChart, { id: `plugin ${this.#id}`, input, inspect }).start();
    this.#actor.subscribe(() => this.#announce());
  }

  get state(): PluginState {
    const snapshot = this.#actor.getSnapshot();
    if (snapshot.matches("running")) return "running";
    return snapshot.matches("restarting") ? "dormant" : snapshot.value as PluginState;
  }

  /** Tells the application of the plugin. If it is eager, resolves once it runs or has been stopped. */
  async begin(): Promise<void> {
    this.#announce();
    if (!this.#isEager || this.state !== "dormant") return;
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

  async #run(...[name, argument, { choice, isEcho }]: Parameters<Run>): Promise<void> {
    if (isEcho) return this.#session?.echo(name, argument);
    // The key press that led here finishes first, and so does any transition that is under way.
    await null;
    try {
      if (this.state === "dormant") this.#actor.send({ type: "start" });
      if (!this.#session) throw new TearoffError(`the plugin is ${this.state}.`);
      await this.#session.run(name, argument, choice > 0, choice);
    } catch (cause) {
      throw new TearoffError(`Cannot run "${this.#id}::${name}": ${(cause as Error).message}`, { cause });
    }
  }

  #effects(): Effects {
    return {
      open: () => {
        this.#session = new Session(this.#options, this.#contributions, {
          ready: () => this.#actor.send({ type: "ready" }),
          stop: (stop) => this.#actor.send({ type: "stop", stop }),
          log: (level, message) => this.#options.events.emit("log", { plugin: this.#id, level, message }),
          work: () => this.#deadlines.excuseTurn(),
        });
      },
      ping: () => this.#session?.ping(() => this.#actor.send({ type: "pong" })),
      startDeadline: (ms, expire) => this.#deadlines.start(ms, expire),
      close: (stop) => {
        const session = this.#session;
        if (stop && session?.advice) {
          stop = { cause: "sandbox", reason: `its sandbox did not start. ${session.advice}` };
        }
        this.#session = undefined;
        this.#unreported = stop;
        const closed = session?.close(stop ? `the plugin was stopped: ${stop.reason}` : "the plugin was unloaded.");
        this.#closing = this.#closing.then(() => closed);
      },
      reset: () => this.#contributions.reset(),
      leave: () => this.#contributions.leave(),
      now: () => performance.now(),
    };
  }

  #announce(): void {
    const { events } = this.#options;
    const [plugin, state, stop] = [this.#id, this.state, this.#unreported];
    this.#unreported = undefined;
    if (state !== this.#announced) events.emit("state", { plugin, state: this.#announced = state });
    if (!stop) return;
    const verdict = state === "failed" ? `was stopped ${MAX_STOPS} times in a minute, and is now off` : "was stopped";
    const message = `The plugin "${plugin}" ${verdict}: ${stop.reason}`;
    if (events.isHeard("failure")) events.emit("failure", { plugin, cause: stop.cause, message });
    else console.warn(message);
  }
}
