import { deepStrictEqual, match, rejects, strictEqual } from "node:assert/strict";
import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadShortcuts, loadTornOff, mergeFile, readContent, saveShortcuts, saveTornOff } from "@tearoff/menus/files";
import { managerWith } from "../../support/menus.ts";
import { scratchFolder } from "../../support/tools.ts";

Deno.test("XML merges from a path, a file URL and an HTTP URL", async () => {
  using folder = scratchFolder();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => url.endsWith("/m.xml") ? new Response(`<popup name="web"/>`) : new Response("", { status: 404 }),
  );
  const origin = `http://127.0.0.1:${server.addr.port}`;
  const { ui } = managerWith();
  for (const name of ["a", "b é"]) writeFileSync(join(folder.path, name), `<popup name="${name}"/>`);
  for (const location of [join(folder.path, "a"), pathToFileURL(join(folder.path, "b é")), `${origin}/m.xml`]) {
    await mergeFile(ui, location);
  }
  deepStrictEqual(ui.toplevels().map(({ name }) => name), ["a", "b é", "web"]);
  await rejects(mergeFile(ui, `${origin}/gone`), /gone": the server answered 404/);
});

Deno.test("a file that cannot be merged is named, with the cause", async () => {
  using folder = scratchFolder();
  const { ui } = managerWith();
  writeFileSync(join(folder.path, "bad.xml"), "\n<menu/>");
  await rejects(mergeFile(ui, join(folder.path, "bad.xml")), /bad\.xml:2:1/);
  await rejects(mergeFile(ui, join(folder.path, "none.xml")), {
    name: "TearoffError",
    message: /none\.xml": there is no such file/,
  });
  await rejects(mergeFile(ui, folder.path), /it is a folder/);
});

Deno.test("a file or a download may have 16 MiB, and no more", async () => {
  using folder = scratchFolder();
  const file = join(folder.path, "large");
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(readFileSync(file)),
  );
  for (const location of [file, `http://127.0.0.1:${server.addr.port}/`]) {
    writeFileSync(file, new Uint8Array(2 ** 24));
    strictEqual((await readContent(location)).length, 2 ** 24);
    writeFileSync(file, new Uint8Array(2 ** 24 + 1));
    await rejects(readContent(location), /Cannot read .*larger than the limit of 16 MiB/);
  }
});

Deno.test("shortcuts and torn-off menus survive a restart", async () => {
  using folder = scratchFolder();
  const [accels, layout] = ["accels", "layout.json"].map((name) => join(folder.path, "new folder", name));
  const [{ ui: before }, { ui: after }] = [0, 1].map(() => managerWith("A", `<popup><menuitem action="A"/></popup>`));
  deepStrictEqual([await loadShortcuts(before, accels), await loadTornOff(before, layout)], [false, false]);
  before.shell("/popup").tearOff({ x: 3, y: 4 });
  const saves = ["F2", "F3", "F4"].map((key) => (before.shortcuts.bind("A", key), saveShortcuts(before, accels)));
  await Promise.all([...saves, saveTornOff(before, layout)]);
  deepStrictEqual([await loadShortcuts(after, accels), await loadTornOff(after, layout)], [true, true]);
  deepStrictEqual([after.shortcuts.get("A"), after.menus.views[0].position], ["F4", { x: 3, y: 4 }]);
});

Deno.test("saving replaces the file in one step, through a link, and leaves no draft", {
  ignore: Deno.build.os === "windows",
}, async () => {
  using folder = scratchFolder();
  const [real, link, blocked] = ["real", "link", "blocked"].map((name) => join(folder.path, name));
  const { ui } = managerWith("A");
  writeFileSync(real, "old", { mode: 0o600 });
  symlinkSync(real, link);
  mkdirSync(blocked);
  using reader = Deno.openSync(real);
  await saveShortcuts(ui, link);
  strictEqual(reader.statSync().size, "old".length);
  match(readFileSync(real, "utf8"), /<Actions>\/app\/A/);
  deepStrictEqual([lstatSync(link).isSymbolicLink(), statSync(real).mode & 0o777], [true, 0o600]);
  await rejects(saveShortcuts(ui, blocked), /Cannot write .*it is a folder/);
  deepStrictEqual(readdirSync(folder.path).sort(), ["blocked", "link", "real"]);
});
