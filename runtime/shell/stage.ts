import { type Actor, type AnyActorLogic, createActor } from "xstate";
import type { Core } from "../core.ts";
import { isBar } from "../definition/definition.ts";
import { TearoffError } from "../errors.ts";
import type { UiOptions } from "../manager.ts";
import { bareItem, type Item } from "../tree/item.ts";
import { withSmartSeparators } from "../tree/layout.ts";
import type { Node } from "../tree/node.ts";
import { shellChart } from "./chart.ts";
import type { ShellEvents } from "./events.ts";
import type { Point, Rect } from "./placement.ts";
import { type Profile, PROFILES } from "./profiles.ts";
import {
  CANCEL,
  type Ending,
  type ShellContext,
  type ShellKind,
  type ShellRef,
  type Surroundings,
} from "./protocol.ts";
import type { PopupOptions } from "./popup_options.ts";
import type { Settings } from "./settings.ts";
import { TornOff } from "./torn_off.ts";

/** What times the menus. */
export interface Clock {
  /** As the global function. */
  setTimeout(callback: () => void, ms: number): unknown;
  /** As the global function. */
  clearTimeout(timer: unknown): void;
}

/** What is known of a menu while it is popped up. A new object asks the adapter to place it again. */
export interface Popping {
  readonly options?: PopupOptions;
  /** Where the pointer was when the menu was first placed. */
  pointer?: Point;
  rect?: Rect;
}

const MORE = "/(more)";

/** The shell actors of one manager. It starts them, keeps them in step with the tree, and carries out what they decide. */
export class Stage implements Surroundings {
  profile: Profile = PROFILES.desktop;
  rtl = false;
  /** The bars and toolbars on screen, once for each time that they were shown. */
  readonly bars: string[] = [];
  /** How many items or rows fit, by view. */
  readonly limits: Map<string, number> = new Map();
  readonly popping: Map<string, Popping> = new Map();
  readonly settings: Map<string, Settings> = new Map();
  readonly actors: Map<string, ShellRef> = new Map();
  readonly tornOff: TornOff;
  /** Listeners and handlers wait here until the actors have settled, since they may do anything. */
  readonly news: (() => void)[] = [];
  readonly outcomes: (() => void)[] = [];
  /** The outermost shell in use. */
  #root: ShellRef | undefined;
  #overflows = new Map<string, { all: readonly Item[]; limit: number; kept: Item[]; rest: Item[] }>();
  #core: Core;
  #inspect: UiOptions["inspect"];

