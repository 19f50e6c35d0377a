import { fold } from "../base/mod.ts";
import { isDivider, type Item } from "./item.ts";

/**
 * The items of a menu and of its submenus that hold every word of the query, in their own text or in the way to them.
 * They keep their order. Only the menu's own submenus are listed as such.
 */
export function search(items: readonly Item[], query: string, itemsIn: (menu: Item) => readonly Item[]): Item[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  const visit = (items: readonly Item[], trail: readonly string[]): Item[] =>
    items.flatMap((item) => {
      if (isDivider(item) || item.kind === "tearoff" || item.kind === "empty") return [];
      const inner = item.kind === "menu" && item.enabled ? visit(itemsIn(item), [...trail, item.text]) : [];
      const [text, way] = [fold(item.text), fold(trail.join(" "))];
      const isMatch = words.every((word) => text.includes(word) || way.includes(word));
      if (!isMatch || (item.kind === "menu" && (trail.length || inner.length))) return inner;
      const matches = words.flatMap((word) => {
        const start = text.indexOf(word);
        return start < 0 ? [] : Array.from({ length: word.length }, (_, offset) => start + offset);
      });
      return { ...item, mnemonic: -1, cell: undefined, matches, detail: trail.join(" › ") || undefined };
    });
  return visit(items, []);
}

/** The match to select: the first that begins with what was typed, else the first that can be chosen. */
export function bestMatch(items: readonly Item[]): number {
  const atStart = items.findIndex(({ enabled, matches }) => enabled && matches?.[0] === 0);
  return atStart < 0 ? items.findIndex(({ enabled }) => enabled) : atStart;
}
