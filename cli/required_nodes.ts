import { openPlugin } from "../plugins/mod.ts";
import { quietManager } from "./menu_files.ts";
import { allNodes, type LinkedNode } from "./stubs.ts";

/**
 * With no application to say what its slots are, takes the plugin's word: whatever in its XML is not its own, and can hold
 * something, is on the way to a slot.
 */
export async function requiredNodesOf(plugin: string | URL): Promise<LinkedNode[]> {
  const { fields: { id, actions, views }, read } = await openPlugin(plugin);
  const ui = quietManager();
  const xml = await read("ui");
  if (xml) ui.merge(xml.text, { source: xml.source });
  const nodes = allNodes(ui);
  const placeholders = nodes.filter(({ type }) => type === "placeholder");
  const aroundPlaceholders = new Set(placeholders.flatMap(({ ancestors }) => ancestors.map(({ path }) => path)));
  const isOnTheWay = ({ type, path, action, ancestors }: LinkedNode): boolean => {
    // The rows of its views may have popups of their own.
    if (views && type === "popup" && !aroundPlaceholders.has(path)) return false;
    if (type === "placeholder" || (!ancestors.length && type !== "accelerator")) return true;
    const isInSlot = ancestors.some(({ type }) => type === "placeholder");
    const isOwn = Object.hasOwn({ ...actions as object, ...views as object }, action?.replace(`${id}::`, "") ?? "");
    // One of the application's menus may have the name of one of the plugin's actions.
    if (isOwn) return !isInSlot && aroundPlaceholders.has(path);
    return ui.nodes(path).length > 0 || (type === "menu" && !isInSlot);
  };
  const others = new Set(nodes.filter((node) => !isOnTheWay(node)).map(({ path }) => path));
  return nodes.filter((node) => ![node, ...node.ancestors].some(({ path }) => others.has(path)));
}
