import type { PopupOptions } from "../../../mod.ts";
import type { ShownList, ShownRow } from "../../../runtime/views/mod.ts";
import { drawChoices, labelWithMatches, setParts } from "../choices.ts";
import { isMenuKey, listenForContextMenu } from "../context_menu.ts";
import { create, newId, setAttributes, setChildren, setText, targetOf } from "../elements.ts";
import { swallow } from "../environment.ts";
import { boxOf } from "../geometry.ts";
import { HeldIcons } from "../held_icons.ts";
import { List } from "../list.ts";
import type { Part, PartNeeds } from "./part.ts";
import { bindText } from "./typed_text.ts";

/** A list or a tree, with its search box. The focus stays on one element, which points at the selected row. */
export class RowList implements Part<ShownList> {
  readonly element: HTMLElement = create("div", "list");
  #needs: PartNeeds;
  #key: string;
  #search = create("input", "entry", { role: "combobox", autocomplete: "off", spellcheck: false });
  #empty = create("div", "status", { role: "status" });
  #list: List<ShownRow>;
  #icons: HeldIcons;
  #drawQuery: (text: string) => void;
  #drawn: ShownList | undefined;
  /** The first row in view, as the runtime last heard. */
  #top = 0;
  #ending = new AbortController();

  constructor(needs: PartNeeds, { key }: ShownList) {
    const { view } = needs;
    const rows = create("div", "choices tearoff-rows", { id: newId() });
    this.#needs = needs;
    this.#key = key;
    this.#icons = new HeldIcons(needs.clients);
    this.#list = new List(rows, (row) => row.key, (element, row) => this.#fill(element, row), {
      drop: (element) => this.#icons.drop(element),
    });
    this.#drawQuery = bindText(this.#search, (query) => view.edit(key, query));
    setAttributes(this.#search, { "aria-controls": rows.id, "aria-autocomplete": "list" });
    rows.onscroll = () => this.#scrolled();
    this.#listenToPointer(rows);
    this.element.onkeydown = (event) => {
      if (isMenuKey(event) && (event.repeat || this.#popUpAtRow())) swallow(event);
    };
  }

  draw(shown: ShownList, isStale: boolean): void {
    const before = this.#drawn;
    const { rows, selected, query } = this.#drawn = shown;
    this.#drawFrame(shown);
    if (isStale || rows !== before?.rows || query !== before.query || shown.top !== this.#top) {
      this.#followTop(query !== before?.query);
    } else if (selected !== before.selected) this.#drawRows();
    // A `show` that moves the selected row does not scroll to it.
    const hasUserMoved = rows === before?.rows && selected !== before.selected;
    if (hasUserMoved && this.#list.reveal(selected)) this.#drawRows();
  }

  release(): void {
    this.#ending.abort();
    this.#list.end();
  }

  /** What has the focus while the list gets the keys. */
  get #field(): HTMLElement {
    return this.#drawn!.query === undefined ? this.#list.element : this.#search;
  }

  #drawFrame({ rows, query, empty, isTree }: ShownList): void {
    const { clients, view } = this.#needs;
    const list = this.#list.element;
    const hasSearch = query !== undefined;
    const { title } = view.snapshot;
    const search = clients.translate("Search");
    const role = isTree ? "tree" : "listbox";
    setChildren(this.element, [...hasSearch ? [this.#search] : [], list, this.#empty]);
    setAttributes(list, {
      role,
      "aria-label": title,
      "tabindex": hasSearch ? -1 : 0,
      "data-control": hasSearch ? undefined : this.#key,
    });
    setAttributes(this.#search, {
      "placeholder": search,
      "aria-label": `${search}: ${title}`,
      "aria-haspopup": role,
      "aria-expanded": rows.length > 0,
      "data-control": this.#key,
    });
    if (hasSearch) list.removeAttribute("aria-activedescendant");
    this.element.style.setProperty("--_count", `${rows.length}`);
    this.#drawQuery(query ?? "");
    setText(this.#empty, rows.length ? "" : empty);
  }

  /** Scrolls as far as the runtime's first row has moved. The user may have scrolled further since it last heard. */
  #followTop(isAfresh: boolean): void {
    const { element, rowHeight } = this.#list;
    const { top } = this.#drawn!;
    const { scrollTop } = element;
    // An element that was moved or hidden has lost its scroll.
    const wanted = isAfresh || !scrollTop ? top * rowHeight : scrollTop + (top - this.#top) * rowHeight;
    this.#top = top;
    this.#drawRows();
    if (wanted === element.scrollTop) return;
    element.scrollTop = wanted;
    this.#drawRows();
  }

  #scrolled(): void {
    const { element, rowHeight } = this.#list;
    if (!element.clientHeight) return;
    // A zoomed page rounds the scroll.
    this.#top = Math.floor((element.scrollTop + 1) / rowHeight);
    this.#needs.view.scroll(this.#key, this.#top);
    this.#drawRows();
  }

  #drawRows(): void {
    const { rows, selected } = this.#drawn!;
    drawChoices(this.#list, rows, selected, this.#field);
  }

  #fill(element: HTMLElement, row: ShownRow): void {
    const { text, matches, detail, icon, checked, depth, expanded } = row;
    const { isTree } = this.#drawn!;
    const hidden = { "aria-hidden": true };
    element.style.setProperty("--_depth", `${depth}`);
    element.style.setProperty("--_detail", `${detail?.length ?? 0}ch`);
    setAttributes(element, {
      "class": "tearoff-item",
      "role": isTree ? "treeitem" : "option",
      "data-look": "row",
      "aria-level": isTree ? depth + 1 : undefined,
      "aria-posinset": row.position,
      "aria-setsize": row.siblingCount,
      "aria-expanded": expanded,
      "aria-checked": checked,
    });
    setParts(element, [
      isTree && create("span", "expander", hidden),
      checked !== undefined && create("span", "tick", hidden),
      this.#icons.part(element, icon),
      labelWithMatches(text, matches),
      detail && create("span", "detail", {}, detail),
    ], this.#needs.clients.classes);
  }

  #listenToPointer(rows: HTMLElement): void {
    const { clients, view } = this.#needs;
    const key = this.#key;
    const indexAt = (target: Element) => [...this.#list.rows].find(([, row]) => row.contains(target))?.[0];
    // The focus goes to the search box and not to the rows. A touch leaves it, or a keyboard would come up.
    rows.onpointerdown = ({ pointerType }) => pointerType === "touch" || view.focus(key);
    rows.onmousedown = (event) => event.preventDefault();
    rows.onclick = (event) => {
      const target = event.target as Element;
      const index = indexAt(target);
      if (index === undefined) return;
      const { expanded } = this.#drawn!.rows[index];
      if (expanded !== undefined && target.matches(".tearoff-expander")) return view.expand(key, index, !expanded);
      view.select(key, index);
      view.activate(key);
    };
    listenForContextMenu(clients.ui, rows, this.#ending.signal, (event, placing) => {
      const index = indexAt(targetOf(event));
      if (index === undefined) return false;
      view.select(key, index);
      return view.popup(key, placing);
    });
  }

  #popUpAtRow(): boolean {
    const { selected } = this.#drawn!;
    if (this.#list.reveal(selected)) this.#drawRows();
    const label = this.#list.rows.get(selected)?.querySelector(".tearoff-label");
    const placing: PopupOptions = { at: label ? boxOf(label) : undefined, select: "first" };
    return this.#needs.view.popup(this.#key, placing);
  }
}
