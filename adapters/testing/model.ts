import { fromTransition } from "xstate";
import { adjacencyMapToArray, getAdjacencyMap } from "xstate/graph";
import { describe, type Observation, type Spot, type Step } from "./driver.ts";
import { afterKey, barsAndPanels, barsOf, initialOf, mnemonicOf } from "./key_rules.ts";
import { afterClick, afterHover, depthOf, spotAt } from "./pointer_rules.ts";
import type { Scene } from "./scene.ts";
import { itemsIn, queriesFor } from "./search_rules.ts";
import { afterWait, begin, currentDepth, endOf, identify, IDLE, isBar, isGap, type Level } from "./state.ts";
import { itemAt, observationOf, poppedUp, searchedDepth, type State } from "./state.ts";

/** One edge of the model. States are numbered breadth first from 0, which is rest. */
export interface Transition {
  readonly from: number;
  readonly to: number;
  readonly steps: readonly Step[];
  readonly expected: Observation;
}

/** One thing that a person does. It takes several steps where the outcome would otherwise hang on geometry or timing. */
type Gesture = readonly Step[];
type GestureEvent = { type: "gesture"; steps: Gesture };

const WAIT: Step = { type: "wait" };
const KEYS = ["ArrowDown", "ArrowUp", "ArrowLeft", "ArrowRight", "Home", "End", "Enter", " ", "Escape", "Tab", "F6"];

/** The transitions out of each state that can be reached by steps that `allows` passes. */
export function explore(scene: Scene, allows: (step: Step) => boolean): Transition[][] {
  const model = fromTransition((state, { steps }: GestureEvent) => after(scene, state, steps)!, IDLE);
  const adjacency = getAdjacencyMap(model, {
    events: ({ context }) =>
      [...keyGestures(scene, context), ...pointerGestures(scene, context)]
        .filter((steps) => steps.every(allows) && isInScope(scene, after(scene, context, steps)))
        .map((steps) => ({ type: "gesture" as const, steps })),
    serializeState: ({ context }) => identify(context),
    serializeEvent: ({ steps }) => steps.map(describe).join(),
  });
  const numbers = new Map(Object.keys(adjacency).map((id, number) => [id, number]));
  const graph: Transition[][] = Array.from(numbers, () => []);
  for (const { state, event, nextState } of adjacencyMapToArray(adjacency)) {
    const [from, to] = [state, nextState].map(({ context }) => numbers.get(identify(context))!);
    graph[from].push({ from, to, steps: event.steps, expected: observationOf(scene, nextState.context) });
  }
  return graph;
}

/** Undefined if the gesture aims for a row that has gone by then, as "Loading…" does. */
function after(scene: Scene, before: State, gesture: Gesture): State | undefined {
  let state: State = { ...before, fired: [] };
  let pointer: Spot | null = null;
  for (const step of gesture) {
    if (step.type === "key") state = afterKey(scene, state, step.input);
    else if (step.type === "wait") state = afterWait(scene, state);
    else if (step.type === "popup") state = begin(state, poppedUp(scene, step.path));
    else {
      if (!isOnScreen(scene, state, step.spot)) return undefined;
      state = afterHover(scene, state, step.spot, pointer);
      if (step.type === "click") state = afterClick(scene, state, step.spot);
      pointer = step.spot;
    }
  }
  return state;
}

function isOnScreen(scene: Scene, state: State, spot: Spot | null): boolean {
  const level = state.levels[depthOf(state, spot)];
  return !level || itemsIn(scene, level).some(({ path }) => path === spot!.item);
}

/** The model keeps to the menus that it has read and to a few queries, and tears off no menu of late items. */
function isInScope(scene: Scene, state: State | undefined): boolean {
  if (!state || state.torn.some((shell) => scene.shells.get(shell)!.isTransient)) return false;
  const isKnown = ({ shell, query }: Level) =>
    scene.shells.has(shell) && (!query || queriesFor(scene, shell).includes(query));
  return state.levels.every(isKnown) && keepsToPanel(scene, state);
}

/**
 * Tear-offs would multiply the states, so one menu is torn off at a time, and meanwhile the model keeps to its panel,
 * the first item of each of the panel's submenus, and the way through the bar to its tear-off item.
 */
function keepsToPanel(scene: Scene, { torn, levels }: State): boolean {
  if (torn.length !== 1) return !torn.length;
  return levels.every((level, depth) => {
    const { shell, kind, index, query } = level;
    if (query && kind !== "panel") return false;
    if (kind === "panel" || index < 0) return true;
    const isAtTop = index <= endOf(scene, level, "first");
    if (levels[0].kind === "panel") return depth === 1 && isAtTop;
    return shell === torn[0] ? isAtTop : `${torn[0]}/`.startsWith(`${itemsIn(scene, level)[index].path}/`);
  });
}

