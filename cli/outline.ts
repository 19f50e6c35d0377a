import type { NodeType, UiManager } from "../mod.ts";

/** A merged node, shown or not. */
export interface OutlineNode {
  readonly type: NodeType;
  readonly name: string;
  readonly path: string;
  readonly parent?: OutlineNode;
  readonly action?: string;
  readonly hasTarget: boolean;
  readonly hasChildren: boolean;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** Every node, parents first. It is read from the dump, which has one element a line. */
export function outlineOf(ui: UiManager): OutlineNode[] {
  const ancestors: OutlineNode[] = [];
  return [...ui.toXml().matchAll(/^((?: {2})+)<(\w+)([^\n]*?)(\/?)>$/gm)].map(([, indent, type, attributes, slash]) => {
    const read = (attribute: string) =>
      new RegExp(` ${attribute}="([^"]*)"`).exec(attributes)?.[1]
        .replace(/&(#?)(\w+);/g, (_, isCode, entity) => isCode ? String.fromCharCode(entity) : ENTITIES[entity]);
    const depth = indent.length / 2 - 1;
    const parent = ancestors[depth - 1];
    const name = read("name") ?? "";
    return ancestors[depth] = {
      type: type as NodeType,
      name,
      path: `${parent?.path ?? ""}/${name.replace(/[/\\]/g, "\\$&")}`,
      parent,
      action: read("action"),
      hasTarget: read("x-target") !== undefined,
      hasChildren: !slash,
    };
  });
}
