import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert/strict";
import { chmodSync, symlinkSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { behindCommand, denoPlaces } from "../../plugins/sandbox/deno_places.ts";
import { isRecentEnough, OLDEST_DENO } from "../../plugins/sandbox/deno_version.ts";
import { findDeno } from "../../plugins/sandbox/find_deno.ts";
import { probe } from "../../plugins/sandbox/probe.ts";
import { bundle } from "../support/browser.ts";
import { findTool, lacking, output, ROOT, scratchFolder } from "../support/tools.ts";
import { DiskTestApp, writeFiles } from "./support.ts";

const NEEDS_SH = { ignore: lacking("sh") };
const REAL = `exec "${Deno.execPath()}" "$@"`;

function script(folder, name, code) {
  writeFiles(folder, { [name]: `#!${findTool("sh")}\n${code}\n` });
  chmodSync(join(folder, name), 0o755);
  return join(folder, name);
}

/** A program that answers a probe as that version would. */
const posingAs = (version) => `echo 'Deno is {"path":"'$0'","version":"${version}"}'`;

function placesIn(root, { folders = [], origins = [], ...machine }) {
  const path = folders.map((folder) => join(root, folder)).join(delimiter);
  const places = denoPlaces({
    platform: "linux",
    arch: "x64",
    path,
    origins: origins.map((o) => join(root, o)),
    ...machine,
  });
  return [...places].filter((place) => place.startsWith(root)).map((place) =>
    relative(root, place).replaceAll("\\", "/")
  );
}

Deno.test("versions are compared by their numbers", () => {
  for (const version of [OLDEST_DENO, `${OLDEST_DENO}+1a2b3c`, "2.9.10", "2.10.0", "3.0.0-rc.1", "10.0.0"]) {
    ok(isRecentEnough(version), version);
  }
  for (const version of ["2.9.3", "2.8.30", "2.2.4", "1.46.3", "", "next"]) ok(!isRecentEnough(version), version);
  ok(Deno.readTextFileSync(join(ROOT, "docs/security.md")).includes(`Deno ${OLDEST_DENO} or later`));
});

Deno.test("Deno is looked for all along PATH, and then in each node_modules above", () => {
  using scratch = scratchFolder();
  const files = ["a/deno", "c/deno", "app/node_modules/deno/deno", "node_modules/.bin/deno"];
  writeFiles(scratch.path, Object.fromEntries(files.map((name) => [name, ""])));
  deepStrictEqual(placesIn(scratch.path, { folders: ["a", "b", "c"], origins: ["app/src/main.js"] }), files);
  const path = relative(".", join(scratch.path, "a"));
  deepStrictEqual([...denoPlaces({ platform: "linux", arch: "x64", path, origins: [] })], []);
});

Deno.test("pnpm's Deno is found, though no install script has run", { ignore: Deno.build.os === "windows" }, () => {
  using scratch = scratchFolder();
  const store = "node_modules/.pnpm/deno@2/node_modules";
  const program = `${store}/@deno/darwin-arm64/deno`;
  writeFiles(scratch.path, { [`${store}/deno/bin.cjs`]: "", [program]: "" });
  symlinkSync(join(scratch.path, store, "deno"), join(scratch.path, "node_modules/deno"));
  const origins = ["node_modules/.pnpm/menus@1/node_modules/@tearoff/menus/mod.js"];
  deepStrictEqual(placesIn(scratch.path, { platform: "darwin", arch: "arm64", origins }), [program]);
});

Deno.test("on Windows, deno.exe is found, also behind the shims of npm and pnpm", () => {
  using scratch = scratchFolder();
  const programs = [
    "own/deno.exe",
    "npm/node_modules/deno/deno.exe",
    "pnpm/global/5/node_modules/@deno/win32-x64/deno.exe",
    "app/node_modules/deno/deno.exe",
  ];
  writeFiles(scratch.path, {
    ...Object.fromEntries(programs.map((name) => [name, ""])),
    "npm/deno": "#!/bin/sh",
    "npm/deno.cmd": String.raw`"%_prog%"  "%dp0%\node_modules\deno\bin.cjs" %*`,
    "pnpm/deno.cmd": String.raw`"%~dp0\node.exe"  "%~dp0\global\5\node_modules\deno\bin.cjs" %*`,
    "pnpm/global/5/node_modules/deno/bin.cjs": "",
    "app/node_modules/.bin/deno.cmd": String.raw`@"%~dp0..\deno\deno.exe" %*`,
  });
  const folders = ["own", "npm", "pnpm", "app/node_modules/.bin"];
  deepStrictEqual(placesIn(scratch.path, { platform: "win32", folders }), programs);
  for (const shim of ["npm/deno", "npm/deno.cmd"]) {
    const found = behindCommand(join(scratch.path, shim), { platform: "win32", arch: "x64" });
    deepStrictEqual(found, [join(scratch.path, programs[1])]);
  }
});

Deno.test("an old Deno runs no plugin, and the failure gives its version and the mend", NEEDS_SH, async () => {
  using scratch = scratchFolder();
  await using app = new DiskTestApp({ deno: script(scratch.path, "deno", posingAs("2.9.3")) });
  await app.load("a");
  deepStrictEqual([await app.run("a::Go"), app.pids, app.seen.failures[0].cause], [false, [], "sandbox"]);
  match(app.seen.failures[0].message, /2\.9\.4 or later.* only Deno 2\.9\.3 at ".*deno"\. .*deno upgrade/);
});

Deno.test("a failed probe says why, and is made again", NEEDS_SH, async () => {
  using scratch = scratchFolder();
  const deno = join(scratch.path, "deno");
  await rejects(findDeno(deno), /Cannot use ".*deno": it is missing/);
  writeFiles(scratch.path, { deno: "" });
  await rejects(findDeno(deno), /it is not executable/);
  await rejects(
    findDeno(script(scratch.path, "deno", "echo No version is set >&2; exit 3")),
    /code 3.*No version is set/,
  );
  await rejects(findDeno(script(scratch.path, "deno", "echo hello")), /it is not Deno, and said "hello"/);
  strictEqual(await findDeno(script(scratch.path, "deno", `echo Using the default; ${REAL}`)), Deno.execPath());
});

Deno.test("a probe is given up after many beats, never after one late one", NEEDS_SH, async () => {
  using scratch = scratchFolder();
  const { setTimeout } = globalThis;
  const restore = () => {
    globalThis.setTimeout = setTimeout;
    delete performance.now;
  };
  using _ = { [Symbol.dispose]: restore };
  let now = 0;
  let tick;
  performance.now = () => now;
  globalThis.setTimeout = (callback) => void (tick = callback);
  const beat = (ms) => {
    now += ms;
    tick();
  };
  const answer = probe(Deno.execPath());
  beat(60_000);
  strictEqual((await answer).version, Deno.version.deno);
  const silence = probe(script(scratch.path, "deno", "read never"));
  for (let count = 0; count < 200; count++) beat(25);
  await rejects(silence, /did not answer in 5 seconds/);
});

Deno.test("a host whose own Deno is old looks further, past what is old or broken", NEEDS_SH, async () => {
  using scratch = scratchFolder();
  const root = scratch.path;
  script(root, "old/deno", posingAs("2.2.4"));
  script(root, "broken/deno", "exit 9");
  writeFiles(root, {
    // A copy, since the checkout may itself lie beneath a node_modules that has Deno.
    "library.js": await bundle(join(ROOT, "plugins/sandbox/find_deno.ts")),
    "app/main.js": `
      Object.defineProperty(globalThis, "Deno", { value: { ...Deno, version: { deno: "2.5.0" } } });
      const { findDeno } = await import("../library.js");
      console.log(await findDeno().catch(({ message }) => message));`,
  });
  const env = { PATH: ["old", "broken"].map((name) => join(root, name)).join(delimiter) };
  const find = () => output(Deno.execPath(), ["run", "-A", `${root}/app/main.js`], { env });
  match(await find(), /only Deno 2\.5\.0 at .* and Deno 2\.2\.4 at .*broken.deno": it ended with code 9/);
  script(root, "app/node_modules/deno/deno", REAL);
  strictEqual((await find()).trim(), Deno.execPath());
});
