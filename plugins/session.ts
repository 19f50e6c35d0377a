import { TearoffError } from "../mod.ts";
import { BusyWork } from "./busy_work.ts";
import type { SupervisorEvent } from "./chart.ts";
import type { Contributions } from "./contributions.ts";
import type { Deadlines } from "./deadlines.ts";
import { PluginDialogs } from "./dialogs.ts";
import { FlowControl } from "./flow.ts";
import { Gate } from "./gate.ts";
import type { PluginSettings } from "./options.ts";
import type { GuestMethods, HostMethods, LogLevel } from "./protocol.ts";
import { Allowance, describeQuota } from "./quotas.ts";
import type { Connection } from "./sandbox/sandbox.ts";
import { callService } from "./services.ts";
import { quote, type Stop } from "./stop.ts";

type Send = (event: SupervisorEvent) => void;

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];
/** How often, and how far apart, a plugin that has just started is asked whether it is still restoring its state. */
const IDLE_CHECKS = 40;
const IDLE_CHECK_MS = 25;

/** One run of a plugin, from the start of its sandbox to the end. */
export class Session {
  #settings: PluginSettings;
  #send: Send;
  #flow: FlowControl;
  #gate: Gate;
  #connection: Connection | undefined;
  #dialogs: PluginDialogs;
  #busyWork: BusyWork;
  #started: Promise<void>;
  #logs: Allowance;
  #dropNotes = new Allowance(1, 1000);
  #pending = 0;
  #wasChosenEarly = false;
  #isClosed = false;

  constructor(settings: PluginSettings, contributions: Contributions, deadlines: Deadlines, send: Send) {
    const { contents, quotas, spare } = settings;
    const stop = (stop: Stop | undefined) => void (stop && !this.#isClosed && send({ type: "stop", stop }));
    const write = (text: string) => this.#connection?.send(text);
    const receive = (text: string) => {
      if (this.#isClosed) return;
      deadlines.excuseTurn();
      stop(this.#gate.admit(text));
    };
    this.#settings = settings;
    this.#send = send;
    this.#logs = new Allowance(quotas.logsPerSecond, 1000);
    this.#dialogs = new PluginDialogs(settings);
    this.#busyWork = new BusyWork(deadlines, () => send({ type: "interrupt" }));
    try {
      this.#connection = spare.open(settings, { receive, stop });
    } catch (error) {
      queueMicrotask(() => stop({ cause: "sandbox", reason: quote((error as Error).message) }));
    }
    write(JSON.stringify({ type: "LIMITS", ...quotas }));
    this.#flow = new FlowControl(quotas.messagesPerSecond, write, deadlines);
    this.#gate = new Gate(settings, this.#methods(contributions), this.#flow);
    this.#started = this.#gate.call("start", contents.code).then(
      () => this.#finishStart(),
      ({ message }) => stop({ cause: "crash", reason: `it did not start: ${message}` }),
    );
  }

  /** The stop to report, which is the sandbox's fault if that never came up. */
  explain(stop: Stop): Stop {
    const advice = stop.cause !== "sandbox" && this.#connection?.advice;
    return advice ? { cause: "sandbox", reason: `its sandbox did not start. ${advice}` } : stop;
  }

  /** Runs a handler for the user or the application. */
  run(name: string, argument: unknown, choice: number): Promise<void> {
    this.#wasChosenEarly ||= choice > 0;
    this.#dialogs.invite();
    return this.#call(name, argument, choice > 0, choice);
  }

  /** Runs the handler for a change that the plugin made itself. It can do that at will, so a failure is only logged. */
  echo(name: string, value: unknown): Promise<void> {
    return this.#call(name, value, true, 0).catch(({ message }) => {
      if (!this.#isClosed) this.#log("error", `The handler of "${name}" failed: ${message}`);
    });
  }

  /** The chart hears `pong` if the Worker's own thread gets round to answering. */
  ping(): void {
    this.#flow.ping(() => this.#send({ type: "pong" }));
  }

  /**
   * Lets the plugin stay busy until the result is called. If that has not happened soon after `signal` aborts, the plugin
   * is stopped, which is no failure.
   */
  allowBusy(signal: AbortSignal): () => void {
    return this.#busyWork.begin(signal);
  }

  /** Pending calls reject with `error`. */
  close(error: Error): Promise<void> | void {
    this.#isClosed = true;
    this.#gate.close(error);
    this.#busyWork.close();
    this.#dialogs.close();
    return this.#connection?.close();
  }

  /** An `activate` may restore state without awaiting that. If it is told of a choice first, the old state wins. */
  async #finishStart(): Promise<void> {
    if (this.#isClosed) return;
    const checks = this.#wasChosenEarly ? IDLE_CHECKS : 0;
    this.#send({ type: "ready" });
    for (let check = 0; check < checks && !await this.#gate.isIdle(); check++) {
      await new Promise((resolve) => setTimeout(resolve, IDLE_CHECK_MS));
    }
  }

  /** Waits for the handshake, so a slow start loses no call. */
  async #call(...call: Parameters<GuestMethods["run"]>): Promise<void> {
    const { quotas } = this.#settings;
    if (this.#pending >= quotas.pendingCalls) {
      throw new TearoffError(`the plugin has more calls to answer than ${describeQuota(quotas, "pendingCalls")}.`);
    }
    this.#pending++;
    try {
      await this.#started;
      await this.#gate.call("run", ...call);
    } finally {
      this.#pending--;
    }
  }

  #methods(contributions: Contributions): HostMethods {
    return {
      addActions: (specs, heard) => contributions.addActions(specs, heard),
      updateAction: (name, changes, heard) =>
        contributions.updateAction(string(name, "an action's name"), changes, heard),
      removeAction: (name) => contributions.removeAction(string(name, "an action's name")),
      merge: (xml) => contributions.merge(string(xml, "XML")),
      unmerge: (id) => contributions.unmerge(id),
      context: () => this.#settings.ui.context,
      service: (name, method, ...args) =>
        callService(this.#settings, string(name, "a service"), string(method, "a method"), args),
      notify: (text) => this.#dialogs.notify(string(text, "a notice")),
      confirm: (title, destructive) => this.#dialogs.confirm(string(title, "a question"), !!destructive),
      prompt: (title, text = "") => this.#dialogs.prompt(string(title, "a question"), string(text, "an answer")),
      pick: (title, choices) => {
        if (!Array.isArray(choices)) throw new TearoffError("Cannot offer a list: give an array of strings.");
        return this.#dialogs.pick(string(title, "a question"), choices.map((choice) => string(choice, "a choice")));
      },
      log: (level, text) => this.#log(LEVELS.includes(level) ? level : "info", text),
    };
  }

  #log(level: LogLevel, text: string): void {
    const { events, quotas, contents: { manifest: { id: plugin } } } = this.#settings;
    if (this.#logs.take()) return events.emit("log", { plugin, level, message: quote(text) });
    const message = `Lines beyond ${describeQuota(quotas, "logsPerSecond")} are dropped.`;
    if (this.#dropNotes.take()) events.emit("log", { plugin, level: "warn", message });
  }
}

function string(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw new TearoffError(`Cannot take ${quote(value, 40) || "undefined"} as ${what}: give a string.`);
}
