import { match, ok, rejects } from "node:assert/strict";
import { UiManager } from "@tearoff/menus";
import { SimulatedClock, TerminalDriver, testMenus } from "@tearoff/menus/testing";
import { lateSample, sample } from "../../model/sample.ts";
import { sized } from "../../support/tools.ts";
import { emulator } from "./screen.ts";

function foreign(options = {}) {
  const clock = new SimulatedClock();
  const ui = new UiManager({ clock, ...options });
  const labels = { File: "文件(_F)", New: "📄 新建", Family: "👨‍👩‍👧 _Family", Heart: "❤️", Help: "_Справка" };
  ui.addActions("app", Object.fromEntries(Object.entries(labels).map(([name, label]) => [name, { label }])));
  ui.merge(`<menubar>
    <menu action="File"><menuitem action="New"/><menu action="Family"><menuitem action="Heart"/></menu></menu>
    <menu action="Help"><menuitem action="Heart"/></menu>
  </menubar>`);
  return { ui, clock };
}

for (
  const [name, make] of Object.entries({
    "one of everything": () => sample({ tearoffs: sized(true, false) }),
    "the aria profile, right to left": () => sample({ profile: "aria", rtl: true, tearoffs: false }),
    "late items": () => lateSample("late items", { profile: "aria" }),
    "search": () => lateSample("search", { profile: "aria" }),
    "a search of late items": () => lateSample("a search of late items"),
    "Chinese and emoji labels": () => foreign({ tearoffs: true }),
  })
) {
  Deno.test(`the model's paths pass as bytes in and a screen out: ${name}`, async () => {
    const { ui, clock } = make();
    using driver = new TerminalDriver(ui, clock, emulator(72, 24));
    ok((await testMenus(ui, driver)).transitions > 100);
  });
}

for (
  const [fault, method, from, to, difference] of [
    ["hides the selection", "write", /;7(?=m|;38)/g, "", /current: expected "\/menubar|does not belong/],
    ["garbles a label", "write", "新建", "旧建", /does not belong/],
    ["sends Up for Down", "input", "[B", "[A", /current: expected/],
  ]
) {
  Deno.test(`the driver catches a terminal that ${fault}`, async () => {
    const { ui, clock } = foreign();
    const broken = emulator(72, 24);
    const sound = broken[method].bind(broken);
    broken[method] = (data, callback) => sound(data.replaceAll(from, to), callback);
    using driver = new TerminalDriver(ui, clock, broken);
    await rejects(testMenus(ui, driver), (error) => (match(error.message, difference), error.name === "PathError"));
  });
}
