import { TearoffError, type Undo } from "../../mod.ts";
import { didYouMean, plainText, servicesOf } from "../../runtime/adapter.ts";
import { storedNameOf } from "../data/stored_values.ts";
import { type Entry, storedFor } from "../entry.ts";
import type { PluginState } from "../events.ts";
import { type InspectedPlugin, inspectPlugin } from "../folder/inspect.ts";
import type { PluginHost } from "../host.ts";
import type { HostInternals } from "../internals.ts";
import type { LoadOptions } from "../options.ts";
import { askInForm, type ConsentQuestion } from "./consent.ts";
import {
  beyond,
  inWords,
  isEmpty,
  NO_PERMISSIONS,
  offered,
  type Permissions,
  type PermissionWords,
} from "./permissions.ts";
import { type Installation, nameOfCopy, readCopy, Records, writeCopy } from "./records.ts";

/** What `addPluginManager` can be told. */
export interface ManagerOptions {
  /** Without them, a service or an event is shown by its name. */
  readonly words?: PermissionWords;
  /** Asks the user in place of the form. True allows the plugin. */
  ask?(question: ConsentQuestion): boolean | Promise<boolean>;
}

/** What `install` can be told. */
export interface InstallOptions {
  /** Any other files are refused before the user is asked. */
  readonly integrity?: string;
  /** Asks even if the user has refused or removed it. For when they have just chosen to install it. */
  readonly askAgain?: boolean;
}

/** One line of "Manage Plugins". */
export interface ManagedPlugin {
  /** As its manifest has it. */
  readonly id: string;
  /** As its manifest has it. */
  readonly name: string;
  /** As its manifest has it. */
  readonly version: string;
  /** Only a plugin that the application loads stays listed as `removed`, so that it can be had back. */
  readonly state: PluginState | "off" | "removed";
  /** What it may do, in plain words. */
  readonly granted: readonly string[];
  /** Why it was last stopped, or could not be loaded, since the program began. */
  readonly lastFailure?: string;
  /** Where the user installed it from. Absent if the application loads it. */
  readonly location?: string;
  /** The hash that it was installed with, if any. */
  readonly integrity?: string;
}

/** The user's say over a host's plugins. Calling it takes its view away, and leaves the plugins as they are. */
export interface PluginManager extends Undo {
  /** Resolves once the plugins that the user installed are loaded. A failure is an `error` event. */
  readonly loaded: Promise<void>;
  /** Every plugin, by name, with those that are off. */
  list(): ManagedPlugin[];
  /**
   * Reads a plugin, asks for what the user has not allowed it yet, loads those very bytes, and keeps a copy of them for
   * later runs. Resolves to undefined if the user refuses; then, as when it rejects, an older version keeps running.
   */
  install(location: string | URL, options?: InstallOptions): Promise<ManagedPlugin | undefined>;
  /** Switches a plugin off or on, for later runs too. On also brings back one that is listed as removed. */
  setEnabled(id: string, isEnabled: boolean): Promise<void>;
  /** Starts it afresh, also after it has failed. */
  restart(id: string): Promise<void>;
  /** Unloads it for good. With `data`, its settings and storage go too. */
  remove(id: string, options?: { readonly data?: boolean }): Promise<void>;
}

const UNPINNED = "Run files that differ from the hash that it was installed with";

type Host = Pick<PluginHost, "plugins" | "load" | "reload">;

/** Does what `PluginManager` promises. */
export class Manager {
  readonly ready: Promise<void>;
  readonly loaded: Promise<void>;
  #host: Host;
  #internals: HostInternals;
  #options: ManagerOptions;
  #changed: () => void;
  #records: Records;
  /** Those that are off or removed. */
  #parked = new Map<string, Entry>();
  /** Tells the installed plugins from the application's own. */
  #installations = new WeakMap<object, Installation>();
  #failures = new Map<string, string>();
  #installing: Promise<unknown>;

