import { memoryStore, type Store, TearoffError, type UiManager, type Undo } from "../mod.ts";
import { didYouMean, faultInFields, servicesOf } from "../runtime/adapter.ts";
import { Emitter, nextRank, partsOf } from "../runtime/plugin_host.ts";
import { askInTurn } from "./ask.ts";
import type { PluginCalls } from "./calls.ts";
import { type Entry, entryFor, type Plugin, type PluginSource, storedFor } from "./entry.ts";
import type { PluginEvents } from "./events.ts";
import type { InspectedPlugin } from "./folder/inspect.ts";
import { faultInGrant } from "./grant_needs.ts";
import { type HostInternals, internalsByHost } from "./internals.ts";
import {
  checkHostOptions,
  type EventData,
  type EventName,
  type HostOptions,
  type LoadOptions,
  type PluginSettings,
} from "./options.ts";
import { preparePlugin } from "./prepare.ts";
import { withDefaults } from "./quotas.ts";
import { SpareSandbox } from "./sandbox/spare.ts";
import { Supervisor } from "./supervisor.ts";

const LOAD_FIELDS = {
  grant: "array",
  grantNeeds: "anything",
  quotas: "object",
  integrity: "string",
  lazy: "boolean",
  trusted: "boolean",
};

const ASK_TIMEOUT_MS = 2000;

/**
 * Loads plugins into a manager, and runs each in a sandbox of its own: a Deno process, or in a page a frame. Given
 * the `Services` and `Events` that authors pass to `Host`, it holds the application to them.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 * import { UiManager } from "@tearoff/menus";
 * import { PluginHost } from "@tearoff/menus/plugins";
 *
 * const ui = new UiManager();
 * const host = new PluginHost(ui, {
 *   slots: ["/menubar/Tools/Plugins", "/toolbar/Plugins"],
 *   services: { document: { text: () => "one two three", selection: () => "" } },
 * });
 * await host.load("examples/plugins/word-count/plugin.json");
 * await ui.action("word-count::Count")?.activate();
 * strictEqual(ui.dialogs.notices[0].text, "3 words, 13 characters");
 * await host.close();
 * ```
 */
export class PluginHost<Services = unknown, Events = unknown> implements Disposable, AsyncDisposable {
  #ui: UiManager;
  #options: HostOptions;
  #store: Store;
  #events: Emitter<PluginEvents>;
  #entries = new Map<string, Entry>();
  /** A load that is still reading does not know its id. So meanwhile each unload is noted, with its place in line. */
  #unloadRanks = new Map<string, number>();
  #reading = 0;
  #leaving = new Set<Promise<void>>();
  #spare: SpareSandbox;
  #internals: HostInternals;
  #isClosed = false;

