import type { Content } from "../../mod.ts";
import { didYouMean, faultInFields, plainText } from "../../runtime/adapter.ts";
import { decode, isRecord, type JsonFile, readJson } from "../../runtime/plugin_host.ts";
import { type Needs, readNeeds } from "../needs.ts";

export interface Manifest {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly main: string;
  readonly ui?: string;
  /** Checked as they are added, like those that come at run time. */
  readonly actions: Readonly<Record<string, unknown>>;
  readonly services: readonly string[];
  readonly start: "lazy" | "eager";
  readonly needs: Needs;
  /** Those that it may hear, with those that start it. */
  readonly events: readonly string[];
  readonly startEvents: readonly string[];
  /** These two are checked as they are added. */
  readonly views: Readonly<Record<string, unknown>>;
  readonly settings: Readonly<Record<string, unknown>>;
  /** Paths, by name and by language. */
  readonly icons: Readonly<Record<string, string>>;
  readonly locales: Readonly<Record<string, string>>;
  readonly refuse: JsonFile["refuse"];
}

/** The host's own event, which every plugin may hear. */
export const SETTINGS_CHANGED = "settings-changed";

const API = 1;
const MAX_SIZE = 2 ** 20;
const MAX_NAME_LENGTH = 64;
const EXAMPLES = { id: '"word-count"', name: '"Word Count"', version: '"1.0.0"', api: `${API}`, main: '"main.js"' };
const FIELDS = {
  id: "string",
  name: "string",
  version: "string",
  api: "anything",
  main: "string",
  ui: "string",
  actions: "object",
  services: "array",
  start: "anything",
  events: "array",
  views: "object",
  settings: "object",
  icons: "object",
  locales: "object",
  needs: "anything",
  // For people and their tools. The host does not read these.
  $schema: "string",
  description: "string",
  author: "anything",
  license: "string",
  homepage: "string",
};

/** A plugin.json whose fields have not been checked. */
export interface ManifestFile extends JsonFile {
  readonly value: Record<string, unknown>;
}

export function parseManifest(content: Content, source: string): ManifestFile {
  const text = decode(content, source);
  const json = readJson(text.length > MAX_SIZE ? "{}" : text, source);
  const refuse: JsonFile["refuse"] = (path, reason) => json.refuse(path, plainText(reason));
  const { value } = json;
  if (text.length > MAX_SIZE) throw refuse([], "it is larger than the limit of 1 MiB.");
  if (!isRecord(value)) throw refuse([], 'a manifest is an object, such as { "id": "word-count", … }.');
  return { value, refuse };
}

/** Throws a `SourceError` that names the field and the mend. */
export function checkManifest({ value, refuse }: ManifestFile): Manifest {
  // This comes first, since a later version may have other fields.
  if (value.api !== undefined && value.api !== API) {
    const asked = `it asks for "api" version ${JSON.stringify(value.api)}, and this host has version ${API}.`;
    const mend = typeof value.api === "number" && value.api > API ? "Update the application" : `Write "api": ${API}`;
    throw refuse(["api"], `${asked} ${mend}.`);
  }
  for (const field in value) {
    const fault = faultInFields({ [field]: value[field] }, FIELDS) ?? faultInField(field, value[field]);
    const mend = fault?.endsWith("fields.") ? ' Remove it, or move its text to "description".' : "";
    if (fault) throw refuse([field], fault + mend);
  }
  for (const [field, example] of Object.entries(EXAMPLES)) {
    if (!(field in value)) throw refuse([], `"${field}" is missing. Add it, as in "${field}": ${example}.`);
  }
  const needs = readNeeds("needs" in value ? value.needs : [], (reason) => refuse(["needs"], reason));
  for (const field of ["icons", "locales"] as const) {
    for (const [name, path] of Object.entries(value[field] ?? {})) {
      const fault = faultInFileEntry(field, name, path);
      if (fault) throw refuse([field, name], fault);
    }
  }
  const startEvents = Array.isArray(value.start) ? value.start : [];
  const manifest = {
    ...{ actions: {}, services: [], views: {}, settings: {}, icons: {}, locales: {} },
    ...value,
    start: value.start === "eager" ? "eager" : "lazy",
    events: [...new Set([...value.events as string[] ?? [], ...startEvents])],
    startEvents,
    needs,
    refuse,
  } as unknown as Manifest;
  return { ...manifest, name: plainText(manifest.name).trim(), version: plainText(manifest.version).trim() };
}

function faultInField(field: string, value: unknown): string | undefined {
  const text = value as string;
  switch (field) {
    case "id":
      if (/^[a-z0-9][\w.-]*$/i.test(text) && text.length <= MAX_NAME_LENGTH) return;
      return `"id" is up to ${MAX_NAME_LENGTH} letters (a to z), digits, dots, hyphens and underscores, ` +
        `and begins with a letter or digit, as in ${EXAMPLES.id}.`;
    case "name":
    case "version":
      // The name marks the plugin's questions as its own, so it must be there to be seen.
      if (/[\p{L}\p{N}]/u.test(text.replace(/\p{DI}/gu, "")) && text.length <= MAX_NAME_LENGTH) return;
      return `"${field}" needs a letter or digit, and at most ${MAX_NAME_LENGTH} characters, as in ${EXAMPLES[field]}.`;
    case "main":
    case "ui":
      return faultInPath(field, text);
    case "services":
    case "events":
      if (isListOfNames(value)) return;
      return `"${field}" is a list of names, in plain letters and without spaces, as in ` +
        `${field === "services" ? '["document"]' : '["document-changed"]'}.`;
    case "start":
      if (text === "lazy" || text === "eager" || isListOfNames(value)) return;
      return `"start" is "lazy" or "eager", or a list of events.${didYouMean(`${text}`, ["lazy", "eager"])}`;
  }
}

function isListOfNames(value: unknown): boolean {
  return Array.isArray(value) &&
    value.every((name) => typeof name === "string" && /^[\w$]+([.:/-][\w$]+)*$/.test(name));
}

function faultInFileEntry(field: "icons" | "locales", name: string, path: unknown): string | undefined {
  if (field === "locales" && !/^[a-z]{2,8}([_-][a-z\d]{1,8})*$/i.test(name)) {
    return 'a locale is named by its language tag, as in "de" or "pt-BR".';
  }
  return faultInPath(`${field}.${name.slice(0, MAX_NAME_LENGTH)}`, typeof path === "string" ? path : "");
}

function faultInPath(field: string, path: string): string | undefined {
  if (/^\/|:|(^|[/\\])\.\.([/\\]|$)/.test(path) || path !== plainText(path) || !path) {
    return `"${field}" must name a file inside the plugin's folder, by a relative path without "..".`;
  }
  if (path.includes("\\")) return `"${field}" has a backslash. Write / between folders, on every system.`;
  if (field === "main" && /\.([cm]?ts|[jt]sx)$/i.test(path)) {
    return '"main" must be JavaScript. Bundle it into one file.';
  }
}
