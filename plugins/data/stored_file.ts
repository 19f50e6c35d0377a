import { type SourceError, TearoffError } from "../../mod.ts";
import { isRecord, readJson } from "../../runtime/plugin_host.ts";
import { decode } from "../json.ts";

export const VERSION = 1;

/** Says what is wrong with one of a file's members; nothing if all is well. */
type Check = (member: unknown, name: string) => string | undefined;

/**
 * Reads a text of the host's own in a store: JSON with a `version`, whose `field` is an object. A refusal names the cause
 * and the place.
 */
export function readStored<File>(given: string, name: string, field: string, check?: Check): File {
  const text = given.replace(/^\ufeff+/, "");
  // Finding a place takes a slow walk of the text, so only a refusal pays for it.
  const refuse = (path: string[], reason: string, verdict = "is damaged") => {
    let fault: SourceError;
    try {
      fault = readJson(text, name).refuse(path, reason);
    } catch (error) {
      fault = error as SourceError;
    }
    const { line, column } = fault.place;
    return new TearoffError(
      `"${name}" ${verdict}, and is left as it is. At line ${line}, column ${column}: ${fault.reason}`,
    );
  };
  let file: unknown;
  try {
    file = decode(text);
  } catch {
    throw refuse([], 'a "__proto__" in it holds no bytes in base64.');
  }
  if (!isRecord(file)) throw refuse([], `expected an object with "version" and "${field}".`);
  if (typeof file.version === "number" && file.version > VERSION) {
    throw refuse(["version"], `this release reads version ${VERSION}.`, "was written by a later version");
  }
  if (file.version !== VERSION) throw refuse(["version"], `"version" must be ${VERSION}.`);
  if (!isRecord(file[field])) throw refuse([field], `"${field}" must be an object.`);
  for (const [key, member] of check ? Object.entries(file[field]) : []) {
    const fault = check!(member, key);
    if (fault) throw refuse([field, key], `in "${key}", ${fault}`);
  }
  return file as File;
}
