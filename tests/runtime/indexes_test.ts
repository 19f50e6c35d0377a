import { deepStrictEqual, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { MultiMap } from "../../runtime/base/multimap.ts";
import { Sequence } from "../../runtime/base/sequence.ts";
import { Source } from "../../runtime/base/source.ts";

const RUNS = { seed: 20261221, numRuns: 25 };

Deno.test("a sequence does what an array does, over many chunks", () => {
  const splice = fc.tuple(fc.nat(3000), fc.nat(700), fc.nat(1200));
  const property = fc.property(fc.array(splice, { maxLength: 8 }), (splices) => {
    const [sequence, array] = [new Sequence(), []];
    let count = 0;
    for (const [place, removeCount, addCount] of splices) {
      const start = place % (array.length + 1);
      const added = Array.from({ length: addCount }, () => count++);
      const removed = array.splice(start, removeCount, ...added);
      deepStrictEqual(sequence.splice(start, removed.length, added), removed);
      deepStrictEqual([sequence.toArray(), sequence.length, sequence.delete(removed[0])], [array, array.length, false]);
      for (const at of [-1, 0, start, array.length - 1, array.length]) {
        strictEqual(sequence.at(at), array[at]);
        strictEqual(sequence.indexOf(array[at]), array.indexOf(array[at]));
      }
    }
  });
  return fc.assert(property, RUNS);
});

Deno.test("a multimap keeps each key's values in order as they come and go", () => {
  const values = Array.from({ length: 12 }, (_, rank) => ({ rank, key: rank % 5 }));
  const property = fc.property(fc.array(fc.constantFrom(...values), { minLength: 60, maxLength: 99 }), (toggled) => {
    const [map, present] = [new MultiMap((a, b) => a.rank - b.rank), new Set()];
    for (const value of toggled) {
      if (present.delete(value)) map.delete(value.key, value);
      else map.add(value.key, value), present.add(value);
      const expected = values.filter((other) => other.key === value.key && present.has(other));
      deepStrictEqual([map.get(value.key), map.find(value.key)], [expected, expected[0]]);
      strictEqual(map.size, new Set([...present].map(({ key }) => key)).size);
    }
  });
  return fc.assert(property, RUNS);
});

Deno.test("a place counts every kind of line end, and a character once", () => {
  const source = new Source("s", "a😀\r\n😀😀b\rc\n");
  const places = [0, 3, 9, 11, 13].map((offset) => source.placeAt(offset)).map(({ line, column }) =>
    `${line}:${column}`
  );
  deepStrictEqual(places, ["1:1", "1:3", "2:3", "3:1", "4:1"]);
});
