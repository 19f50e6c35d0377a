import type { Registry } from "../actions/registry.ts";
import {
  type Content,
  parseShortcut,
  type Platform,
  refreshed,
  type Services,
  TearoffError,
  toGtk,
  toLabel,
} from "../base/mod.ts";
import type { Tree } from "../tree/tree.ts";
import type { AccelMapSnapshot } from "./accel_map.ts";
import { type Bindable, bindableOf, type Binding, type Conflict, toBinding } from "./binding.ts";
import type { Bindings } from "./bindings.ts";
import type { Keymap } from "./keymap.ts";

/** @internal */
export interface ShortcutEvents {
  /** The user's own shortcuts changed, so it is time to save them. */
  "shortcuts-changed": undefined;
}

interface Needs extends Services<ShortcutEvents> {
  readonly registry: Registry;
  readonly tree: Tree;
  readonly bindings: Bindings;
  readonly keymap: Keymap;
}

/** A manager's shortcuts, and the user's changes to them. A `subject` is an action's name, or the path of an item. */
export class Shortcuts {
  /** Whether a combination pressed on a selected item becomes its shortcut, and Backspace clears it. Off by default. */
  rebinding = false;
  #parts: Needs;

  /** @ignore */
  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** Decides what `Mod` means and how labels read. By default the platform that the code runs on. */
  get platform(): Platform {
    return this.#parts.bindings.platform;
  }

  set platform(platform: Platform) {
    this.#parts.bindings.platform = platform;
    this.#parts.bindings.reconsider();
    this.#parts.tree.touchAll();
  }

  /** The shortcut now in force, in the form of `parseShortcut`. */
  get(subject: string): string | undefined {
    const entry = this.#parts.bindings.entryOf(this.#find(subject));
    return entry?.shortcut && !entry.refusal ? entry.shortcut : undefined;
  }

  /** The name under which the subject's shortcut is saved, such as `<Actions>/editor/Save`. */
  accelPath(subject: string): string {
    return this.#parts.bindings.accelPathOf(this.#find(subject));
  }

  /** Spells a shortcut for people: `Ctrl+Shift+S`, or `⌘⇧S`. */
  label(shortcut: string): string {
    return toLabel(parseShortcut(shortcut, this.platform), this.platform);
  }

  /** The bindings that a key would fire now. */
  list(): Binding[] {
    const { bindings, keymap } = refreshed(this.#parts);
    const live = [...bindings.entries.values()].filter((entry) => entry.shortcut && entry.isLive && !entry.refusal);
    return live.sort(keymap.precedence).map(toBinding);
  }

  /** The keys that more than one live binding wants. Each is also reported once as a warning. */
  conflicts(): Conflict[] {
    const shortcuts = new Set(this.list().map(({ shortcut }) => shortcut));
    return [...shortcuts].flatMap((keys) => this.#parts.keymap.conflictAt(keys) ?? []);
  }

  /** Makes the user's choice, taking the keys from whatever had them. Null clears. Throws if either is locked. */
  bind(subject: string, shortcut: string | null): void {
    const { bindings, keymap, events } = this.#parts;
    const bindable = this.#find(subject);
    const parsed = bindings.parse(shortcut);
    const path = bindings.accelPathOf(bindable);
    const losers = keymap.granted.overlapping(parsed).filter(({ accelPath }) => accelPath !== path);
    losers.sort(keymap.precedence);
    const locked = [bindable, ...losers].find(({ action }) => action.options.locked || action.group.locked);
    if (locked) throw new TearoffError(`Cannot change the shortcut: that of "${locked.action.name}" is locked.`);
    for (const loser of losers) bindings.choose(loser, "");
    bindings.choose(bindable, parsed && toGtk(parsed, this.platform));
    events.emit("shortcuts-changed", undefined);
  }

  /** Forgets the user's choice for one subject, or for all. */
  reset(subject?: string): void {
    const { bindings, events } = this.#parts;
    if (subject === undefined) {
      for (const path of [...bindings.map.chosen.keys()]) bindings.map.set(path, undefined);
      bindings.reconsider();
    } else bindings.choose(this.#find(subject), undefined);
    events.emit("shortcuts-changed", undefined);
  }

  /** Replaces the user's choices with those of a GTK accel-map file. A line that cannot be read is a warning. */
  fromAccelMap(content: Content, { source = "accels" }: { source?: string } = {}): void {
    const warnings = this.#parts.bindings.map.read(content, source);
    this.#parts.bindings.reconsider();
    for (const warning of warnings) this.#parts.warn(warning);
  }

  /** The user's choices as a GTK accel-map file. It keeps every line read, also those for actions not loaded now. */
  toAccelMap(): string {
    return this.#parts.bindings.map.write(this.#defaults());
  }

  /** The user's choices as they are now, to be merged into an accel-map file. `saveShortcuts` does that on a disk. */
  snapshot(): AccelMapSnapshot {
    return this.#parts.bindings.map.snapshot(this.#defaults());
  }

  #defaults(): [path: string, shortcut: string][] {
    const { bindings } = refreshed(this.#parts);
    return [...bindings.bindables()].map((bindable) => {
      const shortcut = bindings.declared(bindable);
      return [bindings.accelPathOf(bindable), shortcut && toGtk(shortcut, this.platform)];
    });
  }

  #find(subject: string): Bindable {
    const { registry, tree } = refreshed(this.#parts);
    const action = registry.resolve(subject);
    const node = action ? undefined : tree.find(subject);
    const bindable = action ? { action } : node && bindableOf(node);
    if (!bindable) throw new TearoffError(`Cannot find a shortcut's subject: "${subject}" is no action and no item.`);
    return bindable;
  }
}
