import type { SourceError } from "./errors.ts";
import { Source } from "./source.ts";

/** A JSON file, and the means to point at a field in it. */
export interface JsonFile {
  readonly value: unknown;
  /** A refusal at the field with this path, or at the nearest one around it that is there. */
  refuse(path: readonly (string | number)[], reason: string): SourceError;
}

const MAX_DEPTH = 32;
const TOKEN = /[ \t\r\n]*("[^"\\\n]*(?:\\.[^"\\\n]*)*"|[\w.+-]+|[^]|$)/y;
const MENDS: readonly [RegExp, string][] = [
  [/^[/#]/, " JSON has no comments."],
  [/^['“”‘’„]/, ' Use straight double quotes: "like this".'],
  [/^"$/, " This string has no closing quote on its line."],
  [/^\s/, " Replace it with a plain space."],
];

/**
 * `JSON.parse` gives no place for a field, and for a fault a different one on each engine. So this walks the text first.
 * `preface` begins the reason for a fault of syntax.
 */
export function readJson(text: string, name: string, preface = ""): JsonFile {
  const offsets = new Map<string, number>();
  const source = new Source(name, text);
  const refuseAt = (offset: number, reason: string) => source.refuse(offset, preface + reason);
  let token = "";
  let start = 0;

  function advance(): void {
    TOKEN.lastIndex = start + token.length;
    token = TOKEN.exec(text)![1];
    start = TOKEN.lastIndex - token.length;
  }

  function unexpected(wanted: string): SourceError {
    const code = `U+${token.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
    const found = !token ? "the text ends" : `found ${/^[\s\p{C}]/u.test(token) ? code : token.slice(0, 30)}`;
    return refuseAt(start, `expected ${wanted}, but ${found}.${MENDS.find(([sign]) => sign.test(token))?.[1] ?? ""}`);
  }

  function scalar(wanted: string): unknown {
    try {
      return JSON.parse(token);
    } catch {
      if (!/^".+"$/s.test(token)) throw unexpected(wanted);
      throw refuseAt(start, "this string has a bad escape or a control character. Write a backslash as \\\\.");
    }
  }

  function key(path: readonly unknown[]): string {
    const wanted = "a name in double quotes";
    if (!token.startsWith('"')) throw unexpected(wanted);
    const name = scalar(wanted) as string;
    if (offsets.has(JSON.stringify([...path, name]))) throw refuseAt(start, `${token} is given twice. Remove one.`);
    advance();
    if (token !== ":") throw unexpected("a colon");
    advance();
    return name;
  }

  function walk(path: readonly unknown[], offset: number): void {
    if (path.length > MAX_DEPTH) throw refuseAt(start, `values are nested deeper than the limit of ${MAX_DEPTH}.`);
    offsets.set(JSON.stringify(path), offset);
    const closer = token === "{" ? "}" : token === "[" ? "]" : undefined;
    if (!closer) scalar("a value");
    advance();
    for (let index = 0; closer && token !== closer; index++) {
      const comma = start;
      if (index && token !== ",") throw unexpected(`a comma or ${closer}`);
      if (index) advance();
      if (token === closer) throw refuseAt(comma, "nothing follows this comma. Remove it.");
      const member = start;
      walk([...path, closer === "}" ? key(path) : index], member);
    }
    if (closer) advance();
  }

  advance();
  walk([], start);
  if (token) throw unexpected("the end of the text");
  const offsetOf = (path: readonly unknown[]): number =>
    offsets.get(JSON.stringify(path)) ?? offsetOf(path.slice(0, -1));
  return { value: JSON.parse(text), refuse: (path, reason) => source.refuse(offsetOf(path), reason) };
}
