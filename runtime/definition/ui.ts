import type { Content } from "../base/mod.ts";
import { ATTRIBUTES, faultInAttributes, readAttribute } from "./attributes.ts";
import { type Definition, faultInNesting, nameOf, type Nesting, type NodeType } from "./definition.ts";
import { type Element, readXml, refuse } from "./xml.ts";

const BY_NAME = new Map(ATTRIBUTES.map((attribute) => [attribute.name, attribute]));
const NO_CHILDREN: readonly Definition[] = [];

/** Reads UI XML, with or without its `<ui>`. */
export function readUi(content: Content, source: string): Definition[] {
  const document = readXml(content, source);
  const [first] = document.children;
  if (first?.name === "interface") {
    throw refuse(first, "this is a GtkBuilder file. Read it with loadBuilder(), or its menus with readMenuModels().");
  }
  refuseText(document);
  if (!first && typeof content !== "string") throw refuse(document, "the file has no elements. Was it cut short?");
  return document.children.flatMap((root) => root.name === "ui" ? defineChildren(root, "ui") : define(root, "ui"));
}

export function defineChildren(element: Element, nesting: Nesting): readonly Definition[] {
  refuseText(element);
  const { children } = element;
  return children.length ? children.map((child) => define(child, nesting)) : NO_CHILDREN;
}

function define(element: Element, nesting: Nesting): Definition {
  const attributes: Record<string, unknown> = {};
  const { name: tag, attributes: written } = element;
  for (const name in written) {
    const attribute = BY_NAME.get(name);
    try {
      if (attribute) attributes[attribute.field] = readAttribute(attribute, written[name]!);
    } catch {
      throw refuse(element, `${name} must be JSON, such as '"text"' or '3'.`);
    }
  }
  const fault = faultInNesting(tag, nesting) ?? faultInAttributes(attributes);
  if (fault) throw refuse(element, fault);
  const type = tag as NodeType;
  return {
    type,
    name: nameOf(type, written.name, written.action),
    top: written.position === "top" && nesting !== "ui",
    attributes,
    children: defineChildren(element, type === "placeholder" ? nesting : type),
    source: element.source,
    offset: element.offset,
  };
}

function refuseText(element: Element): void {
  const { source, textOffset } = element;
  if (textOffset === undefined) return;
  const excerpt = JSON.stringify(element.text.trim().slice(0, 30));
  throw source.refuse(textOffset, `expected an element, but found the text ${excerpt}.`);
}
