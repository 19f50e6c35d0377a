import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { rig } from "./rig.ts";

/** As the first release wrote it. Every later one has to read it. */
const VERSION_1 = `{
  "version": 1,
  "menus": [
    {
      "path": "/menubar/View",
      "x": 10,
      "y": 20
    },
    {
      "path": "/menubar/File/Recent",
      "x": -5,
      "y": 7.5
    }
  ]
}
`;

const TOOLS = `<menubar><menu name="Tools" x-label="Tools"><menuitem action="Cut"/></menu></menubar>`;

Deno.test("the tear-off item leaves a panel where the menu was, and reattaches it from either copy", () => {
  const { press, click, place, view, panels, see, listen } = rig({ tearoffs: true });
  const heard = listen("torn-off-changed");
  press("Alt+e");
  place("Edit", { item: { x: 40, y: 0, width: 30, height: 10 } });
  press("ArrowUp", "Enter");
  see("", undefined);
  deepStrictEqual([panels(), view("Edit").position], [["Edit"], { x: 40, y: 10 }]);
  click("(tearoff)");
  deepStrictEqual(panels(), []);
  click("Edit", "(tearoff)", "Edit", "(tearoff)");
  deepStrictEqual([panels(), heard.length], [[], 4]);
});

Deno.test("a panel holds no grab until it is used, and stays after each choice", () => {
  const { ui, press, click, view, panels, see, fired } = rig();
  ui.shell("/menubar/File").tearOff();
  deepStrictEqual(ui.shell("/menubar/File").state, { activity: "inactive", grab: "released", attachment: "tornOff" });
  strictEqual(press("q"), false);
  click("Quit", "Recent");
  see("Recent", "Recent");
  deepStrictEqual([view("File").grabbed, view("menubar").selected, view("Recent").opener], [true, -1, view("File").id]);
  press("ArrowRight", "Enter");
  click("Recent", null);
  see("", undefined);
  deepStrictEqual([fired, panels(), view("File").grabbed], [["Quit", "One"], ["File"], false]);
});

Deno.test("a torn-off menu still drops down from its bar, and only that copy has the selection", () => {
  const { ui, press, view } = rig();
  ui.shell("/menubar/Edit").tearOff();
  press("Alt+e", "ArrowDown");
  deepStrictEqual([view("Edit", "menu").selected, view("Edit", "panel").selected], [1, -1]);
});

Deno.test("a panel can be moved, comes to the front when pressed, and gives up the grab when reattached", () => {
  const { ui, click, view, panels, see } = rig();
  for (const name of ["File", "Edit"]) ui.shell(`/menubar/${name}`).tearOff({ x: 1, y: 2 });
  ui.shell("/menubar/Edit").tearOff({ x: 30, y: 40 });
  deepStrictEqual([panels(), view("Edit").position], [["File", "Edit"], { x: 30, y: 40 }]);
  click("Recent");
  deepStrictEqual(panels(), ["Edit", "File"]);
  ui.shell("/menubar/File").reattach();
  deepStrictEqual(panels(), ["Edit"]);
  see("", undefined);
});

Deno.test("a place that could not be saved is refused", () => {
  const { ui, panels } = rig();
  for (const place of [{ x: NaN, y: 0 }, { x: 1 }]) {
    throws(() => ui.shell("/menubar/File").tearOff(place), { name: "TearoffError" });
  }
  deepStrictEqual(panels(), []);
});

Deno.test("a panel follows merges and actions, and hides for as long as its item does", () => {
  const { ui, view, panels } = rig();
  ui.shell("/menubar/View").tearOff();
  ui.merge(`<menubar><menu action="View"><menuitem action="Cut"/></menu></menubar>`);
  ui.action("Zoom").update({ visible: false });
  deepStrictEqual(view("View").items.map(({ text }) => text), ["Wrap", "Cut"]);
  ui.action("View").update({ visible: false });
  deepStrictEqual(panels(), []);
  ui.action("View").update({ visible: true });
  deepStrictEqual(panels(), ["View"]);
});

Deno.test("a panel goes when its node goes, even while in use, and does not come back with it", () => {
  const { ui, panels, see, listen } = rig();
  const merge = ui.merge(TOOLS);
  ui.shell("/menubar/Tools").tearOff();
  ui.shell("/menubar/Tools").selectFirst();
  see("", "Cut");
  ui.flush();
  const heard = listen("torn-off-changed");
  merge.unmerge();
  ui.flush();
  see("", undefined);
  ui.merge(TOOLS);
  deepStrictEqual([panels(), heard], [[], ["torn-off-changed Tools"]]);
});

Deno.test("torn-off menus are saved as version 1", () => {
  const { ui } = rig();
  ui.shell("/menubar/View").tearOff({ x: 10, y: 20 });
  ui.shell("/menubar/File/Recent").tearOff({ x: -5, y: 7.5 });
  strictEqual(ui.menus.saveTornOff(), VERSION_1);
});

Deno.test("restoring version 1, as text or as bytes, tears off exactly the saved menus", () => {
  for (const content of [VERSION_1, new TextEncoder().encode(`\ufeff${VERSION_1.replaceAll("\n", "\r\n")}`)]) {
    const { ui, panels, view } = rig();
    ui.shell("/menubar/Edit").tearOff();
    ui.menus.restoreTornOff(content);
    deepStrictEqual([panels(), view("Recent").position], [["View", "Recent"], { x: -5, y: 7.5 }]);
  }
});

Deno.test("a restored menu that is not merged yet stays saved, and is torn off when it comes", () => {
  const { ui, panels } = rig();
  const saved = { version: 1, menus: [{ path: "/menubar/Tools", x: 3, y: 4 }] };
  ui.menus.restoreTornOff(JSON.stringify(saved));
  deepStrictEqual([panels(), JSON.parse(ui.menus.saveTornOff())], [[], saved]);
  ui.merge(TOOLS);
  deepStrictEqual([panels(), JSON.parse(ui.menus.saveTornOff())], [["Tools"], saved]);
});

Deno.test("a bad save is refused with its cause, and the panels stay", () => {
  const { ui, panels } = rig();
  ui.shell("/menubar/Edit").tearOff();
  const cases = [
    ["", /not JSON/],
    [`{\n  "version": 1,,\n}`, /torn\.json:2:\d+: it is not JSON/],
    ["null", /an object with "version" and "menus"/],
    [`{ "version": 2, "menus": [] }`, /version is 2, and this release reads 1/],
    [`{ "version": 2, "panels": {} }`, /version is 2, and this release reads 1/],
    [`{ "version": 1, "menus": [{ "path": "/menubar/View", "x": 0, "y": 0 }, { "path": 3 }] }`, /menus\[1\]/],
    [`{ "version": 1, "menus": [{ "path": "/menubar/View", "x": 1e999, "y": 0 }] }`, /menus\[0\]/],
  ];
  for (const [json, message] of cases) {
    throws(() => ui.menus.restoreTornOff(json, { source: "torn.json" }), { name: "SourceError", message });
    deepStrictEqual(panels(), ["Edit"]);
  }
});
