import { type ActionChanges, type ActionGroup, TearoffError } from "../../mod.ts";
import { didYouMean, servicesOf } from "../../runtime/adapter.ts";
import { isRecord } from "../../runtime/plugin_host.ts";
import { type Block, type BlockView, viewsOf } from "../../runtime/views/mod.ts";
import type { PluginCalls } from "../calls.ts";
import type { PluginSettings } from "../options.ts";
import { describeQuota } from "../quotas.ts";
import { quote } from "../stop.ts";
import { readOptions } from "./action_options.ts";

/** Options of a view that are the host's to give. */
const RESERVED = ["group", "limits", "translate", "iconFor", "restart", "changed", "active"];

interface Entry {
  readonly view: BlockView;
  /** Its action's options, as the manifest has them. */
  readonly declared: object;
  /** Whether it holds anything that a stop leaves behind. */
  isFilled: boolean;
  /** Whether it was open at a stop, and the next run has yet to hear that it is. */
  isStale: boolean;
}

/** The views that a plugin's manifest declares. They outlast its runs. */
export class PluginViews {
  #settings: PluginSettings;
  #calls: PluginCalls;
  #entries = new Map<string, Entry>();
  #isUpdating = false;
  #lastReason = "";

  constructor(settings: PluginSettings, calls: PluginCalls) {
    this.#settings = settings;
    this.#calls = calls;
  }

  get openNames(): string[] {
    return [...this.#entries].filter(([, { view }]) => view.isOpen).map(([name]) => name);
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  /** Adds a view of the manifest's, or throws a `SourceError`. What `actions` says under its name counts too. */
  declare(name: string, group: ActionGroup): void {
    const { ui, quotas, contents: { manifest, translate, iconFor } } = this.#settings;
    const refuse = (reason: string) => manifest.refuse(["views", name], reason);
    const own = manifest.views[name];
    if (this.#entries.size >= quotas.views) {
      throw refuse(`there are more views than ${describeQuota(quotas, "views")}.`);
    }
    if (!isRecord(own)) throw refuse('a view is an object, such as { "label": "_Outline", "slot": "sidebar" }.');
    const reserved = RESERVED.find((field) => field in own);
    if (reserved) throw refuse(`"${reserved}" is not one of a view's fields.`);
    try {
      const shared = Object.hasOwn(manifest.actions, name) ? manifest.actions[name] as object : {};
      const options = readOptions(this.#settings, "add", name, { ...shared, ...own });
      const { slot: _slot, active: _active, ...declared } = options;
      const view = viewsOf(ui).add(name, {
        ...options,
        group,
        limits: quotas,
        translate,
        iconFor,
        changed: (isOpen) => this.#announce(name, isOpen),
        restart: () => this.#announce(name, true)?.catch(servicesOf(ui).report),
      });
      this.#entries.set(name, { view, declared: { palette: true, ...declared }, isFilled: false, isStale: false });
    } catch (error) {
      throw refuse((error as Error).message.replace(/^Cannot add the action/, "cannot add the view"));
    }
  }

  show(name: string, blocks: unknown, seen: number): void {
    const entry = this.#entries.get(name);
    if (!entry) {
      const mend = didYouMean(name, this.#entries.keys());
      throw new TearoffError(`Cannot show "${quote(name, 60)}": it is none of the manifest's "views".${mend}`);
    }
    entry.view.show(blocks as Block[], { seen });
    entry.isFilled = true;
  }

  reopen(names: readonly string[]): void {
    for (const name of names) this.#entries.get(name)?.view.open();
  }

  /** Changes a view's action for the plugin, which may close the view at any time. */
  update(name: string, changes: ActionChanges, mayOpen: boolean): void {
    const { view } = this.#entries.get(name)!;
    if (changes.active && !view.isOpen && !mayOpen) {
      throw new TearoffError(`Cannot open "${name}": the user has not just chosen one of the plugin's actions.`);
    }
    this.#isUpdating = true;
    try {
      view.action.update(changes);
    } finally {
      this.#isUpdating = false;
    }
  }

  /** Says why the run has ended, and takes the actions back to what the manifest declares. */
  stop(reason: string): void {
    this.#lastReason = reason;
    for (const entry of this.#entries.values()) {
      const { view, declared, isFilled } = entry;
      const changed = Object.keys(view.action.options).filter((field) => !RESERVED.includes(field));
      view.action.update({ ...Object.fromEntries(changed.map((field) => [field, undefined])), ...declared });
      entry.isStale = view.isOpen;
      if (view.isOpen || isFilled) view.stop(this.#say("The plugin was stopped: %s"));
    }
  }

  /** Tells a new run which views are open. */
  refill(): void {
    for (const [name, entry] of this.#entries) {
      if (entry.isStale) void this.#calls.echo(name, true);
      entry.isStale = false;
    }
  }

  /** The plugin will not run again. What is open stays until the user closes it, since it may hold what was typed. */
  retire(): void {
    const reason = this.#say("The plugin was stopped too often, and is now off: %s");
    for (const { view } of this.#entries.values()) view.stop(reason, { final: true });
  }

  remove(): void {
    for (const { view } of this.#entries.values()) view();
    this.#entries.clear();
  }

  #say(sentence: string): string {
    return servicesOf(this.#settings.ui).translate(sentence).replace("%s", () => this.#lastReason);
  }

  #announce(name: string, isOpen: boolean): Promise<void> | undefined {
    this.#entries.get(name)!.isStale = false;
    const views = viewsOf(this.#settings.ui);
    // What nobody can see must not keep the keys.
    if (!views.isDrawn) views.blur();
    if (this.#isUpdating) return this.#calls.echo(name, isOpen);
    return isOpen ? this.#calls.run(name, [true], { isOptional: true }) : this.#calls.dismiss(name);
  }
}
