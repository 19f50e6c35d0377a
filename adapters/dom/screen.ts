import type { PopupOptions, UiManager, UiUpdate, Undo, View } from "../../mod.ts";
import { isBar, undo } from "../../runtime/adapter.ts";
import { Bar } from "./bar.ts";
import { type Client, Clients } from "./clients.ts";
import type { InputState } from "./context.ts";
import { DialogBox } from "./dialog.ts";
import { activeElement, float } from "./elements.ts";
import { isShown, listenOn, page } from "./environment.ts";
import { Focus } from "./focus.ts";
import { listenToKeys } from "./keys.ts";
import { Menu } from "./menu.ts";
import { Notices } from "./notices.ts";
import { Panel } from "./panel.ts";
import { listenToPointer } from "./pointer.ts";
import { openMenuAmong, type Surface, surfaceAround } from "./surface.ts";
import { Tooltip } from "./tooltip.ts";
import { watchScrolling, watchSizes } from "./watching.ts";

/** A client's wish for a popup. */
interface Popup {
  readonly path: string;
  /** The client's element. */
  readonly anchor: Element;
  /** The part of the anchor that was clicked. */
  readonly subject?: Element;
  /** Is given the menu after each drawing, and nothing once that has closed. */
  describe?(menu?: Element): void;
}

/** Why to draw: an update, or that things may have moved, or that the mounts too may be elsewhere. */
type Reason = UiUpdate | "moved" | "mounts";

const screens = new WeakMap<UiManager, Screen>();

/** All that one manager has in the page. Its clients share it, and it goes with the last of them. It wires the parts. */
export class Screen {
  readonly input: InputState = { isPointing: false };
  /** The popup that is open for a client. */
  popup: Popup | undefined;
  /** The popup as it was when the pointer last went down, which closes one. */
  popupAtPress: Popup | undefined;
  #ui: UiManager;
  #clients: Clients;
  #tooltip: Tooltip;
  #surfaces = new Map<string | undefined, Surface>();
  #focus = new Focus();
  #notices = new Notices();
  #dialog: DialogBox | undefined;
  /** The outermost view in use. */
  #root: Surface | undefined;
  #frontPanel: Surface | undefined;
  #ending = new AbortController();
  #scrolling: AbortController | undefined;
  #isDrawing = false;

  static of(ui: UiManager): Screen {
    if (!screens.has(ui)) screens.set(ui, new Screen(ui));
    return screens.get(ui)!;
  }

