import { ATTRIBUTES, faultInAttributes, readAttribute } from "./attributes.ts";
import type { Content } from "./decode.ts";
import { type Definition, faultInNesting, nameOf, type Nesting, type NodeType } from "./definition.ts";
import { type Element, readXml, refuse } from "./xml.ts";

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

export function defineChildren(element: Element, nesting: Nesting): Definition[] {
  refuseText(element);
  return element.children.map((child) => define(child, nesting));
}

function define(element: Element, nesting: Nesting): Definition {
  const attributes: Record<string, unknown> = {};
  for (const name in element.attributes) {
    const attribute = ATTRIBUTES.get(name);
    try {
      if (attribute) attributes[attribute.field] = readAttribute(attribute, element.attributes[name]!);
    } catch {
      throw refuse(element, `${name} must be JSON, such as '"text"' or '3'.`);
    }
  }
  const fault = faultInNesting(element.name, nesting) ?? faultInAttributes(attributes);
  if (fault) throw refuse(element, fault);
  const type = element.name as NodeType;
  return {
    type,
    name: nameOf(type, element.attributes.name, element.attributes.action),
    top: element.attributes.position === "top",
    attributes,
    children: defineChildren(element, type === "placeholder" ? nesting : type),
    origin: { source: element.source, offset: element.offset },
  };
}

function refuseText({ source, text, textOffset }: Element): void {
  if (textOffset === undefined) return;
  const excerpt = JSON.stringify(text.trim().slice(0, 30));
  throw refuse({ source, offset: textOffset }, `expected an element, but found the text ${excerpt}.`);
}
