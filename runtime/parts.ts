import type { Action } from "./actions/action.ts";
import { Registry } from "./actions/registry.ts";
import {
  type Clock,
  describePlace,
  Emitter,
  plainText,
  refreshed,
  Scheduler,
  type Services,
  TearoffError,
  type Warning,
} from "./base/mod.ts";
import { isBar } from "./definition/definition.ts";
import { Dialogs } from "./dialogs/dialogs.ts";
import { EVENT_TYPES, type UiEvents } from "./events.ts";
import { Keyboard } from "./input/keyboard.ts";
import { Pointer } from "./input/pointer.ts";
import { Shown } from "./items/shown.ts";
import type { UiOptions } from "./options.ts";
import { ShellActors } from "./shell/actors.ts";
import { Fitting } from "./shell/fitting.ts";
import { LateItems } from "./shell/late_items.ts";
import { ShellSettings } from "./shell/settings.ts";
import { TornOff } from "./shell/torn_off.ts";
import { ShellViews } from "./shell/view.ts";
import { Bindings } from "./shortcuts/bindings.ts";
import { Keymap } from "./shortcuts/keymap.ts";
import { Shortcuts } from "./shortcuts/shortcuts.ts";
import { Connections } from "./tree/connections.ts";
import type { Node } from "./tree/node.ts";
import { Tree } from "./tree/tree.ts";

/** The parts of one manager that its public face and the other entry points use. */
export interface Parts extends Services<UiEvents> {
  readonly events: Emitter<UiEvents>;
  readonly language: { custom: UiOptions["translate"] };
  readonly registry: Registry;
  readonly tree: Tree;
  readonly bindings: Bindings;
  readonly keymap: Keymap;
  readonly shortcuts: Shortcuts;
  readonly shown: Shown;
  readonly fitting: Fitting;
  readonly settings: ShellSettings;
  readonly actors: ShellActors;
  readonly tornOff: TornOff;
  readonly views: ShellViews;
  readonly dialogs: Dialogs;
  readonly keyboard: Keyboard;
  readonly pointer: Pointer;
}

const REAL_CLOCK: Clock = {
  setTimeout: (callback, ms) => setTimeout(callback, ms),
  clearTimeout: (timer) => clearTimeout(timer as number),
};

const NOTHING_CHANGED = nothingChanged();
const partsByManager = new WeakMap<object, Parts>();

/** For the runtime's own entry points. Nothing outside the runtime may call it. */
export function partsOf(ui: object, doing = "use the menus"): Parts {
  const parts = partsByManager.get(ui);
  if (!parts) throw new TearoffError(`Cannot ${doing}: the first argument must be a UiManager.`);
  return parts;
}

