import { deepStrictEqual, rejects, strictEqual } from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { memoryStore } from "@tearoff/menus";
import { folderStore } from "@tearoff/menus/files";
import { bundle, serve } from "../../support/browser.ts";
import { testInEngines } from "../../support/engines/mod.ts";
import { scratchFolder } from "../../support/tools.ts";
import { CONTRACT } from "./contract.ts";

Deno.test("a memory store", async (t) => {
  const store = memoryStore();
  for (const [name, check] of Object.entries(CONTRACT)) await t.step(name, () => check(() => store));
});

Deno.test("a folder store", async (t) => {
  using scratch = scratchFolder();
  const folder = join(scratch.path, "store");
  for (const [name, check] of Object.entries(CONTRACT)) await t.step(name, () => check(() => folderStore(folder)));
  await t.step("stays in its folder, with names that every disk keeps apart", () => {
    deepStrictEqual(readdirSync(scratch.path), ["store"]);
    deepStrictEqual(readdirSync(folder).filter((name) => /[A-Z]|^\.|\.$|^nul$/.test(name)), []);
  });
  await t.step("leaves a file alone that it cannot read", async () => {
    writeFileSync(join(folder, "latin"), Uint8Array.of(0xe9));
    await rejects(folderStore(folder).read("latin"), /latin": it is not UTF-8/);
    await rejects(folderStore(folder).update("latin", () => "new"), /latin": it is not UTF-8/);
    deepStrictEqual([...readFileSync(join(folder, "latin"))], [0xe9]);
  });
});

testInEngines("a browser store", async (page, t) => {
  const html = '<!doctype html><script type="module" src="main.js"></script>';
  const server = serve({ "/": html, "/main.js": await bundle(new URL("page.ts", import.meta.url)) });
  await using _ = { [Symbol.asyncDispose]: server.close };
  await page.goto(server.url);
  for (const name in CONTRACT) {
    await t.step(name, async () => void await page.evaluate(`CONTRACT["${name}"](() => browserStore("a"))`));
  }
  await t.step("outlives the page, apart from other stores", async () => {
    await page.goto(server.url);
    strictEqual(await page.evaluate(`(globalThis.store = browserStore("a")).read("count")`), "10");
    strictEqual(await page.evaluate(`browserStore("b").read("count")`), undefined);
  });
  await t.step("works on after its database was deleted", async () => {
    await page.evaluate(`new Promise((done) => indexedDB.deleteDatabase("tearoff/a").onsuccess = () => done())`);
    await page.evaluate(`store.update("count", (text = "none") => text)`);
    strictEqual(await page.evaluate(`store.read("count")`), "none");
  });
});