  constructor(host: Host, internals: HostInternals, options: ManagerOptions, changed: () => void) {
    const { report } = servicesOf(internals.ui);
    this.#host = host;
    this.#internals = internals;
    this.#options = options;
    this.#changed = changed;
    this.#records = new Records(internals.store);
    this.ready = this.#records.read().catch(report);
    this.#installing = this.loaded = this.ready.then(async () => {
      // The application may have loaded some before it added the manager.
      for (const entry of internals.entries()) if (!this.admits(entry)) void entry.plugin.unload();
      for (const id of this.#records.ids) await this.#loadCopy(id).catch(report);
      changed();
    });
  }

  get switchedOff(): Entry[] {
    return [...this.#parked.values()].filter(({ plugin }) => this.#records.of(plugin.id).state !== "removed");
  }

  admits(entry: Entry): boolean {
    const { id } = entry.plugin;
    const rival = this.#entryOf(id);
    // The application's own plugin comes before an installed one with its id.
    if (rival && !this.#installationOf(rival) && this.#installationOf(entry)) return false;
    if (rival && this.#installationOf(rival) && !this.#installationOf(entry)) void rival.plugin.unload();
    const isOn = !this.#records.of(id).state;
    if (isOn) this.#parked.delete(id);
    else this.#parked.set(id, entry);
    this.#changed();
    return isOn;
  }

  noteState(id: string): void {
    const stop = this.#entryOf(id)?.supervisor?.lastStop;
    if (stop) this.#failures.set(id, stop.reason);
    this.#changed();
  }

  list(): ManagedPlugin[] {
    const ids = new Set([...this.#host.plugins.map(({ id }) => id), ...this.#parked.keys(), ...this.#failures.keys()]);
    return [...ids].flatMap((id) => this.#describe(id) ?? []).sort((a, b) => a.name.localeCompare(b.name));
  }

  async install(location: string | URL, options: InstallOptions): Promise<ManagedPlugin | undefined> {
    const plugin = await inspectPlugin(location, { integrity: options.integrity });
    const outcome = this.#installing.then(() => this.#install(plugin, options));
    this.#installing = outcome.catch(() => {});
    return await outcome.finally(this.#changed) ? this.#describe(plugin.id) : undefined;
  }

  async setEnabled(id: string, isEnabled: boolean): Promise<void> {
    await this.#require(id, `switch ${isEnabled ? "on" : "off"}`);
    const saved = this.#records.change(id, { state: isEnabled ? undefined : "off" });
    await Promise.all([saved, isEnabled ? this.#resume(id) : this.#park(id)]).finally(this.#changed);
  }

  async restart(id: string): Promise<void> {
    await this.#require(id, "restart");
    if (this.#parked.has(id)) throw new TearoffError(`Cannot restart "${id}": it is switched off.`);
    await this.#noteFailure(id, this.#entryOf(id) ? this.#host.reload(id) : this.#loadCopy(id));
  }

  async remove(id: string, { data = false }: { readonly data?: boolean }): Promise<void> {
    const { location } = await this.#require(id, "remove");
    const { store } = this.#internals;
    const installed = location === undefined ? undefined : this.#records.of(id).installed;
    // Nothing is deleted unless the removal is stored.
    await Promise.all([
      this.#records.change(
        id,
        installed ? { state: undefined, installed: undefined, refused: installed.granted } : { state: "removed" },
      ),
      this.#park(id),
    ]).finally(this.#changed);
    if (installed) {
      this.#parked.delete(id);
      this.#failures.delete(id);
      this.#changed();
      await store.delete(nameOfCopy(id, installed.integrity));
    }
    for (const kind of data ? ["settings", "storage"] : []) await store.delete(storedNameOf(kind, id));
  }

  /** Resolves to false if the user refuses. */
  async #install(plugin: InspectedPlugin, { integrity: pin, askAgain }: InstallOptions): Promise<boolean> {
    const { id, name, version, location, integrity } = plugin;
    const { store, options } = this.#internals;
    const checkId = () => {
      const entry = this.#entryOf(id);
      if (!entry || this.#installationOf(entry)) return;
      throw new TearoffError(`Cannot install "${location}": the application has a plugin with the id "${id}".`);
    };
    checkId();
    await this.#records.read();
    const { installed: old, refused, state } = this.#records.of(id);
    const granted = offered(plugin, options);
    const unanswered = beyond(granted, old?.granted ?? NO_PERMISSIONS);
    const isNew = old?.integrity !== integrity;
    const isPinned = pin !== undefined || (!isNew && old!.isPinned);
    const losesPin = !!old?.isPinned && !isPinned;
    const mustAsk = old?.location !== location || !isEmpty(unanswered) || losesPin;
    if (mustAsk && !askAgain && refused && isEmpty(beyond(refused, granted)) && isEmpty(beyond(granted, refused))) {
      return false;
    }
    if (mustAsk && !await this.#ask(plugin, unanswered, losesPin, old)) {
      await this.#records.change(id, { refused: granted });
      return false;
    }
    checkId();
    const installed = { name, version, location, integrity, isPinned, granted };
    // This one was left by a plugin that the application no longer has.
    if (!old && state) await this.#records.change(id, { state: undefined });
    await writeCopy(store, plugin);
    try {
      await this.#load(plugin, installed);
    } catch (error) {
      if (isNew) await store.delete(nameOfCopy(id, integrity));
      throw error;
    }
    await this.#records.change(id, { installed, refused: undefined });
    if (old && isNew) await store.delete(nameOfCopy(id, old.integrity));
    return true;
  }

  async #ask(
    plugin: InspectedPlugin,
    unanswered: Permissions,
    losesPin: boolean,
    old?: Installation,
  ): Promise<boolean> {
    const asks = this.#inWords(unanswered);
    if (losesPin) asks.push(servicesOf(this.#internals.ui).translate(UNPINNED));
    const replaces = old && { name: old.name, version: old.version, location: old.location };
    const question = { plugin, asks, replaces };
    return await (this.#options.ask ? this.#options.ask(question) : askInForm(this.#internals.ui, question)) === true;
  }

  async #load(plugin: InspectedPlugin, installation: Installation): Promise<void> {
    const { services, events, needs } = installation.granted;
    const options: LoadOptions = { grant: [...services, ...events], grantNeeds: needs };
    const running = this.#parked.has(plugin.id) ? undefined : this.#entryOf(plugin.id);
    this.#installations.set(plugin, installation);
    if (!running) return void await this.#host.load(plugin, options);
    const before = this.#installationOf(running);
    if (!before) return;
    const isSame = before.integrity === plugin.integrity && isEmpty(beyond(installation.granted, before.granted));
    if (isSame) this.#installations.set(running.location as object, installation);
    else await this.#internals.replace(running, plugin, options);
  }

  async #loadCopy(id: string): Promise<void> {
    const { installed } = this.#records.of(id);
    if (!installed || this.#entryOf(id)) return;
    const loading = readCopy(this.#internals.store, id, installed).then((plugin) => this.#load(plugin, installed));
    await this.#noteFailure(id, loading);
  }

  async #park(id: string): Promise<void> {
    const entry = this.#entryOf(id);
    if (!entry) return;
    this.#parked.set(id, entry);
    await Promise.all([entry.plugin.unload(), storedFor(entry)]);
  }

  async #resume(id: string): Promise<void> {
    const entry = this.#parked.get(id);
    if (!entry) return await this.#loadCopy(id);
    await entry.settings.values.read();
    if (this.#parked.get(id) !== entry || this.#records.of(id).state) return;
    this.#parked.delete(id);
    await this.#noteFailure(id, this.#internals.resume(entry)).catch((error) => {
      this.#parked.set(id, entry);
      throw error;
    });
  }

  async #noteFailure(id: string, work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (error) {
      this.#failures.set(id, plainText((error as Error).message));
      throw error;
    } finally {
      this.#changed();
    }
  }

  async #require(id: string, doing: string): Promise<ManagedPlugin> {
    await this.ready;
    const plugin = this.#describe(id) ?? (await this.loaded, this.#describe(id));
    if (plugin) return plugin;
    const mend = didYouMean(`${id}`, this.list().map(({ id }) => id));
    throw new TearoffError(`Cannot ${doing} "${id}": there is no such plugin.${mend}`);
  }

  #describe(id: string): ManagedPlugin | undefined {
    const entry = this.#entryOf(id);
    const { state, installed: stored } = this.#records.of(id);
    const installed = entry ? this.#installationOf(entry) : this.#failures.has(id) ? stored : undefined;
    const known = entry?.plugin ?? installed;
    if (!known) return;
    const granted = this.#inWords(
      installed?.granted ?? offered(entry!.plugin, this.#internals.options, entry!.options.grant),
    );
    if (entry?.options.trusted) {
      granted.unshift(servicesOf(this.#internals.ui).translate("Do anything: it has no sandbox"));
    }
    return {
      id,
      name: known.name,
      version: known.version,
      state: this.#parked.has(id) ? state ?? "off" : entry?.plugin.state ?? state ?? "failed",
      granted,
      lastFailure: this.#failures.get(id),
      location: installed?.location,
      integrity: installed?.isPinned ? installed.integrity : undefined,
    };
  }

  #entryOf(id: string): Entry | undefined {
    return this.#internals.entries().find(({ plugin }) => plugin.id === id) ?? this.#parked.get(id);
  }

  #installationOf({ location }: Entry): Installation | undefined {
    return this.#installations.get(location as object);
  }

  #inWords(permissions: Permissions): string[] {
    return inWords(permissions, this.#options.words ?? {}, servicesOf(this.#internals.ui).translate);
  }
}
