import { type Action, type ActionChanges, type ActionSpec, TearoffError } from "../mod.ts";
import { editedBlockOf, isRecord, kindOf, PluginScope } from "../runtime/plugin_host.ts";
import type { PluginCalls } from "./calls.ts";
import { PendingChoices } from "./choices.ts";
import { SettingActions } from "./data/setting_actions.ts";
import { type Manifest, SETTINGS_CHANGED } from "./folder/manifest.ts";
import { readEntries, readOptions } from "./interface/action_options.ts";
import { plainPartOf } from "./interface/target.ts";
import { PluginViews } from "./interface/views.ts";
import type { PluginSettings } from "./options.ts";
import { describeQuota, type Quotas } from "./quotas.ts";

type Spec = Readonly<Record<string, unknown>>;

/** A plugin's actions and items: those that its manifest declares, and those that it adds while it runs. */
export class Contributions {
  readonly views: PluginViews;
  #settings: PluginSettings;
  #scope: PluginScope;
  #manifest: Manifest;
  #quotas: Quotas;
  #calls: PluginCalls;
  #settingActions: SettingActions;
  /** The declared actions that are still just as the manifest has them. */
  #pristine = new Set<string>();
  #choices = new PendingChoices();
  #merges = new Map<number, { size: number; unmerge(): void }>();
  #mergeCount = 0;
  #xmlSize = 0;
  #isUpdating = false;

