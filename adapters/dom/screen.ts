import type { PopupOptions, UiManager, UiUpdate, Undo, View } from "../../mod.ts";
import { isBar, undo } from "../../runtime/adapter.ts";
import { Bar } from "./bar.ts";
import { type Client, Clients } from "./clients.ts";
import { DialogBox } from "./dialog.ts";
import { activeElement, float } from "./elements.ts";
import { isShown, listenOn, page } from "./environment.ts";
import { Focus } from "./focus.ts";
import { listenToKeys } from "./keys.ts";
import { followLink } from "./links.ts";
import { Menu } from "./menu.ts";
import { Notices } from "./notices.ts";
import { spelled } from "./options.ts";
import { Panel } from "./panel.ts";
import { listenToPointer } from "./pointer.ts";
import { watchScopes } from "./scopes.ts";
import { type InputState, openMenuAmong, searchedAmong, type Shared, type Surface, surfaceAround } from "./surface.ts";
import { Tooltip } from "./tooltip.ts";
import { watchScrolling, watchSizes } from "./watching.ts";

/** A client's wish for a popup. */
interface Popup {
  readonly client: Client;
  /** The part of the client's element that was clicked. */
  readonly subject?: Element;
  /** Is given the menu after each drawing, and nothing once that has closed. */
  describe?(menu?: Element): void;
}

/** Why to draw: an update, or that things may have moved, or that the mounts too may be elsewhere. */
type Reason = UiUpdate | "moved" | "mounts";

const screens = new WeakMap<UiManager, Screen>();

/** All that one manager has in the page. Its clients share it, and it goes with the last of them. It wires the parts. */
export class Screen {
  readonly clients: Clients;
  readonly notices: Notices = new Notices();
  readonly input: InputState = { isPointing: false };
  /** The popup that is open for a client. */
  popup: Popup | undefined;
  /** The popup as it was when the pointer last went down, which closes one. */
  popupAtPress: Popup | undefined;
  #ui: UiManager;
  #shared: Shared;
  #tooltip: Tooltip;
  #surfaces = new Map<string | undefined, Surface>();
  #focus = new Focus();
  #dialog: DialogBox | undefined;
  /** The outermost view in use. */
  #root: Surface | undefined;
  #frontPanel: Surface | undefined;
  #ending = new AbortController();
  #scrolling: AbortController | undefined;
  #isDrawing = false;
  #isRedrawDue = false;

  static of(ui: UiManager): Screen {
    if (!screens.has(ui)) screens.set(ui, new Screen(ui));
    return screens.get(ui)!;
  }

