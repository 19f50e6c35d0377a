import { fileError } from "../../runtime/adapter.ts";
import { decode, explainFileError } from "../../runtime/plugin_host.ts";
import { type Folder, folderAt } from "./location.ts";
import { checkManifest, type Manifest, parseManifest } from "./manifest.ts";

/** One file, as it was read. */
export interface PluginFile {
  /** As the manifest spells it. The manifest's own is `plugin.json`. */
  readonly path: string;
  /** Where it was read from. */
  readonly source: string;
  readonly bytes: Uint8Array;
}

/** The manifest, and then each file that it names, once. */
export type PluginFiles = readonly PluginFile[];

/** A plugin's files, for a tool that builds or checks them. */
export interface PluginFolder {
  /** What its plugin.json says, unchecked. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** The file that a field names, and where it is. Rejects, as a host would, if the manifest or the file is refused. */
  read(field: "main" | "ui"): Promise<{ readonly text: string; readonly source: string } | undefined>;
}

const FILES_AT_ONCE = 6;
const MAX_TOTAL_MIB = 128;

/** Opens the plugin.json, or the folder with one, at a path or URL. It loads nothing, and runs nothing. */
export async function openPlugin(location: string | URL): Promise<PluginFolder> {
  const folder = await folderAt(location);
  const json = parseManifest((await readManifest(folder)).bytes, folder.manifest);
  return {
    fields: json.value,
    async read(field) {
      const manifest = checkManifest(json);
      const path = manifest[field];
      if (!path) return;
      const { bytes, source } = await readFile(folder, manifest, [field], path);
      return { text: decode(bytes, source), source };
    },
  };
}

/** `check` may refuse the manifest before anything else is read. */
export async function readFiles(folder: Folder, check?: (manifest: Manifest) => unknown): Promise<PluginFiles> {
  const files = [await readManifest(folder)];
  const manifest = manifestIn(files);
  check?.(manifest);
  const unread = [...fieldsByPath(manifest)];
  let size = 0;
  while (unread.length) {
    const some = unread.splice(0, FILES_AT_ONCE);
    for (
      const outcome of await Promise.allSettled(some.map(([path, field]) => readFile(folder, manifest, field, path)))
    ) {
      if (outcome.status === "rejected") throw outcome.reason;
      files.push(outcome.value);
      size += outcome.value.bytes.length;
    }
    if (size > MAX_TOTAL_MIB * 2 ** 20) {
      throw manifest.refuse([], `the files that it names are larger than the limit of ${MAX_TOTAL_MIB} MiB in all.`);
    }
  }
  return files;
}

export function manifestIn([{ bytes, source }]: PluginFiles): Manifest {
  return checkManifest(parseManifest(bytes, source));
}

/** The text of a file that the manifest names. */
export function textIn(files: PluginFiles, path: string): { text: string; source: string } {
  const { bytes, source } = files.findLast((file) => file.path === path)!;
  return { text: decode(bytes, source), source };
}

/** The files that the manifest names, each with the way to a field that does. */
function fieldsByPath({ main, ui, icons, locales }: Manifest): Map<string, string[]> {
  const fields = new Map([[main, ["main"]]]);
  if (ui) fields.set(ui, ["ui"]);
  for (const [field, paths] of Object.entries({ icons, locales })) {
    for (const [name, path] of Object.entries(paths)) fields.set(path, [field, name]);
  }
  return fields;
}

async function readManifest({ manifest: source, read }: Folder): Promise<PluginFile> {
  const bytes = await read(source, false).catch((cause) => {
    throw fileError("read", source, cause);
  });
  return { path: "plugin.json", source, bytes };
}

async function readFile(folder: Folder, manifest: Manifest, field: string[], path: string): Promise<PluginFile> {
  const source = folder.locate(path);
  const bytes = await folder.read(source, true).catch((cause) => {
    throw manifest.refuse(field, `"${field.join(".")}" names "${path}", but ${explainFileError(cause)}.`);
  });
  return { path, source, bytes };
}
