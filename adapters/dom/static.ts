/**
 * The bars as HTML, for a server to send. It needs no DOM.
 *
 * @module
 */

import type { UiManager } from "../../mod.ts";
import { servicesOf } from "../../runtime/adapter.ts";
import type { Attributes } from "./elements.ts";
import { checkOptions, type MountOptions } from "./options.ts";
import { staticBars } from "./static_bars.ts";

export { STYLES } from "./styles.ts";

/** What `barsHtml` can be told. */
export interface StaticOptions extends Pick<MountOptions, "path" | "classes"> {
  /** The HTML of an icon, which is not escaped. Undefined leaves it to the stock icons. */
  readonly icon?: (name: string) => string | undefined;
}

type Markup = { readonly html: string };

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** The markup that `mount` draws for the bars. Put it in the element that `mount` will get, which replaces it. */
export function barsHtml(ui: UiManager, options: StaticOptions = {}): string {
  servicesOf(ui, "write the bars");
  checkOptions("write the bars", options as object, { path: "string" });
  return staticBars(ui, options, element, (name) => {
    const html = options.icon?.(name);
    return html === undefined ? undefined : { html };
  }).html;
}

function element(tag: string, attributes: Attributes, ...children: (Markup | string)[]): Markup {
  const escape = (text: unknown) => `${text}`.replace(/[&<>"]/g, (character) => ENTITIES[character]);
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${escape(value)}"`
  );
  const inside = children.map((child) => typeof child === "string" ? escape(child) : child.html);
  return { html: `<${tag}${written.join("")}>${inside.join("")}</${tag}>` };
}
