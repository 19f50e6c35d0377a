import type { Choice, Dialog } from "../../mod.ts";
import { ifDeliverable } from "./browser_keys.ts";
import { drawChoices, labelWithMatches, setParts } from "./choices.ts";
import { addClasses } from "./classes.ts";
import type { Clients } from "./clients.ts";
import { create, lodge, newId, setAttributes } from "./elements.ts";
import { isShown, isSimulated } from "./environment.ts";
import { boxOf } from "./geometry.ts";
import { List } from "./list.ts";
import type { Tooltip } from "./tooltip.ts";

/** The name of a plugin, set apart so that it cannot pass for the application's words. */
export function badge(plugin: string | undefined): Element[] {
  return plugin ? [create("span", "plugin", {}, plugin)] : [];
}

/** Opens the dialog, or opens it again, inside whatever layer has the focus. */
export function openModal(element: HTMLDialogElement, clients: Clients): void {
  element.remove();
  element.removeAttribute("open");
  lodge(element, clients.hostFor());
  if (isSimulated()) element.setAttribute("open", "");
  else element.showModal();
}

/** The palette, a list, a prompt or a confirmation, as a modal dialog. */
export class DialogBox {
  readonly element: HTMLDialogElement;
  dialog: Dialog;
  #field: HTMLElement;
  #input = create("input", "input", { autocomplete: "off", spellcheck: false });
  #status = create("div", "status", { role: "status" });
  #list: List<Choice>;
  #clients: Clients;
  #tooltip: Tooltip;

  constructor(clients: Clients, tooltip: Tooltip, dialog: Dialog) {
    const { kind, title, plugin } = this.dialog = dialog;
    const { dialogs } = clients.ui;
    const id = newId();
    const name = { "aria-label": plugin ? `${plugin}: ${title}` : title };
    const [input, list] = [this.#input, create("div", "choices", { id, role: "listbox", ...name })];
    const heading = create("div", "title", {}, ...badge(plugin), create("bdi", "text", {}, title));
    const element = this.element = create("dialog", "dialog", { ...name, "data-kind": kind }, heading);
    this.#clients = clients;
    this.#tooltip = tooltip;
    this.#field = kind === "confirm" ? list : input;
    this.#list = new List(list, (_, index) => index, (row, choice) => this.#fill(row, choice));
    setAttributes(input, name);
    input.value = dialog.text;
    if (kind === "prompt") element.append(input);
    else if (kind === "confirm") {
      setAttributes(element, { role: "alertdialog" });
      setAttributes(element.appendChild(list), { "tabindex": 0, "aria-orientation": "horizontal" });
    } else {
      setAttributes(input, { "role": "combobox", "aria-controls": id, "aria-autocomplete": "list" });
      list.tabIndex = -1;
      element.append(input, list, this.#status);
    }
    addClasses(element, clients.classes);

    const indexOf = ({ target }: Event) =>
      Number((target as Element).closest("[role=option]")?.getAttribute("aria-posinset")) - 1;
    input.oninput = () => dialogs.type(input.value);
    list.onscroll = () => this.#drawChoices();
    list.onpointermove = (event) => (event.movementX || event.movementY) && dialogs.select(indexOf(event));
    list.onclick = (event) => dialogs.accept(indexOf(event));
    element.onmousedown = (event) => {
      if (event.target !== input) event.preventDefault();
      const { x, y, width, height } = boxOf(element);
      const [across, down] = [event.clientX - x, event.clientY - y];
      const isOutside = across < 0 || across > width || down < 0 || down > height;
      if (isOutside && event.target === element) dialogs.cancel();
    };
    element.onclose = () => dialogs.current?.id === dialog.id && dialogs.cancel();
  }

  draw(dialog: Dialog): void {
    const { element, dialog: before } = this;
    // It is also new if a dialog of the page's that held it has gone.
    const isNew = !isShown(element);
    if (dialog === before && !isNew) return;
    this.dialog = dialog;
    if (isNew) this.#open();
    if (dialog.text !== before.text) {
      if (this.#input.value !== dialog.text) this.#input.value = dialog.text;
      this.#list.element.scrollTop = 0;
    }
    if (dialog.kind === "prompt") return;
    if (dialog.choices !== before.choices || isNew) {
      this.#status.textContent = dialog.choices.length ? "" : this.#clients.translate("No matches");
    }
    this.#drawChoices();
    if (dialog.selected !== before.selected && this.#list.reveal(dialog.selected)) this.#drawChoices();
    if (!isNew) this.#tooltip.show(this.#list.rows.get(dialog.selected));
  }

  #open(): void {
    openModal(this.element, this.#clients);
    this.#field.focus();
    this.#input.select();
  }

  #drawChoices(): void {
    const { choices, selected, kind } = this.dialog;
    drawChoices(this.#list, choices, selected, this.#field);
    for (const [index, row] of this.#list.rows) {
      setAttributes(row, { "aria-posinset": index + 1, "aria-setsize": choices.length });
    }
    setAttributes(this.#field, { "aria-expanded": kind === "confirm" ? undefined : choices.length > 0 });
  }

  #fill(row: HTMLElement, { text, matches, detail, plugin, shortcut, enabled, active }: Choice): void {
    const { ui: { shortcuts }, classes } = this.#clients;
    const keys = ifDeliverable(shortcut, shortcuts.platform);
    setAttributes(row, {
      "class": "tearoff-item",
      "role": "option",
      "data-look": "row",
      "data-kind": active ? "check" : undefined,
      "aria-checked": active || undefined,
      "aria-disabled": enabled ? undefined : true,
    });
    const notes = [detail && create("span", "detail", {}, detail), ...badge(plugin)];
    const hint = keys && create("span", "keys", {}, shortcuts.label(keys));
    setParts(row, [labelWithMatches(text, matches), ...notes, hint], classes);
  }
}
