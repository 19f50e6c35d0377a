import { type Content, decode, isRecord, readJson } from "../base/mod.ts";
import { isBar } from "../definition/definition.ts";
import type { ShellActors } from "./actors.ts";
import type { Fitting } from "./fitting.ts";
import type { Point } from "./placement.ts";

const VERSION = 1;

interface Saved extends Point {
  readonly path: string;
}

/** The torn-off menus at one moment, to be saved in a file that other copies of the program write too. */
export interface TornOffSnapshot {
  /** Back to front. */
  readonly menus: readonly (Point & { readonly path: string })[];
  /**
   * The file with the changes made after `since`, which is the snapshot last loaded from it or saved to it. Throws if the
   * file cannot be read, or has another version.
   */
  mergeInto(file: Uint8Array | undefined, options?: { since?: TornOffSnapshot; source?: string }): Uint8Array;
}

/** Saves and restores the torn-off menus. */
export class TornOff {
  /** Restored menus whose nodes have yet to be merged, perhaps by a plugin. */
  #waiting = new Map<string, Point>();
  #restored: readonly Saved[] = [];
  #actors: ShellActors;
  #fitting: Fitting;

  constructor(actors: ShellActors, fitting: Fitting) {
    this.#actors = actors;
    this.#fitting = fitting;
  }

  save(): string {
    return write(this.snapshot().menus);
  }

  snapshot(): TornOffSnapshot {
    const { running, panels } = this.#actors;
    const present = panels.map((path) => [path, running.get(path)!.getSnapshot().context.position] as const);
    const menus = [...this.#waiting, ...present].map(([path, { x, y }]) => ({ path, x, y }));
    const restored = this.#restored;
    return {
      menus,
      mergeInto(file, { since, source = "<json>" } = {}) {
        if (!file?.length) return new TextEncoder().encode(write(menus));
        const stored = read(decode(file, source), source);
        const known = new Set([...since?.menus ?? restored, ...menus].map(({ path }) => path));
        const storedAt = new Map(stored.map((menu) => [menu.path, menu]));
        const spell = ({ path, x, y }: Saved) => `${x} ${y} ${path}`;
        const unchanged = new Set(since?.menus.map(spell));
        const ours = menus.flatMap((menu) => unchanged.has(spell(menu)) ? storedAt.get(menu.path) ?? [] : menu);
        return new TextEncoder().encode(write([...stored.filter(({ path }) => !known.has(path)), ...ours]));
      },
    };
  }

  restore(content: Content, source: string): void {
    const menus = read(decode(content, source), source);
    for (const path of this.#actors.panels) this.#actors.at(path).send({ type: "reattach" });
    this.#restored = menus;
    this.#waiting = new Map(menus.map(({ path, x, y }) => [path, { x, y }]));
    this.restoreWaiting();
  }

  restoreWaiting(): void {
    for (const [path, position] of this.#waiting) {
      const node = this.#fitting.nodeOf(path);
      if (!node || isBar(node.type)) continue;
      this.#waiting.delete(path);
      this.#actors.at(node.path).send({ type: "tearOff", position });
    }
  }
}

function write(menus: readonly Saved[]): string {
  return `${JSON.stringify({ version: VERSION, menus }, null, 2)}\n`;
}

function read(text: string, source: string): Saved[] {
  const { value: saved, refuse } = readJson(text, source, "it is not JSON: ");
  if (isRecord(saved) && saved.version !== VERSION) {
    throw refuse(["version"], `its version is ${JSON.stringify(saved.version)}, and this release reads ${VERSION}.`);
  }
  if (!isRecord(saved) || !Array.isArray(saved.menus)) {
    throw refuse([], 'expected an object with "version" and "menus".');
  }
  const isSaved = (menu: unknown) =>
    isRecord(menu) && typeof menu.path === "string" && Number.isFinite(menu.x) && Number.isFinite(menu.y);
  const bad = saved.menus.findIndex((menu) => !isSaved(menu));
  if (bad >= 0) throw refuse(["menus", bad], `menus[${bad}] must have a "path", an "x" and a "y".`);
  return saved.menus;
}
