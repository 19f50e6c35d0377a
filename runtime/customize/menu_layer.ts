import type { Action } from "../actions/action.ts";
import { isPlainData } from "../base/mod.ts";
import { defineSpec } from "../definition/node_spec.ts";
import type { UserLayer } from "../items/shown.ts";
import type { Parts } from "../parts.ts";
import type { Claim, Node } from "../tree/node.ts";
import { type Choices, keyOfTool, NO_CHOICES, type Tool } from "./choices.ts";

/** Lays the user's choices over the merged tree. */
export class MenuLayer implements UserLayer {
  choices: Choices = NO_CHOICES;
  #hidden = new Set<string>();
  #moved = new Set<string>();
  #tools = new Map<string, { tool: Tool; claims: Claim[] }>();
  #parts: Pick<Parts, "tree" | "registry">;
  #locks: (action: Action) => boolean;

  constructor(parts: Pick<Parts, "tree" | "registry">, locks: (action: Action) => boolean) {
    this.#parts = parts;
    this.#locks = locks;
  }

  apply(choices: Choices): void {
    const { tree } = this.#parts;
    const before = [...this.#hidden, ...this.#moved];
    this.choices = choices;
    this.#hidden = new Set(choices.hidden);
    this.#moved = new Set(choices.moves.map(({ item }) => item));
    for (const path of new Set([...before, ...this.#hidden, ...this.#moved])) {
      const node = tree.find(path);
      if (node) tree.touchAll(node);
    }
    this.placeTools();
  }

  /** A tool has a node only while its toolbar and its action are there. */
  placeTools(): void {
    const { tree, registry } = this.#parts;
    const present = this.choices.tools.filter(({ toolbar, action, target }) =>
      tree.find(toolbar)?.type === "toolbar" && registry.resolve(action) && isPlainData(target)
    );
    const wanted = new Map(present.map((tool) => [keyOfTool(tool), tool]));
    for (const [key, { claims }] of this.#tools) {
      if (wanted.has(key) && claims[0].node.isLive) continue;
      tree.release(claims);
      this.#tools.delete(key);
    }
    for (const [key, tool] of wanted) {
      if (this.#tools.has(key)) continue;
      const { toolbar, action, target, text } = tool;
      const name = `(added) ${action}${target === undefined ? "" : JSON.stringify(target)}`;
      const definition = defineSpec({ type: "toolitem", name, action, target, text: text ?? undefined }, "toolbar");
      this.#tools.set(key, { tool, claims: tree.claim(tree.find(toolbar)!, [definition]) });
    }
  }

  /** The user's tool that the node is, if it is one. */
  toolAt(node: Node): Tool | undefined {
    return [...this.#tools.values()].find(({ claims }) => claims[0].node === node)?.tool;
  }

  isLocked({ action }: Node): boolean {
    return !!action && this.#locks(action);
  }

  /** Whether it is locked, or the way to something that is. */
  mustShow(node: Node): boolean {
    return this.isLocked(node) || node.children.some((child) => this.mustShow(child));
  }

  hides(node: Node): boolean {
    return this.#hidden.size > 0 && this.#hidden.has(node.path) && !this.mustShow(node);
  }

  dependentsOf(nodes: readonly Node[]): Node[] {
    const hiddenAncestors = new Set<Node>();
    for (const node of this.#hidden.size ? nodes : []) {
      for (let menu = node.parent; menu; menu = menu.parent) if (this.#hidden.has(menu.path)) hiddenAncestors.add(menu);
    }
    return [...hiddenAncestors];
  }

  arrange(nodes: Node[]): Node[] {
    if (!this.#moved.size || !nodes.some(({ path }) => this.#moved.has(path))) return nodes;
    const byPath = new Map(nodes.map((node) => [node.path, node]));
    for (const { item, side, of } of this.choices.moves) {
      const [node, neighbour] = [byPath.get(item), byPath.get(of)];
      if (!node || !neighbour || node === neighbour || this.isLocked(node)) continue;
      nodes.splice(nodes.indexOf(node), 1);
      nodes.splice(nodes.indexOf(neighbour) + Number(side === "after"), 0, node);
    }
    return nodes;
  }
}
