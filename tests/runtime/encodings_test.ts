import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { loadBuilder, readMenuModels } from "@tearoff/menus";
import { managerWith } from "../support/menus.ts";

const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n`;
const utf16 = (text) => Buffer.from(text, "utf16le");

const ANY_FILE = {
  "UTF-8": (text) => Buffer.from(text),
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "a byte-order mark in a string": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 without a mark": (text) => utf16(text),
  "UTF-16BE without a mark": (text) => utf16(text).swap16(),
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR": (text) => text.replaceAll("\n", "\r"),
  "blank lines first": (text) => `\n\n ${text}`,
};
const XML_FILE = {
  ...ANY_FILE,
  "declared Latin-1": (text) => Buffer.from(declared("ISO-8859-1") + text, "latin1"),
  "UTF-16 that declares UTF-8": (text) => utf16(`\ufeff${declared("UTF-8")}${text}`),
  "UTF-8 that declares UTF-16": (text) => Buffer.from(declared("UTF-16") + text),
  "blank lines before the declaration": (text) => Buffer.from(`\n\n${declared("windows-1252")}${text}`, "latin1"),
  "comments": (text) => `<!-- <menu> -->\n${text}<!-- ---- end --->\n`,
  "a DOCTYPE": (text) => `${declared("UTF-8")}<!DOCTYPE ui SYSTEM "nowhere.dtd" [<!ENTITY e "a>b">]>\n${text}`,
};

const READERS = {
  "UI XML": [
    XML_FILE,
    `<popup>\n<menuitem action="Café"/>\n</popup>\n`,
    (ui, file) => (ui.merge(file), ui.items("/popup")[0].text),
  ],
  "GMenuModel XML": [
    XML_FILE,
    `<interface>\n<menu id="m"><item><attribute name="label">Café</attribute></item></menu>\n</interface>\n`,
    (_, file) => readMenuModels(file).get("m").entries[0].label,
  ],
  "a GtkBuilder file": [
    XML_FILE,
    `<interface>\n<object class="GtkUIManager"><ui><popup><menuitem action="Café"/></popup></ui></object>\n</interface>\n`,
    (ui, file) => (loadBuilder(ui, file), ui.items("/popup")[0].text),
  ],
  "an accel map": [
    ANY_FILE,
    `; comment\n(gtk_accel_path "<Actions>/app/Café" "F2")\n`,
    (ui, file) => (ui.shortcuts.fromAccelMap(file), ui.shortcuts.get("Café") === "F2" && "Café"),
  ],
};

for (const [reader, [variants, text, read]] of Object.entries(READERS)) {
  Deno.test(`${reader} reads the same however it was saved`, () => {
    for (const [variant, save] of Object.entries(variants)) {
      const { ui, warnings } = managerWith("Café");
      deepStrictEqual([variant, read(ui, save(text)), warnings], [variant, "Café", []]);
    }
  });
}

Deno.test("a file whose encoding is in doubt is refused with the cause", () => {
  const { ui } = managerWith();
  throws(
    () => ui.merge(Buffer.from(`<popup>\n<menu name="é"/></popup>`, "latin1")),
    /:2:13: these bytes are not UTF-8/,
  );
  throws(() => ui.merge(Buffer.from(`${declared("klingon")}<popup/>`)), /"klingon" is not supported/);
  throws(() => ui.merge(Uint8Array.of(0xff, 0xfe, 0, 0, 60, 0, 0, 0)), /"UTF-32" is not supported/);
  throws(() => ui.merge(new Uint8Array()), /the file has no elements/);
  throws(() => ui.merge(`<popup\u00a0name="x"/>`), /:1:7: the invisible character U\+00A0/);
  throws(() => ui.merge(undefined), /give a string or a Uint8Array/);
});

Deno.test("an entity that a DOCTYPE declares is never expanded", () => {
  const { ui } = managerWith();
  throws(() => ui.merge(`<!DOCTYPE ui [<!ENTITY e "x">]><popup name="&e;"/>`), /entity isn't defined: &e;/);
});

Deno.test("size, depth and the number of elements have limits", () => {
  const { ui } = managerWith();
  const nested = (depth) => `<popup>${`<menu name="m">`.repeat(depth - 1)}${"</menu>".repeat(depth - 1)}</popup>`;
  throws(() => ui.merge(new Uint8Array(16 * 2 ** 20 + 1)), /limit of 16 MiB/);
  throws(() => ui.merge("<popup/>".repeat(500_001)), /limit of 500000/);
  for (const depth of [101, 100_000]) throws(() => ui.merge(nested(depth)), /deeper than the limit of 100/);
  ui.merge(nested(100));
  strictEqual(ui.toplevels().length, 1);
});
