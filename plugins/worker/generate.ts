// `deno task bootstrap` bundles bootstrap.ts, with its libraries, and confinement.ts into bootstrap_text.ts.
// As text they survive whatever packs, bundles or minifies the library.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const here = (name: string) => fileURLToPath(import.meta.resolve(name));
const NEIGHBOURS = readdirSync(here("./")).filter((name) => name.endsWith(".ts") && name !== "bootstrap_text.ts");
const SHARED = ["../bytes.ts", "../json.ts", "../protocol.ts"];
const SOURCES = [...NEIGHBOURS.sort().map((name) => `./${name}`), ...SHARED];
const LIBRARIES = ["comlink", "@jridgewell/trace-mapping", "@jridgewell/sourcemap-codec", "@jridgewell/resolve-uri"];

/** Of the sources, not of the bundle, which differs from one version of Deno to the next. */
export function fingerprint(): string {
  const texts = [...SOURCES.map((name) => readFileSync(here(name), "utf8")), ...LIBRARIES.map(versionOf)];
  return createHash("sha256").update(texts.join().replaceAll("\r", "")).digest("hex");
}

function versionOf(library: string): string {
  return new RegExp(`"${library}@([^"]+)"`).exec(readFileSync(here("../../deno.lock"), "utf8"))![1];
}

async function bundle(name: string): Promise<string> {
  const args = ["bundle", "--quiet", "--minify", "--platform", "browser", "--format", "iife", here(name)];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  if (!success) Deno.exit(1);
  return new TextDecoder().decode(stdout);
}

if (import.meta.main) {
  // A named function, so that it can hand its own text to the Workers that a plugin starts.
  const confinement = `function confinement(){"use strict";const [hasWasm,isNested]=arguments;${await bundle(
    "./confinement.ts",
  )}}`;
  const lines = [
    "// deno-fmt-ignore-file",
    `// Made by generate.ts from sources with the fingerprint ${fingerprint()}.`,
    `// It holds comlink ${versionOf("comlink")}, Copyright 2019 Google LLC, under the Apache License 2.0.`,
    "// It holds @jridgewell's trace-mapping, sourcemap-codec and resolve-uri, Copyright Justin Ridgewell, under the MIT licence.",
    "",
    `export const BOOTSTRAP: string = ${JSON.stringify(await bundle("./bootstrap.ts"))};`,
    "",
    `export const CONFINEMENT: string = ${JSON.stringify(confinement)};`,
    "",
  ];
  writeFileSync(here("./bootstrap_text.ts"), lines.join("\n"));
}
