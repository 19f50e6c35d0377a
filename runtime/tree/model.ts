import type { Look } from "../actions/look.ts";
import { clamp, Sequence, type Undo, undo } from "../base/mod.ts";
import type { NodeAttributes } from "../definition/definition.ts";

/** An item, a section or a submenu of a menu model. */
export interface MenuEntry
  extends Look, Pick<NodeAttributes, "action" | "shortcut" | "target" | "hiddenWhen" | "search"> {
  /** Entries that stand here, between separators. The label, if there is one, is their heading. */
  readonly section?: MenuModel;
  /** The entries of the submenu. */
  readonly submenu?: MenuModel;
  /** Put before the actions of the section or submenu, with a dot. */
  readonly namespace?: string;
  /** Whatever else a file said of the entry. */
  readonly attributes?: Readonly<Record<string, unknown>>;
}

/** A bound menu. It repeats each splice, before any listener can make another, or throws and changes nothing. */
type Follower = (start: number, removeCount: number, entries: readonly MenuEntry[]) => void;

/**
 * A list of entries that menus follow as it changes, like GMenuModel. Bind it with `Shell.bindModel`.
 *
 * @example
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 * import { MenuModel, UiManager } from "@tearoff/menus";
 *
 * const ui = new UiManager();
 * ui.addActions("app", { open: { run: (file) => console.log(file) } });
 * ui.merge(`<popup name="recent"/>`);
 * const recent = new MenuModel();
 * ui.shell("/recent").bindModel(recent);
 * recent.append({ label: "notes.txt", action: "open", target: "notes.txt" });
 * deepStrictEqual(ui.items("/recent").map((item) => item.text), ["notes.txt"]);
 * ```
 */
export class MenuModel {
  /** Boxed, since one entry may stand twice. */
  #rows = new Sequence<{ readonly entry: MenuEntry }>();
  #snapshot: readonly MenuEntry[] | undefined;
  #followers = new Set<Follower>();
  #listeners = new Set<() => void>();

  /** Starts with the given entries. */
  constructor(entries: readonly MenuEntry[] = []) {
    this.#replace(0, 0, [...entries]);
  }

  /** The entries in order. */
  get entries(): readonly MenuEntry[] {
    return this.#snapshot ??= this.#rows.toArray().map(({ entry }) => entry);
  }

  /** Adds entries last. */
  append(...entries: MenuEntry[]): void {
    this.splice(Infinity, 0, ...entries);
  }

  /** Removes and inserts entries, as an array does. If a bound menu refuses them, this throws and nothing changes. */
  splice(start: number, removeCount: number, ...entries: MenuEntry[]): void {
    const { length } = this.#rows;
    const from = clamp(Math.trunc(start < 0 ? start + length : start) || 0, 0, length);
    const removed = this.#replace(from, clamp(Math.trunc(removeCount) || 0, 0, length - from), entries);
    const told = new Set<Follower>();
    try {
      for (const follower of present(this.#followers)) {
        follower(from, removed.length, entries);
        told.add(follower);
      }
      for (const listener of present(this.#listeners)) listener();
    } catch (error) {
      this.#replace(from, entries.length, removed);
      for (const follower of present(this.#followers)) if (told.has(follower)) follower(from, entries.length, removed);
      for (const listener of present(this.#listeners)) listener();
      throw error;
    }
  }

  /** Listens to changes of this list. Its sections and submenus are models of their own. */
  subscribe(listener: () => void): Undo {
    const entry = () => listener();
    this.#listeners.add(entry);
    return undo(() => void this.#listeners.delete(entry));
  }

  /** @ignore */
  follow(follower: Follower): () => void {
    this.#followers.add(follower);
    return () => this.#followers.delete(follower);
  }

  #replace(start: number, removeCount: number, entries: readonly MenuEntry[]): MenuEntry[] {
    this.#snapshot = undefined;
    return this.#rows.splice(start, removeCount, entries.map((entry) => ({ entry }))).map(({ entry }) => entry);
  }
}

/** The members that the set has now, and still has when their turn comes. */
function* present<Member>(set: ReadonlySet<Member>): Iterable<Member> {
  for (const member of [...set]) if (set.has(member)) yield member;
}
