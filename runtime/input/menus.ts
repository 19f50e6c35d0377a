import { type Content, plainText, refreshed, TearoffError, type Undo, undo } from "../base/mod.ts";
import { isBar } from "../definition/definition.ts";
import type { Dialogs } from "../dialogs/dialogs.ts";
import type { Item } from "../items/item.ts";
import { isActive, type Popup } from "../shell/actors.ts";
import {
  type Placement,
  type PlacementRequest,
  placeMenu,
  type Point,
  type Rect,
  type Size,
} from "../shell/placement.ts";
import { type ProfileName, PROFILES } from "../shell/profiles.ts";
import { scrollField } from "../shell/protocol.ts";
import { type Shell, shellAt, type ShellNeeds } from "../shell/shell.ts";
import type { TornOff, TornOffSnapshot } from "../shell/torn_off.ts";
import type { View } from "../shell/view.ts";
import type { KeyInput } from "../shortcuts/match.ts";
import { keyInDialog } from "./dialog_keys.ts";
import { HeldKey } from "./held_key.ts";
import type { Keyboard } from "./keyboard.ts";
import type { Pointer, PointerInput } from "./pointer.ts";

/** What an adapter has measured of a popped-up menu. */
export interface Measurements {
  /** The size that the menu would like. */
  readonly size: Size;
  /** The screen. */
  readonly bounds: Rect;
  /** The item that opened it, if one did. */
  readonly item?: Rect;
  /** Added to the place of a menu that opens from another menu, as for left to right. */
  readonly submenuOffset?: Point;
}

interface Needs extends ShellNeeds {
  readonly tornOff: TornOff;
  readonly dialogs: Dialogs;
  readonly keyboard: Keyboard;
  readonly pointer: Pointer;
}

/** The two ends of an adapter: input goes in, and views come out. Draw them again on the manager's `update` event. */
export class Menus {
  #parts: Needs;
  #heldKey = new HeldKey();
  #profile: ProfileName | undefined;

  /** @ignore */
  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** How the keys work. While it is undefined they work as `desktop`, and an adapter may set its own. */
  get profile(): ProfileName | undefined {
    return this.#profile;
  }

  set profile(name: ProfileName | undefined) {
    const profile = PROFILES[name ?? "desktop"];
    if (!profile) throw new TearoffError(`Cannot use the keyboard profile "${name}": it is "desktop" or "aria".`);
    if (profile !== this.#parts.actors.profile) this.#parts.actors.close();
    this.#parts.actors.profile = profile;
    this.#profile = name;
  }

  /** Whether the arrow keys and the placement are mirrored, for right to left. */
  get rtl(): boolean {
    return this.#parts.actors.rtl;
  }

  set rtl(rtl: boolean) {
    if (rtl !== this.rtl) this.#parts.scheduler.redraw();
    this.#parts.actors.rtl = rtl;
  }

  /** Puts a menu bar or toolbar on screen, for whenever it exists. The keys reach only those that are shown. */
  show(path: string): Undo {
    const { tree, views, actors, scheduler } = this.#parts;
    const count = (step: number) => {
      const times = (views.bars.get(path) ?? 0) + step;
      if (times) views.bars.set(path, times);
      else views.bars.delete(path);
      actors.redraw(path);
      // Which keys open a menu bar may have changed.
      scheduler.noteChange();
    };
    // Finding it refuses what is no path.
    tree.find(path);
    count(1);
    let isShown = true;
    return undo(() => {
      if (!isShown) return;
      isShown = false;
      count(-1);
      const root = actors.chain[0]?.getSnapshot().context;
      if (root && !this.views.some((view) => view.path === root.path)) actors.close();
    });
  }

  /** What is on screen, back to front: bars, torn-off panels, then popped-up menus from the outermost. */
  get views(): readonly View[] {
    return refreshed(this.#parts).views.all;
  }

  /** The deepest selected item. */
  get current(): Item | undefined {
    const context = refreshed(this.#parts).actors.grabber?.getSnapshot().context;
    return context?.items[context.index];
  }

  /** Whether Alt is held, which is when to underline mnemonics. */
  get altHeld(): boolean {
    return this.#parts.keyboard.isAltHeld;
  }

  /** The first strokes of a chord, while it waits for the rest. */
  get chord(): string | undefined {
    return this.#parts.keyboard.chord || undefined;
  }

  /** Offers a key press to the open dialog, the menus or the shortcuts. Returns whether it was used. */
  key(input: KeyInput): boolean {
    return this.#handle(() => {
      const { dialogs, keyboard } = this.#parts;
      const dialog = dialogs.current;
      if (!dialog) return this.#heldKey.offer(input, keyboard.receiver, () => keyboard.down(input));
      keyboard.interrupt();
      return this.#heldKey.offer(input, dialog.id, () => keyInDialog(dialogs, input));
    });
  }

  /** Offers a key's release: Alt, pressed and released alone, focuses the menu bar. Returns whether it was used. */
  keyUp(input: KeyInput): boolean {
    if (this.#parts.dialogs.current) this.#parts.keyboard.interrupt();
    return this.#handle(() => this.#parts.keyboard.up(input));
  }

  /** Offers a pointer event, also one outside the menus. Returns whether it fell on them or while they were in use. */
  pointer(input: PointerInput): boolean {
    if (input.type === "press") this.#parts.keyboard.interrupt();
    else if (input.type !== "move") this.#parts.keyboard.isAltAlone = false;
    return this.#handle(() => this.#parts.pointer.handle(input));
  }

  /** Closes every menu and forgets a held Alt or a begun chord, as when the window loses the focus. */
  cancel(): void {
    this.#parts.keyboard.interrupt();
    this.#handle(() => this.#parts.actors.cancel());
  }

  /** Says how many of a bar's items fit before its "more" menu, or how many rows of a menu show at once. */
  fit(view: View, count: number): void {
    const { fitting, actors, scheduler } = this.#parts;
    const actor = actors.running.get(view.path);
    count = Math.max(0, Math.floor(count));
    if ((fitting.limits.get(view.id) ?? Infinity) === count) return;
    fitting.limits.set(view.id, count);
    if (isBar(view.kind) || actor?.getSnapshot().context[scrollField(view.kind === "panel")]) actors.redraw(view.path);
    if (isBar(view.kind)) scheduler.noteChange();
    else if (view.selected >= 0) actor?.send({ type: "scroll" });
  }

  /** Scrolls a menu or panel so that this row is the first in view. The selection stays. */
  scroll(view: View, row: number): void {
    const isPanel = view.kind === "panel";
    this.#parts.actors.running.get(view.path)?.send({ type: "scroll", to: Math.max(0, row), isPanel });
  }

  /** Filters a menu or panel that can be searched, for an adapter that has a real input. Keys alone do that too. */
  search(view: View, query: string): void {
    const { actors } = this.#parts;
    if (view.query === undefined) return;
    this.#handle(() => {
      if (view.kind === "panel" && !isActive(actors.running.get(view.path))) actors.open(view.path, { isPanel: true });
      actors.running.get(view.path)?.send({ type: "search", query: plainText(query) });
    });
  }

