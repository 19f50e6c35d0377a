import type process from "node:process";
import { TearoffError } from "../mod.ts";
import { OLDEST_DENO } from "./sandbox/deno_version.ts";

/** Whether plugins run in a page's frames. A DOM that a test lends to Node or Deno does not make a page. */
export function isPage(): boolean {
  return !globalThis.process?.getBuiltinModule && !!globalThis.document;
}

/** A `node:` module, fetched in a way that no bundler follows. */
export const builtin: typeof process.getBuiltinModule = (name: string) => {
  const module = globalThis.process?.getBuiltinModule?.(name);
  if (module) return module;
  const { deno, node } = globalThis.process?.versions ?? {};
  const where = deno ? `under Deno ${deno}` : node ? `under Node ${node}` : "here";
  throw new TearoffError(
    `Cannot host plugins ${where}: that needs a page, Deno ${OLDEST_DENO} or later, or Node 20.16 or later.`,
  );
};
