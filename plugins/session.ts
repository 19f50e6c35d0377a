import { TearoffError } from "../mod.ts";
import type { Fields, Values } from "../runtime/views/mod.ts";
import type { Callee, Cause } from "./calls.ts";
import type { SupervisorEvent } from "./chart.ts";
import type { Contributions } from "./contributions.ts";
import type { Deadlines } from "./deadlines.ts";
import { PluginDialogs } from "./dialogs.ts";
import { FlowControl } from "./flow.ts";
import { Gate } from "./gate.ts";
import { Invitation } from "./interface/invitation.ts";
import { PluginProgress } from "./interface/progress.ts";
import type { PluginSettings } from "./options.ts";
import type { GuestCall, HostMethods, LogLevel } from "./protocol.ts";
import { Allowance, describeQuota } from "./quotas.ts";
import type { Connection } from "./sandbox/sandbox.ts";
import { callService, whyUnheard } from "./services.ts";
import { framesOf, readStack } from "./stack.ts";
import { quote, type Stop } from "./stop.ts";

type Send = (event: SupervisorEvent) => void;

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];
/** How often, and how far apart, a plugin that has just started is asked whether it is still restoring its state. */
const IDLE_CHECKS = 40;
const IDLE_CHECK_MS = 25;

/** One run of a plugin, from the start of its sandbox to the end. */
export class Session implements Callee {
  readonly invitation: Invitation = new Invitation();
  #settings: PluginSettings;
  #send: Send;
  #flow: FlowControl;
  #gate: Gate;
  #connection: Connection | undefined;
  #dialogs: PluginDialogs;
  #progress: PluginProgress;
  #started: Promise<void>;
  #logs: Allowance;
  #dropNotes = new Allowance(1, 1000);
  /** The calls that are pending, by number, each with the reply that it has had. */
  #pending = new Map<number, { reply?: unknown }>();
  #callCount = 0;
  #wasToldEarly = false;
  #isClosed = false;