/**
 * The items that letters and the pointer aim for. All of them from where a shell is entered, and otherwise the selection
 * and its neighbours, which keeps the transitions in proportion to the items.
 */
function targetsIn(scene: Scene, level: Level, isEntry: boolean): number[] {
  const all = itemsIn(scene, level).flatMap((item, at) => isGap(item) ? [] : at);
  const at = all.indexOf(level.index);
  return isEntry ? all : all.slice(Math.max(0, at - 1), at + 2);
}

function keyGestures(scene: Scene, state: State): Gesture[] {
  const press = (key: string, alt?: true): Step => ({ type: "key", input: alt ? { key, alt } : { key } });
  const isTypable = (letter: string | undefined): letter is string => /^[\p{L}\p{N}]$/u.test(letter ?? "");
  const [root] = state.levels;
  const bars = barsOf(scene, "menubar");
  const level = state.levels[currentDepth(state)];
  const gestures: Gesture[] = root || bars.length ? [[press("F10")]] : [];
  for (const bar of bars) {
    const items = itemsIn(scene, bar);
    const targets = targetsIn(scene, bar.shell === root?.shell ? root : bar, !root).map((index) => items[index]);
    const letters = targets.filter(({ enabled }) => enabled).map(mnemonicOf).filter(isTypable);
    gestures.push(...letters.slice(root ? -1 : 0).map((letter) => [press(letter, true)]));
  }
  if (!root) return gestures;
  gestures.push([WAIT], ...KEYS.map((key) => [press(key)]));
  const searched = state.levels[searchedDepth(scene, state)];
  if (searched) {
    const keys = queriesFor(scene, searched.shell).map((query) => [...query].at(-1)!);
    return [...gestures, ...["Backspace", ...keys].map((key) => [press(key)])];
  }
  if (level.kind === "toolbar") return gestures;
  const items = itemsIn(scene, level);
  const letters = targetsIn(scene, level, level.index <= endOf(scene, level, "first"))
    .map((index) => mnemonicOf(items[index]) ?? initialOf(items[index].text)).filter(isTypable);
  // The wait keeps type-ahead from joining one letter to the next.
  return [...gestures, ...letters.map((letter) => scene.aria ? [press(letter), WAIT] : [press(letter)])];
}

function pointerGestures(scene: Scene, state: State): Gesture[] {
  const { levels } = state;
  const resting = barsAndPanels(scene, state)
    .filter(({ shell, kind }) => shell !== levels[0]?.shell || kind !== levels[0].kind);
  const spotsIn = (level: Level, isEntry: boolean) =>
    targetsIn(scene, level, isEntry).map((index) => spotAt(scene, level, index));
  const gestures = [
    ...levels.flatMap((level, depth) => {
      const isNear = depth >= currentDepth(state) - 1;
      return isNear ? spotsIn(level, level.index < 0) : spotsIn(level, false).slice(-1);
    }),
    // A menu that is open may cover the other bars and the panel.
    ...levels.some(({ kind }) => kind === "menu") ? [] : resting.flatMap((level) => spotsIn(level, !levels.length)),
    null,
  ].flatMap((spot) => [pointing(scene, state, "hover", spot), pointing(scene, state, "click", spot)]);
  const popups = scene.toplevels.filter(({ type, path }) =>
    type === "popup" && itemsIn(scene, poppedUp(scene, path)).length
  );
  return levels.length ? gestures : [...gestures, ...popups.map(({ path }): Gesture => [{ type: "popup", path }])];
}

function pointing(scene: Scene, state: State, type: "hover" | "click", spot: Spot | null): Gesture {
  const last = state.levels.at(-1);
  const level = state.levels[depthOf(state, spot)];
  const isOnOpener = level && level !== last && !isBar(level) && spotAt(scene, level, level.index).item === spot!.item;
  // The safe triangle may put a hover off, and what a click does to an open submenu depends on the submenu's age.
  const direct: Gesture = type === "hover" ? [{ type, spot }, WAIT] : [...isOnOpener ? [WAIT] : [], { type, spot }];
  if (!last || last.index < 0 || isBar(last)) return direct;
  // A submenu opens when the pointer enters its item, not when it stirs there.
  const selected = spotAt(scene, last, last.index);
  const away: Gesture = itemAt(scene, last)!.kind === "menu" ? [{ type: "hover", spot: null }] : [];
  if (level === last) return type === "hover" && spot!.item === selected.item ? [...away, ...direct] : direct;
  // Where it matters whether the pointer comes from the selected item, make sure that it does.
  const roundabout: Gesture = [...away, { type: "hover", spot: selected }, ...direct];
  const [one, other] = [direct, roundabout].map((gesture) => after(scene, state, gesture));
  return one && other && identify(one) === identify(other) ? direct : roundabout;
}