  constructor(core: Core, { inspect }: UiOptions) {
    this.#core = core;
    this.#inspect = inspect;
    this.tornOff = new TornOff(core);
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

  requireShell(path: string, doing: string): Node {
    const node = this.#core.tree.require(path, doing);
    if (node.isShell) return node;
    throw new TearoffError(`Cannot ${doing} "${path}": it is a <${node.type}>, not a bar or a menu.`);
  }

  /** The node of a shell that exists. An overflow menu has its bar's. */
  nodeOf(path: string): Node | undefined {
    const node = this.#core.tree.find(path.endsWith(MORE) ? path.slice(0, -MORE.length) : path);
    return node?.isShell ? node : undefined;
  }

  /** Whether the menu's item shows, and those of the menus above it. */
  isShown(node: Node | undefined): boolean {
    return !!node && (node.type !== "menu" || (!!this.#core.shown.itemOf(node) && this.isShown(node.container)));
  }

  kindOf(path: string): ShellKind {
    const type = path.endsWith(MORE) ? "menu" : this.nodeOf(path)?.type;
    return isBar(type) ? type : "menu";
  }

  /** Starts the actor, and its ancestors, if they are not running. */
  actorAt(path: string): ShellRef {
    if (!this.actors.has(path)) {
      const container = this.nodeOf(path)!.container;
      if (container) this.actorAt(container.path).send({ type: "spawn", path });
      else this.start(shellChart, path, { path, kind: this.kindOf(path), world: this });
    }
    return this.actors.get(path)!;
  }

  start(chart: AnyActorLogic, id: string, input?: unknown): Actor<AnyActorLogic> {
    return createActor(chart, { id, input, clock: this.#core.clock, inspect: this.#inspect }).start();
  }

  /** Puts a shell to use as the outermost, and closes whatever was in use. */
  open(path: string, { isPanel = false, options }: { isPanel?: boolean; options?: PopupOptions } = {}): ShellRef {
    this.close();
    this.#root = this.actorAt(path);
    if (options) this.popping.set(path, { options });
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

  tell<Type extends keyof ShellEvents>(type: Type, event: ShellEvents[Type]): void {
    this.news.push(() => this.#core.events.emit(type, event as never));
    this.#core.redraw();
  }

  /** Holds the actors to the tree after it changed. */
  sync(): void {
    for (const actor of this.chain) {
      const { path, items } = actor.getSnapshot().context;
      const now = this.itemsOf(path);
      if (now !== items) actor.send({ type: "items", items: now });
    }
    const root = this.chain[0]?.getSnapshot().context;
    const node = root && this.nodeOf(root.path);
    const isIdleBar = root?.kind !== "menu" && root?.index === -1;
    if (root && (isIdleBar || !root.items.length || !this.isShown(node))) this.close();
    for (const [path, actor] of [...this.actors].reverse()) {
      if (!this.#stillExists(path, actor)) this.#stop(path, actor);
    }
    for (const [path, { attachment, unbindModel }] of this.settings) {
      if (this.nodeOf(path)) continue;
      this.settings.delete(path);
      unbindModel?.();
      this.#core.bindings.menuPaths.delete(path);
      if (attachment) this.news.push(attachment.detach);
    }
    for (const id of this.limits.keys()) {
      if (this.nodeOf(id.slice(id.indexOf("/")))) continue;
      this.limits.delete(id);
      this.#overflows.delete(id);
    }
    this.tornOff.restoreWaiting();
  }

  itemsOf(path: string): readonly Item[] {
    const node = this.nodeOf(path);
    if (!node) return [];
    const all = this.#core.shown.itemsOf(node);
    const limit = isBar(node.type) ? this.limits.get(node.path) : undefined;
    if (limit === undefined || limit >= all.length) return path === node.path ? all : [];
    let overflow = this.#overflows.get(node.path);
    if (overflow?.all !== all || overflow.limit !== limit) {
      const cut = all[limit].split ? limit - 1 : limit;
      const more = bareItem(node.path + MORE, "menu", this.#core.translate("More"));
      const kept = [...withSmartSeparators(all.slice(0, cut)), { ...more, icon: "more" }];
      const rest = withSmartSeparators(all.slice(cut).filter((item) => item.kind !== "spacer"));
      this.#overflows.set(node.path, overflow = { all, limit, kept, rest });
    }
    return path === node.path ? overflow.kept : overflow.rest;
  }

  rowsOf(path: string, isPanel: boolean): number {
    return Math.max(1, this.limits.get(viewId(path, isPanel)) ?? Infinity);
  }

  placeOf(path: string): Rect | undefined {
    return this.popping.get(path)?.rect;
  }

  started(path: string, actor: ShellRef): void {
    this.actors.set(path, actor);
    (actor as Actor<AnyActorLogic>).subscribe(() => this.#core.redraw());
  }

  deactivated(shell: string): void {
    this.popping.delete(shell);
    this.tell("deactivate", { shell });
  }

  chose({ action, target }: Pick<Item, "action" | "target">): void {
    this.outcomes.push(() => void action?.activate(target));
  }

  ended({ shells, chosen }: Ending): void {
    if (chosen) this.chose(chosen);
    else this.tell("cancel", { shell: shells[0] });
    for (const shell of shells) this.outcomes.push(() => this.#core.events.emit("selection-done", { shell }));
  }

  tornOffChanged(shell: string): void {
    this.tornOff.raise(shell);
    this.tell("torn-off-changed", { shell });
  }

  #submenuOf(actor: ShellRef): ShellRef | undefined {
    const { items, index } = actor.getSnapshot().context;
    const submenu = items[index]?.kind === "menu" ? this.actors.get(items[index].path) : undefined;
    return submenu?.getSnapshot().context.opener === actor ? submenu : undefined;
  }

  #stillExists(path: string, actor: ShellRef): boolean {
    return !!this.nodeOf(path) && this.kindOf(path) === actor.getSnapshot().context.kind;
  }

  #stop(path: string, actor: ShellRef): void {
    if (actor === this.#root) this.close();
    actor.send({ type: "reattach" });
    const parent = [...this.actors.values()].find((other) => path in other.getSnapshot().children);
    if (parent) parent.send({ type: "stop", path });
    else (actor as Actor<AnyActorLogic>).stop();
    // XState stops the children along with it.
    for (const other of this.actors.keys()) {
      if (other === path || other.startsWith(`${path}/`)) this.actors.delete(other);
    }
  }
}

export function isActive(actor: ShellRef | undefined): boolean {
  return !!actor && actor.getSnapshot().value.activity !== "inactive";
}

export function isPoppedUp({ kind, isPanel }: ShellContext): boolean {
  return kind === "menu" && !isPanel;
}

/** A torn-off menu can be on screen twice: as its panel, and popped up. */
export function viewId(path: string, isPanel: boolean): string {
  return isPanel ? `panel:${path}` : path;
}

export function overflowOf(path: string): string {
  return path + MORE;
}
