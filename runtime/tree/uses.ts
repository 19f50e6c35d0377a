import type { Node } from "./node.ts";

/** The nodes that name each action reference, as lists linked through the nodes: most have one, and a set each is dear. */
export class Uses {
  #firsts = new Map<string, Node | null>();
  #unusedCount = 0;

  of(reference: string): Node[] {
    const nodes: Node[] = [];
    for (let node = this.#firsts.get(reference); node; node = node.nextUse) nodes.push(node);
    return nodes;
  }

  /** Returns whether the node named something else before. */
  set(node: Node, reference: string | undefined): boolean {
    if (node.reference === reference) return false;
    if (node.reference !== undefined) this.#unlink(node, node.reference);
    node.reference = reference;
    if (reference === undefined) return true;
    const first = this.#firsts.get(reference);
    if (first === null) this.#unusedCount--;
    if (first) [node.nextUse, first.previousUse] = [first, node];
    this.#firsts.set(reference, node);
    return true;
  }

  #unlink(node: Node, reference: string): void {
    const { previousUse, nextUse } = node;
    node.previousUse = node.nextUse = undefined;
    if (nextUse) nextUse.previousUse = previousUse;
    if (previousUse) previousUse.nextUse = nextUse;
    else this.#firsts.set(reference, nextUse ?? null);
    // Unused keys go in batches. In V8, deleting and adding one key again and again takes time in proportion to the map.
    if (previousUse || nextUse || ++this.#unusedCount * 2 < this.#firsts.size) return;
    for (const [key, first] of this.#firsts) if (!first) this.#firsts.delete(key);
    this.#unusedCount = 0;
  }
}
