import { bisect, describePlace, didYouMean, MultiMap, type Scheduler, Sequence, TearoffError } from "../base/mod.ts";
import { type Definition, type NodeAttributes, refuseDefinition } from "../definition/definition.ts";
import { MAX_DEPTH } from "../definition/xml.ts";
import { type Claim, NO_ATTRIBUTES, Node, placeOf } from "./node.ts";
import { splitPath } from "./path.ts";

export interface TreeChanges {
  /** The nodes that came, went or moved, or whose attributes changed. */
  readonly touched: Node[];
  readonly inserted: Node[];
}

interface Position {
  rank?: number;
  /** Where among its siblings a new outermost node goes, in place of the top or the bottom. */
  index?: number;
}

const MAX_REMEMBERED = 64;

type Field = keyof NodeAttributes;

/** The merged nodes. A change visits the nodes that it names, and no others. */
export class Tree {
  readonly root: Node = new Node("ui", "ui");
  #changes: TreeChanges = { touched: [], inserted: [] };
  /** Each key and each drawing looks up the same few paths. */
  #found = new Map<string, Node>();
  #scheduler: Scheduler | undefined;

  constructor(scheduler?: Scheduler) {
    this.#scheduler = scheduler;
  }

  takeChanges(): TreeChanges {
    const changes = this.#changes;
    this.#changes = { touched: [], inserted: [] };
    for (const node of changes.touched) node.isTouched = false;
    return changes;
  }

  find(path: string): Node | undefined {
    const known = this.#found.get(path);
    if (known?.isLive) return known;
    const { node, missing } = this.#follow(path);
    if (missing !== undefined) return;
    if (this.#found.size >= MAX_REMEMBERED) this.#found.clear();
    if (node.path === path) this.#found.set(path, node);
    return node;
  }

  /** `doing` completes "Cannot …" in the error for a path that does not exist. */
  require(path: string, doing: string): Node {
    const found = this.find(path);
    if (found) return found;
    const { node, missing = "" } = this.#follow(path);
    const mend = didYouMean(missing, node.children.flatMap(({ name }) => name || []));
    throw new TearoffError(`Cannot ${doing} "${path}": there is no "${missing}" in "${node.path || "/"}".${mend}`);
  }

  requireShell(path: string, doing: string): Node {
    const node = this.require(path, doing);
    if (node.isShell) return node;
    throw new TearoffError(`Cannot ${doing} "${path}": it is a <${node.type}>, not a bar or a menu.`);
  }

  /** Claims a node for every definition, or throws and claims none. */
  claim(parent: Node, definitions: readonly Definition[], { rank = 0, index }: Position = {}): Claim[] {
    const claims: Claim[] = [];
    try {
      for (const definition of definitions) this.#claim(parent, definition, claims, parent.depth, rank, index);
    } catch (error) {
      this.release(claims);
      throw error;
    }
    return claims;
  }

  release(claims: readonly Claim[]): void {
    for (const claim of claims) if (claim.later || claim === claim.node.claim) this.#unlink(claim);
    for (const { node, attributes } of claims.toReversed()) {
      if (attributes && !node.claim && node.ordered?.length) this.touchAll(node);
      discardIfUnused(node);
    }
  }

  /** Takes a node and all in it away, whichever merges claim them. */
  remove(node: Node): void {
    const claimsIn = (node: Node): Claim[] => [...claimsOn(node), ...node.children.flatMap(claimsIn)];
    this.release(claimsIn(node));
  }

  move(node: Node, index: number): void {
    node.parent!.ordered!.delete(node);
    node.parent!.ordered!.insert(index < 0 ? Infinity : index, node);
    this.#touch(node);
  }

  /** Has a node and all in it worked out again. */
  touchAll(node: Node = this.root): void {
    this.#touch(node);
    for (const child of node.children) this.touchAll(child);
  }

  #touch(node: Node): void {
    if (node.isTouched) return;
    node.isTouched = true;
    if (this.#changes.touched.push(node) === 1) this.#scheduler?.noteChange();
  }

  #follow(path: string): { node: Node; missing?: string } {
    if (typeof path !== "string") {
      throw new TearoffError(`Cannot use ${typeof path} as a path: give one like "/menubar/File".`);
    }
    const names = splitPath(path);
    if (names[0] === "ui" && !this.root.child("ui")) names.shift();
    let node = this.root;
    for (const name of names) {
      const child = node.child(name);
      if (!child) return { node, missing: name };
      node = child;
    }
    return { node };
  }

