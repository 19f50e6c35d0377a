/**
 * The screens with which people allow, switch off, remove and set up plugins. They are views, so they work in a page and
 * in a terminal.
 *
 * @module
 */

export { addPluginManager } from "./manager_view.ts";
export { addSettingsEditor } from "./settings_view.ts";

export type { ConsentQuestion } from "./consent.ts";
export type { InstallOptions, ManagedPlugin, ManagerOptions, PluginManager } from "./manager.ts";
export type { PermissionWords } from "./permissions.ts";
