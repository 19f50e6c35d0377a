import { deepStrictEqual, ok } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { ROOT } from "./support/tools.ts";

function sourcesIn(folder) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((name) =>
    /\.[jt]sx?$/.test(name) && !/\b(node_modules|dist)\b/.test(name)
  );
  ok(files.length, folder);
  return files.map((name) => {
    const path = join(ROOT, folder, name);
    const code = readFileSync(path, "utf8").replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, "");
    const imports = [...code.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)].map(([, target]) =>
      target.startsWith(".") ? `/${relative(ROOT, join(dirname(path), target)).replaceAll(sep, "/")}` : target
    );
    return { file: `${folder}/${name.replaceAll(sep, "/")}`, code, imports };
  });
}

const importsOf = (folder, isForbidden) =>
  sourcesIn(folder).flatMap(({ file, imports }) =>
    imports.filter(isForbidden).map((target) => `${file} imports ${target}`)
  );

Deno.test("the runtime stands on XState and the XML parser alone", () => {
  deepStrictEqual(importsOf("runtime", (target) => !/^(\/runtime\/|xstate$|@rgrove\/parse-xml$)/.test(target)), []);
  const platform = /\b(Deno|process|window)\.\w|\bdocument\.(create|body|query|add)|HTML\w*Element/;
  deepStrictEqual(sourcesIn("runtime").filter(({ code }) => platform.test(code)).map(({ file }) => file), []);
});

Deno.test("one file imports the XML parser", () => {
  const importers = ["runtime", "plugins", "adapters", "cli"].flatMap((folder) =>
    importsOf(folder, (target) => target.includes("parse-xml"))
  );
  deepStrictEqual(importers, ["runtime/definition/xml.ts imports @rgrove/parse-xml"]);
});

Deno.test("plugins and adapters do not import each other", () => {
  deepStrictEqual(importsOf("plugins", (target) => /^\/adapters\/|^@tearoff/.test(target)), []);
  deepStrictEqual(importsOf("adapters", (target) => /^\/plugins\/|^@tearoff/.test(target)), []);
});

const ENTRIES = Object.values(JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8")).exports).map((path) =>
  path.slice(1)
);

Deno.test("adapters, examples and the command line use the public entry points alone", () => {
  const isForeign = (folder) => (target) =>
    target.startsWith("/") && !target.startsWith(`/${folder}/`) && !ENTRIES.includes(target);
  for (const folder of ["adapters", "examples", "cli"]) deepStrictEqual(importsOf(folder, isForeign(folder)), []);
  deepStrictEqual(
    importsOf("plugins", (target) => isForeign("plugins")(target) && target !== "/runtime/plugin_host.ts"),
    [],
  );
});

/** From the bottom up. Parts on one line stand side by side, and a new part has to be given its place. */
const PARTS = [
  "base",
  "actions",
  "definition",
  "tree",
  "shortcuts",
  "items",
  "shell",
  "dialogs",
  "input",
  "events.ts options.ts",
  "parts.ts",
  "manager.ts",
  "gtk views plugin_scope.ts adapter.ts",
  "customize plugin_host.ts",
];

Deno.test("each part of the runtime imports only the parts below it, types included", () => {
  const partOf = (path) => path.replace(/^\//, "").split("/")[1];
  const heightOf = (path) => PARTS.findIndex((line) => line.split(" ").includes(partOf(path)));
  const faults = sourcesIn("runtime").flatMap(({ file, imports }) => {
    const isAllowed = (target) =>
      !target.startsWith("/") || partOf(target) === partOf(file) || heightOf(target) < heightOf(file);
    if (heightOf(file) < 0) return `${file} has no place`;
    return imports.filter((target) => !isAllowed(target)).map((target) => `${file} imports ${target}`);
  });
  deepStrictEqual(faults, []);
});

Deno.test("no circle of imports holds more than three files", () => {
  const sources = ["runtime", "plugins", "adapters", "cli", "testing", "examples", "scripts"].flatMap(sourcesIn);
  const graph = new Map(sources.map(({ file, imports }) => [`/${file}`, imports]));
  const reach = new Map([...graph].map(([file, imports]) => {
    const reached = new Set(imports);
    for (const target of reached) for (const next of graph.get(target) ?? []) reached.add(next);
    return [file, reached];
  }));
  const circles = [...reach].map(([file, reached]) =>
    [...reached].filter((other) => reach.get(other)?.has(file)).sort()
  );
  deepStrictEqual([...new Set(circles.filter((circle) => circle.length > 3).map(String))], []);
});
