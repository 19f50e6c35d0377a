// Keeps Electron's application menu in step with a menu bar:
//
//   followMenuBar(ui, "/menubar", (template) => Menu.setApplicationMenu(Menu.buildFromTemplate(template)));

import type { Item, UiManager, Undo } from "@tearoff/menus";
import { isDivider, strokesOf } from "@tearoff/menus/adapter";

/** The part of Electron's `MenuItemConstructorOptions` that is used here. */
export interface TemplateItem {
  type: "normal" | "separator" | "submenu" | "checkbox" | "radio";
  label?: string;
  enabled?: boolean;
  checked?: boolean;
  accelerator?: string;
  submenu?: TemplateItem[];
  click?(menuItem: { checked: boolean }): void;
}

/** Calls `install` now, and whenever the bar at `path` or a menu in it has changed. */
export function followMenuBar(ui: UiManager, path: string, install: (template: TemplateItem[]) => void): Undo {
  const rebuild = () => install(ui.node(path) ? templateOf(path) : []);
  const templateOf = (menu: string) => ui.items(menu).filter(({ kind }) => kind !== "tearoff").map(toTemplate);

  function toTemplate(item: Item): TemplateItem {
    if (isDivider(item)) return { type: "separator" };
    const { kind, text, mnemonic, enabled, active: checked, shortcut } = item;
    const label = text.split("").map((unit, at) => (at === mnemonic || unit === "&" ? `&${unit}` : unit)).join("");
    if (kind === "menu") return { type: "submenu", label, enabled, submenu: templateOf(item.path) };
    const type = kind === "check" ? "checkbox" : kind === "radio" ? "radio" : "normal";
    const click = (menuItem: { checked: boolean }) => {
      void item.action?.activate(item.target);
      // Electron has moved the mark already. After a veto nothing here has changed, so no update will put it back.
      if (type !== "normal" && menuItem.checked !== ui.item(item.path)?.active) rebuild();
    };
    return { type, label, enabled, checked, click, accelerator: shortcut && acceleratorOf(shortcut) };
  }

  ui.flush();
  rebuild();
  return ui.on("update", ({ itemsChanged }) => {
    if ([...itemsChanged].some((menu) => `${menu}/`.startsWith(`${path}/`))) rebuild();
  });
}

/** Electron has no chords. */
function acceleratorOf(shortcut: string): string | undefined {
  const [{ modifiers, key }, ...more] = strokesOf(shortcut);
  return more.length ? undefined : [...modifiers, key === "+" ? "Plus" : key.replace("Arrow", "")].join("+");
}
