import { type Emitter, refreshed, type Sender, type Services, TearoffError, type Undo, undo } from "../base/mod.ts";
import { defineSpec, type NodeSpec } from "../definition/node_spec.ts";
import { indexOfPath, type Item } from "../items/item.ts";
import type { Shown } from "../items/shown.ts";
import type { Bindings } from "../shortcuts/bindings.ts";
import { Merge } from "../tree/merge.ts";
import type { MenuModel } from "../tree/model.ts";
import { bindModel, checkModel, type ModelOptions } from "../tree/model_binding.ts";
import type { Node } from "../tree/node.ts";
import type { Tree } from "../tree/tree.ts";
import { isActive, type ShellActors } from "./actors.ts";
import type { ShellEvents } from "./events.ts";
import { type Fitting, overflowOf } from "./fitting.ts";
import { destination, isSelectable } from "./navigation.ts";
import type { Point } from "./placement.ts";
import { faultInPoint, faultInPopup, type PopupOptions } from "./popup_options.ts";
import { CANCEL, type Opening, type ShellRef, type ShellState } from "./protocol.ts";
import type { Settings, ShellSettings } from "./settings.ts";
import type { ShellViews } from "./view.ts";

const IDLE: ShellState = { activity: "inactive", grab: "released", attachment: "attached" };

export interface ShellNeeds extends Services<ShellEvents> {
  readonly tree: Tree;
  readonly bindings: Bindings;
  readonly shown: Shown;
  readonly fitting: Fitting;
  readonly settings: ShellSettings;
  readonly actors: ShellActors;
  readonly views: ShellViews;
  readonly events: Sender<ShellEvents> & Pick<Emitter<ShellEvents>, "on">;
}

const shells = new WeakMap<Settings, Shell>();

/** The same object for as long as the shell's node stays. */
export function shellAt(parts: ShellNeeds, path: string): Shell {
  const settings = refreshed(parts).settings.ensure(parts.tree.requireShell(path, "find a shell at").path);
  if (!shells.has(settings)) shells.set(settings, new Shell(parts, settings.path));
  return shells.get(settings)!;
}

/** A menu bar, toolbar, popup or menu. An `item` is a path, whole or from this shell on: usually just a name. */
export class Shell {
  /** Its path. */
  readonly path: string;
  #parts: ShellNeeds;

  /** @ignore */
  constructor(parts: ShellNeeds, path: string) {
    this.#parts = parts;
    this.path = path;
  }

  /** The value of its statechart. */
  get state(): ShellState {
    return this.#actor?.getSnapshot().value ?? IDLE;
  }

