// The model's state, and the changes that its rules are made of. The model shares no logic with the shells: it is what
// they are held to.

import type { Item } from "../../mod.ts";
import type { Observation } from "./driver.ts";
import type { Scene } from "./scene.ts";
import { bestIn, itemsIn, type Listing } from "./search_rules.ts";

/** A shell in use, and its selection or -1. */
export interface Level extends Listing {
  readonly kind: "menubar" | "toolbar" | "menu" | "panel";
  readonly index: number;
  /** Whether the keys came up to "Loading…" from the end, so that the last item takes its place. */
  readonly isFromEnd?: boolean;
}

export interface State {
  /** Outermost first. */
  readonly levels: readonly Level[];
  /** Whether the last level's submenu opens when time passes. */
  readonly due?: boolean;
  /** Whether the menu bar opens each menu that it comes to. */
  readonly expanding?: boolean;
  readonly torn: readonly string[];
  /** The output of the last event, and no part of the state's identity. */
  readonly fired: readonly string[];
}

/** What becomes of the submenu of an item that is selected. `first` and `last` open it and select in it. */
export type Unfolding = "closed" | "due" | "open" | "first" | "last";

export const IDLE: State = { levels: [], torn: [], fired: [] };

export function identify({ levels, due, expanding, torn }: State): string {
  return JSON.stringify([levels.map(identifyLevel), due, expanding, torn]);
}

function identifyLevel({ shell, kind, index, query, isLoading, isFromEnd }: Level): unknown[] {
  return [shell, kind, index, query, isLoading, isFromEnd];
}

export function observationOf(scene: Scene, state: State): Observation {
  const searched = state.levels[searchedDepth(scene, state)];
  const last = state.levels.at(-1);
  const varies = last?.kind === "menu" && (last === searched || scene.shells.get(last.shell)?.isLate);
  return {
    open: state.levels.filter(({ kind }) => kind === "menu").map(({ shell }) => shell),
    current: itemAt(scene, state.levels[currentDepth(state)])?.path ?? null,
    torn: state.torn,
    fired: state.fired,
    ...searched && { query: searched.query ?? "" },
    ...varies && { rows: itemsIn(scene, last).flatMap((item) => isGap(item) ? [] : item.path) },
  };
}

/** The level that typing filters, or -1. */
export function searchedDepth(scene: Scene, { levels }: State): number {
  return levels.findLastIndex((level) => !isBar(level) && scene.shells.get(level.shell)?.isSearchable);
}

/** A menu as it is when it has just popped up. */
export function poppedUp(scene: Scene, shell: string): Level {
  return { shell, kind: "menu", index: -1, isLoading: scene.shells.get(shell)?.loading && true };
}

export function isStop(scene: Scene, item: Item): boolean {
  return !isGap(item) && (item.enabled || !!item.status || scene.aria);
}

export function withLevel(state: State, depth: number, changes: Partial<Level>): State {
  return { ...state, levels: state.levels.with(depth, { ...state.levels[depth], ...changes }) };
}

/** The level that gets the keys: the deepest with a selection, or else the outermost. */
export function currentDepth({ levels }: State): number {
  return Math.max(0, levels.length - (levels.at(-1)?.index === -1 ? 2 : 1));
}

export function itemAt(scene: Scene, level: Level | undefined): Item | undefined {
  return level && itemsIn(scene, level)[level.index];
}

export function isBar({ kind }: Level): boolean {
  return kind === "menubar" || kind === "toolbar";
}

export function isGap({ kind }: Item): boolean {
  return kind === "separator" || kind === "spacer";
}

export function hasSubmenu(item: Item | undefined): boolean {
  return item?.kind === "menu" && item.enabled;
}

/** The indexes that the selection can rest on. */
export function stopsIn(scene: Scene, listing: Listing): number[] {
  return itemsIn(scene, listing).flatMap((item, index) => isStop(scene, item) ? index : []);
}

/** A tear-off item is first only when it is alone. */
export function endOf(scene: Scene, listing: Listing, end: "first" | "last"): number {
  const stops = stopsIn(scene, listing);
  const skipsTearoff = stops.length > 1 && itemsIn(scene, listing)[0].kind === "tearoff";
  return stops.at(end === "last" ? -1 : Number(skipsTearoff)) ?? -1;
}

