import type { Node } from "./node.ts";

/** The nodes that name each action reference. */
export class Uses {
  #nodes = new Map<string, Set<Node>>();
  #references = new Map<Node, string>();
  #unusedCount = 0;

  of(reference: string): Iterable<Node> {
    return this.#nodes.get(reference) ?? [];
  }

  /** Returns whether the node named something else before. */
  set(node: Node, reference: string | undefined): boolean {
    const before = this.#references.get(node);
    if (before === reference) return false;
    if (before !== undefined) this.#forget(node, before);
    if (reference === undefined) return true;
    const nodes = this.#nodes.get(reference);
    if (nodes?.size === 0) this.#unusedCount--;
    if (nodes) nodes.add(node);
    else this.#nodes.set(reference, new Set([node]));
    this.#references.set(node, reference);
    return true;
  }

  // Unused keys go in batches. In V8, deleting and adding one key again and again takes time in proportion to the map.
  #forget(node: Node, reference: string): void {
    const nodes = this.#nodes.get(reference)!;
    nodes.delete(node);
    this.#references.delete(node);
    if (nodes.size || ++this.#unusedCount * 2 < this.#nodes.size) return;
    for (const [key, users] of this.#nodes) if (!users.size) this.#nodes.delete(key);
    this.#unusedCount = 0;
  }
}
