import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { TearoffError, type UiManager } from "../mod.ts";
import { openPlugin, PluginHost } from "../plugins/mod.ts";
import { bundleOffline } from "./bundle.ts";
import { BUILD_IT, checkCode } from "./plugin_code.ts";
import { type Problem, problemOf } from "./report.ts";
import { requiredNodesOf } from "./required_nodes.ts";
import { addStubActions, addStubNodes } from "./stubs.ts";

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

/** The paths that a manifest names, which has not been checked. */
export function filesNamedBy({ main, ui, icons, locales }: Readonly<Record<string, unknown>>): string[] {
  return [main, ui, ...Object.values(icons ?? {}), ...Object.values(locales ?? {})].filter((path) =>
    typeof path === "string"
  );
}

/** Says how to get a `main` that has a source, and has not been built. */
export async function checkBuilt(manifestPath: string): Promise<void> {
  const { main } = (await openPlugin(manifestPath)).fields;
  const folder = dirname(manifestPath);
  if (typeof main === "string" && !existsSync(join(folder, main)) && sourceOf(folder, main)) {
    throw new TearoffError(`Cannot load "${manifestPath}": there is no ${main} yet. ${BUILD_IT}`);
  }
}

/** The syntax errors in the source of `main`, which a bundle that was built earlier would hide, or else that it is stale. */
export async function checkSource(manifestPath: string): Promise<Problem[]> {
  const { main } = (await openPlugin(manifestPath)).fields;
  const folder = dirname(manifestPath);
  const source = typeof main === "string" && sourceOf(folder, main);
  if (!source) return [];
  const { code, errors } = await bundleOffline(source, folder);
  const file = join(folder, main);
  // A checkout gives files any times, and another Deno may bundle otherwise, so it takes both signs.
  const isStale = !errors.length && existsSync(file) &&
    statSync(file).mtimeMs < statSync(join(folder, source)).mtimeMs &&
    !readFileSync(file, "utf8").startsWith(code.trimEnd());
  if (isStale) return [{ severity: "warning", file, message: `it is older than ${source}. ${BUILD_IT}` }];
  return errors.map((error) => problemOf(error, source));
}

/** Loads the plugin into an application that is made up for it, for as long as `inspect` takes. */
export async function checkPlugin(ui: UiManager, manifestPath: string, inspect: () => void): Promise<void> {
  await checkBuilt(manifestPath);
  const requiredNodes = await requiredNodesOf(manifestPath);
  const host = new PluginHost(ui, { slots: ["/", ...requiredNodes.map(({ path }) => path)] });
  try {
    addStubNodes(ui, requiredNodes);
    addStubActions(ui);
    await host.load(manifestPath, { lazy: true, grantNeeds: true });
    const main = await (await openPlugin(manifestPath)).read("main");
    checkCode(main!.text, main!.source);
    inspect();
  } finally {
    await host.close();
  }
}
