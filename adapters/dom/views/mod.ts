/**
 * Draws a manager's views, forms and progress notices in a web page.
 *
 * @module
 */

import { TearoffError, type UiManager, type Undo } from "../../../mod.ts";
import { faultInFields, servicesOf } from "../../../runtime/adapter.ts";
import { checkArguments, type DrawOptions } from "../options.ts";
import { ViewScreen } from "./view_screen.ts";

/** What `mountViews` can be told. */
export interface MountViewsOptions extends Pick<DrawOptions, "icon"> {
  /** The elements that views dock in, by the names of their slots. A view whose slot is not here floats. */
  readonly slots?: Readonly<Record<string, Element>>;
}

/**
 * Draws the manager's views in their slots, and its forms and progress notices above the page. The result takes them
 * away again. Several calls for one manager add up their slots.
 *
 * @example
 * ```ts no-run
 * import { UiManager } from "@tearoff/menus";
 * import { mountViews } from "@tearoff/menus/dom/views";
 *
 * const ui = new UiManager();
 * const unmount = mountViews(ui, { slots: { sidebar: document.querySelector("aside")! } });
 * ```
 */
export function mountViews(ui: UiManager, options: MountViewsOptions = {}): Undo {
  servicesOf(ui, "mount views");
  const fault = globalThis.document
    ? faultInFields(options, { slots: "object", icon: "function" })
    : "there is no page.";
  if (fault) throw new TearoffError(`Cannot mount views: ${fault}`);
  const slots = new Map(Object.entries(options.slots ?? {}));
  for (const [name, element] of slots) checkArguments(`mount views in the slot "${name}"`, element, {});
  return ViewScreen.of(ui).join(slots, options.icon);
}
