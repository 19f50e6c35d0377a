import { MultiMap } from "../base/mod.ts";
import type { Entry } from "./binding.ts";

/** Finds bindings by their keys, or by the strokes that begin them. */
export class KeyIndex {
  /** In order of precedence. */
  readonly exact: MultiMap<string, Entry>;
  /** The chords, under each of their beginnings. */
  readonly longer: MultiMap<string, Entry> = new MultiMap();

  constructor(precedence?: (a: Entry, b: Entry) => number) {
    this.exact = new MultiMap(precedence);
  }

  add(entry: Entry): void {
    this.exact.add(entry.shortcut, entry);
    for (const keys of beginningsOf(entry.shortcut)) this.longer.add(keys, entry);
  }

  delete(entry: Entry): void {
    this.exact.delete(entry.shortcut, entry);
    for (const keys of beginningsOf(entry.shortcut)) this.longer.delete(keys, entry);
  }

  /** A binding that the keys complete, or else one that they begin. */
  find(keys: string, test?: (entry: Entry) => unknown): Entry | undefined {
    return this.exact.find(keys, test) ?? this.longer.find(keys, test);
  }

  beginningWith(keys: string): Entry[] {
    return this.exact.get(keys).concat(this.longer.get(keys));
  }

  /** The bindings that equal this shortcut, begin it, or begin with it. */
  overlapping(shortcut: string): Entry[] {
    return beginningsOf(shortcut).flatMap((keys) => this.exact.get(keys)).concat(this.beginningWith(shortcut));
  }
}

/** `a b c` gives `a` and `a b`. */
export function beginningsOf(shortcut: string): string[] {
  return shortcut.split(" ").map((_, count, strokes) => strokes.slice(0, count).join(" ")).slice(1);
}

export function firstStroke(shortcut: string): string {
  return shortcut.split(" ", 1)[0];
}