  #claim(parent: Node, definition: Definition, claims: Claim[], depth: number, rank: number, index?: number): void {
    const { type, name, passing, source, offset, children } = definition;
    const namesakes = parent.named?.get(name);
    const existing = namesakes?.length ? parent.child(name) : undefined;
    if (existing && existing.type !== type) throw refuseDefinition(definition, describeClash(existing, definition));
    if (depth >= MAX_DEPTH) throw refuseDefinition(definition, `it lies deeper than the limit of ${MAX_DEPTH}.`);
    const node = existing ?? namesakes?.find((ghost) => ghost.type === type) ?? addNode(parent, definition);
    const attributes = passing ? undefined : definition.attributes;
    const claim: Claim = { node, attributes, source, offset, earlier: attributes && node.claim, later: undefined };
    claims.push(claim);
    if (attributes) {
      if (node.claim) node.claim.later = claim;
      node.claim = claim;
      if (existing) this.#setAttributes(node, { ...node.attributes, ...attributes });
      else this.#insert(node, attributes, rank, index ?? (definition.top ? 0 : Infinity));
    }
    if (children.length) children.forEach((child) => this.#claim(node, child, claims, depth + 1, rank));
  }

  #insert(node: Node, attributes: NodeAttributes, rank: number, index: number): void {
    const siblings = node.parent!.ordered ??= new Sequence();
    let at = Math.min(index, siblings.length);
    if ((siblings.at(at - 1)?.rank ?? 0) > rank) at = bisect(siblings, (sibling) => sibling.rank > rank);
    else if (rank && (siblings.at(at)?.rank ?? rank) < rank) at = bisect(siblings, (sibling) => sibling.rank >= rank);
    siblings.insert(at, node);
    node.rank = rank;
    node.attributes = attributes;
    this.#changes.inserted.push(node);
    // What a ghost held comes back with it.
    if (node.ordered) this.touchAll(node);
    else this.#touch(node);
  }

  #unlink(claim: Claim): void {
    const { node, earlier, later } = claim;
    if (earlier) earlier.later = later;
    if (later) later.earlier = earlier;
    else node.claim = earlier;
    claim.earlier = claim.later = undefined;
    if (node.claim) return this.#setAttributes(node, attributesWithout(claim));
    node.attributes = NO_ATTRIBUTES;
    node.parent!.ordered!.delete(node);
    this.#touch(node);
  }

  #setAttributes(node: Node, attributes: NodeAttributes): void {
    const fields = Object.keys({ ...node.attributes, ...attributes }) as Field[];
    if (fields.every((field) => node.attributes[field] === attributes[field])) return;
    node.attributes = attributes;
    // A popup's `accelerators` attribute shows in every item below it.
    if (node.type === "popup") this.touchAll(node);
    else this.#touch(node);
  }
}

function addNode(parent: Node, { type, name }: Definition): Node {
  const node = new Node(type, name, parent);
  if (name) (parent.named ??= new MultiMap()).add(name, node);
  return node;
}

function discardIfUnused(node: Node): void {
  if (!node.parent || node.claim || node.ordered?.length || node.named?.size) return;
  node.parent.named?.delete(node.name, node);
  discardIfUnused(node.parent);
}

/** Each field that the released claim stated goes back to the latest claim that states it. */
function attributesWithout({ node, attributes: released }: Claim): NodeAttributes {
  const attributes: Record<string, unknown> = { ...node.attributes };
  for (const field of Object.keys(released!) as Field[]) {
    let claim = node.claim;
    while (claim && !(field in claim.attributes!)) claim = claim.earlier;
    if (claim) attributes[field] = claim.attributes![field];
    else delete attributes[field];
  }
  return attributes;
}

/** Latest first. */
function claimsOn(node: Node): Claim[] {
  const claims: Claim[] = [];
  for (let claim = node.claim; claim; claim = claim.earlier) claims.push(claim);
  return claims;
}

function describeClash(existing: Node, { type, name }: Definition): string {
  const place = placeOf(claimsOn(existing).at(-1)!);
  const there = place ? `at ${describePlace(place)}` : `where code added "${existing.path}"`;
  return `"${name}" is a <${type}> here, but a <${existing.type}> ${there}. Give one of them another name.`;
}
