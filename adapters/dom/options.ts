import { type Item, TearoffError, type UiManager } from "../../mod.ts";
import { faultInFields, isBar, servicesOf } from "../../runtime/adapter.ts";
import { type Classes, PARTS } from "./classes.ts";
import { page } from "./environment.ts";

/** What every function of the DOM adapter can be told. A mount's options are the fallback for the others'. */
export interface DrawOptions {
  /** Makes a new element for an icon. Undefined leaves it to the stock icons. `signal` aborts when the icon goes. */
  readonly icon?: (name: string, icon: { readonly signal: AbortSignal }) => Element | undefined;
  /** Extra classes by part. */
  readonly classes?: Classes;
  /**
   * Draws an item's content, at first and whenever the item changes. `parts` is what would be drawn otherwise, and
   * undefined keeps that. `signal` is the same for as long as the row is drawn, and aborts when it goes.
   */
  readonly content?: (
    item: Item,
    row: { readonly parts: readonly Node[]; readonly signal: AbortSignal },
  ) => Node | readonly Node[] | undefined;
}

/** What `mount` can be told. */
export interface MountOptions extends DrawOptions {
  /** The one menu bar or toolbar to draw. By default all those that no other mount names. */
  readonly path?: string;
}

/** What `attachContextMenu` and `attachMenuButton` can be told. */
export interface AttachOptions extends DrawOptions {
  /** What the menu's actions get, or a function that finds it from the event which opens the menu. */
  readonly target?:
    | ((event: (MouseEvent | KeyboardEvent) & { readonly target: HTMLElement }) => unknown)
    | string
    | number
    | boolean
    | object
    | null;
}

const CLASS_FIELDS = Object.fromEntries(PARTS.map((part) => [part, "string"]));

export function checkOptions(doing: string, options: DrawOptions, fields: object): void {
  const fault = faultInFields(options, { icon: "function", classes: "object", ...fields });
  const inClasses = fault ? undefined : faultInFields(options.classes ?? {}, CLASS_FIELDS);
  if (fault || inClasses) throw new TearoffError(`Cannot ${doing}: ${fault ?? `in "classes", ${inClasses}`}`);
}

export function checkArguments(doing: string, element: unknown, options: DrawOptions, fields: object = {}): void {
  if (!(globalThis.document && element instanceof page().Element)) {
    throw new TearoffError(`Cannot ${doing}: expected an element of this page, and got ${element}.`);
  }
  checkOptions(doing, options, { content: "function", ...fields });
}

/**
 * Throws if something other than a bar, or else a menu, is at the path. Nothing need be there yet: the result makes the
 * same check when the path is used, and warns, also if nothing has ever been there. It returns whether all is well.
 */
export function checkPath(ui: UiManager, doing: string, path: string, wantsBar: boolean): () => boolean {
  const { warn } = servicesOf(ui, doing);
  const refuse = (reason: string) => new TearoffError(`Cannot ${doing}: ${reason}.`);
  if (typeof path !== "string") throw refuse(`the path must be a string, not ${path}`);
  let wasThere = false;
  const check = () => {
    ui.shell(path);
    const mend = wantsBar ? "a menu. Use attachContextMenu or attachMenuButton" : "a bar. Use mount";
    if (isBar(ui.node(path)?.type) !== wantsBar) throw refuse(`"${path}" is ${mend}`);
    return wasThere = true;
  };
  if (ui.node(path)) check();
  return () => {
    try {
      return (!wasThere || !!ui.node(path)) && check();
    } catch (error) {
      warn({ code: "missing-path", message: (error as Error).message });
      return false;
    }
  };
}

/** The path as the manager spells it, once something is there. */
export function spelled(ui: UiManager, path: string | undefined): string | undefined {
  return path && (ui.node(path)?.path ?? path);
}

export function targetFor({ target }: AttachOptions, event: Event): unknown {
  return typeof target === "function" ? target(event as never) : target;
}
