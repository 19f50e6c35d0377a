import type { Point } from "../../../mod.ts";
import type { ViewSnapshot } from "../../../runtime/views/mod.ts";
import type { Clients } from "../clients.ts";
import { openModal } from "../dialog.ts";
import { create, float, setChildren } from "../elements.ts";
import { isShown } from "../environment.ts";
import { boxOf, viewport } from "../geometry.ts";
import { placeWithinReach } from "../moving.ts";
import type { Frame, Place } from "./frame.ts";
import { VIEW_STYLES } from "./styles.ts";

export type Slots = ReadonlyMap<string, Element>;

/** In pixels: between a floating view and the window's edge, and from each to the next. */
const MARGIN = 12;
const CASCADE = 32;

/** Puts each frame where it belongs: in its slot, afloat, in a modal dialog, or under the notifications. */
export class Places {
  #clients: Clients;
  #notices: HTMLElement;
  #watch: (element: Element) => void;
  /** Latest first. */
  #slots: Slots[] = [];
  /** What holds the views of each slot that has some. */
  #docks = new Map<Element, HTMLElement>();
  #progress = create("div", "progress-stack tearoff-stack", { "aria-live": "polite" });
  /** Where each floating view was last put. */
  #positions = new WeakMap<Frame, Point | undefined>();
  #front: Frame | undefined;

  /** `watch` is told of what the page may resize, hide or take away. */
  constructor(clients: Clients, notices: HTMLElement, watch: (element: Element) => void) {
    this.#clients = clients;
    this.#notices = notices;
    this.#watch = watch;
  }

  get isInUse(): boolean {
    return this.#slots.length > 0;
  }

  addSlots(slots: Slots): void {
    this.#slots.unshift(slots);
    for (const slot of slots.values()) {
      slot.setAttribute("data-tearoff-slot", "");
      this.#clients.style(slot, VIEW_STYLES);
    }
  }

  removeSlots(slots: Slots): void {
    this.#slots = this.#slots.filter((other) => other !== slots);
    const kept = this.#slots.flatMap((other) => [...other.values()]);
    for (const slot of slots.values()) if (!kept.includes(slot)) slot.removeAttribute("data-tearoff-slot");
  }

  placeOf(snapshot: ViewSnapshot): Place {
    if (snapshot.kind !== "view") return snapshot.kind;
    return this.#slotOf(snapshot) ? "docked" : "floating";
  }

  draw(frames: readonly Frame[], isStale: boolean): void {
    const at = (place: Place) => frames.filter((frame) => frame.place === place);
    this.#dock(at("docked"), isStale);
    at("floating").forEach((frame, index) => this.#float(frame, index, isStale));
    this.#stack(at("progress"), isStale);
    for (const form of at("form")) {
      // It is also hidden if a dialog of the page's that held it has gone.
      if (!isShown(form.element)) {
        openModal(form.element as HTMLDialogElement, this.#clients);
        this.#adopt(form.element);
      }
      form.draw(isStale);
    }
  }

  remove(): void {
    this.#progress.remove();
  }

  #slotOf({ slot }: ViewSnapshot): Element | undefined {
    return slot === undefined ? undefined : this.#slots.find((slots) => slots.has(slot))?.get(slot);
  }

  #dock(frames: Frame[], isStale: boolean): void {
    const bySlot = new Map<Element, Frame[]>();
    for (const frame of frames) {
      const slot = this.#slotOf(frame.view.snapshot)!;
      bySlot.set(slot, [...bySlot.get(slot) ?? [], frame]);
    }
    for (const [slot, dock] of this.#docks) {
      if (bySlot.has(slot)) continue;
      dock.remove();
      this.#docks.delete(slot);
    }
    for (const [slot, docked] of bySlot) {
      const dock = this.#docks.get(slot) ?? create("div", "dock tearoff-stray");
      this.#docks.set(slot, dock);
      if (dock.parentNode !== slot) slot.append(dock);
      const hasMoved = setChildren(dock, docked.map(({ element }) => element));
      if (hasMoved || isStale) this.#adopt(dock);
      for (const frame of docked) frame.draw(hasMoved || isStale);
    }
  }

  #float(frame: Frame, index: number, isStale: boolean): void {
    const { element } = frame;
    const { position, isFocused } = frame.view.snapshot;
    const isNew = !isShown(element);
    if (isNew || (isFocused && frame !== this.#front)) {
      float(element, isNew ? this.#clients.hostFor() : element.parentElement!);
      this.#adopt(element);
      this.#front = frame;
      // A view must not cover what the application has to say.
      for (const above of [this.#notices, this.#progress]) if (above.isConnected) float(above, above.parentElement!);
      isStale = true;
    }
    frame.draw(isStale);
    if (!isStale && position === this.#positions.get(frame)) return;
    this.#positions.set(frame, position);
    placeWithinReach(element, position ?? firstPosition(frame, index));
  }

  /** The live region is there before its notices are, since only a change in it is spoken. */
  #stack(frames: Frame[], isStale: boolean): void {
    const stack = this.#progress;
    const isNew = frames.length && !stack.firstChild;
    if (isNew || !(frames.length ? isShown(stack) : stack.isConnected)) {
      float(stack, this.#clients.hostFor());
      this.#adopt(stack);
    }
    const hasMoved = setChildren(stack, frames.map(({ element }) => element));
    for (const frame of frames) frame.draw(isStale);
    // Notifications come and go above, so that a Cancel button stays under the pointer.
    if (!frames.length) this.#notices.style.marginBottom = "";
    else if (hasMoved || isStale) this.#notices.style.marginBottom = `${stack.offsetHeight}px`;
  }

  #adopt(element: Element): void {
    this.#clients.style(element, VIEW_STYLES);
    this.#watch(element);
  }
}

/** At the far side of the window, clear of the bars at its top. */
function firstPosition({ element, isRtl }: Frame, index: number): Point {
  const bounds = viewport();
  const host = boxOf(element.parentElement!);
  const barsEnd = host.y + host.height;
  const inset = MARGIN + index * CASCADE;
  return {
    x: isRtl ? bounds.x + inset : bounds.x + bounds.width - boxOf(element).width - inset,
    y: (barsEnd < bounds.height / 3 ? Math.max(barsEnd, bounds.y) : bounds.y) + inset,
  };
}
