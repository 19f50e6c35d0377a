// `deno task bootstrap` bundles bootstrap.ts, with comlink, into bootstrap_text.ts.
// As text it survives whatever packs, bundles or minifies the library.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const here = (name: string) => fileURLToPath(import.meta.resolve(name));
const SOURCES = [
  "./bootstrap.ts",
  "./console.ts",
  "./endpoint.ts",
  "./facade.ts",
  "./outbox.ts",
  "./rate_limit.ts",
  "../json.ts",
  "../protocol.ts",
  "comlink",
];

/** Of the sources, not of the bundle, which differs from one version of Deno to the next. */
export function fingerprint(): string {
  const read = (name: string) => name === "comlink" ? comlinkVersion() : readFileSync(here(name), "utf8");
  return createHash("sha256").update(SOURCES.map(read).join().replaceAll("\r", "")).digest("hex");
}

function comlinkVersion(): string {
  return /"comlink@([^"]+)"/.exec(readFileSync(here("../../deno.lock"), "utf8"))![1];
}

if (import.meta.main) {
  const args = ["bundle", "--quiet", "--minify", "--platform", "browser", "--format", "iife", here("./bootstrap.ts")];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  if (!success) Deno.exit(1);
  const lines = [
    "// deno-fmt-ignore-file",
    `// Made by generate.ts from sources with the fingerprint ${fingerprint()}.`,
    `// It holds comlink ${comlinkVersion()}, Copyright 2019 Google LLC, under the Apache License 2.0.`,
    "",
    `export const BOOTSTRAP: string = ${JSON.stringify(new TextDecoder().decode(stdout))};`,
    "",
  ];
  writeFileSync(here("./bootstrap_text.ts"), lines.join("\n"));
}
