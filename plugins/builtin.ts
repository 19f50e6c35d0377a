import { TearoffError } from "../mod.ts";
import { OLDEST_DENO } from "./sandbox/deno_version.ts";

interface Builtins {
  "node:child_process": typeof import("node:child_process");
  "node:fs": typeof import("node:fs");
  "node:fs/promises": typeof import("node:fs/promises");
  "node:path": typeof import("node:path");
  "node:process": typeof import("node:process");
  "node:timers/promises": typeof import("node:timers/promises");
  "node:url": typeof import("node:url");
}

interface Globals {
  process?: { getBuiltinModule?(name: string): unknown; versions?: { deno?: string; node?: string } };
  document?: unknown;
}

const globals = globalThis as Globals;

/** Whether plugins run in a page's frames. A DOM that a test lends to Node or Deno does not make a page. */
export function isPage(): boolean {
  return !globals.process?.getBuiltinModule && !!globals.document;
}

/** A `node:` module, fetched in a way that no bundler follows. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  const module = globals.process?.getBuiltinModule?.(name);
  if (module) return module as Builtins[Name];
  const { deno, node } = globals.process?.versions ?? {};
  const where = deno ? `under Deno ${deno}` : node ? `under Node ${node}` : "here";
  throw new TearoffError(
    `Cannot host plugins ${where}: that needs a page, Deno ${OLDEST_DENO} or later, or Node 20.16 or later.`,
  );
}
