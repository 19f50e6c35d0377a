import { parentOf, targetOf } from "./elements.ts";
import { listenOn, page } from "./environment.ts";
import { modalAround } from "./layers.ts";

/**
 * Keeps from a modal dialog the press on its backdrop that closes a menu, so that the dialog stays open. Call it before
 * listening for that press, while `openMenu` still gives the menu.
 */
export function guardBackdrop(openMenu: () => Element | undefined, signal: AbortSignal): void {
  const on = listenOn(page(), signal, { capture: true });
  let isGuarding = false;
  on("pointerdown", (event) => {
    const modal = modalAround(openMenu());
    // The backdrop may be the dialog's own element, as in Bootstrap.
    isGuarding = !!modal && !isInside(targetOf(event), modal);
    if (isGuarding) swallow(event);
  });
  for (const type of ["mousedown", "pointerup", "mouseup", "click"] as const) {
    on(type, (event) => {
      if (!isGuarding || (type === "click" && !event.detail)) return;
      swallow(event);
      if (type === "click") isGuarding = false;
    });
  }
}

/** The default of a press would take the focus out of the dialog. */
function swallow(event: Event): void {
  event.stopPropagation();
  event.preventDefault();
}

function isInside(element: Element, ancestor: Element): boolean {
  const parent = parentOf(element);
  return !!parent && (parent === ancestor || isInside(parent, ancestor));
}
