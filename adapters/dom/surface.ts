import type { Item, UiManager, View } from "../../mod.ts";
import { isBar, isDivider } from "../../runtime/adapter.ts";
import { addClasses, classNameOf } from "./classes.ts";
import type { Clients } from "./clients.ts";
import { controlsIn } from "./controls.ts";
import { activeElement, create, newId, setAttributes } from "./elements.ts";
import { onNextFrame } from "./environment.ts";
import type { Focus } from "./focus.ts";
import { List } from "./list.ts";
import { type Hints, type Look, lookOfBar, partsOfBar } from "./markup.ts";
import type { DrawOptions } from "./options.ts";
import { Rows } from "./rows.ts";
import { SearchBox } from "./search.ts";
import { survey } from "./survey.ts";
import type { Tooltip } from "./tooltip.ts";

/** One manager's surfaces, by the ids of their views. */
export type Surfaces = ReadonlyMap<string | undefined, Surface>;

/** What is known of a person's input, where that matters to the drawing. */
export interface InputState {
  /** Whether the pointer was used more recently than the keyboard. */
  isPointing: boolean;
  /** The input that the runtime is handling right now. */
  cause?: "pointer" | "tab";
  /** Says whose a key is while a view has the focus: the runtime's before the page's, or a native control's alone. */
  claimKey?(event: KeyboardEvent): "runtime" | "control" | undefined;
}

/** What one manager's surfaces, keys and pointer share. */
export interface Shared {
  readonly ui: UiManager;
  readonly clients: Clients;
  readonly surfaces: Surfaces;
  readonly input: InputState;
  readonly focus: Focus;
  readonly tooltip: Tooltip;
  /** Asks for everything to be drawn and placed again, soon. */
  redraw(): void;
}

export interface SurfaceNeeds extends Shared {
  /** Where in the page a popup was asked for. */
  readonly origin?: Element;
  /** Those that apply to it, first to last. */
  readonly options: readonly DrawOptions[];
}

/** The elements of one view, for as long as it is on screen. */
export abstract class Surface {
  view: View;
  /** The outermost element: the list itself, or a frame around it. */
  element: HTMLElement;
  readonly list: List<Item>;
  readonly search: SearchBox | undefined;
  readonly needs: SurfaceNeeds;
  /** Whether the application's content has changed since it was last measured. */
  protected isResized = false;
  /** The paths of the items that a bar has no room for. Their rows are kept, to be measured again. */
  protected spare: ReadonlySet<string> | undefined;
  #rows: Rows;
  #announcer: HTMLElement | undefined;
  /** The path of the item that was selected last, where Tab comes back to. */
  #remembered: string | undefined;
  #stop = -1;
  #hints: Hints | undefined;
  #drawn: readonly Item[] | undefined;

