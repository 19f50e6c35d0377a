import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadShortcuts, loadTornOff, saveShortcuts, saveTornOff } from "@tearoff/menus/files";
import { managerWith } from "../../support/menus.ts";
import { scratchFolder } from "../../support/tools.ts";

const NAMES = ["A", "B", "C", "Café"];
const entry = (name, key) => `(gtk_accel_path "<Actions>/app/${name}" "${key}")`;
const keysOf = (ui) => NAMES.map((name) => ui.shortcuts.get(name) ?? "-").join(" ");
const panelsOf = (ui) => JSON.parse(ui.menus.saveTornOff()).menus.map(({ path, x }) => `${path}@${x}`).join(" ");

function start() {
  const popups = ["p", "q", "r"].map((name) => `<popup name="${name}"><menuitem action="A"/></popup>`);
  const manager = managerWith(NAMES.join(" "), popups.join(""));
  manager.group.get("C").update({ shortcut: "F9" });
  return manager;
}

function scratchFile(content) {
  const folder = scratchFolder();
  const path = join(folder.path, "file");
  if (content !== undefined) writeFileSync(path, content);
  const loadedBy = async (load) => {
    const { ui } = start();
    await load(ui, path);
    return ui;
  };
  return { ...folder, folder: folder.path, path, loadedBy };
}

Deno.test("the files of release 0.1.0 open whole, and are saved as they were", async () => {
  for (
    const [name, load, save, describe, expected] of [
      ["accels", loadShortcuts, saveShortcuts, keysOf, "Ctrl+k Ctrl+Shift+PageUp - F9 F2"],
      ["torn-off.json", loadTornOff, saveTornOff, panelsOf, "/q@-5 /p@10"],
    ]
  ) {
    const released = readFileSync(new URL(`0.1.0/${name}`, import.meta.url));
    using file = scratchFile(released);
    const ui = await file.loadedBy(load);
    strictEqual(describe(ui), expected);
    for (const path of [file.path, `${file.path} copy`]) {
      await save(ui, path);
      deepStrictEqual(readFileSync(path), released);
    }
  }
});

Deno.test("a save keeps the bytes of the lines that it does not change, in any encoding", async () => {
  const encodings = {
    latin1: (text) => Buffer.from(text, "latin1"),
    mixed: (text) => Buffer.concat([Buffer.from("; 設定 💀 100%\n"), Buffer.from(text, "latin1")]),
    marked: (text) => Buffer.from(`\ufeff${text}`),
    utf16le: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    utf16be: (text) => Buffer.from(text, "utf16le").swap16(),
  };
  for (const [name, encode] of Object.entries(encodings)) {
    for (const end of name === "mixed" ? ["\n"] : ["\n", "\r\n", "\r"]) {
      const lines = (key) => [
        "; préférées\x85",
        `  ${entry("A", "F2")} ; déjà`,
        entry("B", key),
        ...["C", "Caf\\303\\251"].map((name) => `;${entry(name, "")}`),
        "",
        "",
      ];
      using file = scratchFile(encode(lines("F3").join(end)));
      const { ui, warnings } = start();
      await loadShortcuts(ui, file.path);
      deepStrictEqual([name, keysOf(ui), warnings], [name, "F2 F3 F9 -", []]);
      ui.shortcuts.bind("B", "F4");
      for (const path of [file.path, `${file.path} copy`]) {
        await saveShortcuts(ui, path);
        deepStrictEqual([name, readFileSync(path)], [name, encode(lines("F4").join(end))]);
      }
    }
  }
});

Deno.test("a path in a legacy encoding names no action, as in GTK, and is kept with a warning", async () => {
  using file = scratchFile(Buffer.from(`${entry("Café", "F2")}\n`, "latin1"));
  const { ui, warnings } = start();
  await loadShortcuts(ui, file.path);
  strictEqual(keysOf(ui), "- - F9 -");
  match(warnings[0].message, /is not UTF-8/);
  ok(ui.shortcuts.toAccelMap().startsWith(entry("Caf\\351", "F2")));
  ui.shortcuts.reset();
  await saveShortcuts(ui, file.path);
  ok(readFileSync(file.path, "latin1").startsWith(entry("Café", "F2")));
});

