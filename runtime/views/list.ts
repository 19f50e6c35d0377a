import { clamp } from "../base/mod.ts";
import { filterOptions } from "../dialogs/choices.ts";
import type { CheckedList, CheckedRow } from "./content.ts";

/** What the user has done to a list. It outlives the rows. */
export interface ListState {
  readonly collapsed: ReadonlySet<string>;
  readonly query: string;
  /** Those that match the query, or else those that are not inside a collapsed one. */
  readonly rows: readonly CheckedRow[];
  readonly selected: number;
  readonly top: number;
}

export const NEW_LIST: ListState = { collapsed: new Set(), query: "", rows: [], selected: -1, top: 0 };

/** Lists the rows again. The selection and the scroll follow their rows, or stay where those were. */
export function relist(list: CheckedList, before: ListState, changes: Partial<ListState> = {}): ListState {
  const state = { ...before, ...changes };
  const query = list.filter ? state.query : "";
  const rows = query.trim() ? matching(list.rows, query) : withoutCollapsed(list.rows, state.collapsed);
  // Typing selects the best match.
  if (query.trim() && query !== before.query) return { ...state, rows, selected: rows.length ? 0 : -1, top: 0 };
  const follow = (index: number) => {
    const key = before.rows[index]?.key;
    const found = rows.findIndex((row) => row.key === key);
    return found < 0 ? clamp(index, 0, rows.length - 1) : found;
  };
  // A list that is at its top stays there, so that new first rows show.
  return {
    ...state,
    query,
    rows,
    selected: rows.length ? follow(state.selected) : -1,
    top: state.top && follow(state.top),
  };
}

export function setExpanded(list: CheckedList, state: ListState, index: number, isExpanded: boolean): ListState {
  const collapsed = new Set(state.collapsed);
  collapsed[isExpanded ? "delete" : "add"](state.rows[index].key);
  return relist(list, state, { collapsed, selected: index });
}

function withoutCollapsed(all: readonly CheckedRow[], collapsed: ReadonlySet<string>): readonly CheckedRow[] {
  if (!collapsed.size) return all;
  const rows: CheckedRow[] = [];
  for (let at = 0; at < all.length; at++) {
    const isCollapsed = all[at].expanded && collapsed.has(all[at].key);
    rows.push(isCollapsed ? { ...all[at], expanded: false } : all[at]);
    if (isCollapsed) at += all[at].descendantCount;
  }
  return rows;
}

function matching(all: readonly CheckedRow[], query: string): CheckedRow[] {
  return filterOptions(all, query).map((row, index, { length }) => (
    { ...row, depth: 0, expanded: undefined, position: index + 1, siblingCount: length }
  ));
}
