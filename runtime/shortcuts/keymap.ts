import type { Registry } from "../actions/registry.ts";
import { MultiMap, type Services, toLabel } from "../base/mod.ts";
import type { Node } from "../tree/node.ts";
import { type Bindable, bindableOf, type Conflict, effectOf, type Entry, toBinding } from "./binding.ts";
import type { BindingChanges, Bindings } from "./bindings.ts";
import { beginningsOf, firstStroke, KeyIndex } from "./key_index.ts";

interface Needs extends Services {
  readonly registry: Registry;
  readonly bindings: Bindings;
}

/** Decides which binding gets the keys that several want, and warns of the others. */
export class Keymap {
  /** Orders bindings: the actions', then the items', then the plugins' requests. */
  readonly precedence = (a: Entry, b: Entry): number =>
    Number(a.isRequest) - Number(b.isRequest) || Number(!!a.node) - Number(!!b.node) ||
    (a.node ? a.serial - b.serial : this.#parts.registry.compare(a.action, b.action));
  /** Every binding but the requests that are refused. */
  readonly granted: KeyIndex = new KeyIndex();
  /** The bindings that a key would fire now. */
  readonly live: KeyIndex = new KeyIndex(this.precedence);
  #requestsByStroke = new MultiMap<string, Entry>(this.precedence);
  /** The first strokes that could open a menu bar instead, and whether each does. */
  #barStrokes = new Map<string, boolean>();
  #changed: Entry[] = [];
  /** By keys for a conflict, and by action or node for a refusal. */
  #unchecked = new Map<unknown, () => string | undefined>();
  #warnings = new Map<unknown, string>();
  #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** Returns the bindings whose items may have to show other keys. */
  update({ removed, added }: BindingChanges): Entry[] {
    if (!removed.length && !added.length && !this.#changed.length) return [];
    // All removals come first, since an entry whose group has gone cannot be put in order.
    for (const entry of removed) {
      this.#requestsByStroke.delete(firstStroke(entry.shortcut), entry);
      this.#setGranted(entry, false);
    }
    for (const entry of added) {
      if (entry.isRequest) this.#requestsByStroke.add(firstStroke(entry.shortcut), entry);
      else this.#setGranted(entry, true);
    }
    for (const stroke of new Set(removed.concat(added).map(({ shortcut }) => firstStroke(shortcut)))) {
      if (/^(F10|Alt\+.)$/u.test(stroke)) this.#barStrokes.set(stroke, !!this.#barStrokes.get(stroke));
      this.#decideRequests(stroke);
    }
    const changed = this.#changed.splice(0);
    const liveKeys = [...new Set(changed.flatMap(({ isLive, shortcut }) => isLive ? shortcut : []))];
    for (const keys of liveKeys.flatMap(beginningsOf).concat(liveKeys)) {
      this.#check(keys, () => this.#conflictWarning(keys));
    }
    return changed.concat(liveKeys.flatMap((keys) => this.live.beginningWith(keys)));
  }

  /** Learns which strokes open a menu bar, since they never reach a shortcut. */
  yieldTo(opensBar: (stroke: string) => boolean): void {
    for (const [stroke, wasTaken] of this.#barStrokes) {
      if (opensBar(stroke) === wasTaken) continue;
      this.#barStrokes.set(stroke, !wasTaken);
      this.#changed = this.#changed.concat(this.granted.beginningWith(stroke));
      this.#parts.scheduler.noteChange();
    }
  }

  /** The item's shortcut, if it can fire, or could with its action enabled. */
  advertisedOn(node: Node): string | undefined {
    const { bindings } = this.#parts;
    if (!node.action) return (node.reference !== undefined && bindings.parse(node.attributes.shortcut)) || undefined;
    return this.advertisedFor(bindableOf(node)!);
  }

  advertisedFor(bindable: Bindable): string | undefined {
    const entry = this.#parts.bindings.entryOf(bindable);
    if (!entry?.shortcut || !entry.isConnected || entry.refusal) return;
    const { shortcut, isLive } = entry;
    const winner = [...beginningsOf(shortcut), shortcut].map((keys) => this.live.exact.find(keys)).find(Boolean);
    const isBeaten = isLive && effectOf(winner!) !== effectOf(entry);
    return isBeaten || this.#barStrokes.get(firstStroke(shortcut)) ? undefined : shortcut;
  }

  conflictAt(keys: string): Conflict | undefined {
    const { registry } = this.#parts;
    const winner = this.live.exact.find(keys);
    if (!winner) return;
    const rivals = new Map<string, Entry>();
    for (const entry of this.live.exact.get(keys).concat(this.live.longer.get(keys).toSorted(this.precedence))) {
      // A scope is there to take keys from what is around it.
      const isOutside = registry.rankOf(entry.action.group) > registry.rankOf(winner.action.group);
      if (!isOutside && !rivals.has(effectOf(entry))) rivals.set(effectOf(entry), entry);
    }
    return rivals.size > 1 ? { shortcut: keys, bindings: [...rivals.values()].map(toBinding) } : undefined;
  }

  #setGranted(entry: Entry, isGranted: boolean): void {
    const step = isGranted ? "add" : "delete";
    this.granted[step](entry);
    if (entry.isLive) this.live[step](entry);
    this.#changed.push(entry);
    if (entry.isRequest) this.#check(entry.node ?? entry.action, () => this.#parts.bindings.entryOf(entry)?.refusal);
  }

  /** A plugin's default comes last, and only if the keys are free and type nothing. */
  #decideRequests(stroke: string): void {
    const requests = this.#requestsByStroke.get(stroke);
    for (const request of requests) this.#setGranted(request, false);
    for (const request of requests) {
      const [holder] = this.granted.overlapping(request.shortcut).sort(this.precedence);
      const cause = holder ? `"${holder.action.id}" has it` : "typing, editing or the menus need it";
      const refusal = `"${request.action.id}" does not get ${this.#label(request.shortcut)}: ${cause}.`;
      request.refusal = holder || request.isForbidden ? refusal : undefined;
      if (!request.refusal) this.#setGranted(request, true);
    }
  }

  #conflictWarning(keys: string): string | undefined {
    const names = this.conflictAt(keys)?.bindings.map(({ action }) => `"${action.id}"`);
    return names && `${this.#label(keys)} is bound to ${names.join(" and ")}. Only the first fires.`;
  }

  /** Warns once of each fault that is still there at the end of the tick. */
  #check(subject: unknown, describeFault: () => string | undefined): void {
    if (!this.#unchecked.size) this.#parts.scheduler.beforeUpdate.push(() => this.#warn());
    this.#unchecked.set(subject, describeFault);
  }

  #warn(): void {
    const unchecked = this.#unchecked;
    this.#unchecked = new Map();
    for (const [subject, describeFault] of unchecked) {
      const message = describeFault();
      if (message === this.#warnings.get(subject)) continue;
      if (message) this.#warnings.set(subject, message);
      else this.#warnings.delete(subject);
      if (message) this.#parts.warn({ code: "shortcut-conflict", message });
    }
  }

  #label(shortcut: string): string {
    return toLabel(shortcut, this.#parts.bindings.platform);
  }
}
