import type { ActionGroup } from "../actions/group.ts";
import { type Content, TearoffError, type Undo, undo } from "../base/mod.ts";
import { defineChildren } from "../definition/ui.ts";
import { descendants, type Element, readXml, refuse } from "../definition/xml.ts";
import type { UiManager } from "../manager.ts";
import { partsOf } from "../parts.ts";
import { availability, GroupBuilder, isGtkAction, leaveOut, type Reading } from "./actions.ts";
import { addKeysyms } from "./keysyms.ts";
import { describeObject, type GtkObject, Objects } from "./objects.ts";
import { toplevelName, toplevelsIn, WidgetReader } from "./widgets.ts";

/** What `loadBuilder` can be told. */
export interface BuilderOptions {
  /** Names the file in messages. */
  readonly source?: string;
  /**
   * By the names that `<signal handler>` gives, or by the ids of items. One gets a toggle's state or the value of the
   * radio item chosen, and then the action's name.
   */
  readonly handlers?: Readonly<Record<string, (value: unknown, name: string) => unknown>>;
  /** Names the group of the widgets' actions. By default the id of the first bar, or else of the first menu. */
  readonly group?: string;
  /** Whether to read menus and toolbars that are made of widgets. True unless the file has a GtkUIManager. */
  readonly widgets?: boolean;
}

/**
 * Adds the actions, menus and toolbars of a GtkBuilder or libglade file: all of them, or none if it throws. Returns what
 * takes them away again.
 */
export function loadBuilder(ui: UiManager, xml: Content, options: BuilderOptions = {}): Undo {
  const { tree, registry, warn } = partsOf(ui);
  addKeysyms();
  const document = readXml(xml, options.source ?? "<xml>");
  const objects = new Objects(document);
  const reading: Reading = {
    objects,
    handlers: options.handlers ?? {},
    warnings: [],
    references: new Map(),
    senders: new Map(),
  };
  const hasManager = objects.all.some(({ type }) => type === "GtkUIManager");
  const readsWidgets = options.widgets ?? !hasManager;
  const toplevels = readsWidgets ? toplevelsIn(objects) : [];
  const popovers = readsWidgets ? popoversIn(objects) : [];
  if (!hasManager && !toplevels.length) throw refuseEmpty(document, popovers);

  // Where a GtkUIManager names the groups, or the caller does, a name that is taken is an error.
  const builders = new Map<GtkObject, GroupBuilder>();
  const names = new Set<string>();
  const freeName = (wanted: string) => {
    let name = wanted.replaceAll("::", ":");
    for (let count = 2; registry.hasGroup(name) || names.has(name); count++) name = `${wanted} (${count})`;
    names.add(name);
    return name;
  };
  for (const group of objects.all.filter(({ type }) => type === "GtkActionGroup")) {
    const name = group.properties.name || group.id;
    builders.set(group, new GroupBuilder(hasManager && name ? name : freeName(name ?? "actions"), reading));
  }
  const [first] = toplevels;
  if (first) builders.set(first, new GroupBuilder(options.group ?? freeName(toplevelName(first)), reading));
  for (const action of objects.all.filter(isGtkAction)) {
    (builders.get(action.parent!) ?? builders.get(first))?.addGtkAction(action, hasManager);
  }
  const definitions = descendants(document, ({ name }) => name === "ui").flatMap((root) => defineChildren(root, "ui"))
    .concat(first ? new WidgetReader(reading, builders.get(first)!).read(toplevels) : []);
  for (const popover of popovers) leaveOut(reading, popover, "is left out, because popovers are not read");

  const groups: ActionGroup[] = [];
  const removeGroups = () => groups.forEach((group) => group.remove());
  let culprit = document;
  try {
    for (const [object, { name, specs }] of builders) {
      culprit = object.element;
      groups.push(ui.addActions(name, specs));
      if (object !== first) groups.at(-1)!.update(availability(object.properties));
    }
    const claims = tree.claim(tree.root, definitions);
    for (const warning of reading.warnings) warn(warning);
    return undo(() => {
      tree.release(claims);
      removeGroups();
    });
  } catch (error) {
    removeGroups();
    throw error instanceof TearoffError && !("place" in error) ? refuse(culprit, error.message) : error;
  }
}

/** The popovers that are menus: those with a GtkModelButton in them. */
function popoversIn(objects: Objects): GtkObject[] {
  const around = (object?: GtkObject): GtkObject[] =>
    !object ? [] : object.type.startsWith("GtkPopover") ? [object] : around(object.parent);
  return [...new Set(objects.all.filter(({ type }) => type === "GtkModelButton").flatMap(around))];
}

function refuseEmpty(document: Element, [popover]: GtkObject[]): TearoffError {
  if (popover) {
    return refuse(popover.element, `${describeObject(popover)} cannot be read, because it is a popover of buttons.`);
  }
  const mend = descendants(document, ({ name }) => name === "menu").length
    ? " Read a <menu> with readMenuModels()."
    : "";
  const reason = `there is no <object class="GtkUIManager"> here, and no GtkMenuBar, GtkMenu or GtkToolbar.${mend}`;
  return refuse(document.children[0] ?? document, reason);
}
