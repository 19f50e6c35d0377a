import { TearoffError, type UiManager } from "../../mod.ts";
import { didYouMean } from "../../runtime/adapter.ts";
import type {
  FieldValue,
  OpenView,
  ShownField,
  ShownList,
  ShownRow,
  Values,
  ViewSnapshot,
} from "../../runtime/views/mod.ts";
import { viewsOf } from "../../runtime/views/mod.ts";
import { describeView, textOf } from "./view_text.ts";

/**
 * A view, a form or a progress notice, as a test reads and works it. Rows and buttons go by their texts, and fields by
 * their names or labels. What a user could not do throws, and says what is shown.
 */
export class DrivenView {
  #ui: UiManager;
  #view: OpenView;

  /** @ignore */
  constructor(ui: UiManager, view: OpenView) {
    this.#ui = ui;
    this.#view = view;
  }

  /** Whether it is on screen. */
  get isOpen(): boolean {
    return viewsOf(this.#ui).shown.includes(this.#view);
  }

  /** All that an adapter would draw now. */
  get snapshot(): ViewSnapshot {
    return this.#view.snapshot;
  }

  /** Its blocks as lines of text. */
  get text(): string {
    return textOf(this.snapshot);
  }

  /** The texts of its lists' rows, but for those that are collapsed or filtered away. */
  get rows(): string[] {
    return this.#lists.flatMap(({ rows }) => rows.map(({ text }) => text));
  }

  /** What is in its fields, by name. A number is the text that was typed. */
  get inputs(): Record<string, string | boolean> {
    return Object.fromEntries(this.#fields.map(({ name, input }) => [name, input]));
  }

  /** Chooses a row, or with `item` that item of the row's context menu. */
  choose(row: string, item?: string): void {
    const doing = `choose "${item ?? row}"`;
    const { key } = this.#select(doing, row);
    if (item === undefined) return this.#view.activate(key);
    if (!this.#view.popup(key, { at: { x: 0, y: 0 } })) throw this.#refuse(doing, "the row has no context menu.");
    const { path, items } = this.#ui.menus.views.at(-1)!;
    const chosen = items.find(({ text, enabled, kind }) => text === item && enabled && kind !== "menu");
    if (chosen) return this.#ui.shell(path).activate(chosen.path);
    this.#ui.menus.cancel();
    throw this.#refuse(doing, `the menu has no such item to choose.${didYouMean(item, items.map(({ text }) => text))}`);
  }

  /** Expands a row, or with `false` collapses it. */
  expand(row: string, isExpanded = true): void {
    const doing = `${isExpanded ? "expand" : "collapse"} "${row}"`;
    const { key, index, expanded } = this.#select(doing, row);
    if (expanded === undefined) throw this.#refuse(doing, "the row has no children.");
    this.#view.expand(key, index, isExpanded);
  }

  /** Puts the query in the first search box. */
  search(query: string): void {
    const list = this.#lists.find((list) => list.query !== undefined);
    if (!list) throw this.#refuse("search", "there is no search box.");
    this.#focus("search", list.key);
    this.#view.edit(list.key, query);
  }

  /** Presses a button. */
  press(button: string): void {
    const doing = `press "${button}"`;
    const buttons = this.snapshot.blocks.flatMap((block) => block.type === "buttons" ? block.buttons : []);
    const { key, enabled } = this.#find(doing, "button", buttons, button);
    if (!enabled) throw this.#refuse(doing, "it is disabled.");
    this.#focus(doing, key);
    this.#view.activate(key);
  }

  /** Replaces what is in some fields, with one edit each. */
  fill(values: Values): void {
    for (const [name, value] of Object.entries(values)) {
      const doing = `fill "${name}"`;
      const field = this.#field(doing, name);
      const input = this.#inputFor(doing, field, value);
      this.#focus(doing, field.key);
      this.#view.edit(field.key, input);
    }
  }

  /** Types at the end of a field, with one edit for each character. */
  type(field: string, text: string): void {
    const doing = `type into "${field}"`;
    const { key, type } = this.#field(doing, field);
    if (type !== "text" && type !== "number") throw this.#refuse(doing, `it is a ${type}. Use fill.`);
    this.#focus(doing, key);
    for (const character of text) this.#view.edit(key, this.#field(doing, field).input + character);
  }

  /** Fills a form and accepts it. Throws if the form refuses the values, and leaves it open. */
  answer(values: Values = {}): void {
    if (this.snapshot.kind !== "form") throw this.#refuse("answer", "it is no form.");
    this.fill(values);
    const { key } = this.snapshot.blocks.flatMap((block) => block.type === "buttons" ? block.buttons : [])[0];
    this.#focus("answer", key);
    this.#view.activate(key);
    if (this.isOpen) throw this.#refuse("answer", "the form refuses the values.");
  }

  /** Closes a view, or cancels a form or a progress. */
  close(): void {
    this.#checkReach("close");
    this.#view.close();
  }

  get #lists(): ShownList[] {
    return this.snapshot.blocks.filter((block) => block.type === "list");
  }

  get #fields(): ShownField[] {
    return this.snapshot.blocks.flatMap((block) => block.type === "fields" ? block.fields : []);
  }

  #field(doing: string, name: string): ShownField {
    return this.#fields.find((field) => field.name === name) ?? this.#find(doing, "field", this.#fields, name);
  }

  #inputFor(doing: string, { type, choices }: ShownField, value: FieldValue): string | boolean {
    if ((type === "boolean") !== (typeof value === "boolean")) {
      throw this.#refuse(doing, `a ${type} field cannot hold ${JSON.stringify(value)}.`);
    }
    if (!choices) return typeof value === "boolean" ? value : `${value}`;
    return (choices.find((choice) => choice.value === value) ?? this.#find(doing, "choice", choices, `${value}`)).value;
  }

  /** The result's key is that of its list. */
  #select(doing: string, text: string): ShownRow & { index: number } {
    const rows = this.#lists.flatMap(({ key, rows }) => rows.map((row, index) => ({ ...row, key, index })));
    const row = this.#find(doing, "row", rows, text);
    this.#focus(doing, row.key);
    this.#view.select(row.key, row.index);
    return row;
  }

  #find<Part extends { readonly text: string }>(doing: string, kind: string, all: readonly Part[], text: string): Part {
    const found = all.find((part) => part.text === text);
    if (found) return found;
    throw this.#refuse(doing, `there is no such ${kind}.${didYouMean(text, all.map((part) => part.text))}`);
  }

  #focus(doing: string, control: string): void {
    this.#checkReach(doing);
    this.#view.focus(control);
  }

  #checkReach(doing: string): void {
    const form = viewsOf(this.#ui).shown.find(({ snapshot }) => snapshot.kind === "form");
    if (!this.isOpen) throw this.#refuse(doing, `the ${this.snapshot.kind} is closed.`);
    const inTheWay = this.#ui.dialogs.current ?? (form === this.#view ? undefined : form?.snapshot);
    if (inTheWay) throw this.#refuse(doing, `"${inTheWay.title}" has to be answered first.`);
  }

  #refuse(doing: string, reason: string): TearoffError {
    return new TearoffError(`Cannot ${doing}: ${reason}\n${describeView(this.snapshot)}`);
  }
}
