import type { Core } from "../core.ts";
import { defineSpec, type NodeSpec } from "../definition/node_spec.ts";
import { type Undo, undo } from "../emitter.ts";
import { TearoffError } from "../errors.ts";
import type { Item } from "../tree/item.ts";
import { Merge } from "../tree/merge.ts";
import { bindModel, checkModel, type ModelOptions } from "../tree/model_binding.ts";
import type { MenuModel } from "../tree/model.ts";
import type { Node } from "../tree/node.ts";
import type { ShellEvents } from "./events.ts";
import { destination, isSelectable } from "./navigation.ts";
import type { Point } from "./placement.ts";
import { faultInPoint, faultInPopup, type PopupOptions } from "./popup_options.ts";
import { CANCEL, type Opening, type ShellRef, type ShellState } from "./protocol.ts";
import type { Settings } from "./settings.ts";
import { isActive, overflowOf } from "./stage.ts";
import { titleOf } from "./view.ts";

const IDLE: ShellState = { activity: "inactive", grab: "released", attachment: "attached" };

export function settingsAt(core: Core, path: string): Settings {
  core.refresh();
  const { settings } = core.stage;
  const node = core.stage.requireShell(path, "find a shell at");
  if (!settings.has(node.path)) settings.set(node.path, { shell: new Shell(core, node.path) });
  return settings.get(node.path)!;
}

/** A menu bar, toolbar, popup or menu. An `item` is a path, whole or from this shell on: usually just a name. */
export class Shell {
  /** Its path. */
  readonly path: string;
  #core: Core;

  /** @ignore */
  constructor(core: Core, path: string) {
    this.#core = core;
    this.path = path;
  }

  /** The value of its statechart. */
  get state(): ShellState {
    return this.#actor?.getSnapshot().value ?? IDLE;
  }