  /** Starts nothing. */
  constructor(ui: UiManager, given: NoInfer<HostOptions<Services, Events>>) {
    const options = given as HostOptions;
    const services = servicesOf(ui, "make a plugin host");
    checkHostOptions(options);
    withDefaults(options.quotas);
    this.#ui = ui;
    this.#options = {
      ...options,
      slots: [...options.slots],
      events: [...options.events ?? []],
      quotas: { ...options.quotas },
    };
    this.#store = options.store ?? memoryStore();
    this.#events = new Emitter<PluginEvents>(["state", "log", "failure"], services.report);
    this.#spare = new SpareSandbox(ui, (id) => {
      const entry = this.#entries.get(id);
      return entry?.plugin.state === "dormant" ? entry.settings : undefined;
    });
    this.#internals = {
      ui,
      options: this.#options,
      store: this.#store,
      entries: () => this.#inOrder,
      resume: (entry) => this.#add(entry),
      replace: (entry, location, options) => this.#replace(entry, location, options),
    };
    internalsByHost.set(this, this.#internals);
  }

  /** The loaded plugins, in the order in which `load` was called. */
  get plugins(): readonly Plugin[] {
    return this.#inOrder.map(({ plugin }) => plugin);
  }

  /**
   * Reads the plugin.json, or the folder with one, at a path or URL, and shows the plugin's items. It rejects, and
   * changes nothing, if the plugin breaks a rule. No code runs unless the plugin is eager; then this awaits its start.
   */
  async load(location: string | URL | InspectedPlugin, options: LoadOptions = {}): Promise<Plugin> {
    const fault = this.#isClosed
      ? "the host is closed."
      : faultInFields(options, LOAD_FIELDS) ?? faultInGrant(options.grantNeeds) ??
        (options.trusted && typeof Worker === "undefined" ? '"trusted" needs Web Workers, which Node lacks.' : "");
    if (fault) throw new TearoffError(`Cannot load "${(location as InspectedPlugin)?.location ?? location}": ${fault}`);
    const rank = nextRank();

    if (!this.#reading) this.#unloadRanks.clear();
    this.#reading++;
    let settings: PluginSettings;
    try {
      settings = await this.#read(location, { ...options }, rank);
      await this.#internals.manager?.ready;
    } finally {
      this.#reading--;
    }
    const { id } = settings.contents.manifest;
    const entry = entryFor(location, { ...options }, settings, (entry) => this.#remove(entry));
    if (this.#isClosed || (this.#unloadRanks.get(id) ?? 0) > rank) return entry.plugin;
    if (this.#internals.manager?.admits(entry) !== false) await this.#add(entry);
    return entry.plugin;
  }

  /**
   * Takes the plugin's items away at once, and rejects its pending calls. A load of it that is under way shows nothing.
   * Resolves when its sandbox has gone. An id that is not loaded is ignored.
   */
  async unload(id: string): Promise<void> {
    if (this.#reading) this.#unloadRanks.set(id, nextRank());
    const entry = this.#entries.get(id);
    if (entry) await this.#remove(entry);
  }

  /** Reads a plugin's files again and starts it afresh, in its old place. If they are refused, the old ones stay. */
  async reload(id: string): Promise<void> {
    const entry = this.#entries.get(id);
    if (!entry) {
      throw new TearoffError(`Cannot reload "${id}": it is not loaded.${didYouMean(id, this.#entries.keys())}`);
    }
    await this.#replace(entry, entry.location, entry.options);
  }

  /**
   * Tells the plugins that hear one of the host's `events`, and starts those whose `start` lists it. One that is still
   * busy with the last such event gets only the latest. `data` is read when it is sent, so do not change it.
   */
  emit<Name extends EventName<Events>>(event: Name, data?: EventData<Events, Name>): void {
    const fault = this.#faultInEvent(event);
    if (fault) throw new TearoffError(`Cannot emit "${event}": ${fault}`);
    for (const calls of this.#allCalls) calls.tell(event, data);
  }

  /**
   * Passes `data` through the plugins that hear the event, in the order of `plugins`. Each may return new data of the same
   * type; one that is late or fails is passed over. It never rejects, and ends within `timeoutMs`, by default 2000.
   */
  ask<Data, Name extends EventName<Events> = EventName<Events>>(
    event: Name,
    data: Data & EventData<Events, Name>,
    { timeoutMs = ASK_TIMEOUT_MS }: { timeoutMs?: number } = {},
  ): Promise<Data> {
    const fault = this.#faultInEvent(event) ?? (timeoutMs >= 0 ? undefined : '"timeoutMs" must be 0 or more.');
    if (!fault) return askInTurn(this.#allCalls, event, data, timeoutMs);
    servicesOf(this.#ui).report(new TearoffError(`Cannot ask "${event}": ${fault}`));
    return Promise.resolve(data);
  }

  /** Listens to an event. */
  on<Type extends keyof PluginEvents>(type: Type, listener: (event: PluginEvents[Type]) => void): Undo {
    return this.#events.on(type, listener);
  }

  /** Unloads every plugin, and loads no more. Until then, a running plugin keeps the program from ending by itself. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const entry of this.#entries.values()) void this.#remove(entry);
    await Promise.all(this.#leaving);
  }

  /** The same as `close`. */
  [Symbol.dispose](): void {
    void this.close();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  get #inOrder(): Entry[] {
    return [...this.#entries.values()].sort((a, b) => a.settings.rank - b.settings.rank);
  }

  get #allCalls(): PluginCalls[] {
    return this.#inOrder.flatMap(({ supervisor }) => supervisor?.calls ?? []);
  }

  #faultInEvent(event: string): string | undefined {
    const { events = [] } = this.#options;
    if (!events.includes(event)) return `it is none of the host's "events".${didYouMean(`${event}`, events)}`;
  }

  #read(location: PluginSource, options: LoadOptions, rank: number): Promise<PluginSettings> {
    const shared = { ui: this.#ui, events: this.#events, store: this.#store, spare: this.#spare, rank };
    return preparePlugin(location, this.#options, options, shared);
  }

  async #add(entry: Entry): Promise<void> {
    const { id, refuse } = entry.settings.contents.manifest;
    if (this.#isClosed) return;
    if (this.#entries.has(id) || partsOf(this.#ui).registry.hasGroup(id)) {
      throw refuse(["id"], `a plugin or a group of actions already has the id "${id}". Unload it, or choose another.`);
    }
    await this.#install(entry, entry.settings);
  }

  async #replace(entry: Entry, location: PluginSource, options: LoadOptions): Promise<void> {
    const { id } = entry.plugin;
    await storedFor(entry);
    const fresh = await this.#read(location, options, entry.settings.rank);
    const { contents } = fresh;
    if (this.#entries.get(id) !== entry) return;
    if (contents.manifest.id !== id) {
      throw contents.manifest.refuse(["id"], `"id" was "${id}". Unload it, then load it.`);
    }
    const openViews = entry.supervisor?.openViews ?? [];
    const { settings } = entry;
    const gone = this.#remove(entry);
    try {
      const started = this.#install(entry, fresh);
      Object.assign(entry, { location, options });
      await started;
    } catch (error) {
      await this.#install(entry, settings);
      throw error;
    } finally {
      entry.supervisor?.reopen(openViews);
      await gone;
    }
  }

  #install(entry: Entry, settings: PluginSettings): Promise<void> {
    entry.supervisor = new Supervisor(settings);
    entry.settings = settings;
    this.#entries.set(entry.plugin.id, entry);
    this.#spare.watchMenus();
    return entry.supervisor.begin();
  }

  #remove(entry: Entry): Promise<void> {
    if (this.#entries.get(entry.plugin.id) === entry) this.#entries.delete(entry.plugin.id);
    const ends = [entry.supervisor?.unload(), storedFor(entry), !this.#entries.size && this.#spare.close()];
    const gone = Promise.all(ends).then(() => void this.#leaving.delete(gone));
    this.#leaving.add(gone);
    return gone;
  }
}
