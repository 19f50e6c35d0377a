import { createReadStream } from "node:fs";
import { mkdir, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { MAX_SIZE, TOO_LARGE } from "../../runtime/definition/decode.ts";
import { explainFileError, TearoffError } from "../../runtime/errors.ts";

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

let lastWrite: Promise<unknown> = Promise.resolve();

/** Writes beside the file and renames, so a crash leaves the old text or the new. Writes land in the order of the calls. */
export function writeAtomically(file: string | URL, text: string): Promise<void> {
  const write = lastWrite.then(() => replace(nameOf(file), text));
  lastWrite = write.catch(() => {});
  return write;
}

async function replace(name: string, text: string): Promise<void> {
  // People keep such files as links into a repository of settings.
  const path = await realpath(name).catch(() => resolve(name));
  const draft = `${path}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    const handle = await open(draft, "wx", await stat(path).then(({ mode }) => mode & 0o777, () => 0o666));
    try {
      await handle.writeFile(text);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw refusal("write", name, error);
  }
}

async function download(url: string): Promise<AsyncIterable<Uint8Array> | never[]> {
  const response = await fetch(url);
  if (response.ok) return response.body ?? [];
  await response.body?.cancel();
  throw new Error(`the server answered ${response.status}`);
}

function refusal(doing: string, name: string, cause: unknown): TearoffError {
  return new TearoffError(`Cannot ${doing} "${name}": ${explainFileError(cause)}.`, { cause });
}
