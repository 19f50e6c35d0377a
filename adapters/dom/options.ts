import { TearoffError, type UiManager } from "../../mod.ts";
import { faultInFields, isBar } from "../../runtime/adapter.ts";
import { page } from "./environment.ts";

/** What every function of the DOM adapter can be told. */
export interface DrawOptions {
  /** Makes a new element for the icon with this name. Undefined leaves it to the stock icons. */
  readonly icon?: (name: string) => Element | undefined;
}

/** What `mount` can be told. */
export interface MountOptions extends DrawOptions {
  /** The one menu bar or toolbar to draw. By default all those that no other mount names. */
  readonly path?: string;
}

export function checkArguments(doing: string, element: unknown, options: object, fields: object = {}): void {
  const fault = globalThis.document && element instanceof page().Element
    ? faultInFields(options, { icon: "function", ...fields })
    : `expected an element of this page, and got ${element}.`;
  if (fault) throw new TearoffError(`Cannot ${doing}: ${fault}`);
}

/** The path as the manager spells it. Throws unless a bar, or else a menu, is there. */
export function checkPath(ui: UiManager, doing: string, given: string, wantsBar: boolean): string {
  const { path } = ui.shell(given);
  if (isBar(ui.node(path)?.type) === wantsBar) return path;
  const mend = wantsBar ? "a menu. Use attachContextMenu or attachMenuButton" : "a bar. Use mount";
  throw new TearoffError(`Cannot ${doing}: "${given}" is ${mend}.`);
}
