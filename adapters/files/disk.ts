import { createReadStream } from "node:fs";
import { fileURLToPath } from "node:url";
import { TearoffError } from "../../mod.ts";
import { explainFileError, MAX_SIZE, TOO_LARGE } from "../../runtime/adapter.ts";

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
  try {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of /^https?:\/\//.test(name) ? await download(name) : createReadStream(name)) {
      chunks.push(chunk);
      if ((size += chunk.length) > MAX_SIZE) throw new Error(TOO_LARGE);
    }
    return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
  } catch (error) {
    throw refusal("read", name, error);
  }
}

export async function readIfPresent(file: string | URL): Promise<Uint8Array | undefined> {
  try {
    return await readContent(file);
  } catch (error) {
    if ((error as { cause?: { code?: string } }).cause?.code !== "ENOENT") throw error;
  }
}

async function download(url: string): Promise<AsyncIterable<Uint8Array> | never[]> {
  const response = await fetch(url);
  if (response.ok) return response.body ?? [];
  await response.body?.cancel();
  throw new Error(`the server answered ${response.status}`);
}

export function refusal(doing: string, name: string, cause: unknown): TearoffError {
  return new TearoffError(`Cannot ${doing} "${name}": ${explainFileError(cause)}.`, { cause });
}
