// examples/react against the packed package: set up by its task with Deno alone, then built, served and used.

import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { violations } from "../adapters/dom/page.ts";
import { lackingChromium, launch, serve } from "../support/browser.ts";
import { output, ROOT, scratchFolder } from "../support/tools.ts";
import { copyOfCheckout } from "./checkout.ts";

const DOCS_EXAMPLE = /^```tsx\n([^]*?)^```/m.exec(readFileSync(join(ROOT, "docs/react.md"), "utf8"))[1];

async function visit(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 700 }, reducedMotion: "reduce", ...options });
  const complaints = [];
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => /warning|error/.test(message.type()) && complaints.push(message.text()));
  await page.goto(url);
  const item = (name) => page.locator("[role^=menuitem]", { hasText: name }).first();
  const editor = (side) => page.getByRole("region", { name: `${side} editor` });
  return {
    page,
    item,
    editor,
    row: (name) => page.locator("nav button", { hasText: name }),
    async choose(...names) {
      for (const name of names) await item(name).click();
    },
    async [Symbol.asyncDispose]() {
      await page.close();
      deepStrictEqual(complaints, []);
    },
  };
}

const USES = {
  async "a row's menu knows its row, and fills a submenu late"({ page, row, item, editor, choose }) {
    await row("budget_6.md").click({ button: "right" });
    await choose("Move To");
    await item("side_projects").waitFor();
    await page.keyboard.press("ArrowRight");
    await page.keyboard.type("old");
    await item("side_projects").waitFor({ state: "detached" });
    await choose("old_drafts");
    await row("budget_6.md").getByText("old_drafts").waitFor();

    await row("retro_7.md").click({ button: "right" });
    await choose("Open on the Right");
    await editor("Right").getByRole("heading", { name: "retro_7.md" }).waitFor();
    await editor("Right").getByRole("button", { name: "Note actions" }).click();
    strictEqual(await item("This cannot be undone").getAttribute("data-variant"), "destructive");
    await choose("Delete");
    await page.getByText("Yes", { exact: true }).click();
    await row("retro_7.md").waitFor({ state: "detached" });
  },

  async "each editor has its own Save"({ page, editor, choose }) {
    for (const side of ["Left", "Right"]) await editor(side).getByRole("textbox").fill(side);
    await choose("File", "shopping_list.md");
    await editor("Right").getByText("Edited").waitFor({ state: "detached" });
    await editor("Left").getByText("Edited").waitFor();
    await editor("Left").getByRole("textbox").click();
    await page.keyboard.press("Control+s");
    await editor("Left").getByText("Edited").waitFor({ state: "detached" });
  },

  async "a menu of a thousand literal names can be searched"({ page, item, editor, choose }) {
    await page.keyboard.press("Alt+f");
    await page.keyboard.press("g");
    await item("my_notes_2024.md").locator("svg.lucide").waitFor();
    await page.keyboard.type("ideas_99");
    await choose("ideas_992.md");
    await editor("Left").getByRole("heading", { name: "ideas_992.md" }).waitFor();
  },

  async "a slider works by key and by pointer, in a menu with Tailwind's classes"({ page, editor, choose }) {
    const size = () => editor("Left").getByRole("textbox").evaluate(({ style }) => style.fontSize);
    await page.keyboard.press("Alt+v");
    for (const key of ["ArrowDown", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    strictEqual(await size(), "16px");
    const { x, y, width, height } = await page.getByRole("slider").boundingBox();
    await page.mouse.click(x + width - 2, y + height / 2);
    strictEqual(await size(), "22px");
    strictEqual(await page.getByRole("menu").evaluate((menu) => getComputedStyle(menu).borderRadius), "12px");
    await choose("Wrap Lines");
    await page.locator("textarea[wrap=off]").first().waitFor();
  },

  async "the plugin sorts the current editor from its sandbox"({ page, editor, choose }) {
    await editor("Right").getByRole("textbox").click();
    await choose("Tools", "Sort Lines");
    await page.getByText("Sorted 5 lines").waitFor();
    strictEqual(await editor("Right").getByRole("textbox").inputValue(), "butter\nflour\nhoney\npears\nwalnuts\n");
    strictEqual(await page.locator("iframe[sandbox]").count(), 1);
  },

  async "a link is a link"({ page, item, choose }) {
    await choose("Help");
    match(await item("About Notes").evaluate(({ href }) => href), /\/about\.html$/);
    await choose("About Notes");
    await page.getByRole("heading", { name: "About Notes" }).waitFor();
  },
};

async function checkWithAxe({ page, row, item, choose }) {
  // All rows are alike, and axe takes long over a thousand.
  await page.addStyleTag({ content: "nav > :nth-child(n + 40) { display: none }" });
  const scenes = {
    "at rest": () => item("File").waitFor(),
    "a slider": () => choose("View"),
    "a search": async () => {
      await page.keyboard.press("Alt+f");
      await page.keyboard.type("gtrip");
    },
    "a row's menu": async () => {
      await row("budget_6.md").click({ button: "right" });
      await item("Delete").hover();
    },
    "a late menu": async () => {
      await row("budget_6.md").click({ button: "right" });
      await choose("Move To");
      await item("travel").hover();
    },
  };
  for (const [name, show] of Object.entries(scenes)) {
    await show();
    deepStrictEqual(await violations(page), [], name);
    for (let level = 0; level < 4; level++) await page.keyboard.press("Escape");
  }
}

function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const files = Object.fromEntries(names.map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  return { ...files, "/": files["/index.html"] };
}

async function urlPrintedBy(child) {
  let text = "";
  for await (const chunk of child.stdout.values({ preventCancel: true })) {
    const url = /http:\S+\/(?=\s)/.exec(text += new TextDecoder().decode(chunk));
    if (url) return url[0];
  }
  throw new Error(`Vite ended after printing "${text}".`);
}

Deno.test("the React example", { ignore: lackingChromium() }, async (t) => {
  using folder = scratchFolder();
  const checkout = copyOfCheckout(folder.path);
  const app = join(checkout, "examples/react");
  const edit = (file, from, to) =>
    writeFileSync(join(app, "src", file), readFileSync(join(app, "src", file), "utf8").replace(from, to));
  mkdirSync(join(folder.path, "bin"));
  symlinkSync(Deno.execPath(), join(folder.path, "bin/deno"));
  const options = { cwd: app, env: { PATH: join(folder.path, "bin"), NO_COLOR: "1" } };
  await output(Deno.execPath(), ["task", "demo:react", "build"], { ...options, cwd: checkout });

  await t.step("has the right types, as has the example in the manual", async () => {
    writeFileSync(join(app, "src/manual.tsx"), DOCS_EXAMPLE);
    await output(Deno.execPath(), ["run", "-A", "npm:typescript/tsc"], options);
  });

  const [server, browser] = [serve(filesIn(join(app, "dist"))), await launch()];
  try {
    for (const [name, use] of Object.entries(USES)) {
      await t.step(name, async () => {
        await using tab = await visit(browser, server.url);
        await tab.item("File").waitFor();
        await use(tab);
      });
    }
    for (const colorScheme of ["light", "dark"]) {
      await t.step(`axe finds nothing (${colorScheme})`, async () => {
        await using tab = await visit(browser, server.url, { colorScheme });
        await checkWithAxe(tab);
      });
    }

    const args = ["run", "-A", "npm:vite", "--host", "127.0.0.1"];
    await using vite = new Deno.Command(Deno.execPath(), { ...options, args, stdout: "piped" }).spawn();
    const url = await urlPrintedBy(vite);

    await t.step("hot reload keeps the state and the open menu, under StrictMode and with no warning", async () => {
      await using tab = await visit(browser, url);
      const { page, item, editor, choose } = tab;
      await editor("Left").getByRole("textbox").fill("b\na");
      await choose("File");
      edit("editor.tsx", "_Revert", "_Take Back");
      await item("Take Back").waitFor();
      edit("menus.xml", `<menuitem action="New" />`, `<menuitem action="Commands" />`);
      await item("Commands").waitFor();
      deepStrictEqual(await page.getByRole("menubar").locator("> *").allInnerTexts(), [
        "File",
        "View",
        "Tools",
        "Help",
      ]);
      for (let level = 0; level < 2; level++) await page.keyboard.press("Escape");
      await choose("Tools", "Sort Lines");
      await page.getByText("Sorted 2 lines").waitFor();
      await choose("File", "Take Back");
      match(await editor("Left").getByRole("textbox").inputValue(), /^# Things to try/);
    });

    await t.step("the example in the manual works", async () => {
      edit("main.tsx", `{ App } from "./app.tsx"`, `App from "./manual.tsx"`);
      edit("main.tsx", /<MenuProvider[^]*<\/MenuProvider>/, "<App />");
      await using tab = await visit(browser, url);
      await tab.page.getByText("to_do.md").click({ button: "right" });
      await tab.choose("Delete");
      await tab.page.getByText("to_do.md").waitFor({ state: "detached" });
      ok(await tab.page.getByText("my_notes.md").isVisible());
    });
    await vite.stdout.cancel();
  } finally {
    await browser.close();
    await server.close();
  }
});
