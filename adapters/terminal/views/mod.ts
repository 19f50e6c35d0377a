/**
 * Draws views, forms and progress notices in a terminal.
 *
 * @module
 */

import { TearoffError } from "../../../mod.ts";
import { faultInFields } from "../../../runtime/adapter.ts";
import type { TerminalViews } from "../views_layer.ts";
import { type Side, SIDES } from "./docks.ts";
import { DrawnViews } from "./drawn_views.ts";

export type { Side, TerminalViews };

/** Where views go. */
export interface TerminalViewsOptions {
  /** The side of each slot, by its name. By default `sidebar` is at the right. A view of any other slot floats. */
  readonly slots?: Readonly<Record<string, Side>>;
}

/**
 * Makes the `views` option of `mount` and `MenuLayer`.
 *
 * @example
 * ```ts
 * import { match } from "node:assert/strict";
 * import { UiManager } from "@tearoff/menus";
 * import { Grid, MenuLayer } from "@tearoff/menus/terminal";
 * import { terminalViews } from "@tearoff/menus/terminal/views";
 * import { viewsOf } from "@tearoff/menus/views";
 *
 * const ui = new UiManager();
 * using layer = new MenuLayer(ui, { views: terminalViews({ slots: { sidebar: "left" } }) });
 * const count = viewsOf(ui).add("Count", { slot: "sidebar" });
 * count.show([{ type: "facts", rows: [["Words", 12]] }]);
 * count.open();
 *
 * const grid = new Grid({ width: 80, height: 24 });
 * layer.draw(grid);
 * match(grid.toString(), /Words +12/);
 * ```
 */
export function terminalViews(options: TerminalViewsOptions = {}): TerminalViews {
  const fault = faultInFields(options, { slots: "object" });
  if (fault) throw new TearoffError(`Cannot take the views' options: ${fault}`);
  const slots = new Map(Object.entries<Side>(options.slots ?? { sidebar: "right" }));
  for (const [slot, side] of slots) {
    if (SIDES.includes(side)) continue;
    throw new TearoffError(`Cannot take the views' options: the slot "${slot}" must be one of ${SIDES.join(", ")}.`);
  }
  return { attach: (ui) => new DrawnViews(ui, slots) };
}
