import type { Registry } from "../actions/registry.ts";
import { clamp, type Services } from "../base/mod.ts";
import { isOffered, textOf } from "../items/describe.ts";
import type { Item } from "../items/item.ts";
import type { Shown } from "../items/shown.ts";
import type { Keymap } from "../shortcuts/keymap.ts";
import type { Node } from "../tree/node.ts";
import type { Tree } from "../tree/tree.ts";
import { fuzzyMatch } from "./fuzzy.ts";

/** One line of a dialog's list. */
export interface Choice {
  /** What it is called. */
  readonly text: string;
  /** In the palette, the menus that lead to it: `File › Recent`. */
  readonly detail?: string;
  /** In the palette, its shortcut, in the form of `parseShortcut`. */
  readonly shortcut?: string;
  /** In the palette, the name of the plugin that owns it. */
  readonly plugin?: string;
  /** In the palette, whether it is a check or radio item that is on. */
  readonly active?: boolean;
  /** Whether it can be chosen. */
  readonly enabled: boolean;
  /** The indexes in `text` that match what was typed. */
  readonly matches: readonly number[];
}

/** A choice, and what the dialog answers if it is chosen. */
export interface Option extends Choice {
  readonly key: string;
  readonly answer: unknown;
}

export interface PaletteNeeds extends Services {
  readonly registry: Registry;
  readonly tree: Tree;
  readonly keymap: Keymap;
  readonly shown: Shown;
}

/** Every shown action once, by its first item in a menu bar, else a toolbar or popup; then those that ask to be listed. */
export function paletteOptions({ registry, tree, shown, keymap, translate }: PaletteNeeds): Option[] {
  const options = new Map<string, Option>();
  const visit = (shell: Node, trail: string[], isReachable: boolean) => {
    // An item that the user has hidden keeps its place here.
    for (const node of shown.nodesIn(shell)) {
      if (node.type === "placeholder" || node.type === "separator" || !isOffered(node)) continue;
      const item = shown.describe(node);
      const enabled = isReachable && item.enabled;
      const key = `${item.action?.id} ${JSON.stringify(item.target)}`;
      const isNew = !options.has(key) || (enabled && !options.get(key)!.enabled);
      if (!node.isMenu && item.action && item.action.options.palette !== false && isNew) {
        const shortcut = keymap.advertisedOn(node);
        options.set(key, { ...describe(item), shortcut, key, enabled, detail: trail.join(" › ") || undefined });
      }
      if (node.isMenu) visit(node, [...trail, item.text], enabled);
      else visit(node, trail, isReachable);
    }
  };
  for (const type of ["menubar", "toolbar", "popup"]) {
    for (const toplevel of tree.root.children) if (toplevel.type === type) visit(toplevel, [], true);
  }
  for (const action of registry.groups.toArray().flatMap(({ actions }) => [...actions.values()])) {
    const { id, enabled, active } = action;
    const key = `${id} undefined`;
    if (!action.options.palette || !action.visible || options.has(key) || registry.resolve(id) !== action) continue;
    const item = { action, active, text: textOf(action, translate) };
    options.set(key, { ...describe(item), shortcut: keymap.advertisedFor({ action }), key, enabled });
  }
  return [...options.values()];
}

function describe(item: Pick<Item, "text" | "action" | "active">) {
  return { text: item.text, plugin: item.action!.group.plugin, active: item.active, matches: [], answer: item };
}

/** Best first, and disabled last. What matches only with its detail or plugin comes after what matches alone. */
export function filterOptions<Option extends Omit<Choice, "enabled"> & { enabled?: boolean }>(
  options: readonly Option[],
  query: string,
): Option[] {
  const scored = options.flatMap((option) => {
    if (!query.trim()) return { option, score: 0 };
    const own = fuzzyMatch(query, option.text);
    if (own) return { option: { ...option, matches: own.positions }, score: own.score };
    const prefix = `${option.plugin ?? ""} ${option.detail?.replaceAll(" › ", " ") ?? ""} `;
    const wide = fuzzyMatch(query, prefix + option.text);
    const matches = wide?.positions.map((at) => at - prefix.length).filter((at) => at >= 0);
    return wide ? { option: { ...option, matches: matches! }, score: wide.score / 4 } : [];
  });
  scored.sort((a, b) => Number(b.option.enabled ?? 1) - Number(a.option.enabled ?? 1) || b.score - a.score);
  return scored.map(({ option }) => option);
}

const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

/** Where a key takes the selection in a list, if it is one that moves it. With `wraps`, an arrow goes round. */
export function selectionAfter(key: string, selected: number, count: number, wraps = false): number | undefined {
  const step = STEPS[key];
  return step &&
    (wraps && Math.abs(step) === 1 ? (selected + step + count) % count : clamp(selected + step, 0, count - 1));
}
