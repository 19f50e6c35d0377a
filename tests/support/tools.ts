import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** The full path of the first of these programs that is on PATH. */
export function findTool(...names) {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/**
 * For a test's `ignore`: whether something that it needs is absent, which is then said. `need` is a program on PATH,
 * unless `isPresent` is given. `.ci/run` installs everything, and sets NO_SKIPS so that nothing passes by skipping.
 */
export function lacking(need, isPresent = !!findTool(need)) {
  if (isPresent || Deno.env.get("NO_SKIPS")) return false;
  console.log(`skipping the tests that need ${need}, which is absent`);
  return true;
}

/** A temporary folder, to declare with `using`. */
export function scratchFolder() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tearoff-test-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}
