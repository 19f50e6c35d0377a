// Where views go, what they hold, and how a screen reader finds them.

import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { PNG } from "../../../views/random_blocks.ts";
import { pageTests, until, violations } from "../page.ts";

const test = pageTests();
const TEXT = [{ type: "text", text: "Hello" }];

for (const options of [{ colorScheme: "light" }, { colorScheme: "dark" }, { forcedColors: "active" }]) {
  test(`axe finds nothing in views, progress and a form (${Object.values(options)})`, async (t) => {
    await t.run(() => addGallery());
    await t.press("F6", "ArrowDown");
    deepStrictEqual(await violations(t.page), []);
    await t.run(() =>
      side.show([{ type: "list", rows: Array.from({ length: 500 }, (_, at) => ({ text: `R${at}` })) }])
    );
    deepStrictEqual(await violations(t.page), []);
    await t.run(() => askAll());
    await t.press("Enter");
    deepStrictEqual(await violations(t.page), []);
  }, options);
}

test("views stack in their slot, which takes no room while it is empty", async (t) => {
  await t.run((blocks) => {
    addViews(blocks);
    sidebar.style.width = "200px";
    views.add("Second", { slot: "sidebar" }).open();
  }, TEXT);
  const [first, second] = await Promise.all(
    ["Side", "Second"].map((name) => t.page.getByRole("region", { name }).boundingBox()),
  );
  deepStrictEqual([first.x, first.width, second.x, second.y], [600, 200, 600, first.y + first.height]);
  await t.page.click("#text");
  for (const name of ["Close: Side", "Close: Second"]) await t.page.getByRole("button", { name }).click();
  deepStrictEqual([await t.run(() => [sidebar.offsetWidth, side.isOpen]), await t.focused()], [[0, false], "text"]);
});

test("a view with no slot floats below the bars, moves by pointer and by key, and stays within reach", async (t) => {
  await t.run(() => {
    mountViews(ui);
    const group = ui.addActions("notes", {});
    viewsOf(ui).add("Notes", { slot: "constructor", group }).open();
  });
  const view = t.page.getByRole("region", { name: "Notes" });
  const title = view.getByRole("button", { name: "Notes", exact: true });
  const start = await view.boundingBox();
  ok(start.y > (await t.page.locator("#top").boundingBox()).height);
  const { x, y } = await t.centre(title);
  await t.page.mouse.move(x, y);
  await t.page.mouse.down();
  await t.page.mouse.move(x - 100, y + 50);
  await t.page.mouse.up();
  await title.press("ArrowLeft");
  deepStrictEqual(await view.boundingBox(), { ...start, x: start.x - 116, y: start.y + 50 });
  await t.page.setViewportSize({ width: 400, height: 300 });
  await until(async () => (await view.boundingBox()).x, 398 - start.width);
});

test("a later call adds its slots, and the last undo leaves nothing", async (t) => {
  const places = () => t.attributes(".tearoff-view", "data-place");
  await t.run(() => {
    unmount();
    globalThis.first = mountViews(ui);
    viewsOf(ui).add("Notes", { slot: "main" }).open({ focus: true });
  });
  deepStrictEqual(await places(), ["floating"]);
  await t.run(() => void (globalThis.second = mountViews(ui, { slots: { main: document.querySelector("main") } })));
  deepStrictEqual([await places(), await t.focused()], [["docked"], "tearoff-view-body"]);
  const left = await t.run(async () => {
    const answer = viewsOf(ui).form("Name", { name: { type: "text" } });
    ui.flush();
    first();
    second();
    const elements = document.querySelectorAll("[class^=tearoff],[data-tearoff-slot]");
    return [await answer, elements.length, document.adoptedStyleSheets.length, viewsOf(ui).isDrawn];
  });
  deepStrictEqual(left, [undefined, 0, 0, false]);
});

test("a slot may be in a shadow root", async (t) => {
  await t.run(() => {
    const root = document.querySelector("main").appendChild(document.createElement("div")).attachShadow({
      mode: "open",
    });
    mountViews(ui, { slots: { inner: root.appendChild(document.createElement("div")) } });
    const view = viewsOf(ui).add("Inner", { slot: "inner" });
    view.show([{ type: "fields", fields: { name: { type: "text" } } }]);
    view.open();
  });
  await t.page.click("#text");
  await t.press("F6", "a", "Escape");
  deepStrictEqual([await t.page.getByLabel("name").inputValue(), await t.focused()], ["a", "text"]);
  strictEqual(await t.page.locator(".tearoff-view").evaluate((view) => getComputedStyle(view).display), "flex");
});

