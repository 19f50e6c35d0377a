import { labelOf } from "../actions/look.ts";
import { faultInFields, splitMnemonic, TearoffError } from "../base/mod.ts";
import { ATTRIBUTES, faultInAttributes } from "./attributes.ts";
import {
  type Definition,
  faultInNesting,
  nameOf,
  type Nesting,
  type NodeAttributes,
  type NodeType,
} from "./definition.ts";

/** An element of the XML format, written in code. */
export interface NodeSpec extends NodeAttributes {
  /** By default a menu if it has children, an item if it has an action or a label, and otherwise a separator. */
  type?: NodeType;
  /** By default the action, else the label's text. */
  name?: string;
  /** Puts it first in its parent, or before the item that the path names. */
  top?: boolean;
  /** What it holds. */
  children?: readonly NodeSpec[];
}

const FIELDS = {
  type: "string",
  name: "string",
  top: "boolean",
  children: "array",
  ...Object.fromEntries(ATTRIBUTES.map(({ field, type }) => [field, type])),
};

export function defineSpec(spec: NodeSpec, nesting: Nesting): Definition {
  const check = (fault: string | undefined) => {
    if (fault) throw new TearoffError(`Cannot add "${spec?.name ?? spec?.action ?? "an item"}": ${fault}`);
  };
  check(faultInFields(spec, FIELDS));
  const { type = typeFor(spec, nesting), name, top = false, children = [], ...rest } = spec;
  const attributes = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  check(faultInNesting(type, nesting) ?? faultInAttributes(attributes));
  // Items that share an action and differ in their targets must not become one node.
  const action = spec.target === undefined ? spec.action : `${spec.action}(${JSON.stringify(spec.target)})`;
  return {
    type,
    name: nameOf(type, name, action ?? splitMnemonic(labelOf(spec) ?? "").text),
    top,
    attributes,
    children: children.map((child) => defineSpec(child, type === "placeholder" ? nesting : type)),
  };
}

function typeFor(spec: NodeSpec, nesting: Nesting): NodeType {
  const { action, children } = spec;
  if (nesting === "ui") return children ? "popup" : "accelerator";
  if (action === undefined && labelOf(spec) === undefined && !children) return "separator";
  return nesting === "toolbar" ? "toolitem" : children ? "menu" : "menuitem";
}
