import { deepStrictEqual, ok, rejects, strictEqual, throws } from "node:assert/strict";
import { UiManager } from "@tearoff/menus";
import { HeadlessDriver, SimulatedClock, testMenus } from "@tearoff/menus/testing";
import * as fc from "fast-check";
import { explore } from "../../adapters/testing/model.ts";
import { coveringPaths, shortestPaths } from "../../adapters/testing/paths.ts";
import { readScene } from "../../adapters/testing/scene.ts";
import { managerWith } from "../support/menus.ts";
import { sized, thinned } from "../support/tools.ts";
import { largeBar, sample } from "./sample.ts";

for (const profile of ["desktop", "aria"]) {
  for (const rtl of thinned([false, true], 2)) {
    Deno.test(`the actors take every transition of the model (${profile}${rtl ? ", right to left" : ""})`, async () => {
      const { ui, clock } = sample({ profile, rtl });
      const driver = new HeadlessDriver(ui, clock);
      const [current, torn] = [new Set(), new Set()];
      const observe = driver.observe.bind(driver);
      driver.observe = () => {
        const seen = observe();
        current.add(seen.current);
        torn.add(seen.torn[0]);
        return seen;
      };
      await testMenus(ui, driver);
      const reachable = (path) =>
        ui.items(path).filter(({ enabled }) => enabled)
          .flatMap((item) => [item, ...item.kind === "menu" ? reachable(item.path) : []]);
      const items = ui.toplevels().flatMap(({ path }) => reachable(path));
      deepStrictEqual(items.filter(({ path }) => !current.has(path)), []);
      strictEqual(torn.size - 1, items.filter(({ kind }) => kind === "tearoff").length);
    });
  }
}

Deno.test("the paths begin at rest, have no gap, and between them take every transition", async () => {
  const { ui } = sample();
  const graph = explore(await readScene(ui, ui.toplevels()), () => true);
  const paths = coveringPaths(graph, shortestPaths(graph));
  for (const path of paths) {
    deepStrictEqual(path.map(({ from }) => from), [
      0,
      ...path.slice(0, -1).map(({ to }) => to),
    ]);
  }
  strictEqual(new Set(paths.flat()).size, graph.flat().length);
});

Deno.test("the actors and the model agree on menus of any shape", async () => {
  const label = fc.constantFrom("_Alpha", "_Apex", "_Beta", "Gamma", "_Éta", "Éla_n", "_1", "…");
  const cell = fc.record({ column: fc.nat(2), row: fc.nat(2), columns: fc.constantFrom(1, 2) });
  const { nodes } = fc.letrec((tie) => ({
    nodes: fc.array(tie("node"), { maxLength: 4 }),
    node: fc.record({
      label: fc.option(label, { nil: undefined }),
      enabled: fc.constantFrom(true, true, true, false),
      active: fc.constantFrom(undefined, undefined, false),
      cell: fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, { arbitrary: cell, weight: 1 }),
      children: fc.oneof({ maxDepth: 2 }, fc.constant(undefined), tie("nodes")),
    }),
  }));
  const settings = fc.record({ profile: fc.constantFrom("desktop", "aria"), tearoffs: fc.boolean() });
  const toplevels = fc.array(fc.tuple(fc.constantFrom("menubar", "popup"), nodes), { maxLength: 2 });
  const property = fc.asyncProperty(toplevels, settings, fc.boolean(), async (toplevels, settings, rtl) => {
    const clock = new SimulatedClock();
    const { ui, group } = managerWith("Go", `<toolbar><toolitem action="Go"/></toolbar>`, { clock, ...settings });
    let count = 0;
    const specOf = (isInBar) => ({ label, enabled, active, cell, children }) => {
      if (!label) return {};
      const action = `a${count++}`;
      group.add({ [action]: { label, enabled, hideIfEmpty: false, ...active === false && { active } } });
      return { action, cell: isInBar ? undefined : cell, children: children?.map(specOf(false)) };
    };
    for (const [type, nodes] of toplevels) {
      ui.add("/", { type, name: `top${count++}`, children: nodes.map(specOf(type === "menubar")) });
    }
    ui.menus.rtl = rtl;
    await testMenus(ui, new HeadlessDriver(ui, clock));
  });
  await fc.assert(property, {
    seed: Number(Deno.env.get("SEED") ?? 1),
    numRuns: Number(Deno.env.get("RUNS") ?? sized(40, 10)),
  });
});

Deno.test("the steps stay in proportion to the items: in a large bar, in one long menu, with tear-offs", async () => {
  const bars = [[sized(20, 2), 50, false, 100], [1, sized(100, 40), false, 100], [
    sized(12, 3),
    8,
    true,
    400,
  ]];
  for (const [menus, items, tearoffs, most] of bars) {
    const { ui, clock } = largeBar(menus, items, { tearoffs });
    const { steps } = await testMenus(ui, new HeadlessDriver(ui, clock));
    ok(steps < menus * items * most, `${menus} menus of ${items} items took ${steps} steps`);
  }
});

Deno.test("no handler runs during a test, and they run again after it", async () => {
  const clock = new SimulatedClock();
  const { ui, fired } = managerWith("Quit", `<menubar><menuitem action="Quit"/></menubar>`, { clock });
  {
    using driver = new HeadlessDriver(ui, clock);
    await testMenus(ui, driver);
    deepStrictEqual(fired, []);
  }
  await ui.action("Quit").activate();
  deepStrictEqual([fired, ui.menus.views], [["Quit"], []]);
});

Deno.test("the model can come from a twin, and be kept to some toplevels and some steps", async () => {
  const { ui, clock } = sample();
  const driver = new HeadlessDriver(ui, clock);
  const popups = new Set();
  ui.on("deactivate", ({ shell }) => popups.add(shell));
  driver.hover = driver.click = () => Promise.reject(new Error("There is no pointer."));
  await testMenus(sample().ui, driver, {
    toplevels: ["/context"],
    skip: (step) => "spot" in step || step.input?.key === "F6",
  });
  deepStrictEqual([...popups].sort(), ["/context", "/context/Recent"]);
});

Deno.test("a test that would prove nothing, or is misspelt, is refused", async () => {
  const { ui, clock } = sample();
  const driver = new HeadlessDriver(ui, clock);
  const refusal = (message) => ({ name: "TearoffError", message });
  await rejects(testMenus(new UiManager(), driver), refusal(/no item can be reached/));
  await rejects(testMenus(ui, driver, { toplevels: ["/menubra"] }), refusal(/Did you mean "\/menubar"/));
  await rejects(testMenus(ui, driver, { toplevel: [] }), refusal(/Did you mean "toplevels"/));
  await rejects(testMenus(ui, {}), refusal(/the driver has no "reset"/));
  throws(() => new HeadlessDriver(ui), refusal(/SimulatedClock/));
});
