/**
 * The bars as HTML, for a server to send. It needs no DOM.
 *
 * @module
 */

import type { UiManager, View } from "../../mod.ts";
import { isDivider, servicesOf } from "../../runtime/adapter.ts";
import { classNameOf } from "./classes.ts";
import type { Attributes } from "./elements.ts";
import { isImage, strokesOf } from "./icons.ts";
import { barPaths, describeRow, lookOfBar, partsOfBar, withRadioGroups } from "./markup.ts";
import { checkOptions, checkPath, type MountOptions, spelled } from "./options.ts";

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
  const { translate } = servicesOf(ui, "write the bars");
  checkOptions("write the bars", options as object, { path: "string" });
  const { path, classes, icon } = options;
  const create = (tag: string, part: string, attributes: Attributes, ...children: (Markup | string)[]) =>
    element(tag, { class: classNameOf(part, classes), ...attributes }, ...children);
  const iconFor = (name: string) => {
    // A mask needs an inline style, which a policy may forbid, so this only keeps its room.
    if (isImage(name)) return element("span", {});
    const html = icon?.(name);
    return html === undefined ? stockIcon(name) : { html };
  };
  const bar = (view: View) => {
    const items = ui.items(view.path);
    const stop = items.find((item) => !isDivider(item) && (item.enabled || ui.menus.profile !== "desktop"));
    const rows = items.map((item) => {
      const { part, attributes, parts } = describeRow(
        { ui, translate, create },
        item,
        lookOfBar(view),
        "none",
        iconFor,
      );
      const state = isDivider(item) ? {} : {
        "tabindex": item === stop && view.takeFocus ? 0 : -1,
        "aria-expanded": item.kind === "menu" ? false : undefined,
      };
      return create(item.href === undefined ? "div" : "a", part, { ...attributes, ...state }, ...parts);
    });
    const group = (attributes: Attributes, rows: Markup[]) => create("div", "group", attributes, ...rows);
    const children = view.kind === "toolbar" ? withRadioGroups({ translate }, items, rows, group) : rows;
    const attributes = { "role": view.kind, "data-view": view.id, "aria-label": view.title };
    return create("div", partsOfBar(view), attributes, ...children);
  };

  if (path !== undefined) checkPath(ui, "write the bars", path, true);
  const paths = barPaths(ui).filter((one) => path === undefined || one === spelled(ui, path));
  const hiders = paths.map((one) => ui.menus.show(one));
  const views = paths.map((one) => ui.menus.views.find(({ id }) => id === one)!);
  for (const hide of hiders) hide();
  return create("div", "mount", { "data-static": "" }, create("div", "bars", {}, ...views.map(bar))).html;
}

function stockIcon(name: string): Markup | undefined {
  const d = strokesOf(name);
  return d ? element("svg", { "viewBox": "0 0 16 16", "data-stock": name }, element("path", { d })) : undefined;
}

function element(tag: string, attributes: Attributes, ...children: (Markup | string)[]): Markup {
  const escape = (text: unknown) => `${text}`.replace(/[&<>"]/g, (character) => ENTITIES[character]);
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${escape(value)}"`
  );
  const inside = children.map((child) => typeof child === "string" ? escape(child) : child.html);
  return { html: `<${tag}${written.join("")}>${inside.join("")}</${tag}>` };
}
