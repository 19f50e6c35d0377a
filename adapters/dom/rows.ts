import type { Item } from "../../mod.ts";
import { isDivider } from "../../runtime/adapter.ts";
import { ifDeliverable } from "./browser_keys.ts";
import type { DrawContext } from "./context.ts";
import { create, setAttributes } from "./elements.ts";
import type { Extents } from "./list.ts";

/** What has to be known of all of a menu's items to draw some of them. */
export interface Survey extends Extents {
  /** Each item's place among those that are not separators, from 1. */
  readonly positions: readonly number[];
  readonly hasMarks: boolean;
  readonly columns: number;
}

/** How a row is drawn. A `cell` is narrower than its grid. */
export type Look = "menubar" | "toolbar" | "row" | "cell";

/** What is drawn of the keys: nothing, the shortcuts, or the mnemonics as well. */
export type Hints = "none" | "shortcuts" | "all";

/** In rows, as in the style sheet. */
const SEPARATOR_HEIGHT = 0.25;
const surveys = new WeakMap<readonly Item[], Survey>();

export function survey(items: readonly Item[]): Survey {
  if (surveys.has(items)) return surveys.get(items)!;
  const [tops, bottoms, positions]: number[][] = [[], [], []];
  const byRow: number[][] = [];
  let [bottom, position, columns, widest, lowest, longest] = [0, 0, 0, 0, 0, 0];
  let hasMarks = false;
  items.forEach((item, index) => {
    const { cell, kind, text } = item;
    const top = cell?.row ?? bottom;
    const length = text.length + (item.shortcut?.length ?? 0);
    tops.push(top);
    bottoms.push(bottom = top + (cell?.rows ?? (kind === "separator" && !text ? SEPARATOR_HEIGHT : 1)));
    positions.push(isDivider(item) ? position : ++position);
    for (let row = Math.floor(top); row < bottom; row++) (byRow[row] ??= []).push(index);
    if (cell) columns = Math.max(columns, cell.column + cell.columns);
    if (length > longest) [longest, widest] = [length, index];
    if (bottom > bottoms[lowest]) lowest = index;
    hasMarks ||= kind === "check" || kind === "radio" || !!item.icon;
  });
  const spanOf = (index: number) => [tops[index], bottoms[index]];
  surveys.set(items, {
    spanOf,
    inRow: (row) => byRow[row] ?? [],
    positions,
    columns,
    hasMarks,
    sizers: [widest, lowest],
  });
  return surveys.get(items)!;
}

/** Draws all of an item that does not depend on its neighbours or on the selection. */
export function fillRow(context: DrawContext, row: HTMLElement, item: Item, look: Look, hints: Hints): void {
  const { kind, text, cell, split } = item;
  const shortcut = ifDeliverable(item.shortcut, context.ui.shortcuts.platform);
  const isTool = look === "toolbar";
  const isChoice = kind === "check" || kind === "radio";
  const isPressable = isTool && kind === "check";
  const isArrow = isTool && split;
  const icon = !isArrow && item.icon ? context.icon(item.icon) : undefined;
  // A menu bar has room for no icon but that of its overflow menu.
  const showsIcon = icon && (look !== "menubar" || !item.action);
  const isWordless = isArrow || (showsIcon && look !== "row");
  const keys = shortcut && context.ui.shortcuts.label(shortcut);
  // The attribute cannot spell a chord, so a chord is read from its label.
  const ariaKeys = shortcut?.includes(" ") ? undefined : shortcut?.replace("Ctrl", "Control").replace(/\+$/, "Plus");
  const name = isArrow ? `${text}: ${context.translate("More")}` : text;
  const tip = item.tooltip ?? (isWordless ? name : undefined);

  row.className = `tearoff-${isDivider(item) ? "separator" : "item"}`;
  if (cell || row.hasAttribute("style")) {
    row.style.gridArea = cell ? `${cell.row + 1}/${cell.column + 1}/span ${cell.rows}/span ${cell.columns}` : "";
  }
  setAttributes(row, {
    "role": roleOf(item, isTool),
    "data-path": item.path,
    "data-kind": isArrow ? "arrow" : kind,
    "data-look": look,
    "data-wordless": isWordless ? "" : undefined,
    "data-tip": (isTool || look === "cell") && tip ? tip + (keys ? ` (${keys})` : "") : undefined,
    "data-always-show-image": item.alwaysShowImage ? "" : undefined,
    "aria-label": isWordless || kind === "tearoff" || kind === "separator" || item.shortText
      ? name || undefined
      : undefined,
    "aria-description": item.tooltip,
    "aria-disabled": item.enabled || isDivider(item) ? undefined : true,
    "aria-checked": isChoice && !isPressable ? item.active : undefined,
    "aria-pressed": isPressable ? item.active : undefined,
    "aria-haspopup": kind === "menu" ? "menu" : undefined,
    "aria-keyshortcuts": ariaKeys,
    "aria-orientation": kind === "separator" && (isTool || look === "menubar") ? "vertical" : undefined,
  });
  const parts: Element[] = [];
  if (showsIcon && !(isChoice && look === "row")) parts.push(create("span", "icon", { "aria-hidden": true }, icon));
  if (text && !isWordless && kind !== "tearoff") {
    parts.push(
      create("span", "label", {}, ...isTool ? [item.shortText ?? text] : hints === "all" ? withMnemonic(item) : [text]),
    );
  }
  if (keys && look === "row" && hints !== "none") {
    parts.push(create("span", "keys", { "aria-hidden": ariaKeys && true }, keys));
  }
  row.replaceChildren(...parts);
}

function roleOf({ kind }: Item, isTool: boolean): string | undefined {
  if (kind === "spacer") return;
  if (kind === "separator") return kind;
  if (isTool) return kind === "radio" ? kind : "button";
  return `menuitem${kind === "check" ? "checkbox" : kind === "radio" ? kind : ""}`;
}

export function withMnemonic({ text, mnemonic }: Pick<Item, "text" | "mnemonic">): (Node | string)[] {
  if (mnemonic < 0) return [text];
  const [, letter, rest] = /(.?\p{M}*)(.*)/su.exec(text.slice(mnemonic))!;
  return [text.slice(0, mnemonic), create("u", "mnemonic", {}, letter), rest];
}
