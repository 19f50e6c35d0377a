import { type Action, isSameValue } from "../actions/action.ts";
import { labelOf, type Look } from "../actions/look.ts";
import { plainText, splitMnemonic } from "../base/mod.ts";
import type { Keymap } from "../shortcuts/keymap.ts";
import { actionOf, type Node } from "../tree/node.ts";
import { bareItem, type Item, type ItemKind } from "./item.ts";

/** Whether the node shows in its menu. A placeholder does while anything in it does. */
export function shows(node: Node): boolean {
  if (!isOffered(node)) return false;
  if (node.shownChildCount > 0 || (node.type !== "menu" && node.type !== "placeholder")) return true;
  const action = actionOf(node);
  return node.type === "menu" &&
    (!action || action.hasItems || !(action.options.hideIfEmpty ?? labelOf(node.attributes) === undefined));
}

/** Whether the node would show, if anything in it did. */
export function isOffered(node: Node): boolean {
  const { type, claim, attributes } = node;
  const { hiddenWhen } = attributes;
  const label = attributes.text ?? attributes.label;
  if (!claim) return false;
  if (type === "placeholder") return true;
  if (type === "separator") return node.action?.visible !== false;
  const action = actionOf(node);
  if (!action) return label !== undefined && !(hiddenWhen && node.reference !== undefined);
  return action.visible && (hiddenWhen !== "action-disabled" || action.enabled);
}

/** The item of a node that shows. A placeholder's is the separator above it. */
export function describe(node: Node, translate: (text: string) => string, keymap: Keymap): Item {
  const { type, path, attributes } = node;
  if (type === "placeholder") {
    return { ...bareItem(path, "separator", drawnLabel(attributes, translate)), section: true };
  }
  if (type === "separator") {
    return bareItem(path, attributes.expand && node.parent!.nesting === "toolbar" ? "spacer" : "separator");
  }
  const action = actionOf(node);
  const options = action?.options;
  const label = drawnLabel(attributes, translate) ?? drawnLabel(options!, translate) ?? translate(action!.label);
  const description = attributes.description ?? options?.description;
  const tooltip = attributes.tooltip ?? options?.tooltip;
  const variant = attributes.variant ?? options?.variant;
  const { text, mnemonic } = splitMnemonic(label);
  const isChoice = action?.kind === "radio-set" && attributes.target !== undefined;
  const icon = attributes.icon ?? options?.icon ?? options?.stock;
  return {
    path,
    kind: node.isMenu ? "menu" : isChoice ? "radio" : action ? kindOf(action) : attributes.kind ?? "item",
    label,
    text,
    mnemonic,
    enabled: action?.enabled ?? attributes.action === undefined,
    active: isChoice ? isSameValue(action.value, attributes.target) : !!action?.active,
    action,
    target: attributes.target,
    shortText: options?.shortLabel && splitMnemonic(translate(options.shortLabel)).text,
    tooltip: tooltip && translate(tooltip),
    description: description && translate(description),
    href: node.isMenu ? undefined : attributes.href ?? options?.href,
    variant: variant && plainText(variant),
    icon: icon && plainText(icon),
    alwaysShowImage: attributes.alwaysShowImage,
    shortcut: showsShortcut(node) ? keymap.advertisedOn(node) : undefined,
    split: node.parent!.type === "toolitem",
    cell: attributes.cell &&
      { ...attributes.cell, columns: attributes.cell.columns ?? 1, rows: attributes.cell.rows ?? 1 },
  };
}

/** An action's label as it is drawn. */
export function textOf(action: Action, translate: (text: string) => string): string {
  return splitMnemonic(drawnLabel(action.options, translate) ?? translate(action.label)).text;
}

/** Undefined if the look has neither a label nor a text. */
function drawnLabel({ label, text }: Look, translate: (text: string) => string): string | undefined {
  return text === undefined ? label && translate(label) : labelOf({ text: plainText(text) });
}

function kindOf({ kind }: Action): ItemKind {
  return kind === "radio" ? "radio" : kind === "toggle" ? "check" : "item";
}

function showsShortcut({ isMenu, attributes, toplevel }: Node): boolean {
  return !isMenu && (toplevel.type !== "popup" || !!toplevel.attributes.accelerators || !!attributes.shortcut);
}
