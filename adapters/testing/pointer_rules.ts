// What the pointer should do.

import type { Spot } from "./driver.ts";
import type { Scene } from "./scene.ts";
import { itemsIn, type Listing } from "./search_rules.ts";
import { begin, choose, closeAll, hasSubmenu, isBar, isStop, itemAt, type Level } from "./state.ts";
import { select, type State } from "./state.ts";

/** `from` is where the pointer was, if that is known. */
export function afterHover(scene: Scene, state: State, spot: Spot | null, from: Spot | null): State {
  const [depth, last] = [depthOf(state, spot), state.levels.length - 1];
  const leavesLastMenu = from && depthOf(state, from) === last && depth !== last && !isBar(state.levels[last]);
  if (leavesLastMenu) state = select(scene, state, last, -1, "closed");
  if (!spot || depth < 0) return state;
  const level = state.levels[depth];
  const index = indexOf(scene, level, spot);
  const canRest = isStop(scene, itemsIn(scene, level)[index]);
  if (index === level.index && (depth < last || state.due)) return state;
  if (!isBar(level)) return select(scene, state, depth, canRest ? index : -1, "due");
  return state.expanding && canRest ? select(scene, state, depth, index, "open") : state;
}

/** The pointer is at the spot already, and a submenu that is open has been so for a while. */
export function afterClick(scene: Scene, state: State, spot: Spot | null): State {
  if (!spot) return closeAll(state);
  const listing = state.levels[depthOf(state, spot)] ?? spot;
  const index = indexOf(scene, listing, spot);
  const item = itemsIn(scene, listing)[index];
  if (depthOf(state, spot) < 0) {
    if (!item.enabled) return closeAll(state);
    const type = scene.toplevels.find(({ path }) => path === spot.shell)?.type as Level["kind"];
    state = begin(state, { shell: spot.shell, kind: spot.panel ? "panel" : type });
  }
  const depth = depthOf(state, spot);
  const level = state.levels[depth];
  if (level.index === index && depth < state.levels.length - 1) {
    if (isBar(level)) return closeAll(state);
    return scene.aria ? state : select(scene, state, depth, index, "closed");
  }
  const pressed = isStop(scene, item) ? select(scene, state, depth, index, "open") : state;
  if (item.enabled) return item.kind === "menu" ? pressed : choose(scene, pressed, depth);
  return level.kind === "menu" || hasSubmenu(itemAt(scene, pressed.levels[depth])) ? pressed : closeAll(state);
}

export function spotAt(scene: Scene, level: Level, index: number): Spot {
  return { item: itemsIn(scene, level)[index].path, shell: level.shell, panel: level.kind === "panel" };
}

export function depthOf({ levels }: State, spot: Spot | null): number {
  return levels.findIndex(({ shell, kind }) => shell === spot?.shell && (kind === "panel") === spot.panel);
}

function indexOf(scene: Scene, listing: Listing, { item }: Spot): number {
  return itemsIn(scene, listing).findIndex(({ path }) => path === item);
}
