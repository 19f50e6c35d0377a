import { fold } from "../base/mod.ts";
import { selectionAfter } from "../dialogs/choices.ts";
import type { CheckedList } from "./content.ts";
import type { CheckedField } from "./fields.ts";
import type { OpenView } from "./open_view.ts";
import type { Control } from "./view_actor.ts";

/** A key press, as views need it. Left and right are as for left to right. */
export interface ViewKey {
  /** In the form of `parseShortcut`. */
  readonly stroke: string;
  /** What it types, if it does. */
  readonly character?: string;
  readonly repeat?: boolean;
}

const TAB_STEPS: Readonly<Record<string, number>> = { "Tab": 1, "Shift+Tab": -1 };
const VERTICAL_STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };
const HORIZONTAL_STEPS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: -1 };

/** Whether the control has a text input, which keeps the keys that type and edit. */
export function takesText(control: Control | undefined): boolean {
  return control?.type === "list"
    ? !!control.list.filter
    : control?.type === "field" && /text|number/.test(control.field.type);
}

/** Works the view that has the focus. Returns false for a key that is a text input's, which the adapter edits, or nobody's. */
export function keyInView(view: OpenView, key: ViewKey, leave: () => void): boolean {
  const { stroke, repeat } = key;
  const { control, controls, definition: { kind } } = view.actor;
  const isTyped = stroke === "Space"
    ? takesText(control)
    : stroke === "Enter" && control?.type === "field" && control.field.multiline;
  // The key may have been down since before the view came.
  if (repeat && /^((Ctrl\+)?Enter|Space|Escape)$/.test(stroke)) return !isTyped;
  if (control?.type === "list" && inList(view, control.list, key)) return true;
  if (control?.type === "field" && inField(view, control.field, key)) return true;

  const at = controls.findIndex(({ key }) => key === control?.key);
  const isMultiline = control?.type === "field" && control.field.multiline;
  const step = TAB_STEPS[stroke] ?? (isMultiline ? undefined : VERTICAL_STEPS[stroke]) ??
    (control?.type === "button" ? HORIZONTAL_STEPS[stroke] : undefined);
  const named = kind === "form" &&
    controls.find((one) => one.type === "field" && stroke === `Alt+${mnemonicOf(one.field)}`);
  if (stroke === "Escape") kind === "view" ? leave() : view.close();
  else if (!control) return !!step;
  else if (step) view.focus(controls.at((at + step) % controls.length)!.key);
  else if (named) view.focus(named.key);
  else if (control.type === "button" && (stroke === "Enter" || stroke === "Space")) view.activate(control.key);
  else if (control.type === "field" && /^(Ctrl\+|Meta\+)?Enter$/.test(stroke) && !isTyped) {
    const button = controls.slice(at).find(({ type }) => type === "button");
    if (button) view.activate(button.key);
  } else return false;
  return true;
}

function mnemonicOf({ text, mnemonic }: CheckedField): string | undefined {
  return mnemonic < 0 ? undefined : [...text.slice(mnemonic)][0].toLowerCase();
}

function inList(view: OpenView, { key, filter }: CheckedList, { stroke, character }: ViewKey): boolean {
  const { rows, selected, query } = view.actor.context.lists.get(key)!;
  const row = rows[selected];
  const next = selectionAfter(stroke, selected, rows.length);
  if (next !== undefined) view.select(key, next);
  else if (stroke === "Enter") view.activate(key);
  else if (stroke === "Escape" && query) view.edit(key, "");
  // The search box keeps the rest once it holds something.
  else if (query || !row) return false;
  else if (stroke === "Space") view.activate(key);
  else if (stroke === "Home" || stroke === "End") view.select(key, stroke === "Home" ? 0 : rows.length - 1);
  else if (stroke === "ArrowRight") {
    if (row.expanded) view.select(key, selected + 1);
    else view.expand(key, selected, true);
  } else if (stroke === "ArrowLeft") {
    if (row.expanded) view.expand(key, selected, false);
    else if (row.depth) view.select(key, rows.findLastIndex(({ depth }, at) => at < selected && depth < row.depth));
  } else if (character && !filter) view.select(key, nextBeginningWith(rows, selected, character));
  else return false;
  return true;
}

function inField(view: OpenView, { key, type, choices }: CheckedField, { stroke, character }: ViewKey): boolean {
  const { input } = view.actor.context.fields.get(key)!;
  if (type === "boolean" && stroke === "Space") view.edit(key, !input);
  else if (!choices || !(character || HORIZONTAL_STEPS[stroke])) return false;
  else {
    const at = choices.findIndex(({ value }) => value === input);
    const step = stroke === "Space" ? 1 : HORIZONTAL_STEPS[stroke];
    view.edit(key, choices.at(step ? (at + step) % choices.length : nextBeginningWith(choices, at, character!))!.value);
  }
  return true;
}

/** Goes once round from just after `from`, and stays there if nothing begins with the letter. */
function nextBeginningWith(all: readonly { readonly text: string }[], from: number, letter: string): number {
  for (let count = 1; count < all.length; count++) {
    const at = (from + count) % all.length;
    if (fold(all[at].text.slice(0, letter.length)) === fold(letter)) return at;
  }
  return from;
}
