import { plainText } from "../base/mod.ts";
import type { Point } from "../shell/placement.ts";
import type { PopupOptions } from "../shell/popup_options.ts";
import type { CheckedFields } from "./content.ts";
import type { ViewSnapshot } from "./snapshot.ts";
import { valuesOf } from "./typing.ts";
import type { Control, ViewActor } from "./view_actor.ts";

/** @internal What an open view needs of whoever made it. */
export interface ViewOwner {
  describe(): Pick<ViewSnapshot, "title" | "plugin" | "slot" | "fraction">;
  close(): void;
  popup?(menu: string, options: PopupOptions): boolean;
}

/** @internal What an open view needs of the others. */
export interface ViewNeighbours {
  readonly focused: OpenView | undefined;
  blur(): void;
  nextEdit(): number;
}

let viewCount = 0;
const editedBlocks = new WeakMap<object, string>();

/** Where an action's target is the values of a fields block that was edited: what tells that block from all others. */
export function editedBlockOf(target: unknown): string | undefined {
  return editedBlocks.get(target as object);
}

/** A view, a form or a progress notice, as adapters and tests work it. A `control` is the key of a list, a field or a button. */
export class OpenView {
  /** No other has it. */
  readonly id: number = ++viewCount;
  /** @ignore */
  readonly actor: ViewActor;
  #owner: ViewOwner;
  #neighbours: ViewNeighbours;

  /** @ignore */
  constructor(actor: ViewActor, owner: ViewOwner, neighbours: ViewNeighbours) {
    this.actor = actor;
    this.#owner = owner;
    this.#neighbours = neighbours;
  }

  /** What to draw. Reading it costs nothing for each row. */
  get snapshot(): ViewSnapshot {
    const { definition: { kind }, context: { position }, control, shownBlocks: blocks } = this.actor;
    return {
      kind,
      ...this.#owner.describe(),
      position,
      isFocused: this.#neighbours.focused === this,
      control: control?.key,
      blocks,
    };
  }

  /** Gives the view the focus: at this control, or where it was. */
  focus(control?: string): void {
    if (!this.actor.hasFocus && this.actor.definition.kind !== "form") this.#neighbours.blur();
    this.actor.send({ type: "focus", control });
  }

  /** Says what is now in a field, or in a list's search box. */
  edit(control: string, input: string | boolean): void {
    const found = this.#find(control);
    if (found?.type === "list") this.actor.send({ type: "filter", list: found.list, query: plainText(`${input}`) });
    if (found?.type !== "field" || input === this.actor.context.fields.get(control)!.input) return;
    if (found.field.choices?.every(({ value }) => value !== input)) return;
    this.actor.send({ type: "edit", field: found.field, input, number: this.#neighbours.nextEdit() });
    this.announce(found.block);
  }

  /** Selects a row of a list. */
  select(control: string, index: number): void {
    const found = this.#find(control);
    if (found?.type === "list") this.actor.send({ type: "select", list: found.list, index });
  }

  /** Says which row of a list is first in view, so that it stays there when the rows change. */
  scroll(control: string, index: number): void {
    const found = this.#find(control);
    if (found?.type !== "list" || index === this.actor.context.lists.get(control)!.top) return;
    this.actor.send({ type: "scroll", list: found.list, index });
  }

  /** Expands or collapses a row that has children, and selects it. */
  expand(control: string, index: number, isExpanded: boolean): void {
    const found = this.#find(control);
    if (found?.type !== "list" || this.actor.context.lists.get(control)!.rows[index]?.expanded === undefined) return;
    this.actor.send({ type: "expand", list: found.list, index, isExpanded });
  }

  /** Presses a button, or chooses a list's selected row. A row that has children and no action expands or collapses. */
  activate(control: string): void {
    const found = this.#find(control);
    this.actor.send({ type: "activate" });
    if (found?.type === "button") return found.press();
    const { rows = [], selected = -1 } = this.actor.context.lists.get(control) ?? {};
    const row = found && rows[selected];
    if (row?.action) void this.actor.definition.actionNamed?.(row.action)?.activate(row.target);
    else if (row) this.expand(control, selected, !row.expanded);
  }

  /** Pops up the context menu of a list's selected row. Returns false if it has none. */
  popup(control: string, options: Omit<PopupOptions, "target"> = {}): boolean {
    const found = this.#find(control);
    if (found?.type !== "list" || found.list.menu === undefined) return false;
    const { rows, selected } = this.actor.context.lists.get(control)!;
    return selected >= 0 && !!this.#owner.popup?.(found.list.menu, { ...options, target: rows[selected].menuTarget });
  }

  /** Says where a view that floats has been moved to. */
  move({ x, y }: Point): void {
    this.actor.send({ type: "move", position: { x, y } });
  }

  /** Closes a view, or cancels a form or a progress. */
  close(): void {
    this.#owner.close();
  }

  /** @ignore */
  announce(block: CheckedFields): void {
    const action = block.action === undefined ? undefined : this.actor.definition.actionNamed?.(block.action);
    // Typing must not flip a toggle, least of all one that opens a view and takes the focus.
    if (action?.kind !== "plain" || this.actor.context.isUnheard) return;
    const values = valuesOf(block, this.actor.context.fields);
    editedBlocks.set(values, `${this.id} ${block.fields[0].key}`);
    void action.activate(values);
  }

  /** Input can name a control that a `show` has just taken away. */
  #find(key: string): Control | undefined {
    return this.actor.isOpen ? this.actor.controls.find((control) => control.key === key) : undefined;
  }
}
