// What the engines are known to do each in its own way: zoom, the height of a popover, and the focus of a frame.

import { deepStrictEqual, ok } from "node:assert/strict";
import { testInEngines } from "../../support/engines/mod.ts";
import { servePage, until } from "./page.ts";

testInEngines("zoomed menus, panels and frames", async (page, t) => {
  const server = await servePage();
  await using _server = { [Symbol.asyncDispose]: server.close };
  const start = async () => {
    await page.goto(server.url);
    await page.evaluate(() => void mount(makeApp(), document.querySelector("#top")));
  };
  /** Goes by what is hit, since the engines disagree on the units of a zoomed element's rectangle. */
  const viewAt = (x, y) =>
    page.evaluate(([x, y]) => document.elementFromPoint(x, y).closest("[data-view]")?.dataset.view ?? null, [x, y]);
  const type = (key) => page.keyboard.down(key).then(() => page.keyboard.up(key));
  const click = async (x, y) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.up();
  };

  await t.step("a panel and a question are as high as what they hold", async () => {
    await start();
    const [top, panel, question] = await page.evaluate(() => {
      ui.shell("/menubar/Edit").tearOff({ x: 100, y: 150 });
      ui.dialogs.confirm("Sure?");
      ui.flush();
      const { y, height } = document.querySelector(".tearoff-panel").getBoundingClientRect();
      return [y, height, document.querySelector("dialog").offsetHeight];
    });
    ok(top === 150 && panel > 100 && panel < 160 && question > 70 && question < 130, `${[top, panel, question]}`);
  });

  await t.step("a menu opens at its point, and under its title, whatever the zoom", async () => {
    await start();
    await page.evaluate(() => {
      document.body.style.zoom = 1.5;
      ui.shell("/context").popup({ at: { x: 400, y: 300 } });
    });
    deepStrictEqual([await viewAt(408, 308), await viewAt(396, 330), await viewAt(430, 296)], ["/context", null, null]);
    await page.evaluate(() => ui.menus.cancel());
    // The bar is 35 of its own pixels high.
    await click(30, 25);
    await until(() => viewAt(40, 54), "/menubar/File");
    deepStrictEqual(await viewAt(40, 43), "/menubar");
  });

  await t.step("typing goes on in a frame after a menu", async () => {
    await start();
    await page.evaluate(async () => {
      const frame = document.createElement("iframe");
      await new Promise((onload) => document.querySelector("main").prepend(Object.assign(frame, { onload })));
      globalThis.field = frame.contentDocument.body.appendChild(document.createElement("textarea"));
    });
    await click(60, 315);
    await type("a");
    await click(20, 17);
    await until(() => viewAt(40, 50), "/menubar/File");
    await click(60, 50);
    await until(() => page.evaluate(() => fired), ["New"]);
    await type("b");
    await until(() => page.evaluate(() => field.value), "ab");
  });
  deepStrictEqual(await page.complaints(), []);
});
