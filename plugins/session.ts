import { TearoffError } from "../runtime/errors.ts";
import type { UiManager } from "../runtime/manager.ts";
import type { Contributions } from "./contributions.ts";
import type { Contents } from "./folder/folder.ts";
import { Gate } from "./gate.ts";
import type { GuestMethods, HostMethods, LogLevel } from "./protocol.ts";
import { Allowance, describeQuota, type Quotas } from "./quotas.ts";
import type { Connection, Sandbox } from "./sandbox/sandbox.ts";
import { findMethod, type Services } from "./services.ts";
import { flood, quote, type Stop } from "./stop.ts";
import { Voice } from "./voice.ts";

/** What a plugin is, and what the application allows it. */
export interface Terms {
  readonly ui: UiManager;
  readonly contents: Contents;
  readonly quotas: Quotas;
  readonly sandbox: Sandbox;
  readonly services: Services;
  readonly grant: readonly string[] | undefined;
}

export interface SessionListener {
  ready(): void;
  stop(stop: Stop): void;
  log(level: LogLevel, message: string): void;
}

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];

/** One run of a plugin, from the start of its sandbox to the end. */
export class Session {
  #terms: Terms;
  #listener: SessionListener;
  #gate: Gate;
  #connection: Connection | undefined;
  #voice: Voice;
  #started: Promise<void>;
  #logs: Allowance;
  #dropNotes = new Allowance(1, 1000);
  #pending = 0;
  #isClosed = false;

  constructor(terms: Terms, contributions: Contributions, listener: SessionListener) {
    const { ui, contents, quotas, sandbox } = this.#terms = terms;
    const stop = (stop: Stop) => void (this.#isClosed || listener.stop(stop));
    this.#listener = listener;
    this.#logs = new Allowance(quotas.logsPerSecond, 1000);
    this.#voice = new Voice(ui.dialogs, contents.manifest.name, quotas);
    this.#gate = new Gate(this.#methods(contributions), quotas, (text) => this.#connection?.send(text), stop);
    try {
      this.#connection = sandbox(quotas, { receive: (text) => this.#gate.receive(text), stop });
    } catch (error) {
      queueMicrotask(() => stop({ cause: "sandbox", reason: quote((error as Error).message) }));
    }
    const { messageSize, messagesPerSecond } = quotas;
    this.#started = this.#gate.call("start", contents.code, { messageSize, messagesPerSecond }).then(
      () => void (this.#isClosed || listener.ready()),
      ({ message }) => stop({ cause: "crash", reason: `it did not start: ${message}` }),
    );
  }

  get advice(): string | undefined {
    return this.#connection?.advice;
  }

  /** Runs a handler for the user or the application. */
  run(...call: Parameters<GuestMethods["run"]>): Promise<void> {
    this.#voice.invite();
    return this.#call(...call);
  }

  /** Runs the handler for a change that the plugin made itself. It can do that at will, so a failure is only logged. */
  echo(name: string, value: unknown): Promise<void> {
    return this.#call(name, value, true).catch(({ message }) => {
      if (!this.#isClosed) this.#log("error", `The handler of "${name}" failed: ${message}`);
    });
  }

  /** Resolves if the Worker's own thread gets round to answering. */
  ping(): Promise<void> {
    return this.#gate.call("ping");
  }

  /** Pending calls reject with `reason`. */
  close(reason: string): Promise<void> {
    this.#isClosed = true;
    this.#gate.close(new TearoffError(reason));
    this.#voice.silence();
    return this.#connection?.close() ?? Promise.resolve();
  }

  /** Waits for the handshake, so a slow start loses no call. */
  async #call(...call: Parameters<GuestMethods["run"]>): Promise<void> {
    const { quotas } = this.#terms;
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
    const { ui, services, grant, contents: { manifest } } = this.#terms;
    return {
      addActions: (specs) => contributions.addActions(specs),
      updateAction: (name, changes) => contributions.updateAction(string(name, "an action's name"), changes),
      removeAction: (name) => contributions.removeAction(string(name, "an action's name")),
      merge: (xml) => contributions.merge(string(xml, "XML")),
      unmerge: (id) => contributions.unmerge(id),
      context: () => ui.context,
      service: (name, method, ...args) =>
        findMethod(services, grant, manifest, string(name, "a service"), string(method, "a method"))(...args),
      notify: (text) => this.#voice.notify(string(text, "a notice")),
      confirm: (title, destructive) => this.#voice.confirm(string(title, "a question"), !!destructive),
      prompt: (title, text = "") => this.#voice.prompt(string(title, "a question"), string(text, "an answer")),
      pick: (title, choices) => {
        if (!Array.isArray(choices)) throw new TearoffError("Cannot offer a list: give an array of strings.");
        return this.#voice.pick(string(title, "a question"), choices.map((choice) => string(choice, "a choice")));
      },
      log: (level, text) => this.#log(LEVELS.includes(level) ? level : "info", text),
      crash: (text) => this.#listener.stop({ cause: "crash", reason: `it did not catch an error: ${quote(text)}` }),
      flood: () => this.#listener.stop(flood(this.#terms.quotas)),
    };
  }

  #log(level: LogLevel, text: string): void {
    if (this.#logs.take()) return this.#listener.log(level, quote(text));
    if (!this.#dropNotes.take()) return;
    this.#listener.log("warn", `Lines beyond ${describeQuota(this.#terms.quotas, "logsPerSecond")} are dropped.`);
  }
}

function string(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw new TearoffError(`Cannot take ${quote(value, 40) || "undefined"} as ${what}: give a string.`);
}
