import { type Action, type ActionChanges, type ActionSpec, TearoffError } from "../mod.ts";
import { plainText } from "../runtime/adapter.ts";
import { isRecord, kindOf, PluginScope } from "../runtime/plugin_host.ts";
import { PendingChoices } from "./choices.ts";
import type { Manifest } from "./folder/manifest.ts";
import type { PluginSettings } from "./options.ts";
import { describeQuota, type Quotas } from "./quotas.ts";
import { quote } from "./stop.ts";

/**
 * Runs an action's handler in the plugin. `isEcho` says that the plugin's own update, not the user, is the cause.
 * `choice` numbers the user's changes to toggles and radio sets, and is 0 for any other call.
 */
export type Run = (name: string, argument: unknown, how: { choice: number; isEcho: boolean }) => Promise<void>;

/** A plugin's actions and items: those that its manifest declares, and those that it adds while it runs. */
export class Contributions {
  #scope: PluginScope;
  #manifest: Manifest;
  #quotas: Quotas;
  #run: Run;
  /** The declared actions that are still just as the manifest has them. */
  #pristine = new Set<string>();
  #choices = new PendingChoices();
  #merges = new Map<number, { size: number; unmerge(): void }>();
  #mergeCount = 0;
  #xmlSize = 0;
  #isUpdating = false;

  /** Shows all that the manifest declares, or throws and shows nothing. */
  constructor({ ui, contents: { manifest, ui: layout }, rank, slots, quotas }: PluginSettings, run: Run) {
    const { id, name, actions } = manifest;
    this.#manifest = manifest;
    this.#quotas = quotas;
    this.#run = run;
    this.#scope = new PluginScope(ui, { id, name, rank, slots, maxNodes: quotas.nodes });
    try {
      for (const action in actions) this.#declare(action);
      // The manifest's merge is not kept by its id, so neither the plugin nor a reset can undo it.
      if (layout) this.#merges.delete(this.merge(layout.xml, layout.source));
    } catch (error) {
      this.leave();
      throw error;
    }
  }

  addActions(specs: unknown, heard: number): void {
    if (!isRecord(specs)) throw new TearoffError("Cannot add actions: give an object of actions by name.");
    const { group } = this.#scope;
    const entries = Object.entries(specs);
    const all = entries.flatMap((entry) => [entry, ...choicesIn(entry[1])]);
    if (group.actions.size + all.length > this.#quotas.actions) throw this.#refuse("add actions", "actions");
    for (const [name, spec] of all) this.#check("add", name, spec);
    const connected = entries.map(([name, spec]) => [name, this.#connect(name, spec, heard)]);
    group.add(Object.fromEntries(connected));
  }

  updateAction(name: string, changes: unknown, heard: number): void {
    this.#check("update", name, changes);
    const action = this.#scope.group.get(name);
    this.#touch(action);
    this.#isUpdating = true;
    try {
      action.update(this.#choices.filterChanges(action, changes as object, heard) as ActionChanges);
    } finally {
      this.#isUpdating = false;
    }
  }

  removeAction(name: string): void {
    this.#touch(this.#scope.group.get(name));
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
      if (!radioSet && !this.#pristine.has(name)) group.delete(name);
    }
    for (const name in this.#manifest.actions) if (!this.#pristine.has(name)) this.#declare(name);
  }

  leave(): void {
    this.#merges.clear();
    this.#scope.remove();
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

  /** The rules that bind a plugin alone. The group checks the rest, as it does for the application. */
  #check(doing: string, name: string, options: unknown): void {
    const { labelLength } = this.#quotas;
    const refuse = (reason: string) => new TearoffError(`Cannot ${doing} the action "${quote(name, 60)}": ${reason}`);
    if (!name || name !== plainText(name) || name === "__proto__") throw refuse("give it a name of printable text.");
    if (!isRecord(options)) throw refuse("it must be an object.");
    if ("locked" in options) throw refuse('only the application can set "locked".');
    for (const [field, value] of [["name", name], ...Object.entries(options)]) {
      if (field === "choices") continue;
      if ((typeof value === "string" ? value : JSON.stringify(value)).length <= labelLength) continue;
      throw refuse(`its "${quote(field, 60)}" is longer than ${describeQuota(this.#quotas, "labelLength")}.`);
    }
  }

  #connect(name: string, data: unknown, heard: number): ActionSpec {
    const spec = this.#choices.amendSpec(name, data, heard) as ActionSpec & { run?: unknown; changed?: unknown };
    const isPlain = kindOf(spec) === "plain";
    const handler = (argument: unknown) => {
      if (!isPlain) this.#pristine.delete(name);
      const isEcho = this.#isUpdating;
      const run = (choice: number) => this.#run(name, argument, { choice, isEcho });
      return isPlain || isEcho ? run(0) : this.#choices.protect(name, argument, run);
    };
    // The Worker sends `true` for a function. One in the wrong field is passed on too, for the group to explain.
    const connected: Record<string, unknown> = { ...spec };
    for (const field of ["run", "changed"] as const) {
      if (spec[field] === true || (spec[field] === undefined && isPlain === (field === "run"))) {
        connected[field] = handler;
      }
    }
    return connected as ActionSpec;
  }
}

function choicesIn(spec: unknown): [string, unknown][] {
  return isRecord(spec) && isRecord(spec.choices) ? Object.entries(spec.choices) : [];
}
