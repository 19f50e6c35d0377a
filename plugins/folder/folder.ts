import { TearoffError } from "../../mod.ts";
import { fileError, readLimited } from "../../runtime/adapter.ts";
import { decode, explainFileError } from "../../runtime/plugin_host.ts";
import { builtin, isPage } from "../builtin.ts";
import { describeQuota, type Quotas } from "../quotas.ts";
import { iconFor, readIcon } from "./icons.ts";
import { readTranslations, translatorFor } from "./locales.ts";
import { checkManifest, type Manifest, type ManifestFile, parseManifest } from "./manifest.ts";

/** All that the host ever reads of a plugin. */
export interface Contents {
  readonly manifest: Manifest;
  readonly code: string;
  readonly ui?: { readonly xml: string; readonly source: string };
  /** Gives one of the plugin's texts in the user's language. */
  translate(text: string): string;
  /** Gives what a name of an icon stands for, or undefined if a plugin cannot use it. */
  iconFor(name: string): string | undefined;
}

/** A plugin's files, for a tool that builds or checks them. */
export interface PluginFolder {
  /** What its plugin.json says, unchecked. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** The file that a field names, and where it is. Rejects, as a host would, if the manifest or the file is refused. */
  read(field: "main" | "ui"): Promise<{ readonly text: string; readonly source: string } | undefined>;
}

interface Folder {
  /** Where the manifest is. */
  readonly manifest: string;
  /** Where a file that the manifest names is. */
  locate(path: string): string;
  /** `isConfined` refuses a link or a redirect that leads out of the folder. */
  read(location: string, isConfined: boolean): Promise<Uint8Array>;
}

const FILES_AT_ONCE = 6;

/** Opens the plugin.json, or the folder with one, at a path or URL. It loads nothing, and runs nothing. */
export async function openPlugin(location: string | URL): Promise<PluginFolder> {
  const { folder, json } = await findManifest(location);
  return { fields: json.value, read: async (field) => await readField(folder, checkManifest(json), field) };
}

/** `quotasFor` is asked once the manifest is known, since that may need larger ones. */
export async function readPlugin(
  location: string | URL,
  quotasFor: (manifest: Manifest) => Quotas,
  language?: string,
): Promise<Contents> {
  const { folder, json } = await findManifest(location);
  const manifest = checkManifest(json);
  const quotas = quotasFor(manifest);
  const main = await readField(folder, manifest, "main");
  const ui = await readField(folder, manifest, "ui");
  const icons = await readEach(folder, manifest, quotas, "icons", readIcon);
  const locales = await readEach(folder, manifest, quotas, "locales", readTranslations);
  return {
    manifest,
    code: main!.text,
    ui: ui && { xml: ui.text, source: ui.source },
    translate: translatorFor(locales, language),
    iconFor: (name) => iconFor(icons, name),
  };
}

async function findManifest(location: string | URL): Promise<{ folder: Folder; json: ManifestFile }> {
  if (typeof location !== "string" && !(location instanceof URL)) {
    throw new TearoffError("Cannot load a plugin: give the path or URL of its plugin.json.");
  }
  const folder = isPage() || /^https?:/i.test(`${location}`) ? onWeb(location) : await onDisk(location);
  const content = await folder.read(folder.manifest, false).catch((cause) => {
    throw fileError("read", folder.manifest, cause);
  });
  return { folder, json: parseManifest(content, folder.manifest) };
}

async function readField(folder: Folder, manifest: Manifest, field: "main" | "ui"): ReturnType<PluginFolder["read"]> {
  const path = manifest[field];
  return path ? await readFile(folder, manifest, [field], path) : undefined;
}

/** Reads the files of a field that names several. */
async function readEach<Parsed>(
  folder: Folder,
  manifest: Manifest,
  quotas: Quotas,
  field: "icons" | "locales",
  parse: (text: string, source: string) => Parsed,
): Promise<Map<string, Parsed>> {
  const entries = Object.entries(manifest[field]);
  const sizeQuota = field === "icons" ? "iconSize" : "localeSize";
  if (entries.length > quotas[field]) {
    throw manifest.refuse([field], `there are more ${field} than ${describeQuota(quotas, field)}.`);
  }
  const parsed = new Map<string, Parsed>();
  const readOne = async ([name, path]: [string, string]) => {
    const { text, source } = await readFile(folder, manifest, [field, name], path);
    if (text.length <= quotas[sizeQuota]) return void parsed.set(name, parse(text, source));
    throw manifest.refuse([field, name], `"${path}" is longer than ${describeQuota(quotas, sizeQuota)}.`);
  };
  while (entries.length) await Promise.all(entries.splice(0, FILES_AT_ONCE).map(readOne));
  return parsed;
}

/** `field` is the way to the place in the manifest that names the file. */
async function readFile(folder: Folder, manifest: Manifest, field: string[], path: string) {
  const source = folder.locate(path);
  const content = await folder.read(source, true).catch((cause) => {
    throw manifest.refuse(field, `"${field.join(".")}" names "${path}", but ${explainFileError(cause)}.`);
  });
  return { text: decode(content, source), source };
}

async function onDisk(location: string | URL): Promise<Folder> {
  const { realpath, stat } = builtin("node:fs/promises");
  const { dirname, isAbsolute, join, relative, sep } = builtin("node:path");
  const given = /^file:/i.test(`${location}`) ? builtin("node:url").fileURLToPath(location) : `${location}`;
  const isFolder = await stat(given).then((entry) => entry.isDirectory(), () => false);
  const root = isFolder ? given : dirname(given);
  return {
    manifest: isFolder ? join(given, "plugin.json") : given,
    locate: (path) => join(root, path),
    async read(file, isConfined) {
      const real = await realpath(file);
      const way = relative(await realpath(root), real);
      if (isConfined && (way.split(sep)[0] === ".." || isAbsolute(way))) {
        throw new Error("a link leads out of the plugin's folder. Put the file itself there");
      }
      // Reading a named pipe would never end.
      const entry = await stat(real);
      if (!entry.isFile()) throw new Error("it is not a file");
      return await readLimited(builtin("node:fs").createReadStream(real));
    },
  };
}

function onWeb(location: string | URL): Folder {
  const url = new URL(location, globalThis.document?.baseURI);
  if (!/\.json$/i.test(url.pathname)) url.pathname = url.pathname.replace(/\/?$/, "/plugin.json");
  let base = url.href;
  return {
    manifest: url.href,
    locate: (path) => new URL(path.split("/").map(encodeURIComponent).join("/"), base).href,
    async read(file, isConfined) {
      const response = await fetch(file, { redirect: isConfined ? "manual" : "follow", cache: "no-cache" });
      if (!isConfined) base = response.url || base;
      if (response.type === "opaqueredirect" || (response.status >= 300 && response.status < 400)) {
        await response.body?.cancel();
        throw new Error("the server redirects, which could lead out of the plugin's folder");
      }
      return await readLimited(response);
    },
  };
}