  private constructor(ui: UiManager) {
    const { input } = this;
    const { signal } = this.#ending;
    const clients = this.#clients = new Clients(ui, watchSizes(signal, () => this.#resized()));
    const tooltip = this.#tooltip = new Tooltip(clients);
    const on = listenOn(page(), signal, { capture: true });
    this.#ui = ui;
    ui.menus.profile ??= "aria";
    signal.onabort = ui.on("update", (update) => this.#draw(update));
    on("resize", () => this.#draw("moved"));
    on("fullscreenchange", () => ui.menus.cancel());
    on("pointerdown", () => this.popupAtPress = this.popup);
    listenToKeys({ ui, clients, input, tooltip }, signal);
    listenToPointer({ ui, surfaces: this.#surfaces, input, tooltip }, signal);
  }

  /** What `./dom/views` draws with. */
  get shared(): { clients: Clients; notices: HTMLElement } {
    return { clients: this.#clients, notices: this.#notices.element };
  }

  /** Adds a client. The signal aborts when it leaves. */
  join(client: Client): { signal: AbortSignal; leave: Undo } {
    const leaving = new AbortController();
    leaving.signal.onabort = () => this.#leave(client);
    this.#clients.add(client);
    const { icon } = client;
    if (icon) this.#surfaces.forEach(({ list }) => list.forget((item) => !!item.icon && !!icon(item.icon)));
    if (client.bars || icon || this.#clients.all.size === 1) this.#draw(client.bars ? "mounts" : "moved");
    return { signal: leaving.signal, leave: undo(() => leaving.abort()) };
  }

  /** Pops up a menu for a client. Returns false if it has gone or shows nothing. */
  open(popup: Popup, options: PopupOptions): boolean {
    const ui = this.#ui;
    if (ui.node(popup.path)?.type !== "popup" && !ui.item(popup.path)) return false;
    ui.menus.cancel();
    this.popup = popup;
    ui.shell(popup.path).popup(options);
    ui.flush();
    if (!this.#surfaces.has(popup.path)) this.popup = undefined;
    return !!this.popup;
  }

  /** Where in the page the present popup was asked for. */
  get #origin(): Element | undefined {
    return this.popup?.subject?.isConnected ? this.popup.subject : this.popup?.anchor;
  }

  #draw(reason: Reason): void {
    if (this.#ending.signal.aborted) return;
    // A page's focus listener can change the menus in the middle of a drawing.
    if (this.#isDrawing) return queueMicrotask(() => this.#draw(reason));
    this.#isDrawing = true;
    try {
      if (this.#movesBars(reason)) this.#clients.arrange((view) => this.#surfaceFor(view).element);
      const grabber = this.#drawViews(typeof reason === "object" ? reason.shellsChanged : undefined);
      if (!this.#dialog) this.#moveFocus(grabber);
      this.#drawDialog();
      this.#notices.draw(this.#clients);
      this.#tooltip.update();
    } finally {
      this.#isDrawing = false;
    }
  }

  #movesBars(reason: Reason): boolean {
    if (typeof reason === "string") return reason === "mounts";
    const isOrWasBar = (path: string) => this.#clients.shownBars.has(path) || isBar(this.#ui.node(path)?.type);
    return reason.toplevelsChanged && [...reason.itemsChanged].some(isOrWasBar);
  }

  /** A dialog of the page's that goes takes along what was put in it. Its menus close, and the rest is put elsewhere. */
  #resized(): void {
    const menu = openMenuAmong(this.#surfaces);
    if (menu && !isShown(menu)) this.#ui.menus.cancel();
    this.#draw("mounts");
  }

  /** Draws the views of the `changed` shells, or else all. Returns the one that takes the focus. */
  #drawViews(changed?: ReadonlySet<string>): Surface | undefined {
    const { menus } = this.#ui;
    const surfaces = this.#surfaces;
    const isDue = (path: string) => !changed || changed.has(path);
    for (const bar of surfaces.values()) if (bar instanceof Bar && isDue(bar.view.path)) bar.measure(!changed);
    const views = menus.views.filter(({ kind, path }) => !isBar(kind) || this.#clients.shownBars.has(path));
    const kept = new Set(views.map((view) => this.#surfaceFor(view)));
    for (const [id, surface] of surfaces) {
      if (kept.has(surface)) continue;
      surface.remove();
      surfaces.delete(id);
    }
    this.#setRoot(surfaces.get(views.find(({ grabbed, selected }) => grabbed || selected >= 0)?.id));
    const front = surfaces.get(views.findLast(({ kind }) => kind === "panel")?.id);
    if (front !== this.#frontPanel && front?.element.isConnected) float(front.element, front.element.parentElement!);
    this.#frontPanel = front;
    let isStale = !changed;
    for (const view of views) {
      const surface = surfaces.get(view.id)!;
      if (isStale || isDue(view.path) || surface.isOutdated) isStale = surface.draw(view, isStale);
    }
    const isPoppedUp = this.#root?.view.kind === "menu";
    this.popup?.describe?.(isPoppedUp ? surfaces.get(this.popup.path)?.element : undefined);
    if (!isPoppedUp) this.popup = undefined;
    return surfaces.get(views.find(({ grabbed, takeFocus }) => grabbed && takeFocus)?.id);
  }

  #setRoot(root: Surface | undefined): void {
    const { menus } = this.#ui;
    const before = this.#root;
    if (root === before) return;
    this.#root = root;
    this.#scrolling?.abort();
    if (root) {
      const isPopup = root.view.kind === "menu";
      const source = isPopup ? this.popup?.anchor ?? this.#clients.hostFor() : root.element;
      // Reading the selection forces a layout, which costs nothing before the drawing.
      this.#focus.note(activeElement());
      menus.rtl = page().getComputedStyle(source).direction === "rtl";
      // Menus follow what they opened from as it scrolls, and close once it is out of sight.
      const close = () => openMenuAmong(this.#surfaces) && menus.cancel();
      this.#scrolling = watchScrolling(isPopup && this.#origin || source, () => this.#draw("moved"), close);
    } else if (this.input.cause === "tab" && before!.element.isConnected && this.#focus.isBorrowed) {
      // Tab moves on from the bar, not from where the focus was before.
      before!.focusable.focus({ preventScroll: true });
      this.#focus.isBorrowed = false;
    }
  }

  #moveFocus(grabber: Surface | undefined): void {
    const focus = this.#focus;
    const { isPointing } = this.input;
    if (!grabber) {
      if (focus.isBorrowed) this.#tooltip.show();
      return focus.giveBack();
    }
    const { focusable, view } = grabber;
    // A click on a tool leaves the focus where the user is working.
    if (focusable === activeElement() || (view.kind === "toolbar" && isPointing && !focus.isBorrowed)) return;
    focus.isBorrowed = true;
    focusable.focus({ preventScroll: true });
    if (!isPointing) this.#tooltip.show(focusable);
  }

  #drawDialog(): void {
    const dialog = this.#ui.dialogs.current;
    if (this.#dialog && this.#dialog.dialog.id !== dialog?.id) {
      this.#dialog.element.remove();
      this.#dialog = undefined;
      this.#focus.giveBack();
    }
    if (!dialog) return;
    this.#focus.borrow();
    this.#dialog ??= new DialogBox(this.#clients, this.#tooltip, dialog);
    this.#dialog.draw(dialog);
  }

  #surfaceFor(view: View): Surface {
    const known = this.#surfaces.get(view.id);
    if (known?.view.kind === view.kind) return known;
    known?.remove();
    const { input } = this;
    const needs = { context: this.#clients, surfaces: this.#surfaces, input, focus: this.#focus, origin: this.#origin };
    const Kind = view.kind === "menu" ? Menu : view.kind === "panel" ? Panel : Bar;
    const surface = new Kind(needs, view);
    const on = listenOn(surface.list.element);
    on("scroll", () => this.#draw("moved"));
    on("focusin", (event) => this.#isDrawing || this.#focusEntered(view, event));
    on("focusout", (event) => this.#isDrawing || this.#focusLeft(event.relatedTarget as HTMLElement | null));
    this.#surfaces.set(view.id, surface);
    return surface;
  }

  /** Tab, a screen reader or the page has moved the focus to an item. */
  #focusEntered({ kind, path }: View, { target, relatedTarget }: FocusEvent): void {
    const row = target as HTMLElement;
    if (kind === "menu" || !row.dataset.path) return;
    this.#focus.borrow(relatedTarget as HTMLElement | null);
    this.#ui.shell(path).select(row.dataset.path, { open: false });
    this.#tooltip.show(row);
  }

  /** The focus has gone elsewhere, so there is none to give back. */
  #focusLeft(to: HTMLElement | null): void {
    if (!to || (to.dataset.path && surfaceAround(to, this.#surfaces))) return;
    this.#focus.isBorrowed = false;
    this.#ui.menus.cancel();
  }

  #leave(client: Client): void {
    if (!client.bars && this.popup?.anchor === client.element) this.#ui.menus.cancel();
    this.#clients.remove(client);
    if (this.#clients.all.size) return client.bars && this.#draw("mounts");
    screens.delete(this.#ui);
    this.#ending.abort();
    this.#scrolling?.abort();
    this.#tooltip.show();
    for (const surface of this.#surfaces.values()) surface.remove();
    this.#notices.element.remove();
    this.#dialog?.element.remove();
    this.#focus.giveBack();
    for (const hide of this.#clients.shownBars.values()) hide();
    this.#ui.menus.cancel();
  }
}
