import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { inPty, lacksPty, quote } from "../adapters/terminal/pty.ts";
import { lackingChromium, launch, serve } from "../support/browser.ts";
import { findTool, firstLineOf, lacking, output, ROOT, scratchFolder } from "../support/tools.ts";
import { copyOfCheckout } from "./checkout.ts";

const read = (...path) => readFileSync(join(...path), "utf8");
const [denoJson, packageJson] = ["deno.json", "package.json"].map((name) => JSON.parse(read(ROOT, name)));
const ENTRIES = Object.keys(denoJson.exports).map((entry) => denoJson.name + entry.slice(1));
const exportsOf = (entries) => entries.map((entry, at) => `export * as entry${at} from "${entry}";\n`).join("");
const README = read(ROOT, "README.md");
const EXAMPLE = /^```ts\n([^]*?)^```/m.exec(README)[1];
const [PACK] = /^npx .* task pack\b/m.exec(README);
const [INSTALL, FILE, ...RUNS] = /In your project, `(.+?)`\.\s+Save this as `(.+?)`,\s+run\s+`(.+?)`\s+or\s+`(.+?)`/
  .exec(README).slice(1);
const lackingTools = ["npm", "node", "git", "sh"].some((tool) => lacking(tool)) || lackingChromium();

Deno.test("package.json says what deno.json says", () => {
  const built = Object.entries(denoJson.exports).map(([entry, path]) => [entry, `./dist/lib/${path.slice(2, -3)}.js`]);
  deepStrictEqual([packageJson.name, packageJson.version, Object.entries(packageJson.exports)], [
    denoJson.name,
    denoJson.version,
    [...built, ["./plugin.schema.json", "./plugin.schema.json"], ["./examples/*", "./examples/*"]],
  ]);
  for (const [name, range] of Object.entries(packageJson.dependencies)) {
    deepStrictEqual(denoJson.imports[name], `npm:${name}@${range}`);
  }
});

Deno.test("deno doc --lint and deno publish --dry-run are clean", async () => {
  await output(Deno.execPath(), ["doc", "--lint", ...Object.values(denoJson.exports)], { cwd: ROOT });
  await output(Deno.execPath(), ["publish", "--dry-run", "--allow-dirty"], { cwd: ROOT });
});

/** Each makes a checkout ready, and gives the command that installs from it. */
const ORIGINS = {
  "its tarball, as the README says": async (cwd) => {
    await output("sh", ["-c", PACK], { cwd });
    return INSTALL.replace("path/to/tearoff", quote(cwd));
  },
  "a git URL": async (cwd) => {
    const commit = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "all"];
    for (const args of [["init"], ["add", "."], commit]) await output("git", args, { cwd });
    return INSTALL.replace(/\S+\.tgz/, quote(`git+${pathToFileURL(cwd)}`));
  },
};

/** A PATH with Node alone or Deno alone. Under Node, the sandbox's Deno then has to be the one from npm. */
function pathWithOnly(program, folder) {
  const bin = join(folder, `only-${program}`);
  mkdirSync(bin);
  symlinkSync(program === "deno" ? Deno.execPath() : findTool(program), join(bin, program));
  return bin;
}

async function useExample(command) {
  await using pty = inPty(command);
  await pty.see(/Tools/);
  await pty.type("\x1b[21~");
  await pty.see(/Wrap Lines[^]*Word Count[^]*Quit/);
  await pty.type("\x1b[Bw");
  await pty.see(/3 words, 13 characters/);
  await pty.type("\x1bz");
  await pty.see(/Wrap: false/);
  await pty.type("\x11");
  strictEqual(await pty.end(), 0);
}

for (const [origin, prepare] of Object.entries(ORIGINS)) {
  Deno.test(`the package works when installed from ${origin}`, { ignore: lackingTools }, async (t) => {
    using folder = scratchFolder();
    const app = join(folder.path, "app");
    mkdirSync(app);
    const options = {
      cwd: app,
      env: { PATH: [join(app, "node_modules/.bin"), Deno.env.get("PATH")].join(delimiter) },
    };
    const inApp = (program, ...args) => output(program, args, options);
    const write = (name, text) => writeFileSync(join(app, name), text);
    await inApp("npm", "init", "-y");
    await inApp("sh", "-c", await prepare(copyOfCheckout(folder.path)));
    const installed = join(app, "node_modules", denoJson.name);
    ok(!existsSync(join(installed, "tests")));

    write(FILE, EXAMPLE);
    for (const run of RUNS) {
      const command = `cd ${quote(app)} && PATH=${quote(pathWithOnly(run.split(" ")[0], folder.path))} ${run}`;
      await t.step(`${run} prints the README's menus where there is no terminal`, async () => {
        match(await output("sh", ["-c", command]), /action="Wrap"[^]*action="word-count::Count"[^]*action="Quit"/);
      });
      await t.step({ name: `${run} works in a terminal`, ignore: lacksPty, fn: () => useExample(command) });
    }

    ok(!existsSync(join(app, "node_modules/react")));
    await inApp("npm", "install", "vite@7", "typescript@5", "react@18", "react-dom@18", "@types/react@18");

    await t.step("what a page imports has types that check with ES2022 and the DOM alone", async () => {
      write("page.mts", exportsOf(ENTRIES.filter((entry) => !/\/(terminal|ink|files|cli)\b/.test(entry))));
      const compilerOptions = { strict: true, noEmit: true, module: "nodenext", lib: ["es2022", "dom"], types: [] };
      write("page.json", JSON.stringify({ compilerOptions, files: ["page.mts"] }));
      await inApp("tsc", "--project", "page.json", "--skipLibCheck", "false");
    });

    await inApp("npm", "install", "@types/node@20");

    await t.step("every export has types, and so has the README's example", async () => {
      write("all.mts", exportsOf(ENTRIES) + EXAMPLE);
      await inApp("tsc", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022", "all.mts");
      await inApp("node", "all.mjs");
      await inApp(Deno.execPath(), "run", "-A", "all.mts");
    });

    await t.step("the tearoff command makes, tests, builds and previews a plugin under Node", async () => {
      const [, test] = /^ {2}(node --test .*)/m.exec(await inApp("tearoff", "plugin", "new", "mine"));
      match(await inApp("sh", "-c", test), /pass 1/);
      await inApp(Deno.execPath(), "test", "-A", "mine");
      ok(existsSync(join(app, "mine", JSON.parse(read(app, "mine/plugin.json")).$schema)));
      await inApp("tearoff", "plugin", "build", "mine");
      match(await inApp("tearoff", "preview", "--plugin", "mine"), /Greet…/);
      const args = ["preview", "--plugin", "mine", "--web"];
      await using server = new Deno.Command("tearoff", { ...options, args, stdout: "piped" }).spawn();
      match(await (await fetch(`${await firstLineOf(server)}page.js`)).text(), /showPreview/);
    });

    await t.step("Vite bundles the example for a browser, where its plugin runs in the sandbox", async () => {
      const inPage = EXAMPLE.replace(`"${denoJson.name}/terminal"`, `"${denoJson.name}/dom"`)
        .replace(/import\.meta\.resolve\(.*?\)/, `"/examples/plugins/word-count"`)
        .replace(/^.*mount\(ui\);\n[^]*/m, "mount(ui, document.body);\n");
      write("page.ts", inPage);
      write("index.html", `<!doctype html><body><script type="module" src="page.ts"></script>`);
      await inApp("vite", "build");
      const files = { "/": read(app, "dist/index.html") };
      for (const [root, inside] of [[join(app, "dist"), "assets"], [installed, "examples/plugins/word-count"]]) {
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
