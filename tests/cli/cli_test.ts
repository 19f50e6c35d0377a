import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UiManager } from "@tearoff/menus";
import { PluginHost } from "@tearoff/menus/plugins";
import { inPty, lacksPty, quote } from "../adapters/terminal/pty.ts";
import { until } from "../plugins/test_app.ts";
import { lackingChromium, launch } from "../support/browser.ts";
import { corpusFiles, lackingCorpus, SHARED } from "../support/corpus.ts";
import { firstLineOf, ROOT, run, scratchFolder } from "../support/tools.ts";

const CLI = ["run", "-A", "--config", join(ROOT, "deno.json"), join(ROOT, "cli/main.ts")];
const BASE = `<menubar><menu action="FileMenu"><menuitem action="FileSaveAs"/><placeholder name="P"/></menu></menubar>`;
const MORE =
  `<menubar><menu action="FileMenu"><placeholder name="P"><menuitem action="send_by-mail"/></placeholder></menu></menubar>`;

function folderWith(files) {
  const folder = scratchFolder();
  const write = (name, text) => {
    mkdirSync(dirname(join(folder.path, name)), { recursive: true });
    writeFileSync(join(folder.path, name), text);
  };
  for (const name in files) write(name, files[name]);
  return { ...folder, write, tearoff: (...args) => run(Deno.execPath(), [...CLI, ...args], { cwd: folder.path }) };
}

Deno.test("--help and --version succeed, and bad usage exits with 2", async () => {
  using folder = folderWith({});
  const { version } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  deepStrictEqual(await folder.tearoff("--version"), { code: 0, stdout: `${version}\n`, stderr: "" });
  const help = await folder.tearoff("check", "--help");
  ok(help.code === 0 && help.stdout.includes("plugin build DIR"));
  for (const args of [[], ["frob"], ["merge"], ["check", "--jsno", "x"], ["preview"], ["plugin", "new"]]) {
    const { code, stdout, stderr } = await folder.tearoff(...args);
    deepStrictEqual([args, code, stdout], [args, 2, ""]);
    match(stderr, /^tearoff: .+\n\nusage:/);
  }
});

Deno.test("merge prints the merged XML, or nothing but the place of the fault", async () => {
  using folder = folderWith({ "a.xml": BASE, "b.xml": MORE, "bad.xml": "<popup>\n <menuitme/></popup>" });
  const { code, stdout } = await folder.tearoff("merge", "a.xml", "b.xml");
  strictEqual(code, 0);
  match(stdout, /<placeholder name="P">\n\s+<menuitem name="send_by-mail" action="send_by-mail"\/>/);
  deepStrictEqual(await folder.tearoff("merge", "a.xml", "bad.xml"), {
    code: 1,
    stdout: "",
    stderr: "bad.xml:2:2: error: <menuitme> is not an element of the format. Did you mean <menuitem>?\n",
  });
  deepStrictEqual(await folder.tearoff("merge", "none.xml"), {
    code: 1,
    stdout: "",
    stderr: `tearoff: Cannot read "none.xml": there is no such file.\n`,
  });
});

Deno.test("check walks a folder, reports every file's error, and warns of clashes", async () => {
  const item = (label, action) =>
    `<item>${
      Object.entries({ label, action, accel: "F2" }).map(([name, text]) =>
        `<attribute name="${name}">${text}</attribute>`
      ).join("")
    }</item>`;
  using folder = folderWith({
    "d/good.xml": BASE,
    "d/other.xml": "<svg/>",
    "d/keys.accels": `(gtk_accel_path "<Actions>/a/b" "Nope")`,
    "d/sub/bad.xml": "<popup>",
    "d/sub/clash.ui": `<interface><menu id="m">${item("_Save", "save")}${item("_Send", "send")}</menu></interface>`,
    "empty/notes.txt": "",
  });
  const { code, stdout } = await folder.tearoff("check", "d");
  strictEqual(code, 1);
  deepStrictEqual(stdout.replaceAll("\\", "/").trimEnd().split("\n"), [
    `d/keys.accels:1:1: warning: "Nope" is not a shortcut: "Nope" is not a key. Did you mean "Home"?`,
    "d/sub/bad.xml:1:8: error: expected </popup>, but the text ends.",
    `d/sub/clash.ui: warning: F2 is bound to "inferred::save" and "inferred::send". Only the first fires.`,
    `d/sub/clash.ui: warning: "Save" and "Send" share the mnemonic S in /m.`,
    "4 files, 1 error, 3 warnings",
  ]);
  deepStrictEqual(JSON.parse((await folder.tearoff("check", "--json", "d/sub/bad.xml")).stdout), [
    { severity: "error", file: "d/sub/bad.xml", line: 1, column: 8, message: "expected </popup>, but the text ends." },
  ]);
  deepStrictEqual([
    (await folder.tearoff("check", "d/sub/clash.ui")).code,
    (await folder.tearoff("check", "empty")).code,
  ], [0, 1]);
});

