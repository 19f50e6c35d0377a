import { splitMnemonic } from "../base/mod.ts";
import type { Definition, NodeAttributes, NodeType } from "../definition/definition.ts";
import { MAX_DEPTH, refuse } from "../definition/xml.ts";
import { shortcutsIn } from "./accelerators.ts";
import { type GroupBuilder, kindOf, leaveOut, type Reading } from "./actions.ts";
import { childrenNamed, type GtkObject, isTrue, type Objects, propertiesOf, UniqueNames } from "./objects.ts";
import { readVariant } from "./variant.ts";
import { lookOf } from "./widget_look.ts";

// By their endings, since an application's own classes are named like those that they extend.
const MENU_ITEM = /MenuItem$/;
const TOOL_BUTTON = /ToolButton$/;
const SEPARATOR = /Separator(MenuItem|ToolItem)?$/;
const SHELLS: Readonly<Record<string, NodeType>> = {
  GtkMenuBar: "menubar",
  GtkToolbar: "toolbar",
  GtkMenu: "popup",
  GtkRecentChooserMenu: "popup",
};

/** The bars, and the menus that are not inside an item. Bars come first, so that their shortcuts win. */
export function toplevelsIn(objects: Objects): GtkObject[] {
  // One with a constructor is a GtkUIManager's.
  const shells = objects.all.filter((object) => shellTypeOf(object) && !object.element.attributes.constructor);
  const toplevels = shells.filter(({ parent }) => !(parent && MENU_ITEM.test(parent.type) && isInShell(parent)));
  return ["menubar", "toolbar", "popup"].flatMap((type) => toplevels.filter((shell) => shellTypeOf(shell) === type));
}

export function toplevelName(shell: GtkObject): string {
  return shell.id ?? shellTypeOf(shell)!;
}

/** Turns bars and menus into definitions, and their items into actions of one group. */
export class WidgetReader {
  #reading: Reading;
  #group: GroupBuilder;
  #contents = new Map<GtkObject, Definition[]>();
  /** The menus that an item has taken. As in GTK, no second item can. */
  #attached = new Set<GtkObject>();
  /** The shells that are being read, outermost first. */
  #open: GtkObject[] = [];
  #accelerators: Definition[] = [];

  constructor(reading: Reading, group: GroupBuilder) {
    this.#reading = reading;
    this.#group = group;
  }

