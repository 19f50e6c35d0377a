// What each key should do: as in GTK for the desktop profile, and as in the WAI-ARIA practices for the other.

import type { Item, KeyInput } from "../../mod.ts";
import type { Scene } from "./scene.ts";
import { bestIn, itemsIn } from "./search_rules.ts";
import { begin, choose, closeAll, currentDepth, endOf, hasSubmenu, isBar, itemAt, type Level } from "./state.ts";
import {
  poppedUp,
  searchedDepth,
  select,
  selectByKey,
  selectEnd,
  type State,
  stopsIn,
  unfoldingByKey,
  withLevel,
} from "./state.ts";

export function afterKey(scene: Scene, state: State, { key, alt }: KeyInput): State {
  if (alt) return afterAltLetter(scene, state, key);
  if (!state.levels.length) return key === "F10" ? focusFirst(scene, state, barsOf(scene, "menubar")) : state;
  const searched = afterTyping(scene, state, key);
  if (searched) return searched;
  const depth = currentDepth(state);
  const level = state.levels[depth];
  const [back, forward] = scene.rtl ? ["ArrowRight", "ArrowLeft"] : ["ArrowLeft", "ArrowRight"];
  switch (key) {
    case "Backspace":
      return state;
    case "F10":
      return closeAll(state);
    case "Tab":
      return scene.aria ? closeAll(state) : state;
    case "Escape":
      return scene.aria && state.levels.length > 1 ? closeFrom(scene, state, state.levels.length - 1) : closeAll(state);
    case "F6":
      return focusFirst(scene, state, stopsAfterCurrent(scene, state));
    case "Enter":
    case " ":
      return activate(scene, state, key === " ");
    case "Home":
    case "End":
      if (level.kind === "menubar" && !scene.aria) return state;
      return selectEnd(scene, state, depth, key === "Home" ? "first" : "last");
    case "ArrowDown":
    case "ArrowUp": {
      const step = key === "ArrowDown" ? 1 : -1;
      if (isBar(level)) return enter(scene, state, step > 0 ? "first" : "last");
      const next = inGrid(scene, level, "row", step) ?? adjacent(scene, level, step);
      return selectByKey(scene, state, depth, next, step < 0);
    }
    case back:
    case forward: {
      const step = key === forward ? 1 : -1;
      return isBar(level)
        ? selectByKey(scene, state, depth, adjacent(scene, level, step))
        : sideways(scene, state, step);
    }
    default:
      return afterLetter(scene, state, depth, key);
  }
}

export function mnemonicOf({ text, mnemonic }: Item): string | undefined {
  return mnemonic < 0 ? undefined : String.fromCodePoint(text.codePointAt(mnemonic)!).toLowerCase();
}

/** The first letter of a text, without its accents. */
export function initialOf(text: string): string | undefined {
  return [...text.normalize("NFD").toLowerCase()][0];
}

export function barsOf({ toplevels }: Scene, ...kinds: string[]): Level[] {
  return toplevels.flatMap(({ path, type }) =>
    kinds.includes(type) ? { shell: path, kind: type, index: -1 } as Level : []
  );
}

/** Undefined if the key is not for a search. With nothing typed, Space and Escape are not. */
function afterTyping(scene: Scene, state: State, key: string): State | undefined {
  const depth = searchedDepth(scene, state);
  if (depth < 0) return;
  const typed = state.levels[depth].query ?? "";
  const erases = key === "Escape" || key === "Backspace";
  if (erases || key === " " ? !typed : [...key].length > 1) return;
  const query = key === "Escape" ? "" : key === "Backspace" ? [...typed].slice(0, -1).join("") : typed + key;
  const next = withLevel(select(scene, state, depth, -1, "closed"), depth, { query: query || undefined });
  if (!query) return selectEnd(scene, next, depth, "first");
  return select(scene, next, depth, bestIn(scene, next.levels[depth]), "closed");
}

function adjacent(scene: Scene, level: Level, step: number): number {
  const { index } = level;
  if (index < 0) return endOf(scene, level, step > 0 ? "first" : "last");
  const stops = stopsIn(scene, level);
  return stops.at((stops.indexOf(index) + step) % stops.length)!;
}

/** The next cell in line, or -1; undefined outside a grid. Only up and down wrap round. */
function inGrid(scene: Scene, level: Level, axis: "row" | "column", step: number): number | undefined {
  const from = itemAt(scene, level)?.cell;
  if (!from) return undefined;
  const cellAt = (index: number) => itemsIn(scene, level)[index].cell!;
  const extent = (cell: typeof from) =>
    axis === "row" ? [cell.column, cell.column + cell.columns] : [cell.row, cell.row + cell.rows];
  const [start, end] = extent(from);
  const line = stopsIn(scene, level)
    .filter((index) => index !== level.index && extent(cellAt(index))[0] < end && extent(cellAt(index))[1] > start)
    .sort((a, b) => (cellAt(a)[axis] - cellAt(b)[axis]) * step);
  const ahead = line.find((index) => (cellAt(index)[axis] - from[axis]) * step > 0);
  return ahead ?? (axis === "row" ? line[0] : undefined) ?? -1;
}

