import type { UiManager, Undo } from "../../../mod.ts";
import { undo } from "../../../runtime/adapter.ts";
import { type OpenView, type Views, viewsOf } from "../../../runtime/views/mod.ts";
import { listenOn, page } from "../environment.ts";
import type { DrawOptions } from "../options.ts";
import { Screen } from "../screen.ts";
import { watchSizes } from "../watching.ts";
import { Frame } from "./frame.ts";
import { claimKey } from "./keys.ts";
import { Places, type Slots } from "./places.ts";
import { ViewFocus } from "./view_focus.ts";

const screens = new WeakMap<UiManager, ViewScreen>();

/** One manager's views in the page. The calls of `mountViews` share it, and it goes with the last. It wires the parts. */
export class ViewScreen {
  #ui: UiManager;
  #views: Views;
  #screen: Screen;
  #places: Places;
  #focus: ViewFocus;
  #frames = new Map<OpenView, Frame>();
  #ending = new AbortController();

  static of(ui: UiManager): ViewScreen {
    if (!screens.has(ui)) screens.set(ui, new ViewScreen(ui));
    return screens.get(ui)!;
  }

  private constructor(ui: UiManager) {
    const { signal } = this.#ending;
    const screen = this.#screen = Screen.of(ui);
    this.#ui = ui;
    this.#views = viewsOf(ui);
    this.#places = new Places(screen.clients, screen.notices.element, watchSizes(signal, () => this.#draw(true)));
    this.#focus = new ViewFocus(ui, this.#frames, screen.input, signal);
    screen.input.claimKey = (event) => claimKey(event, this.#focus.frameFor(event));
    // The screen listens first, so a menu that closes has given the focus back by the time that views are drawn.
    signal.addEventListener("abort", ui.on("update", () => this.#draw(false)));
    signal.addEventListener("abort", this.#views.attach());
    listenOn(page(), signal)("resize", () => this.#draw(true));
  }

  join(slots: Slots, icon: DrawOptions["icon"]): Undo {
    const [element = document.documentElement] = slots.values();
    const { leave } = this.#screen.join({ element, icon });
    this.#places.addSlots(slots);
    this.#draw(true);
    return undo(() => {
      this.#places.removeSlots(slots);
      if (this.#places.isInUse) this.#draw(true);
      else this.#end();
      leave();
    });
  }

  /** `isStale` says that something may have moved, or changed its size. */
  #draw(isStale: boolean): void {
    if (this.#ending.signal.aborted) return;
    // A page's focus listener can change the views in the middle of a drawing.
    if (this.#focus.isDrawing) return queueMicrotask(() => this.#draw(isStale));
    this.#focus.keepThrough(() => this.#drawFrames(this.#views.shown, isStale));
  }

  #drawFrames(shown: readonly OpenView[], isStale: boolean): void {
    const frames = this.#frames;
    for (const [view, frame] of frames) {
      if (shown.includes(view) && frame.place === this.#places.placeOf(view.snapshot)) continue;
      frame.remove();
      frames.delete(view);
    }
    const drawn = shown.flatMap((view) => frames.get(view) ?? this.#frameFor(view) ?? []);
    this.#places.draw(drawn, isStale);
  }

  #frameFor(view: OpenView): Frame | undefined {
    const place = this.#places.placeOf(view.snapshot);
    const isAsking = !!this.#ui.dialogs.current;
    const hasForm = this.#views.focused?.snapshot.kind === "form";
    // A question gets the keys before a form, and a form before a view. None may open over one that comes before it.
    if (place === "form" ? isAsking : place === "floating" && (isAsking || hasForm)) return;
    const frame = new Frame(this.#screen.clients, view, place);
    this.#frames.set(view, frame);
    this.#focus.watch(frame);
    return frame;
  }

  #end(): void {
    screens.delete(this.#ui);
    this.#screen.input.claimKey = undefined;
    this.#ending.abort();
    this.#focus.keepThrough(() => this.#drawFrames([], false));
    this.#places.remove();
  }
}
