/**
 * The screens with which people change an application's shortcuts and menus. They are views, so they work in a page and
 * in a terminal.
 *
 * @module
 */

export { type Command, listCommands } from "./commands.ts";
export { addMenuCustomizer } from "./menus_view.ts";
export { type Recording, recordShortcut } from "./recorder.ts";
export { addShortcutsEditor } from "./shortcuts_view.ts";

export type { MenuChoices, MenuChoicesOptions } from "./menu_choices.ts";
