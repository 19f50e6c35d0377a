// The recipes of docs/frameworks.md, word for word, under each framework's own compiler and in a real browser.

import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { lackingChromium, launch, serve } from "../support/browser.ts";
import { output, ROOT, scratchFolder } from "../support/tools.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const blockOf = (language) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "m").exec(read("docs/frameworks.md"))[1];

const FRAMEWORKS = {
  vue: {
    version: "3.5.48",
    compile: `import { compileScript, parse } from "vue/compiler-sfc";
      console.log(compileScript(parse(Deno.args[0]).descriptor, { id: "app", inlineTemplate: true }).content);`,
    start: `import { createApp } from "vue";
      const app = createApp(App);
      app.mount("main");
      globalThis.unmount = () => app.unmount();`,
  },
  svelte: {
    version: "5.61.1",
    compile: `import { compile } from "svelte/compiler";
      const { js, warnings } = compile(Deno.args[0], { dev: true });
      if (warnings.length) throw warnings[0];
      console.log(js.code);`,
    start: `import { mount, unmount } from "svelte";
      const app = mount(App, { target: document.querySelector("main") });
      globalThis.unmount = () => unmount(app);`,
  },
};

async function build(name, { version, compile, start }) {
  using folder = scratchFolder();
  const write = (file, text) => writeFileSync(join(folder.path, file), text);
  const deno = (...args) => output(Deno.execPath(), args, { cwd: folder.path });
  const { dependencies } = JSON.parse(read("package.json"));
  write("package.json", JSON.stringify({ type: "module", dependencies: { ...dependencies, [name]: version } }));
  write("compile.js", compile);
  write("menus.js", blockOf("js"));
  await deno("install");
  write("app.js", await deno("run", "-A", "compile.js", blockOf(name)));
  const contents = `import App from "./app.js"; import { ui } from "./menus.js"; globalThis.ui = ui; ${start}`;
  return buildSync({
    stdin: { contents, resolveDir: folder.path },
    alias: { "@tearoff/menus/dom": join(ROOT, "adapters/dom/mod.ts"), "@tearoff/menus": join(ROOT, "mod.ts") },
    nodePaths: [join(folder.path, "node_modules")],
    define: Object.fromEntries(
      ["OPTIONS_API", "PROD_DEVTOOLS", "PROD_HYDRATION_MISMATCH_DETAILS"].map((flag) => [`__VUE_${flag}__`, "false"]),
    ),
    conditions: ["development"],
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles[0].text;
}

for (const [name, framework] of Object.entries(FRAMEWORKS)) {
  const options = { ignore: lackingChromium(), sanitizeOps: false, sanitizeResources: false };
  Deno.test(`the recipe for ${name} works, warns of nothing and leaves nothing`, options, async () => {
    const html = `<!doctype html><main></main><script type="module" src="main.js"></script>`;
    const server = serve({ "/": html, "/main.js": await build(name, framework) });
    const browser = await launch();
    try {
      const page = await browser.newPage();
      const complaints = [];
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on("console", (message) => /warning|error/.test(message.type()) && complaints.push(message.text()));
      await page.goto(server.url);

      await page.getByRole("textbox").fill("Hello");
      await page.getByRole("button", { name: "Save" }).click();
      await page.locator("output", { hasText: "Hello" }).waitFor();

      await page.getByRole("button", { name: "Wrap", pressed: true }).click();
      await page.locator("textarea[wrap=off]").waitFor();
      await page.getByRole("checkbox").check();
      await page.getByRole("button", { name: "Wrap", pressed: true }).waitFor();

      await page.getByText("to_do.md").click({ button: "right" });
      await page.getByRole("menuitem", { name: "Delete" }).click();
      await page.getByText("to_do.md").waitFor({ state: "detached" });
      strictEqual(await page.locator("ul").innerText(), "my_notes.md");

      await page.evaluate(() => unmount());
      const left = await page.evaluate(() => [ui.groups.length, ui.toplevels(), document.adoptedStyleSheets.length]);
      deepStrictEqual([left, complaints], [[0, [], 0], []]);
    } finally {
      await browser.close();
      await server.close();
    }
  });
}
