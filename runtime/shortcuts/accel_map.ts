import {
  type Content,
  decodeReversibly,
  faultInShortcut,
  MultiMap,
  Sequence,
  SourceError,
  type Warning,
} from "../base/mod.ts";

const HEADER = "; GtkAccelMap rc-file         -*- scheme -*-";
const ENTRY = /^\s*(?:(;+)\s*)?\(\s*gtk_accel_path\s+"((?:[^"\\]|\\.)*)"\s+"((?:[^"\\]|\\.)*)"\s*\)\s*(?:;.*)?$/;
const SHORTCUTSRC = /^(# GIMP shortcutsrc|\((file-version \d|action "))/m;

interface Line {
  readonly text: string;
  /** Absent on a new line, which ends as the others do. */
  readonly end?: string;
  readonly path?: string;
}

/** The user's shortcuts at one moment, to be saved in a file that other copies of the program write too. */
export interface AccelMapSnapshot {
  /** Counts the changes so far. */
  readonly revision: number;
  /**
   * The file with the changes made after `since`, which is the snapshot last loaded from it or saved to it. All other
   * lines keep their bytes. Throws if the file cannot be read.
   */
  mergeInto(file: Uint8Array | undefined, options?: { since?: AccelMapSnapshot; source?: string }): Uint8Array;
}

type Defaults = readonly (readonly [path: string, shortcut: string])[];

/** The user's own shortcuts, by accel path, and the file that they came from. A line that no change touches is kept. */
export class AccelMap {
  /** In GTK's spelling. Empty for a shortcut that was cleared. */
  readonly chosen: Map<string, string> = new Map();
  #lines = new Sequence<Line>();
  #linesByPath = new MultiMap<string | undefined, Line>();
  #encode = decodeReversibly("", "").encode;
  #revision = 0;
  /** The revision at which each path was last set or reset. */
  #changedAt = new Map<string, number>();

  constructor() {
    this.#insert(0, { text: HEADER });
  }

  /** Replaces what was there. */
  read(content: Content, source: string): Warning[] {
    const { text, encode } = decodeReversibly(content, source);
    if (SHORTCUTSRC.test(text) && !text.includes("(gtk_accel_path")) {
      throw new SourceError({ source, line: 1, column: 1 }, "it is GIMP 3's shortcutsrc, and not a GTK accel map.");
    }
    const warnings: Warning[] = [];
    const before = [...this.chosen.keys()];
    this.chosen.clear();
    this.#encode = encode;
    const lines = [...(text || HEADER).matchAll(/(?!$)([^\r\n]*)(\r\n?|\n)?/g)].map(([, text, end], index) => {
      const warn = (code: Warning["code"], message: string) =>
        warnings.push({ code, message, place: { source, line: index + 1, column: text.search(/\S/) + 1 } });
      const entry = ENTRY.exec(escapeRawBytes(text));
      if (!entry) {
        if (/^\s*[^\s;]/.test(text)) {
          warn("bad-line", 'Expected (gtk_accel_path "path" "shortcut"), or ; and a comment.');
        }
        return { text, end };
      }
      // GTK comments out the entries that still have their defaults.
      const [isDefault, path, shortcut] = [entry[1], unescape(entry[2]), unescape(entry[3])];
      if (isDefault) return { text, end, path };
      const fault = shortcut && faultInShortcut(shortcut);
      if (fault) warn("bad-shortcut", fault);
      else if (!path.includes("\ufffd")) this.chosen.set(path, shortcut);
      else warn("bad-line", `The path "${path}" is not UTF-8, so it names no action. Save the file as UTF-8.`);
      return { text, end, path };
    });
    this.#lines = new Sequence();
    this.#linesByPath = new MultiMap();
    for (const line of lines) this.#insert(Infinity, line);
    for (const path of [...before, ...this.chosen.keys()]) this.#changedAt.set(path, ++this.#revision);
    return warnings;
  }

  /** Undefined goes back to the default. */
  set(path: string, shortcut: string | undefined): void {
    this.#changedAt.set(path, ++this.#revision);
    let at = Infinity;
    for (const line of this.#linesByPath.get(path)) {
      at = this.#lines.indexOf(line);
      this.#lines.delete(line);
      this.#linesByPath.delete(path, line);
    }
    if (shortcut === undefined) return void this.chosen.delete(path);
    this.chosen.set(path, shortcut);
    this.#insert(at, { text: entryFor(path, shortcut), path });
  }

  write(defaults: Defaults): string {
    return this.#linesWith(defaults).map(({ text }) => `${escapeRawBytes(text)}\n`).join("");
  }

  snapshot(defaults: Defaults): AccelMapSnapshot {
    const whole = this.#bytes(defaults);
    const changes = [...this.#changedAt].map(([path, at]) => ({ path, at, shortcut: this.chosen.get(path) }));
    return {
      revision: this.#revision,
      mergeInto(file, { since, source = "accels" } = {}) {
        if (!file?.length) return whole;
        const stored = new AccelMap();
        stored.read(file, source);
        if (/^\s*[{[<]/.test(stored.#lines.at(0)!.text) && !stored.#lines.find(({ path }) => path)) {
          throw new SourceError({ source, line: 1, column: 1 }, "it is not an accel map.");
        }
        for (const { path, at, shortcut } of changes) {
          if (at > (since?.revision ?? 0) && stored.chosen.get(path) !== shortcut) stored.set(path, shortcut);
        }
        return stored.#bytes(defaults);
      },
    };
  }

  #insert(index: number, line: Line): void {
    this.#lines.insert(index, line);
    this.#linesByPath.add(line.path, line);
  }

  #bytes(defaults: Defaults): Uint8Array {
    const usualEnd = this.#lines.find(({ end }) => end)?.end ?? "\n";
    return this.#encode(this.#linesWith(defaults).map(({ text, end = usualEnd }) => text + end).join(""));
  }

  /** Lists, as comments, the defaults that the file does not mention, so that a person can edit them. */
  #linesWith(defaults: Defaults): Line[] {
    const comments = [...new Map(defaults)].filter(([path]) => !this.#linesByPath.find(path));
    return [...this.#lines.toArray(), ...comments.map((entry) => ({ text: `; ${entryFor(...entry)}` }))];
  }
}

/** Spells in octal, as GTK does, the bytes of a legacy encoding. */
function escapeRawBytes(text: string): string {
  return text.replace(/[\udc80-\udcff]/gu, (byte) => `\\${(byte.charCodeAt(0) - 0xdc00).toString(8)}`);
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