  constructor(settings: PluginSettings, contributions: Contributions, deadlines: Deadlines, send: Send) {
    const { contents, quotas, spare } = settings;
    const stop = (stop: Stop | undefined) => void (stop && !this.#isClosed && send({ type: "stop", stop }));
    const rest = (isResting: boolean) => void (this.#isClosed || send({ type: isResting ? "rest" : "wake" }));
    const write = (text: string) => this.#connection?.send(text);
    const receive = (text: string) => {
      if (this.#isClosed) return;
      deadlines.excuseTurn();
      stop(this.#gate.admit(text));
    };
    this.#settings = settings;
    this.#send = send;
    this.#logs = new Allowance(quotas.logsPerSecond, 1000);
    this.#dialogs = new PluginDialogs(settings, this.invitation);
    this.#progress = new PluginProgress(settings, {
      invitation: this.invitation,
      deadlines,
      interrupt: () => send({ type: "interrupt" }),
      // This does not wait for the start, since the work may be part of that.
      tellCancelled: (work) => void this.#gate.call("cancel", work).catch(() => {}),
    });
    try {
      this.#connection = spare.open(settings, { receive, stop, rest });
    } catch (error) {
      queueMicrotask(() => stop({ cause: "sandbox", reason: quote((error as Error).message) }));
    }
    write(JSON.stringify({ type: "LIMITS", ...quotas }));
    this.#flow = new FlowControl(quotas.messagesPerSecond, write, deadlines);
    this.#gate = new Gate(settings, this.#methods(contributions), this.#flow);
    this.#started = this.#gate.call("start", contents.code, contents.manifest.main).then(
      () => this.#finishStart(),
      (error) => stop({ cause: "crash", reason: `it did not start: ${error.message}`, stack: framesOf(error) }),
    );
  }

  /** The stop to report, which is the sandbox's fault if that never came up. */
  explain(stop: Stop): Stop {
    const advice = stop.cause !== "sandbox" && this.#connection?.advice;
    return advice ? { cause: "sandbox", reason: `its sandbox did not start. ${advice}` } : stop;
  }

  call(call: GuestCall, cause: Cause, signal?: AbortSignal): Promise<unknown> {
    this.#wasToldEarly ||= !!call.isOptional;
    if (cause !== "other") this.#dialogs.refill();
    const run = () => this.#call(call, cause, signal);
    return cause === "choice" ? this.invitation.during(run) : run();
  }

  logFailure(name: string, error: unknown): void {
    if (this.#isClosed) return;
    const stack = framesOf(error);
    const text = `The handler of "${name}" failed: ${(error as Error).message}`;
    this.#log("error", text, { handler: name, ...stack && { stack } });
  }

  /** Rejects if the run ends meanwhile. */
  async isIdle(): Promise<boolean> {
    await this.#started;
    return !this.#pending.size && await this.#gate.isIdle() && !this.#pending.size;
  }

  /** The chart hears `pong` if the Worker's own thread gets round to answering. */
  ping(): void {
    this.#flow.ping(() => this.#send({ type: "pong" }));
  }

  /** Pending calls reject with `error`. */
  close(error: Error): Promise<void> | void {
    this.#isClosed = true;
    this.#gate.close(error);
    this.#progress.close();
    this.#dialogs.close();
    return this.#connection?.close();
  }

  /** An `activate` may restore state, or listen, after a call that it does not await. Told first, it would miss the news. */
  async #finishStart(): Promise<void> {
    if (this.#isClosed) return;
    const checks = this.#wasToldEarly ? IDLE_CHECKS : 0;
    this.#send({ type: "ready" });
    for (let check = 0; check < checks && !await this.#gate.isIdle(); check++) {
      await new Promise((resolve) => setTimeout(resolve, IDLE_CHECK_MS));
    }
  }

  /** Waits for the handshake, so a slow start loses no call. */
  async #call(call: GuestCall, cause: Cause, signal?: AbortSignal): Promise<unknown> {
    const { quotas } = this.#settings;
    if (this.#pending.size >= quotas.pendingCalls) {
      throw new TearoffError(`the plugin has more calls to answer than ${describeQuota(quotas, "pendingCalls")}.`);
    }
    const id = ++this.#callCount;
    const pending: { reply?: unknown } = {};
    const abandon = () => void this.#gate.call("abandon", id).catch(() => {});
    this.#pending.set(id, pending);
    try {
      await this.#started;
      // A slow start does not count against the handler.
      if (cause === "choice") this.invitation.renew();
      const answered = this.#gate.call("run", { ...call, args: withoutAbsentEnd(call.args) }, id);
      if (signal?.aborted) abandon();
      else signal?.addEventListener("abort", abandon);
      await answered;
      return pending.reply;
    } finally {
      signal?.removeEventListener("abort", abandon);
      this.#pending.delete(id);
    }
  }

  #methods(contributions: Contributions): HostMethods {
    const { values, storage } = this.#settings;
    return {
      addActions: (specs, heard) => contributions.addActions(specs, heard),
      updateAction: (name, changes, heard) =>
        contributions.updateAction(string(name, "an action's name"), changes, heard, this.invitation.isOpen),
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
      form: (title, fields, given) => this.#dialogs.form(string(title, "a title"), fields as Fields, given as Values),
      show: (view, blocks, seen) =>
        this.#charged(() => contributions.views.show(string(view, "a view's name"), blocks, Number(seen) || 0)),
      listen: (event) => {
        const reason = whyUnheard(this.#settings, string(event, "an event"));
        if (reason) this.#log("warn", `The listener of "${event}" will hear nothing: ${reason}`);
      },
      reply: (id, result) => {
        const pending = this.#pending.get(id);
        if (pending) pending.reply = result;
      },
      settings: () => values.read(),
      getStored: (key) => storage.get(string(key, "a key")),
      setStored: (key, value) => storage.set(string(key, "a key"), value),
      beginProgress: (work, title) => this.#progress.begin(work, string(title, "a title")),
      endProgress: (work) => this.#progress.end(work),
      report: (work, fraction, text) => this.#progress.report(work, fraction, text),
      log: (level, text, stack) => this.#log(LEVELS.includes(level) ? level : "info", text, readStack(stack)),
    };
  }

  /** Checking blocks can cost far more than reading their message. */
  #charged(work: () => void): void {
    const start = performance.now();
    try {
      work();
    } finally {
      this.#flow.chargeTime(performance.now() - start);
    }
  }

  #log(level: LogLevel, text: string, details: { stack?: string; handler?: string } = {}): void {
    const { events, quotas, contents: { manifest: { id: plugin } } } = this.#settings;
    if (this.#logs.take()) return events.emit("log", { plugin, level, message: quote(text), ...details });
    const message = `Lines beyond ${describeQuota(quotas, "logsPerSecond")} are dropped.`;
    if (this.#dropNotes.take()) events.emit("log", { plugin, level: "warn", message });
  }
}

/** In a list, JSON would turn undefined into null, for which a handler's default value does not stand in. */
function withoutAbsentEnd(args: readonly unknown[]): readonly unknown[] {
  return args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
}

function string(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw new TearoffError(`Cannot take ${quote(value, 40) || "undefined"} as ${what}: give a string.`);
}
