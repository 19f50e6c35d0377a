import { readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { output, ROOT, scratchFolder } from "../support/tools.ts";

const BASE_UI = "npm:@base-ui/react@1.9.0";
const PEER = { menu: "Menu", menubar: "Menubar", "context-menu": "ContextMenu", toolbar: "Toolbar" };

const from = (path) => `from ${JSON.stringify(join(ROOT, path))};`;
const kb = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

/** With SIZE_BY_FILE set, it also lists what each of our files and libraries adds, minified and not gzipped. */
export async function sizeVsBaseUi() {
  using folder = scratchFolder();
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const { imports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  writeFileSync(join(folder.path, "package.json"), "{}");
  const packages = [...Object.keys(dependencies).map((name) => imports[name]), BASE_UI];
  await output(Deno.execPath(), ["install", ...packages], { cwd: folder.path });

  const ours = bundle(folder, `export { UiManager } ${from("mod.ts")} export { mount } ${from("adapters/dom/mod.ts")}`);
  const peer = bundle(
    folder,
    Object.entries(PEER).map(([path, name]) => `export { ${name} } from "@base-ui/react/${path}";`).join(""),
  );
  const files = Deno.env.get("SIZE_BY_FILE") ? `\n${byFile(ours.inputs)}` : "";
  return { ratio: ours.size / peer.size, detail: `${kb(ours.size)} against ${kb(peer.size)}${files}` };
}

function bundle(folder, contents) {
  const { outputFiles: [file], metafile } = buildSync({
    stdin: { contents, resolveDir: folder.path },
    nodePaths: [join(folder.path, "node_modules")],
    external: ["react", "react-dom"],
    bundle: true,
    minify: true,
    format: "esm",
    charset: "utf8",
    write: false,
    metafile: true,
  });
  return { size: gzipSync(file.text, { level: 9 }).length, inputs: Object.values(metafile.outputs)[0].inputs };
}

function byFile(inputs) {
  const sizes = new Map();
  for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
    const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? relative(ROOT, resolve(path));
    if (bytesInOutput) sizes.set(name, (sizes.get(name) ?? 0) + bytesInOutput);
  }
  return [...sizes].sort(([, a], [, b]) => b - a).map(([name, bytes]) => `${kb(bytes).padStart(9)}  ${name}`).join(
    "\n",
  );
}
