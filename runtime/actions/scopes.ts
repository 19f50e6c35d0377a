import { MultiMap } from "../base/mod.ts";

/** Knows which scoped groups count: those of the scopes that had the focus last. */
export class Scopes<Group extends { readonly scope: object | undefined }> {
  #groups = new MultiMap<object, Group>();
  #scopes = new Set<object>();
  /** For all that was around the focus, also what is no scope yet: when it was, and how far in. */
  #visits = new WeakMap<object, { time: number; depth: number }>();
  #time = 0;
  /** The depths of the scopes that count, and when they had the focus. */
  #current = new Map<object, number>();
  #currentTime = 0;

  /** A lower rank hides a higher. Inner scopes come first, then the groups with no scope, then those that do not count. */
  rankOf({ scope }: Group): number {
    return scope ? -(this.#current.get(scope) ?? -1) : 0;
  }

  /** Each of these three returns the other groups whose rank changed. */
  add(group: Group, scope: object): Group[] {
    this.#scopes.add(scope);
    const changed = this.#settle([scope]);
    this.#groups.add(scope, group);
    return changed;
  }

  delete(group: Group, scope: object): Group[] {
    this.#groups.delete(scope, group);
    if (this.#groups.find(scope)) return [];
    this.#scopes.delete(scope);
    if (!this.#current.delete(scope) || this.#current.size) return [];
    this.#currentTime = 0;
    return this.#settle([...this.#scopes]);
  }

  /** `around` begins with the innermost. */
  focus(around: readonly object[]): Group[] {
    const time = ++this.#time;
    around.forEach((scope, index) => this.#visits.set(scope, { time, depth: around.length - index }));
    return this.#settle(around.filter((scope) => this.#scopes.has(scope)));
  }

  #settle(candidates: readonly object[]): Group[] {
    const before = this.#current;
    const timeOf = (scope: object) => this.#visits.get(scope)?.time ?? -1;
    this.#currentTime = candidates.reduce((latest, scope) => Math.max(latest, timeOf(scope)), this.#currentTime);
    const all = [...new Set([...before.keys(), ...candidates])];
    const latest = all.filter((scope) => timeOf(scope) === this.#currentTime);
    this.#current = new Map(latest.map((scope) => [scope, this.#visits.get(scope)!.depth]));
    return all.flatMap((scope) => before.get(scope) === this.#current.get(scope) ? [] : this.#groups.get(scope));
  }
}
