import type { PopupOptions, UiManager, Undo, View } from "../../mod.ts";
import { isBar, servicesOf, undo } from "../../runtime/adapter.ts";
import { Bar } from "./bar.ts";
import { type Client, Clients } from "./clients.ts";
import { DialogBox } from "./dialog.ts";
import { activeElement, float, setAttributes } from "./elements.ts";
import { isShown, listenOn, page } from "./environment.ts";
import { Focus } from "./focus.ts";
import { listenToKeys } from "./keys.ts";
import { Menu } from "./menu.ts";
import { Notices } from "./notices.ts";
import { Panel } from "./panel.ts";
import { listenToPointer } from "./pointer.ts";
import { watchScrolling } from "./scrolling.ts";
import { Sizes } from "./sizes.ts";
import type { Surface } from "./surface.ts";
import { Tooltip } from "./tooltip.ts";

const screens = new WeakMap<UiManager, Screen>();

/** All that one manager has in the page. Its clients share it, and it goes with the last of them. */
export class Screen {
  readonly ui: UiManager;
  readonly clients: Clients;
  readonly surfaces: Map<string, Surface> = new Map();
  readonly focus: Focus = new Focus();
  readonly tooltip: Tooltip = new Tooltip((row) => this.clients.hostFor(row));
  /** The element for which the present popup was opened. */
  anchor: Element | undefined;
  /** The anchor as it was when the pointer last went down, which closes a popup. */
  anchorAtPress: Element | undefined;
  /** Whether the pointer was used more recently than the keyboard. */
  isPointing = false;
  /** The input that the runtime is handling right now, where that matters to the drawing. */
  cause: "pointer" | "tab" | undefined;
  #notices = new Notices();
  #dialog: DialogBox | undefined;
  /** The outermost view in use. */
  #root: Surface | undefined;
  #frontPanel: Surface | undefined;
  #ending = new AbortController();
  #sizes = new Sizes(() => this.#resized());
  /** What the present popup is about: its anchor, or the part of that which was clicked. */
  #subject: Element | undefined;
  #stopWatchingScrolling: (() => void) | undefined;
  #isDrawing = false;

  /** Adds a client to the manager's screen. The signal aborts when it leaves. */
  static join(ui: UiManager, client: Client): { screen: Screen; signal: AbortSignal; leave: Undo } {
    const screen = screens.get(ui) ?? new Screen(ui);
    const leaving = new AbortController();
    leaving.signal.onabort = () => screen.#leave(client);
    screen.clients.add(client);
    if (client.bars) screen.#sizes.observe(client.bars);
    if (client.icon) { for (const surface of screen.surfaces.values()) surface.forgetItems(); }
    screen.draw(true);
    return { screen, signal: leaving.signal, leave: undo(() => leaving.abort()) };
  }

