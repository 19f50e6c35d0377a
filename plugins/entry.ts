import { accessToSettings, type Settings } from "./data/settings_access.ts";
import type { PluginState } from "./events.ts";
import type { InspectedPlugin } from "./folder/inspect.ts";
import type { Needs } from "./needs.ts";
import type { LoadOptions, PluginSettings } from "./options.ts";
import type { Supervisor } from "./supervisor.ts";

export type PluginSource = string | URL | InspectedPlugin;

/** A plugin that was loaded. Disposing of it unloads it. */
export interface Plugin extends Disposable, AsyncDisposable {
  /** Its actions are `id::Name`. */
  readonly id: string;
  /** What people are shown. */
  readonly name: string;
  /** As its manifest has it. */
  readonly version: string;
  /** The services that its manifest asks for. */
  readonly services: readonly string[];
  /** What its manifest needs, all of which it was granted. */
  readonly needs: Needs;
  /** The events that its manifest asks for. */
  readonly events: readonly string[];
  /** Undefined if its manifest has none. */
  readonly settings: Settings | undefined;
  /** Its state now. */
  readonly state: PluginState;
  /** Like the host's `unload`, but leaves a later plugin with the same id alone. */
  unload(): Promise<void>;
}

/** What a host keeps of a plugin, through its reloads. */
export interface Entry {
  location: PluginSource;
  options: LoadOptions;
  readonly plugin: Plugin;
  settings: PluginSettings;
  /** Absent if it was unloaded or switched off before it had been read. */
  supervisor?: Supervisor;
}

export function entryFor(
  location: PluginSource,
  options: LoadOptions,
  settings: PluginSettings,
  remove: (entry: Entry) => Promise<void>,
): Entry {
  const unload = () => remove(entry);
  const access = accessToSettings(() => entry.settings);
  const plugin: Plugin = {
    id: settings.contents.manifest.id,
    get name() {
      return entry.settings.contents.manifest.name;
    },
    get version() {
      return entry.settings.contents.manifest.version;
    },
    get services() {
      return [...entry.settings.contents.manifest.services];
    },
    get needs() {
      return { ...entry.settings.contents.manifest.needs };
    },
    get events() {
      return [...entry.settings.contents.manifest.events];
    },
    get settings() {
      return entry.settings.values.fields.size ? access : undefined;
    },
    get state() {
      return entry.supervisor?.state ?? "unloaded";
    },
    unload,
    [Symbol.dispose]: () => void unload(),
    [Symbol.asyncDispose]: unload,
  };
  const entry: Entry = { location, options, plugin, settings };
  return entry;
}

/** Resolves once what the plugin and its settings have asked to store is stored. */
export function storedFor({ settings }: Entry): Promise<unknown> {
  return Promise.all([settings.values.idle, settings.storage.idle]);
}
