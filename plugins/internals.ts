import { type Store, TearoffError, type UiManager } from "../mod.ts";
import type { Entry, PluginSource } from "./entry.ts";
import type { HostOptions, LoadOptions } from "./options.ts";

/** What the screens of `./manage` need of a host, beyond what it promises. */
export interface HostInternals {
  readonly ui: UiManager;
  readonly options: HostOptions;
  readonly store: Store;
  /** Those that are loaded, in order. */
  entries(): Entry[];
  /** Loads one that was unloaded or not admitted, in its old place. */
  resume(entry: Entry): Promise<void>;
  /** Like `reload`, from elsewhere and with other options. */
  replace(entry: Entry, location: PluginSource, options: LoadOptions): Promise<void>;
  /** Keeps what the user has switched off from being loaded. */
  manager?: {
    readonly ready: Promise<unknown>;
    admits(entry: Entry): boolean;
    readonly switchedOff: Entry[];
  };
}

export const internalsByHost = new WeakMap<object, HostInternals>();

/** `doing` completes "Cannot …". */
export function internalsOf(host: object, doing: string): HostInternals {
  const internals = internalsByHost.get(host);
  if (!internals) throw new TearoffError(`Cannot ${doing}: give a PluginHost first.`);
  return internals;
}