  /** The shell that opened it, while it is open. */
  get parent(): Shell | undefined {
    const opener = this.#actor?.getSnapshot().context.opener?.getSnapshot().context.path;
    return opener === undefined ? undefined : settingsAt(this.#core, this.#core.stage.nodeOf(opener)!.path).shell;
  }

  /** The selected item. */
  get selected(): Item | undefined {
    const context = this.#actor?.getSnapshot().context;
    return context?.items[context.index];
  }

  /** The path of the item that was selected last, or else of the first. Setting it selects and runs nothing. */
  get remembered(): string | undefined {
    const path = this.#actor?.getSnapshot().context.remembered;
    const items = this.#core.shown.itemsOf(this.#node);
    return (items.find((item) => item.path === path) ?? items[this.#first(true)])?.path;
  }

  set remembered(item: string) {
    this.#core.stage.actorAt(this.path).send({ type: "remember", path: this.#shown(item).path });
  }

  /** The title of its panel. By default its item's label. */
  get title(): string {
    return titleOf(this.#core, this.#node.path);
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
    return this.#core.bindings.menuPaths.get(this.path);
  }

  set accelPath(accelPath: string | undefined) {
    const { bindings, shown } = this.#core;
    if (accelPath === undefined) bindings.menuPaths.delete(this.path);
    else bindings.menuPaths.set(this.#node.path, accelPath);
    bindings.invalidate();
    shown.touchAll();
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
    const { tree } = this.#core;
    const node = this.#node;
    const index = whole(position) < 0 ? node.children.length : Math.min(position, node.children.length);
    return new Merge(tree, tree.claim(node, [defineSpec(spec, node.nesting)], { index }));
  }

  /** Moves a node to a position among its siblings. Negative is last. */
  reorder(item: string, position: number): void {
    this.#core.tree.move(this.#child(item), whole(position));
  }

  /** Removes a node, whichever merges name it. */
  remove(item: string): void {
    this.#core.tree.remove(this.#child(item));
  }

  /** Empties the shell and fills it from a model, which it then follows. Null just empties it. */
  bindModel(model: MenuModel | null, options: ModelOptions = {}): void {
    const node = this.#node;
    if (model) checkModel(node, model, options);
    this.#settings?.unbindModel?.();
    for (const child of node.children) this.#core.tree.remove(child);
    this.#set({ unbindModel: model ? bindModel(this.#core, node, model, options) : undefined });
  }

  /** Selects an item, opening whatever leads to it, and its submenu unless `open` is false. */
  select(item: string, { open = true }: { open?: boolean } = {}): void {
    this.#select(this.#shown(item), open ? "now" : "never");
  }

  /** Selects the first item that can be selected; a tear-off item only if there is no other. */
  selectFirst(): void {
    const item = this.#core.shown.itemsOf(this.#node)[this.#first(this.#core.stage.profile.selectsDisabled)];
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
      if (close) this.#core.stage.close();
      this.#core.stage.chose(shown);
    }
    this.#core.flush();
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
    this.#core.flush();
  }

  /** Pops the menu up, and closes any other. A popup that shows nothing stays down. */
  popup(options: PopupOptions = {}): void {
    const { stage } = this.#core;
    this.#requireMenu("pop up", faultInPopup(options));
    if (!stage.isShown(this.#node) || !stage.itemsOf(this.path).length) return;
    const actor = stage.open(this.path, { options });
    if (options.select) actor.send({ type: "move", to: options.select });
  }

  /** Has the adapter place the menu again, as when its element has moved. */
  reposition(): void {
    const { popping } = this.#core.stage;
    if (popping.has(this.path)) popping.set(this.path, { ...popping.get(this.path), rect: undefined });
    this.#core.redraw();
  }

  /** Tears the menu off, or moves its panel. */
  tearOff(position?: Point): void {
    this.#requireMenu("tear off", faultInPoint(position));
    this.#core.stage.actorAt(this.path).send({ type: "tearOff", position });
  }

  /** Closes its panel. */
  reattach(): void {
    this.#actor?.send({ type: "reattach" });
  }

  /** Gives the menu an owner, in place of any other. `detached` is called on `detach`, or when the menu's node goes. */
  attach(owner: object, detached?: (owner: object) => void): Undo {
    const settings = settingsAt(this.#core, this.path);
    const detach = undo(() => {
      if (settings.attachment?.detach !== detach) return;
      settings.attachment = undefined;
      try {
        detached?.(owner);
      } catch (error) {
        this.#core.report(error);
      }
    });
    this.detach();
    settings.attachment = { owner, detach };
    return detach;
  }

  /** Parts the menu from its owner. */
  detach(): void {
    this.#settings?.attachment?.detach();
  }

  /** Listens to one of this shell's events. The manager's `on` hears those of all shells. */
  on<Type extends keyof ShellEvents>(type: Type, listener: (event: ShellEvents[Type]) => void): Undo {
    return this.#core.events.on(type, (event) => event.shell === this.path && listener(event));
  }

  get #node(): Node {
    this.#core.refresh();
    return this.#core.stage.requireShell(this.path, "use the shell");
  }

  get #actor(): ShellRef | undefined {
    this.#core.refresh();
    return this.#core.stage.actors.get(this.path);
  }

  get #isBar(): boolean {
    return this.#core.stage.kindOf(this.path) !== "menu";
  }

  get #settings(): Settings | undefined {
    this.#core.refresh();
    return this.#core.stage.settings.get(this.path);
  }

  #set(changes: Partial<Settings>): void {
    Object.assign(settingsAt(this.#core, this.path), changes);
    this.#core.redraw();
  }

  #requireMenu(doing: string, fault: string | undefined): void {
    if (this.#node && this.#isBar) fault = "it is a bar, not a menu.";
    if (fault) throw new TearoffError(`Cannot ${doing} "${this.path}": ${fault}`);
  }

  #first(selectsDisabled: boolean): number {
    return destination({ items: this.#core.shown.itemsOf(this.#node), index: -1, selectsDisabled }, "first");
  }

  #pathOf(item: string): string {
    return item.startsWith("/") ? item : `${this.path}/${item}`;
  }

  #child(item: string): Node {
    const node = this.#core.tree.require(this.#pathOf(item), "find");
    if (node.container !== this.#node) throw new TearoffError(`Cannot find "${item}": it is not in "${this.path}".`);
    return node;
  }

  #shown(item: string): Item {
    const node = this.#node;
    const all = [...this.#core.shown.itemsOf(node), ...this.#isBar ? this.#core.stage.itemsOf(this.path) : []];
    const shown = all.find(({ path }) => path === this.#pathOf(item));
    if (shown) return shown;
    throw new TearoffError(`Cannot use "${this.#child(item).path}": it is not shown.`);
  }

  /** Returns the actor that now has the item selected, unless the item or the way to it is disabled. */
  #select(item: Item, opening: Opening): ShellRef | undefined {
    const { stage } = this.#core;
    if (!isSelectable(item, stage.profile.selectsDisabled)) return;
    let actor = this.#putToUse();
    const indexIn = (actor?: ShellRef) =>
      actor?.getSnapshot().context.items.findIndex(({ path }) => path === item.path);
    if (indexIn(actor) === -1) {
      this.#select(this.#shown(overflowOf(this.path)), "now");
      actor = stage.actors.get(overflowOf(this.path));
    }
    actor?.send({ type: "select", index: indexIn(actor)!, opening });
    return actor;
  }

  #putToUse(): ShellRef | undefined {
    const { stage, shown } = this.#core;
    const node = this.#node;
    if (isActive(this.#actor)) return this.#actor;
    const isPanel = this.state.attachment === "tornOff" && stage.isShown(node);
    if (isPanel || !node.container) return stage.open(this.path, { isPanel });
    const item = shown.itemsOf(node.container).find(({ path }) => path === this.path);
    if (item) settingsAt(this.#core, node.container.path).shell.#select(item, "now");
    return isActive(this.#actor) ? this.#actor : undefined;
  }
}

function whole(position: number): number {
  if (Number.isInteger(position)) return position;
  throw new TearoffError(`Cannot use the position ${position}: it must be a whole number.`);
}
