// `crypto.subtle` would not do: a page that is served over plain HTTP has none.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { TearoffError } from "../../mod.ts";
import { quote } from "../stop.ts";
import type { PluginFiles } from "./folder.ts";

/**
 * The hash of what `sha256sum` prints for the manifest and then for the other files, sorted by path. No path has a line
 * end in it, so no two plugins have the same list.
 */
export function integrityOf([manifest, ...named]: PluginFiles): string {
  named.sort((a, b) => a.path < b.path ? -1 : 1);
  const list = [manifest, ...named].map(({ path, bytes }) => `${bytesToHex(sha256(bytes))}  ${path}\n`).join("");
  return `sha256-${btoa(String.fromCharCode(...sha256(list)))}`;
}

/** Throws unless the files have this hash, if one is given. An empty one is a mistake, and so is refused. */
export function checkIntegrity(files: PluginFiles, integrity: string | undefined): void {
  if (integrity === undefined) return;
  const refuse = (reason: string) => new TearoffError(`Cannot load "${files[0].source}": ${reason}`);
  const wanted = typeof integrity === "string" ? integrity.trim() : "";
  if (!/^sha256-[A-Za-z\d+/]{43}=$/.test(wanted)) {
    const form = '"sha256-" and 44 characters of base64, as "plugin build" prints it';
    throw refuse(`the integrity hash must be ${form}, not "${quote(integrity, 80)}".`);
  }
  const found = integrityOf(files);
  if (found !== wanted) throw refuse(`its files do not match the integrity hash ${wanted}. Theirs is ${found}.`);
}