  /** Shows all that the manifest declares, or throws and shows nothing. */
  constructor(settings: PluginSettings, calls: PluginCalls) {
    const { ui, contents: { manifest, ui: layout }, rank, slots, quotas, values } = settings;
    const { id, name } = manifest;
    const viewNames = Object.keys(manifest.views);
    const hasOwnPopups = viewNames.length > 0;
    this.#settings = settings;
    this.#manifest = manifest;
    this.#quotas = quotas;
    this.#calls = calls;
    this.#scope = new PluginScope(ui, { id, name, rank, slots, maxNodes: quotas.nodes, hasOwnPopups });
    this.#settingActions = new SettingActions(values, this.#scope.group);
    this.views = new PluginViews(settings, calls);
    try {
      for (const view of viewNames) this.views.declare(view, this.#scope.group);
      this.#declareMissing();
      // The manifest's merge is not kept by its id, so neither the plugin nor a reset can undo it.
      if (layout) this.#merges.delete(this.merge(layout.xml, layout.source));
    } catch (error) {
      this.views.remove();
      this.leave();
      throw error;
    }
    values.onSettled = (hasChanged) => {
      this.#settingActions.follow();
      if (hasChanged) calls.tell(SETTINGS_CHANGED, values.current);
    };
  }

  addActions(specs: unknown, heard: number): void {
    if (!isRecord(specs)) throw new TearoffError("Cannot add actions: give an object of actions by name.");
    const { group } = this.#scope;
    const entries = Object.entries(specs);
    const count = entries.reduce((count, [, spec]) => count + 1 + choiceCountOf(spec), 0);
    if (group.actions.size + count > this.#quotas.actions) throw this.#refuse("add actions", "actions");
    const adopted = entries.map(([name, spec]) => ({
      name,
      ...this.#settingActions.adopt(name, readOptions(this.#settings, "add", name, spec)),
    }));
    const connected = adopted.map(({ name, spec, setting }) => [name, this.#connect(name, spec, setting, heard)]);
    group.add(Object.fromEntries(connected));
    for (const { name, setting } of adopted) if (setting !== undefined) this.#settingActions.link(name, setting);
  }

  /** `mayOpenViews` says that the user has just chosen one of the plugin's actions. */
  updateAction(name: string, given: unknown, heard: number, mayOpenViews: boolean): void {
    const changes: ActionChanges = readOptions(this.#settings, "update", name, given);
    if (this.views.has(name)) return this.views.update(name, changes, mayOpenViews);
    const action = this.#scope.group.get(name);
    this.#touch(action);
    this.#isUpdating = true;
    try {
      action.update(this.#choices.filterChanges(action, changes, heard));
    } finally {
      this.#isUpdating = false;
    }
  }

  removeAction(name: string): void {
    if (this.views.has(name)) throw new TearoffError(`Cannot remove "${name}": it is a view. Hide its action instead.`);
    this.#touch(this.#scope.group.get(name));
    this.#settingActions.unlink(name);
    this.#scope.group.delete(name);
  }

  /** A merge keeps its text for the sake of later messages. Each counts for something, so that their number is bounded. */
  merge(xml: string, source = "<xml>"): number {
    const size = Math.max(xml.length, 16);
    if (this.#xmlSize + size > this.#quotas.xmlSize) throw this.#refuse(`merge ${source}`, "xmlSize");
    // The scope counts exactly, but only after parsing, which would hold the user up. Some may be in comments.
    const most = Math.min(2 * this.#quotas.nodes + 100, size);
    if (xml.split(/<[^/]/, most + 1).length > most) throw this.#refuse(`merge ${source}`, "nodes");
    const unmerge = this.#scope.merge(xml, source);
    this.#xmlSize += size;
    this.#mergeCount++;
    this.#merges.set(this.#mergeCount, { size, unmerge });
    return this.#mergeCount;
  }

  unmerge(id: number): void {
    const merge = this.#merges.get(id);
    if (!merge) return;
    this.#merges.delete(id);
    this.#xmlSize -= merge.size;
    merge.unmerge();
  }

  /** Goes back to what the manifest declares, toggles too, since that is what the plugin's next run will assume. */
  reset(): void {
    const { group } = this.#scope;
    for (const id of this.#merges.keys()) this.unmerge(id);
    for (const { name, radioSet } of group.actions.values()) {
      if (radioSet || this.#pristine.has(name) || this.views.has(name)) continue;
      this.#settingActions.unlink(name);
      group.delete(name);
    }
    this.#declareMissing();
  }

  leave(): void {
    this.#settings.values.onSettled = () => {};
    this.views.retire();
    this.#merges.clear();
    this.#scope.remove();
  }

  #declareMissing(): void {
    for (const name in this.#manifest.actions) {
      if (!this.#pristine.has(name) && !this.views.has(name)) this.#declare(name);
    }
  }

  #declare(name: string): void {
    const { actions: { [name]: spec }, refuse } = this.#manifest;
    try {
      if (isRecord(spec) && ("run" in spec || "changed" in spec)) {
        throw new Error(`Cannot add the action "${name}": its handler belongs in main, as host.on("${name}", …).`);
      }
      this.addActions({ [name]: spec }, Infinity);
    } catch (error) {
      throw refuse(["actions", name], (error as Error).message.replace(/^Cannot/, "cannot"));
    }
    this.#pristine.add(name);
  }

  #touch(action: Action): void {
    this.#pristine.delete((action.radioSet ?? action).name);
  }

  #refuse(doing: string, quota: keyof Quotas): TearoffError {
    const { name } = this.#scope.group;
    return new TearoffError(`Cannot ${doing}: "${name}" would exceed ${describeQuota(this.#quotas, quota)}.`);
  }

  #connect(name: string, data: Spec, setting: string | undefined, heard: number): ActionSpec {
    const spec = this.#choices.amendSpec(name, data, heard) as Spec;
    const handlers = {
      run: (target: unknown) => this.#run(name, target),
      changed: (value: unknown, target: unknown) => this.#change(name, setting, value, target),
      items: async (target: unknown, { signal }: { signal: AbortSignal }) =>
        readEntries(this.#settings, await this.#calls.fill(name, plainPartOf(target), signal)),
    };
    const usual = kindOf(spec) !== "plain" ? "changed" : spec.items === true ? "items" : "run";
    // The Worker sends `true` for a function. One in the wrong field is passed on too, for the group to explain.
    const connected: Record<string, unknown> = { ...spec, items: spec.items === false ? undefined : spec.items };
    for (const [field, handler] of Object.entries(handlers)) {
      if (spec[field] === true || (spec[field] === undefined && field === usual)) connected[field] = handler;
    }
    return connected as ActionSpec;
  }

  #run(name: string, target: unknown): Promise<void> {
    const block = editedBlockOf(target);
    return block ? this.#calls.edit(name, block, target) : this.#calls.run(name, [plainPartOf(target)]);
  }

  async #change(name: string, setting: string | undefined, value: unknown, target: unknown): Promise<void> {
    this.#pristine.delete(name);
    const saved = setting !== undefined && this.#settings.values.change({ [setting]: value });
    if (this.#isUpdating) {
      if (saved) await saved;
      return this.#calls.echo(name, value);
    }
    const args = target === undefined ? [value] : [value, plainPartOf(target)];
    await this.#choices.protect(name, value, async (choice) => {
      // It starts meanwhile, so that it hears `settings-changed`.
      if (saved) await Promise.all([saved, this.#calls.wake()]);
      await this.#calls.run(name, args, { choice, isOptional: true });
    });
  }
}

function choiceCountOf(spec: unknown): number {
  return isRecord(spec) && isRecord(spec.choices) ? Object.keys(spec.choices).length : 0;
}
