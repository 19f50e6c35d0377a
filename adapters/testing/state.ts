// The model's state, and the changes that its rules are made of. The model shares no logic with the shells: it is what
// they are held to.

import type { Item } from "../../mod.ts";
import type { Observation } from "./driver.ts";

/** The menus under test, which do not change. */
export interface Scene {
  readonly aria: boolean;
  readonly rtl: boolean;
  readonly toplevels: readonly { readonly path: string; readonly type: string }[];
  itemsOf(shell: string): readonly Item[];
}

/** A shell in use, and its selection or -1. */
export interface Level {
  readonly shell: string;
  readonly kind: "menubar" | "toolbar" | "menu" | "panel";
  readonly index: number;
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
  return JSON.stringify([levels, due, expanding, torn]);
}

export function observationOf(scene: Scene, state: State): Observation {
  return {
    open: state.levels.filter(({ kind }) => kind === "menu").map(({ shell }) => shell),
    current: itemAt(scene, state.levels[currentDepth(state)])?.path ?? null,
    torn: state.torn,
    fired: state.fired,
  };
}

/** The level that gets the keys: the deepest with a selection, or else the outermost. */
export function currentDepth({ levels }: State): number {
  return Math.max(0, levels.length - (levels.at(-1)?.index === -1 ? 2 : 1));
}

export function itemAt(scene: Scene, level: Level | undefined): Item | undefined {
  return level && scene.itemsOf(level.shell)[level.index];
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
export function stopsIn(scene: Scene, shell: string): number[] {
  return scene.itemsOf(shell).flatMap((item, index) => !isGap(item) && (item.enabled || scene.aria) ? index : []);
}

/** A tear-off item is first only when it is alone. */
export function endOf(scene: Scene, shell: string, end: "first" | "last"): number {
  const stops = stopsIn(scene, shell);
  const skipsTearoff = stops.length > 1 && scene.itemsOf(shell)[0].kind === "tearoff";
  return stops.at(end === "last" ? -1 : Number(skipsTearoff)) ?? -1;
}

export function closeAll({ torn, fired }: State): State {
  return { levels: [], torn, fired };
}

export function begin(state: State, { shell, kind }: Omit<Level, "index">): State {
  return { ...closeAll(state), levels: [{ shell, kind, index: -1 }] };
}

/** Selects an item of a level, or with -1 nothing, and closes the deeper levels. */
export function select(scene: Scene, state: State, depth: number, index: number, unfolding: Unfolding): State {
  const level = { ...state.levels[depth], index };
  const levels = [...state.levels.slice(0, depth), level];
  const item = itemAt(scene, level);
  const expanding = level.kind === "menubar" ? unfolding !== "closed" || undefined : state.expanding;
  const next = { ...state, levels, expanding, due: undefined };
  if (!hasSubmenu(item) || unfolding === "closed") return next;
  if (unfolding === "due") return { ...next, due: true };
  const inner = unfolding === "open" ? -1 : endOf(scene, item!.path, unfolding);
  const opened: State = { ...next, levels: [...levels, { shell: item!.path, kind: "menu", index: -1 }] };
  return inner < 0 ? opened : select(scene, opened, depth + 1, inner, unfoldingByKey(scene, opened, depth + 1));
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

export function afterWait(scene: Scene, state: State): State {
  const depth = state.levels.length - 1;
  return state.due ? select(scene, state, depth, state.levels[depth].index, "open") : state;
}
