import { type KeyReceiver, MIRRORED } from "../input/keyboard.ts";
import type { Parts } from "../parts.ts";
import { characterOf, type KeyInput, strokesFor } from "../shortcuts/match.ts";
import { keyInView, takesText } from "./keys.ts";
import { OpenView, type ViewNeighbours, type ViewOwner } from "./open_view.ts";
import { ViewActor, type ViewDefinition } from "./view_actor.ts";

const CYCLING: Readonly<Record<string, 1 | -1>> = { "F6": 1, "Shift+F6": -1 };

/** The views that are open, and which of them gets the keys. */
export class OpenViews implements KeyReceiver, ViewNeighbours {
  /** Counts the user's edits of every field. */
  edits = 0;
  /** In the order that they opened. */
  #open = new Set<OpenView>();
  #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
    parts.keyboard.views = this;
  }

  /** Views, then progress notices, then the form whose turn it is. */
  get shown(): OpenView[] {
    return [...this.#ofKind("view"), ...this.#ofKind("progress"), ...this.#ofKind("form").slice(0, 1)];
  }

  get focused(): OpenView | undefined {
    return this.#open.size ? this.shown.findLast(({ actor }) => actor.hasFocus) : undefined;
  }

  get isModal(): boolean {
    return this.focused?.actor.definition.kind === "form";
  }

  get isEditing(): boolean {
    return takesText(this.focused?.actor.control);
  }

  create(id: string, definition: ViewDefinition, owner: ViewOwner): OpenView {
    return new OpenView(new ViewActor(this.#parts, id, definition), owner, this);
  }

  setOpen(view: OpenView, isOpen: boolean): void {
    this.#open[isOpen ? "add" : "delete"](view);
    view.actor.send({ type: isOpen ? "open" : "close" });
  }

  remove(view: OpenView): void {
    this.#open.delete(view);
    view.actor.stop();
  }

  nextEdit(): number {
    return ++this.edits;
  }

  /** A form keeps the focus for as long as it is open. */
  blur(): void {
    for (const { actor } of this.#open) {
      if (actor.hasFocus && actor.definition.kind !== "form") actor.send({ type: "blur" });
    }
  }

  /** Nothing that is not drawn may keep the keys. */
  dismiss(): void {
    this.blur();
    for (const form of this.#ofKind("form")) form.close();
  }

  key(input: KeyInput): boolean {
    const { focused } = this;
    const { platform } = this.#parts.shortcuts;
    const [given] = focused ? strokesFor(input, platform) : [];
    if (!focused || !given) return false;
    if (CYCLING[given] && !this.isModal) {
      if (!this.enter(CYCLING[given])) this.blur();
      return true;
    }
    const stroke = (this.#parts.actors.rtl && MIRRORED[given]) || given;
    const key = { stroke, character: characterOf(input, platform), repeat: input.repeat };
    return keyInView(focused, key, () => this.blur());
  }

  spareKey(stroke: string, { repeat }: KeyInput): boolean {
    if (CYCLING[stroke]) return this.enter(CYCLING[stroke]);
    const progress = stroke === "Escape" && !repeat ? this.#ofKind("progress").at(-1) : undefined;
    progress?.close();
    return !!progress;
  }

  enter(distance: 1 | -1, fromOutside = false): boolean {
    const stops = distance > 0 ? this.shown : this.shown.reverse();
    const next = stops[fromOutside ? 0 : stops.indexOf(this.focused!) + 1];
    next?.focus();
    return !!next;
  }

  #ofKind(kind: ViewDefinition["kind"]): OpenView[] {
    return [...this.#open].filter(({ actor }) => actor.definition.kind === kind);
  }
}
