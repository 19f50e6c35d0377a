import { type Definition, type NodeAttributes, refuseDefinition } from "../definition/definition.ts";
import { MAX_DEPTH, placeOf } from "../definition/xml.ts";
import { describePlace, didYouMean, TearoffError } from "../errors.ts";
import { Node } from "./node.ts";
import { splitPath } from "./path.ts";

/** One definition's hold on one node. */
export interface Claim {
  readonly node: Node;
  readonly definition: Definition;
}

export interface TreeObserver {
  /** The node came, went or moved, or its attributes changed. */
  touch(node: Node): void;
  inserted(node: Node): void;
}

export interface Position {
  rank?: number;
  /** Where among its siblings a new outermost node goes, in place of the top or the bottom. */
  index?: number;
}

/** The merged nodes. A change visits the nodes that it names and their siblings, and no others. */
export class Tree {
  readonly root: Node = new Node("ui", "ui");
  #observer: TreeObserver;

  constructor(observer: TreeObserver) {
    this.#observer = observer;
  }

  find(path: string): Node | undefined {
    const { node, missing } = this.#follow(path);
    return missing === undefined ? node : undefined;
  }

  /** `doing` completes "Cannot …" in the error for a path that does not exist. */
  require(path: string, doing: string): Node {
    const { node, missing } = this.#follow(path);
    if (missing === undefined) return node;
    const mend = didYouMean(missing, node.byName?.keys() ?? []);
    throw new TearoffError(`Cannot ${doing} "${path}": there is no "${missing}" in "${node.path || "/"}".${mend}`);
  }

  /** Claims a node for every definition, or throws and claims none. */
  claim(parent: Node, definitions: readonly Definition[], { rank = 0, index }: Position = {}): Claim[] {
    const claims: Claim[] = [];
    try {
      for (const definition of definitions) this.#claim(parent, definition, claims, rank, index);
    } catch (error) {
      this.release(claims);
      throw error;
    }
    return claims;
  }

  release(claims: readonly Claim[]): void {
    const bereaved = new Set<Node>();
    for (const { node, definition } of claims) {
      const at = node.claims.lastIndexOf(definition);
      if (at < 0) continue;
      node.claims.splice(at, 1);
      this.#setAttributes(node, Object.assign({}, ...node.claims.map((claim) => claim.attributes)));
      if (node.claims.length) continue;
      node.parent!.byName?.delete(node.name);
      bereaved.add(node.parent!);
      this.#observer.touch(node);
    }
    for (const parent of bereaved) parent.children = parent.children.filter((child) => child.claims.length);
    for (let i = claims.length - 1; i >= 0; i--) this.#buryOrKeep(claims[i].node);
  }

  /** Takes a node and all in it away, whichever merges claim them. */
  remove(node: Node): void {
    const claimsIn = (node: Node): Claim[] => [
      ...node.claims.map((definition) => ({ node, definition })),
      ...node.children.flatMap(claimsIn),
    ];
    this.release(claimsIn(node));
  }

  move(node: Node, index: number): void {
    const { children } = node.parent!;
    children.splice(children.indexOf(node), 1);
    children.splice(index < 0 ? Infinity : index, 0, node);
    this.#observer.touch(node);
  }

  #follow(path: string): { node: Node; missing?: string } {
    if (typeof path !== "string") {
      throw new TearoffError(`Cannot use ${typeof path} as a path: give one like "/menubar/File".`);
    }
    const names = splitPath(path);
    if (names[0] === "ui" && !this.root.byName?.has("ui")) names.shift();
    let node = this.root;
    for (const name of names) {
      const child = node.byName?.get(name);
      if (!child) return { node, missing: name };
      node = child;
    }
    return { node };
  }

  #claim(parent: Node, definition: Definition, claims: Claim[], rank: number, index?: number): void {
    const { type, name, attributes } = definition;
    const existing = parent.byName?.get(name);
    if (existing && existing.type !== type) throw refuseDefinition(definition, describeClash(existing, definition));
    if (parent.depth >= MAX_DEPTH) throw refuseDefinition(definition, `it lies deeper than the limit of ${MAX_DEPTH}.`);
    const node = existing ?? parent.ghosts?.get(ghostKey(definition)) ?? new Node(type, name, parent);
    claims.push({ node, definition });
    if (!definition.passing) {
      if (existing) {
        node.claims.push(definition);
        this.#setAttributes(node, { ...node.attributes, ...attributes });
      } else this.#insert(node, definition, rank, index);
    } else if (!existing) (parent.ghosts ??= new Map()).set(ghostKey(node), node);
    for (const child of definition.children) this.#claim(node, child, claims, rank);
  }

  #insert(node: Node, definition: Definition, rank: number, index?: number): void {
    const { top, attributes } = definition;
    const parent = node.parent!;
    const { children } = parent;
    let at = index ?? (top ? 0 : children.length);
    while (at > 0 && children[at - 1].rank > rank) at--;
    while (at < children.length && children[at].rank < rank) at++;
    if (!children.length) parent.children = [node];
    else if (at === children.length) children.push(node);
    else children.splice(at, 0, node);
    if (node.name) (parent.byName ??= new Map()).set(node.name, node);
    parent.ghosts?.delete(ghostKey(node));
    node.claims = [definition];
    node.rank = rank;
    node.attributes = attributes;
    this.#observer.touch(node);
    this.#observer.inserted(node);
  }

  #setAttributes(node: Node, attributes: NodeAttributes): void {
    const fields = Object.keys({ ...node.attributes, ...attributes }) as (keyof NodeAttributes)[];
    if (fields.every((field) => node.attributes[field] === attributes[field])) return;
    node.attributes = attributes;
    this.#observer.touch(node);
  }

  #buryOrKeep(node: Node): void {
    const { parent } = node;
    if (!parent || node.claims.length) return;
    if (node.children.length || node.ghosts?.size) (parent.ghosts ??= new Map()).set(ghostKey(node), node);
    else if (parent.ghosts?.get(ghostKey(node)) === node) parent.ghosts.delete(ghostKey(node));
    if (!parent.claims.length) this.#buryOrKeep(parent);
  }
}

function ghostKey({ type, name }: Node | Definition): string {
  return `${type} ${name}`;
}

function describeClash(existing: Node, { type, name }: Definition): string {
  const { origin } = existing.claims[0];
  const there = origin ? `at ${describePlace(placeOf(origin))}` : `where code added "${existing.path}"`;
  return `"${name}" is a <${type}> here, but a <${existing.type}> ${there}. Give one of them another name.`;
}