  private constructor(ui: UiManager) {
    const { signal } = this.#ending;
    const clients = this.clients = new Clients(ui, watchSizes(signal, () => this.#resized()));
    const tooltip = this.#tooltip = new Tooltip(clients);
    const on = listenOn(page(), signal, { capture: true });
    const redraw = () => this.#redrawSoon();
    this.#shared = { ui, clients, tooltip, redraw, surfaces: this.#surfaces, input: this.input, focus: this.#focus };
    this.#ui = ui;
    ui.menus.profile ??= "aria";
    signal.onabort = ui.on("update", (update) => this.#draw(update));
    signal.addEventListener("abort", ui.on("link-chosen", ({ href }) => followLink(clients, href)));
    watchScopes(ui, signal, () => this.#isDrawing);
    on("resize", () => this.#draw("moved"));
    on("fullscreenchange", () => ui.menus.cancel());
    on("pointerdown", () => this.popupAtPress = this.popup);
    listenToKeys(this.#shared, signal);
    listenToPointer(this.#shared, signal);
  }

  /** Adds a client. The signal aborts when it leaves. */
  join(client: Client): { signal: AbortSignal; leave: Undo } {
    const leaving = new AbortController();
    leaving.signal.onabort = () => this.#leave(client);
    this.clients.add(client);
    if (client.icon) this.#redrawIcons();
    if (client.bars || this.clients.all.size === 1) this.#draw(client.bars ? "mounts" : "moved");
    return { signal: leaving.signal, leave: undo(() => leaving.abort()) };
  }

  /** Pops up a menu for a client. Returns false if it has gone or shows nothing. */
  open(popup: Popup, options: PopupOptions): boolean {
    const ui = this.#ui;
    const path = spelled(ui, popup.client.path)!;
    if (ui.node(path)?.type !== "popup" && !ui.item(path)) return false;
    ui.menus.cancel();
    this.popup = popup;
    ui.shell(path).popup(options);
    ui.flush();
    if (!this.#surfaces.has(path)) this.popup = undefined;
    return !!this.popup;
  }

  /** Where in the page the present popup was asked for. */
  get #origin(): Element | undefined {
    return this.popup?.subject?.isConnected ? this.popup.subject : this.popup?.client.element;
  }

  /** Many clients and rows may ask in one tick. */
  #redrawSoon(): void {
    if (this.#isRedrawDue) return;
    this.#isRedrawDue = true;
    queueMicrotask(() => {
      this.#isRedrawDue = false;
      this.#draw("moved");
    });
  }

  #redrawIcons(): void {
    for (const surface of this.#surfaces.values()) surface.forgetIcons();
    this.#redrawSoon();
  }

  #draw(reason: Reason): void {
    if (this.#ending.signal.aborted) return;
    // A page's focus listener can change the menus in the middle of a drawing.
    if (this.#isDrawing) return queueMicrotask(() => this.#draw(reason));
    this.#isDrawing = true;
    try {
      if (this.#movesBars(reason)) this.clients.arrange((view) => this.#surfaceFor(view).element);
      const grabber = this.#drawViews(typeof reason === "object" ? reason.shellsChanged : undefined);
      if (!this.#dialog) this.#moveFocus(grabber);
      this.#drawDialog();
      this.notices.draw(this.clients);
      this.#tooltip.update();
    } finally {
      this.#isDrawing = false;
    }
  }

  #movesBars(reason: Reason): boolean {
    if (typeof reason === "string") return reason === "mounts";
    const isOrWasBar = (path: string) => this.clients.shownBars.has(path) || isBar(this.#ui.node(path)?.type);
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
    const views = menus.views.filter(({ kind, path }) => !isBar(kind) || this.clients.shownBars.has(path));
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
    this.popup?.describe?.(isPoppedUp ? this.#root!.list.element : undefined);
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
      const source = isPopup ? this.popup?.client.element ?? this.clients.hostFor() : root.element;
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
    const { view } = grabber;
    const searched = searchedAmong(this.#surfaces);
    // A search box has the focus also while nothing in its menu is selected, and keeps it for its submenus.
    const inner = searched && (searched.view.selected < 0 ? searched : grabber);
    searched?.search?.point([searched.list.element, inner!.list.element], inner!.list.rows.get(inner!.view.selected));
    const focusable = grabber.control ?? searched?.search?.element ?? grabber.focusable;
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
    this.#dialog ??= new DialogBox(this.clients, this.#tooltip, dialog);
    this.#dialog.draw(dialog);
  }

  #surfaceFor(view: View): Surface {
    const known = this.#surfaces.get(view.id);
    const isSame = known?.view.kind === view.kind && !known.search === (view.query === undefined);
    if (isSame && view.kind === "menu") return known;
    const { clients } = this;
    const options = this.#surfaces.get(view.opener)?.needs.options ??
      clients.optionsFor((view.kind === "menu" && this.popup?.client) || clients.ownerOf(view));
    const before = known?.needs.options;
    if (isSame && before!.length === options.length && before!.every((one, at) => one === options[at])) return known;
    known?.remove();
    const Kind = view.kind === "menu" ? Menu : view.kind === "panel" ? Panel : Bar;
    const surface = new Kind({ ...this.#shared, origin: this.#origin, options }, view);
    listenOn(surface.list.element)("scroll", () => this.#draw("moved"));
    for (const element of [surface.list.element, surface.search?.element]) {
      const on = element && listenOn(element);
      on?.("focusin", (event) => this.#isDrawing || this.#focusEntered(surface.view, event));
      on?.("focusout", (event) => this.#isDrawing || this.#focusLeft(event.relatedTarget as HTMLElement | null));
    }
    this.#surfaces.set(view.id, surface);
    return surface;
  }

  /** Tab, a screen reader or the page has moved the focus to an item. */
  #focusEntered(view: View, { target, relatedTarget }: FocusEvent): void {
    const { kind, path, query } = view;
    const entered = target as HTMLElement;
    if (kind === "menu" || !this.#isWorkedByKeys(entered)) return;
    const row = entered.closest<HTMLElement>(".tearoff-item");
    this.#focus.borrow(relatedTarget as HTMLElement | null);
    if (!row) return this.#ui.menus.search(view, query!);
    if (!query) this.#ui.shell(path).select(row.dataset.path!, { open: false });
    this.#tooltip.show(row);
  }

  /** Whether the menus are in use while the element has the focus. A control in a bar is the page's own tab stop. */
  #isWorkedByKeys(element: HTMLElement): boolean {
    const kind = surfaceAround(element, this.#surfaces)?.view.kind;
    return !!kind && element.matches(isBar(kind) ? ".tearoff-item" : ".tearoff-item,.tearoff-item *,.tearoff-search");
  }

  /** The focus has gone elsewhere, so there is none to give back. */
  #focusLeft(to: HTMLElement | null): void {
    if (!to || this.#isWorkedByKeys(to)) return;
    this.#focus.isBorrowed = false;
    this.#ui.menus.cancel();
  }

  #leave(client: Client): void {
    if (this.popup?.client === client) this.#ui.menus.cancel();
    this.clients.remove(client);
    if (client.icon) this.#redrawIcons();
    else if (client.content || client.classes) this.#redrawSoon();
    if (this.clients.all.size) return client.bars && this.#draw("mounts");
    screens.delete(this.#ui);
    this.#ending.abort();
    this.#scrolling?.abort();
    this.#tooltip.show();
    for (const surface of this.#surfaces.values()) surface.remove();
    this.notices.element.remove();
    this.#dialog?.element.remove();
    this.#focus.giveBack();
    for (const hide of this.clients.shownBars.values()) hide();
    this.#ui.menus.cancel();
  }
}
