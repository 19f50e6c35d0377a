import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { SPEC_FIELDS } from "../../runtime/actions/spec.ts";
import { SCHEMA_TEXT } from "../../scripts/manifest_schema.ts";
import { ROOT, thinned } from "../support/tools.ts";
import { DiskTestApp, writeFiles } from "./support.ts";

const schema = JSON.parse(SCHEMA_TEXT);
const isValid = new Ajv({ strict: false }).compile(schema);

const FULL = {
  ...{ $schema: "s", id: "a", name: "A", version: "1", api: 1, main: "main.js", ui: "menus.xml" },
  ...{ description: "d", author: "a", license: "MIT", homepage: "h" },
  services: ["probe"],
  events: ["saved"],
  start: ["saved"],
  needs: [{ wasm: true, memoryMb: 512, quotas: { rows: 9 } }, "storageSize"],
  icons: { arrow: "a.svg" },
  locales: { "de-AT": "de.json" },
  views: { List: { label: "_List", slot: "sidebar" } },
  actions: {
    Go: { label: "_Go", shortLabel: "G", tooltip: "t", description: "d", icon: "arrow", variant: "v", stock: "save" },
    Key: { text: "t", shortcut: "F7", accelerator: true, palette: true, enabled: true, visible: true },
    Menu: {
      items: true,
      hideIfEmpty: false,
      visibleWhen: { a: { ">": 1, "not": [2] }, anyOf: [{ not: { b: true } }] },
    },
    Switch: { setting: "on" },
    Flag: { active: true, enabledWhen: { kind: ["md", null] } },
    Size: { value: 1, choices: { Small: { label: "S", value: 1 } } },
  },
  settings: {
    on: { type: "boolean", default: true, label: "l", description: "d", required: false },
    who: { type: "text", default: "", multiline: true, secret: false },
    depth: { type: "number", default: 3, min: 1, max: 6 },
    tone: { type: "choice", choices: ["calm"], default: "calm" },
  },
};
const FILES = {
  "main.js": "",
  "menus.xml": "<ui/>",
  "de.json": "{}",
  "a.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
};
const STRANGERS = [undefined, null, true, false, 0, 2, "", "word", "../x", "x.ts", "a b", [], ["word"], [1], {}, {
  a: 1,
}];

/** What a schema cannot know: other files, other fields, and the spelling of keys. */
const BEYOND_A_SCHEMA = new RegExp(
  [
    'names "[^"]*", but',
    '"setting"',
    "shortcut",
    "is not a key",
    '"icon" must be a name',
    "none of the choices",
    "the (least|most) is",
    '"min" is greater',
  ].join("|"),
);

/** Copies of the value, each with one member replaced, removed or added. */
function mutationsOf(value) {
  if (!value || typeof value !== "object") return [];
  const withMember = (key, member) => Object.assign(structuredClone(value), { [key]: member });
  return [
    ...Array.isArray(value) ? [] : [withMember("stranger", "word")],
    ...Object.keys(value).flatMap((key) =>
      [...STRANGERS, ...mutationsOf(value[key])].map((one) => withMember(key, one))
    ),
  ];
}

Deno.test("plugin.schema.json is what `deno task schema` writes, and knows every option of an action", () => {
  strictEqual(readFileSync(`${ROOT}plugin.schema.json`, "utf8"), SCHEMA_TEXT);
  const options = new Set(Object.values(SPEC_FIELDS).flatMap(Object.keys));
  const unknown = [...options].filter((name) => !(name in schema.definitions.action.properties));
  deepStrictEqual(unknown.sort(), ["changed", "href", "locked", "run"]);
  deepStrictEqual(Object.keys(schema.properties).sort(), Object.keys(FULL).sort());
});

Deno.test("the schema takes the examples' manifests", () => {
  for (const name of readdirSync(`${ROOT}examples/plugins`)) {
    ok(isValid(JSON.parse(readFileSync(`${ROOT}examples/plugins/${name}/plugin.json`, "utf8"))), name);
  }
});

Deno.test("the schema and the host agree on every small change to a manifest", async () => {
  await using app = new DiskTestApp();
  writeFiles(app.folder, FILES);
  const disagreements = [];
  const counts = { true: 0, false: 0 };
  for (const mutation of thinned([FULL, ...mutationsOf(FULL)], 7)) {
    const text = JSON.stringify(mutation);
    writeFiles(app.folder, { "plugin.json": text });
    const refusal = await app.host.load(app.folder, { lazy: true, grantNeeds: true })
      .then((plugin) => plugin.unload(), (error) => error.message);
    const verdict = isValid(JSON.parse(text));
    counts[verdict]++;
    if (verdict ? refusal && !BEYOND_A_SCHEMA.test(refusal) : !refusal) {
      disagreements.push(refusal ?? isValid.errors.map(({ instancePath, message }) => `${instancePath} ${message}`)[0]);
    }
  }
  deepStrictEqual(disagreements, []);
  ok(counts.true > 30 && counts.false > 100);
});
