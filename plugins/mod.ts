/**
 * Loads plugins that the application need not trust. It works under Deno, under Node where Deno is installed, and in
 * a page, and picks the sandbox to match. Plugins themselves are written against `./guest`.
 *
 * @module
 */

export { openPlugin, type PluginFolder } from "./folder/folder.ts";
export { type InspectedPlugin, inspectPlugin } from "./folder/inspect.ts";
export { PluginHost } from "./host.ts";
export { findDeno } from "./sandbox/find_deno.ts";
export { SANDBOX_SCRIPT_HASH } from "./sandbox/frame.ts";

export type { Settings } from "./data/settings_access.ts";
export type { Plugin } from "./entry.ts";
export type { PluginEvents, PluginState } from "./events.ts";
export type { Needs } from "./needs.ts";
export type { HostOptions, LoadOptions, Service } from "./options.ts";
export type { LogLevel } from "./protocol.ts";
export type { Quotas } from "./quotas.ts";
export type { FailureCause } from "./stop.ts";
