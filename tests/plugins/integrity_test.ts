import { deepStrictEqual, match, notStrictEqual, rejects, strictEqual } from "node:assert/strict";
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { inspectPlugin } from "@tearoff/menus/plugins";
import { bundle, serve } from "../support/browser.ts";
import { testInEngines } from "../support/engines/mod.ts";
import { DiskTestApp, writeFiles } from "./support.ts";
import { filesOf, until } from "./test_app.ts";

const telling = (word) => `await host.services.probe.tell("${word}");`;
const PARTS = {
  body: telling("checked"),
  manifest: { icons: { dot: "art/dot.svg", again: "art/dot.svg" }, locales: { de: "de.json" } },
  files: { "art/dot.svg": "<svg/>", "de.json": "{}", "README.md": "Not named" },
};
const FILES = filesOf("p", PARTS);
const NAMED = ["plugin.json", "art/dot.svg", "de.json", "main.js", "menus.xml"];
const sha256 = (text, encoding) => createHash("sha256").update(text).digest(encoding);
const integrity = `sha256-${
  sha256(NAMED.map((name) => `${sha256(FILES[name], "hex")}  ${name}\n`).join(""), "base64")
}`;

Deno.test("the hash covers the manifest and each file that it names, and nothing else", async () => {
  await using app = new DiskTestApp();
  const folder = app.write("p", PARTS);
  strictEqual((await inspectPlugin(folder)).integrity, integrity);
  for (const name of NAMED) {
    writeFiles(folder, { [name]: `${FILES[name]} ` });
    await rejects(app.host.load(folder, { integrity }), /plugin\.json": its files do not match the integrity hash/);
    await rejects(inspectPlugin(folder, { integrity }), /do not match/);
    writeFiles(folder, FILES);
  }
  deepStrictEqual(app.seen.states, []);
  writeFiles(folder, { "README.md": "Changed" });
  strictEqual((await app.host.load(folder, { integrity: ` ${integrity}\n` })).state, "dormant");
});

Deno.test("bytes that move from one file to the next change the hash", async () => {
  await using app = new DiskTestApp();
  const hashOf = async (main, xml) => (await inspectPlugin(app.write("p", { main, xml }))).integrity;
  notStrictEqual(await hashOf("0; ", "<ui/>"), await hashOf("0;", " <ui/>"));
});

Deno.test("a hash that is empty or malformed is refused, not ignored", async () => {
  await using app = new DiskTestApp();
  for (const wrong of ["", "sha256-", integrity.slice(7), integrity.replace("256", "384"), integrity.slice(0, -2)]) {
    await rejects(app.load("p", PARTS, { integrity: wrong }), /must be "sha256-" and 44 characters/);
  }
  await rejects(app.load("p", PARTS, { integrity: null }), /"integrity" must be of type string/);
});

Deno.test("the checked bytes run at a lazy start, after a crash and after a refused reload", async () => {
  await using app = new DiskTestApp();
  const parts = { body: `${telling("checked")} setTimeout(() => { throw new Error("crash"); });` };
  const folder = app.write("p", parts);
  await app.host.load(folder, { integrity: (await inspectPlugin(folder)).integrity });
  app.write("p", { body: telling("swapped") });
  for (const count of [1, 2]) {
    await app.run("p::Go");
    await until(() => app.seen.failures.length === count);
    await rejects(app.host.reload("p"), /do not match/);
  }
  deepStrictEqual(app.seen.told, [["p", "checked"], ["p", "checked"]]);
});

Deno.test("an inspected plugin says what it asks for, and is loaded and reloaded with no second read", async () => {
  await using app = new DiskTestApp();
  const manifest = { start: ["opened"], needs: ["wasm"], views: { Side: {} } };
  const folder = app.write("p", { body: telling("inspected"), manifest });
  const inspected = await inspectPlugin(folder);
  deepStrictEqual({ ...inspected, integrity: 0 }, {
    ...{ id: "p", name: "The p", version: "1.0.0", location: join(folder, "plugin.json"), integrity: 0 },
    ...{ services: ["probe"], events: ["opened"], needs: { wasm: true } },
    ...{ slots: ["/bar/Tools/Plugins"], views: ["Side"], startsByItself: true },
  });
  rmSync(folder, { recursive: true });
  await rejects(app.host.load(inspected, { integrity, grantNeeds: true }), /do not match/);
  await app.host.load(inspected, { grantNeeds: true });
  await app.host.reload("p");
  await app.run("p::Go");
  deepStrictEqual(app.seen.told, [["p", "inspected"]]);
});

testInEngines("a page with no crypto.subtle checks the hash, and fetches each file once", async (page) => {
  const files = {
    "/": '<!doctype html><script type="module" src="main.js"></script>',
    "/main.js": `delete Crypto.prototype.subtle;\n${await bundle(new URL("page.ts", import.meta.url))}`,
    ...Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`/p/${name}`, text])),
  };
  const server = serve(files);
  await using _ = { [Symbol.asyncDispose]: server.close };
  await page.goto(server.url);
  await page.evaluate(async (integrity) => {
    globalThis.app = new TestApp();
    await app.host.load("p", { integrity });
  }, integrity);
  const fetched = server.requests.filter((path) => path.startsWith("/p/"));
  deepStrictEqual(fetched.sort(), NAMED.map((name) => `/p/${name}`).sort());
  files["/p/main.js"] = FILES["main.js"].replace("checked", "swapped");
  match(await page.evaluate(() => app.host.reload("p").catch(({ message }) => message)), /do not match/);
  deepStrictEqual(await page.evaluate(() => app.run("p::Go").then(() => app.seen.told)), [["p", "checked"]]);
});
