import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { TearoffError, type UiManager } from "../mod.ts";
import { openPlugin, PluginHost } from "../plugins/mod.ts";
import { quietManager } from "./menu_files.ts";
import { BUILD_IT, checkCode } from "./plugin_code.ts";
import type { Problem } from "./report.ts";
import { addStubActions, addStubNodes, allNodes, type LinkedNode } from "./stubs.ts";

export function manifestPathOf(plugin: string): string {
  return plugin.endsWith(".json") && !existsSync(join(plugin, "plugin.json")) ? plugin : join(plugin, "plugin.json");
}

/** The file in the folder that `main` is bundled from, if there is one. */
export function sourceOf(folder: string, main: string): string | undefined {
  if (!/\.m?js$/.test(main)) return;
  const stem = basename(main).replace(/\.m?js$/, "");
  const stems = [stem, join("src", stem), join(dirname(main), stem)];
  const names = [".ts", ".mts", ".js", ".mjs"].flatMap((extension) => stems.map((path) => path + extension));
  // JavaScript beside `main` is more likely another build of it than its source.
  return names.filter((name) => name.endsWith("ts") || dirname(name) !== dirname(join(main)))
    .find((name) => existsSync(join(folder, name)));
}

/**
 * With no application to say what its slots are, takes the plugin's word: whatever in its XML is not its own, and can hold
 * something, is on the way to a slot.
 */
export async function requiredNodesOf(manifestPath: string): Promise<LinkedNode[]> {
  const { fields: { id, actions, views, main }, read } = await openPlugin(manifestPath);
  const folder = dirname(manifestPath);
  if (typeof main === "string" && !existsSync(join(folder, main)) && sourceOf(folder, main)) {
    throw new TearoffError(`Cannot load "${manifestPath}": there is no ${main} yet. ${BUILD_IT}`);
  }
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

/** Loads the plugin into an application that is made up for it, for as long as `inspect` takes. */
export async function checkPlugin(ui: UiManager, manifestPath: string, inspect: () => void): Promise<Problem[]> {
  const requiredNodes = await requiredNodesOf(manifestPath);
  const host = new PluginHost(ui, { slots: ["/", ...requiredNodes.map(({ path }) => path)] });
  try {
    addStubNodes(ui, requiredNodes);
    addStubActions(ui);
    await host.load(manifestPath, { lazy: true, grantNeeds: true });
    const main = await (await openPlugin(manifestPath)).read("main");
    const warnings = checkCode(main!.text, main!.source);
    inspect();
    return warnings;
  } finally {
    await host.close();
  }
}
