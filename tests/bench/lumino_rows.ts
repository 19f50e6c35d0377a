import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { bundle, lackingChromium, launch, serve } from "../support/browser.ts";
import { output, ROOT, scratchFolder } from "../support/tools.ts";
import { duration, medians } from "./measure.ts";

/** A folder with the libraries in a real node_modules, as a bundler's users have them. */
async function withLibraries() {
  const folder = scratchFolder();
  const { imports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  const packages = Object.values(imports).filter((name) => /^npm:(xstate|@rgrove|@lumino)/.test(name));
  writeFileSync(join(folder.path, "package.json"), "{}");
  await output(Deno.execPath(), ["install", ...packages], { cwd: folder.path });
  return folder;
}

function build(folder, contents, loader = "ts") {
  const stdin = { contents, loader, resolveDir: folder.path };
  const options = { bundle: true, minify: true, format: "esm", charset: "utf8", write: false };
  return buildSync({ stdin, nodePaths: [join(folder.path, "node_modules")], ...options }).outputFiles[0].text;
}

export async function openVsLumino(count) {
  if (lackingChromium()) return { skipped: "Chromium is absent" };
  using folder = await withLibraries();
  const css = build(
    folder,
    `@import "@lumino/widgets/style/menu.css"; @import "@lumino/default-theme/style/menu.css";`,
    "css",
  );
  const html = `<!doctype html><style>${css}</style><body><script type="module" src="page.js"></script>`;
  // Only an isolated page gets a fine timer.
  const isolation = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
  const server = serve({ "/": html, "/page.js": await bundle(join(import.meta.dirname, "open_page.ts")) }, isolation);
  const browser = await launch();
  try {
    const samplers = [];
    for (const name of ["tearoff", "lumino"]) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.goto(server.url);
      samplers.push(() => page.evaluate((args) => globalThis.timeOpening(...args), [name, count]));
    }
    const [ours, peer] = await medians(samplers, { rounds: count > 100 ? 15 : 60, warmUp: 10 });
    return { ratio: peer / ours, detail: `${duration(ours)} against ${duration(peer)}` };
  } finally {
    await browser.close();
    await server.close();
  }
}
