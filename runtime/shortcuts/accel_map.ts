import { type Content, decode } from "../definition/decode.ts";
import type { Warning } from "../events.ts";
import { faultInShortcut } from "./parse.ts";

const HEADER = "; GtkAccelMap rc-file         -*- scheme -*-";
const ENTRY = /^\s*(;*)\s*\(\s*gtk_accel_path\s+"((?:[^"\\]|\\.)*)"\s+"((?:[^"\\]|\\.)*)"\s*\)\s*(?:;.*)?$/;

interface Line {
  readonly text: string;
  readonly path?: string;
}

/** The user's own shortcuts, by accel path, and the file that they came from. A line that no change touches is kept. */
export class AccelMap {
  /** In GTK's spelling. Empty for a shortcut that was cleared. */
  readonly chosen: Map<string, string> = new Map();
  #lines: Line[] = [{ text: HEADER }];

  /** Replaces what was there. */
  read(content: Content, source: string): Warning[] {
    const texts = decode(content, source).replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
    const warnings: Warning[] = [];
    this.chosen.clear();
    this.#lines = texts.map((text, index) => {
      const warn = (code: Warning["code"], message: string) =>
        warnings.push({ code, message, place: { source, line: index + 1, column: text.search(/\S/) + 1 } });
      const entry = ENTRY.exec(text);
      if (!entry) {
        if (/^\s*[^\s;]/.test(text)) {
          warn("bad-line", 'Expected (gtk_accel_path "path" "shortcut"), or ; and a comment.');
        }
        return { text };
      }
      // GTK comments out the entries that still have their defaults.
      const [isDefault, path, shortcut] = [entry[1], unescape(entry[2]), unescape(entry[3])];
      const fault = !isDefault && shortcut && faultInShortcut(shortcut);
      if (fault) warn("bad-shortcut", fault);
      else if (!isDefault) this.chosen.set(path, shortcut);
      return { text, path };
    });
    return warnings;
  }

  /** Undefined goes back to the default. */
  set(path: string, shortcut: string | undefined): void {
    const at = this.#lines.findIndex((line) => line.path === path);
    this.#lines = this.#lines.filter((line) => line.path !== path);
    if (shortcut === undefined) return void this.chosen.delete(path);
    this.chosen.set(path, shortcut);
    this.#lines.splice(at < 0 ? Infinity : at, 0, { text: entryFor(path, shortcut), path });
  }

  /** Lists, as comments, the defaults that the file does not mention, so that a person can edit them. */
  write(defaults: Iterable<[path: string, shortcut: string]>): string {
    const mentioned = new Set(this.#lines.map((line) => line.path));
    const comments = [...new Map(defaults)].filter(([path]) => !mentioned.has(path));
    return [...this.#lines.map((line) => line.text), ...comments.map((entry) => `; ${entryFor(...entry)}`), ""].join(
      "\n",
    );
  }
}

function entryFor(path: string, shortcut: string): string {
  const quote = (text: string) => `"${text.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r")}"`;
  return `(gtk_accel_path ${quote(path)} ${quote(shortcut)})`;
}

/** GTK writes each byte of a character outside ASCII in octal. */
function unescape(text: string): string {
  return text.replace(/((?:\\[0-7]{1,3})+)|\\(.)/g, (_, octal: string | undefined, character: string) => {
    if (!octal) return { n: "\n", r: "\r", t: "\t" }[character] ?? character;
    return new TextDecoder().decode(Uint8Array.from(octal.slice(1).split("\\"), (digits) => parseInt(digits, 8)));
  });
}