  private constructor(ui: UiManager) {
    const { signal } = this.#ending;
    screens.set(this.ui = ui, this);
    this.clients = new Clients(ui, (layer) => this.#sizes.observe(layer));
    ui.menus.profile ??= "aria";
    signal.onabort = ui.on("update", () => this.draw());
    listenToKeys(this, signal);
    listenToPointer(this, signal);
    const on = listenOn(page(), signal, { capture: true });
    on("resize", () => this.draw(true));
    on("fullscreenchange", () => ui.menus.cancel());
  }

  /** The outermost menu that is popped up. */
  get openMenu(): HTMLElement | undefined {
    return [...this.surfaces.values()].find(({ view }) => view.kind === "menu")?.element;
  }

  /** Where in the page the present popup was asked for. */
  get origin(): Element | undefined {
    return this.#subject?.isConnected ? this.#subject : this.anchor;
  }

  noteKey(): void {
    this.isPointing = false;
    this.tooltip.show();
  }

  translate(text: string): string {
    return servicesOf(this.ui).translate(text);
  }

  surfaceOf(element: Element): Surface | undefined {
    const surface = this.surfaces.get(element.closest<HTMLElement>("[data-view]")?.dataset.view!);
    // Another manager may have a view with the same id.
    return surface?.element.contains(element) ? surface : undefined;
  }

  /** Pops up the menu at `path` for an element. Returns false if it has gone or shows nothing. */
  popup(path: string, anchor: Element, options: PopupOptions, subject: Element = anchor): boolean {
    const { ui } = this;
    if (!ui.item(path) && !ui.toplevels().some((toplevel) => toplevel.path === path)) return false;
    ui.menus.cancel();
    this.anchor = anchor;
    this.#subject = subject;
    ui.shell(path).popup(options);
    ui.flush();
    if (!this.surfaces.has(path)) this.anchor = undefined;
    return !!this.anchor;
  }

  /** Tab, a screen reader or the page has moved the focus to an item. */
  focusEntered({ kind, path }: View, row: HTMLElement, from: HTMLElement | null): void {
    if (this.#isDrawing || kind === "menu" || !row.dataset.path) return;
    this.focus.borrow(from);
    this.ui.shell(path).select(row.dataset.path, { open: false });
    this.tooltip.show(row);
  }

  /** The focus has gone elsewhere, so there is none to give back. */
  focusLeft(to: HTMLElement | null): void {
    if (this.#isDrawing || !to || (to.dataset.path && this.surfaceOf(to))) return;
    this.focus.isBorrowed = false;
    this.ui.menus.cancel();
  }

  /** `isStale` says that things may have moved or changed size. */
  draw(isStale = false): void {
    if (this.#ending.signal.aborted) return;
    // A page's focus listener can change the menus in the middle of a drawing.
    if (this.#isDrawing) return queueMicrotask(() => this.draw(isStale));
    this.#isDrawing = true;
    try {
      for (const bar of this.clients.arrange((view) => this.#surfaceFor(view) as Bar)) bar.measure(isStale);
      const grabber = this.#drawViews(isStale);
      this.#moveFocus(grabber);
      this.#drawDialog();
      this.#notices.draw(this);
      this.tooltip.update();
    } finally {
      this.#isDrawing = false;
    }
  }

  /** A dialog of the page's that goes takes along what was put in it. Its menus close, and the rest is put elsewhere. */
  #resized(): void {
    if (this.openMenu && !isShown(this.openMenu)) this.ui.menus.cancel();
    this.draw(true);
  }

  /** Menus follow what they opened from as it scrolls, and close once it is out of sight. */
  #watchScrolling(root: Surface | undefined): void {
    this.#stopWatchingScrolling?.();
    const source = root && (this.origin ?? root.element);
    const close = () => this.openMenu && this.ui.menus.cancel();
    this.#stopWatchingScrolling = source && watchScrolling(source, () => this.draw(true), close);
  }

  #drawViews(isStale: boolean): Surface | undefined {
    const { menus } = this.ui;
    const views = menus.views.filter(({ kind, path }) => !isBar(kind) || this.clients.shows(path));
    for (const [id, surface] of this.surfaces) {
      if (views.some((view) => view.id === id)) continue;
      surface.remove();
      this.surfaces.delete(id);
    }
    const rootView = views.find(({ grabbed, selected }) => grabbed || selected >= 0);
    const root = rootView && this.#surfaceFor(rootView);
    if (root && root !== this.#root) {
      const source = rootView.kind === "menu" ? this.anchor ?? this.clients.hostFor() : root.element;
      // Reading the selection forces a layout, which costs nothing before the drawing.
      this.focus.note(activeElement());
      menus.rtl = page().getComputedStyle(source).direction === "rtl";
    }
    // Tab moves on from the bar, not from where the focus was before.
    if (!root && this.cause === "tab" && this.#root?.element.isConnected && this.focus.isBorrowed) {
      this.#root.focusable.focus({ preventScroll: true });
      this.focus.isBorrowed = false;
    }
    if (rootView?.kind !== "menu") this.anchor = undefined;
    if (!this.anchor) this.#subject = undefined;
    const isNewRoot = root !== this.#root;
    this.#root = root;

    const front = views.findLast(({ kind }) => kind === "panel");
    for (const view of views) {
      const surface = this.#surfaceFor(view);
      if (view === front && surface !== this.#frontPanel) {
        const { element } = this.#frontPanel = surface;
        if (element.isConnected) float(element, element.parentElement!);
      }
      isStale = surface.draw(view, isStale);
    }
    this.#linkSubmenus(views);
    if (isNewRoot) this.#watchScrolling(root);
    return this.surfaces.get(views.find(({ grabbed, takeFocus }) => grabbed && takeFocus)?.id!);
  }

  #linkSubmenus(views: View[]): void {
    for (const { id } of views) {
      const surface = this.surfaces.get(id)!;
      const submenu = this.surfaces.get(views.find(({ opener }) => opener === id)?.id!);
      const row = submenu && surface.selectedRow;
      const linked = surface.element.querySelector("[aria-controls]");
      if (linked && linked !== row) setAttributes(linked, { "aria-controls": undefined });
      if (row) setAttributes(row, { "aria-controls": submenu.element.id });
    }
  }

  #moveFocus(grabber: Surface | undefined): void {
    const { focus } = this;
    if (this.#dialog) return;
    if (!grabber) {
      if (focus.isBorrowed) this.tooltip.show();
      return focus.giveBack();
    }
    const { focusable, view } = grabber;
    // A click on a tool leaves the focus where the user is working.
    if (focusable === activeElement() || (view.kind === "toolbar" && this.isPointing && !focus.isBorrowed)) return;
    focus.isBorrowed = true;
    focusable.focus({ preventScroll: true });
    if (!this.isPointing) this.tooltip.show(focusable);
  }

  #drawDialog(): void {
    const dialog = this.ui.dialogs.current;
    if (this.#dialog && this.#dialog.dialog.id !== dialog?.id) {
      this.#dialog.element.remove();
      this.#dialog = undefined;
      this.focus.giveBack();
    }
    if (!dialog) return;
    this.focus.borrow();
    (this.#dialog ??= new DialogBox(this, dialog)).draw(dialog);
  }

  #surfaceFor(view: View): Surface {
    const known = this.surfaces.get(view.id);
    if (known?.view.kind === view.kind) return known;
    known?.remove();
    const Kind = view.kind === "menu" ? Menu : view.kind === "panel" ? Panel : Bar;
    return this.surfaces.set(view.id, new Kind(this, view)).get(view.id)!;
  }

  #leave(client: Client): void {
    if (client.bars) this.#sizes.unobserve(client.bars);
    if (this.clients.remove(client)) return this.draw(true);
    screens.delete(this.ui);
    this.#ending.abort();
    this.tooltip.show();
    this.#sizes.disconnect();
    this.#watchScrolling(undefined);
    for (const surface of this.surfaces.values()) surface.remove();
    this.#notices.element.remove();
    this.#dialog?.element.remove();
    this.focus.giveBack();
    this.clients.release();
    this.ui.menus.cancel();
  }
}