function enter(scene: Scene, state: State, end: "first" | "last"): State {
  const depth = currentDepth(state);
  const level = state.levels[depth];
  if (state.levels[depth + 1]) return selectEnd(scene, state, depth + 1, end);
  return hasSubmenu(itemAt(scene, level)) ? select(scene, state, depth, level.index, end) : state;
}

function closeFrom(scene: Scene, state: State, depth: number): State {
  return select(scene, state, depth - 1, state.levels[depth - 1].index, "closed");
}

/** Left or Right in a menu: within a grid, into or out of a submenu, or else to the bar's neighbouring menu. */
function sideways(scene: Scene, state: State, step: number): State {
  const depth = currentDepth(state);
  const [root, level] = [state.levels[0], state.levels[depth]];
  const item = itemAt(scene, level);
  const cell = inGrid(scene, level, "column", step) ?? -1;
  if (cell >= 0) return selectByKey(scene, state, depth, cell);
  if (step > 0 && hasSubmenu(item) && canEnter(scene, state, depth)) return enter(scene, state, "first");
  if (step < 0 && depth > 0 && !isBar(state.levels[depth - 1])) {
    return scene.aria ? closeFrom(scene, state, depth) : select(scene, state, depth, -1, "closed");
  }
  return root.kind === "menubar" ? select(scene, state, 0, adjacent(scene, root, step), "first") : state;
}

/** Until a late menu has opened, nobody knows that it will have nothing to select. */
function canEnter(scene: Scene, { levels }: State, depth: number): boolean {
  const { path } = itemAt(scene, levels[depth])!;
  if (!levels[depth + 1] && scene.shells.get(path)?.isLate !== false) return true;
  return stopsIn(scene, { ...levels[depth + 1] ?? poppedUp(scene, path), query: undefined }).length > 0;
}

function activate(scene: Scene, state: State, isSpace: boolean): State {
  const depth = currentDepth(state);
  const level = state.levels[depth];
  const item = itemAt(scene, level);
  if (!item?.enabled) return state;
  if (item.kind === "menu") return enter(scene, state, "first");
  const isMarked = item.kind === "check" || item.kind === "radio";
  return choose(scene, state, depth, level.kind === "toolbar" ? scene.aria : isSpace && isMarked);
}

function afterLetter(scene: Scene, state: State, depth: number, letter: string): State {
  const level = state.levels[depth];
  const items = itemsIn(scene, level);
  const next = (indexes: number[]) => indexes.find((index) => index > level.index) ?? indexes[0];
  const byKey = unfoldingByKey(scene, state, depth);
  const owners = ownersOf(scene, level, letter);
  if (owners.length === 1) return activate(scene, select(scene, state, depth, owners[0], "closed"), false);
  if (owners.length) return select(scene, state, depth, next(owners), isBar(level) ? "open" : byKey);
  const typed = stopsIn(scene, level).filter((index) => initialOf(items[index].text) === initialOf(letter));
  return scene.aria && typed.length ? select(scene, state, depth, next(typed), byKey) : state;
}

function afterAltLetter(scene: Scene, state: State, letter: string): State {
  const bar = barsOf(scene, "menubar").find((bar) => ownersOf(scene, bar, letter).length);
  if (!bar) return state;
  const inBar = state.levels[0]?.shell === bar.shell ? state : begin(state, bar);
  return afterLetter(scene, inBar, 0, letter);
}

function ownersOf(scene: Scene, level: Level, letter: string): number[] {
  return itemsIn(scene, level).flatMap((item, index) => item.enabled && mnemonicOf(item) === letter ? index : []);
}

export function barsAndPanels(scene: Scene, { torn }: State): Level[] {
  return [...barsOf(scene, "menubar", "toolbar"), ...torn.map((shell): Level => ({ shell, kind: "panel", index: -1 }))];
}

/** The bars and panels in the order in which F6 tries them. */
function stopsAfterCurrent(scene: Scene, state: State): Level[] {
  const [root] = state.levels;
  const all = barsAndPanels(scene, state);
  const next = all.findIndex(({ shell, kind }) => shell === root.shell && kind === root.kind) + 1;
  return [...all.slice(next), ...all.slice(0, next)];
}

function focusFirst(scene: Scene, state: State, candidates: Level[]): State {
  const found = candidates.find((level) => stopsIn(scene, level).length);
  if (!found) return state;
  const unfolding = found.kind === "menubar" && !scene.aria ? "open" : "closed";
  return select(scene, begin(state, found), 0, endOf(scene, found, "first"), unfolding);
}
