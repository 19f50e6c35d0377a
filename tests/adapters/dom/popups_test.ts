import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { pageTests, until } from "./page.ts";

const test = pageTests();

/** Also notes each time that the menu pops up. */
const attach = (t, selector = "#text") =>
  t.run((selector) => {
    globalThis.detach = attachContextMenu(ui, document.querySelector(selector), "/context");
    ui.on("popped-up", () => fired.push("popped-up"));
  }, selector);

test("a right click opens the context menu at the pointer, with no mount", async (t) => {
  await attach(t);
  const at = await t.centre(t.page.locator("#text"));
  await t.click(t.page.locator("#text"), { button: "right" });
  const { x, y } = await t.menu("/context").boundingBox();
  deepStrictEqual([{ x: x - 1, y: y - 1 }, await t.selected()], [at, []]);
  await t.click("/context/Undo");
  deepStrictEqual([await t.fired(), await t.focused()], [["popped-up", "Undo"], "text"]);
}, { mounted: false });

for (const platform of ["other", "mac"]) {
  test(`Shift+F10 and the Menu key open the context menu at its first item (${platform})`, async (t) => {
    await attach(t);
    await t.page.focus("#text");
    for (const key of ["Shift+F10", "ContextMenu"]) {
      await t.press(key);
      await until(t.focused, "/context/Undo");
      await t.press("Escape");
      deepStrictEqual([await t.open(), await t.focused(), await t.fired()], [[], "text", ["popped-up"]]);
    }
  }, { manager: { platform } });
}

test("the innermost context menu wins, and one with nothing to show leaves the event alone", async (t) => {
  await attach(t, "main");
  await t.run(() => {
    globalThis.inner = ui.merge(`<popup name="inner"><menuitem action="Save"/></popup>`);
    attachContextMenu(ui, document.querySelector("#text"), "/inner");
  });
  const opened = async () => (await t.click(t.page.locator("#text"), { button: "right" }), await t.open());
  deepStrictEqual(await opened(), ["/inner"]);
  await t.run(() => ui.action("Save").update({ visible: false }));
  deepStrictEqual(await opened(), ["/context"]);
  await t.run(() => inner.unmerge());
  deepStrictEqual(await opened(), ["/context"]);
});

test("a long press opens one context menu, with or without the browser's event, unless it moves", async (t) => {
  await attach(t, "h1");
  // Synthetic touches, since with real ones the browser's own timer decides whether it sends the event.
  await t.page.clock.install();
  await t.page.clock.pauseAt(Date.now() + 3_600_000);
  const send = (type, clientX = 100) =>
    t.run(([type, clientX]) => {
      const init = { pointerType: "touch", isPrimary: true, clientX, clientY: 240, bubbles: true, cancelable: true };
      document.querySelector("h1").dispatchEvent(new PointerEvent(type, init));
    }, [type, clientX]);
  const hold = (ms) => t.page.clock.runFor(ms);
  const gestures = {
    "no event": [() => hold(500)],
    "event after": [() => hold(500), () => send("contextmenu")],
    "event before": [() => hold(300), () => send("contextmenu"), () => hold(500)],
    "a tremor": [() => send("pointermove", 104), () => hold(500)],
    "none: moved": [() => send("pointermove", 130), () => hold(500)],
    "none: scrolled": [() => send("pointercancel"), () => hold(500)],
    "none: short": [() => hold(499)],
  };
  for (const [name, steps] of Object.entries(gestures)) {
    await send("pointerdown");
    for (const step of steps) await step();
    await send("pointerup");
    await hold(1000);
    const expected = name.startsWith("none") ? [[], []] : [["/context"], ["popped-up"]];
    deepStrictEqual([name, await t.open(), await t.fired()], [name, ...expected]);
  }
});

test("a real long press opens the context menu once, and lifting the finger leaves it open", async (t) => {
  await attach(t, "h1");
  await t.touch("touchStart", await t.centre(t.page.locator("h1")));
  await until(t.open, ["/context"]);
  await t.touch("touchEnd");
  deepStrictEqual([await t.open(), await t.fired()], [["/context"], ["popped-up"]]);
  const { x, y } = await t.centre("/context/Delete");
  await t.page.touchscreen.tap(x, y);
  await until(t.fired, ["Delete"]);
}, { hasTouch: true, isMobile: true });

test("a menu button opens below itself by pointer and by key, and keeps its ARIA state", async (t) => {
  const button = t.page.locator("#button");
  await t.run(() => void (globalThis.detach = attachMenuButton(ui, document.querySelector("#button"), "/context")));
  await t.click(button);
  const [own, menu] = [await button.boundingBox(), await t.menu("/context").boundingBox()];
  ok(Math.abs(menu.x - own.x) <= 1 && menu.y >= own.y + own.height);
  strictEqual(await button.getAttribute("aria-expanded"), "true");
  strictEqual(await button.getAttribute("aria-controls"), await t.menu("/context").getAttribute("id"));
  await t.click(button);
  deepStrictEqual([await t.open(), await button.getAttribute("aria-expanded")], [[], "false"]);

  for (const [key, item] of [["Enter", "Undo"], [" ", "Undo"], ["ArrowDown", "Undo"], ["ArrowUp", "Wrap"]]) {
    await t.press(key);
    strictEqual(await t.focused(), `/context/${item}`);
    await t.press(item === "Undo" ? key.replace("ArrowDown", "Enter") : "Enter");
    deepStrictEqual([await t.fired(), await t.open(), await t.focused()], [[item], [], "button"]);
  }
  await t.press("Enter", "Shift+Tab");
  deepStrictEqual([await t.open(), await t.focused()], [[], "text"]);

  await t.click(button);
  await t.run(() => detach());
  deepStrictEqual([await t.open(), await button.evaluate((element) => element.getAttributeNames())], [[], ["id"]]);
});

test("a menu opened inside a modal dialog is its descendant, can be clicked, and keeps Escape", async (t) => {
  await t.run(() => {
    const dialog = document.body.appendChild(document.createElement("dialog"));
    dialog.append(document.querySelector("#button"));
    dialog.style.overflow = "hidden";
    dialog.showModal();
    attachMenuButton(ui, document.querySelector("#button"), "/menubar/File");
  });
  await t.click(t.page.locator("#button"));
  await t.click("/menubar/File/Recent");
  strictEqual(await t.page.locator("dialog [role=menu]").count(), 2);
  await t.click("/menubar/File/Recent/Two");
  deepStrictEqual(await t.fired(), ["Two"]);
  await t.press("Enter", "Escape");
  deepStrictEqual([await t.open(), await t.focused()], [[], "button"]);
  await t.run(() => ui.dialogs.notify("Done"));
  strictEqual(await t.page.locator("dialog:modal [role=log]").textContent(), "Done");
  await t.press("Escape");
  await until(() => t.page.getByText("Done").isVisible(), true);
});

test("a menu near the corner flips into the window, and follows a resize", async (t) => {
  await t.run(() => ui.shell("/context").popup({ at: { x: 790, y: 590 } }));
  const corner = async () => {
    const { x, y, width, height } = await t.menu("/context").boundingBox();
    return [Math.ceil(x + width), Math.round(y + height)];
  };
  deepStrictEqual(await corner(), [790, 590]);
  await t.page.setViewportSize({ width: 500, height: 400 });
  await until(corner, [498, 398]);
});
