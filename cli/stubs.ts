// Stand-ins for what only the application has: its actions, and the menus that its plugins add to.

import type { ActionGroup, ActionSpec, Merge, MergedNode, UiManager } from "../mod.ts";

/** No plugin's id can be this. */
export const STUB_GROUP = "(application)";

export interface LinkedNode extends MergedNode {
  /** The nodes around it, the nearest first. */
  readonly ancestors: readonly MergedNode[];
}

/** Every node, shown or not, parents first. A separator without a name is left out, since no path finds it. */
export function allNodes(ui: UiManager, ancestors: readonly MergedNode[] = []): LinkedNode[] {
  const children = ui.nodes(ancestors[0]?.path).filter(({ name }) => name);
  return children.flatMap((node) => [{ ...node, ancestors }, ...allNodes(ui, [node, ...ancestors])]);
}

/** Adds those of the nodes that the menus lack. */
export function addStubNodes(ui: UiManager, nodes: readonly LinkedNode[]): Merge[] {
  return nodes.filter(({ path }) => !ui.node(path)).map(({ type, name, action, ancestors: [parent] }) =>
    ui.add(parent?.path ?? "/", { type, name, action: action ?? (type === "menu" ? name : undefined) })
  );
}

/** Adds an action, with a label made from its name, for every one that the menus name and no group has. */
export function addStubActions(ui: UiManager, { mnemonics = false, group = STUB_GROUP } = {}): ActionGroup {
  const specs: Record<string, ActionSpec> = Object.create(null);
  const takenIn = new Map<MergedNode | undefined, Set<string>>();
  for (const node of allNodes(ui)) {
    const { action } = node;
    if (action === undefined || action in specs || ui.action(action)) continue;
    const menu = node.ancestors.find(({ type }) => type !== "placeholder");
    const words = wordsFor(action, node.type === "menu", menu);
    const taken = takenIn.get(menu) ?? new Set();
    takenIn.set(menu, taken);
    const label = mnemonics ? withMnemonic(words.join(" "), taken) : words.join(" ");
    const look = { label, tooltip: action, icon: words.join("-").toLowerCase() };
    specs[action] = node.target === undefined ? look : { ...look, choices: {} };
  }
  return ui.addActions(group, specs);
}

/** `FileSaveAs` in the menu `FileMenu` is "Save As". */
function wordsFor(action: string, isMenu: boolean, menu: MergedNode | undefined): string[] {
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
