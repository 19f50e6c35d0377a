import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format } from "node:util";
import { main } from "@tearoff/menus/cli";
import { inspectPlugin, openPlugin } from "@tearoff/menus/plugins";
import { ROOT, scratchFolder } from "../support/tools.ts";

const CODE = "export default function activate() {}";
const CLEAN = { code: 0, said: "1 file, 0 errors, 0 warnings" };
const ITEM = `<menuitem action="Go"/>`;
const inSlot = (xml, menu = "Tools") =>
  `<menubar><menu action="${menu}"><placeholder name="Plugins">${xml}</placeholder></menu></menubar>`;
const manifest = (fields) =>
  JSON.stringify({
    ...{ id: "mine", name: "Mine", version: "1", api: 1, main: "main.js", ui: "menus.xml" },
    actions: { Go: { label: "_Go" }, Sub: { label: "_Sub" } },
    ...fields,
  });
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

async function tearoff(...args) {
  const lines = [];
  const { log, error } = console;
  console.log = console.error = (...parts) => lines.push(format(...parts));
  try {
    return { code: await main(args), said: lines.join("\n") };
  } finally {
    Object.assign(console, { log, error });
  }
}

/** A file that is null is left out. */
function pluginWith(files) {
  const folder = scratchFolder();
  const all = { "plugin.json": manifest(), "main.js": CODE, "menus.xml": inSlot(ITEM), ...files };
  for (const [name, content] of Object.entries(all).filter(([, content]) => content !== null)) {
    mkdirSync(dirname(join(folder.path, name)), { recursive: true });
    writeFileSync(join(folder.path, name), content);
  }
  return folder;
}

const VALID = {
  "an import in a template": { "main.js": `const a = \`\nimport x from "y";\n\`;\n${CODE}` },
  "an import in a comment": { "main.js": `/*\nimport "y";\n*/${CODE}` },
  "names that begin like one": {
    "main.js": `const a = {\nimport: "y" };\nimport.meta.url;\n() => import("y");${CODE}`,
  },
  "minified code": { "main.js": `let a=()=>{};export{a as"default"}` },
  "a comment in the export": { "main.js": `export /* the */ default async () => {}` },
  "recent syntax": {
    "main.js": `#!/bin/x\nawait 1; { using a = null; } class A { static #b = /[\\p{L}--a]/v }\n${CODE}`,
  },
  "UTF-16": {
    "plugin.json": utf16(manifest({ main: "größe.js", ui: "menü.xml" })),
    "größe.js": utf16(`const 名前 = "∀";${CODE}`).swap16(),
    "menü.xml": utf16(inSlot(ITEM)),
    "menus.xml": null,
  },
  "markup in the manifest": { "plugin.json": manifest({ description: "Types <!-- for you" }) },
  "no XML": { "plugin.json": manifest({ ui: undefined, start: "eager", services: ["document"] }), "menus.xml": null },
  "the id inferred": { "plugin.json": manifest({ id: "inferred" }) },
  "the id preview": { "plugin.json": manifest({ id: "preview" }) },
  "an action named like the application's menu": { "menus.xml": inSlot(ITEM, "Go") },
  "a menu of its own, with a placeholder": {
    "menus.xml": inSlot(`<menu action="mine::Sub">${ITEM}<separator/><placeholder name="Later"/></menu>`),
  },
  "a menu as the slot": {
    "menus.xml": `<menubar><menu action="Tools"><menu action="Sub">${ITEM}</menu></menu></menubar>`,
  },
  "ways that are still empty": { "menus.xml": `<ui><menubar><menu action="Tools"/></menubar><toolbar/></ui>` },
  "menus with no action": {
    "menus.xml": `<menubar><menu name="Tools"><placeholder>${ITEM}</placeholder></menu></menubar>`,
  },
  "a popup, a toolbar and an accelerator": {
    "menus.xml": `<ui><popup name="a/b">${ITEM}</popup><accelerator action="Go"/>
      <toolbar><toolitem action="Go"><menu action="Sub">${ITEM}</menu></toolitem></toolbar></ui>`,
  },
};

