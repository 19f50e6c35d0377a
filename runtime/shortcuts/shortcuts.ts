import type { Core } from "../core.ts";
import type { Content } from "../definition/decode.ts";
import { TearoffError } from "../errors.ts";
import type { AccelMapSnapshot } from "./accel_map.ts";
import type { Bindable, Binding, Conflict } from "./bindings.ts";
import { overlap, parseShortcut, type Platform, toGtk, toLabel } from "./parse.ts";

/** A manager's shortcuts, and the user's changes to them. A `subject` is an action's name, or the path of an item. */
export class Shortcuts {
  /** Whether a combination pressed on a selected item becomes its shortcut, and Backspace clears it. Off by default. */
  rebinding = false;
  #core: Core;

  /** @ignore */
  constructor(core: Core) {
    this.#core = core;
  }

  /** Decides what `Mod` means and how labels read. By default the platform that the code runs on. */
  get platform(): Platform {
    return this.#core.bindings.platform;
  }

  set platform(platform: Platform) {
    this.#core.bindings.platform = platform;
    this.#redraw();
  }

  /** The shortcut now in force, in the form of `parseShortcut`. */
  get(subject: string): string | undefined {
    return this.#core.bindings.shortcutOf(this.#find(subject));
  }

  /** The name under which the subject's shortcut is saved, such as `<Actions>/editor/Save`. */
  accelPath(subject: string): string {
    return this.#core.bindings.pathOf(this.#find(subject));
  }

  /** Spells a shortcut for people: `Ctrl+Shift+S`, or `⌘⇧S`. */
  label(shortcut: string): string {
    return toLabel(parseShortcut(shortcut, this.platform), this.platform);
  }

  /** The bindings that a key would fire now. */
  list(): Binding[] {
    this.#core.refresh();
    return this.#core.bindings.live().map(({ shortcut, action, target }) => ({ shortcut, action, target }));
  }

  /** The keys that more than one live binding wants. Each is also reported once as a warning. */
  conflicts(): Conflict[] {
    this.#core.refresh();
    return this.#core.bindings.conflicts();
  }

  /** Makes the user's choice, taking the keys from whatever had them. Null clears. Throws if either is locked. */
  bind(subject: string, shortcut: string | null): void {
    const { bindings } = this.#core;
    const bindable = this.#find(subject);
    const parsed = shortcut ? parseShortcut(shortcut, this.platform) : "";
    const path = bindings.pathOf(bindable);
    const losers = bindings.table().filter((entry) =>
      overlap(entry.shortcut, parsed) && bindings.pathOf(entry) !== path
    );
    const locked = [bindable, ...losers].find(({ action }) => action.options.locked || action.group.locked);
    if (locked) throw new TearoffError(`Cannot change the shortcut: that of "${locked.action.name}" is locked.`);
    for (const loser of losers) bindings.map.set(bindings.pathOf(loser), "");
    bindings.map.set(path, parsed && toGtk(parsed, this.platform));
    this.#changed();
  }

  /** Forgets the user's choice for one subject, or for all. */
  reset(subject?: string): void {
    const { bindings } = this.#core;
    const paths = subject === undefined ? [...bindings.map.chosen.keys()] : [this.accelPath(subject)];
    for (const path of paths) bindings.map.set(path, undefined);
    this.#changed();
  }

  /** Replaces the user's choices with those of a GTK accel-map file. A line that cannot be read is a warning. */
  fromAccelMap(content: Content, { source = "accels" }: { source?: string } = {}): void {
    const warnings = this.#core.bindings.map.read(content, source);
    this.#redraw();
    for (const warning of warnings) this.#core.warn(warning);
  }

  /** The user's choices as a GTK accel-map file. It keeps every line read, also those for actions not loaded now. */
  toAccelMap(): string {
    return this.#core.bindings.map.write(this.#defaults());
  }

  /** The user's choices as they are now, to be merged into an accel-map file. `saveShortcuts` does that on a disk. */
  snapshot(): AccelMapSnapshot {
    return this.#core.bindings.map.snapshot(this.#defaults());
  }

  #defaults(): [path: string, shortcut: string][] {
    const { bindings } = this.#core;
    this.#core.refresh();
    return [...bindings.bindables()].map((bindable) => {
      const shortcut = bindings.declared(bindable);
      return [bindings.pathOf(bindable), shortcut ? toGtk(shortcut, this.platform) : ""];
    });
  }

  #find(subject: string): Bindable {
    const { actions, bindings, tree } = this.#core;
    this.#core.refresh();
    const action = actions.resolve(subject);
    const node = action ? undefined : tree.find(subject);
    const bindable = action ? { action } : node && bindings.bindableOf(node);
    if (!bindable) throw new TearoffError(`Cannot find a shortcut's subject: "${subject}" is no action and no item.`);
    return bindable;
  }

  #changed(): void {
    this.#redraw();
    this.#core.events.emit("shortcuts-changed", undefined);
  }

  #redraw(): void {
    this.#core.bindings.invalidate();
    this.#core.shown.touchAll();
  }
}
