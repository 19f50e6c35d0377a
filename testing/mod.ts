/**
 * Tests of menus, views and plugins. `testMenus` plays every transition of a model of an application's menus through a
 * driver, `ViewDriver` works its views, and `hostPlugin` runs a plugin in its sandbox.
 *
 * @module
 */

export * from "../adapters/testing/mod.ts";
export { hostPlugin, type TestHost, type TestHostOptions } from "./test_host.ts";
