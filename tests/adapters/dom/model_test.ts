import { ok, rejects } from "node:assert/strict";
import { DomDriver, PathError, testMenus } from "../../../adapters/testing/mod.ts";
import { UiManager } from "../../../mod.ts";
import { pageTests } from "./page.ts";

const test = pageTests();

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

async function play({ page, run }, { xml, options, isShadowed = false }, driver = new DomDriver(page)) {
  await run(([actions, xml, options, isShadowed]) => {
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
  // In a page, Tab goes on to the next tab stop, which the model does not know. keyboard_test.ts covers it.
  return await testMenus(twin, driver, { skip: (step) => step.type === "key" && step.input.key === "Tab" });
}

for (const [place, isShadowed] of [["the document", false], ["a shadow root", true]]) {
  test(`every model path of nested menus, a toolbar and a popup passes in ${place}`, async (t) => {
    ok((await play(t, { xml: NESTED, isShadowed })).transitions > 100);
  }, { mounted: false });

  test(`every model path of a menu that tears off passes in ${place}`, async (t) => {
    const options = { tearoffs: true, profile: isShadowed ? "desktop" : "aria" };
    ok((await play(t, { xml: TEARABLE, options, isShadowed })).transitions > 100);
  }, { mounted: false });
}

test("the model catches a page that hides its open menus", async (t) => {
  await t.run(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("[role=menu] { display: none }");
    document.adoptedStyleSheets.push(sheet);
  });
  await rejects(play(t, { xml: TEARABLE }), PathError);
}, { mounted: false });

test("the driver says what a page that is not set up lacks", async ({ page }) => {
  await rejects(new DomDriver(page).reset(), /has not set globalThis.menusUnderTest/);
});
