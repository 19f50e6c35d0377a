import { memoryStore, type NodeSpec, TearoffError, type UiManager } from "../mod.ts";
import { addSettingsEditor } from "../plugins/manage/mod.ts";
import { type HostOptions, type InspectedPlugin, type LoadOptions, PluginHost } from "../plugins/mod.ts";

/** No plugin's id can be this. */
const GROUP = "(preview events)";
const SETTINGS = "settings-editor::PluginSettings";

/** What the module of `--fakes` exports. */
export interface Fakes {
  readonly services?: HostOptions["services"];
  /** The real application's. Without them, a plugin may add anywhere. */
  readonly slots?: readonly string[];
  /** The data to send with each event, or a function that gives it. */
  readonly events?: Readonly<Record<string, unknown>>;
}

export async function importFakes(code: string | undefined): Promise<Fakes> {
  if (!code) return {};
  const refuse = (reason: string) => new TearoffError(`Cannot use the module of --fakes: ${reason}`);
  const module = await import(`data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`)
    .catch((error) => Promise.reject(refuse(error.message)));
  const { services, events, slots } = { ...module.default, ...module };
  if (!services && !events && !slots) throw refuse('it must export "services", "events" or "slots".');
  const data = Array.isArray(events) ? Object.fromEntries(events.map((name) => [name, undefined])) : events;
  return { services, events: data, slots };
}

/** The plugins of a preview. Their settings, storage and open views outlast a reload. */
export class PreviewPlugins {
  #ui: UiManager;
  #log: (message: string, stack?: string) => void;
  #store = memoryStore();
  #host: PluginHost | undefined;
  #events: Readonly<Record<string, unknown>> = {};
  #removeSettings: (() => void) | undefined;
  #openViews: string[] = [];

  constructor(ui: UiManager, log: (message: string, stack?: string) => void) {
    this.#ui = ui;
    this.#log = log;
    ui.addActions(GROUP, { Send: { run: (event) => this.#send(event as string) } });
  }

  /** For the Preview menu. */
  get items(): NodeSpec[] {
    const senders = Object.keys(this.#events).map((target) => ({
      action: `${GROUP}::Send`,
      target,
      text: `Send ${target}`,
    }));
    return [...senders, {}, { action: SETTINGS }];
  }

  /** Unloads the plugins, and gets ready for new ones. */
  reset(anywhere: readonly string[], plugins: readonly InspectedPlugin[], fakes: Fakes): void {
    const { services, events, slots = anywhere } = fakes;
    const ui = this.#ui;
    const asked = plugins.flatMap(({ events }) => events);
    const views = [SETTINGS, ...plugins.flatMap(({ id, views }) => views.map((name) => `${id}::${name}`))];
    const offered = { ...Object.fromEntries(asked.map((name) => [name, undefined])), ...events };
    delete offered["settings-changed"];
    const host = new PluginHost(ui, { slots, services, events: Object.keys(offered), store: this.#store });
    this.#openViews.push(...views.filter((id) => ui.action(id)?.active));
    this.#removeSettings?.();
    void this.close();
    this.#host = host;
    this.#events = offered;
    for (const { id, services: wanted } of plugins) {
      const lacking = wanted.filter((name) => !Object.hasOwn(services ?? {}, name)).map((name) => `"${name}"`);
      if (lacking.length) this.#log(`${id} calls ${lacking.join(", ")}. Give the preview its services with --fakes.`);
    }
    host.on("log", ({ plugin, message, stack }) => this.#log(`${plugin}: ${message}`, stack));
    host.on("failure", ({ message, stack }) => {
      this.#log(message, stack);
      ui.dialogs.notify(message);
    });
  }

  async load(plugins: readonly string[], options: LoadOptions): Promise<void> {
    const host = this.#host!;
    const loaded = await Promise.all(plugins.map((plugin) => host.load(plugin, { grantNeeds: true, ...options })));
    if (host !== this.#host) return;
    this.#removeSettings = loaded.some(({ settings }) => settings) ? addSettingsEditor(host) : undefined;
    for (const id of this.#openViews.splice(0)) this.#ui.action(id)?.update({ active: true });
  }

  async close(): Promise<void> {
    await this.#host?.close();
  }

  async #send(event: string): Promise<void> {
    const given = this.#events[event];
    const data = typeof given === "function" ? await given() : given;
    const answer = JSON.stringify(await this.#host!.ask(event, data));
    this.#log(`Sent ${event}${answer === JSON.stringify(data) ? "" : `, and got back ${answer}`}`);
  }
}
