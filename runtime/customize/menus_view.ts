import { refreshed, TearoffError } from "../base/mod.ts";
import { isOffered } from "../items/describe.ts";
import type { UiManager } from "../manager.ts";
import { partsOf } from "../parts.ts";
import { isLate, type Node } from "../tree/node.ts";
import type { Row } from "../views/blocks.ts";
import { viewsOf } from "../views/views.ts";
import { listCommands } from "./commands.ts";
import { MenuChoices, type MenuChoicesOptions } from "./menu_choices.ts";

const GROUP = "menu-customizer";
const BAR_NAMES: Readonly<Record<string, string>> = { menubar: "Menu bar", toolbar: "Toolbar", popup: "Context menu" };

/** Adds the view "Customize Menus", whose action is `CustomizeMenus`. No item of that action can be hidden. */
export function addMenuCustomizer(ui: UiManager, options: MenuChoicesOptions = {}): MenuChoices {
  const parts = partsOf(ui, "customize the menus");
  const { tree, shown, translate } = parts;
  const { dialogs } = ui;
  const choices = new MenuChoices(parts, options, `${GROUP}::CustomizeMenus`);
  const { layer } = choices;

  /** Only items have paths as their targets. What cannot be done to one is told, since the user tried it. */
  const onItem = (change: (node: Node) => unknown, refusal: string) => (path = view.selected) => {
    const node = typeof path === "string" ? refreshed(parts).tree.find(path) : undefined;
    try {
      if (node) change(node);
    } catch (error) {
      if (!(error instanceof TearoffError)) throw error;
      dialogs.notify(translate(refusal));
    }
    draw();
  };
  const moving = (step: 1 | -1) =>
    onItem(({ path }) => choices.move(path, step), "The application has locked this item.");
  const group = ui.addActions(GROUP, {
    ShowItem: { run: onItem((node) => choices.setHidden(node.path, !layer.hides(node)), "This item has to stay.") },
    MoveItemUp: { label: "Move Up", run: moving(-1) },
    MoveItemDown: { label: "Move Down", run: moving(1) },
    AddTool: { label: "Add Tool…", run: addTool },
    ResetMenus: {
      label: "Reset…",
      run: async () =>
        await dialogs.confirm(translate("Reset all menus and toolbars?"), { destructive: true }) && choices.reset(),
    },
  });
  const view = viewsOf(ui).add("CustomizeMenus", { label: "Customize _Menus", slot: "sidebar", group, changed: draw });

  function nameOf({ type, name, path }: Node): string {
    const title = ui.shell(path).title;
    return title !== name ? title : translate(BAR_NAMES[type]) + (name === type ? "" : ` (${name})`);
  }

  function rowsIn(shell: Node): Row[] {
    const isListed = (node: Node) => /^(menu|menuitem|toolitem)$/.test(node.type) && isOffered(node) && !isLate(node);
    return shown.nodesIn(shell).filter(isListed).map((node) => {
      const { path, text, action } = shown.describe(node);
      const detail = layer.toolAt(node)
        ? translate("added")
        : layer.isLocked(node)
        ? translate("locked")
        : action?.group.plugin;
      const children = node.isMenu ? rowsIn(node) : [];
      return { key: path, text, detail, checked: !layer.hides(node), action: "ShowItem", target: path, children };
    });
  }

  function draw(): void {
    if (!view.isOpen) return;
    const bars = refreshed(parts).tree.root.children.filter(({ isShell }) => isShell);
    const rows = bars.map((bar) => ({ key: bar.path, text: nameOf(bar), children: rowsIn(bar) }));
    view.show([
      { type: "list", rows: rows.filter(({ children }) => children.length), filter: true },
      { type: "buttons", actions: ["MoveItemUp", "MoveItemDown", "AddTool", "ResetMenus"] },
    ]);
  }

  async function pick<One>(title: string, all: One[], describe: (one: One) => string): Promise<One | undefined> {
    const byText = new Map<string, One>();
    for (const one of all) {
      byText.set(byText.has(describe(one)) ? `${describe(one)} (${byText.size})` : describe(one), one);
    }
    return all.length === 1 ? all[0] : byText.get((await dialogs.pick(translate(title), [...byText.keys()]))!);
  }

  async function addTool(): Promise<void> {
    const toolbars = tree.root.children.filter(({ type, name }) => type === "toolbar" && name !== "statusbar");
    if (!toolbars.length) return void dialogs.notify(translate("There is no toolbar."));
    const command = await pick(
      "Add which command?",
      listCommands(ui),
      ({ text, detail }) => detail ? `${text} (${detail})` : text,
    );
    const toolbar = command && await pick("To which toolbar?", toolbars, nameOf);
    if (command && toolbar) choices.addTool(toolbar.path, command);
  }

  choices.takeBack.push(group, view, ui.on("update", ({ itemsChanged }) => itemsChanged.size && draw()));
  return choices;
}
