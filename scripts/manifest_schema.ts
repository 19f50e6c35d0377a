// Writes plugin.schema.json. Names come from the reader's own tables, and a test holds the rest to the reader.

import { writeFileSync } from "node:fs";
import { DEFAULT_QUOTAS } from "../plugins/quotas.ts";
import { STOCK } from "../runtime/actions/stock.ts";

type Schema = Record<string, unknown>;

const ref = (name: string, description?: string): Schema => ({ description, $ref: `#/definitions/${name}` });
const text = (description?: string, more?: Schema): Schema => ({ description, type: "string", ...more });
const flag = (description?: string): Schema => ({ description, type: "boolean" });
const number = (description?: string, more?: Schema): Schema => ({ description, type: "number", ...more });
const listOf = (items: Schema, description?: string): Schema => ({ description, type: "array", items });
const anyOf = (...schemas: Schema[]): Schema => ({ anyOf: schemas });

function byName(member: Schema, description?: string): Schema {
  return { description, type: "object", additionalProperties: member };
}

function object(properties: Record<string, Schema>, ...required: string[]): Schema {
  return { type: "object", properties, required: required.length ? required : undefined, additionalProperties: false };
}

const SHORT = { maxLength: 64, pattern: "[^\\s!-/:-@\\[-`{-~]" };
const OPTIONS = {
  label: text("An underscore marks the mnemonic, as in Save _As."),
  text: text("In place of label, and taken literally."),
  shortLabel: text("For toolbars."),
  description: text("A second line."),
  tooltip: text("A sentence on what it does."),
  icon: text("One of the manifest's icons, or of the application's."),
  variant: text("destructive is styled, and any other word is a hook for the theme."),
  stock: { description: "Supplies the label, icon and shortcut that are not given.", enum: Object.keys(STOCK) },
  shortcut: text("As in Mod+Shift+S, with a space between the strokes of a chord."),
  accelerator: flag("Makes the shortcut live with no item."),
  palette: flag("Whether the command palette lists it."),
  enabled: flag(),
  visible: flag(),
  enabledWhen: ref("condition"),
  visibleWhen: ref("condition"),
  hideIfEmpty: flag("Whether its menu is hidden while nothing in it is shown."),
};
const FIELD = { label: text(), description: text(), required: flag() };
const SIZES = Object.fromEntries(Object.keys(DEFAULT_QUOTAS).map((name) => [name, ref("size")]));
const NEEDS = { wasm: flag("Compiling WebAssembly."), ...SIZES };
const SETTING = text("The setting that it shows and changes. By default the one with its name.");

const field = (type: string, own: Record<string, Schema>, ...required: string[]) =>
  object({ type: { const: type }, ...FIELD, ...own }, "type", ...required);

const definitions = {
  name: text(undefined, { pattern: "^[\\w$]+([.:/-][\\w$]+)*$" }),
  path: text("A file in the plugin's folder.", { minLength: 1, not: { pattern: "^/|[:\\\\]|(^|/)\\.\\.(/|$)" } }),
  value: { type: ["string", "number", "boolean", "null"] },
  values: anyOf(ref("value"), listOf(ref("value"))),
  condition: {
    ...byName(ref("test"), "Holds when every key matches the application's context."),
    properties: { not: anyOf(ref("values"), ref("condition")), anyOf: anyOf(ref("test"), listOf(ref("condition"))) },
  },
  test: anyOf(ref("values"), {
    ...object({ "not": ref("values"), "<": number(), "<=": number(), ">": number(), ">=": number() }),
    minProperties: 1,
  }),
  action: {
    ...object({
      ...OPTIONS,
      items: flag("Its handler gives the entries of its menu, each time that opens."),
      active: flag("Makes it a toggle, and says whether that starts on."),
      choices: byName(object({ ...OPTIONS, value: {} }), "Makes it a radio set."),
      value: { description: "The value that a radio set starts with." },
      setting: SETTING,
    }),
    dependencies: { value: ["choices"] },
    not: anyOf({ required: ["active", "choices"] }, {
      properties: { items: { const: true } },
      ...anyOf({ required: ["items", "active"] }, { required: ["items", "choices"] }),
    }),
  },
  field: anyOf(
    field("text", { default: text(), multiline: flag(), secret: flag() }),
    field("number", { default: number(), min: number(), max: number() }),
    field("boolean", { default: flag() }),
    field("choice", { default: text(), choices: { ...listOf(text()), minItems: 1 } }, "choices"),
  ),
  size: anyOf(number("The least that the quota must be.", { minimum: 1 }), flag("True asks for a generous size.")),
  need: anyOf({ enum: Object.keys(NEEDS) }, object({ ...NEEDS, quotas: object(NEEDS) })),
};

const manifest = object({
  $schema: text(),
  id: text("The application sees its actions as id::Name.", { pattern: "^[A-Za-z0-9][\\w.-]*$", maxLength: 64 }),
  name: text("What people are shown.", SHORT),
  version: text(undefined, SHORT),
  api: { const: 1 },
  main: {
    description: "One ES module with no imports.",
    allOf: [ref("path")],
    not: { pattern: "\\.([cm]?ts|[jt]sx)$" },
  },
  ui: ref("path", "The XML that puts its items in the application's slots."),
  actions: byName(ref("action"), "Its actions, which show before its code runs."),
  services: listOf(ref("name"), "The application's services that it calls."),
  events: listOf(ref("name"), "The application's events that it hears."),
  start: anyOf({ enum: ["lazy", "eager"] }, listOf(ref("name"), "The events that start it.")),
  views: byName(object({ ...OPTIONS, slot: text("Where it docks, as in sidebar.") }), "Each is also a toggle action."),
  settings: byName(ref("field"), "The host stores, checks and edits their values."),
  icons: byName(ref("path"), "SVG files."),
  locales: {
    ...byName(ref("path"), "Files of translations, by language."),
    propertyNames: { pattern: "^[A-Za-z]{2,8}([_-][A-Za-z\\d]{1,8})*$" },
  },
  needs: { description: "WebAssembly, or larger quotas.", ...anyOf(ref("need"), listOf(ref("need"))) },
  description: text(),
  author: {},
  license: text(),
  homepage: text(),
}, ...["id", "name", "version", "api", "main"]);

const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Tearoff plugin",
  ...manifest,
  definitions,
};

export const SCHEMA_TEXT: string = `${JSON.stringify(schema, null, 2)}\n`;

if (import.meta.main) writeFileSync(new URL("../plugin.schema.json", import.meta.url), SCHEMA_TEXT);
