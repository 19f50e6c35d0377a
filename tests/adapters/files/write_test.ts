import { deepStrictEqual, rejects, strictEqual } from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { updateFile, writeAtomically } from "@tearoff/menus/files";
import { findTool, lacking, output, ROOT, scratchFolder } from "../../support/tools.ts";

const onWindows = Deno.build.os === "windows";
const lacksNode = lacking("node");
let bundled;

/** An empty folder, and the means to run a step of write_program.ts in it. */
async function workshop(runtime) {
  const args = ["bundle", "--quiet", "tests/adapters/files/write_program.ts"];
  const code = await (bundled ??= output(Deno.execPath(), args, { cwd: ROOT }));
  const folder = scratchFolder();
  const [program, cwd] = ["program.mjs", "work"].map((name) => join(folder.path, name));
  fs.writeFileSync(program, code);
  fs.mkdirSync(cwd);
  const [command, ...flags] = runtime === "Node" ? [findTool("node")] : [Deno.execPath(), "run", "-A"];
  return {
    ...folder,
    at: (name) => join(cwd, name),
    run: (step, options = {}) => output(command, [...flags, program, step], { cwd, ...options }),
  };
}

for (const runtime of ["Deno", "Node"]) {
  const ignore = onWindows || (runtime === "Node" && lacksNode);

  Deno.test(`under ${runtime} a write keeps the mode, the owner, links and being read-only`, { ignore }, async () => {
    using shop = await workshop(runtime);
    await shop.run("keeps");
  });

  Deno.test(`under ${runtime} processes that update a file at once lose nothing`, { ignore }, async () => {
    using shop = await workshop(runtime);
    fs.writeFileSync(shop.at("linked"), "0");
    fs.linkSync(shop.at("linked"), shop.at("twin"));
    await Promise.all([1, 2, 3].map(() => shop.run("count")));
    const files = fs.readdirSync(shop.at(".")).sort().map((name) => `${name} ${fs.readFileSync(shop.at(name))}`);
    deepStrictEqual(files, ["linked 75", "plain 75", "twin 75"]);
  });
}

Deno.test("a user who is not root writes the files of others only where allowed, and they stay theirs", {
  // Only root can make another's files.
  ignore: onWindows || lacksNode || Deno.uid() !== 0 || findTool("node")?.startsWith("/root/"),
}, async () => {
  using shop = await workshop("Node");
  fs.mkdirSync(shop.at("closed"));
  for (
    const [name, mode] of Object.entries({ shared: 0o666, "closed/file": 0o666, theirs: 0o644, unreadable: 0o622 })
  ) {
    fs.writeFileSync(shop.at(name), "old");
    fs.chmodSync(shop.at(name), mode);
  }
  fs.chmodSync(shop.path, 0o755);
  fs.chmodSync(shop.at("."), 0o777);
  await shop.run("guest", { uid: 1234, gid: 1234 });
  deepStrictEqual(["theirs", "unreadable"].map((name) => fs.readFileSync(shop.at(name), "utf8")), ["old", "old"]);
});

Deno.test("an update that throws or declines leaves the file, and a crashed writer's draft is cleared away", async () => {
  using folder = scratchFolder();
  const [file, draft] = ["file", ".file.x1.tearoff-draft"].map((name) => join(folder.path, name));
  await writeAtomically(file, "old");
  fs.writeFileSync(draft, "half");
  fs.utimesSync(draft, 0, 0);
  await updateFile(file, () => undefined);
  await rejects(updateFile(file, () => JSON.parse("{")), /Cannot write .*file": .*JSON/);
  deepStrictEqual([fs.readFileSync(file, "utf8"), fs.readdirSync(folder.path)], ["old", ["file"]]);
});

Deno.test("a writer that stalled until another took over starts again from the other's content", async () => {
  using folder = scratchFolder();
  const file = join(folder.path, "file");
  await updateFile(file, (old) => {
    if (old) return `${new TextDecoder().decode(old)}, ours`;
    for (const draft of fs.readdirSync(folder.path)) fs.rmSync(join(folder.path, draft));
    fs.writeFileSync(file, "theirs");
    return "ours";
  });
  strictEqual(fs.readFileSync(file, "utf8"), "theirs, ours");
});
