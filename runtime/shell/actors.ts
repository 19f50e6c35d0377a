import { type Actor, type ActorOptions, type AnyActorLogic, createActor } from "xstate";
import type { ActionEvents } from "../actions/action.ts";
import type { Services } from "../base/mod.ts";
import type { Item } from "../items/item.ts";
import type { Shown } from "../items/shown.ts";
import { fillerOf, type Node } from "../tree/node.ts";
import { shellChart } from "./chart.ts";
import type { ShellEvents } from "./events.ts";
import { type Fitting, overflowOf } from "./fitting.ts";
import type { Point, Rect } from "./placement.ts";
import type { PopupOptions } from "./popup_options.ts";
import { type Profile, PROFILES } from "./profiles.ts";
import { CANCEL, type Ending, type ShellContext, type ShellRef, type Surroundings } from "./protocol.ts";

interface Needs extends Services<ShellEvents & ActionEvents> {
  readonly shown: Shown;
  readonly fitting: Fitting;
  readonly inspect: ActorOptions<never>["inspect"];
}

/** What is known of a menu while it is popped up. A new object asks the adapter to place it again. */
export interface Popup {
  readonly options?: PopupOptions;
  /** Where the pointer was when the menu was first placed. */
  pointer?: Point;
  rect?: Rect;
}

