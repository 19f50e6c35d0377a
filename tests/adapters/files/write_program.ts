// Run by write_test.ts under Deno and, bundled, under Node, in an empty folder.

import { deepStrictEqual, ok, rejects, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import process from "node:process";
import { updateFile, writeAtomically } from "../../../adapters/files/mod.ts";

const textAt = (path) => fs.readFileSync(path, "utf8");
const isRoot = () => process.geteuid() === 0;

function make(path, mode, owner?) {
  fs.writeFileSync(path, "old text");
  if (owner !== undefined) fs.chownSync(path, owner, owner);
  fs.chmodSync(path, mode);
}

async function staysWhatItWas(path) {
  const describe = ({ mode, uid, gid, nlink }) => ({ path, mode, uid, gid, nlink });
  const before = describe(fs.statSync(path));
  for (const text of ["a longer text than before", "short"]) {
    await writeAtomically(path, text);
    deepStrictEqual([textAt(path), describe(fs.statSync(path))], [text, before]);
  }
}

const STEPS = {
  async keeps() {
    process.umask(0o027);
    await writeAtomically("new", "");
    strictEqual(fs.statSync("new").mode & 0o777, 0o640);
    for (const mode of [0o664, 0o600, 0o4755]) {
      make(`${mode}`, mode, isRoot() ? 1234 : undefined);
      await staysWhatItWas(`${mode}`);
    }

    make("linked", 0o644);
    fs.linkSync("linked", "twin");
    await staysWhatItWas("linked");
    strictEqual(textAt("twin"), "short");

    fs.mkdirSync("deep/er", { recursive: true });
    const links = { first: "second", second: "door/../missing/real", door: "deep/er", nowhere: "later" };
    for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, link);
    for (const text of ["dangling", "chained"]) {
      await writeAtomically("first", text);
      await writeAtomically("nowhere/file", text);
      deepStrictEqual([textAt("deep/missing/real"), textAt("later/file")], [text, text]);
    }
    ok(Object.keys(links).every((link) => fs.lstatSync(link).isSymbolicLink()));
    fs.symlinkSync("loop", "loop");
    await rejects(writeAtomically("loop", ""), /Cannot write "loop"/);

    make("read-only", 0o444);
    await rejects(writeAtomically("read-only", "new"), /Cannot write "read-only": it is read-only/);
    strictEqual(textAt("read-only"), "old text");

    await writeAtomically("n".repeat(255), "");
    deepStrictEqual(fs.readdirSync(".").filter((name) => name.startsWith(".")), []);
  },

  /** As a user who is not root, among files that root prepared. */
  async guest() {
    await staysWhatItWas("shared");
    await staysWhatItWas("closed/file");
    await rejects(writeAtomically("theirs", "new"), /permission is denied/);
    await rejects(writeAtomically("closed/new", "new"), /permission is denied/);
    await rejects(updateFile("unreadable", () => "new"), /permission is denied/);
  },

  async count() {
    for (let round = 0; round < 25; round++) {
      for (const name of ["plain", "linked"]) await updateFile(name, (old) => `${Number(Buffer.from(old ?? "0")) + 1}`);
    }
  },
};

await STEPS[process.argv[2]]();
