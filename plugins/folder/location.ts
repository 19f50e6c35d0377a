import { TearoffError } from "../../mod.ts";
import { readLimited } from "../../runtime/adapter.ts";
import { builtin, isPage } from "../builtin.ts";

export interface Folder {
  /** Where the manifest is. */
  readonly manifest: string;
  /** The same, whatever the working folder is. */
  readonly address: string;
  /** Where a file that the manifest names is. */
  locate(path: string): string;
  /** `isConfined` refuses a link or a redirect that leads out of the folder. */
  read(location: string, isConfined: boolean): Promise<Uint8Array>;
}

/** `location` is the path or URL of a plugin.json, or of the folder with one. */
export async function folderAt(location: string | URL): Promise<Folder> {
  if (typeof location !== "string" && !(location instanceof URL)) {
    throw new TearoffError("Cannot load a plugin: give the path or URL of its plugin.json.");
  }
  return isPage() || /^https?:/i.test(`${location}`) ? onWeb(location) : await onDisk(location);
}

async function onDisk(location: string | URL): Promise<Folder> {
  const { realpath, stat } = builtin("node:fs/promises");
  const { dirname, isAbsolute, join, relative, resolve, sep } = builtin("node:path");
  const given = /^file:/i.test(`${location}`) ? builtin("node:url").fileURLToPath(location) : `${location}`;
  const isFolder = await stat(given).then((entry) => entry.isDirectory(), () => false);
  const root = isFolder ? given : dirname(given);
  const manifest = isFolder ? join(given, "plugin.json") : given;
  return {
    manifest,
    address: resolve(manifest),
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
    address: url.href,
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
