import { deepStrictEqual, ok, strictEqual, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { decode, encode, measure } from "../../plugins/json.ts";
import { DiskTestApp } from "./support.ts";

const text = fc.oneof(fc.string(), fc.constantFrom('{"__proto__":"AAAA"}', "\\", '\\"', "AAAA"));
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    fc.uint8Array(),
    text,
    fc.array(tie("data"), { maxLength: 4 }),
    fc.dictionary(text.filter((key) => key !== "__proto__"), tie("data"), { maxKeys: 4, noNullPrototype: true }),
  ),
}));
const depthOf = (value) =>
  typeof value === "string" || value instanceof Uint8Array ? 0 : 1 + Math.max(0, ...Object.values(value).map(depthOf));

function crossesWhole(value) {
  const { text, size } = encode([value]);
  deepStrictEqual(decode(text), [value]);
  deepStrictEqual(measure(text, size), { size, depth: depthOf([value]) });
  throws(() => encode([value], { size: size - 1, description: "" }), RangeError);
}

Deno.test("bytes and text that looks like them cross whole, and both sides agree on their size", () =>
  fc.assert(fc.property(data, crossesWhole), { seed: 1, numRuns: 300 }));

Deno.test("bytes cross where the engine has no base64 of its own", () => {
  const [{ fromBase64 }, { toBase64 }] = [Uint8Array, Uint8Array.prototype];
  Uint8Array.fromBase64 = Uint8Array.prototype.toBase64 = undefined;
  try {
    for (const length of [0, 1, 2, 12_288, 40_000]) crossesWhole(new Uint8Array(length).map((_, at) => at * 7));
  } finally {
    Uint8Array.fromBase64 = fromBase64;
    Uint8Array.prototype.toBase64 = toBase64;
  }
});

Deno.test("a Buffer and a part of an array cross as their own bytes, and other arrays are refused", () => {
  const sent = [Buffer.from("ab"), Uint8Array.of(1, 2, 3).subarray(1)];
  deepStrictEqual(decode(encode(sent).text), [Uint8Array.of(97, 98), Uint8Array.of(2, 3)]);
  throws(() => encode([new Float32Array(1)]), /an instance of Float32Array: .* Uint8Array/);
});

Deno.test("an action's target may hold bytes", async () => {
  await using app = new DiskTestApp();
  await app.load("a", {
    main: `export default (host) => host.on("Go", (target) => host.services.probe.tell(target));`,
  });
  ok(await app.ui.action("a::Go").activate({ png: Uint8Array.of(0, 255) }), app.seen.errors.join());
  strictEqual(app.seen.told.length, 1);
  deepStrictEqual(app.seen.told[0], ["a", { png: Uint8Array.of(0, 255) }]);
});
