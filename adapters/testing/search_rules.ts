// What a menu should list: while it loads, and for a query.

import type { Item } from "../../mod.ts";
import type { Scene } from "./scene.ts";

/** A shell, with all that decides what it lists. */
export interface Listing {
  readonly shell: string;
  readonly query?: string;
  readonly isLoading?: boolean;
}

const results = new WeakMap<readonly Item[], Map<string, readonly Item[]>>();
const queries = new WeakMap<readonly Item[], string[]>();

export function itemsIn(scene: Scene, { shell, query, isLoading }: Listing): readonly Item[] {
  const known = scene.shells.get(shell);
  const items = (isLoading ? known?.loading : known?.items) ?? [];
  if (!query) return items;
  if (!results.has(items)) results.set(items, new Map());
  const byQuery = results.get(items)!;
  if (!byQuery.has(query)) {
    const found = matching(scene, items, wordsOf(query), "");
    byQuery.set(query, found.length ? found : [items.find(({ status }) => status) ?? noMatches(shell)]);
  }
  return byQuery.get(query)!;
}

/** The first result that begins with a word of the query, or else the first that can be chosen, or -1. */
export function bestIn(scene: Scene, listing: Listing): number {
  const items = itemsIn(scene, listing);
  const leads = (text: string) => {
    const plain = simplified(text);
    return plain.startsWith(wordsOf(listing.query!).find((word) => plain.includes(word)) ?? "\n");
  };
  const leading = items.findIndex(({ enabled, text }) => enabled && leads(text));
  return leading >= 0 ? leading : items.findIndex(({ enabled }) => enabled);
}

/**
 * The few queries that the model types in a menu: the first item's initial; that of the deepest item, then with its
 * next letter or a space; and one that finds nothing.
 */
export function queriesFor(scene: Scene, shell: string): string[] {
  const { items } = scene.shells.get(shell)!;
  if (!queries.has(items)) {
    const all = matching(scene, items, [], "");
    const depthOf = ({ path }: Item) => path.split("/").length;
    const deepest = all.toSorted((a, b) => depthOf(a) - depthOf(b)).at(-1);
    const [first, last] = [all[0], deepest].map((item) => simplified(item?.text ?? "").match(/[\p{L}\p{N}]/gu) ?? []);
    const miss = [..."zqxj0987"].find((letter) => !matching(scene, items, [letter], "").length);
    const chosen = [first[0], last[0], last.slice(0, 2).join(""), last[0] && `${last[0]} `, miss];
    queries.set(items, [...new Set(chosen.filter((query): query is string => !!query))]);
  }
  return queries.get(items)!;
}

/** A submenu stands for itself only in the searched menu, and only where nothing in it is listed. */
function matching(scene: Scene, items: readonly Item[], words: string[], way: string): Item[] {
  return items.flatMap((item) => {
    if (!["item", "check", "radio", "menu"].includes(item.kind)) return [];
    const whole = `${way} ${simplified(item.text)}`;
    const submenu = scene.shells.get(item.path);
    const inner = submenu && !submenu.isLate ? matching(scene, submenu.items, words, whole) : [];
    if (item.kind === "menu" && (way || inner.length)) return inner;
    return words.every((word) => whole.includes(word)) ? { ...item, cell: undefined } : [];
  });
}

function noMatches(shell: string): Item {
  return { path: `${shell}/(empty)`, kind: "empty", label: "", text: "", mnemonic: -1, enabled: false, active: false };
}

function wordsOf(query: string): string[] {
  return simplified(query).split(" ").filter(Boolean);
}

function simplified(text: string): string {
  return text.normalize("NFD").replace(/[\u0300-\u036f\u3099\u309a]/g, "").normalize().toLowerCase();
}
