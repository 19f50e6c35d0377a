import { TearoffError, type UiManager } from "../mod.ts";
import type { Contributions } from "./contributions.ts";
import { PluginDialogs } from "./dialogs.ts";
import type { Contents } from "./folder/folder.ts";
import { Gate } from "./gate.ts";
import type { SizeLimit } from "./json.ts";
import type { GuestMethods, HostMethods, LogLevel } from "./protocol.ts";
import { Allowance, describeQuota, type Quotas } from "./quotas.ts";
import type { Connection, Sandbox } from "./sandbox/sandbox.ts";
import { findMethod, type Services } from "./services.ts";
import { quote, type Stop } from "./stop.ts";

/** What a plugin is, and what the application allows it. */
export interface SessionOptions {
  readonly ui: UiManager;
  readonly contents: Contents;
  readonly quotas: Quotas;
  readonly sandbox: Sandbox;
  /** Whether the sandbox enforces `memoryMb`. */
  readonly capsMemory: boolean;
  readonly services: Services;
  readonly grant: readonly string[] | undefined;
}

export interface SessionListener {
  ready(): void;
  stop(stop: Stop): void;
  log(level: LogLevel, message: string): void;
  /** The host is about to work on one of the plugin's messages. */
  work(): void;
}

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];
/** A message is copied several times on its way into the Worker, and a character may take two bytes. */
const MEMORY_PER_CHARACTER = 8;
/** How often, and how far apart, a plugin that has just started is asked whether it is still restoring its state. */
const IDLE_CHECKS = 40;
const IDLE_CHECK_MS = 25;

/** One run of a plugin, from the start of its sandbox to the end. */
export class Session {
  #options: SessionOptions;
  #listener: SessionListener;
  #gate: Gate;
  #connection: Connection | undefined;
  #dialogs: PluginDialogs;
  #started: Promise<void>;
  #logs: Allowance;
  #dropNotes = new Allowance(1, 1000);
  #pending = 0;
  #wasChosenEarly = false;
  #isClosed = false;

  constructor(options: SessionOptions, contributions: Contributions, listener: SessionListener) {
    const { ui, contents, quotas, sandbox } = this.#options = options;
    const stop = (stop: Stop) => void (this.#isClosed || listener.stop(stop));
    this.#listener = listener;
    this.#logs = new Allowance(quotas.logsPerSecond, 1000);
    this.#dialogs = new PluginDialogs(ui.dialogs, contents.manifest.name, quotas);
    try {
      this.#connection = sandbox(quotas, { receive: (text) => this.#gate.receive(text), stop });
    } catch (error) {
      queueMicrotask(() => stop({ cause: "sandbox", reason: quote((error as Error).message) }));
    }
    this.#gate = new Gate({
      methods: this.#methods(contributions),
      quotas,
      sizeLimit: sizeLimitOf(options),
      write: (text) => this.#connection?.send(text),
      stop,
      onWork: listener.work,
    });
    this.#started = this.#gate.call("start", contents.code).then(
      () => this.#finishStart(),
      ({ message }) => stop({ cause: "crash", reason: `it did not start: ${message}` }),
    );
  }

  get advice(): string | undefined {
    return this.#connection?.advice;
  }

  /** Runs a handler for the user or the application. */
  run(...call: Parameters<GuestMethods["run"]>): Promise<void> {
    const [, , , choice] = call;
    this.#wasChosenEarly ||= choice > 0;
    this.#dialogs.invite();
    return this.#call(...call);
  }

  /** Runs the handler for a change that the plugin made itself. It can do that at will, so a failure is only logged. */
  echo(name: string, value: unknown): Promise<void> {
    return this.#call(name, value, true, 0).catch(({ message }) => {
      if (!this.#isClosed) this.#log("error", `The handler of "${name}" failed: ${message}`);
    });
  }

  /** Calls `then` if the Worker's own thread gets round to answering. */
  ping(then: () => void): void {
    this.#gate.ping(then);
  }

  /** Pending calls reject with `reason`. */
  close(reason: string): Promise<void> {
    this.#isClosed = true;
    this.#gate.close(new TearoffError(reason));
    this.#dialogs.close();
    return this.#connection?.close() ?? Promise.resolve();
  }

  /** An `activate` may restore state without awaiting that. If it is told of a choice first, the old state wins. */
  async #finishStart(): Promise<void> {
    if (this.#isClosed) return;
    const checks = this.#wasChosenEarly ? IDLE_CHECKS : 0;
    this.#listener.ready();
    for (let check = 0; check < checks && !await this.#gate.isIdle(); check++) {
      await new Promise((resolve) => setTimeout(resolve, IDLE_CHECK_MS));
    }
  }

  /** Waits for the handshake, so a slow start loses no call. */
  async #call(...call: Parameters<GuestMethods["run"]>): Promise<void> {
    const { quotas } = this.#options;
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
    const { ui, services, grant, contents: { manifest } } = this.#options;
    return {
      addActions: (specs, heard) => contributions.addActions(specs, heard),
      updateAction: (name, changes, heard) =>
        contributions.updateAction(string(name, "an action's name"), changes, heard),
      removeAction: (name) => contributions.removeAction(string(name, "an action's name")),
      merge: (xml) => contributions.merge(string(xml, "XML")),
      unmerge: (id) => contributions.unmerge(id),
      context: () => ui.context,
      service: (name, method, ...args) =>
        findMethod(services, grant, manifest, string(name, "a service"), string(method, "a method"))(...args),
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
    if (this.#logs.take()) return this.#listener.log(level, quote(text));
    if (!this.#dropNotes.take()) return;
    this.#listener.log("warn", `Lines beyond ${describeQuota(this.#options.quotas, "logsPerSecond")} are dropped.`);
  }
}

/** What the plugin could not hold is refused, since it would be stopped for that. */
function sizeLimitOf({ quotas, capsMemory }: SessionOptions): SizeLimit {
  const size = capsMemory ? quotas.memoryMb * 2 ** 20 / MEMORY_PER_CHARACTER : Infinity;
  return { size, description: `the ${size} characters that fit a plugin with ${describeQuota(quotas, "memoryMb")}` };
}

function string(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw new TearoffError(`Cannot take ${quote(value, 40) || "undefined"} as ${what}: give a string.`);
}
