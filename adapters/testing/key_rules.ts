// What each key should do: as in GTK for the desktop profile, and as in the WAI-ARIA practices for the other.

import type { Item, KeyInput } from "../../mod.ts";
import { begin, choose, closeAll, currentDepth, endOf, hasSubmenu, isBar, itemAt, type Level } from "./state.ts";
import { type Scene, select, type State, stopsIn, unfoldingByKey } from "./state.ts";

export function afterKey(scene: Scene, state: State, { key, alt }: KeyInput): State {
  if (alt) return afterAltLetter(scene, state, key);
  if (!state.levels.length) return key === "F10" ? focusFirst(scene, state, barsOf(scene, "menubar")) : state;
  const depth = currentDepth(state);
  const level = state.levels[depth];
  const [back, forward] = scene.rtl ? ["ArrowRight", "ArrowLeft"] : ["ArrowLeft", "ArrowRight"];
  switch (key) {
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
      return moveTo(scene, state, endOf(scene, level.shell, key === "Home" ? "first" : "last"));
    case "ArrowDown":
    case "ArrowUp": {
      const step = key === "ArrowDown" ? 1 : -1;
      if (isBar(level)) return enter(scene, state, step > 0 ? "first" : "last");
      return moveTo(scene, state, inGrid(scene, level, "row", step) ?? adjacent(scene, level, step));
    }
    case back:
    case forward: {
      const step = key === forward ? 1 : -1;
      return isBar(level) ? moveTo(scene, state, adjacent(scene, level, step)) : sideways(scene, state, step);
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

function moveTo(scene: Scene, state: State, index: number): State {
  const depth = currentDepth(state);
  if (index < 0 || index === state.levels[depth].index) return state;
  return select(scene, state, depth, index, unfoldingByKey(scene, state, depth));
}

function adjacent(scene: Scene, { shell, index }: Level, step: number): number {
  if (index < 0) return endOf(scene, shell, step > 0 ? "first" : "last");
  const stops = stopsIn(scene, shell);
  return stops.at((stops.indexOf(index) + step) % stops.length)!;
}

/** The next cell in line, or -1; undefined outside a grid. Only up and down wrap round. */
function inGrid(scene: Scene, level: Level, axis: "row" | "column", step: number): number | undefined {
  const from = itemAt(scene, level)?.cell;
  if (!from) return undefined;
  const cellAt = (index: number) => scene.itemsOf(level.shell)[index].cell!;
  const extent = (cell: typeof from) =>
    axis === "row" ? [cell.column, cell.column + cell.columns] : [cell.row, cell.row + cell.rows];
  const [start, end] = extent(from);
  const line = stopsIn(scene, level.shell)
    .filter((index) => index !== level.index && extent(cellAt(index))[0] < end && extent(cellAt(index))[1] > start)
    .sort((a, b) => (cellAt(a)[axis] - cellAt(b)[axis]) * step);
  const ahead = line.find((index) => (cellAt(index)[axis] - from[axis]) * step > 0);
  return ahead ?? (axis === "row" ? line[0] : undefined) ?? -1;
}

function enter(scene: Scene, state: State, end: "first" | "last"): State {
  const depth = currentDepth(state);
  const level = state.levels[depth];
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
  if (cell >= 0) return moveTo(scene, state, cell);
  if (step > 0 && hasSubmenu(item) && stopsIn(scene, item!.path).length) return enter(scene, state, "first");
  if (step < 0 && depth > 0 && !isBar(state.levels[depth - 1])) {
    return scene.aria ? closeFrom(scene, state, depth) : select(scene, state, depth, -1, "closed");
  }
  return root.kind === "menubar" ? select(scene, state, 0, adjacent(scene, root, step), "first") : state;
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
  const items = scene.itemsOf(level.shell);
  const next = (indexes: number[]) => indexes.find((index) => index > level.index) ?? indexes[0];
  const byKey = unfoldingByKey(scene, state, depth);
  const owners = ownersOf(scene, level.shell, letter);
  if (owners.length === 1) return activate(scene, select(scene, state, depth, owners[0], "closed"), false);
  if (owners.length) return select(scene, state, depth, next(owners), isBar(level) ? "open" : byKey);
  const typed = stopsIn(scene, level.shell).filter((index) => initialOf(items[index].text) === initialOf(letter));
  return scene.aria && typed.length ? select(scene, state, depth, next(typed), byKey) : state;
}

function afterAltLetter(scene: Scene, state: State, letter: string): State {
  const bar = barsOf(scene, "menubar").find(({ shell }) => ownersOf(scene, shell, letter).length);
  if (!bar) return state;
  const inBar = state.levels[0]?.shell === bar.shell ? state : begin(state, bar);
  return afterLetter(scene, inBar, 0, letter);
}

function ownersOf(scene: Scene, shell: string, letter: string): number[] {
  return scene.itemsOf(shell).flatMap((item, index) => item.enabled && mnemonicOf(item) === letter ? index : []);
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
  const found = candidates.find(({ shell }) => stopsIn(scene, shell).length);
  if (!found) return state;
  const unfolding = found.kind === "menubar" && !scene.aria ? "open" : "closed";
  return select(scene, begin(state, found), 0, endOf(scene, found.shell, "first"), unfolding);
}
