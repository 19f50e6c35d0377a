import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readContent } from "../adapters/files/mod.ts";
import { SourceError, TearoffError, UiManager } from "../mod.ts";
import { PluginHost } from "../plugins/mod.ts";
import { roughText } from "./documents.ts";
import { addWays } from "./exhibit.ts";
import { type OutlineNode, outlineOf } from "./outline.ts";

/** The fields of a manifest that the command line looks at. The host checks them all when it loads the plugin. */
export interface Manifest {
  readonly main?: string;
  readonly ui?: string;
  readonly actions?: Readonly<Record<string, unknown>>;
}

const BUILD_IT = 'Bundle its TypeScript with "tearoff plugin build".';

export function manifestPathOf(plugin: string): string {
  return plugin.endsWith(".json") ? plugin : join(plugin, "plugin.json");
}

/** Empty if it is not JSON. */
export async function peekAtManifest(name: string): Promise<Manifest> {
  const bytes = await readContent(name);
  try {
    return JSON.parse(roughText({ name, bytes })) ?? {};
  } catch {
    return {};
  }
}

/**
 * With no application to say what its slots are, takes the plugin's word: whatever in its XML is not its own, and holds
 * something or is a placeholder, is on the way to a slot.
 */
export async function waysOf(manifestPath: string): Promise<OutlineNode[]> {
  const { ui: file, actions, main } = await peekAtManifest(manifestPath);
  const has = (name: string) => existsSync(join(dirname(manifestPath), name));
  if (typeof main === "string" && !has(main) && has(main.replace(/\.m?js$/, ".ts"))) {
    throw new TearoffError(`Cannot load "${manifestPath}": there is no ${main} yet. ${BUILD_IT}`);
  }
  const ui = new UiManager();
  ui.on("warning", () => {});
  try {
    ui.merge(await readContent(join(dirname(manifestPath), file!)));
  } catch {
    // The host says what is wrong.
    return [];
  }
  const isWay = (node: OutlineNode | undefined): boolean =>
    !node || (isWay(node.parent) && (node.hasChildren || node.type === "placeholder") &&
      !Object.hasOwn(actions ?? {}, node.action ?? ""));
  return outlineOf(ui).filter(isWay);
}

/** Catches the two usual reasons why a plugin does not start, without running it. */
async function checkMain(manifestPath: string): Promise<void> {
  const source = join(dirname(manifestPath), (await peekAtManifest(manifestPath)).main!);
  const code = new TextDecoder().decode(await readContent(source)).replaceAll("\0", "");
  const line = importIn(code)?.line;
  if (line) throw new SourceError({ source, line, column: 1 }, `main cannot import. ${BUILD_IT}`);
  if (/\bexport\s+default\b|\bas\s+["']?default\b/.test(code)) return;
  throw new SourceError({ source, line: 1, column: 1 }, "main must have `export default function activate(host)`.");
}

/** The first import declaration of a module. */
export function importIn(code: string): { name: string; line: number } | undefined {
  const found = /^import\b[^"'(.]*["']([^"']+)["']/m.exec(code);
  return found ? { name: found[1], line: code.slice(0, found.index).split("\n").length } : undefined;
}

/** Loads the plugin into an application that is made up for it, for as long as `inspect` takes. */
export async function checkPlugin(ui: UiManager, manifestPath: string, inspect: () => void): Promise<void> {
  const ways = await waysOf(manifestPath);
  const host = new PluginHost(ui, { slots: ways.map(({ path }) => path) });
  try {
    addWays(ui, ways);
    await host.load(manifestPath, { lazy: true });
    await checkMain(manifestPath);
    inspect();
  } finally {
    await host.close();
  }
}