Deno.test("check finds no fault with a valid plugin, and preview shows it", async () => {
  for (const [kind, files] of Object.entries(VALID)) {
    using plugin = pluginWith(files);
    deepStrictEqual([kind, await tearoff("check", plugin.path)], [kind, CLEAN]);
    if (Deno.stdin.isTerminal() && Deno.stdout.isTerminal()) continue;
    const { code, said } = await tearoff("preview", "--plugin", plugin.path);
    strictEqual(code, 0, `${kind}: ${said}`);
  }
  match((await tearoff("check", join(ROOT, "examples"))).said, /^\d+ files, 0 errors, 0 warnings$/);
});

Deno.test("check reads a plugin on a server", async () => {
  using plugin = pluginWith({});
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => new Response(readFileSync(join(plugin.path, new URL(url).pathname))),
  );
  deepStrictEqual(await tearoff("check", `http://127.0.0.1:${server.addr.port}/plugin.json`), CLEAN);
});

Deno.test("check finds the faults of a main, however they are written", async () => {
  for (
    const [source, code, said] of [
      [`${CODE} import{a}from"./a.js"`, 1, /main\.js:1:39: error: main cannot import/],
      [`export { default } from "./a.js";`, 1, /main\.js:1:1: error: main cannot import/],
      [`// export default`, 1, /error: main must have `export default/],
      [`export default (host: Host) => {};`, 1, /main\.js:1:21: error: this is not JavaScript/],
    ]
  ) {
    using plugin = pluginWith({ "main.js": source });
    const result = await tearoff("check", plugin.path);
    match(result.said, said);
    strictEqual(result.code, code);
  }
});

Deno.test("check takes a file for what it is, not for the words in it", async () => {
  using folder = pluginWith({
    "d/accels.c": `#include <gtk/gtk.h>\nGtkAccelMap *map;\n`,
    "d/a.ui":
      `<interface><menu id="m"><item><attribute name="label">GtkUIManager</attribute></item></menu></interface>`,
    "two models": `<interface>${
      ["a", "b"].map((id) => `<menu id="${id}"><item><attribute name="action">app.${id}</attribute></item></menu>`)
        .join("")
    }</interface>`,
    "comments": "; nothing yet\n",
    "accels": "",
    "legacy": Buffer.from(`; préféré\n(gtk_accel_path "<Actions>/a/b" "F2")`, "latin1"),
  });
  for (const name of ["d", "two models", "comments", "accels", "legacy"]) {
    deepStrictEqual([name, await tearoff("check", join(folder.path, name))], [name, CLEAN]);
  }
});

const modelCalled = (id, action) =>
  `<menu id="${id}"><item><attribute name="action">${action}</attribute></item></menu>`;
const widget = (type, id, inside = "") =>
  `<object class="Gtk${type}" id="${id}"><property name="label">${id}</property>${inside}</object>`;
const menuOf = (id, item) => widget("Menu", id, `<child>${item}</child>`);
const builder = (...parts) => `<interface>${parts.join("")}</interface>`;

Deno.test("merge shows every menu of its files, or says which it does not", async () => {
  const manager = widget("UIManager", "manager", `<ui><popup name="managed"/></ui>`);
  using folder = pluginWith({
    a: builder(modelCalled("m", "app.dig"), menuOf("w", widget("MenuItem", "first")), manager),
    b: builder(modelCalled("m", "app.sow"), widget("Popover", "more", `<child>${widget("ModelButton", "x")}</child>`)),
    c: builder(menuOf("w", widget("MenuItem", "first")), menuOf("v", widget("Scale", "volume"))),
  });
  const { code, said } = await tearoff("merge", ...["a", "b", "c"].map((name) => join(folder.path, name)));
  strictEqual(code, 0);
  for (const shown of [/name="m">\s.*app.dig/, /name="m \(2\)">\s.*app.sow/, /name="w"/, /name="managed"/]) {
    match(said, shown);
  }
  for (
    const left of [/b:1:\d+: warning: .*"more"/, /c:1:1: warning: .* \/w\/first\./, /c:1:\d+: warning: .*"volume"/]
  ) {
    match(said, left);
  }
});

Deno.test("check finds menus whatever their file is called, and passes over a file without any", async () => {
  const broken = builder(modelCalled("m", "a").replace("<item>", "<itme>").replace("</item>", "</itme>"));
  using folder = pluginWith({
    "main.glade": builder(menuOf("w", widget("MenuItem", "first"))),
    "deep/menus.builder": broken,
    "dialog.ui": builder(widget("Dialog", "d")),
    "page.html": "<html><menu></menu></html>",
  });
  symlinkSync(folder.path, join(folder.path, "deep/loop"));
  match(
    (await tearoff("check", folder.path)).said,
    /^.*menus\.builder:1:\d+: error: .*\n3 files, 1 error, 0 warnings$/,
  );
  match((await tearoff("check", join(folder.path, "dialog.ui"))).said, /error: this GtkBuilder file has no menu/);
});

Deno.test("a file that cannot be read is reported if its name suggests menus", async () => {
  for (const name of ["gone.xml", "gone.xml.in", "gone.ui", "gone.glade", "accels.scm", "menurc"]) {
    using folder = pluginWith({});
    mkdirSync(join(folder.path, "accels"));
    for (const link of [name, "accels/gone.png"]) symlinkSync("absent", join(folder.path, link));
    const { code, said } = await tearoff("check", folder.path);
    ok(code === 1 && said.startsWith(`${join(folder.path, name)}: error: `), said);
    match(said, /\n2 files, 1 error, 0 warnings$/);
  }
});

Deno.test("a format that is not read is refused by its name, and named in a folder", async () => {
  const others = {
    "GIMP 3's shortcutsrc": `# GIMP shortcutsrc\n(file-version 1)\n(action "file-open" "<Primary>o")`,
    "Blueprint": `// Menus\nusing Gtk 4.0;\nmenu main { item("_Quit", "app.quit") }`,
    "Qt Designer": `<?xml version="1.0"?>\n<ui version="4.0"><widget class="QMenuBar" name="bar"/></ui>`,
    "KDE's XMLGUI": `<!DOCTYPE gui SYSTEM "kpartgui.dtd">\n<gui name="a"><MenuBar/></gui>`,
  };
  for (const [name, text] of Object.entries(others)) {
    using folder = pluginWith({ file: text });
    for (const command of ["check", "merge", "preview"]) {
      const { code, said } = await tearoff(command, join(folder.path, "file"));
      ok(code === 1 && said.includes(`file:1:1: error: this format is not read: it is ${name}`), said);
    }
    match((await tearoff("check", folder.path)).said, new RegExp(`warning: .*${name}.*\n2 files, 0 errors, 1 warning`));
  }
});

Deno.test("plugin build bundles every usual layout, and leaves a plugin that needs no bundling alone", async () => {
  const source = `import { Host } from "@tearoff/menus/guest";
    import data from "./data.json" with { type: "json" };
    export default (host: Host) => host.notify(data.word + \`\nimport x from "y";\n\`);`;
  const data = `{ "word": "bundled" }`;
  for (
    const [output, files] of [
      ["main.js", { "main.ts": source, "data.json": data }],
      ["lib/-a.mjs", { "lib/-a.mts": source, "lib/data.json": data }],
      ["-a.js", { "-a.ts": `export default () => "bundled";` }],
      ["main.js", {
        "src/main.js": `export { default } from "./a.js";`,
        "src/a.js": `export default () => "bundled";`,
      }],
      ["./main.js", { "main.js": `export default () => "bundled";`, "main.mjs": CODE }],
    ]
  ) {
    using plugin = pluginWith({ "plugin.json": manifest({ main: output }), "main.js": null, ...files });
    const { code, said } = await tearoff("plugin", "build", plugin.path);
    deepStrictEqual(said.match(/sha256-\S+/g), [(await inspectPlugin(plugin.path)).integrity]);
    strictEqual(code, 0, said);
    ok(readFileSync(join(plugin.path, output), "utf8").includes("bundled"));
    deepStrictEqual(await tearoff("check", plugin.path), CLEAN);
  }
  using plugin = pluginWith({ "main.ts": `export * from "node:fs";${CODE}` });
  match((await tearoff("plugin", "build", plugin.path)).said, /imports "node:fs"/);
  strictEqual(readFileSync(join(plugin.path, "main.js"), "utf8"), CODE);
});

Deno.test("names that a path must escape are checked and previewed", async () => {
  const item = (label) => `<item><attribute name="label">${label}</attribute></item>`;
  using folder = pluginWith({
    "a.ui": `<interface><menu id="a/b\\">${item("_Save")}${item("_Send")}</menu></interface>`,
    "b.xml": `<menubar name="ui"><menu name="a/&#10;" action="File"><separator/>${ITEM}</menu></menubar>`,
  });
  ok((await tearoff("check", join(folder.path, "a.ui"))).said.includes("share the mnemonic S in /a\\/b\\\\."));
  if (Deno.stdin.isTerminal() && Deno.stdout.isTerminal()) return;
  match((await tearoff("preview", join(folder.path, "b.xml"))).said, /File[^]* Go /);
});

Deno.test("a manifest that a host would refuse can be opened and built, but its files are not read", async () => {
  using plugin = pluginWith({ "plugin.json": `{ "main": "main.js" }`, "main.ts": CODE });
  const { fields, read } = await openPlugin(plugin.path);
  deepStrictEqual(fields, { main: "main.js" });
  await rejects(read("main"), /"id" is missing/);
  strictEqual((await tearoff("plugin", "build", plugin.path)).code, 0);
  writeFileSync(join(plugin.path, "plugin.json"), "{");
  match((await tearoff("plugin", "build", plugin.path)).said, /plugin\.json:1:2: error: expected a name/);
});

Deno.test("check takes a plugin's views, events, settings, icons and translations", async () => {
  const fields = {
    views: { Side: { label: "_Side", slot: "sidebar" } },
    start: ["document-saving"],
    settings: { depth: { type: "number" } },
    icons: { dot: "dot.svg" },
    locales: { de: "de.json" },
  };
  const xml = `${inSlot('<menuitem action="Side"/>')}<popup name="row">${ITEM}</popup>`;
  const files = { "plugin.json": manifest(fields), "menus.xml": xml, "dot.svg": "<svg/>", "de.json": "{}" };
  using good = pluginWith(files);
  deepStrictEqual(await tearoff("check", good.path), CLEAN);
  using bad = pluginWith({ ...files, "de.json": '{"_Go":1}' });
  match((await tearoff("check", bad.path)).said, /de\.json:1:2: .*must be a string/);
});

Deno.test("check warns of a main that is older than its source, but not of one that only seems so", async () => {
  using plugin = pluginWith({ "main.ts": `export default (): string => "first";` });
  const age = () => utimesSync(join(plugin.path, "main.js"), 1000, 1000);
  await tearoff("plugin", "build", plugin.path);
  age();
  deepStrictEqual(await tearoff("check", plugin.path), CLEAN);
  writeFileSync(join(plugin.path, "main.ts"), `export default (): string => "second";`);
  match((await tearoff("check", plugin.path)).said, /main\.js: warning: it is older than main\.ts/);
});

Deno.test("preview asks for the services that it lacks, and holds a plugin to the slots of its fakes", async () => {
  if (Deno.stdin.isTerminal() && Deno.stdout.isTerminal()) return;
  const fakes = `export const slots = ["/menubar/Edit/Plugins"];`;
  using plugin = pluginWith({ "plugin.json": manifest({ services: ["document"] }), "fakes.js": fakes });
  const preview = (...args) => tearoff("preview", "--plugin", plugin.path, ...args);
  match((await preview()).said, /mine calls "document"\. .* --fakes/);
  match((await preview("--fakes", join(plugin.path, "fakes.js"))).said, /"\/menubar\/Tools" is outside the slots/);
});
