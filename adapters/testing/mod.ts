/**
 * Model-based tests of an application's menus: every transition of a model of them is played through a driver.
 * `ViewDriver` works its views.
 *
 * @example
 * ```ts
 * import { UiManager } from "@tearoff/menus";
 * import { HeadlessDriver, SimulatedClock, testMenus } from "@tearoff/menus/testing";
 *
 * const clock = new SimulatedClock();
 * const ui = new UiManager({ clock });
 * ui.addActions("editor", { File: { label: "_File" }, Quit: { stock: "quit", run: () => Deno.exit(1) } });
 * ui.merge(`<menubar><menu action="File"><menuitem action="Quit"/></menu></menubar>`);
 * await testMenus(ui, new HeadlessDriver(ui, clock));
 * ```
 *
 * @module
 */

export { SimulatedClock, type TestClock } from "./clock.ts";
export { type BrowserPage, DomDriver } from "./dom_driver.ts";
export type { Driver, Observation, Spot, Step } from "./driver.ts";
export type { DrivenView } from "./driven_view.ts";
export { HeadlessDriver } from "./headless_driver.ts";
export { type HeldItems, holdItems } from "./held_items.ts";
export { type Emulator, TerminalDriver } from "./terminal_driver.ts";
export { type Coverage, PathError, testMenus, type TestOptions } from "./test_menus.ts";
export { ViewDriver } from "./view_driver.ts";
