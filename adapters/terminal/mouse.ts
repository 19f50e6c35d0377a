import type { Point, UiManager, View } from "../../mod.ts";
import { clamp, isBar } from "../../runtime/adapter.ts";
import type { Canvas, Region } from "./canvas.ts";
import type { MouseInput } from "./input.ts";
import { layOut } from "./menu_layout.ts";

const WHEEL_ROWS = 3;

/** Tells the runtime what is under the mouse, and works the frames: dragging and closing a panel, and scrolling. */
export class Mouse {
  /** The press that is not released yet. Whoever used it gets the drag and the release, wherever they go. */
  #held: { readonly isOurs: boolean; readonly region?: Region; readonly at: Point } | undefined;
  #ui: UiManager;
  #contextMenu: (at: Point) => boolean;

  constructor(ui: UiManager, contextMenu: (at: Point) => boolean) {
    this.#ui = ui;
    this.#contextMenu = contextMenu;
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
    if (type === "wheel") {
      const rows = input.direction === "down" ? WHEEL_ROWS : input.direction === "up" ? -WHEEL_ROWS : 0;
      if (region?.view) this.#scroll(canvas, region.view, rows);
      return !!region || menus.views.some(({ kind }) => kind === "menu");
    }
    // The button was let go outside the window.
    if (type === "move" && !input.button) this.interrupt();
    const held = type === "press" ? undefined : this.#held;
    if (type === "release") this.#held = undefined;
    if (held?.region?.part) {
      this.#workFrame(input, held.region, held.at, region);
      return true;
    }
    if (held && !held.isOurs && !menus.views.some(({ kind }) => kind === "menu")) {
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
    const isOurs = isUsed || (input.button === "right" && this.#contextMenu({ x, y }));
    this.#held = { isOurs, region, at: { x, y } };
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