/** The shell actors of one manager. It starts them, keeps them in step with the tree, and carries out what they decide. */
export class ShellActors implements Surroundings {
  profile: Profile = PROFILES.desktop;
  rtl = false;
  readonly running: Map<string, ShellRef> = new Map();
  readonly popups: Map<string, Popup> = new Map();
  #changed = new Set<string>();
  #opened = new Set<string>();
  /** That of the latest popup. */
  #target: unknown;
  #panelOrder = new Set<string>();
  /** The outermost shell in use. */
  #root: ShellRef | undefined;
  #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** The shells in use, outermost first. */
  get chain(): ShellRef[] {
    const chain: ShellRef[] = [];
    for (let actor = this.#root; actor && isActive(actor); actor = this.#submenuOf(actor)) chain.push(actor);
    return chain;
  }

  get grabber(): ShellRef | undefined {
    return this.chain.find((actor) => actor.getSnapshot().value.grab === "grabbed");
  }

  get hasPopup(): boolean {
    return this.chain.some((actor) => isPoppedUp(actor.getSnapshot().context));
  }

  /** The paths of the torn-off menus, back to front. Whether a menu is torn off is its actor's to say. */
  get panels(): string[] {
    for (const path of this.#panelOrder) {
      if (this.running.get(path)?.getSnapshot().value.attachment !== "tornOff") this.#panelOrder.delete(path);
    }
    return [...this.#panelOrder];
  }

  /** Starts the actor, and its ancestors, if they are not running. */
  at(path: string): ShellRef {
    const { fitting } = this.#parts;
    if (!this.running.has(path)) {
      const container = fitting.nodeOf(path)!.container;
      if (container) this.at(container.path).send({ type: "spawn", path });
      else this.start(shellChart, path, { path, kind: fitting.kindOf(path), world: this });
    }
    return this.running.get(path)!;
  }

  start(chart: AnyActorLogic, id: string, input?: unknown): Actor<AnyActorLogic> {
    const { clock, inspect } = this.#parts;
    return createActor(chart, { id, input, clock, inspect }).start();
  }

  /** Puts a shell to use as the outermost, and closes whatever was in use. */
  open(path: string, { isPanel = false, options }: { isPanel?: boolean; options?: PopupOptions } = {}): ShellRef {
    this.close();
    this.#target = options?.target;
    this.#root = this.at(path);
    if (options) this.popups.set(path, { options });
    this.#root.send({ type: "open", isPanel });
    return this.#root;
  }

  close(): void {
    this.#root?.send({ type: "close" });
    this.#root = undefined;
  }

  cancel(): void {
    this.grabber?.send(CANCEL);
  }

  isOnScreen(path: string): boolean {
    const actor = this.running.get(path);
    return isActive(actor) || actor?.getSnapshot().value.attachment === "tornOff";
  }

  /** An item's own target, or else that of the popup that it is in. */
  targetFor({ target }: { target?: unknown }): unknown {
    return target === undefined && this.#root ? this.#target : target;
  }

  /** The shells whose views have changed since the last call. */
  takeChanged(): Set<string> {
    const changed = this.#changed;
    this.#changed = new Set();
    return changed;
  }

  /** The menus that were popped up since the last call. */
  takeOpened(): ReadonlySet<string> {
    const opened = this.#opened;
    this.#opened = new Set();
    return opened;
  }

  /** Runs an item's action, once the menus have left the screen. */
  run({ action, target, href = action?.options.href }: Pick<Item, "action" | "target" | "href">): void {
    const { scheduler, events } = this.#parts;
    if (action) scheduler.afterUpdate.push(() => void action.choose(target, href));
    else if (href !== undefined) scheduler.afterUpdate.push(() => events.emit("link-chosen", { href }));
  }

  raisePanel(path: string): void {
    this.#panelOrder.delete(path);
    this.#panelOrder.add(path);
    this.redraw(path);
  }

  redraw(path: string): void {
    this.#changed.add(path);
    this.#parts.scheduler.redraw();
  }

  tell<Type extends keyof ShellEvents>(type: Type, event: ShellEvents[Type]): void {
    const { scheduler, events } = this.#parts;
    scheduler.beforeUpdate.push(() => events.emit(type, event as never, event.shell));
    scheduler.redraw();
  }

  /** Gives the shells in use their new items, and stops the actors of those among `shells` that have gone. */
  update(shells: readonly Node[]): void {
    const { fitting, shown } = this.#parts;
    for (const actor of this.chain) {
      const { path, items, query } = actor.getSnapshot().context;
      const now = this.#opened.has(path) && !query ? this.itemsOnOpening(path, false) : this.itemsOf(path, query);
      if (now !== items) actor.send({ type: "items", items: now });
    }
    const root = this.chain[0]?.getSnapshot().context;
    const isIdleBar = root?.kind !== "menu" && root?.index === -1;
    if (root && (isIdleBar || !root.items.length || !shown.isReachable(fitting.nodeOf(root.path)))) this.close();
    for (const { path, container } of this.running.size ? shells : []) {
      const kind = this.running.get(path)?.getSnapshot().context.kind;
      if (!kind || (fitting.nodeOf(path) && fitting.kindOf(path) === kind)) continue;
      const parents = container && [container.path, overflowOf(container.path)].map((path) => this.running.get(path));
      this.#stop(path, parents?.find((parent) => parent && path in parent.getSnapshot().children));
    }
  }

  itemsOf(path: string, query?: string): readonly Item[] {
    return this.#parts.fitting.itemsOf(path, query);
  }

  itemsOnOpening(path: string, isPanel: boolean): readonly Item[] {
    const node = this.#parts.fitting.nodeOf(path);
    return node && fillerOf(node) && !isPanel ? this.#parts.shown.itemsOnOpening(node) : this.itemsOf(path);
  }

  rowsOf(path: string, isPanel: boolean): number {
    return this.#parts.fitting.rowsOf(path, isPanel);
  }

  placeOf(path: string): Rect | undefined {
    return this.popups.get(path)?.rect;
  }

  started(path: string, actor: ShellRef): void {
    this.running.set(path, actor);
    (actor as Actor<AnyActorLogic>).subscribe(() => this.redraw(path));
  }

  opened(path: string, isPanel: boolean): void {
    if (this.#noteIfFilled(path) && !isPanel) this.#opened.add(path);
  }

  deactivated(shell: string): void {
    this.#noteIfFilled(shell);
    this.popups.delete(shell);
    this.tell("deactivate", { shell });
  }

  chose(item: Item): void {
    // To a radio set, a target is the value to take.
    this.run(item.action?.kind === "radio-set" ? item : { ...item, target: this.targetFor(item) });
  }

  ended({ shells, chosen }: Ending): void {
    const { scheduler, events } = this.#parts;
    if (chosen) this.chose(chosen);
    else this.tell("cancel", { shell: shells[0] });
    for (const shell of shells) scheduler.afterUpdate.push(() => events.emit("selection-done", { shell }, shell));
  }

  tornOffChanged(shell: string): void {
    this.#noteIfFilled(shell);
    this.raisePanel(shell);
    this.tell("torn-off-changed", { shell });
  }

  /** A menu that an action fills comes to the manager's attention as it opens and closes. */
  #noteIfFilled(path: string): boolean {
    const node = this.#parts.fitting.nodeOf(path);
    const isFilled = !!node && !!fillerOf(node);
    if (isFilled) this.#parts.scheduler.noteChange();
    return isFilled;
  }

  #submenuOf(actor: ShellRef): ShellRef | undefined {
    const { items, index } = actor.getSnapshot().context;
    const submenu = items[index]?.kind === "menu" ? this.running.get(items[index].path) : undefined;
    return submenu?.getSnapshot().context.opener === actor ? submenu : undefined;
  }

  #stop(path: string, parent: ShellRef | undefined): void {
    const actor = this.running.get(path)!;
    if (actor === this.#root) this.close();
    for (const child of Object.keys(actor.getSnapshot().children).reverse()) this.#stop(child, actor);
    actor.send({ type: "reattach" });
    if (parent) parent.send({ type: "stop", path });
    else (actor as Actor<AnyActorLogic>).stop();
    this.running.delete(path);
  }
}

export function isActive(actor: ShellRef | undefined): boolean {
  return !!actor && actor.getSnapshot().value.activity !== "inactive";
}

export function isPoppedUp({ kind, isPanel }: ShellContext): boolean {
  return kind === "menu" && !isPanel;
}
