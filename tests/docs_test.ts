import { deepStrictEqual, ok } from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, scratchFolder } from "./support/tools.ts";

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith(ending)).map((name) =>
    join(folder, name)
  );
const PAGES = ["README.md", ...filesIn("docs", ".md")];
const SOURCES = ["runtime", "plugins", "adapters", "cli", "testing"].flatMap((folder) => filesIn(folder, ".ts"));
const read = (file) => readFileSync(join(ROOT, file), "utf8");

/** The `ts` blocks of a page or of a file's JSDoc. One marked `no-run` needs a page or a terminal. */
function examplesIn(file) {
  const text = file.endsWith(".ts") ? read(file).replace(/^ *\* ?/gm, "") : read(file);
  return [...text.matchAll(/^```ts( no-run)?\n([^]*?)^```/gm)].map(([, noRun, code], index) => ({
    name: `${file.replace(/\W/g, "_")}_${index + 1}.ts`,
    code: `${code}export {};\n`,
    runs: !noRun,
  }));
}

async function deno(command, examples) {
  using folder = scratchFolder();
  const paths = examples.map((
    { name, code },
  ) => (writeFileSync(join(folder.path, name), code), join(folder.path, name)));
  const args = [...command, "--quiet", "--config", join(ROOT, "deno.json"), ...paths];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  ok(success, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr));
}

const examples = [...PAGES, ...SOURCES].flatMap(examplesIn);

Deno.test("every example has the right types", () => deno(["check"], examples));

// As test modules, so that each has a realm of its own, and an example which registers tests has them run too.
Deno.test("every example runs", () => deno(["test", "-A", "--no-check"], examples.filter(({ runs }) => runs)));

/** The anchors that GitHub gives a page's headings. */
function anchorsIn(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, text]) => text.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

Deno.test("every link between pages leads to a file, and to a heading if it names one", () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, to, anchor]) => ({
      page,
      file: to ? join(dirname(page), to) : page,
      anchor,
    }))
  );
  const isBroken = ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsIn(file).includes(anchor));
  ok(links.some(({ anchor }) => anchor));
  deepStrictEqual(links.filter(isBroken), []);
});
