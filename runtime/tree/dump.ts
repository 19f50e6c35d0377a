import { ATTRIBUTES, writeAttribute } from "../definition/attributes.ts";
import { LATE_ITEMS, type Node } from "./node.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML that merges back to the same nodes. */
export function dump(root: Node): string {
  const lines: string[] = [];
  const write = (node: Node, indent: string) => {
    const tag = `${indent}<${node.type}${node.parent ? attributesOf(node) : ""}`;
    const children = node.children.filter(({ name }) => name !== LATE_ITEMS);
    if (!children.length && node.parent) return lines.push(`${tag}/>\n`);
    lines.push(`${tag}>\n`);
    for (const child of children) write(child, `${indent}  `);
    lines.push(`${indent}</${node.type}>\n`);
  };
  write(root, "");
  return lines.join("");
}

function attributesOf(node: Node): string {
  let text = node.name ? ` name="${escape(node.name)}"` : "";
  for (const attribute of ATTRIBUTES) {
    const value = node.attributes[attribute.field];
    if (value !== undefined) text += ` ${attribute.name}="${escape(writeAttribute(attribute, value))}"`;
  }
  return text;
}

// A parser turns a tab or a line end in an attribute into a space, unless it is written as a reference.
function escape(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
