import type { OpenView, ViewSnapshot } from "../../../runtime/views/mod.ts";
import { addClasses } from "../classes.ts";
import type { Clients } from "../clients.ts";
import { badge } from "../dialog.ts";
import { create, setAttributes, setText } from "../elements.ts";
import { page } from "../environment.ts";
import { stockIcon } from "../icons.ts";
import { moveByHandle } from "../moving.ts";
import { Body } from "./body.ts";

export type Place = "docked" | "floating" | "form" | "progress";

/** The elements of one view, form or progress notice: a title that says whose it is, and its blocks. */
export class Frame {
  readonly view: OpenView;
  readonly place: Place;
  readonly element: HTMLElement;
  readonly body: Body;
  #clients: Clients;
  #text = create("bdi", "text");
  #title: HTMLElement;
  #close: HTMLElement | undefined;
  #bar: HTMLElement | undefined;
  #ending = new AbortController();

  constructor(clients: Clients, view: OpenView, place: Place) {
    this.view = view;
    this.place = place;
    this.#clients = clients;
    this.body = new Body(clients, view);
    this.#title = create("div", "title", {}, ...badge(view.snapshot.plugin), this.#text);
    this.element = place === "form" ? this.#makeForm() : place === "progress" ? this.#makeProgress() : this.#makeView();
    addClasses(this.element, clients.classes);
  }

  /** Aborts when the frame goes. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  /** What has the focus while this view gets the keys. */
  get focusable(): HTMLElement {
    return this.body.control(this.view.snapshot.control) ?? this.body.element;
  }

  get isRtl(): boolean {
    return page().getComputedStyle(this.element).direction === "rtl";
  }

  draw(isStale: boolean): void {
    const { snapshot } = this.view;
    const { title, plugin } = snapshot;
    const name = plugin ? `${plugin}: ${title}` : title;
    setText(this.#text, title);
    setAttributes(this.element, { "aria-label": name });
    if (this.#close) setAttributes(this.#close, { "aria-label": `${this.#clients.translate("Close")}: ${title}` });
    if (this.#bar) drawBar(this.#bar, snapshot);
    this.body.draw(snapshot, isStale);
  }

  remove(): void {
    this.element.remove();
    this.body.release();
    this.#ending.abort();
  }

  #makeView(): HTMLElement {
    const { view, place } = this;
    const title = this.#title;
    const close = this.#close = create("button", "close", { type: "button" });
    const header = create("div", "view-header", {}, title, close);
    const part = place === "floating" ? "view tearoff-window" : "view";
    const frame = create("section", part, { "data-place": place }, header, this.body.element);
    close.append(create("span", "icon", { "aria-hidden": true }, stockIcon("close")!));
    close.onclick = () => view.close();
    // Closing or moving a view leaves the focus where the user is working.
    header.onmousedown = (event) => event.preventDefault();
    if (place === "floating") {
      const description = this.#clients.translate("Move with the arrow keys");
      setAttributes(title, { "role": "button", "tabindex": 0, "aria-description": description });
      moveByHandle(frame, title, (position) => view.move(position));
    } else setAttributes(title, { "role": "heading", "aria-level": 2 });
    return frame;
  }

  #makeForm(): HTMLElement {
    const dialog = create("dialog", "dialog tearoff-form", { "data-kind": "form" }, this.#title, this.body.element);
    // A press outside does not cancel, since what was typed would be lost. Nor does it take the focus from its field.
    dialog.onmousedown = (event) => {
      if (!(event.target as Element).closest("[data-control],option")) event.preventDefault();
    };
    dialog.onclose = () => dialog.open || this.signal.aborted || this.view.close();
    return dialog;
  }

  #makeProgress(): HTMLElement {
    this.#bar = create("div", "progress-bar", { role: "progressbar" });
    const parts = [this.#title, this.#bar, this.body.element];
    const notice = create("div", "notice tearoff-progress", { role: "group" }, ...parts);
    // Its coming is spoken, and not each report.
    for (const part of [this.#bar, this.body.element]) setAttributes(part, { "aria-live": "off" });
    notice.onmousedown = (event) => event.preventDefault();
    return notice;
  }
}

function drawBar(bar: HTMLElement, { title, fraction }: ViewSnapshot): void {
  const percent = fraction === undefined ? undefined : Math.round(fraction * 100);
  setAttributes(bar, { "aria-label": title, "aria-valuenow": percent });
  if (percent !== undefined) bar.style.setProperty("--_done", `${percent}%`);
}
