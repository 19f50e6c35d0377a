// A row may hold controls of the application's, and a menu a search box. They share the pointer and the keys with it.

import type { KeyInput, UiManager } from "../../mod.ts";
import { activeElement } from "./elements.ts";

const CONTROL =
  ":is(input,select,textarea,button,[contenteditable],[tabindex]):not(:disabled,[tabindex='-1'],[hidden],[type=hidden])";
const SLIDER = "[type=range],[role=slider]";
const BUTTON = "button,[type=radio],[type=checkbox],[type=color],[type=file],[type=button],[role=button],[role=switch]";
/** What works the menu wherever the focus is. */
const MENU_KEY = /^(Arrow(Up|Down)|Page(Up|Down)|Escape|Tab|Alt|F\d+)$/;
const CARET_KEY = /^(Arrow(Left|Right)|Home|End)$/;

export function controlsIn(row: Element | null | undefined): HTMLElement[] {
  return [...row?.querySelectorAll<HTMLElement>(CONTROL) ?? []];
}

/** Whether the pointer is left to the element: it is in a search box, or in a row with a control. */
export function takesPointer(element: Element): boolean {
  return !!element.closest(".tearoff-search,.tearoff-item[data-control]");
}

/** Whether the key is for the search box or the control that has the focus, and not for the menu around it. */
export function leaveKeyToControl(ui: UiManager, event: KeyboardEvent, input: KeyInput): boolean {
  const focused = activeElement();
  const { key } = input;
  if (focused.matches(".tearoff-search")) {
    const isOwn = input.composing || isForSearch(ui, focused as HTMLInputElement, input);
    // As with any key in a menu, the page's own shortcuts do not hear it.
    if (isOwn) event.stopPropagation();
    return isOwn;
  }
  const row = focused.parentElement?.closest(".tearoff-item[data-control]");
  if (!row) return false;
  if (input.composing) return true;
  if (MENU_KEY.test(key)) return key === "ArrowDown" && !!input.alt;
  if (focused.matches(SLIDER)) return CARET_KEY.test(key);
  if (!focused.matches(BUTTON) || key === "Enter" || key === " ") return true;
  const controls = controlsIn(row);
  const step = (key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0) * (ui.menus.rtl ? -1 : 1);
  const next = step ? controls[controls.indexOf(focused) + step] : undefined;
  next?.focus();
  if (next) event.preventDefault();
  return !!next;
}

function isForSearch({ menus, shortcuts }: UiManager, box: HTMLInputElement, input: KeyInput): boolean {
  const { key, code = "", alt, ctrl, meta, shift, altGraph, repeat } = input;
  const { value, selectionStart } = box;
  if (MENU_KEY.test(key) || key === "Enter") return false;
  if (!value && (repeat || key === " " || CARET_KEY.test(key))) return false;
  if (!shift && key === (menus.rtl ? "ArrowLeft" : "ArrowRight")) {
    const opensMenu = box.hasAttribute("aria-activedescendant") && menus.current?.kind === "menu";
    return selectionStart! < value.length || !opensMenu;
  }
  // The box controls a second menu while a submenu has the keys.
  if (!shift && CARET_KEY.test(key)) return !box.getAttribute("aria-controls")!.includes(" ");
  if (key.length > 1 || altGraph || (ctrl && alt)) return true;
  if (shortcuts.platform === "mac" && !meta) return true;
  return ctrl || meta ? [key, code].some((name) => /^(Key)?[acvxyz]$/i.test(name)) : !alt;
}