Deno.test("with no terminal, preview prints one screen with labels made from the names", async () => {
  using folder = folderWith({ "a.xml": BASE, "b.xml": MORE });
  const { code, stdout } = await folder.tearoff("preview", "a.xml", "b.xml");
  strictEqual(code, 0);
  match(stdout, /^ File {2}Preview\n[^]* Save As [^]* Send By Mail /);
});

Deno.test("a new plugin builds, checks, previews and runs", async () => {
  using folder = folderWith({ "full/file": "" });
  for (const args of [["plugin", "new", "My Café"], ["plugin", "build", "My Café"], ["check", "My Café"]]) {
    const { code, stderr } = await folder.tearoff(...args);
    deepStrictEqual([code, stderr], [0, ""]);
  }
  match((await folder.tearoff("preview", "--plugin", "My Café")).stdout, /Tools[^]*Greet…/);

  const ui = new UiManager();
  ui.addActions("app", { Tools: {} });
  ui.merge(`<menubar><menu action="Tools"><placeholder name="Plugins"/></menu></menubar>`);
  await using host = new PluginHost(ui, { slots: ["/menubar/Tools/Plugins"] });
  await host.load(join(folder.path, "My Café"));
  deepStrictEqual(ui.items("/menubar/Tools").map(({ text }) => text), ["Greet…"]);
  ui.on("update", () => ui.dialogs.current && (ui.dialogs.type("Ada"), ui.dialogs.accept()));
  await ui.action("my-cafe::Greet").activate();
  strictEqual(ui.dialogs.notices[0].text, "Hello, Ada!");

  const refusal = async (...args) => {
    const { code, stdout, stderr } = await folder.tearoff(...args);
    strictEqual(code, 1);
    return stdout + stderr;
  };
  match(await refusal("plugin", "new", "full"), /not an empty folder/);
  deepStrictEqual(readdirSync(join(folder.path, "full")), ["file"]);
  folder.write("My Café/main.js", `\nimport x from "./x.js";`);
  match(await refusal("check", "My Café"), /main\.js:2:1: error: main cannot import/);
  folder.write("My Café/main.js", "function activate() {}");
  match(await refusal("check", "My Café"), /export default/);
  await folder.tearoff("plugin", "new", "unbuilt");
  match(await refusal("preview", "--plugin", "unbuilt"), /no main\.js yet\. Bundle/);
  folder.write("My Café/main.ts", "export default (");
  match(await refusal("plugin", "build", "My Café"), /main\.ts:1/);
  match(await refusal("check", "My Café"), /main\.ts:1:17: error: SyntaxError/);
  folder.write(
    "My Café/menus.xml",
    `<menubar><placeholder name="P">\n<menuitem action="Gret"/></placeholder></menubar>`,
  );
  match(await refusal("check", "My Café"), /menus\.xml:2:1: error: .*Did you mean "Greet"\?/);
});

Deno.test("the test of a new plugin passes, and fails with the author's own line once the plugin is wrong", async () => {
  using folder = folderWith({});
  const [, command] = /^ {2}deno (test .*)/m.exec((await folder.tearoff("plugin", "new", "mine")).stdout);
  const test = () => run(Deno.execPath(), command.split(" "), { cwd: folder.path });
  const passed = await test();
  deepStrictEqual([passed.code, /1 passed/.test(passed.stdout)], [0, true], passed.stdout + passed.stderr);
  folder.write("mine/main.ts", `export default (host: any) =>\n  host.on("Greet", (): void => host.missing());`);
  const failed = await test();
  strictEqual(failed.code, 1);
  match(failed.stdout, /host\.missing is not a function.*\n.*main\.ts:2:/);
});

const TICKER = {
  "p/plugin.json": JSON.stringify({
    ...{ id: "p", name: "P", version: "1", api: 1, main: "main.js", services: ["clock"], events: ["tick"] },
    views: { Time: { shortcut: "F7", slot: "sidebar" } },
    settings: { unit: { type: "text", default: "h" } },
  }),
  "p/src/word.ts": `export const word: string = "before";`,
  "p/src/main.ts": `import { word } from "./word.ts";
    export default (host) => {
      host.on("Time", async () => host.show("Time", [{ type: "text", text: word + await host.services.clock.now() }]));
      host.listen("tick", (count) => (console.error("ticked"), count + 1));
    };`,
  "fakes.ts": `export const services = { clock: { now: (): number => 12 } }; export const events = { tick: 41 };`,
};
const WATCH_TICKER = ["preview", "--plugin", "p", "--fakes", "fakes.ts", "--watch"];