Deno.test("a save never replaces a file that it cannot read, and the change is saved once it can", async () => {
  for (
    const [save, content, cause] of [
      [saveShortcuts, Buffer.from([0xff, 0xfe, 0, 0, 59, 0, 0, 0]), /UTF-32/],
      [saveShortcuts, Buffer.from("SQLite format 3\0"), /not a text file/],
      [saveShortcuts, Buffer.from(`{ "version": 2 }`), /not an accel map/],
      [saveTornOff, Buffer.from(`{ "version": 2, "menus": [] }`), /version is 2/],
      [saveTornOff, Buffer.from(`{ "version": 1, "men`), /not JSON/],
    ]
  ) {
    using file = scratchFile(content);
    const { ui } = start();
    ui.shortcuts.bind("A", "F2");
    ui.shell("/p").tearOff({ x: 1, y: 1 });
    await rejects(
      save(ui, file.path),
      ({ message }) => /^Cannot save over .*file:/.test(message) && cause.test(message),
    );
    deepStrictEqual([readFileSync(file.path), readdirSync(file.folder)], [content, ["file"]]);
    writeFileSync(file.path, save === saveShortcuts ? "; mended" : `{ "version": 1, "menus": [] }`);
    await save(ui, file.path);
    match(readFileSync(file.path, "utf8"), /"F2"|"\/p"/);
  }
});

Deno.test("two copies keep each other's bindings, resets and clears, and the later change wins", async () => {
  using file = scratchFile(`${entry("A", "F2")}\n${entry("B", "F3")}\n`);
  const [one, two] = [await file.loadedBy(loadShortcuts), await file.loadedBy(loadShortcuts)];
  for (
    const [ui, change, expected] of [
      [one, (shortcuts) => shortcuts.reset("A"), "- F3 F9 -"],
      [two, (shortcuts) => shortcuts.bind("C", null), "- F3 - -"],
      [one, (shortcuts) => shortcuts.bind("B", "F4"), "- F4 - -"],
      [two, () => {}, "- F4 - -"],
      [two, (shortcuts) => shortcuts.bind("B", "F3"), "- F3 - -"],
      [one, (shortcuts) => shortcuts.bind("Café", "F5"), "- F3 - F5"],
      [two, (shortcuts) => shortcuts.reset(), "- - F9 F5"],
      [one, (shortcuts) => shortcuts.fromAccelMap(entry("A", "F6")), "F6 - F9 -"],
      [start().ui, (shortcuts) => shortcuts.bind("B", "F7"), "F6 F7 F9 -"],
    ]
  ) {
    change(ui.shortcuts);
    await saveShortcuts(ui, file.path);
    strictEqual(keysOf(await file.loadedBy(loadShortcuts)), expected);
  }
});

Deno.test("two copies keep the menus that the other tore off, moved or put back", async () => {
  using file = scratchFile(JSON.stringify({ version: 1, menus: ["/p", "/q"].map((path) => ({ path, x: 0, y: 0 })) }));
  const [one, two] = [await file.loadedBy(loadTornOff), await file.loadedBy(loadTornOff)];
  for (
    const [ui, change, expected] of [
      [one, () => one.shell("/p").reattach(), "/q@0"],
      [two, () => two.shell("/r").tearOff({ x: 3, y: 0 }), "/q@0 /r@3"],
      [one, () => one.shell("/q").tearOff({ x: 5, y: 0 }), "/r@3 /q@5"],
      [two, () => {}, "/q@5 /r@3"],
      [start().ui, () => {}, "/q@5 /r@3"],
    ]
  ) {
    change();
    await saveTornOff(ui, file.path);
    strictEqual(panelsOf(await file.loadedBy(loadTornOff)), expected);
  }
});

Deno.test("a program that reads the files by itself can still save a reset, and a menu put back", async () => {
  using accels = scratchFile(entry("A", "F2"));
  using layout = scratchFile(`{ "version": 1, "menus": [{ "path": "/p", "x": 0, "y": 0 }] }`);
  const { ui } = start();
  ui.shortcuts.fromAccelMap(readFileSync(accels.path));
  ui.menus.restoreTornOff(readFileSync(layout.path));
  ui.shortcuts.reset("A");
  ui.shell("/p").reattach();
  await Promise.all([saveShortcuts(ui, accels.path), saveTornOff(ui, layout.path)]);
  strictEqual(keysOf(await accels.loadedBy(loadShortcuts)), "- - F9 -");
  strictEqual(panelsOf(await layout.loadedBy(loadTornOff)), "");
});
