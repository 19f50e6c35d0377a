import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "../support/tools.ts";

/** The working tree as it is now, committed or not. */
export function copyOfCheckout(folder) {
  const filter = (path) => !/^(\.git|dist|node_modules)$/.test(basename(path));
  cpSync(ROOT, join(folder, "checkout"), { recursive: true, filter });
  return join(folder, "checkout");
}
