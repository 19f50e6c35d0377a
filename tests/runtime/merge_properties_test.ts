import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { SourceError } from "@tearoff/menus";
import * as fc from "fast-check";
import { managerWith, shownLines } from "../support/menus.ts";

const RUNS = { seed: 20261221, numRuns: 200 };
const ACTIONS = "a b c d M N";

const position = fc.constantFrom("", "", ` position="top"`);
const element = (type, attributes, children = fc.constant([])) =>
  fc.tuple(attributes, position, children).map(([given, top, inner]) =>
    `<${type} ${given}${top}>${inner.join("")}</${type}>`
  );
const item = fc.constantFrom(
  `action="a"`,
  `action="b"`,
  `action="missing"`,
  `name="x/&amp;" action="c"`,
  `name="x/&amp;" action="d"`,
);
const separator = element("separator", fc.constantFrom("", `name="s"`, `expand="true"`));
const placeholderName = fc.constantFrom(`name="P"`, `name="Q" x-section="true"`);
const some = (child) => fc.array(child, { maxLength: 4 });
const inMenu = (depth) =>
  some(fc.oneof(
    element("menuitem", item),
    separator,
    ...!depth ? [] : [
      element("menu", fc.constantFrom(`action="M"`, `action="N"`, `name="M"`), inMenu(depth - 1)),
      element("placeholder", placeholderName, inMenu(depth - 1)),
    ],
  ));
const inToolbar = some(
  fc.oneof(
    separator,
    element("toolitem", item, fc.array(element("menu", fc.constant(""), inMenu(0)), { maxLength: 1 })),
  ),
);
const definition = some(fc.oneof(
  element("menubar", fc.constant(""), inMenu(3)),
  element("popup", fc.constantFrom("", `accelerators="true"`), inMenu(2)),
  element("toolbar", fc.constant(""), inToolbar),
  element("accelerator", fc.constant(`action="a"`)),
)).map((toplevels) => toplevels.join(""));
const definitions = fc.array(definition, { maxLength: 4 });

function managerOf(xmls) {
  const manager = managerWith(ACTIONS);
  return { ...manager, merges: xmls.map((xml) => manager.ui.merge(xml)) };
}

const stateOf = (ui) => [ui.toXml(), shownLines(ui)];

Deno.test("merge then unmerge restores the tree, in whatever order the merges go", async () => {
  await fc.assert(
    fc.property(definitions, definitions, fc.nat(), (base, extra, start) => {
      const { ui } = managerOf(base);
      const before = stateOf(ui);
      const merges = extra.map((xml) => ui.merge(xml));
      for (let count = 0; merges.length; count++) {
        stateOf(ui);
        merges.splice((start + count) % merges.length, 1)[0].unmerge();
      }
      deepStrictEqual(stateOf(ui), before);
    }),
    RUNS,
  );
});

Deno.test("after any changes, the dump merges back to the same menus as were kept up step by step", async () => {
  const change = fc.oneof(
    fc.record({ xml: definition }),
    fc.record({ unmerge: fc.nat() }),
    fc.record({ action: fc.constantFrom(...ACTIONS.split(" ")), visible: fc.boolean(), hideIfEmpty: fc.boolean() }),
  );
  await fc.assert(
    fc.property(fc.array(fc.tuple(change, fc.boolean()), { maxLength: 16, size: "max" }), (steps) => {
      const [{ ui, merges }, { ui: fresh }] = [managerOf([]), managerOf([])];
      for (const [{ xml, unmerge, action, ...changes }, looks] of steps) {
        if (xml !== undefined) merges.push(ui.merge(xml));
        else if (!action) merges[unmerge % merges.length]?.unmerge();
        else for (const manager of [ui, fresh]) manager.action(action).update(changes);
        if (looks) shownLines(ui);
      }
      fresh.merge(ui.toXml());
      deepStrictEqual(stateOf(ui), stateOf(fresh));
    }),
    RUNS,
  );
});

Deno.test("a refused merge changes nothing, and tells nobody of any item", async () => {
  const faults = [
    `<popup><menu name="z"/><menuitem name="z"/></popup>`,
    "<popup>",
    "<menuitem/>",
    "<toolbar><menu/></toolbar>",
  ];
  await fc.assert(
    fc.property(definitions, definition, fc.constantFrom(...faults), (base, good, fault) => {
      const { ui } = managerOf(base);
      const before = stateOf(ui);
      let heard = 0;
      for (const type of ["item-connected", "item-disconnected", "toplevel-added", "insert"]) {
        ui.on(type, () => heard++);
      }
      throws(() => ui.merge(good + fault), SourceError);
      deepStrictEqual(stateOf(ui), before);
      strictEqual(heard, 0);
    }),
    RUNS,
  );
});
