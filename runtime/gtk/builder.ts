import type { ActionGroup, GroupOptions } from "../actions/group.ts";
import type { ActionOptions, ActionSpec, ChoiceSpec } from "../actions/spec.ts";
import { STOCK, type StockName } from "../actions/stock.ts";
import { type Content, faultInShortcut, TearoffError, type Undo, undo, type Warning } from "../base/mod.ts";
import { defineChildren } from "../definition/ui.ts";
import { descendants, type Element, readXml, refuse } from "../definition/xml.ts";
import type { UiManager } from "../manager.ts";
import { partsOf } from "../parts.ts";

/** What `loadBuilder` can be told. */
export interface BuilderOptions {
  /** Names the file in messages. */
  readonly source?: string;
  /** By the names that `<signal handler>` gives. One gets a toggle's state, or the value of the radio action chosen. */
  readonly handlers?: Readonly<Record<string, (value: unknown) => unknown>>;
}

const STOCK_NAMES: Readonly<Record<string, StockName>> = {
  "go-back": "back",
  "go-forward": "forward",
  "find-and-replace": "replace",
  "zoom-100": "zoom-reset",
};

/**
 * Adds the action groups and merges the `<ui>` of each GtkUIManager in a GtkBuilder file: all of them, or none if it
 * throws. Returns what takes them away again.
 */
export function loadBuilder(
  ui: UiManager,
  xml: Content,
  { source = "<xml>", handlers = {} }: BuilderOptions = {},
): Undo {
  const { tree, warn } = partsOf(ui);
  const document = readXml(xml, source);
  const [manager] = objectsIn(document, /^GtkUIManager$/);
  if (!manager) throw refuse(document.children[0] ?? document, 'there is no <object class="GtkUIManager"> here.');
  const definitions = descendants(document, ({ name }) => name === "ui").flatMap((root) => defineChildren(root, "ui"));
  const warnings: Warning[] = [];
  const groups: ActionGroup[] = [];
  const removeGroups = () => groups.forEach((group) => group.remove());
  let culprit = manager;
  try {
    for (culprit of objectsIn(document, /^GtkActionGroup$/)) {
      const properties = propertiesOf(culprit);
      groups.push(ui.addActions(nameOf(culprit), readActions(culprit, handlers, warnings)));
      groups.at(-1)!.update(availability(properties));
    }
    const claims = tree.claim(tree.root, definitions);
    for (const warning of warnings) warn(warning);
    return undo(() => {
      tree.release(claims);
      removeGroups();
    });
  } catch (error) {
    removeGroups();
    throw error instanceof TearoffError && !("place" in error) ? refuse(culprit, error.message) : error;
  }
}

function readActions(group: Element, handlers: NonNullable<BuilderOptions["handlers"]>, warnings: Warning[]) {
  const specs: Record<string, ActionSpec> = {};
  const members = group.children.flatMap((child) => objectsIn(child, /Action$/).map((object) => ({ child, object })));
  const byId = new Map(members.map(({ object }) => [object.attributes.id, object]));
  const sets = new Map<
    Element,
    { choices: Record<string, ChoiceSpec>; value?: unknown; changed?: (value: unknown) => unknown }
  >();
  for (const { child, object } of members) {
    const properties = propertiesOf(object);
    const options = { ...optionsOf(properties), shortcut: shortcutIn(child, warnings) };
    const signal = object.children.find(({ name, attributes }) =>
      name === "signal" && Object.hasOwn(handlers, attributes.handler!)
    );
    const handler = signal && handlers[signal.attributes.handler!];
    const active = isTrue(properties.active) ?? false;
    if (object.attributes.class === "GtkToggleAction") specs[nameOf(object)] = { ...options, active, changed: handler };
    else if (object.attributes.class !== "GtkRadioAction") specs[nameOf(object)] = { ...options, run: handler };
    else {
      const leader = leaderOf(object, byId);
      const set = sets.get(leader) ?? { choices: {} };
      const value = properties.value === undefined ? nameOf(object) : numberOrText(properties.value);
      set.choices[nameOf(object)] = { ...options, value };
      set.changed ??= handler;
      if (active) set.value = value;
      else if (properties["current-value"] !== undefined) set.value ??= numberOrText(properties["current-value"]);
      sets.set(leader, specs[`${nameOf(leader)}-set`] = set);
    }
  }
  return specs;
}

function optionsOf(properties: Record<string, string | undefined>): ActionOptions {
  const id = properties["stock-id"]?.replace(/^gtk-/, "");
  const stock = id && (Object.hasOwn(STOCK, id) ? id as StockName : STOCK_NAMES[id]);
  const unknownStock = id && !stock ? id[0].toUpperCase() + id.slice(1).replaceAll("-", " ") : undefined;
  return {
    label: properties.label ?? unknownStock,
    shortLabel: properties["short-label"],
    tooltip: properties.tooltip,
    icon: properties["icon-name"],
    stock: stock || undefined,
    hideIfEmpty: isTrue(properties["hide-if-empty"]),
    ...availability(properties),
  };
}

function availability({ sensitive, visible }: Record<string, string | undefined>): GroupOptions {
  return { enabled: isTrue(sensitive), visible: isTrue(visible) };
}

function shortcutIn(child: Element, warnings: Warning[]): string | undefined {
  const accelerator = child.children.find(({ name }) => name === "accelerator");
  if (!accelerator) return;
  const { key = "", modifiers = "" } = accelerator.attributes;
  const bits = ["shift", "", "control", "mod1"].filter((name, bit) => name && Number(modifiers) & 1 << bit);
  const names = modifiers.match(/control|shift|mod[14]|alt|super|meta|primary/gi) ?? bits;
  const shortcut = key && names.map((name) => `<${name}>`).join("") + key;
  const message = shortcut && faultInShortcut(shortcut);
  if (message) warnings.push({ code: "bad-shortcut", message, place: accelerator.source.placeAt(accelerator.offset) });
  return message ? "" : shortcut;
}

/** A radio action joins a set by naming any of its members. */
function leaderOf(object: Element, byId: ReadonlyMap<string | undefined, Element>): Element {
  const way = [object];
  for (;;) {
    const { group } = propertiesOf(way.at(-1)!);
    const next = group === undefined ? undefined : byId.get(group);
    if (!next) return way.at(-1)!;
    if (way.includes(next)) return way.slice(way.indexOf(next)).sort((a, b) => a.offset - b.offset)[0];
    way.push(next);
  }
}

function objectsIn(element: Element, type: RegExp): Element[] {
  return descendants(element, ({ name, attributes }) => name === "object" && type.test(attributes.class ?? ""));
}

function propertiesOf(object: Element): Record<string, string | undefined> {
  const properties = object.children.filter(({ name }) => name === "property");
  return Object.fromEntries(properties.map(({ attributes, text }) => [attributes.name?.replaceAll("_", "-"), text]));
}

function nameOf(object: Element): string {
  const name = propertiesOf(object).name ?? object.attributes.id;
  if (!name) throw refuse(object, `this ${object.attributes.class} needs an id or a name.`);
  return name;
}

function isTrue(text: string | undefined): boolean | undefined {
  return text === undefined ? undefined : /^\s*[ty1]/i.test(text);
}

function numberOrText(text: string): number | string {
  return isNaN(Number(text)) ? text : Number(text);
}
