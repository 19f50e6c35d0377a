import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundleWithMap } from "../../cli/bundle.ts";
import { readStack } from "../../plugins/stack.ts";
import { bundle, serve } from "../support/browser.ts";
import { testInEngines } from "../support/engines/mod.ts";
import { scratchFolder } from "../support/tools.ts";
import { DiskTestApp, writeFiles } from "./support.ts";
import { filesOf } from "./test_app.ts";

/** Each is line 4 of a main, beside the message that it leads to. PLACE is that line. No call is a tail call, which WebKit drops. */
const FAULTS = {
  "a throw at load": [`null.x;`, /did not start: TypeError: .* \(PLACE\)$/],
  "a throw in activate": [`start = () => { throw new Error("no"); };`, /did not start: no$/],
  "a slip in a handler": [`go = async () => { await 0; null.x; };`, /Go": TypeError: .* \(PLACE\)$/],
  "an Error in a handler": [`go = () => { throw new Error("For the user."); };`, /Go": For the user\.$/],
  "a refused call": [`go = async (host) => { await host.show("None", []); };`, /none of the manifest's "views"\.$/],
  "a rejection": [`go = () => new Promise(() => { Promise.reject(new Error("lost")); });`, /catch an error: lost$/],
  "a throw in a timer": [`go = () => new Promise(() => setTimeout(() => { null.x; }));`, /TypeError: .* \(PLACE\)$/],
  "a logged error": [`go = () => { console.error("Oh", new Error("dear")); };`, /^Oh dear \(PLACE\)$/],
  "a logged text": [`go = () => { console.error("Oh"); };`, /^Oh$/],
  "a logged stack": [`go = () => { console.error(new Error("Oh").stack); };`, /PLACE/],
};
const END = `export default (host) => { start?.(); host.on("Go", () => go(host)); };`;

async function built(files, main = "main.js") {
  using folder = scratchFolder();
  return (await bundleWithMap("src/main.ts", writeFiles(folder.path, files), main)).code;
}

const LIBRARY = {
  "package.json": JSON.stringify({ dependencies: { deep: "1.0.0" } }),
  "node_modules/deep/package.json": JSON.stringify({ name: "deep", version: "1.0.0", main: "index.js" }),
  "node_modules/deep/index.js": `exports.dive = function dive(n) {\n  return 1 + (n ? dive(n - 1) : null.x);\n};`,
};
const SEVERAL_FILES = {
  ...LIBRARY,
  "src/main.ts": `import { work } from "./größe 2.ts";\ntype A = 1;\n\nexport default (host) => host.on("Go", () => {
    try { work(); } catch (cause) { throw new RangeError("failed", { cause }); }\n});`,
  "src/größe 2.ts": `import { dive } from "deep";\nexport function work(): void {\n  dive(12);\n}`,
};

/** Runs where the application is, and gives the first thing that it was told of. */
async function firstReport(app, location) {
  const reports = [];
  const undos = [
    app.ui.on("error", ({ error: { message, stack } }) => reports.push({ message, stack })),
    ...["log", "failure"].map((type) => app.host.on(type, (report) => reports.push(report))),
  ];
  const plugin = await app.host.load(location);
  await app.run("a::Go");
  await plugin.unload();
  for (const undo of undos) undo();
  return reports[0];
}

let cases;
async function makeCases() {
  const all = [];
  for (const [name, [line, said]] of Object.entries(FAULTS)) {
    const source = `let start, go;\n\n${line}\n${END}`;
    const main = await built({ ...LIBRARY, "src/main.ts": `import "deep";\n${source}` });
    all.push({ name: `${name}, built`, main, said, place: "src/main\\.ts:4:\\d+" });
    all.push({ name: `${name}, plain`, main: `\n${source}`, said, place: "main\\.js:4:\\d+" });
  }
  return all;
}

async function checkStacks(t, report) {
  for (const { name, main, said, place } of cases ??= await makeCases()) {
    await t.step(name, async () => {
      const { message, stack } = await report({ main });
      match(message, new RegExp(said.source.replace("PLACE", place)));
      match(/^ {4}at .*/m.exec(stack)?.[0] ?? `none in ${stack}`, new RegExp(`^ {4}at (\\S+ \\()?${place}\\)?$`));
      ok(!/^ {4}at .*blob:/m.test(stack), stack);
    });
  }
  await t.step("several files, a dependency and a cause, with main in a folder", async () => {
    const files = { "dist/a.js": await built(SEVERAL_FILES, "dist/a.js") };
    const { message, stack } = await report({ manifest: { main: "dist/a.js" }, files });
    match(message, /RangeError: failed \(src\/main\.ts:5:\d+\)$/);
    match(
      stack,
      /Caused by TypeError.*\n {4}at dive\d? \(node_modules\/deep\/index\.js:2:\d+\)\n[^]* work \(src\/größe 2\.ts:3:\d+\)/,
    );
  });
}

Deno.test("stacks name the author's files and lines, under Deno", async (t) => {
  await using app = new DiskTestApp();
  await checkStacks(t, (parts) => firstReport(app, app.write("a", parts)));
});

testInEngines("stacks name the author's files and lines", async (page, t) => {
  const files = {
    "/": '<!doctype html><script type="module" src="main.js"></script>',
    "/main.js": await bundle(new URL("page.ts", import.meta.url)),
  };
  const server = serve(files);
  try {
    await page.goto(server.url);
    const inPage = new Function(`return () => (${firstReport})(new TestApp(), "a/plugin.json")`)();
    await checkStacks(t, (parts) => {
      for (const [name, text] of Object.entries(filesOf("a", parts))) files[`/a/${encodeURI(name)}`] = text;
      return page.evaluate(inPage);
    });
  } finally {
    await server.close();
  }
});

Deno.test("a map that is damaged, too large or in a file is passed over, and the place in main is given", async () => {
  await using app = new DiskTestApp({ quotas: { memoryMb: 64 } });
  const map = (fields) => JSON.stringify({ version: 3, sources: ["mapped.ts"], mappings: "AAgBA", ...fields });
  const inline = (text) => `data:application/json;base64,${Buffer.from(text).toString("base64")}`;
  const outside = pathToFileURL(join(writeFiles(app.folder, { "outside.map": map() }), "outside.map"));
  const placeWith = async (url) => {
    const main = `export default (host) => host.on("Go", () => { null.x; });\n//# sourceMappingURL=${url}\n`;
    const { message } = await firstReport(app, app.write("a", { main, files: { "main.js.map": map() } }));
    return /\((\S+):\d+\)$/.exec(message)?.[1] ?? message;
  };
  strictEqual(await placeWith(inline(map())), "mapped.ts:17");
  for (
    const url of [
      outside,
      `${outside}\nvoid 0;`,
      "main.js.map",
      "data:application/json;base64,%%",
      ...["{", "null", map({ sources: 1 }), map({ sources: [] }), map({ mappings: [] })].map(inline),
      inline(map({ mappings: `AAgBA${",CAAC".repeat(2 ** 18)}` })),
    ]
  ) strictEqual(await placeWith(url), "main.js:1", `${url}`.slice(0, 80));
});

Deno.test("a built main holds none of its sources' text, and no path outside the plugin in its map", async () => {
  using folder = scratchFolder();
  writeFiles(folder.path, { "main.ts": `export { wrap as default } from "npm:comlink@^4.4.2";` });
  const { code, sources } = await bundleWithMap("main.ts", folder.path, "main.js");
  const map = JSON.parse(atob(code.split("base64,").at(-1)));
  deepStrictEqual(Object.keys(map), ["version", "sources", "names", "mappings"]);
  ok(map.sources.length && map.sources.every((path) => /^(main\.ts|node_modules\/comlink\/)/.test(path)), map.sources);
  for (const source of sources) ok(readFileSync(source));
});

Deno.test("the host keeps a bounded part of a stack, with nothing that a terminal would obey", () => {
  const lines = readStack(`at \x1b[2J${"x".repeat(1000)}\n`.repeat(1000)).stack.split("\n");
  ok(lines.length <= 60 && lines.every((line) => line.length < 310 && !line.includes("\x1b")));
  deepStrictEqual([readStack({}), readStack("")], [{}, {}]);
});
