import { useEffect, useId } from "react";
import type { Content, UiManager } from "../../mod.ts";
import { useClientEffect, useRank } from "./rendering.ts";
import { useRoot } from "./root.ts";

interface Entry {
  readonly rank: number;
  readonly merge: () => () => void;
  unmerge?: () => void;
}

/** The merges of each manager's hooks, by rank. */
const merges = new WeakMap<UiManager, Entry[]>();

/**
 * Merges the XML for as long as the component is mounted. Parents' XML comes before their children's. `false`, null and
 * undefined merge nothing, and `source` names the XML in messages.
 */
export function useMerge(xml: Content | false | null | undefined, { source }: { source?: string } = {}): void {
  const { ui, isServer, declared } = useRoot("useMerge");
  const id = useId();
  const rank = useRank();
  const merge = xml === false || xml === null || xml === undefined ? undefined : () => ui.merge(xml, { source });
  if (isServer && merge) declared.set(id, merge);
  useClientEffect(() => merge && insert(ui, { rank, merge }), [ui, xml, source]);
  useEffect(() => ui.flush(), [ui, xml]);
}

/** Nodes stand in the order of their merges, so those that belong after the entry are merged again. */
function insert(ui: UiManager, entry: Entry): () => void {
  const entries = merges.get(ui) ?? [];
  merges.set(ui, entries);
  const later = entries.filter(({ rank }) => rank > entry.rank);
  for (const { unmerge } of later) unmerge?.();
  try {
    entry.unmerge = entry.merge();
    entries.splice(entries.length - later.length, 0, entry);
  } finally {
    for (const other of later) other.unmerge = other.merge();
  }
  return () => {
    entries.splice(entries.indexOf(entry), 1);
    entry.unmerge?.();
  };
}
