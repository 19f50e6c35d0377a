import { deepStrictEqual, match, ok } from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { lackingChromium, launch, serve } from "../support/browser.ts";
import { findTool, firstLineOf, lacking, output, ROOT, scratchFolder } from "../support/tools.ts";

const read = (...path) => readFileSync(join(...path), "utf8");
const [denoJson, packageJson] = ["deno.json", "package.json"].map((name) => JSON.parse(read(ROOT, name)));
const ENTRIES = Object.keys(denoJson.exports).map((entry) => denoJson.name + entry.slice(1));
const EXAMPLE = /^```ts\n([^]*?)^```/m.exec(read(ROOT, "README.md"))[1];
const USE_THE_PLUGIN = `await ui.action("word-count::Count")!.activate();`;
const lackingTools = ["npm", "node", "git"].some((tool) => lacking(tool)) || lackingChromium();

Deno.test("package.json says what deno.json says", () => {
  const built = Object.entries(denoJson.exports).map(([entry, path]) => [entry, `./dist/lib/${path.slice(2, -3)}.js`]);
  deepStrictEqual([packageJson.name, packageJson.version, Object.entries(packageJson.exports)], [
    denoJson.name,
    denoJson.version,
    built,
  ]);
  for (const [name, range] of Object.entries(packageJson.dependencies)) {
    deepStrictEqual(denoJson.imports[name], `npm:${name}@${range}`);
  }
});

Deno.test("deno doc --lint and deno publish --dry-run are clean", async () => {
  await output(Deno.execPath(), ["doc", "--lint", ...Object.values(denoJson.exports)], { cwd: ROOT });
  await output(Deno.execPath(), ["publish", "--dry-run", "--allow-dirty"], { cwd: ROOT });
});

/** The working tree as it is now, committed or not. */
function copyOfCheckout(folder) {
  const filter = (path) => !/^(\.git|dist|node_modules)$/.test(relative(ROOT, path));
  cpSync(ROOT, join(folder, "checkout"), { recursive: true, filter });
  return join(folder, "checkout");
}

const ORIGINS = {
  "its tarball": async (checkout) => (await output(Deno.execPath(), ["task", "-q", "pack"], { cwd: checkout })).trim(),
  "a git URL": async (cwd) => {
    const commit = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "all"];
    for (const args of [["init"], ["add", "."], commit]) await output("git", args, { cwd });
    return `git+${pathToFileURL(cwd)}`;
  },
};

for (const [origin, prepare] of Object.entries(ORIGINS)) {
  Deno.test(`the package works when installed from ${origin}`, { ignore: lackingTools }, async (t) => {
    using folder = scratchFolder();
    const [app, bin] = ["app", "bin"].map((name) => (mkdirSync(join(folder.path, name)), join(folder.path, name)));
    const options = {
      cwd: app,
      env: { PATH: [join(app, "node_modules/.bin"), Deno.env.get("PATH")].join(delimiter) },
    };
    const inApp = (program, ...args) => output(program, args, options);
    const write = (name, text) => writeFileSync(join(app, name), text);
    write("package.json", `{ "type": "module" }`);
    await inApp(
      "npm",
      "install",
      await prepare(copyOfCheckout(folder.path)),
      "vite@7",
      "typescript@5",
      "@types/node@20",
      "deno@2.9.6",
    );
    const installed = join(app, "node_modules", denoJson.name);
    cpSync(join(installed, "examples"), join(app, "examples"), { recursive: true });
    ok(!existsSync(join(installed, "tests")));

    await t.step("every export has types, and the README's example runs its plugin under Deno and Node", async () => {
      const imports = ENTRIES.map((entry, index) => `export * as entry${index} from "${entry}";\n`).join("");
      write(
        "main.ts",
        `${imports}${EXAMPLE}${USE_THE_PLUGIN}\nconsole.log(ui.dialogs.notices[0].text);\nawait plugins.close();\n`,
      );
      await inApp("tsc", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", "main.ts");
      // With Node alone on PATH, so that the sandbox's Deno is the one from npm.
      symlinkSync(findTool("node"), join(bin, "node"));
      match(await output(join(bin, "node"), ["main.js"], { cwd: app, env: { PATH: bin } }), /^3 words/);
      match(await inApp(Deno.execPath(), "run", "-A", "main.ts"), /^3 words/);
    });

    await t.step("the tearoff command makes, builds and previews a plugin under Node", async () => {
      for (const verb of ["new", "build"]) await inApp("tearoff", "plugin", verb, "mine");
      match(await inApp("tearoff", "preview", "--plugin", "mine"), /Greet…/);
      const args = ["preview", "--plugin", "mine", "--web"];
      await using server = new Deno.Command("tearoff", { ...options, args, stdout: "piped" }).spawn();
      match(await (await fetch(`${await firstLineOf(server)}page.js`)).text(), /showPreview/);
    });

    await t.step("Vite bundles the example for a browser, where its plugin runs in the sandbox", async () => {
      const inPage = EXAMPLE.replace(`"${denoJson.name}/terminal"`, `"${denoJson.name}/dom"`)
        .replace(/^.*mount\(ui\);\n/m, "mount(ui, document.body);\n");
      write("page.ts", inPage);
      write("index.html", `<!doctype html><body><script type="module" src="page.ts"></script>`);
      await inApp("vite", "build");
      const files = { "/": read(app, "dist/index.html") };
      for (const [root, inside] of [[join(app, "dist"), "assets"], [app, "examples/plugins/word-count"]]) {
        for (const name of readdirSync(join(root, inside))) files[`/${inside}/${name}`] = read(root, inside, name);
      }
      const [server, browser] = [serve(files), await launch()];
      try {
        const page = await browser.newPage();
        await page.goto(server.url);
        for (const name of ["Tools", "Word Count"]) await page.getByRole("menuitem", { name }).click();
        await page.getByText("3 words").waitFor();
      } finally {
        await browser.close();
        await server.close();
      }
    });
  });
}
