import type { Actor, AnyActorLogic } from "xstate";
import type { Core } from "../core.ts";
import { buttonChart } from "./chart.ts";
import { isSelectable } from "./navigation.ts";
import type { Point } from "./placement.ts";
import type { ShellRef } from "./protocol.ts";
import { viewId } from "./stage.ts";
import { type View, viewsOf } from "./view.ts";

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
  #core: Core;

  constructor(core: Core) {
    this.#core = core;
  }

  /** Returns whether the event was the menus'. */
  handle({ type, view: id, item, at }: PointerInput): boolean {
    const { stage } = this.#core;
    const wasInUse = stage.chain.length > 0;
    const view = id === undefined ? undefined : viewsOf(this.#core).find((view) => view.id === id);
    const index = view?.items.findIndex(({ path }) => path === item) ?? -1;
    const actor = stage.chain.find((actor) => {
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
    if (actor !== this.#hovered && this.#core.stage.chain.includes(this.#hovered!)) {
      this.#hovered!.send({ type: "unhover" });
    }
    const { items = [], index: selected = -1 } = actor?.getSnapshot().context ?? {};
    const isEntering = items[index]?.path !== this.#hoveredItem;
    this.#hovered = actor;
    this.#hoveredItem = items[index]?.path;
    if (!actor) return;
    this.#hasMetItem ||= index >= 0;
    actor.send({
      type: "hover",
      index,
      isEntering,
      from,
      to,
      submenu: this.#core.stage.placeOf(items[selected]?.path),
    });
  }

  #press(view: View | undefined, actor: ShellRef | undefined, index: number): void {
    const { stage } = this.#core;
    (this.#button ??= stage.start(buttonChart, "button")).send({ type: "press" });
    this.#pressedItem = view?.items[index]?.path;
    this.#hasMetItem = index >= 0;
    if (view?.kind === "panel") {
      stage.tornOff.raise(view.path);
      this.#core.redraw();
    }
    this.#isPressOutside = !view && stage.chain.length > 0 && stage.profile.closesOnRelease;
    if (this.#isPressOutside) return;
    if (!actor || (view!.kind !== "menu" && index < 0)) stage.cancel();
    if (!actor && view && isSelectable(view.items[index], false)) {
      actor = stage.open(view.path, { isPanel: view.kind === "panel" });
    }
    this.#hovered = actor;
    actor?.send({ type: "press", index });
  }

  #release(actor: ShellRef | undefined, index: number, item: string | undefined): void {
    const { stage } = this.#core;
    const button = this.#button?.getSnapshot().value ?? "up";
    this.#button?.send({ type: "release" });
    const isClick = item !== undefined && item === this.#pressedItem;
    if (button !== "up" && this.#isPressOutside && !actor) return stage.cancel();
    if (button === "up" || (button === "justPressed" && !isClick && stage.hasPopup)) return;
    if (!actor) return this.#hasMetItem ? stage.cancel() : undefined;
    // The pointer may have been crossing this item on its way to a submenu.
    actor.send({ type: "hover", index });
    actor.send({ type: "release", index, isLongClick: isClick && button === "held" });
  }
}
