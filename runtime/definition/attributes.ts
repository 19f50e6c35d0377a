import { faultInLook } from "../actions/look.ts";
import { faultInShortcut, isPlainData } from "../base/mod.ts";
import { type Cell, isCell, type NodeAttributes } from "./definition.ts";

/** How one field of a node is spelt in XML and typed in code. Reading, adding and dumping all follow this table. */
interface Attribute {
  readonly name: string;
  readonly field: keyof NodeAttributes;
  readonly type: "string" | "boolean" | "object" | "anything";
}

// What GTK's format lacks begins with `x-`, so that no attribute which GTK ignores gains a meaning.
export const ATTRIBUTES: readonly Attribute[] = [
  { name: "action", field: "action", type: "string" },
  { name: "expand", field: "expand", type: "boolean" },
  { name: "accelerators", field: "accelerators", type: "boolean" },
  { name: "always-show-image", field: "alwaysShowImage", type: "boolean" },
  { name: "x-label", field: "label", type: "string" },
  { name: "x-text", field: "text", type: "string" },
  { name: "x-description", field: "description", type: "string" },
  { name: "x-href", field: "href", type: "string" },
  { name: "x-variant", field: "variant", type: "string" },
  { name: "x-icon", field: "icon", type: "string" },
  { name: "x-shortcut", field: "shortcut", type: "string" },
  { name: "x-target", field: "target", type: "anything" },
  { name: "x-hidden-when", field: "hiddenWhen", type: "string" },
  { name: "x-section", field: "section", type: "boolean" },
  { name: "x-tooltip", field: "tooltip", type: "string" },
  { name: "x-kind", field: "kind", type: "string" },
  { name: "x-tearoff", field: "tearoff", type: "boolean" },
  { name: "x-search", field: "search", type: "boolean" },
  { name: "x-cell", field: "cell", type: "object" },
];

/** Throws where JSON is called for and `text` is none. */
export function readAttribute({ field, type }: Attribute, text: string): unknown {
  if (field === "cell") {
    const [column, row, columns, rows] = text.trim().split(/\s+/).map(Number);
    return { column, row, columns, rows };
  }
  return type === "string" ? text : type === "boolean" ? text === "true" : JSON.parse(text);
}

export function writeAttribute({ field, type }: Attribute, value: unknown): string {
  if (field !== "cell") return type === "string" ? value as string : JSON.stringify(value);
  const { column, row, columns = 1, rows = 1 } = value as Cell;
  return `${column} ${row} ${columns} ${rows}`;
}

export function faultInAttributes(attributes: NodeAttributes): string | undefined {
  const { cell, shortcut, hiddenWhen, target, kind } = attributes;
  if (kind && kind !== "check" && kind !== "radio") return `a kind is "check" or "radio", not "${kind}".`;
  if (target !== undefined && !isPlainData(target)) return "a target is what JSON can hold, nested at most 32 deep.";
  if (cell && !isCell(cell)) return "a cell is a column and a row from 0 to 1000, then how many of each it covers.";
  if (hiddenWhen && hiddenWhen !== "action-missing" && hiddenWhen !== "action-disabled") {
    return `an item can be hidden when "action-missing" or "action-disabled", not when "${hiddenWhen}".`;
  }
  return (shortcut ? faultInShortcut(shortcut) : undefined) ?? faultInLook(attributes);
}
