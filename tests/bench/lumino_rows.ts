import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { lackingChromium, launch, serve } from "../support/browser.ts";
import { output, ROOT, scratchFolder } from "../support/tools.ts";
import { duration, medians } from "./measure.ts";

/** A folder with the libraries in a real node_modules, as a bundler's users have them. */
async function withLibraries() {
  const folder = scratchFolder();
  const { imports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  const packages = Object.values(imports).filter((name) =>
    /^npm:(xstate|@rgrove|@lumino|@radix-ui\/react-dropdown|react@|react-dom@)/.test(name)
  );
  writeFileSync(join(folder.path, "package.json"), "{}");
  await output(Deno.execPath(), ["install", ...packages], { cwd: folder.path });
  return folder;
}

function build(folder, contents, loader = "ts") {
  const stdin = { contents, loader, resolveDir: folder.path };
  const options = { bundle: true, minify: true, format: "esm", charset: "utf8", write: false };
  return buildSync({ stdin, nodePaths: [join(folder.path, "node_modules")], ...options }).outputFiles[0].text;
}

/** The time that one takes to open a menu of `count` rows ÷ the time that the other takes. */
export async function compareOpening(one, other, count) {
  if (lackingChromium()) return { skipped: "Chromium is absent" };
  using folder = await withLibraries();
  const css = build(
    folder,
    `@import "@lumino/widgets/style/menu.css"; @import "@lumino/default-theme/style/menu.css";`,
    "css",
  );
  const html = `<!doctype html><style>${css}</style><body><script type="module" src="page.js"></script>`;
  const entry = JSON.stringify(join(import.meta.dirname, "open_page.ts"));
  // A minified build is a production build of React.
  const script = build(folder, `import { timeOpening } from ${entry}; globalThis.timeOpening = timeOpening;`);
  // Only an isolated page gets a fine timer.
  const isolation = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
  const server = serve({ "/": html, "/page.js": script }, isolation);
  const browser = await launch();
  try {
    const samplers = [];
    for (const name of [one, other]) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.goto(server.url);
      samplers.push(() => page.evaluate((args) => globalThis.timeOpening(...args), [name, count]));
    }
    const times = await medians(samplers, { rounds: count > 100 ? 15 : 60, warmUp: 10 });
    return { ratio: times[0] / times[1], detail: `${one} ${duration(times[0])}, ${other} ${duration(times[1])}` };
  } finally {
    await browser.close();
    await server.close();
  }
}
