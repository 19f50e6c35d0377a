import type { NodeAttributes } from "../definition/definition.ts";
import { type Undo, undo } from "../emitter.ts";

/** An item, a section or a submenu of a menu model. */
export interface MenuEntry
  extends Pick<NodeAttributes, "action" | "label" | "icon" | "shortcut" | "target" | "hiddenWhen"> {
  /** Entries that stand here, between separators. The label, if there is one, is their heading. */
  readonly section?: MenuModel;
  /** The entries of the submenu. */
  readonly submenu?: MenuModel;
  /** Put before the actions of the section or submenu, with a dot. */
  readonly namespace?: string;
  /** Whatever else a file said of the entry. */
  readonly attributes?: Readonly<Record<string, unknown>>;
}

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
  #entries: readonly MenuEntry[];
  #listeners = new Set<() => void>();

  /** Starts with the given entries. */
  constructor(entries: readonly MenuEntry[] = []) {
    this.#entries = [...entries];
  }

  /** The entries in order. */
  get entries(): readonly MenuEntry[] {
    return this.#entries;
  }

  /** Adds entries last. */
  append(...entries: MenuEntry[]): void {
    this.splice(this.#entries.length, 0, ...entries);
  }

  /** Removes and inserts entries, as an array does. If a bound menu refuses them, this throws and nothing changes. */
  splice(start: number, removeCount: number, ...entries: MenuEntry[]): void {
    const before = this.#entries;
    const change = (entries: readonly MenuEntry[]) => {
      this.#entries = entries;
      for (const listener of [...this.#listeners]) if (this.#listeners.has(listener)) listener();
    };
    try {
      change(before.toSpliced(start, removeCount, ...entries));
    } catch (error) {
      change(before);
      throw error;
    }
  }

  /** Listens to changes of this list. Its sections and submenus are models of their own. */
  subscribe(listener: () => void): Undo {
    const entry = () => listener();
    this.#listeners.add(entry);
    return undo(() => void this.#listeners.delete(entry));
  }
}
