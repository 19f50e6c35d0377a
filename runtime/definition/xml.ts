import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { type Content, decode, Source, type SourceError } from "../base/mod.ts";

export const MAX_DEPTH = 100;
const MAX_ELEMENTS = 500_000;

/** Where something was written. The line and column are worked out only when a message needs them. */
export interface Origin {
  readonly source: Source;
  readonly offset: number;
}

export interface Element extends Origin {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  /** The text directly inside. */
  readonly text: string;
  /** Where the first text inside that is not blank begins. */
  readonly textOffset: number | undefined;
}

const NO_CHILDREN: readonly Element[] = [];

/** `shift` leads from the parser's offsets to the source's. */
function toElement(
  { name, attributes, start, children: nodes }: XmlElement,
  source: Source,
  shift: number,
  depth: number,
): Element {
  const offset = Math.max(0, start + shift);
  if (depth > MAX_DEPTH) throw source.refuse(offset, TOO_DEEP);
  let children: Element[] | undefined;
  let text = "";
  let textOffset: number | undefined;
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    if (node instanceof XmlElement) (children ??= []).push(toElement(node, source, shift, depth + 1));
    if (!(node instanceof XmlText)) continue;
    text += node.text;
    if (node.text.trim()) textOffset ??= node.start + shift + source.text.slice(node.start + shift).search(/\S/);
  }
  return { source, offset, name, attributes, children: children ?? NO_CHILDREN, text, textOffset };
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
  return toElement(parse(source, body, start), source, start - OPEN.length, 0);
}

function parse(source: Source, body: string, start: number): XmlElement {
  try {
    return parseXml(OPEN + body + CLOSE, { includeOffsets: true }).root!;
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