  /** The shell that opened it, while it is open. */
  get parent(): Shell | undefined {
    const opener = this.#actor?.getSnapshot().context.opener?.getSnapshot().context.path;
    return opener === undefined ? undefined : shellAt(this.#parts, this.#parts.fitting.nodeOf(opener)!.path);
  }

  /** The selected item. */
  get selected(): Item | undefined {
    const context = this.#actor?.getSnapshot().context;
    return context?.items[context.index];
  }

  /** The path of the item that was selected last, or else of the first. Setting it selects and runs nothing. */
  get remembered(): string | undefined {
    const path = this.#actor?.getSnapshot().context.remembered;
    const items = this.#parts.shown.itemsOf(this.#node);
    return (items[indexOfPath(items, path)] ?? items[this.#first(true)])?.path;
  }

  set remembered(item: string) {
    this.#parts.actors.at(this.path).send({ type: "remember", path: this.#shown(item).path });
  }

  /** The title of its panel. By default its item's label. */
  get title(): string {
    return this.#parts.views.titleOf(this.#node.path);
  }

  set title(title: string | undefined) {
    this.#set({ title });
  }

  /** Whether it and its submenus take the focus and the keys. True by default. */
  get takeFocus(): boolean {
    return this.#settings?.takeFocus !== false;
  }

  set takeFocus(takeFocus: boolean) {
    this.#set({ takeFocus });
  }

  /** Whether it keeps room for marks and icons even if no item has one. True by default. */
  get reserveToggleSize(): boolean {
    return this.#settings?.reserveToggleSize !== false;
  }

  set reserveToggleSize(reserveToggleSize: boolean) {
    this.#set({ reserveToggleSize });
  }

  /** With `<App>/File`, its items' shortcuts are saved as `<App>/File/Label` instead of under their actions. */
  get accelPath(): string | undefined {
    return this.#parts.bindings.menuPaths.get(this.path);
  }

  set accelPath(accelPath: string | undefined) {
    const { bindings, tree } = this.#parts;
    if (accelPath === undefined) bindings.menuPaths.delete(this.path);
    else bindings.menuPaths.set(this.#node.path, accelPath);
    const node = tree.find(this.path);
    if (node) tree.touchAll(node);
  }

  /** What it is attached to. */
  get owner(): object | undefined {
    return this.#settings?.attachment?.owner;
  }

  /** Adds a node last. */
  append(spec: NodeSpec): Merge {
    return this.insert(spec, -1);
  }

  /** Adds a node first. */
  prepend(spec: NodeSpec): Merge {
    return this.insert(spec, 0);
  }

  /** Adds a node at a position among the children, hidden ones and placeholders counted. Negative is last. */
  insert(spec: NodeSpec, position: number): Merge {
    const { tree } = this.#parts;
    const node = this.#node;
    const index = whole(position) < 0 ? Infinity : position;
    return new Merge(tree, tree.claim(node, [defineSpec(spec, node.nesting)], { index }));
  }

  /** Moves a node to a position among its siblings. Negative is last. */
  reorder(item: string, position: number): void {
    this.#parts.tree.move(this.#child(item), whole(position));
  }

  /** Removes a node, whichever merges name it. */
  remove(item: string): void {
    this.#parts.tree.remove(this.#child(item));
  }

  /** Empties the shell and fills it from a model, which it then follows. Null just empties it, and so does the result. */
  bindModel(model: MenuModel | null, options: ModelOptions = {}): Undo {
    const node = this.#node;
    if (model) checkModel(node, model, options);
    this.#settings?.unbindModel?.();
    for (const child of node.children) this.#parts.tree.remove(child);
    const unbindModel = model ? bindModel(this.#parts, node, model, options) : undefined;
    this.#set({ unbindModel });
    return undo(() => unbindModel?.());
  }

  /** Selects an item, opening whatever leads to it, and its submenu unless `open` is false. */
  select(item: string, { open = true }: { open?: boolean } = {}): void {
    this.#select(this.#shown(item), open ? "now" : "never");
  }

  /** Selects the first item that can be selected; a tear-off item only if there is no other. */
  selectFirst(): void {
    const item = this.#parts.shown.itemsOf(this.#node)[this.#first(this.#parts.actors.profile.selectsDisabled)];
    if (item) this.#select(item, "never");
  }

  /** Clears the selection. A bar is then no longer in use. */
  deselect(): void {
    this.#actor?.send({ type: this.#isBar ? "close" : "deselect" });
  }

  /** Chooses an item, and closes the menus first. With `close` false, a check or radio item leaves them open. */
  activate(item: string, { close = true }: { close?: boolean } = {}): void {
    const shown = this.#shown(item);
    if (isActive(this.#actor) || !shown.action || shown.kind === "menu") {
      this.#select(shown, "never")?.send({ type: "activate", close });
    } else if (shown.enabled) {
      if (close) this.#parts.actors.close();
      this.#parts.actors.run(shown);
    }
    this.#parts.scheduler.flush();
  }

  /** Takes it out of use, with its submenus. */
  deactivate(): void {
    const opener = this.#actor?.getSnapshot().context.opener;
    if (opener) opener.send({ type: "collapse" });
    else this.#actor?.send({ type: "close" });
  }

  /** Closes every level, as Escape does on a desktop, with the events `cancel` and `selection-done`. */
  cancel(): void {
    this.#actor?.send(CANCEL);
    this.#parts.scheduler.flush();
  }

  /** Pops the menu up, and closes any other. A popup that shows nothing stays down. */
  popup(options: PopupOptions = {}): void {
    const { shown, actors } = this.#parts;
    this.#requireMenu("pop up", faultInPopup(options));
    if (!shown.isReachable(this.#node) || !actors.itemsOf(this.path).length) return;
    const actor = actors.open(this.path, { options });
    if (options.select) actor.send({ type: "move", to: options.select });
  }

  /** Has the adapter place the menu again, as when its element has moved. */
  reposition(): void {
    const { popups } = this.#parts.actors;
    if (popups.has(this.path)) popups.set(this.path, { ...popups.get(this.path), rect: undefined });
    this.#parts.actors.redraw(this.path);
  }

  /** Tears the menu off, or moves its panel. */
  tearOff(position?: Point): void {
    this.#requireMenu("tear off", faultInPoint(position));
    this.#parts.actors.at(this.path).send({ type: "tearOff", position });
  }

  /** Closes its panel. */
  reattach(): void {
    this.#actor?.send({ type: "reattach" });
  }

  /** Gives the menu an owner, in place of any other. `detached` is called on `detach`, or when the menu's node goes. */
  attach(owner: object, detached?: (owner: object) => void): Undo {
    const { settings, report } = this.#parts;
    return settings.attach(settings.ensure(this.#node.path), owner, () => {
      try {
        detached?.(owner);
      } catch (error) {
        report(error);
      }
    });
  }

  /** Parts the menu from its owner. */
  detach(): void {
    this.#settings?.attachment?.detach();
  }

  /** Listens to one of this shell's events. The manager's `on` hears those of all shells. */
  on<Type extends keyof ShellEvents>(type: Type, listener: (event: ShellEvents[Type]) => void): Undo {
    return this.#parts.events.on(type, listener, this.path);
  }

  get #node(): Node {
    return refreshed(this.#parts).tree.requireShell(this.path, "use the shell");
  }

  get #actor(): ShellRef | undefined {
    return refreshed(this.#parts).actors.running.get(this.path);
  }

  get #isBar(): boolean {
    return this.#parts.fitting.kindOf(this.path) !== "menu";
  }

  get #settings(): Settings | undefined {
    return refreshed(this.#parts).settings.byPath.get(this.path);
  }

  #set(changes: Partial<Settings>): void {
    const { settings, actors, scheduler } = this.#parts;
    Object.assign(settings.ensure(this.#node.path), changes);
    for (const { path } of [this, ...actors.chain.map((actor) => actor.getSnapshot().context)]) actors.redraw(path);
    // Which keys open a menu bar may have changed.
    scheduler.noteChange();
  }

  #requireMenu(doing: string, fault: string | undefined): void {
    if (this.#node && this.#isBar) fault = "it is a bar, not a menu.";
    if (fault) throw new TearoffError(`Cannot ${doing} "${this.path}": ${fault}`);
  }

  #first(selectsDisabled: boolean): number {
    return destination({ items: this.#parts.shown.itemsOf(this.#node), index: -1, selectsDisabled }, "first");
  }

  #pathOf(item: string): string {
    return item.startsWith("/") ? item : `${this.path}/${item}`;
  }

  #child(item: string): Node {
    const node = this.#parts.tree.require(this.#pathOf(item), "find");
    if (node.container !== this.#node) throw new TearoffError(`Cannot find "${item}": it is not in "${this.path}".`);
    return node;
  }

  #shown(item: string): Item {
    const { tree, shown, fitting } = this.#parts;
    const [shell, path] = [this.#node, this.#pathOf(item)];
    const node = tree.find(path);
    const among = (items: readonly Item[]) => items[indexOfPath(items, path)];
    const found = node?.container === shell && node.path === path
      ? shown.listed(node)
      : among(shown.itemsOf(shell)) ?? among(fitting.itemsOf(this.path));
    if (found) return found;
    throw new TearoffError(`Cannot use "${this.#child(item).path}": it is not shown.`);
  }

  /** Returns the actor that now has the item selected, unless the item or the way to it is disabled. */
  #select(item: Item, opening: Opening): ShellRef | undefined {
    const { actors } = this.#parts;
    if (!isSelectable(item, actors.profile.selectsDisabled)) return;
    let actor = this.#putToUse();
    const indexIn = (actor?: ShellRef) => actor && indexOfPath(actor.getSnapshot().context.items, item.path);
    if (indexIn(actor) === -1 && actor!.getSnapshot().context.query) actor!.send({ type: "search", query: "" });
    if (indexIn(actor) === -1 && !this.#isBar) {
      // Opening the menu filled it, so the first entry stands where "Loading…" stood.
      if (item.status) actor!.send({ type: "move", to: "first" });
      return;
    }
    if (indexIn(actor) === -1) {
      this.#select(this.#shown(overflowOf(this.path)), "now");
      actor = actors.running.get(overflowOf(this.path));
    }
    actor?.send({ type: "select", index: indexIn(actor)!, opening });
    return actor;
  }

  #putToUse(): ShellRef | undefined {
    const { actors, shown } = this.#parts;
    const node = this.#node;
    if (isActive(this.#actor)) return this.#actor;
    const isPanel = this.state.attachment === "tornOff" && shown.isReachable(node);
    if (isPanel || !node.container) return actors.open(this.path, { isPanel });
    const item = shown.listed(node);
    if (item) shellAt(this.#parts, node.container.path).#select(item, "now");
    return isActive(this.#actor) ? this.#actor : undefined;
  }
}

function whole(position: number): number {
  if (Number.isInteger(position)) return position;
  throw new TearoffError(`Cannot use the position ${position}: it must be a whole number.`);
}
