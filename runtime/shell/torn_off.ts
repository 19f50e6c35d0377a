import type { Core } from "../core.ts";
import { type Content, decode } from "../definition/decode.ts";
import { placeIn, SourceError } from "../errors.ts";
import { isRecord } from "../fields.ts";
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

/** The order of the torn-off menus, and their saved form. Whether a menu is torn off is its actor's to say. */
export class TornOff {
  #order = new Set<string>();
  /** Restored menus whose nodes have yet to be merged, perhaps by a plugin. */
  #waiting = new Map<string, Point>();
  #restored: readonly Saved[] = [];
  #core: Core;

  constructor(core: Core) {
    this.#core = core;
  }

  /** Back to front. */
  get paths(): string[] {
    for (const path of this.#order) {
      if (this.#core.stage.actors.get(path)?.getSnapshot().value.attachment !== "tornOff") this.#order.delete(path);
    }
    return [...this.#order];
  }

  raise(path: string): void {
    this.#order.delete(path);
    this.#order.add(path);
  }

  save(): string {
    return write(this.snapshot().menus);
  }

  snapshot(): TornOffSnapshot {
    const { actors } = this.#core.stage;
    const present = this.paths.map((path) => [path, actors.get(path)!.getSnapshot().context.position] as const);
    const menus = [...this.#waiting, ...present].map(([path, { x, y }]) => ({ path, x, y }));
    const restored = this.#restored;
    return {
      menus,
      mergeInto(file, { since, source = "<json>" } = {}) {
        if (!file?.length) return new TextEncoder().encode(write(menus));
        const stored = read(decode(file, source), source);
        const known = new Set([...since?.menus ?? restored, ...menus].map(({ path }) => path));
        const ours = menus.flatMap((menu) => {
          const isUnchanged = since?.menus.some(({ path, x, y }) => path === menu.path && x === menu.x && y === menu.y);
          return isUnchanged ? stored.findLast(({ path }) => path === menu.path) ?? [] : menu;
        });
        return new TextEncoder().encode(write([...stored.filter(({ path }) => !known.has(path)), ...ours]));
      },
    };
  }

  restore(content: Content, source: string): void {
    const menus = read(decode(content, source), source);
    for (const path of this.paths) this.#core.stage.actorAt(path).send({ type: "reattach" });
    this.#restored = menus;
    this.#waiting = new Map(menus.map(({ path, x, y }) => [path, { x, y }]));
    this.restoreWaiting();
  }

  restoreWaiting(): void {
    const { stage } = this.#core;
    for (const [path, position] of this.#waiting) {
      const node = stage.nodeOf(path);
      if (node?.type !== "menu" && node?.type !== "popup") continue;
      this.#waiting.delete(path);
      stage.actorAt(node.path).send({ type: "tearOff", position });
    }
  }
}

function write(menus: readonly Saved[]): string {
  return `${JSON.stringify({ version: VERSION, menus }, null, 2)}\n`;
}

function read(text: string, source: string): Saved[] {
  const refuse = (reason: string, offset = 0) => new SourceError(placeIn(source, text, offset), reason);
  let saved: unknown;
  try {
    saved = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    throw refuse(`it is not JSON. ${message}`, Number(/position (\d+)/.exec(message)?.[1] ?? 0));
  }
  if (isRecord(saved) && saved.version !== VERSION) {
    throw refuse(`its version is ${JSON.stringify(saved.version)}, and this release reads ${VERSION}.`);
  }
  if (!isRecord(saved) || !Array.isArray(saved.menus)) throw refuse('expected an object with "version" and "menus".');
  const isSaved = (menu: unknown) =>
    isRecord(menu) && typeof menu.path === "string" && Number.isFinite(menu.x) && Number.isFinite(menu.y);
  const bad = saved.menus.findIndex((menu) => !isSaved(menu));
  if (bad >= 0) throw refuse(`menus[${bad}] must have a "path", an "x" and a "y".`);
  return saved.menus;
}
