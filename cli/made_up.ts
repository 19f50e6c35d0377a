import type { ActionGroup, ActionSpec, UiManager } from "../mod.ts";
import { type OutlineNode, outlineOf } from "./outline.ts";

/** Adds an action, with a label made from its name, for every one that the menus name and no group has. */
export function makeUpActions(ui: UiManager, { mnemonics, group }: { mnemonics: boolean; group: string }): ActionGroup {
  const specs: Record<string, ActionSpec> = Object.create(null);
  const takenIn = new Map<OutlineNode | undefined, Set<string>>();
  for (const node of outlineOf(ui)) {
    const { action } = node;
    if (action === undefined || action in specs || ui.action(action)) continue;
    const menu = menuOf(node);
    const words = wordsFor(action, node.type === "menu", menu);
    const taken = takenIn.get(menu) ?? new Set();
    takenIn.set(menu, taken);
    const label = mnemonics ? withMnemonic(words.join(" "), taken) : words.join(" ");
    const look = { label, tooltip: action, icon: words.join("-").toLowerCase() };
    specs[action] = node.hasTarget ? { ...look, choices: {} } : look;
  }
  return ui.addActions(group, specs);
}

function menuOf({ parent }: OutlineNode): OutlineNode | undefined {
  return parent?.type === "placeholder" ? menuOf(parent) : parent;
}

/** `FileSaveAs` in the menu `FileMenu` is "Save As". */
function wordsFor(action: string, isMenu: boolean, menu: OutlineNode | undefined): string[] {
  const words = split(action.replace(/^(app|win)\./, ""));
  if (words.length > 1 && (words.at(-1) === "Action" || (isMenu && words.at(-1) === "Menu"))) words.pop();
  if (words.length > 1 && isMenu && words[0] === "Menu") words.shift();
  const said = menu?.type === "menubar" ? [] : split(menu?.name ?? "");
  while (words.length > 1 && said.includes(words[0])) words.shift();
  return words.length ? words : [action.replaceAll("_", "__")];
}

function split(name: string): string[] {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\d+/gu) ?? [];
  return words.map((word) => word[0].toUpperCase() + word.slice(1));
}

function withMnemonic(text: string, taken: Set<string>): string {
  const free = [...text.matchAll(/\b[a-z\d]/gi), ...text.matchAll(/[a-z\d]/gi)].find(([letter]) =>
    !taken.has(letter.toLowerCase())
  );
  if (!free) return text;
  taken.add(free[0].toLowerCase());
  return `${text.slice(0, free.index)}_${text.slice(free.index)}`;
}
