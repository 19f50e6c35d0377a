import type { Core } from "../core.ts";
import { type Content, decode } from "../definition/decode.ts";
import { placeIn, SourceError } from "../errors.ts";
import { isRecord } from "../fields.ts";
import type { Point } from "./placement.ts";

const VERSION = 1;

interface Saved extends Point {
  readonly path: string;
}

/** The order of the torn-off menus, and their saved form. Whether a menu is torn off is its actor's to say. */
export class TornOff {
  #order = new Set<string>();
  /** Restored menus whose nodes have yet to be merged, perhaps by a plugin. */
  #waiting = new Map<string, Point>();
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
    const { actors } = this.#core.stage;
    const present = this.paths.map((path) => [path, actors.get(path)!.getSnapshot().context.position] as const);
    const menus = [...this.#waiting, ...present].map(([path, { x, y }]) => ({ path, x, y }));
    return `${JSON.stringify({ version: VERSION, menus }, null, 2)}\n`;
  }

  restore(content: Content, source: string): void {
    const menus = read(decode(content, source), source);
    for (const path of this.paths) this.#core.stage.actorAt(path).send({ type: "reattach" });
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
