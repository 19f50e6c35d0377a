import { deepStrictEqual, strictEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { viewRig } from "./rig.ts";

const FIELDS = { name: { type: "text" }, size: { type: "number", min: 1 } };
const blocks = (
  values,
) => [{ type: "fields", fields: FIELDS, values, action: "Go" }, { type: "buttons", actions: ["Quit"] }];

Deno.test("each edit gives all the valid values, and an echo leaves a number as it is typed", () => {
  const { view, edit, field, targets, wait } = viewRig(blocks({ name: "a" }));
  for (const input of ["0", "x", "2."]) edit("size", input);
  view.show(blocks(targets.at(-1)));
  wait(5000);
  deepStrictEqual([targets, field("size").input], [[{ name: "a" }, { name: "a" }, { name: "a", size: 2 }], "2."]);
  edit("size", "0");
  strictEqual(field("size").error, "The least is 1.");
});

Deno.test("a value made before the latest edit of its field is dropped, and any other is taken", () => {
  const { view, views, edit, field, wait } = viewRig(blocks());
  const seen = views.edits;
  edit("name", "mine");
  wait(5000);
  view.show(blocks({ name: "old", size: 3 }), { seen });
  deepStrictEqual([field("name").input, field("size").input], ["mine", "3"]);
  view.show(blocks({ name: "new" }));
  strictEqual(field("name").input, "new");
});

Deno.test("no late echo loses a key, though it does not say what it had seen", () => {
  const gaps = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 2, maxLength: 20 });
  const property = fc.property(gaps, fc.integer({ min: 1, max: 100 }), fc.boolean(), (given, delay, shouts) => {
    const { view, edit, field, targets, wait } = viewRig(blocks());
    // A changed echo can be told from a new value only while the typing goes on.
    const gaps = shouts ? given.map((gap) => gap % 35 + 1) : given;
    const times = gaps.map((_, index) => gaps.slice(0, index + 1).reduce((sum, gap) => sum + gap));
    for (let now = 0; now < times.at(-1) + 400; now++, wait(10)) {
      if (times.includes(now)) edit("name", `${field("name").input}k`);
      const name = targets[times.indexOf(now - delay)]?.name;
      if (name) view.show(blocks({ name: shouts ? name.toUpperCase() : name }));
    }
    strictEqual(field("name").input, (shouts ? "K" : "k").repeat(gaps.length));
  });
  return fc.assert(property, { seed: 20261221, numRuns: 60 });
});

Deno.test("a button that clears a field does so at once, also to a value that it has just had", () => {
  const { view, group, edit, field, press } = viewRig(blocks());
  group.get("Quit").update({ run: () => view.show(blocks({ name: "" })) });
  for (const input of ["a", "", "b"]) edit("name", input);
  press("Enter");
  strictEqual(field("name").input, "");
});

Deno.test("a stopped view says why and can restart, and whoever fills it next hears what was typed", () => {
  let restarts = 0;
  const { view, views, edit, field, block, targets } = viewRig(blocks(), { restart: () => restarts++ });
  edit("name", "typed");
  view.stop("It crashed.");
  deepStrictEqual(block("text"), { type: "text", text: "It crashed.", style: "error" });
  views.focused.activate(block("buttons").buttons[0].key);
  const seen = views.edits;
  view.show([{ type: "text", text: "Loading" }]);
  for (const _ of [1, 2]) view.show(blocks({ name: "default", size: 2 }), { seen });
  deepStrictEqual([restarts, field("name").input, targets.slice(1)], [1, "typed", [{ name: "typed", size: 2 }]]);
  strictEqual(block("text"), undefined);
});
