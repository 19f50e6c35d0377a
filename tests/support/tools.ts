import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Set by `deno task test:quick`. */
const IS_QUICK = !!Deno.env.get("QUICK");

/** The full path of the first of these programs that is on PATH. */
export function findTool(...names: string[]) {
  // Where there is no Node, `deno task` puts a `node` on PATH that is Deno itself.
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).filter((path) =>
    path && !path.includes("node_compat_bin")
  );
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/**
 * For a test's `ignore`: whether something that it needs is absent, which is then said. `need` is a program on PATH,
 * unless `isPresent` is given. `.ci/run` installs everything, and sets NO_SKIPS so that nothing passes by skipping.
 * A quick run has Deno alone.
 */
export function lacking(need: string, isPresent = !!findTool(need)) {
  if (IS_QUICK) return true;
  if (isPresent || Deno.env.get("NO_SKIPS")) return false;
  console.log(`skipping the tests that need ${need}, which is absent`);
  return true;
}

/** How much generated input a test takes: `full`, except in a quick run. */
export function sized<Size>(full: Size, quick: Size) {
  return IS_QUICK ? quick : full;
}

/** All the cases, except in a quick run, which takes one in every `step`. */
export function thinned<Case>(cases: Case[], step: number) {
  return cases.filter((_, index) => index % sized(1, step) === 0);
}

/** A temporary folder, to declare with `using`. */
export function scratchFolder() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tearoff-test-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Runs a program to its end. */
export async function run(program: string, args: string[], options: Deno.CommandOptions = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, stdin: "null", ...options }).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** What a program printed. Throws, with all that it said, if it failed. */
export async function output(program: string, args: string[], options: Deno.CommandOptions = {}) {
  const { code, stdout, stderr } = await run(program, args, options);
  if (code) throw new Error(`${program} ${args.join(" ")} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** The first line that a running child prints, such as a server's URL. */
export async function firstLineOf(child: Deno.ChildProcess) {
  let text = "";
  for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
    if ((text += chunk).includes("\n")) return text.split("\n")[0];
  }
  throw new Error(`The program ended after printing "${text}".`);
}
