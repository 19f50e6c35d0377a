import { type Content, didYouMean } from "../base/mod.ts";
import { descendants, type Element, readXml, refuse } from "../definition/xml.ts";
import { type MenuEntry, MenuModel } from "../tree/model.ts";
import { addKeysyms } from "./keysyms.ts";
import { UniqueNames } from "./objects.ts";
import { readVariant } from "./variant.ts";

const ENTRIES = ["item", "section", "submenu"];

/**
 * Reads the `<menu>` elements of a GtkBuilder file. Gives every menu, section, submenu and link by its id. As in GTK, an
 * id that is used twice means the later. A `<menu>` that loses its id so, or has none, gets a number: `app (2)`, `menu`.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 * import { readMenuModels } from "@tearoff/menus";
 *
 * const models = readMenuModels(`<interface><menu id="app">
 *   <item><attribute name="label">_Quit</attribute><attribute name="action">app.quit</attribute></item>
 * </menu></interface>`);
 * strictEqual(models.get("app")?.entries[0].action, "app.quit");
 * ```
 */
export function readMenuModels(xml: Content, { source = "<xml>" }: { source?: string } = {}): Map<string, MenuModel> {
  addKeysyms();
  const models = new Map<string, MenuModel>();
  const document = readXml(xml, source);
  const menus = descendants(document, (element) => element.name === "menu" || element.name === "ui");
  const outermost = menus.filter(({ name }) => name === "menu").map((menu) => ({
    menu,
    model: readModel(menu, models),
  }));
  const names = new UniqueNames();
  for (const id of models.keys()) names.take(id);
  for (const { menu: { attributes: { id } }, model } of outermost) {
    if (!id || models.get(id) !== model) models.set(names.take(id || "menu"), model);
  }
  if (models.size) return models;
  throw refuse(document.children[0] ?? document, 'there is no menu model here. One begins with <menu id="name">.');
}

function readModel(element: Element, models: Map<string, MenuModel>): MenuModel {
  const isLink = element.name === "menu" || element.name === "link";
  const entries = element.children.filter(({ name }) => isLink || (name !== "attribute" && name !== "link"));
  const model = new MenuModel(entries.map((entry) => readEntry(entry, models)));
  const { id } = element.attributes;
  if (id) models.set(id, model);
  return model;
}

function readEntry(element: Element, models: Map<string, MenuModel>): MenuEntry {
  if (!ENTRIES.includes(element.name)) throw misplaced(element, ENTRIES);
  const all: Record<string, unknown> = Object.create(null);
  const links: Record<string, MenuModel> = Object.create(null);
  if (element.name !== "item") links[element.name] = readModel(element, models);
  for (const child of element.children) {
    if (child.name === "attribute") all[nameOf(child)] = readValue(child);
    else if (child.name === "link") links[nameOf(child)] = readModel(child, models);
    else if (element.name === "item") throw misplaced(child, ["attribute", "link"]);
  }
  const { label, action, target, accel, icon, "hidden-when": when, "action-namespace": namespace, ...attributes } = all;
  const text = (value: unknown) => typeof value === "string" ? value : undefined;
  return {
    label: text(label),
    action: text(action),
    target,
    shortcut: text(accel),
    icon: text(icon ?? all["verb-icon"]),
    hiddenWhen: when === "action-missing" || when === "action-disabled" ? when : undefined,
    namespace: text(namespace),
    section: links.section,
    submenu: links.submenu,
    attributes,
  };
}

function readValue(attribute: Element): unknown {
  const { text, attributes: { type } } = attribute;
  const value = type === undefined ? text : readVariant(text);
  if (value === undefined) throw refuse(attribute, `${JSON.stringify(text)} is not a value of type "${type}".`);
  return value;
}

function nameOf(element: Element): string {
  if (!element.attributes.name) throw refuse(element, `<${element.name}> needs a name.`);
  return element.attributes.name;
}

function misplaced(element: Element, expected: string[]): Error {
  const tag = (name: string) => `<${name}>`;
  const mend = didYouMean(element.name, [...expected, "attribute"].filter((name) => name !== element.name), tag);
  return refuse(element, `expected ${expected.map(tag).join(" or ")}, but found ${tag(element.name)}.${mend}`);
}