/** Makes the parts of one manager, from the bottom up, and hands each those below it that it needs. */
export function createParts(ui: object, options: UiOptions): Parts {
  const { clock = REAL_CLOCK, inspect, platform } = options;
  const isMac = /^(Mac|iP)/.test(globalThis.navigator?.platform ?? "");
  const language = { custom: options.translate };
  const onListenerError = (error: unknown, type: string) => type === "error" ? console.error(error) : report(error);
  const events = new Emitter<UiEvents>(EVENT_TYPES, onListenerError);
  const scheduler = new Scheduler(passOnChanges, emitUpdate);
  const services = { scheduler, events, clock, translate, warn, report };
  const registry = new Registry(services);
  const tree = new Tree(scheduler);
  const connections = new Connections({ ...services, registry });
  const bindings = new Bindings({ ...services, registry, connections }, platform ?? (isMac ? "mac" : "other"));
  const keymap = new Keymap({ ...services, registry, bindings });
  const shortcuts = new Shortcuts({ ...services, registry, tree, bindings, keymap });
  const shown = new Shown(keymap, translate);
  const fitting = new Fitting({ ...services, tree, shown });
  const settings = new ShellSettings(scheduler);
  const actors = new ShellActors({ ...services, shown, fitting, inspect });
  const tornOff = new TornOff(actors, fitting);
  const views = new ShellViews({ ...services, shown, fitting, settings, actors });
  const lateItems = new LateItems({ ...services, tree, shown, actors });
  const dialogs = new Dialogs({ ...services, registry, tree, keymap, shown, actors });
  const keyboard = new Keyboard({ ...services, connections, keymap, shortcuts, shown, fitting, actors, views });
  const pointer = new Pointer(actors, views);
  let unreported: ReturnType<typeof nothingChanged> | undefined;

  /** The way of every change, from the actions and the tree up to the shells. */
  function passOnChanges(): void {
    const registryChanges = registry.takeChanges();
    const { touched, inserted } = tree.takeChanges();
    const reached = connections.update(touched, registryChanges);
    const nodes = touched.concat(reached);
    const rebound = keymap.update(bindings.update(registryChanges.actions, nodes));
    const reboundNodes = rebound.flatMap(({ node, action }) => node ?? connections.nodesOf(action));
    const changedShells = shown.update(touched, reached.concat(reboundNodes));
    // The palette lists some actions that have no node.
    if (registryChanges.actions.size) shown.version++;
    const touchedShells = nodes.filter(({ isShell, path }) =>
      isShell || (actors.running.size && actors.running.has(path))
    );
    actors.update(touchedShells);
    for (const { path, isLive, isShell } of touchedShells) {
      if (!(isLive && isShell) && !fitting.nodeOf(path)) forgetShell(path);
    }
    if (touchedShells.length) tornOff.restoreWaiting();
    lateItems.update(actors.takeOpened());
    keymap.yieldTo((stroke) => keyboard.opensBar(stroke));

    announce(inserted);
    unreported ??= nothingChanged();
    for (const { path } of changedShells) unreported.itemsChanged.add(path);
    for (const { path, isShell } of reached) if (isShell) actors.redraw(path);
    unreported.toplevelsChanged ||= touched.some(({ parent }) => parent === tree.root);
    for (const { shortcut } of rebound) unreported.shortcutsChanged.add(shortcut);
  }

  function forgetShell(path: string): void {
    fitting.forget(path);
    settings.forget(path);
    bindings.menuPaths.delete(path);
  }

  function announce(inserted: readonly Node[]): void {
    const heard = events.isHeard("insert") ? inserted : inserted.filter(({ parent }) => parent === tree.root);
    for (const node of new Set(heard)) {
      const { type, path, parent, container, isLive } = node;
      if (isLive && isBar(type)) scheduler.afterRefresh.push(() => events.emit("toplevel-added", { path, type }));
      if (!isLive || !container) continue;
      const event = { shell: container.path, path, position: parent!.ordered!.indexOf(node) };
      scheduler.afterRefresh.push(() => events.emit("insert", event, event.shell));
    }
  }

  function emitUpdate(): void {
    const changes = unreported ?? NOTHING_CHANGED;
    const shellsChanged = actors.takeChanged();
    unreported = undefined;
    for (const path of changes.itemsChanged) shellsChanged.add(path);
    events.emit("update", { ...changes, shellsChanged });
  }

  function translate(text: string): string {
    try {
      return plainText(language.custom?.(text) ?? text);
    } catch (error) {
      queueMicrotask(() => report(error));
      return plainText(text);
    }
  }

  function report(error: unknown, action?: object): void {
    if (events.isHeard("error")) events.emit("error", { error, action: action as Action });
    else console.error(error);
  }

  function warn({ code, message, place }: Warning, stillHolds?: () => boolean): void {
    message = plainText(message);
    if (events.isHeard("warning")) events.emit("warning", { code, message, place });
    else if (stillHolds) queueMicrotask(() => refreshed(services) && stillHolds() && warn({ code, message, place }));
    else console.warn(place ? `${plainText(describePlace(place))}: ${message}` : message);
  }

  const below = { ...services, language, registry, tree, bindings, keymap, shortcuts, shown };
  const parts = { ...below, fitting, settings, actors, tornOff, views, dialogs, keyboard, pointer };
  partsByManager.set(ui, parts);
  return parts;
}

function nothingChanged() {
  return { itemsChanged: new Set<string>(), toplevelsChanged: false, shortcutsChanged: new Set<string>() };
}
