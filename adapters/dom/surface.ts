import type { Item, View } from "../../mod.ts";
import { isBar, isDivider } from "../../runtime/adapter.ts";
import type { DrawContext, InputState } from "./context.ts";
import { create, setAttributes } from "./elements.ts";
import type { Focus } from "./focus.ts";
import { List } from "./list.ts";
import { fillRow, type Hints, type Look, survey } from "./rows.ts";

/** One manager's surfaces, by the ids of their views. */
export type Surfaces = ReadonlyMap<string | undefined, Surface>;

export interface SurfaceNeeds {
  readonly context: DrawContext;
  readonly surfaces: Surfaces;
  readonly input: InputState;
  readonly focus: Focus;
  /** Where in the page a popup was asked for. */
  readonly origin?: Element;
}

let count = 0;

/** The elements of one view, for as long as it is on screen. */
export abstract class Surface {
  view: View;
  /** The outermost element: the list itself, or a panel's frame. */
  element: HTMLElement;
  readonly list: List<Item>;
  protected readonly needs: SurfaceNeeds;
  /** The path of the item that was selected last, where Tab comes back to. */
  #remembered: string | undefined;
  #stop = -1;
  #hints: Hints | undefined;
  #drawn: readonly Item[] | undefined;

  constructor(needs: SurfaceNeeds, view: View) {
    const role = view.kind === "panel" ? "menu" : view.kind;
    this.element = create("div", role, { role, "id": `tearoff-${++count}`, "data-view": view.id });
    this.needs = needs;
    this.view = view;
    this.list = new List(
      this.element,
      (item) => item.path,
      (row, item) => fillRow(needs.context, row, item, this.#lookOf(item), this.#hints!),
    );
  }

  /** Whether it has to be drawn though its view is as it was: it is new, or Alt went down or up. */
  get isOutdated(): boolean {
    return this.#hints !== this.#wantedHints;
  }

  /** What has the focus while this view gets the keys, and where Tab enters and leaves it. */
  get focusable(): HTMLElement {
    return this.list.rows.get(this.#stop) ?? this.list.element;
  }

  /** `isStale` says that something may have moved. Returns whether what opens from this view has to be placed again. */
  abstract draw(view: View, isStale: boolean): boolean;

  remove(): void {
    this.element.remove();
  }

  /** Scrolls to a selection that has moved, unless the pointer moved it. */
  protected follow(before: View | undefined): void {
    const { items, selected } = this.view;
    const hasMoved = before?.items[before.selected]?.path !== items[selected]?.path;
    if (hasMoved && this.needs.input.cause !== "pointer" && this.list.reveal(selected)) this.drawItems();
  }

  protected drawItems(items = this.view.items, arrange?: (rows: HTMLElement[]) => HTMLElement[]): void {
    const { kind, selected, expanded, title, takeFocus, reserveToggleSize } = this.view;
    const isMenu = !isBar(kind);
    const facts = survey(items);
    this.#remembered = this.view.items[selected]?.path ?? this.#remembered;
    if (this.isOutdated) this.list.forget();
    this.#hints = this.#wantedHints;
    if (selected >= 0 || kind === "menu") this.#stop = selected;
    else if (items !== this.#drawn) this.#stop = this.#restingStop(items);
    this.#drawn = items;
    this.list.draw(items, isMenu ? facts : undefined, this.#stop, arrange);
    setAttributes(this.list.element, {
      "aria-label": title,
      "tabindex": isMenu && this.#stop < 0 ? 0 : undefined,
      "data-grid": isMenu && facts.columns ? "" : undefined,
      "data-marks": isMenu && (reserveToggleSize || facts.hasMarks) ? "" : undefined,
    });
    for (const [index, row] of this.list.rows) {
      if (isDivider(items[index])) continue;
      const isOpen = expanded && index === selected;
      setAttributes(row, {
        "tabindex": index === this.#stop && takeFocus ? 0 : -1,
        "data-selected": index === selected ? "" : undefined,
        "aria-expanded": items[index].kind === "menu" ? isOpen : undefined,
        "aria-controls": isOpen ? this.needs.surfaces.get(items[index].path)?.element.id : undefined,
        "aria-posinset": isMenu ? facts.positions[index] : undefined,
        "aria-setsize": isMenu ? facts.positions.at(-1) : undefined,
      });
    }
  }

  get #wantedHints(): Hints {
    if (!this.view.takeFocus) return "none";
    return this.needs.context.ui.menus.altHeld && this.view.kind !== "toolbar" ? "all" : "shortcuts";
  }

  #restingStop(items: readonly Item[]): number {
    const canStop = (item: Item) =>
      !isDivider(item) && (item.enabled || this.needs.context.ui.menus.profile === "aria");
    const stop = items.findIndex((item) => item.path === this.#remembered && canStop(item));
    return stop >= 0 ? stop : items.findIndex((item) => item.kind !== "tearoff" && canStop(item));
  }

  #lookOf({ cell }: Item): Look {
    const { kind, items } = this.view;
    if (isBar(kind)) return kind;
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
