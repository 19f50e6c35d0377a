import type { Core } from "../core.ts";
import type { Content } from "../definition/decode.ts";
import { isBar } from "../definition/definition.ts";
import type { Dialogs } from "../dialogs/dialogs.ts";
import { keyInDialog } from "../dialogs/keys.ts";
import { type Undo, undo } from "../emitter.ts";
import { TearoffError } from "../errors.ts";
import type { KeyInput } from "../shortcuts/match.ts";
import type { Shortcuts } from "../shortcuts/shortcuts.ts";
import type { Item } from "../tree/item.ts";
import { HeldKey } from "./held_key.ts";
import { Keyboard } from "./keyboard.ts";
import { type Placement, type PlacementRequest, placeMenu, type Point, type Rect, type Size } from "./placement.ts";
import { Pointer, type PointerInput } from "./pointer.ts";
import { type ProfileName, PROFILES } from "./profiles.ts";
import { scrollField } from "./protocol.ts";
import type { Shell } from "./shell.ts";
import type { Popping } from "./stage.ts";
import type { TornOffSnapshot } from "./torn_off.ts";
import { type View, viewsOf } from "./view.ts";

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

/** The two ends of an adapter: input goes in, and views come out. Draw them again on the manager's `update` event. */
export class Menus {
  #core: Core;
  #dialogs: Dialogs;
  #keyboard: Keyboard;
  #heldKey = new HeldKey();
  #pointer: Pointer;
  #profile: ProfileName | undefined;

  /** @ignore */
  constructor(core: Core, shortcuts: Shortcuts, dialogs: Dialogs) {
    this.#core = core;
    this.#dialogs = dialogs;
    this.#keyboard = new Keyboard(core, shortcuts);
    this.#pointer = new Pointer(core);
  }

  /** How the keys work. While it is undefined they work as `desktop`, and an adapter may set its own. */
  get profile(): ProfileName | undefined {
    return this.#profile;
  }

  set profile(name: ProfileName | undefined) {
    const profile = PROFILES[name ?? "desktop"];
    if (!profile) throw new TearoffError(`Cannot use the keyboard profile "${name}": it is "desktop" or "aria".`);
    if (profile !== this.#core.stage.profile) this.#core.stage.close();
    this.#core.stage.profile = profile;
    this.#profile = name;
  }

  /** Whether the arrow keys and the placement are mirrored, for right to left. */
  get rtl(): boolean {
    return this.#core.stage.rtl;
  }

  set rtl(rtl: boolean) {
    if (rtl !== this.rtl) this.#core.redraw();
    this.#core.stage.rtl = rtl;
  }

  /** Puts a menu bar or toolbar on screen, for whenever it exists. The keys reach only those that are shown. */
  show(path: string): Undo {
    const { stage } = this.#core;
    // Finding it refuses what is no path.
    this.#core.tree.find(path);
    let isShown = true;
    stage.bars.push(path);
    this.#core.redraw();
    return undo(() => {
      if (!isShown) return;
      isShown = false;
      stage.bars.splice(stage.bars.lastIndexOf(path), 1);
      const root = stage.chain[0]?.getSnapshot().context;
      if (root && !this.views.some((view) => view.path === root.path)) stage.close();
      this.#core.redraw();
    });
  }

  /** What is on screen, back to front: bars, torn-off panels, then popped-up menus from the outermost. */
  get views(): readonly View[] {
    this.#core.refresh();
    return viewsOf(this.#core);
  }

  /** The deepest selected item. */
  get current(): Item | undefined {
    this.#core.refresh();
    const context = this.#core.stage.grabber?.getSnapshot().context;
    return context?.items[context.index];
  }

  /** Whether Alt is held, which is when to underline mnemonics. */
  get altHeld(): boolean {
    return this.#keyboard.isAltHeld;
  }

  /** The first strokes of a chord, while it waits for the rest. */
  get chord(): string | undefined {
    return this.#keyboard.chord || undefined;
  }

  /** Offers a key press to the open dialog, the menus or the shortcuts. Returns whether it was used. */
  key(input: KeyInput): boolean {
    return this.#handle(() => {
      const dialog = this.#dialogs.current;
      if (!dialog) return this.#heldKey.offer(input, this.#keyboard.receiver, () => this.#keyboard.down(input));
      this.#keyboard.interrupt();
      return this.#heldKey.offer(input, dialog.id, () => keyInDialog(this.#dialogs, input));
    });
  }

