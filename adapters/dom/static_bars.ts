import type { UiManager, View } from "../../mod.ts";
import { isDivider, servicesOf } from "../../runtime/adapter.ts";
import { classNameOf } from "./classes.ts";
import type { Attributes } from "./elements.ts";
import { isImage, strokesOf } from "./icons.ts";
import { barPaths, describeRow, lookOfBar, partsOfBar, withRadioGroups } from "./markup.ts";
import { checkPath, type MountOptions, spelled } from "./options.ts";

/** What `mount` draws for the bars, made of whatever `element` makes: text, or a framework's elements. */
export function staticBars<Part>(
  ui: UiManager,
  { path, classes }: Pick<MountOptions, "path" | "classes">,
  element: (tag: string, attributes: Attributes, ...children: (Part | string)[]) => Part,
  ownIcon: (name: string) => Part | undefined,
): Part {
  const { translate } = servicesOf(ui);
  const create = (tag: string, part: string, attributes: Attributes, ...children: (Part | string)[]) =>
    element(tag, { class: classNameOf(part, classes), ...attributes }, ...children);
  const stockIcon = (name: string, d = strokesOf(name)) =>
    d ? element("svg", { "viewBox": "0 0 16 16", "data-stock": name }, element("path", { d })) : undefined;
  // A mask needs an inline style, which a policy may forbid, so this only keeps its room.
  const iconFor = (name: string) => isImage(name) ? element("span", {}) : ownIcon(name) ?? stockIcon(name);
  const maker = { ui, translate, create };
  const bar = (view: View) => {
    const items = ui.items(view.path);
    const stop = items.find((item) => !isDivider(item) && (item.enabled || ui.menus.profile !== "desktop"));
    const rows = items.map((item) => {
      const { part, attributes, parts } = describeRow(maker, item, lookOfBar(view), "none", iconFor);
      const state = isDivider(item) ? {} : {
        "tabindex": item === stop && view.takeFocus ? 0 : -1,
        "aria-expanded": item.kind === "menu" ? false : undefined,
      };
      return create(item.href === undefined ? "div" : "a", part, { ...attributes, ...state }, ...parts);
    });
    const group = (attributes: Attributes, rows: Part[]) => create("div", "group", attributes, ...rows);
    const children = view.kind === "toolbar" ? withRadioGroups(translate, items, rows, group) : rows;
    const attributes = { "role": view.kind, "data-view": view.id, "aria-label": view.title };
    return create("div", partsOfBar(view), attributes, ...children);
  };

  if (path !== undefined) checkPath(ui, "write the bars", path, true);
  const paths = barPaths(ui).filter((one) => path === undefined || one === spelled(ui, path));
  const hiders = paths.map((one) => ui.menus.show(one));
  const views = paths.map((one) => ui.menus.views.find(({ id }) => id === one)!);
  for (const hide of hiders) hide();
  return create("div", "mount", { "data-static": "" }, create("div", "bars", {}, ...views.map(bar)));
}
