// What bars and rows are made of. It needs no DOM, so that a server writes the same markup as a page draws.

import type { Item, UiManager, View } from "../../mod.ts";
import { isDivider, splitMnemonic } from "../../runtime/adapter.ts";
import { ifDeliverable } from "./browser_keys.ts";
import type { Attributes } from "./elements.ts";

/** How a row is drawn. A `cell` is narrower than its grid. */
export type Look = "menubar" | "toolbar" | "statusbar" | "row" | "cell";

/** What is drawn of the keys: nothing, the shortcuts, or the mnemonics as well. */
export type Hints = "none" | "shortcuts" | "all";

/** Makes parts, as elements or as text. */
export interface Maker<Part> {
  readonly ui: UiManager;
  translate(text: string): string;
  create(tag: "span" | "u" | "b", part: string, attributes: Attributes, ...children: (Part | string)[]): Part;
}

const STATUS_BAR = "/statusbar";

/** From top to bottom. */
export function barPaths(ui: UiManager): string[] {
  const paths = [...ui.toplevels("menubar"), ...ui.toplevels("toolbar")].map(({ path }) => path);
  return paths.sort((one, other) => +(one === STATUS_BAR) - +(other === STATUS_BAR));
}

export function lookOfBar({ kind, path }: View): Look {
  return kind === "toolbar" && path === STATUS_BAR ? "statusbar" : kind as Look;
}

/** The parts that a bar's element is. */
export function partsOfBar(view: View): string {
  return lookOfBar(view) === "statusbar" ? "toolbar statusbar" : view.kind;
}

/** All of a row that does not depend on its neighbours or on the selection. */
export function describeRow<Part>(
  { ui, translate, create }: Maker<Part>,
  item: Item,
  look: Look,
  hints: Hints,
  iconFor: (name: string) => Part | undefined,
): { part: string; attributes: Attributes; parts: Part[] } {
  const { kind, text, description, detail } = item;
  const shortcut = ifDeliverable(item.shortcut, ui.shortcuts.platform);
  const isTool = look === "toolbar" || look === "statusbar";
  const isRow = look === "row";
  const isChoice = kind === "check" || kind === "radio";
  const isPressable = isTool && kind === "check";
  const isArrow = isTool && item.split;
  // A menu bar has room for no icon but that of its overflow menu, and a mark takes the place of one.
  const hasRoom = !isArrow && !(look === "menubar" && item.action) && !(isChoice && isRow);
  const icon = hasRoom && item.icon ? iconFor(item.icon) : undefined;
  const isWordless = isArrow || (icon && !isRow && (look !== "statusbar" || item.icon === "more"));
  const keys = shortcut && ui.shortcuts.label(shortcut);
  // The attribute cannot spell a chord, so a chord is read from its label.
  const ariaKeys = shortcut?.includes(" ") ? undefined : shortcut?.replace("Ctrl", "Control").replace(/\+$/, "Plus");
  const name = isArrow ? `${text}: ${translate("More")}` : text;
  const tip = item.tooltip ?? (isWordless && description ? `${name}: ${description}` : description) ??
    (isWordless ? name : undefined);
  const attributes = {
    "role": roleOf(item, isTool),
    "href": item.enabled ? item.href : undefined,
    "data-path": item.path,
    "data-kind": isArrow ? "arrow" : kind,
    "data-look": look,
    "data-variant": item.variant,
    "data-status": item.status,
    "data-wordless": isWordless ? "" : undefined,
    "data-tip": (isTool || look === "cell") && tip ? tip + (keys ? ` (${keys})` : "") : undefined,
    "data-always-show-image": item.alwaysShowImage ? "" : undefined,
    "aria-label": isWordless || kind === "tearoff" || kind === "separator" || item.shortText
      ? name || undefined
      : undefined,
    "aria-description": description ?? item.tooltip,
    "aria-disabled": item.enabled || isDivider(item) ? undefined : true,
    "aria-checked": isChoice && !isPressable ? item.active : undefined,
    "aria-pressed": isPressable ? item.active : undefined,
    "aria-haspopup": kind === "menu" ? "menu" : undefined,
    "aria-keyshortcuts": ariaKeys,
    "aria-orientation": kind === "separator" && (isTool || look === "menubar") ? "vertical" : undefined,
  };
  const parts: Part[] = [];
  if (icon) parts.push(create("span", "icon", { "aria-hidden": true }, icon));
  if (text && !isWordless && kind !== "tearoff") {
    const words = isTool
      ? [item.shortText ?? text]
      : item.matches
      ? marked(text, item.matches, (run) => create("b", "match", {}, run))
      : hints === "all"
      ? withMnemonic(item, create)
      : [text];
    const label = create("span", "label", {}, ...words);
    const second = isRow && description && create("span", "description", { "aria-hidden": true }, description);
    parts.push(second ? create("span", "lines", {}, label, second) : label);
  }
  if (detail) parts.push(create("span", "detail", {}, detail));
  if (keys && isRow && hints !== "none") parts.push(create("span", "keys", { "aria-hidden": ariaKeys && true }, keys));
  return { part: isDivider(item) ? "separator" : "item", attributes, parts };
}

function roleOf({ kind, href }: Item, isTool: boolean): string | undefined {
  if (kind === "spacer") return;
  if (kind === "separator") return kind;
  if (isTool) return kind === "radio" ? kind : kind === "item" && href !== undefined ? "link" : "button";
  return `menuitem${kind === "check" ? "checkbox" : kind === "radio" ? kind : ""}`;
}

/** The text, with each run of the characters at these indexes wrapped. A letter keeps its accents. */
export function marked<Part>(text: string, indexes: readonly number[], wrap: (run: string) => Part): (Part | string)[] {
  if (!indexes.length) return [text];
  // Plain and marked runs take turns.
  const runs = [""];
  for (const { 0: character, index } of text.matchAll(/.\p{M}*/gsu)) {
    if (indexes.includes(index) === (runs.length % 2 === 1)) runs.push("");
    runs[runs.length - 1] += character;
  }
  return runs.map((run, index) => index % 2 ? wrap(run) : run).filter(Boolean);
}

export function withMnemonic<Part>(
  { text, mnemonic }: Pick<Item, "text" | "mnemonic">,
  create: Maker<Part>["create"],
): (Part | string)[] {
  return marked(text, [mnemonic], (letter) => create("u", "mnemonic", {}, letter));
}

/** A toolbar's rows, with each run of choices from one set wrapped as a radio group. */
export function withRadioGroups<Part>(
  translate: Maker<Part>["translate"],
  items: readonly Item[],
  rows: Part[],
  wrap: (attributes: Attributes, rows: Part[]) => Part,
): Part[] {
  const setOf = (item?: Item) => item?.kind === "radio" ? item.action!.radioSet ?? item.action : undefined;
  const children: Part[] = [];
  for (let start = 0, end = 1; start < items.length; start = end++) {
    const set = setOf(items[start]);
    while (set && setOf(items[end]) === set) end++;
    const name = set && splitMnemonic(translate(set.label)).text;
    children.push(set ? wrap({ "role": "radiogroup", "aria-label": name }, rows.slice(start, end)) : rows[start]);
  }
  return children;
}
