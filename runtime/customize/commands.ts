import type { Action } from "../actions/action.ts";
import { refreshed } from "../base/mod.ts";
import { paletteOptions } from "../dialogs/choices.ts";
import { textOf } from "../items/describe.ts";
import type { Item } from "../items/item.ts";
import type { UiManager } from "../manager.ts";
import { partsOf } from "../parts.ts";
import { isBindable } from "../shortcuts/binding.ts";

/** Something that the user can give keys to. */
export interface Command {
  /** What `ui.shortcuts.bind` and `reset` take. */
  readonly subject: string;
  /** Its label, translated and without its mnemonic. */
  readonly text: string;
  /** The menus that lead to it: `File › Recent`. */
  readonly detail?: string;
  /** What it activates. */
  readonly action: Action;
  /** What it passes to the action. */
  readonly target?: unknown;
  /** Its keys, in the form of `parseShortcut`. */
  readonly shortcut?: string;
  /** Whether the user has chosen or cleared them. */
  readonly isChanged: boolean;
  /** Whether the application forbids that. */
  readonly isLocked: boolean;
}

/** Every command once: those of the palette in its order, then any other that has keys. */
export function listCommands(ui: UiManager): Command[] {
  const parts = refreshed(partsOf(ui, "list the commands"));
  const commands = new Map<string, Command>();
  const add = ({ action, target, path, text }: Partial<Item> & { action: Action }, detail?: string) => {
    const node = path === undefined ? undefined : parts.tree.find(path);
    const subject = node && isBindable(node) ? node.path : action.id;
    if (commands.has(subject)) return;
    commands.set(subject, {
      subject,
      text: text ?? textOf(action, parts.translate),
      detail,
      action,
      target,
      shortcut: ui.shortcuts.get(subject),
      isChanged: parts.bindings.map.chosen.has(ui.shortcuts.accelPath(subject)),
      isLocked: !!action.options.locked || action.group.locked,
    });
  };
  for (const { answer, detail } of paletteOptions(parts)) add(answer as Item & { action: Action }, detail);
  // One whose keys were cleared has to stay within reach.
  for (const { actions } of ui.groups) {
    for (const action of actions.values()) {
      if (commands.has(action.id) || !action.visible || ui.action(action.id) !== action) continue;
      if (parts.bindings.entryOf({ action })?.shortcut || parts.bindings.declared({ action })) add({ action });
    }
  }
  return [...commands.values()];
}
