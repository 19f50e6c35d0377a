import { deepStrictEqual, notStrictEqual, strictEqual } from "node:assert/strict";
import { pageTests, violations } from "./page.ts";

const test = pageTests();

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation with menus open, torn off, and with dialogs (${colorScheme})`, async (t) => {
    const scenes = {
      "nested menus": () => t.press("Alt+f", "r"),
      "a long menu, by pointer": () => t.click("/menubar/Long"),
      "a tool's tip": () =>
        t.run(() => ui.menus.cancel()).then(() => t.press("Alt", "Tab")).then(() =>
          t.run(() => document.getAnimations().forEach((animation) => animation.finish()))
        ),
      "panels and a notice": () =>
        t.run(() => {
          ["View", "Grid", "Long"].forEach((name, index) =>
            ui.shell(`/menubar/${name}`).tearOff({ x: 200 + index * 200, y: 80 })
          );
          ui.shell("/menubar/View").select("Wrap");
          ui.dialogs.notify("Saved", { plugin: "Backup" });
        }),
      "the palette": () => t.run(() => ui.dialogs.palette()),
      "the palette with no match": () => t.page.keyboard.type("zzz"),
      "a confirmation": () =>
        t.press("Escape").then(() => t.run(() => void ui.dialogs.confirm("Sure?", { plugin: "Backup" }))),
      "a prompt": () => t.press("Escape").then(() => t.run(() => void ui.dialogs.prompt("Name?"))),
    };
    await t.run(() => (addGridMenu(), addLongMenu(100)));
    for (const [name, arrange] of Object.entries(scenes)) {
      await arrange();
      deepStrictEqual([name, await violations(t.page)], [name, []]);
    }
  }, { colorScheme, manager: { tearoffs: true } });
}

test("axe does find a theme that cannot be read", async (t) => {
  await t.run(() => document.body.style.setProperty("--tearoff-color", "#ccc"));
  strictEqual((await violations(t.page))[0].id, "color-contrast");
});

test("roles, names and states follow the menubar and toolbar patterns", async (t) => {
  await t.press("Alt+v");
  deepStrictEqual(
    (await t.page.locator("header").ariaSnapshot()).split("\n").map((line) => line.replace(/^ *- |'|:$/g, "")),
    [
      "banner",
      'menubar "menubar"',
      'menuitem "File"',
      'menuitem "Edit"',
      'menuitem "View" [expanded]',
      'toolbar "toolbar"',
      'button "New"',
      'button "Open…"',
      'button "Recent: More"',
      'button "Print…" [disabled]',
      "separator",
      'button "Bold"',
      'radiogroup "Alignment"',
      'radio "Left" [checked]',
      'radio "Right"',
      'button "Quit"',
      "log",
      'menu "View"',
      'menuitemcheckbox "Wrap Lines" [checked]',
      'separator "Alignment"',
      'menuitemradio "Left" [checked]',
      'menuitemradio "Right"',
    ],
  );
  strictEqual(
    await t.item("/menubar/View").getAttribute("aria-controls"),
    await t.menu("/menubar/View").getAttribute("id"),
  );
  strictEqual(await t.item("/menubar/View/Wrap").getAttribute("aria-keyshortcuts"), "Alt+z");
  await t.press("Escape");
  deepStrictEqual(await t.attributes("[aria-controls]", "data-path"), []);
});

test("the menus follow the system's scheme, forced colours and reduced motion", async (t) => {
  const style = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);
  const [menu, selected] = [t.menu("/menubar/File"), t.item("/menubar/File/New")];
  await t.press("Alt+f");
  const light = await style(menu, "backgroundColor");
  await t.run(() => void ui.dialogs.notify("Saved"));
  const notice = t.page.locator(".tearoff-notice");
  strictEqual(await style(notice, "animationName"), "none");
  await t.page.emulateMedia({ colorScheme: "dark", reducedMotion: "no-preference" });
  notStrictEqual(await style(menu, "backgroundColor"), light);
  notStrictEqual(await style(notice, "animationName"), "none");
  await t.run(() => document.body.style.setProperty("--tearoff-color-scheme", "light"));
  strictEqual(await style(menu, "backgroundColor"), light);

  await t.page.emulateMedia({ colorScheme: "light", forcedColors: "active" });
  await t.run(() => document.querySelector("h1").style.color = "Highlight");
  strictEqual(await style(selected, "backgroundColor"), await style(t.page.locator("h1"), "color"));
});
