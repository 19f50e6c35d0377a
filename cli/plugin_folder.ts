import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readContent } from "../adapters/files/mod.ts";
import { SourceError, TearoffError, UiManager } from "../mod.ts";
import { PluginHost } from "../plugins/mod.ts";
import { textOf } from "./documents.ts";
import { addWays, MADE_UP } from "./exhibit.ts";
import { makeUpActions } from "./made_up.ts";
import { readModule } from "./module.ts";
import { type OutlineNode, outlineOf } from "./outline.ts";
import type { Problem } from "./report.ts";

/** The fields of a manifest that the command line looks at. The host checks them all when it loads the plugin. */
export interface Manifest {
  readonly id?: string;
  readonly main?: string;
  readonly ui?: string;
  readonly actions?: Readonly<Record<string, unknown>>;
}

const BUILD_IT = 'Bundle its source with "tearoff plugin build".';

export function manifestPathOf(plugin: string): string {
  return plugin.endsWith(".json") && !existsSync(join(plugin, "plugin.json")) ? plugin : join(plugin, "plugin.json");
}

/** Where a file that the manifest names is. */
function beside(manifestPath: string, name: string): string {
  if (!/^(https?|file):/.test(manifestPath)) return join(dirname(manifestPath), name);
  return new URL(name.split("/").map(encodeURIComponent).join("/"), manifestPath).href;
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

/** Empty if it is not JSON. */
export async function peekAtManifest(name: string): Promise<Manifest> {
  const bytes = await readContent(name);
  try {
    return JSON.parse(textOf(bytes)) ?? {};
  } catch {
    return {};
  }
}

/**
 * With no application to say what its slots are, takes the plugin's word: whatever in its XML is not its own, and can hold
 * something, is on the way to a slot.
 */
export async function waysOf(manifestPath: string): Promise<OutlineNode[]> {
  const { id, ui: file, actions, main } = await peekAtManifest(manifestPath);
  const folder = dirname(manifestPath);
  if (typeof main === "string" && !existsSync(join(folder, main)) && sourceOf(folder, main)) {
    throw new TearoffError(`Cannot load "${manifestPath}": there is no ${main} yet. ${BUILD_IT}`);
  }
  const ui = new UiManager();
  ui.on("warning", () => {});
  try {
    ui.merge(await readContent(beside(manifestPath, file!)));
  } catch {
    // The host says what is wrong.
    return [];
  }
  const nodes = outlineOf(ui);
  const placeholders = nodes.filter(({ type }) => type === "placeholder");
  const isWay = (node: OutlineNode | undefined): boolean => {
    if (!node) return true;
    if (!node.name || !isWay(node.parent)) return false;
    if (node.type === "placeholder" || (!node.parent && node.type !== "accelerator")) return true;
    const isInSlot = placeholders.some((placeholder) => holds(placeholder, node));
    const isOwn = Object.hasOwn(actions ?? {}, node.action?.replace(`${id}::`, "") ?? "");
    // One of the application's menus may have the name of one of the plugin's actions.
    if (isOwn) return !isInSlot && placeholders.some((placeholder) => holds(node, placeholder));
    return node.hasChildren || (node.type === "menu" && !isInSlot);
  };
  return nodes.filter(isWay);
}

function holds(outer: OutlineNode, { parent }: OutlineNode): boolean {
  return !!parent && (parent === outer || holds(outer, parent));
}

/** Catches the usual reasons why a plugin does not start, without running it. Throws an error, and returns warnings. */
export async function checkMain(source: string): Promise<Problem[]> {
  const { firstImport, hasDefault, syntaxError } = readModule(textOf(await readContent(source)));
  // The syntax may be newer than the parser.
  if (syntaxError) return [{ severity: "warning", file: source, ...syntaxError }];
  if (firstImport) {
    const { line, column } = firstImport;
    throw new SourceError({ source, line, column }, `main cannot import. ${BUILD_IT}`);
  }
  if (hasDefault) return [];
  throw new SourceError({ source, line: 1, column: 1 }, "main must have `export default function activate(host)`.");
}

/** Loads the plugin into an application that is made up for it, for as long as `inspect` takes. */
export async function checkPlugin(ui: UiManager, manifestPath: string, inspect: () => void): Promise<Problem[]> {
  const ways = await waysOf(manifestPath);
  const host = new PluginHost(ui, { slots: ["/", ...ways.map(({ path }) => path)] });
  try {
    addWays(ui, ways);
    makeUpActions(ui, { mnemonics: false, group: MADE_UP });
    await host.load(manifestPath, { lazy: true });
    const warnings = await checkMain(beside(manifestPath, (await peekAtManifest(manifestPath)).main!));
    inspect();
    return warnings;
  } finally {
    await host.close();
  }
}
