import { type Store, TearoffError, type UiManager, type UiOptions } from "../mod.ts";
import { faultInFields } from "../runtime/adapter.ts";
import { type Emitter, isRecord } from "../runtime/plugin_host.ts";
import type { SettingValues } from "./data/settings.ts";
import type { PluginStorage } from "./data/storage.ts";
import type { PluginEvents } from "./events.ts";
import type { Contents } from "./folder/contents.ts";
import type { Needs } from "./needs.ts";
import type { Quotas } from "./quotas.ts";
import type { Sandbox } from "./sandbox/sandbox.ts";
import type { SpareSandbox } from "./sandbox/spare.ts";

/**
 * Functions that plugins may call, by name. Each gets the caller's id, and then the plugin's arguments, which it must
 * check. It returns what JSON can hold, or a promise of that. The plugin sees the message of what it throws.
 * A result is read when the plugin has room for it, which may be later, so do not reuse it as a buffer.
 */
export type Service = Readonly<Record<string, (plugin: string, ...args: unknown[]) => unknown>>;

/** @internal What implements the services that authors were told of. A plugin may send any arguments, whatever their types. */
type Implementation<Services> = {
  readonly [Name in keyof Services]: {
    readonly [Method in keyof Services[Name]]: Services[Name][Method] extends (...args: never) => infer Result
      ? (plugin: string, ...args: unknown[]) => Result | PromiseLike<Result>
      : never;
  };
};

/** @internal Any name where `Events` is not given. */
export type EventName<Events> = unknown extends Events ? string : keyof Events & string;

/** @internal */
export type EventData<Events, Name> = Name extends keyof Events ? Events[Name] : unknown;

/** What a plugin host can be told when it is made. `Services` and `Events` are as for a plugin's `Host`. */
export interface HostOptions<Services = unknown, Events = unknown> {
  /** The paths, usually of placeholders, inside which plugins may add items. `"/"` lets them add bars of their own. */
  slots: readonly string[];
  /** A plugin's only way to the outside. It gets those that its manifest asks for. */
  services?: unknown extends Services ? Readonly<Record<string, Service>> : Implementation<Services>;
  /** The names of the events that the application will `emit` or `ask`. A plugin hears those that it asks for. */
  events?: readonly EventName<Events>[];
  /** Where plugins' settings and storage are kept. By default in memory. */
  store?: Store;
  /** Chooses among plugins' translations, as in `de-AT`. By default the system's. */
  language?: string;
  /** Replaces some of the defaults, for every plugin. */
  quotas?: Partial<Quotas>;
  /** The Deno that runs the sandbox. By default the one that runs the host, else one on PATH or in node_modules. */
  deno?: string;
  /** The nonce of the page's Content-Security-Policy, if that does not list `SANDBOX_SCRIPT_HASH`. */
  nonce?: string;
  /** XState's inspector, for every plugin's actor. */
  inspect?: UiOptions["inspect"];
}

/** What the application decides for one plugin. */
export interface LoadOptions {
  /** The services and events that it may have, of those that it asks for. By default all. */
  grant?: readonly string[];
  /** Replaces some of the host's quotas. */
  quotas?: Partial<Quotas>;
  /**
   * Grants the manifest's `needs`: true for all, or the most that it may ask, as in `{ wasm: true, memoryMb: 1024 }`.
   * A plugin that needs more than this and its quotas allow is not loaded.
   */
  grantNeeds?: boolean | Needs;
  /** The `sha256-…` that `plugin build` printed. Any other files are refused, also by `reload`. */
  integrity?: string;
  /** Runs none of its code until one of its actions is chosen, whatever its manifest's `start` says. */
  lazy?: boolean;
  /**
   * Runs it with **no sandbox**, in a Worker of the host's own process. It can then do whatever the host can, and an
   * endless loop or runaway memory harms the host. Only for code that you would import.
   */
  trusted?: boolean;
}

/** What a plugin is, and what the application allows it. */
export interface PluginSettings extends Omit<HostOptions, "events">, LoadOptions {
  readonly ui: UiManager;
  readonly events: Emitter<PluginEvents>;
  readonly offeredEvents: readonly string[];
  readonly contents: Contents;
  readonly values: SettingValues;
  readonly storage: PluginStorage;
  /** Its place in line. */
  readonly rank: number;
  readonly quotas: Quotas;
  /** Whether it may compile WebAssembly. */
  readonly wasm: boolean;
  readonly sandbox: Sandbox;
  readonly spare: SpareSandbox;
  /** Whether the sandbox enforces `memoryMb`. */
  readonly capsMemory: boolean;
}

const FIELDS = {
  slots: "array",
  services: "object",
  events: "array",
  store: "object",
  language: "string",
  quotas: "object",
  deno: "string",
  nonce: "string",
  inspect: "anything",
};

export function checkHostOptions(options: HostOptions): void {
  const fault = faultInFields(options, FIELDS) ?? faultInValues(options);
  if (fault) throw new TearoffError(`Cannot take the plugin host's options: ${fault}`);
}

function faultInValues({ slots, nonce, services = {}, events = [], store }: HostOptions): string | undefined {
  if (!slots?.every((slot) => typeof slot === "string")) {
    return '"slots" must list the paths that are open to plugins, as in ["/menubar/Tools/Plugins"].';
  }
  if (!events.every((event) => typeof event === "string")) return '"events" lists names, as in ["document-changed"].';
  if (store && [store.read, store.update].some((method) => typeof method !== "function")) {
    return '"store" must be a Store, such as memoryStore() gives.';
  }
  if (nonce && !/^[\w+/=-]+$/.test(nonce)) return '"nonce" must be the base64 value alone, without quotes.';
  for (const [name, service] of Object.entries(services)) {
    if (isRecord(service) && Object.values(service).some((member) => typeof member === "function")) continue;
    return `the service "${name}" must be an object of functions. Methods that it inherits from a class are not offered.`;
  }
}
