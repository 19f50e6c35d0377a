import { type Action, isSameValue } from "../actions/action.ts";
import { plainText, splitMnemonic } from "../base/mod.ts";
import type { Keymap } from "../shortcuts/keymap.ts";
import type { Node } from "../tree/node.ts";
import { bareItem, type Item, type ItemKind } from "./item.ts";

/** Whether the node shows in its menu. A placeholder does while anything in it does. */
export function shows(node: Node): boolean {
  const { type, claim, attributes: { label, hiddenWhen } } = node;
  if (!claim) return false;
  if (type === "placeholder") return node.shownChildCount > 0;
  if (type === "separator") return node.action?.visible !== false;
  const action = actionOf(node);
  if (!action) return label !== undefined && !(hiddenWhen && node.reference !== undefined);
  if (!action.visible || (hiddenWhen === "action-disabled" && !action.enabled)) return false;
  return type !== "menu" || node.shownChildCount > 0 || !(action.options.hideIfEmpty ?? label === undefined);
}

/** The item of a node that shows. A placeholder's is the separator above it. */
export function describe(node: Node, translate: (text: string) => string, keymap: Keymap): Item {
  const { type, path, attributes } = node;
  if (type === "placeholder") {
    return { ...bareItem(path, "separator", attributes.label && translate(attributes.label)), section: true };
  }
  if (type === "separator") {
    return bareItem(path, attributes.expand && node.parent!.nesting === "toolbar" ? "spacer" : "separator");
  }
  const action = actionOf(node);
  const options = action?.options;
  const label = translate(attributes.label ?? action!.label);
  const { text, mnemonic } = splitMnemonic(label);
  const isChoice = action?.kind === "radio-set" && attributes.target !== undefined;
  const icon = attributes.icon ?? options?.icon ?? options?.stock;
  return {
    path,
    kind: type === "menu" ? "menu" : isChoice ? "radio" : kindOf(action),
    label,
    text,
    mnemonic,
    enabled: action?.enabled ?? attributes.action === undefined,
    active: isChoice ? isSameValue(action.value, attributes.target) : !!action?.active,
    action,
    target: attributes.target,
    shortText: options?.shortLabel && splitMnemonic(translate(options.shortLabel)).text,
    tooltip: options?.tooltip && translate(options.tooltip),
    icon: icon && plainText(icon),
    alwaysShowImage: attributes.alwaysShowImage,
    shortcut: showsShortcut(node) ? keymap.advertisedOn(node) : undefined,
    split: node.parent!.type === "toolitem",
    cell: attributes.cell &&
      { ...attributes.cell, columns: attributes.cell.columns ?? 1, rows: attributes.cell.rows ?? 1 },
  };
}

/** The arrow of a split button has its button's, unless it names one. */
function actionOf({ action, reference, parent }: Node): Action | undefined {
  return parent!.type === "toolitem" && reference === undefined ? parent!.action : action;
}

function kindOf(action: Action | undefined): ItemKind {
  return action?.kind === "radio" ? "radio" : action?.kind === "toggle" ? "check" : "item";
}

function showsShortcut({ type, attributes, toplevel }: Node): boolean {
  return type !== "menu" && (toplevel.type !== "popup" || !!toplevel.attributes.accelerators || !!attributes.shortcut);
}
