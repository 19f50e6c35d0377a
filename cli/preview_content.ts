import { dirname, join, resolve } from "node:path";
import { readContent } from "../adapters/files/mod.ts";
import { inspectPlugin, openPlugin } from "../plugins/mod.ts";
import { bundle } from "./bundle.ts";
import type { MenuFile } from "./formats.ts";
import { build } from "./plugin_build.ts";
import { checkBuilt, filesNamedBy, manifestPathOf, sourceOf } from "./plugin_folder.ts";
import type { PreviewContent } from "./preview_menus.ts";
import { requiredNodesOf } from "./required_nodes.ts";

export interface PreviewOptions {
  readonly plugins: readonly string[];
  readonly fakes?: string;
  readonly web?: boolean;
  readonly watch?: boolean;
}

/** `uses` is told each file that the content depends on, also where that is then refused. */
export async function readPreview(
  names: readonly string[],
  options: PreviewOptions,
  uses: (path: string) => void,
): Promise<PreviewContent> {
  const plugins = options.plugins.map(manifestPathOf);
  for (const path of [...names, ...plugins, ...options.fakes ? [options.fakes] : []]) uses(path);
  const files: MenuFile[] = [];
  // One at a time, since a process can hold only so many open.
  for (const name of names) files.push({ name, bytes: await readContent(name) });
  for (const plugin of plugins) await (options.watch ? rebuild(plugin, uses) : checkBuilt(plugin));
  const inspected = await Promise.all(plugins.map((plugin) => inspectPlugin(plugin)));
  return {
    files,
    plugins,
    inspected,
    requiredNodes: (await Promise.all(plugins.map(requiredNodesOf))).flat(),
    // Bundled, it can be TypeScript under Node, runs in a page, and is read afresh after a change.
    fakes: options.fakes && await readContent(options.fakes).then(() => bundle(resolve(options.fakes!), ".")),
  };
}

async function rebuild(manifestPath: string, uses: (path: string) => void): Promise<void> {
  const folder = dirname(manifestPath);
  const { fields } = await openPlugin(manifestPath);
  for (const name of filesNamedBy(fields)) uses(join(folder, name));
  const source = sourceOf(folder, `${fields.main}`);
  if (!source) return;
  uses(join(folder, source));
  for (const path of (await build(manifestPath)).sources) uses(path);
}
