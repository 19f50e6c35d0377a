const MAX_CHUNK = 512;

/** A list of distinct members. It is kept in chunks, so that a change anywhere in a long one moves only a few. */
export class Sequence<Member> {
  length = 0;
  #chunks: Member[][] = [];
  /** Made when a long sequence is first searched. */
  #chunkOf: Map<Member, Member[]> | undefined;

  toArray(): Member[] {
    return ([] as Member[]).concat(...this.#chunks);
  }

  at(index: number): Member | undefined {
    if (index === this.length - 1) return this.#chunks.at(-1)?.at(-1);
    for (const chunk of this.#chunks) {
      if (index < chunk.length) return chunk[index];
      index -= chunk.length;
    }
  }

  find(test: (member: Member) => unknown): Member | undefined {
    for (const chunk of this.#chunks) for (const member of chunk) if (test(member)) return member;
  }

  indexOf(member: Member): number {
    const own = this.#chunkWith(member);
    let index = own?.indexOf(member) ?? -1;
    for (let at = 0; index >= 0 && this.#chunks[at] !== own; at++) index += this.#chunks[at].length;
    return index;
  }

  /** An index past the end appends. */
  insert(index: number, member: Member): void {
    const chunks = this.#chunks;
    if (!this.length++) return void (this.#chunks = [[member]]);
    let at = index < this.length - 1 ? 0 : chunks.length - 1;
    while (at < chunks.length - 1 && index > chunks[at].length) index -= chunks[at++].length;
    const chunk = chunks[at];
    if (index >= chunk.length) chunk.push(member);
    else chunk.splice(index, 0, member);
    this.#chunkOf?.set(member, chunk);
    if (chunk.length <= MAX_CHUNK) return;
    const half = chunk.splice(MAX_CHUNK / 2);
    chunks.splice(at + 1, 0, half);
    for (const moved of half) this.#chunkOf?.set(moved, half);
  }

  delete(member: Member): boolean {
    const chunk = this.#chunkWith(member);
    const index = chunk?.indexOf(member) ?? -1;
    if (!chunk || index < 0) return false;
    chunk.splice(index, 1);
    this.#chunkOf?.delete(member);
    if (!chunk.length) this.#chunks.splice(this.#chunks.indexOf(chunk), 1);
    if (!--this.length) this.#chunkOf = undefined;
    return true;
  }

  /** As an array's, with a start and a count that are within it. */
  splice(start: number, removeCount: number, added: readonly Member[]): Member[] {
    const removed = Array.from({ length: removeCount }, (_, offset) => this.at(start + offset)!);
    for (const member of removed) this.delete(member);
    added.forEach((member, offset) => this.insert(start + offset, member));
    return removed;
  }

  #chunkWith(member: Member): Member[] | undefined {
    if (this.#chunks.length < 2) return this.#chunks[0];
    this.#chunkOf ??= new Map(this.#chunks.flatMap((chunk) => chunk.map((member) => [member, chunk] as const)));
    return this.#chunkOf.get(member);
  }
}

/** In a sorted list, how many members come before the first that passes the test. */
export function bisect<Member>(
  list: { readonly length: number; at(index: number): Member | undefined },
  isBeyond: (member: Member) => boolean,
): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBeyond(list.at(middle)!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
