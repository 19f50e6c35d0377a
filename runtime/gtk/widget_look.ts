import { labelOf } from "../actions/look.ts";
import { type GtkObject, isTrue, type Objects } from "./objects.ts";
import { stockItem } from "./stock.ts";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** What a menu item or a tool button says of itself. */
export interface WidgetLook {
  readonly label: string | undefined;
  readonly icon: string | undefined;
  readonly tooltip: string | undefined;
  /** The keys of its stock item. */
  readonly shortcut: string | undefined;
}

export function lookOf(item: GtkObject, objects: Objects): WidgetLook {
  const { properties } = item;
  const isStock = isTrue(properties["use-stock"]) && properties.label?.startsWith("gtk-");
  const stock = stockItem(isStock ? properties.label : properties["stock-id"]);
  const parts = [objects.at(item, "label-widget"), objects.at(item, "image"), objects.at(item, "icon-widget")]
    .flatMap((part) => part ?? []).concat(item.children).flatMap(partsIn);
  const labels = parts.filter(({ type }) => type.endsWith("Label")).map(textOf);
  const image = parts.find(({ type }) => type === "GtkImage")?.properties;
  const markup = properties["tooltip-markup"];
  return {
    label: (isStock ? undefined : textOf(item)) || labels.find(Boolean) || stock?.label,
    icon: properties["icon-name"] ?? image?.["icon-name"] ?? (stock ?? stockItem(image?.stock))?.name,
    tooltip: properties["tooltip-text"] ?? (markup && withoutMarkup(markup)) ?? properties.tooltip,
    shortcut: isStock && properties["accel-group"] ? stock?.shortcut : undefined,
  };
}

/** The widgets that draw an item, which its submenu does not. */
function partsIn(widget: GtkObject): GtkObject[] {
  return /Menu$|Popover/.test(widget.type) ? [] : [widget, ...widget.children.flatMap(partsIn)];
}

function textOf({ properties }: GtkObject): string | undefined {
  const text = isTrue(properties["use-markup"]) ? withoutMarkup(properties.label ?? "") : properties.label;
  if (!text?.trim()) return;
  return isTrue(properties["use-underline"]) ? text : labelOf({ text });
}

function withoutMarkup(markup: string): string {
  return markup.replace(/<[^<>]*>/g, "").replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => ENTITIES[name]);
}