  /** Offers a key's release: Alt, pressed and released alone, focuses the menu bar. Returns whether it was used. */
  keyUp(input: KeyInput): boolean {
    if (this.#dialogs.current) this.#keyboard.interrupt();
    return this.#handle(() => this.#keyboard.up(input));
  }

  /** Offers a pointer event, also one outside the menus. Returns whether it fell on them or while they were in use. */
  pointer(input: PointerInput): boolean {
    if (input.type === "press") this.#keyboard.interrupt();
    else if (input.type !== "move") this.#keyboard.isAltAlone = false;
    return this.#handle(() => this.#pointer.handle(input));
  }

  /** Closes every menu and forgets a held Alt or a begun chord, as when the window loses the focus. */
  cancel(): void {
    this.#keyboard.interrupt();
    this.#handle(() => this.#core.stage.cancel());
  }

  /** Says how many of a bar's items fit before its "more" menu, or how many rows of a menu show at once. */
  fit(view: View, count: number): void {
    const { stage } = this.#core;
    count = Math.max(0, Math.floor(count));
    if ((stage.limits.get(view.id) ?? Infinity) === count) return;
    stage.limits.set(view.id, count);
    if (stage.actors.get(view.path)?.getSnapshot().context[scrollField(view.kind === "panel")]) this.#core.redraw();
    if (isBar(view.kind)) this.#core.schedule();
    else if (view.selected >= 0) stage.actors.get(view.path)?.send({ type: "scroll" });
  }

  /** Scrolls a menu or panel so that this row is the first in view. The selection stays. */
  scroll(view: View, row: number): void {
    const isPanel = view.kind === "panel";
    this.#core.stage.actors.get(view.path)?.send({ type: "scroll", to: Math.max(0, row), isPanel });
  }

  /** Decides where a popped-up menu goes. */
  place(view: View, measured: Measurements): Placement {
    const { stage } = this.#core;
    const popping = stage.popping.get(view.path) ?? {};
    const request = view.opener ? this.#besideItem(view.opener, measured) : this.#atAnchor(popping, measured);
    const placement = placeMenu({ rtl: this.rtl, ...request });
    if (!popping.rect) stage.tell("popped-up", { shell: view.path, ...placement });
    popping.rect = placement.rect;
    return placement;
  }

  /** The torn-off menus and their places, as versioned JSON. */
  saveTornOff(): string {
    this.#core.refresh();
    return this.#core.stage.tornOff.save();
  }

  /** The torn-off menus as they are now, to be merged into a saved file. */
  tornOffSnapshot(): TornOffSnapshot {
    this.#core.refresh();
    return this.#core.stage.tornOff.snapshot();
  }

  /** Tears off exactly the saved menus. One that is not merged yet is torn off when it is, and is saved until then. */
  restoreTornOff(json: Content, { source = "<json>" }: { source?: string } = {}): void {
    this.#core.refresh();
    this.#core.stage.tornOff.restore(json, source);
  }

  /** The menus that `Shell.attach` gave this owner. */
  attachedTo(owner: object): Shell[] {
    this.#core.refresh();
    return [...this.#core.stage.settings.values()].flatMap(({ shell, attachment }) =>
      attachment?.owner === owner ? shell : []
    );
  }

  #handle<Result>(step: () => Result): Result {
    this.#core.refresh();
    const result = step();
    this.#core.flush();
    return result;
  }

  #besideItem(opener: string, { size, bounds, item, submenuOffset }: Measurements): PlacementRequest {
    const rect = item ?? { x: bounds.x, y: bounds.y, width: 0, height: 0 };
    if (this.#core.stage.kindOf(opener) === "menu") {
      return { rect, size, bounds, rectAnchor: "north-east", offset: submenuOffset };
    }
    // Sliding would cover the bar, so a tall menu goes to the roomier side and scrolls there.
    const [above, below] = [rect.y - bounds.y, bounds.y + bounds.height - rect.y - rect.height];
    const height = Math.min(size.height, Math.max(above, below, 1));
    return { rect, size: { width: size.width, height }, bounds };
  }

  #atAnchor(popping: Popping, { size, bounds }: Measurements): PlacementRequest {
    const { options = {} } = popping;
    const { at = popping.pointer ??= this.#pointer.at ?? { x: bounds.x, y: bounds.y }, ...anchoring } = options;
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
