import { deepStrictEqual, match, ok, rejects, strictEqual, throws } from "node:assert/strict";
import { ViewDriver } from "@tearoff/menus/testing";
import { viewsOf } from "@tearoff/menus/views";
import { ViewsTestApp } from "../plugins/views_app.ts";
import { managerWith } from "../support/menus.ts";
import { PNG } from "./random_blocks.ts";

const FIELDS = {
  name: { type: "text", label: "Your _name", required: true },
  depth: { type: "number", min: 1, default: 2 },
  order: { type: "choice", choices: ["up", "down"] },
  wrap: { type: "boolean" },
  pin: { type: "text", secret: true, default: "123" },
};

async function rig(blocks, timeoutMs) {
  const { ui, group } = managerWith();
  const calls = [];
  const noting = (name) => ({ run: (target) => calls.push([name, target]) });
  group.add({ Go: noting("Go"), Drop: noting("Drop"), Never: { enabled: false } });
  ui.merge(`<popup name="row"><menuitem action="Drop"/><menuitem action="Never"/></popup>`);
  const views = viewsOf(ui);
  const view = views.add("Side");
  view.show(blocks);
  const driver = new ViewDriver(ui, { timeoutMs });
  return { ui, views, view, calls, driver, side: await driver.open("Side") };
}

const TREE = {
  type: "list",
  filter: true,
  menu: "row",
  rows: [{ text: "Fruit", detail: 2, children: [{ text: "Apple", action: "Go", target: 7, checked: true }] }, {
    text: "Nut",
  }],
};

Deno.test("a driver reads every block as text", async () => {
  const { side } = await rig([
    { type: "text", text: "Hello" },
    { type: "facts", rows: [["Words", 3]] },
    TREE,
    { type: "list", rows: [], empty: "None" },
    { type: "fields", fields: FIELDS },
    { type: "buttons", actions: ["Go", "Never"] },
    { type: "image", bytes: PNG, text: "Red" },
  ]);
  deepStrictEqual(side.text.split("\n"), [
    ...["Hello", "Words: 3", "Fruit (2)", "  [x] Apple", "Nut", "None"],
    ...["Your name:", "depth: 2", "order: up", "[ ] wrap", "pin: •••", "[Go] (Never)", "(Red)"],
  ]);
  ok(side.snapshot.isFocused);
});

Deno.test("a driver works rows, their menus and buttons, and refuses what a user could not do", async () => {
  const { ui, side, calls } = await rig([TREE, { type: "buttons", actions: ["Go", "Never"] }]);
  side.choose("Apple");
  side.choose("Apple", "Drop");
  side.press("Go");
  deepStrictEqual(calls, [["Go", 7], ["Drop", 7], ["Go", undefined]]);
  throws(() => side.choose("Aple"), /no such row\. Did you mean "Apple"\?\nview "Side"\n {2}Fruit/);
  throws(() => side.choose("Apple", "Never"), /no such item/);
  deepStrictEqual(ui.menus.views, []);
  throws(() => side.press("Never"), /disabled/);
  throws(() => side.expand("Nut"), /no children/);
  side.expand("Fruit", false);
  deepStrictEqual(side.rows, ["Fruit", "Nut"]);
  side.search("app");
  deepStrictEqual(side.rows, ["Apple"]);
  side.close();
  throws(() => side.choose("Apple"), /the view is closed/);
});

Deno.test("a driver types and fills by name or label", async () => {
  const { side, calls } = await rig([{ type: "fields", fields: FIELDS, action: "Go" }]);
  side.type("Your name", "Al");
  deepStrictEqual(calls.map(([, values]) => values.name), ["A", "Al"]);
  side.fill({ depth: 5, order: "down", wrap: true });
  deepStrictEqual(calls.at(-1)[1], { name: "Al", depth: 5, order: "down", wrap: true, pin: "123" });
  strictEqual(side.inputs.depth, "5");
  throws(() => side.fill({ order: "sideways" }), /no such choice/);
  throws(() => side.fill({ wrap: "yes" }), /a boolean field cannot hold "yes"/);
  throws(() => side.type("wrap", "x"), /Use fill/);
});

Deno.test("a driver answers and cancels forms and progress, and counts as an adapter", async () => {
  const { views, driver, side } = await rig([TREE]);
  const answers = [views.form("One", FIELDS), views.form("Two", FIELDS), views.form("Three", FIELDS)];
  const form = await driver.form();
  throws(() => side.choose("Nut"), /"One" has to be answered first/);
  throws(() => form.answer({ depth: 0 }), /Your name: ! This is required\.\n {2}depth: 0 ! The least is 1\./);
  form.answer({ name: "Al", depth: 1 });
  (await driver.form("Two")).close();
  ok(views.isDrawn);
  driver[Symbol.dispose]();
  deepStrictEqual(await Promise.all(answers), [
    { name: "Al", depth: 1, order: "up", wrap: false, pin: "123" },
    undefined,
    undefined,
  ]);

  const work = views.progress("Work", ({ report, signal }) => {
    report(0.5, "Half");
    return new Promise((resolve) => signal.onabort = () => resolve("cancelled"));
  });
  const progress = await driver.progress("Work");
  deepStrictEqual([progress.text, progress.snapshot.fraction], ["Half\n[Cancel]", 0.5]);
  progress.close();
  strictEqual(await work, "cancelled");
});

Deno.test("a driver waits for what comes later, and says what was shown when it does not", async () => {
  const { driver, view, side } = await rig([]);
  setTimeout(() => view.show([TREE]));
  strictEqual(await driver.until(() => side.rows[0].toUpperCase()), "FRUIT");
  ok((await driver.open("Side")).isOpen);
  await rejects(driver.open("Go"), /no view has that name/);

  const hasty = await rig([{ type: "text", text: "Loading" }], 0);
  await rejects(hasty.driver.form("Sort"), /0 ms for the form "Sort"\nview "Side"\n {2}Loading/);
  const error = await hasty.driver.until(() => hasty.side.rows[0].length).catch((error) => error);
  match(error.message, /rows\[0\]\.length/);
  ok(error.cause instanceof TypeError);
});

Deno.test("a driver works the view and the form of a plugin in a sandbox", async () => {
  await using app = new ViewsTestApp();
  using driver = new ViewDriver(app.ui, { timeoutMs: 60_000 });
  await app.start(
    `
    host.on("Side", () => host.show("Side", [{ type: "buttons", actions: ["Go"] }]));
    host.on("Go", async () => {
      const { name } = await host.form("Who?", { name: { type: "text" } });
      await host.show("Side", [{ type: "text", text: "Hello, " + name }]);
    });`,
    { actions: { Go: {} } },
  );
  const side = await driver.open("p::Side");
  await driver.until(() => side.text);
  side.press("Go");
  (await driver.form("Who?")).answer({ name: "Al" });
  await driver.until(() => side.text.startsWith("Hello"));
  strictEqual(side.text, "Hello, Al");
});

Deno.test("a view says that a field is required once the user has emptied it", async () => {
  const { side } = await rig([{ type: "fields", fields: { name: { type: "text", required: true } } }]);
  ok(!side.text.includes("required"));
  side.fill({ name: "Al" });
  side.fill({ name: "" });
  ok(side.text.includes("This is required."));
});