  constructor(needs: SurfaceNeeds, view: View) {
    const role = view.kind === "panel" ? "menu" : view.kind;
    const list = this.element = create("div", role, { role, "id": newId(), "data-view": view.id });
    const rows = this.#rows = new Rows(needs.clients, needs.options, () => {
      this.isResized = true;
      needs.redraw();
    });
    this.needs = needs;
    this.view = view;
    this.list = new List(
      list,
      (item) => item.path,
      (row, item) => rows.fill(row, item, this.#lookOf(item), this.#hints!),
      {
        tagOf: ({ href }) => href === undefined ? "div" : "a",
        keeps: ({ path }) => !!this.spare?.has(path),
        drop: (row) => rows.drop(row),
      },
    );
    if (view.query !== undefined) {
      this.search = new SearchBox(needs.clients, () => this.view);
      this.search.point([list]);
    }
    const hasFrame = this.search && view.kind === "menu";
    list.className = classNameOf(isBar(view.kind) ? partsOfBar(view) : hasFrame ? "results" : role, rows.classes);
    // An input may not stand in an element whose role is menu.
    if (hasFrame) this.frame("menu", this.search!.element, list);
  }

  /** Whether it has to be drawn though its view is as it was: it is new, or Alt went down or up. */
  get isOutdated(): boolean {
    return this.#hints !== this.#wantedHints;
  }

  /** What has the focus while this view gets the keys, and where Tab enters and leaves it. */
  get focusable(): HTMLElement {
    return this.control ?? this.search?.element ?? this.list.rows.get(this.#stop) ?? this.list.element;
  }

  /** The control in a menu's selected row. It does not take the focus from a search that has begun. */
  get control(): HTMLElement | undefined {
    if (!this.#rows.hasContent || isBar(this.view.kind)) return undefined;
    const row = this.list.rows.get(this.#stop);
    const focused = activeElement();
    if (row !== focused && row?.contains(focused)) return focused;
    return this.view.query ? undefined : controlsIn(row)[0];
  }

  /** `isStale` says that something may have moved. Returns whether what opens from this view has to be placed again. */
  abstract draw(view: View, isStale: boolean): boolean;

  remove(): void {
    this.element.remove();
    this.#announcer?.remove();
    this.list.end();
  }

  /** Has the next drawing ask for the icons again. */
  forgetIcons(): void {
    this.#rows.forgetIcons();
    this.list.forget(({ icon }) => !!icon);
  }

  /** Makes the outermost element a frame around these. */
  protected frame(part: string, ...children: Element[]): HTMLElement {
    this.element = create("div", part, { "role": "dialog", "data-view": this.view.id }, ...children);
    addClasses(this.element, this.#rows.classes);
    return this.element;
  }

  /** Has a screen reader say that the menu is loading, has failed or has no match, wherever the focus is. */
  protected announce(): void {
    const { items, query } = this.view;
    const { status } = survey(items);
    const text = (status ?? (query && items[0]?.kind === "empty" ? items[0] : undefined))?.text ?? "";
    if (!text && !this.#announcer) return;
    const announcer = this.#announcer ??= create("div", "announcer", { role: "status" });
    // It stands outside, since what is busy is not read, and is there before its text, since only a change is.
    if (!announcer.isConnected) this.element.after(announcer);
    onNextFrame(() => announcer.textContent = text);
  }

  /** Scrolls to a selection that has moved, unless the pointer moved it. */
  protected follow(before: View | undefined): void {
    const { items, selected } = this.view;
    const hasMoved = before?.items[before.selected]?.path !== items[selected]?.path ||
      before?.query !== this.view.query;
    if (!hasMoved || this.needs.input.cause === "pointer") return;
    // The rows that come into view may prove higher than was assumed, and push it out again.
    for (let tries = 2; tries && this.list.reveal(selected); tries--) this.drawItems();
  }

  protected drawItems(items = this.view.items, arrange?: (rows: HTMLElement[]) => HTMLElement[]): void {
    const { kind, selected, expanded, title, takeFocus, reserveToggleSize, query } = this.view;
    const { search } = this;
    const isMenu = !isBar(kind);
    const facts = survey(items);
    this.#remembered = this.view.items[selected]?.path ?? this.#remembered;
    if (this.isOutdated) this.list.forget();
    this.#hints = this.#wantedHints;
    if (selected >= 0 || kind === "menu") this.#stop = selected;
    else if (items !== this.#drawn) this.#stop = this.#restingStop(items);
    this.#drawn = items;
    search?.draw(query!);
    if (this.element !== this.list.element) setAttributes(this.element, { "aria-label": title });
    this.list.draw(items, isMenu ? facts : undefined, this.#stop, arrange);
    setAttributes(this.list.element, {
      "aria-label": title,
      "aria-busy": facts.status?.status === "loading" || undefined,
      "tabindex": isMenu && (this.#stop < 0 || search) ? 0 : undefined,
      "data-grid": isMenu && facts.columns ? "" : undefined,
      "data-marks": isMenu && (reserveToggleSize || facts.hasMarks) ? "" : undefined,
    });
    for (const [index, row] of this.list.rows) {
      if (isDivider(items[index])) continue;
      const isOpen = expanded && index === selected;
      const hasControl = this.#rows.hasContent && controlsIn(row).length > 0;
      // A button may not hold a control.
      if (hasControl && kind === "toolbar") setAttributes(row, { role: "group" });
      setAttributes(row, {
        "tabindex": index === this.#stop && takeFocus && !search && !(hasControl && isMenu) ? 0 : -1,
        "data-control": hasControl ? "" : undefined,
        "data-selected": index === selected ? "" : undefined,
        "aria-expanded": items[index].kind === "menu" ? isOpen : undefined,
        "aria-controls": isOpen ? this.needs.surfaces.get(items[index].path)?.list.element.id : undefined,
        "aria-posinset": isMenu ? facts.positions[index] : undefined,
        "aria-setsize": isMenu ? facts.positions.at(-1) : undefined,
      });
    }
  }

  get #wantedHints(): Hints {
    if (!this.view.takeFocus) return "none";
    return this.needs.ui.menus.altHeld && this.view.kind !== "toolbar" ? "all" : "shortcuts";
  }

  #restingStop(items: readonly Item[]): number {
    const canStop = (item: Item) => !isDivider(item) && (item.enabled || this.needs.ui.menus.profile === "aria");
    const stop = items.findIndex((item) => item.path === this.#remembered && canStop(item));
    return stop >= 0 ? stop : items.findIndex((item) => item.kind !== "tearoff" && canStop(item));
  }

  #lookOf({ cell }: Item): Look {
    const { kind, items } = this.view;
    if (isBar(kind)) return lookOfBar(this.view);
    return cell && cell.columns < survey(items).columns ? "cell" : "row";
  }
}

export function surfaceAround(element: Element, surfaces: Surfaces): Surface | undefined {
  const surface = surfaces.get(element.closest<HTMLElement>("[data-view]")?.dataset.view);
  // Another manager may have a view with the same id.
  return surface?.element.contains(element) ? surface : undefined;
}

/** The outermost menu that is popped up. */
export function openMenuAmong(surfaces: Surfaces): HTMLElement | undefined {
  return [...surfaces.values()].find(({ view }) => view.kind === "menu")?.element;
}

/** The innermost menu or panel in use that can be searched, which is where typing goes. */
export function searchedAmong(surfaces: Surfaces): Surface | undefined {
  const isInUse = ({ kind, grabbed, expanded, takeFocus }: View) =>
    takeFocus && (kind === "menu" || grabbed || expanded);
  return [...surfaces.values()].findLast(({ search, view }) => search && isInUse(view));
}
