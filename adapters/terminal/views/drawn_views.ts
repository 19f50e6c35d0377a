import type { Rect, UiManager, Undo } from "../../../mod.ts";
import { type OpenView, type Views, type ViewSnapshot, viewsOf } from "../../../runtime/views/mod.ts";
import { type Canvas, keptInside } from "../canvas.ts";
import type { Hints } from "../draw_messages.ts";
import type { KeyPress, Paste } from "../input.ts";
import type { ViewsLayer } from "../views_layer.ts";
import type { Drawing } from "./band.ts";
import { bandsOf, wantedHeight } from "./body.ts";
import { type Docks, layOutDocks, placesInDock, type Side } from "./docks.ts";
import { drawForm, drawProgress, drawView } from "./frames.ts";
import { Pane } from "./pane.ts";

const WIDTHS = { floating: 38, progress: 40, form: 60 };
/** The most that a progress notice takes, with its shadow. */
const PROGRESS_HEIGHT = 9;

/** Puts each of a manager's views in its place, and gives the keys to the one that has the focus. */
export class DrawnViews implements ViewsLayer {
  readonly detach: Undo;
  #ui: UiManager;
  #views: Views;
  #slots: ReadonlyMap<string | undefined, Side>;
  #panes = new WeakMap<OpenView, Pane>();
  /** The view that had the focus last, which stays in front. */
  #latest: OpenView | undefined;

  constructor(ui: UiManager, slots: ReadonlyMap<string, Side>) {
    this.#ui = ui;
    this.#views = viewsOf(ui);
    this.#slots = slots;
    this.detach = this.#views.attach();
  }

  get hasFocus(): boolean {
    return !!this.#views.focused;
  }

  get hints(): Hints {
    const { focused, shown } = this.#views;
    if (focused) return this.#paneOf(focused).hints(this.#floats(focused));
    return [
      ...this.#ofKind("progress").length ? [["Esc", "Cancel"] as const] : [],
      ...shown.length ? [["F6", "Views"] as const] : [],
    ];
  }

  area(between: Rect): Rect {
    return this.#layOut(between).area;
  }

  draw(canvas: Canvas, between: Rect): void {
    const { focused, shown } = this.#views;
    if (focused?.snapshot.kind === "view") this.#latest = focused;
    for (const view of shown) this.#paneOf(view).state.beginFrame();
    const { area, docks } = this.#layOut(between);
    for (const { rect, views } of docks) {
      // A view with a list takes what it can get, so that its neighbours stay still as the rows come and go.
      const heightOf = (index: number) =>
        views[index].snapshot.blocks.some(({ type }) => type === "list")
          ? Infinity
          : heightFor(this.#drawing(canvas, views[index], rect.width));
      const places = placesInDock(rect, views.length, Math.max(0, views.indexOf(this.#latest!)), heightOf);
      views.forEach((view, index) => this.#drawView(canvas, view, places[index]));
    }

    const floating = this.#ofKind("view").filter((view) => this.#floats(view));
    const bounds = roomy(area, between);
    const places = floating.map((view, index) => ({ view, rect: this.#float(canvas, view, index, bounds) }));
    places.sort((a, b) => Number(a.view === this.#latest) - Number(b.view === this.#latest));
    for (const { view, rect } of places) this.#drawView(canvas, view, rect);
  }

  drawProgress(canvas: Canvas, bounds: Rect): Rect {
    let room = roomy(this.area(bounds), bounds);
    const newestFirst = this.#ofKind("progress").reverse();
    // Where not all fit, the one that has the focus must.
    const fitting = Math.max(1, Math.floor(room.height / PROGRESS_HEIGHT));
    const first = Math.max(0, newestFirst.indexOf(this.#views.focused!) + 1 - fitting);
    for (const view of newestFirst.slice(first)) {
      const isFirst = view === newestFirst[first];
      if (!isFirst && room.height < 5) break;
      const isNext = view.snapshot.isFocused || (view === newestFirst[0] && !this.hasFocus);
      const margin = Number(isFirst && room.height > 8);
      const drawing = this.#drawing(canvas, view, Math.min(WIDTHS.progress, room.width));
      const taken = drawProgress(drawing, { ...room, height: room.height - margin }, isNext ? "Esc" : "F6, Esc");
      room = { ...room, height: Math.max(0, room.height - margin - taken - 1) };
    }
    return room;
  }

  drawForm(canvas: Canvas, bounds: Rect): void {
    const [form] = this.#ofKind("form");
    const width = Math.min(WIDTHS.form, bounds.width - (bounds.width > 40 ? 4 : 0));
    if (form) drawForm(this.#drawing(canvas, form, width), bounds);
  }

  input(input: KeyPress | Paste): boolean {
    const view = this.#withKeys;
    if (view) this.#paneOf(view).input(input, this.#floats(view));
    return !!view;
  }

  blur(): void {
    this.#views.blur();
  }

  /** The view that has the focus, unless a dialog, a menu or a begun chord comes first. */
  get #withKeys(): OpenView | undefined {
    const { menus, dialogs } = this.#ui;
    const { focused } = this.#views;
    if (!focused || dialogs.current) return undefined;
    const isMenus = menus.chord || menus.views.some(({ grabbed, takeFocus }) => grabbed && takeFocus);
    return isMenus && focused.snapshot.kind !== "form" ? undefined : focused;
  }

  #ofKind(kind: ViewSnapshot["kind"]): OpenView[] {
    return this.#views.shown.filter(({ snapshot }) => snapshot.kind === kind);
  }

  #floats({ snapshot: { kind, slot } }: OpenView): boolean {
    return kind === "view" && !this.#slots.has(slot);
  }

  #layOut(between: Rect): Docks<OpenView> {
    const views = this.#ofKind("view");
    return layOutDocks(between, (side) => views.filter(({ snapshot }) => this.#slots.get(snapshot.slot) === side));
  }

  /** Until they are moved, they fan out from the far top corner. */
  #float(canvas: Canvas, view: OpenView, index: number, bounds: Rect): Rect {
    const width = Math.min(WIDTHS.floating, bounds.width);
    const most = Math.min(bounds.height, Math.max(8, Math.round(bounds.height * 0.7)));
    const height = Math.min(heightFor(this.#drawing(canvas, view, width)), most);
    const { x, y } = view.snapshot.position ??
      canvas.within({ ...bounds, y: bounds.y + 1 + 2 * index }, bounds.width - width - 3 - 3 * index, width);
    return keptInside({ x, y, width, height }, bounds);
  }

  #drawView(canvas: Canvas, view: OpenView, rect: Rect): void {
    if (!rect.height || !rect.width) return;
    const look = { floats: this.#floats(view), hasKeys: view === this.#withKeys };
    drawView(this.#drawing(canvas, view, rect.width), rect, look);
  }

  #drawing(canvas: Canvas, view: OpenView, width: number): Drawing {
    return this.#paneOf(view).drawing(canvas, width, view === this.#withKeys);
  }

  #paneOf(view: OpenView): Pane {
    if (!this.#panes.has(view)) this.#panes.set(view, new Pane(this.#ui, view));
    return this.#panes.get(view)!;
  }
}

/** With its frame. */
function heightFor(drawing: Drawing): number {
  return Math.max(1, wantedHeight(bandsOf(drawing))) + 2;
}

/** What floats keeps off the docks, unless they leave too little. */
function roomy(area: Rect, whole: Rect): Rect {
  return area.width >= 24 && area.height >= 6 ? area : whole;
}
