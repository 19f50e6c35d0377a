// What the file adapter and the plugin host share. They open the files and make the requests.

import { MAX_SIZE, TOO_LARGE } from "./decode.ts";
import { explainFileError, TearoffError } from "./errors.ts";

/** The bytes of a response or a stream. Rejects, and reads no further, if the server refused or there are over 16 MiB. */
export async function readLimited(source: Response | AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of Symbol.asyncIterator in source ? source : bodyOf(source)) {
    size += chunk.length;
    if (size > MAX_SIZE) throw new Error(TOO_LARGE);
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}

/** Safari cannot iterate over a body. */
async function* bodyOf(response: Response): AsyncIterable<Uint8Array> {
  const reader = response.body?.getReader();
  try {
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    for (let read = await reader?.read(); read?.value; read = await reader?.read()) yield read.value;
  } finally {
    await reader?.cancel();
  }
}

/** The refusal for a file that could not be read or written, with the cause in words. */
export function fileError(doing: "read" | "write", name: string, cause: unknown): TearoffError {
  return new TearoffError(`Cannot ${doing} "${name}": ${explainFileError(cause)}.`, { cause });
}
