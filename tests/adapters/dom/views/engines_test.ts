import { deepStrictEqual } from "node:assert/strict";
import { testInEngines } from "../../../support/engines/mod.ts";
import { press } from "../../../support/engines/page.ts";
import { PNG } from "../../../views/random_blocks.ts";
import { servePage, until } from "../page.ts";

testInEngines("views and forms", async (page, t) => {
  const server = await servePage();
  await using _server = { [Symbol.asyncDispose]: server.close };
  const start = async (blocks) => {
    await page.goto(server.url);
    await page.evaluate((blocks) => {
      mount(makeApp(), document.querySelector("#top"));
      addViews(blocks);
      document.querySelector("#text").focus();
    }, blocks);
  };
  const click = async (selector) => {
    const { x, y } = await page.evaluate(
      (selector) => document.querySelector(selector).getBoundingClientRect(),
      selector,
    );
    await page.mouse.move(Math.round(x + 8), Math.round(y + 8));
    await page.mouse.down();
    await page.mouse.up();
  };

  await t.step(
    "typing in the middle of a field, against an echo 200 ms late, loses no key and keeps the caret",
    async () => {
      await start([]);
      await page.evaluate(() => {
        const blocks = (values) => [{ type: "fields", fields: { note: { type: "text" } }, values, action: "Echo" }];
        ui.addActions("echo", {
          Echo: { run: (values) => void clock.setTimeout(() => side.show(blocks(values)), 200) },
        });
        side.show(blocks({ note: "[]" }));
        addEventListener("keyup", () => clock.increment(60));
      });
      await press(page, "F6", "End", "ArrowLeft", ..."the quick brown", "Backspace", "n");
      await page.evaluate(() => clock.increment(5000));
      await press(page, "s");
      await until(() => page.evaluate(() => [document.activeElement.value, document.activeElement.selectionStart]), [
        "[the quick browns]",
        17,
      ]);
    },
  );

  await t.step("Escape gives the focus back with its selection, after F6 and after a click", async () => {
    await start([{ type: "fields", fields: { note: { type: "text" } } }]);
    for (const enter of [() => press(page, "F6"), () => click("aside input")]) {
      await page.evaluate(() => {
        const heading = document.querySelector("h1");
        heading.contentEditable = true;
        heading.focus();
        getSelection().setBaseAndExtent(heading.firstChild, 1, heading.firstChild, 4);
      });
      await enter();
      await press(page, "x", "Escape");
      await until(() => page.evaluate(() => [document.activeElement.localName, `${getSelection()}`]), ["h1", "enu"]);
    }
  });

  await t.step("a long list works by key, by pointer and by its context menu", async () => {
    const rows = Array.from({ length: 2000 }, (_, index) => ({ text: `Row ${index}`, action: "Go", target: index }));
    await start([{ type: "list", filter: true, menu: "rows", rows }]);
    await click("[role=option]:nth-child(3)");
    await press(page, "End", "Enter", "ArrowUp", "Shift+F10", "Enter", ..."1234", "Enter");
    await until(() => page.evaluate(() => targets), [2, 1999, 1998, 1234]);
  });

  await t.step("a form is filled in by key", async () => {
    await start([]);
    await page.evaluate(() => askAll());
    await press(
      page,
      "a",
      "Tab",
      "b",
      "Tab",
      "5",
      "Tab",
      "ArrowDown",
      "Tab",
      " ",
      "Tab",
      "c",
      "Enter",
      "d",
      "Control+Enter",
    );
    const values = { name: "a", token: "b", depth: 5, order: "Descending", unique: true, note: "c\nd" };
    await until(() => page.evaluate(() => [answers, document.activeElement.id]), [[values], "text"]);
  });

  await t.step("a picture is drawn, and a short tree is indented and as high as its rows", async () => {
    await start([]);
    await page.evaluate((bytes) => {
      side.show([{ type: "list", rows: [{ text: "a", children: [{ text: "b" }] }] }, {
        type: "image",
        bytes: new Uint8Array(bytes),
      }]);
    }, [...PNG]);
    const pixel = () => [...document.querySelector("canvas").getContext("2d").getImageData(8, 8, 1, 1).data];
    await until(() => page.evaluate(pixel), [255, 0, 0, 255]);
    deepStrictEqual(await page.evaluate(() => document.querySelector("[role=tree]").offsetHeight), 56);
    const starts = () => [...document.querySelectorAll("aside .tearoff-label")].map(({ offsetLeft }) => offsetLeft);
    const [parent, child] = await page.evaluate(starts);
    deepStrictEqual(child - parent, 14);
  });
  deepStrictEqual(await page.complaints(), []);
});
