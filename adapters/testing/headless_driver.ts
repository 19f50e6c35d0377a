import { type KeyInput, type PointerInput, TearoffError, type UiManager, type Undo } from "../../mod.ts";
import type { TestClock } from "./clock.ts";
import type { Driver, Observation, Spot } from "./driver.ts";
import { type HeldItems, holdItems } from "./held_items.ts";
import { isGap } from "./state.ts";

/** Drives a manager's real actors with no screen. Until it is disposed of, the bars are shown and no action runs. */
export class HeadlessDriver implements Driver, Disposable {
  #ui: UiManager;
  #clock: TestClock;
  #fired: string[] = [];
  #held: HeldItems;
  #undos: Undo[];

  /** `clock` is the one that the manager was made with. */
  constructor(ui: UiManager, clock: TestClock) {
    if (typeof clock?.increment !== "function") {
      throw new TearoffError("Cannot drive the menus: pass the SimulatedClock that the manager was made with.");
    }
    this.#ui = ui;
    this.#clock = clock;
    this.#held = holdItems(ui);
    this.#undos = [
      ...ui.toplevels("menubar", "toolbar").map(({ path }) => ui.menus.show(path)),
      ui.on("before-activate", (event) => {
        this.#fired.push(event.action.id);
        event.preventDefault();
      }),
    ];
  }

  /** See {@linkcode Driver.reset}. */
  reset(): void {
    this.#ui.menus.cancel();
    for (const path of this.observe().torn) this.#ui.shell(path).reattach();
  }

  /** See {@linkcode Driver.key}. */
  key(input: KeyInput): void {
    this.#ui.menus.key(input);
    this.#ui.menus.keyUp(input);
  }

  /** See {@linkcode Driver.hover}. */
  hover(spot: Spot | null): void {
    this.#point(spot, ["move"]);
  }

  /** See {@linkcode Driver.click}. */
  click(spot: Spot | null): void {
    this.#point(spot, ["move", "press", "release"]);
  }

  /** See {@linkcode Driver.popup}. */
  popup(path: string): void {
    this.#ui.shell(path).popup();
  }

  /** See {@linkcode Driver.wait}. */
  wait(ms: number): void | Promise<void> {
    return this.#held.release(() => this.#clock.increment(ms));
  }

  /** See {@linkcode Driver.observe}. */
  observe(): Observation {
    const { views, current } = this.#ui.menus;
    const pathsOf = (kind: string) => views.filter((view) => view.kind === kind).map(({ path }) => path);
    const fired = this.#fired.splice(0);
    const inUse = views.filter(({ kind, grabbed, expanded }) => kind === "menu" || grabbed || expanded);
    const query = inUse.findLast((view) => view.query !== undefined)?.query ?? "";
    const rows = views.findLast(({ kind }) => kind === "menu")?.items.flatMap((item) => isGap(item) ? [] : item.path);
    return { open: pathsOf("menu"), current: current?.path ?? null, torn: pathsOf("panel"), fired, query, rows };
  }

  /** Closes the menus, takes the bars away, and lets actions run again. */
  [Symbol.dispose](): void {
    this.reset();
    this.#held.stop();
    for (const undo of this.#undos) undo();
  }

  #point(spot: Spot | null, types: PointerInput["type"][]): void {
    const { menus } = this.#ui;
    const view = spot && menus.views.find(({ path, kind }) => path === spot.shell && (kind === "panel") === spot.panel);
    if (view === undefined) throw new TearoffError(`Cannot point at "${spot!.item}": its menu is not on the screen.`);
    for (const type of types) menus.pointer({ type, view: view?.id, item: spot?.item });
  }
}
