import { deepStrictEqual, ok, rejects } from "node:assert/strict";
import { DomDriver, PathError, testMenus } from "../../../adapters/testing/mod.ts";
import { UiManager } from "../../../mod.ts";
import { testInEngines } from "../../support/engines/mod.ts";
import { LATE_SCENES, lateSample } from "../../model/sample.ts";
import { servePage } from "./page.ts";

const ACTIONS = {
  File: { label: "_File" },
  Recent: { label: "_Recent" },
  Save: { label: "_Save" },
  Off: { label: "Off", enabled: false },
  Wrap: { label: "Wrap", active: true },
};
const NESTED = `<menubar><menu action="File">
  <menuitem action="Off"/> <separator/> <menu action="Recent"><menuitem action="Wrap"/></menu>
</menu></menubar> <toolbar><toolitem action="Save"/></toolbar> <popup><menuitem action="Save"/></popup>`;
const TEARABLE = `<menubar><menu action="File"><menuitem action="Save"/></menu></menubar>`;
const SCENES = {
  "nested menus, a toolbar and a popup in a shadow root": { xml: NESTED, isShadowed: true },
  "a menu that tears off": { xml: TEARABLE, options: { tearoffs: true, profile: "aria" } },
  "nested menus, a toolbar and a popup": { xml: NESTED },
  "a menu that tears off in a shadow root": {
    xml: TEARABLE,
    options: { tearoffs: true, profile: "desktop" },
    isShadowed: true,
  },
};

async function play(page, { xml, options, isShadowed = false }) {
  await page.evaluate(([actions, xml, options, isShadowed]) => {
    const clock = new SimulatedClock();
    const ui = new UiManager({ clock, platform: "other", ...options });
    const top = document.querySelector("#top");
    ui.addActions("app", actions);
    ui.merge(xml);
    mount(ui, isShadowed ? top.attachShadow({ mode: "open" }) : top);
    globalThis.menusUnderTest = { ui, clock };
  }, [ACTIONS, xml, options, isShadowed]);
  const twin = new UiManager({ profile: "aria", ...options });
  twin.addActions("app", ACTIONS);
  twin.merge(xml);
  return await follow(page, twin);
}

async function playLate(page, name) {
  await page.evaluate((name) => {
    globalThis.menusUnderTest = lateSample(name);
    mount(menusUnderTest.ui, document.querySelector("#top"));
  }, name);
  // In a search box these move the caret, which the model does not know. items_test.ts covers them.
  const caretKeys = LATE_SCENES[name].includes("x-search") ? ["Home", "End", "ArrowLeft", "ArrowRight"] : [];
  return await follow(page, lateSample(name, { profile: "aria" }).ui, caretKeys);
}

function follow(page, twin, skippedKeys = []) {
  // In a page, Tab goes on to the next tab stop, which the model does not know. keyboard_test.ts covers it.
  return testMenus(twin, new DomDriver(page), {
    skip: (step) => step.type === "key" && ["Tab", ...skippedKeys].includes(step.input.key),
  });
}

testInEngines("the model's paths", async (page, t) => {
  await using cleanup = new AsyncDisposableStack();
  const { url } = cleanup.adopt(await servePage(), (server) => server.close());
  const step = (name, body) =>
    t.step(name, async () => {
      await page.goto(url);
      await body();
      deepStrictEqual(await page.complaints(), []);
    });

  // Steps are slow in the other engines, where two scenes have both kinds of menu and both places between them.
  for (const [name, scene] of Object.entries(SCENES).slice(0, page.engine === "Chromium" ? undefined : 2)) {
    await step(`pass for ${name}`, async () => ok((await play(page, scene)).transitions > 100));
  }

  for (const name of page.engine === "Chromium" ? Object.keys(LATE_SCENES) : ["search"]) {
    await step(`pass for ${name}`, async () => ok((await playLate(page, name)).transitions > 10));
  }

  await step("catch a page that hides its open menus", async () => {
    await page.evaluate(() => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync("[role=menu] { display: none }");
      document.adoptedStyleSheets.push(sheet);
    });
    await rejects(play(page, { xml: TEARABLE }), PathError);
  });

  await step("are refused, with what it lacks, by a page that is not set up", async () => {
    await rejects(new DomDriver(page).reset(), /has not set globalThis.menusUnderTest/);
  });
});