export function closeAll({ torn, fired }: State): State {
  return { levels: [], torn, fired };
}

export function begin(state: State, level: Omit<Level, "index">): State {
  return { ...closeAll(state), levels: [{ ...level, index: -1 }] };
}

/** Selects an item of a level, or with -1 nothing, and closes the deeper levels. */
export function select(scene: Scene, state: State, depth: number, index: number, unfolding: Unfolding): State {
  const before = state.levels[depth];
  const level = { ...before, index, isFromEnd: index === before.index ? before.isFromEnd : undefined };
  const levels = [...state.levels.slice(0, depth), level];
  const item = itemAt(scene, level);
  const expanding = level.kind === "menubar" ? unfolding !== "closed" || undefined : state.expanding;
  const next = { ...state, levels, expanding, due: undefined };
  if (!hasSubmenu(item) || unfolding === "closed") return next;
  if (unfolding === "due") return { ...next, due: true };
  const opened: State = { ...next, levels: [...levels, poppedUp(scene, item!.path)] };
  return unfolding === "open" ? opened : selectEnd(scene, opened, depth + 1, unfolding);
}

/** Selects as a key does that moves toward one end. With -1, or the index that is selected, nothing changes. */
export function selectByKey(scene: Scene, state: State, depth: number, index: number, isFromEnd = false): State {
  if (index < 0 || index === state.levels[depth].index) return state;
  const next = select(scene, state, depth, index, unfoldingByKey(scene, state, depth));
  const isOnLoading = itemAt(scene, next.levels[depth])!.status === "loading";
  return isFromEnd && isOnLoading ? withLevel(next, depth, { isFromEnd }) : next;
}

export function selectEnd(scene: Scene, state: State, depth: number, end: "first" | "last"): State {
  return selectByKey(scene, state, depth, endOf(scene, state.levels[depth], end), end === "last");
}

export function unfoldingByKey(scene: Scene, state: State, depth: number): Unfolding {
  if (isBar(state.levels[depth])) return state.expanding ? "open" : "closed";
  return scene.aria ? "closed" : "due";
}

/** Chooses the selected item of a level, which is enabled and has no submenu. */
export function choose(scene: Scene, state: State, depth: number, staysOpen = false): State {
  const level = state.levels[depth];
  const { kind, action } = itemAt(scene, level)!;
  if (kind === "tearoff") {
    const others = state.torn.filter((path) => path !== level.shell);
    return closeAll({ ...state, torn: others.length < state.torn.length ? others : [...others, level.shell] });
  }
  const chosen = { ...state, fired: action ? [...state.fired, action.id] : state.fired };
  return staysOpen ? chosen : closeAll(chosen);
}

/** A submenu that is due opens, and then the menus that were loading already get their items. */
export function afterWait(scene: Scene, before: State): State {
  const last = before.levels.length - 1;
  let state = before.due ? select(scene, before, last, before.levels[last].index, "open") : before;
  for (let depth = last; depth >= 0; depth--) {
    if (state.levels[depth].isLoading) state = afterLoading(scene, state, depth);
  }
  return state;
}

/** The selection stays on its item. From "Loading…" it goes to an end, and in a search to the best result. */
function afterLoading(scene: Scene, state: State, depth: number): State {
  const level = state.levels[depth];
  const selected = itemAt(scene, level);
  const loaded = { ...level, isLoading: undefined, isFromEnd: undefined };
  const index = itemsIn(scene, loaded).findIndex(({ path }) => path === selected?.path);
  const next = withLevel(state, depth, { ...loaded, index });
  if (index >= 0) return next;
  if (selected?.status) return selectEnd(scene, next, depth, level.isFromEnd ? "last" : "first");
  const isNew = ({ path }: Item) => !itemsIn(scene, level).some((item) => item.path === path);
  return level.query && itemsIn(scene, loaded).some(isNew)
    ? select(scene, next, depth, bestIn(scene, loaded), "closed")
    : next;
}
