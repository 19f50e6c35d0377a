import { isMenuKey } from "../context_menu.ts";
import { activeElement } from "../elements.ts";

/** By `key`, with no modifier but Shift. */
const OF_SELECT = /^(Arrow\w+|Home|End|Page(Up|Down)|F4|.)$/u;
const OF_SCROLLING = /^(Arrow\w+|Home|End|Page(Up|Down)| )$/;

/** Says whose the key is, given the frame that gets the keys, if one does. */
export function claimKey(event: KeyboardEvent, frame?: { readonly place: string }): "runtime" | "control" | undefined {
  return frame && (isNative(event, activeElement(), frame.place === "form") ? "control" : "runtime");
}

function isNative(event: KeyboardEvent, focused: HTMLElement, isInForm: boolean): boolean {
  const { key, repeat, altKey, ctrlKey, metaKey } = event;
  const isPress = key === " " || key === "Enter";
  if (event.isComposing || event.keyCode === 229 || isMenuKey(event)) return true;
  if (ctrlKey || metaKey) return false;
  if (altKey) return focused.matches("select") && /^Arrow(Up|Down)$/.test(key);
  // The runtime keeps Tab inside a form. From a view it goes on into the page.
  if (key === "Tab") return !isInForm;
  // The header, or a body with no control: the keys must not work a control that does not have the focus.
  if (focused.dataset.control === undefined) return OF_SCROLLING.test(key) || isPress;
  // The key may have been down since before the view came, and the runtime lets that press nothing.
  if (isPress && repeat) return false;
  if (focused.matches("select")) return OF_SELECT.test(key);
  return focused.matches("button") ? isPress : key === " " && focused.matches("[type=checkbox]");
}
