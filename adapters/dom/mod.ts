/**
 * Draws a manager's menus, toolbars, palette and notifications in a web page, with any framework or none.
 *
 * @module
 */

export { attachContextMenu } from "./context_menu.ts";
export { attachMenuButton } from "./menu_button.ts";
export { mount } from "./mount.ts";
export type { Classes } from "./classes.ts";
export type { AttachOptions, DrawOptions, MountOptions } from "./options.ts";
export { browserStore } from "./store.ts";
