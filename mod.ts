/**
 * Actions, merged menus, their statecharts and shortcuts. This part runs anywhere: draw it with `./dom` or `./terminal`.
 *
 * @module
 */

export { type Place, SourceError, TearoffError, type Warning } from "./runtime/base/errors.ts";
export { memoryStore, type Store } from "./runtime/base/store.ts";
export { parseShortcut, type Platform } from "./runtime/base/shortcut_syntax.ts";
export { type BuilderOptions, loadBuilder } from "./runtime/gtk/builder.ts";
export { readMenuModels } from "./runtime/gtk/gmenu.ts";
export { addKeysyms } from "./runtime/gtk/keysyms.ts";
export { type Toplevel, UiManager } from "./runtime/manager.ts";
export {
  type Anchoring,
  type Gravity,
  type Hint,
  type Placement,
  type PlacementRequest,
  placeMenu,
  type Point,
  type Rect,
  type Size,
} from "./runtime/shell/placement.ts";
export { type MenuEntry, MenuModel } from "./runtime/tree/model.ts";

export type { Action } from "./runtime/actions/action.ts";
export type { Condition, ContextValue } from "./runtime/actions/condition.ts";
export type { ActionGroup, GroupOptions } from "./runtime/actions/group.ts";
export type {
  ActionChanges,
  ActionKind,
  ActionOptions,
  ActionSpec,
  ActionSpecs,
  ChoiceSpec,
  PlainSpec,
  RadioSetSpec,
  ToggleSpec,
} from "./runtime/actions/spec.ts";
export type { LateEntry, Look } from "./runtime/actions/look.ts";
export type { StockName } from "./runtime/actions/stock.ts";
export type { Content } from "./runtime/base/decode.ts";
export type { Undo } from "./runtime/base/emitter.ts";
export type { Clock } from "./runtime/base/scheduler.ts";
export type { Cell, NodeAttributes, NodeType } from "./runtime/definition/definition.ts";
export type { NodeSpec } from "./runtime/definition/node_spec.ts";
export type { Choice } from "./runtime/dialogs/choices.ts";
export type { Dialog, DialogOptions, Dialogs, Notice } from "./runtime/dialogs/dialogs.ts";
export type { UiEvents, UiUpdate } from "./runtime/events.ts";
export type { Measurements, Menus } from "./runtime/input/menus.ts";
export type { PointerInput } from "./runtime/input/pointer.ts";
export type { Item, ItemKind } from "./runtime/items/item.ts";
export type { UiOptions } from "./runtime/options.ts";
export type { ShellEvent, ShellEvents } from "./runtime/shell/events.ts";
export type { PopupOptions } from "./runtime/shell/popup_options.ts";
export type { ProfileName } from "./runtime/shell/profiles.ts";
export type { ShellState } from "./runtime/shell/protocol.ts";
export type { Shell } from "./runtime/shell/shell.ts";
export type { TornOffSnapshot } from "./runtime/shell/torn_off.ts";
export type { View } from "./runtime/shell/view.ts";
export type { AccelMapSnapshot } from "./runtime/shortcuts/accel_map.ts";
export type { Binding, Conflict } from "./runtime/shortcuts/binding.ts";
export type { KeyInput } from "./runtime/shortcuts/match.ts";
export type { Shortcuts } from "./runtime/shortcuts/shortcuts.ts";
export type { Merge } from "./runtime/tree/merge.ts";
export type { ModelOptions } from "./runtime/tree/model_binding.ts";
export type { MergedNode } from "./runtime/tree/node.ts";
