import { plainText, splitMnemonic } from "../../runtime/adapter.ts";
import { isRecord, readJson } from "../../runtime/plugin_host.ts";

export type Translations = ReadonlyMap<string, string>;

/** Checks a file of translations. An empty one is left out, as in gettext. Throws a `SourceError`. */
export function readTranslations(text: string, source: string): Translations {
  const { value, refuse } = readJson(text, source);
  if (!isRecord(value)) throw refuse([], 'translations are an object, such as { "_Open": "_Öffnen" }.');
  const entries = Object.entries(value);
  const [faulty] = entries.find(([, translation]) => typeof translation !== "string") ?? [];
  if (faulty !== undefined) {
    throw refuse([faulty], `the translation of "${plainText(faulty.slice(0, 60))}" must be a string.`);
  }
  return new Map(entries.filter(([, translation]) => translation) as [string, string][]);
}

/** Looks a text up in `de-AT` and then in `de`, with its mnemonic and then without. By default the system's language. */
export function translatorFor(locales: ReadonlyMap<string, Translations>, language?: string): (text: string) => string {
  if (!locales.size) return (text) => text;
  const wanted = normalize(
    language ?? globalThis.navigator?.language ?? Intl.DateTimeFormat().resolvedOptions().locale,
  );
  const matches = [...locales].filter(([tag]) => wanted.startsWith(normalize(tag)));
  const all = new Map(matches.sort(([a], [b]) => a.length - b.length).flatMap(([, translations]) => [...translations]));
  return (text) => all.get(text) ?? all.get(splitMnemonic(text).text) ?? text;
}

/** `de_AT.UTF-8` is `de-at-`. */
function normalize(tag: string): string {
  return `${tag.replace(/[.@].*/, "").replaceAll("_", "-").toLowerCase()}-`;
}
