import { readdir, realpath, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { readContent } from "../adapters/files/mod.ts";
import { openPlugin } from "../plugins/mod.ts";
import { fileError } from "../runtime/adapter.ts";
import { formatOf } from "./formats.ts";

const OTHER_PEOPLES = /^(\.|node_modules$)/;
const NAMED_FOR_MENUS = /\.(xml|ui|glade)(\.in)?$|accels|menurc/i;

/** The plugins' manifests under a folder, and the files that may hold menus or shortcuts. It follows links. */
export async function menuFilesIn(folder: string, seen: Set<string> = new Set()): Promise<string[]> {
  const refuse = (cause: unknown) => Promise.reject(fileError("read", folder, cause));
  const names = await readdir(folder).catch(refuse);
  // A plugin's XML is checked with its manifest.
  const manifest = names.includes("plugin.json") ? join(folder, "plugin.json") : undefined;
  const pluginXml = manifest && await openPlugin(manifest).then(({ fields }) => fields.ui, () => undefined);
  for (const path of [folder, ...pluginXml ? [join(folder, `${pluginXml}`)] : []]) seen.add(await identityOf(path));
  const files = manifest ? [manifest] : [];
  for (const name of names.sort()) {
    const path = join(folder, name);
    if (seen.has(await identityOf(path))) continue;
    const kind = await stat(path).catch(() => undefined);
    if (kind?.isDirectory()) files.push(...OTHER_PEOPLES.test(name) ? [] : await menuFilesIn(path, seen));
    else if ((!kind || kind.isFile()) && await mayHoldMenus(path)) files.push(path);
  }
  return files;
}

function identityOf(path: string): Promise<string> {
  return realpath(path).catch(() => path);
}

/** A file that cannot be read is judged by its name, to be reported. */
function mayHoldMenus(name: string): Promise<boolean> {
  return readContent(name).then((bytes) => !!formatOf({ name, bytes }), () => NAMED_FOR_MENUS.test(basename(name)));
}