  /** Decides where a popped-up menu goes. */
  place(view: View, measured: Measurements): Placement {
    const { actors } = this.#parts;
    const popup = actors.popups.get(view.path) ?? {};
    const request = view.opener ? this.#besideItem(view.opener, measured) : this.#atAnchor(popup, measured);
    const placement = placeMenu({ rtl: this.rtl, ...request });
    if (!popup.rect) actors.tell("popped-up", { shell: view.path, ...placement });
    popup.rect = placement.rect;
    return placement;
  }

  /** The torn-off menus and their places, as versioned JSON. */
  saveTornOff(): string {
    return refreshed(this.#parts).tornOff.save();
  }

  /** The torn-off menus as they are now, to be merged into a saved file. */
  tornOffSnapshot(): TornOffSnapshot {
    return refreshed(this.#parts).tornOff.snapshot();
  }

  /** Tears off exactly the saved menus. One that is not merged yet is torn off when it is, and is saved until then. */
  restoreTornOff(json: Content, { source = "<json>" }: { source?: string } = {}): void {
    refreshed(this.#parts).tornOff.restore(json, source);
  }

  /** The menus that `Shell.attach` gave this owner. */
  attachedTo(owner: object): Shell[] {
    const { settings } = refreshed(this.#parts);
    const present = settings.byOwner.get(owner).filter((one) => settings.byPath.get(one.path) === one);
    return present.map(({ path }) => shellAt(this.#parts, path));
  }

  #handle<Result>(step: () => Result): Result {
    this.#parts.scheduler.refresh();
    const result = step();
    this.#parts.scheduler.flush();
    return result;
  }

  #besideItem(opener: string, { size, bounds, item, submenuOffset }: Measurements): PlacementRequest {
    const rect = item ?? { x: bounds.x, y: bounds.y, width: 0, height: 0 };
    if (this.#parts.fitting.kindOf(opener) === "menu") {
      return { rect, size, bounds, rectAnchor: "north-east", offset: submenuOffset };
    }
    // Sliding would cover the bar, so a tall menu goes to the roomier side and scrolls there.
    const [above, below] = [rect.y - bounds.y, bounds.y + bounds.height - rect.y - rect.height];
    const height = Math.min(size.height, Math.max(above, below, 1));
    return { rect, size: { width: size.width, height }, bounds };
  }

  #atAnchor(popup: Popup, { size, bounds }: Measurements): PlacementRequest {
    const { options = {} } = popup;
    const { at = popup.pointer ??= this.#parts.pointer.at ?? { x: bounds.x, y: bounds.y }, ...anchoring } = options;
    const anchor = typeof at === "function"
      ? at(size)
      : "getBoundingClientRect" in at
      ? at.getBoundingClientRect()
      : at;
    const { x, y, width = 0, height = 0 } = anchor as Rect;
    const isExact = typeof at === "function" && { rtl: false, hints: anchoring.hints ?? SLIDE_OR_RESIZE };
    return { ...anchoring, ...isExact, rect: { x, y, width, height }, size, bounds: options.bounds ?? bounds };
  }
}

const SLIDE_OR_RESIZE = ["slide-x", "slide-y", "resize-x", "resize-y"] as const;
