import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { type Content, decode } from "../base/decode.ts";
import type { SourceError } from "../base/errors.ts";
import { Source } from "../base/source.ts";

export const MAX_DEPTH = 100;
const MAX_ELEMENTS = 500_000;

/** Where something was written. The line and column are worked out only when a message needs them. */
export interface Origin {
  readonly source: Source;
  readonly offset: number;
}

/** A view of the parser's element. It copies nothing, since a second tree would double the cost of a large file. */
export class Element implements Origin {
  readonly source: Source;
  readonly offset: number;
  #parsed: XmlElement;
  /** From the parser's offsets to the source's. */
  #shift: number;
  #depth: number;

  constructor(parsed: XmlElement, source: Source, shift: number, depth: number) {
    this.source = source;
    this.offset = Math.max(0, parsed.start + shift);
    this.#parsed = parsed;
    this.#shift = shift;
    this.#depth = depth;
    if (depth > MAX_DEPTH) throw refuse(this, TOO_DEEP);
  }

  get name(): string {
    return this.#parsed.name;
  }

  get attributes(): Readonly<Record<string, string | undefined>> {
    return this.#parsed.attributes;
  }

  get children(): Element[] {
    const children: Element[] = [];
    for (const child of this.#parsed.children) {
      if (child instanceof XmlElement) children.push(new Element(child, this.source, this.#shift, this.#depth + 1));
    }
    return children;
  }

  /** The text directly inside. */
  get text(): string {
    return this.#parsed.children.map((child) => child instanceof XmlText ? child.text : "").join("");
  }

  /** Where the first text inside that is not blank begins. */
  get textOffset(): number | undefined {
    for (const child of this.#parsed.children) {
      if (!(child instanceof XmlText && child.text.trim())) continue;
      const start = child.start + this.#shift;
      return start + this.source.text.slice(start).search(/\S/);
    }
    return undefined;
  }
}

export function refuse({ source, offset }: Origin, reason: string): SourceError {
  return source.refuse(offset, reason);
}

// The parser never sees the prolog, so no DOCTYPE is fetched and no entity that one declares is expanded.
const PROLOG = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/y;
const COMMENT = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--([^]*?)(-->|$)/g;
const [OPEN, CLOSE] = ["<_>", "</_>"];
const TOO_DEEP = `elements are nested deeper than the limit of ${MAX_DEPTH}.`;

/** Reads any number of root elements, as the children of one nameless element. */
export function readXml(content: Content, name: string): Element {
  const source = new Source(name, decode(content, name));
  let start = PROLOG.lastIndex = 0;
  while (PROLOG.test(source.text)) start = PROLOG.lastIndex;
  refuseTooMany(source);
  // GTK allows "--" in a comment, and people draw lines with it.
  const body = source.text.slice(start).replace(
    COMMENT,
    (all, inside, end) => end ? `<!--${inside.replaceAll("-", " ")}${end}` : all,
  );
  try {
    const root = parseXml(OPEN + body + CLOSE, { includeOffsets: true }).root!;
    return new Element(root, source, start - OPEN.length, 0);
  } catch (error) {
    // The parser recurses, so its only other way to fail is to run out of stack.
    if (!(error instanceof XmlError)) throw source.refuse(start, TOO_DEEP);
    const before = Array.from(body).slice(0, Math.max(0, error.pos - OPEN.length)).join("");
    throw source.refuse(start + before.length, explain(error, body.slice(before.length)));
  }
}

function refuseTooMany(source: Source): void {
  if (source.text.length < 3 * MAX_ELEMENTS) return;
  const opening = /<[^/!?]/g;
  for (let count = 1; opening.test(source.text); count++) {
    if (count <= MAX_ELEMENTS) continue;
    throw source.refuse(opening.lastIndex - 2, `it has more elements than the limit of ${MAX_ELEMENTS}.`);
  }
}

function explain(error: XmlError, rest: string): string {
  const message = error.message.slice(0, error.message.indexOf(" (line "));
  const invisible = /^[^\S \t\r\n]|^[^\P{C}\t\r\n]/u.exec(rest)?.[0].codePointAt(0)?.toString(16).toUpperCase();
  if (invisible) return `the invisible character U+${invisible.padStart(4, "0")} cannot stand here.`;
  const unclosed = /^Missing end tag for element (.*)/.exec(message)?.[1];
  const found = /^<\/[^>\s]*>/.exec(rest)?.[0];
  if (unclosed === "_") return found ? `${found} closes nothing.` : "this is not an element.";
  if (unclosed) {
    return `expected </${unclosed}>, but ${found ? `found ${found}` : rest ? "found this" : "the text ends"}.`;
  }
  const mend = message.startsWith("Attribute value")
    ? ' Write it in straight quotes: name="value".'
    : /^(Named entity|Unterminated reference)/.test(message)
    ? " Write & as &amp;, and any other character as itself."
    : "";
  return `${message[0].toLowerCase()}${message.slice(1)}.${mend}`;
}

/** The outermost elements inside `element` that pass the test. */
export function descendants(element: Element, test: (element: Element) => boolean): Element[] {
  return element.children.flatMap((child) => test(child) ? child : descendants(child, test));
}