  read(toplevels: readonly GtkObject[]): Definition[] {
    const names = new UniqueNames();
    const definitions = toplevels.map((shell) => {
      const type = shellTypeOf(shell)!;
      const children = this.#contentOf(shell, !shell.children.some((item) => this.#isVisible(item)));
      return define(
        shell,
        type,
        names.take(toplevelName(shell)),
        { accelerators: type === "popup" || undefined },
        children,
      );
    });
    return definitions.concat(this.#accelerators);
  }

  /** With `showsAll`, the file is taken to count on `gtk_widget_show_all`. */
  #contentOf(shell: GtkObject, showsAll: boolean): Definition[] {
    if (this.#contents.has(shell)) return this.#contents.get(shell)!;
    if (this.#open.push(shell) > MAX_DEPTH) {
      throw refuse(shell.element, `menus are nested deeper than the limit of ${MAX_DEPTH}.`);
    }
    if (shell.type === "GtkRecentChooserMenu") leaveOut(this.#reading, shell, "stays empty, because GTK fills it");
    const names = new UniqueNames();
    const isToolbar = shellTypeOf(shell) === "toolbar";
    const items = shell.children.filter(({ wrapper }) => !wrapper.attributes["internal-child"]).flatMap((item) => {
      const isShownWithAll = showsAll && !isTrue(item.properties["no-show-all"]);
      const visible = isShownWithAll || this.#isVisible(item);
      if (isSeparator(item)) return visible ? separator(item, isToolbar) : [];
      if (item.type === "GtkTearoffMenuItem") {
        if (visible && this.#open.length === 1) {
          leaveOut(this.#reading, item, "is left out, because only a submenu can be torn off");
        }
        return [];
      }
      if ((isToolbar ? TOOL_BUTTON : MENU_ITEM).test(item.type)) {
        return this.#item(item, names, visible, isShownWithAll);
      }
      const [content] = item.children;
      leaveOut(
        this.#reading,
        item,
        `is left out, because it ${content ? `holds a ${content.type}` : "is no item that can be drawn"}`,
      );
      return define(item, "placeholder", names.take(item.id ?? item.type), {});
    });
    this.#open.pop();
    this.#contents.set(shell, items);
    return items;
  }

  #item(item: GtkObject, names: UniqueNames, visible: boolean, showsAll: boolean): Definition {
    const { objects, references, senders, warnings } = this.#reading;
    const { id, properties, element } = item;
    const isTool = TOOL_BUTTON.test(item.type);
    const { shortcut: stockShortcut, ...look } = lookOf(item, objects);
    const related = objects.at(item, "related-action");
    const actionName = properties["action-name"]?.trim();
    if (isTool) look.label ??= (look.tooltip ?? id ?? actionName ?? look.icon)?.replaceAll("_", "__");
    const name = names.take(id ?? (splitMnemonic(look.label ?? "").text || actionName || related?.id || "item"));
    const shortcuts = [...shortcutsIn(element, warnings), stockShortcut].filter(Boolean) as string[];
    const menu = this.#attachMenu(item);
    let attributes: NodeAttributes;
    if (related && references.has(related)) {
      const hasOwnLook = isTrue(properties["use-action-appearance"]) === false;
      attributes = { ...hasOwnLook && look, action: references.get(related), shortcut: shortcuts.shift() };
      senders.get(related)!.push(item);
    } else if (actionName) {
      attributes = {
        ...look,
        action: actionName,
        target: targetOf(item),
        shortcut: shortcuts.shift(),
        kind: kindOf(item),
      };
      if (!visible || !look.label) attributes.hiddenWhen = "action-missing";
    } else {
      if (visible && !look.label) leaveOut(this.#reading, item, "is hidden, because it has no text");
      const action = this.#group.add(item, name, {
        ...look,
        shortcut: shortcuts.shift(),
        accelerator: isTool || undefined,
        enabled: isTrue(properties.sensitive),
        visible: visible && !!look.label,
        // The application fills a menu that the file leaves empty.
        hideIfEmpty: false,
      });
      attributes = { action };
    }
    attributes.alwaysShowImage = isTrue(properties["always-show-image"]);
    for (const shortcut of shortcuts) {
      const { action, target } = attributes;
      this.#accelerators.push(define(item, "accelerator", `${action} ${shortcut}`, { action, target, shortcut }));
    }
    if (!menu) return define(item, isTool ? "toolitem" : "menuitem", name, attributes);
    const hidesAll = isTool && !menu.children.some((child) => this.#isVisible(child));
    const children = this.#contentOf(menu, isTool ? hidesAll : showsAll);
    if (isTool) {
      return define(item, "toolitem", name, attributes, [define(menu, "menu", menu.id ?? "menu", {}, children)]);
    }
    const tearoff = menu.children.some((child) =>
      child.type === "GtkTearoffMenuItem" && (showsAll || this.#isVisible(child))
    );
    return define(item, "menu", name, { ...attributes, tearoff: tearoff || undefined }, children);
  }

  #attachMenu(item: GtkObject): GtkObject | undefined {
    const { objects } = this.#reading;
    const isMenu = (child: GtkObject) => shellTypeOf(child) === "popup";
    const menu = item.children.find(isMenu) ?? objects.at(item, "submenu") ?? objects.at(item, "menu");
    if (!menu || !isMenu(menu) || this.#attached.has(menu) || this.#open.includes(menu)) return;
    this.#attached.add(menu);
    return menu;
  }

  #isVisible(item: GtkObject): boolean {
    const related = this.#reading.objects.at(item, "related-action");
    return related ? isTrue(related.properties.visible) ?? true : !!isTrue(item.properties.visible);
  }
}

/** A class that GTK lacks is known by its place or by what it holds. */
function shellTypeOf({ type, wrapper, children }: GtkObject): NodeType | undefined {
  if (Object.hasOwn(SHELLS, type)) return SHELLS[type];
  if (wrapper.attributes.type === "submenu") return "popup";
  if (children.some((child) => TOOL_BUTTON.test(child.type))) return "toolbar";
  if (children.some((child) => MENU_ITEM.test(child.type))) return /bar$/i.test(type) ? "menubar" : "popup";
}

function isInShell({ parent }: GtkObject): boolean {
  return !!parent && shellTypeOf(parent) !== "toolbar";
}

/** Older files draw a line with an item that has nothing in it. */
function isSeparator({ type, properties, children, element }: GtkObject): boolean {
  if (SEPARATOR.test(type)) return true;
  const saysNothing = ["label", "use-underline", "related-action", "action-name", "submenu"].every((name) =>
    !properties[name]
  );
  return type === "GtkMenuItem" && saysNothing && !children.length && !childrenNamed(element, "signal").length;
}

function separator(item: GtkObject, isInToolbar: boolean): Definition {
  const packing = propertiesOf(childrenNamed(item.wrapper, "packing")[0]);
  return define(item, "separator", "", { expand: (isInToolbar && isTrue(packing.expand)) || undefined });
}

function targetOf({ properties: { "action-target": text }, element }: GtkObject): unknown {
  const target = text ? readVariant(text) : undefined;
  if (text && target === undefined) {
    throw refuse(element, `the action-target ${JSON.stringify(text)} is not a GVariant.`);
  }
  return target;
}

function define(
  { element: { source, offset } }: GtkObject,
  type: NodeType,
  name: string,
  given: NodeAttributes,
  children: Definition[] = [],
): Definition {
  const attributes = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  return { type, name, top: false, attributes, children, source, offset };
}
