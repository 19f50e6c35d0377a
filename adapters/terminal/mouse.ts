import type { Point, UiManager, View } from "../../mod.ts";
import { clamp, isBar } from "../../runtime/adapter.ts";
import { type Canvas, contains, type Region } from "./canvas.ts";
import type { MouseInput } from "./input.ts";
import { layOut } from "./menu_layout.ts";

const WHEEL_ROWS = 3;

/** Tells the runtime what is under the mouse, and works the frames: dragging and closing a panel, and scrolling. */
export class Mouse {
  /** The press that is not released yet. Whoever used it gets the drag and the release, wherever they go. */
  #held: { readonly isOurs: boolean; readonly region?: Region; readonly at: Point } | undefined;
  #ui: UiManager;
  #pressOutside: (input: MouseInput) => boolean;

  /** `pressOutside` hears of a press in the application's area, and returns whether it used it. */
  constructor(ui: UiManager, pressOutside: (input: MouseInput) => boolean) {
    this.#ui = ui;
    this.#pressOutside = pressOutside;
  }

  /** Forgets a press whose release will not come here. */
  interrupt(): void {
    if (this.#held) this.#ui.menus.pointer({ type: "cancel" });
    this.#held = undefined;
  }

  /** Returns whether the menus used the input. */
  handle(input: MouseInput, canvas: Canvas): boolean {
    const { menus } = this.#ui;
    const { type, x, y } = input;
    const region = canvas.regionAt(input);
    const hasMenu = menus.views.some(({ kind }) => kind === "menu");
    if (type === "wheel") {
      const rows = input.direction === "down" ? WHEEL_ROWS : input.direction === "up" ? -WHEEL_ROWS : 0;
      if (region?.view) this.#scroll(canvas, region.view, rows);
      else if (!hasMenu) region?.handlers?.wheel?.(rows);
      return !!region || hasMenu;
    }
    // The button was let go outside the window.
    if (type === "move" && !input.button) this.interrupt();
    const held = type === "press" ? undefined : this.#held;
    if (type === "release") this.#held = undefined;
    if (held?.region?.part) {
      this.#workFrame(input, held.region, held.at, region);
      return true;
    }
    if (held?.region?.handlers) {
      if (type === "move") held.region.handlers.drag?.({ x: x - held.at.x, y: y - held.at.y });
      else menus.pointer({ type: "cancel" });
      if (type === "release" && contains(held.region.rect, input)) held.region.handlers.click?.();
      return true;
    }
    if (held && !held.isOurs && !hasMenu) {
      if (type === "release") menus.pointer({ type: "cancel" });
      return false;
    }

    const isUsed = menus.pointer({ type, view: region?.view?.id, item: region?.item?.path, at: { x, y } }) || !!region;
    // The application gets no drag and no release whose press it did not get.
    if (type !== "press") return held?.isOurs ?? (isUsed || type === "release" || !!input.button);
    if (region?.part === "up" || region?.part === "down") {
      this.#scroll(canvas, region.view!, region.part === "up" ? -Infinity : Infinity);
    }
    if (region?.part === "search") menus.search(region.view!, region.view!.query!);
    // A press that closes a menu does no more, and a right one leaves its release to the menu that it may open.
    if (!hasMenu) region?.handlers?.press?.(input);
    const isSpent = region?.handlers && (hasMenu || input.button !== "left");
    const isOurs = isUsed || this.#pressOutside(input);
    this.#held = { isOurs, region: isSpent ? undefined : region, at: { x, y } };
    return isOurs;
  }

  #workFrame({ type, x, y }: MouseInput, pressed: Region, from: Point, under: Region | undefined): void {
    const { menus } = this.#ui;
    if (type === "release") menus.pointer({ type: "cancel" });
    const view = menus.views.find(({ id }) => id === pressed.view!.id);
    if (!view) return;
    const isOnClose = under?.part === "close" && under.view!.id === view.id;
    const to = { x: pressed.rect.x + x - from.x, y: pressed.rect.y + y - from.y };
    if (pressed.part === "title") this.#ui.shell(view.path).tearOff(to);
    else if (pressed.part === "close" && type === "release" && isOnClose) this.#ui.shell(view.path).reattach();
  }

  /** By no more than a page, so that no row is skipped. */
  #scroll(canvas: Canvas, view: View, rows: number): void {
    if (isBar(view.kind)) return;
    const page = canvas.regions.find((region) => region.view?.id === view.id)!.rows!;
    const last = layOut(canvas, view).rows.length - page;
    this.#ui.menus.scroll(view, Math.min(view.scroll + clamp(rows, -page, page), last));
  }
}
