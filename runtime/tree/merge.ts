import { Callable, TearoffError } from "../base/mod.ts";
import { defineSpec, type NodeSpec } from "../definition/node_spec.ts";
import type { Claim } from "./node.ts";
import type { Tree } from "./tree.ts";

const LEAVES = ["menuitem", "separator", "accelerator"];
let mergeCount = 0;

/** Nodes that were added together and leave together. Merges can be undone in any order. Calling one undoes it. */
export class Merge extends Callable implements Disposable {
  /** No other merge has it. */
  readonly id: number = ++mergeCount;
  #tree: Tree;
  #claims: Claim[] | undefined;

  /** @ignore */
  constructor(tree: Tree, claims: Claim[] = []) {
    super();
    this.#tree = tree;
    this.#claims = claims;
  }

  /** Adds a node to this merge: inside the bar, menu or placeholder at `path`, or after the item there. */
  add(path: string, spec: NodeSpec): this {
    if (!this.#claims) throw new TearoffError(`Cannot add at "${path}": this merge has been unmerged.`);
    const node = this.#tree.require(path, "add at");
    const isInside = node.type === "toolitem" ? spec?.type === "menu" : !LEAVES.includes(node.type);
    const parent = isInside ? node : node.parent!;
    const definition = defineSpec(spec, parent.type === "toolitem" ? "toolitem" : parent.nesting);
    const index = isInside ? undefined : parent.ordered!.indexOf(node) + Number(!definition.top);
    for (const claim of this.#tree.claim(parent, [definition], { index })) this.#claims.push(claim);
    return this;
  }

  /** Takes away the nodes that no other merge names. A second call does nothing. */
  unmerge(): void {
    const claims = this.#claims;
    this.#claims = undefined;
    if (claims) this.#tree.release(claims);
  }

  /** The same as `unmerge`. */
  [Symbol.dispose](): void {
    this.unmerge();
  }
}
