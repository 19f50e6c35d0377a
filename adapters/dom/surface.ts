import type { Item, View } from "../../mod.ts";
import { isBar, isDivider } from "../../runtime/adapter.ts";
import { create, setAttributes } from "./elements.ts";
import { List } from "./list.ts";
import { fillRow, type Hints, type Look, survey } from "./rows.ts";
import type { Screen } from "./screen.ts";

let count = 0;

/** The elements of one view, for as long as it is on screen. */
export abstract class Surface {
  view: View;
  /** The outermost element: the list itself, or a panel's frame. */
  element: HTMLElement;
  protected readonly list: List<Item>;
  protected readonly screen: Screen;
  /** The path of the item that was selected last, where Tab comes back to. */
  #remembered: string | undefined;
  #stop = -1;
  #hints: Hints = "shortcuts";

  constructor(screen: Screen, view: View) {
    const role = view.kind === "panel" ? "menu" : view.kind;
    const element = this.element = create("div", role, { role, "id": `tearoff-${++count}`, "data-view": view.id });
    this.screen = screen;
    this.view = view;
    this.list = new List(
      element,
      (item) => item.path,
      (row, item) => fillRow(screen, row, item, this.#lookOf(item), this.#hints),
    );
    element.onscroll = () => screen.draw(true);
    element.addEventListener("focusin", ({ target, relatedTarget }) => {
      screen.focusEntered(this.view, target as HTMLElement, relatedTarget as HTMLElement | null);
    });
    element.addEventListener("focusout", ({ relatedTarget }) => screen.focusLeft(relatedTarget as HTMLElement | null));
  }

  get selectedRow(): HTMLElement | undefined {
    return this.list.rows.get(this.view.selected);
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

  forgetItems(): void {
    this.list.forget();
  }

  /** Scrolls to a selection that has moved, unless the pointer moved it. */
  protected follow(before: View | undefined): void {
    const { items, selected } = this.view;
    const hasMoved = before?.items[before.selected]?.path !== items[selected]?.path;
    if (hasMoved && this.screen.cause !== "pointer" && this.list.reveal(selected)) this.drawItems();
  }

  protected drawItems(items = this.view.items, arrange?: (rows: HTMLElement[]) => HTMLElement[]): void {
    const { kind, selected, expanded, title, takeFocus, reserveToggleSize } = this.view;
    const isMenu = !isBar(kind);
    const facts = survey(items);
    const { menus } = this.screen.ui;
    this.#remembered = this.view.items[selected]?.path ?? this.#remembered;
    const hints = !takeFocus ? "none" : menus.altHeld && kind !== "toolbar" ? "all" : "shortcuts";
    if (hints !== this.#hints) this.forgetItems();
    this.#hints = hints;
    this.#stop = selected;
    if (selected < 0 && kind !== "menu") {
      const canStop = (item: Item) => !isDivider(item) && (item.enabled || menus.profile === "aria");
      this.#stop = items.findIndex((item) => item.path === this.#remembered && canStop(item));
      if (this.#stop < 0) this.#stop = items.findIndex((item) => item.kind !== "tearoff" && canStop(item));
    }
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
        "aria-posinset": isMenu ? facts.positions[index] : undefined,
        "aria-setsize": isMenu ? facts.positions.at(-1) : undefined,
      });
    }
  }

  #lookOf({ cell }: Item): Look {
    const { kind, items } = this.view;
    if (isBar(kind)) return kind;
    return cell && cell.columns < survey(items).columns ? "cell" : "row";
  }
}