async function followTicker(folder, { press, send, see }) {
  await see(/Preview/);
  await press();
  await see(/before12/);
  await send();
  await see(/p: ticked\s.*src\/main\.ts:4:[^]*Sent tick, and got back 42/);
  folder.write("p/src/word.ts", "export const word = (;");
  await see(/word\.ts/);
  folder.write("p/src/word.ts", `export const word = "after";`);
  await see(/^(?![^]*(word\.ts|ticked))(?=[^]*Reloaded at)[^]*after12/);
  folder.write("p/plugin.json", TICKER["p/plugin.json"].replace("default", "defualt"));
  await see(/^(?=[^]*after12)[^]*"default"\?/);
  folder.write("p/plugin.json", TICKER["p/plugin.json"]);
  folder.write("fakes.ts", TICKER["fakes.ts"].replace("12", "13"));
  await see(/after13/);
}

Deno.test(
  "preview gives a plugin services and events, and rebuilds it, in a terminal",
  { ignore: lacksPty },
  async () => {
    using folder = folderWith(TICKER);
    await using pty = inPty(`cd ${quote(folder.path)} && ${quote(Deno.execPath(), ...CLI, ...WATCH_TICKER)}`);
    await followTicker(folder, { press: () => pty.type("\x1b[18~"), send: () => pty.type("\x10tick\r"), see: pty.see });
    await pty.type("\x11");
    strictEqual(await pty.end(), 0);
  },
);

Deno.test("preview gives a plugin services and events, and rebuilds it, in a page", {
  ignore: lackingChromium(),
}, async () => {
  using folder = folderWith(TICKER);
  const args = [...CLI, ...WATCH_TICKER, "--web"];
  await using server = new Deno.Command(Deno.execPath(), { args, cwd: folder.path, stdout: "piped", stderr: "null" })
    .spawn();
  await using browser = await launch();
  const page = await browser.newPage();
  await page.goto(await firstLineOf(server));
  await followTicker(folder, {
    press: () =>
      page.getByRole("menuitem", { name: "Preview" }).click().then(async () => {
        await page.getByRole("menuitemcheckbox", { name: "Settings" }).waitFor();
        for (const key of ["Escape", "Escape", "F7"]) await page.keyboard.press(key);
      }),
    async send() {
      for (const name of ["Preview", "Send tick"]) await page.getByRole("menuitem", { name }).click();
    },
    see: (pattern) => until(async () => pattern.test(await page.locator("body").innerText()), pattern),
  });
});

Deno.test("preview --watch follows a file in a terminal, and keeps its menu open", { ignore: lacksPty }, async () => {
  using folder = folderWith({ "a.xml": BASE });
  await using pty = inPty(quote(Deno.execPath(), ...CLI, "preview", join(folder.path, "a.xml"), "--watch"));
  await pty.see(/File +Preview/);
  await pty.type("\x1bf");
  await pty.see(/Save As/);
  folder.write("a.xml", BASE + MORE);
  await pty.see(/Send By Mail/);
  folder.write("a.xml", "<menubar>");
  await pty.see(/Send By Mail[^]*Cannot load/);
  await pty.type("b");
  await pty.see(/Activated send_by-mail/);
  await pty.type("\x11");
  strictEqual(await pty.end(), 0);
});

Deno.test("preview --web --watch serves working menus and plugins, and follows the files", {
  ignore: lackingChromium(),
}, async () => {
  using folder = folderWith({ "a.xml": BASE });
  const args = [...CLI, "preview", "a.xml", "--web", "--watch", "--plugin", join(ROOT, "examples/plugins/word-count")];
  await using server = new Deno.Command(Deno.execPath(), { args, cwd: folder.path, stdout: "piped", stderr: "null" })
    .spawn();
  const url = await firstLineOf(server);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const item = (name) => page.getByRole("menuitem", { name });
    await page.goto(url);
    await item("Tools").click();
    await item("Word Count").waitFor();
    await page.keyboard.press("ArrowLeft");
    folder.write("a.xml", BASE + MORE);
    await item("Send By Mail").waitFor();
    folder.write("a.xml", "<menubar>");
    await page.getByText("expected </menubar>").waitFor();
    await item("Send By Mail").click();
    await page.getByText("Activated send_by-mail").waitFor();
    for (const path of ["/", "0/..%2Fbookmarks%2Fmain.js"]) {
      strictEqual((await page.request.get(new URL(path, url).href)).status(), 404);
    }
  } finally {
    await browser.close();
  }
});

Deno.test(
  "real applications' files check without an error, and the largest previews",
  { ignore: lackingCorpus() },
  async () => {
    using folder = folderWith({});
    const { code, stdout } = await folder.tearoff("check", join(SHARED, "corpus"));
    strictEqual(code, 0);
    ok(Number(/(\d+) files, 0 errors/.exec(stdout)[1]) >= corpusFiles("ui").length);
    const [largest] = corpusFiles("ui").sort((a, b) => Deno.statSync(b).size - Deno.statSync(a).size);
    match((await folder.tearoff("preview", largest)).stdout, /^ File .* Edit /);
  },
);
