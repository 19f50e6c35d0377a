import { createReadStream } from "node:fs";
import { fileURLToPath } from "node:url";
import { TearoffError } from "../../mod.ts";
import { fileError, readLimited } from "../../runtime/adapter.ts";

/** A path, or a URL that is not a file's. */
export function nameOf(location: string | URL): string {
  if (typeof location !== "string" && !(location instanceof URL)) {
    throw new TearoffError(`Cannot use ${typeof location} as a file: give a path or a URL.`);
  }
  return /^file:/.test(`${location}`) ? fileURLToPath(location) : `${location}`;
}

/** The bytes at a path, a `file:` URL or an `http(s):` URL, for `loadBuilder`, `readMenuModels` and the like. */
export async function readContent(location: string | URL): Promise<Uint8Array> {
  const name = nameOf(location);
  return await readBytes(name).catch((cause) => Promise.reject(fileError("read", name, cause)));
}

/** Like `readContent`, but it rejects with the system's own error. */
export async function readBytes(name: string): Promise<Uint8Array> {
  return readLimited(/^https?:\/\//.test(name) ? await fetch(name) : createReadStream(name));
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code?: string } | undefined)?.code ?? "");
}