test("bad arguments are named", async (t) => {
  const refusal = (script) => t.run(script).then(() => "", ({ message }) => message);
  match(
    await refusal(() => mountViews(ui, { slots: { sidebar: null } })),
    /in the slot "sidebar": expected an element/,
  );
  match(await refusal(() => mountViews(ui, { slot: {} })), /Cannot mount views: .*"slots"/);
  match(await refusal(() => mountViews({})), /Cannot mount views/);
});

test("a picture is drawn under a policy that allows none, and is released when it goes", async (t) => {
  await t.run((bytes) => {
    const image = (length, text) => ({ type: "image", bytes: new Uint8Array(bytes.slice(0, length)), text });
    addViews([image(undefined, "Red"), image(33, "Broken")]);
    globalThis.canvas = document.querySelector("canvas");
  }, [...PNG]);
  await until(() => t.run(() => [...canvas.getContext("2d").getImageData(8, 8, 1, 1).data]), [255, 0, 0, 255]);
  await until(() => t.page.getByRole("img", { name: "Broken" }).textContent(), "Broken");
  await t.run(() => side.show([]));
  deepStrictEqual(await t.run(() => [canvas.isConnected, canvas.width]), [false, 0]);
});

test("progress shows how far it is, under the notifications, and Cancel leaves the focus alone", async (t) => {
  await t.page.click("#text");
  await t.run(() => {
    addViews();
    views.progress("Converting", (progress) => new Promise(() => globalThis.progress = progress), { plugin: "Marked" });
    ui.dialogs.notify("Saved.");
  });
  const notice = t.page.getByRole("group", { name: "Marked: Converting" });
  const done = () => notice.getByRole("progressbar").getAttribute("aria-valuenow");
  strictEqual(await done(), null);
  await t.run(() => progress.report(0.25, "one.md"));
  strictEqual(await done(), "25");
  await until(async () => {
    const [above, own] = [await t.page.getByText("Saved.").boundingBox(), await notice.boundingBox()];
    return above.y + above.height < own.y;
  }, true);
  await notice.getByRole("button", { name: "Cancel" }).click();
  deepStrictEqual([await t.run(() => progress.signal.aborted), await notice.count(), await t.focused()], [
    true,
    0,
    "text",
  ]);
});

test("a form ties labels, descriptions and errors to its inputs, and outlives a press outside", async (t) => {
  await t.page.click("#text");
  await t.run(() => (addViews(), askAll()));
  const form = t.page.getByRole("dialog", { name: "Sorter: Sort Lines" });
  const described = (label) =>
    form.getByLabel(label).evaluate((
      input,
    ) => [input.ariaInvalid, ...input.ariaDescribedByElements.map((one) => one.textContent)]);
  await form.getByLabel("Depth").fill("7.");
  await form.getByRole("button", { name: "OK" }).click();
  deepStrictEqual(await described("Name"), ["true", "This is required.", "As it is printed."]);
  deepStrictEqual(await described("Depth"), ["true", "The most is 6."]);
  await t.page.mouse.click(5, 590);
  await t.press("A", "Alt+d", "2");
  await form.getByText("Unique").click();
  await form.getByLabel("Order").selectOption("Random");
  strictEqual(await form.getByLabel("Token").getAttribute("type"), "password");
  await t.press("Enter");
  deepStrictEqual(await t.run(() => answers), [{
    name: "A",
    token: "",
    depth: 2,
    order: "Random",
    unique: true,
    note: "",
  }]);
  strictEqual(await t.focused(), "text");
});

test("a form waits for a question and a floating view for both, and a question may open over a form", async (t) => {
  await t.page.click("#text");
  await t.run(() => (addViews(), ui.dialogs.prompt("First"), askAll()));
  strictEqual(await t.page.getByRole("dialog").count(), 1);
  await t.press("Escape", "a");
  await t.run(() => views.add("Late").open());
  strictEqual(await t.page.locator("[data-place=floating]").count(), 0);
  await t.run(() => void ui.dialogs.confirm("Sure?"));
  await t.press("Escape", "b", "Enter");
  deepStrictEqual([await t.run(() => answers[0].name), await t.focused()], ["ab", "text"]);
  strictEqual(await t.page.locator("[data-place=floating]").count(), 1);
});
