import type { Actor, AnyActorLogic } from "xstate";
import { indexOfPath } from "../items/item.ts";
import type { ShellActors } from "../shell/actors.ts";
import { buttonChart } from "../shell/chart.ts";
import { viewId } from "../shell/fitting.ts";
import { isSelectable } from "../shell/navigation.ts";
import type { Point } from "../shell/placement.ts";
import type { ShellRef } from "../shell/protocol.ts";
import type { ShellViews, View } from "../shell/view.ts";

/** What the pointer did, and where. A tap is a press and a release together. */
export interface PointerInput {
  /** `cancel` forgets a press that will have no release. It also serves for a wheel or a drag, which spoil Alt alone. */
  readonly type: "move" | "press" | "release" | "cancel";
  /** The id of the view under the pointer. Absent outside them all. */
  readonly view?: string;
  /** The path of the item under the pointer. Absent on a view's border or title. */
  readonly item?: string;
  /** Where the pointer is. Without it there is no safe triangle. */
  readonly at?: Point;
}

/** Sends pointer events to the shell under the pointer, and ends the use of the menus when they fall outside. */
export class Pointer {
  at: Point | undefined;
  #hovered: ShellRef | undefined;
  #hoveredItem: string | undefined;
  #isPressOutside = false;
  #pressedItem: string | undefined;
  #hasMetItem = false;
  #button: Actor<AnyActorLogic> | undefined;
  #actors: ShellActors;
  #views: ShellViews;

  constructor(actors: ShellActors, views: ShellViews) {
    this.#actors = actors;
    this.#views = views;
  }

  /** Returns whether the event was the menus'. */
  handle({ type, view: id, item, at }: PointerInput): boolean {
    const actors = this.#actors;
    const wasInUse = actors.chain.length > 0;
    const view = id === undefined ? undefined : this.#views.all.find((view) => view.id === id);
    const index = view ? indexOfPath(view.items, item) : -1;
    const actor = actors.chain.find((actor) => {
      const { path, isPanel } = actor.getSnapshot().context;
      return viewId(path, isPanel) === id;
    });
    const from = this.at;
    this.at = at ?? from;
    if (type === "press") this.#press(view, actor, index);
    else if (type === "release") this.#release(actor, index, item);
    else if (type === "cancel") this.#button?.send({ type: "release" });
    // A menu that scrolls or opens under a still pointer leaves the selection with the keyboard.
    else if (!at || at.x !== from?.x || at.y !== from?.y) this.#move(actor, index, from, at);
    return wasInUse || !!view;
  }

  #move(actor: ShellRef | undefined, index: number, from?: Point, to?: Point): void {
    if (actor !== this.#hovered && this.#actors.chain.includes(this.#hovered!)) {
      this.#hovered!.send({ type: "unhover" });
    }
    const { items = [], index: selected = -1 } = actor?.getSnapshot().context ?? {};
    const isEntering = items[index]?.path !== this.#hoveredItem;
    this.#hovered = actor;
    this.#hoveredItem = items[index]?.path;
    if (!actor) return;
    this.#hasMetItem ||= index >= 0;
    const submenu = this.#actors.placeOf(items[selected]?.path);
    actor.send({ type: "hover", index, isEntering, from, to, submenu });
  }

  #press(view: View | undefined, actor: ShellRef | undefined, index: number): void {
    const actors = this.#actors;
    (this.#button ??= actors.start(buttonChart, "button")).send({ type: "press" });
    this.#pressedItem = view?.items[index]?.path;
    this.#hasMetItem = index >= 0;
    if (view?.kind === "panel") actors.raisePanel(view.path);
    this.#isPressOutside = !view && actors.chain.length > 0 && actors.profile.closesOnRelease;
    if (this.#isPressOutside) return;
    if (!actor || (view!.kind !== "menu" && index < 0)) actors.cancel();
    if (!actor && view && isSelectable(view.items[index], false)) {
      actor = actors.open(view.path, { isPanel: view.kind === "panel" });
    }
    this.#hovered = actor;
    actor?.send({ type: "press", index });
  }

  #release(actor: ShellRef | undefined, index: number, item: string | undefined): void {
    const actors = this.#actors;
    const button = this.#button?.getSnapshot().value ?? "up";
    this.#button?.send({ type: "release" });
    const isClick = item !== undefined && item === this.#pressedItem;
    if (button !== "up" && this.#isPressOutside && !actor) return actors.cancel();
    if (button === "up" || (button === "justPressed" && !isClick && actors.hasPopup)) return;
    if (!actor) return this.#hasMetItem ? actors.cancel() : undefined;
    // The pointer may have been crossing this item on its way to a submenu.
    actor.send({ type: "hover", index });
    actor.send({ type: "release", index, isLongClick: isClick && button === "held" });
  }
}
