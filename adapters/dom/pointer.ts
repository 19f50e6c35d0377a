import type { PointerInput } from "../../mod.ts";
import { takesPointer } from "./controls.ts";
import { ancestry, targetOf } from "./elements.ts";
import { isSimulated, listenOn, page, swallow } from "./environment.ts";
import { modalAround } from "./layers.ts";
import { isForBrowser, isLink } from "./links.ts";
import { openMenuAmong, type Shared, surfaceAround, type Surfaces } from "./surface.ts";

type Spot = { view?: string; item?: string; at?: PointerInput["at"] };

/** Tells the runtime what the pointer does anywhere in the window. A touch counts only once it proves to be a tap. */
export function listenToPointer({ ui, surfaces, input, tooltip }: Shared, signal: AbortSignal): void {
  let touched: Spot | undefined;
  let hovered: HTMLElement | undefined;
  /** Whether the press that is down belongs to a control or to the browser, wherever it is dragged and let go. */
  let isForeign = false;
  const on = listenOn(page(), signal, { capture: true });
  const spotOf = (event: MouseEvent): Spot => {
    const target = targetOf(event);
    const view = surfaceAround(target, surfaces)?.view.id;
    // With no layout every event is at the same point, and the pointer would seem never to move.
    const at = isSimulated() ? undefined : { x: event.clientX, y: event.clientY };
    return { view, item: view && target.closest<HTMLElement>("[data-path]")?.dataset.path, at };
  };
  const send = (type: PointerInput["type"], spot: Spot = {}) => {
    input.cause = "pointer";
    ui.menus.pointer({ type, ...spot });
    input.cause = undefined;
  };
  const tap = (spot: Spot) => (send("press", spot), send("release", spot));

  guardBackdrop(surfaces, signal);
  on("pointerdown", (event) => {
    const spot = spotOf(event);
    const isMouse = event.pointerType === "mouse";
    input.isPointing = true;
    tooltip.show();
    isForeign = !!spot.view && (takesPointer(targetOf(event)) || isForBrowser(event, targetOf(event)));
    touched = isMouse || isForeign ? undefined : spot;
    if (isForeign) return spot.item && send("move", { ...spot, at: undefined });
    // The other buttons choose only in a menu that is popped up.
    if (event.button && surfaces.get(spot.view)?.view.kind !== "menu") spot.item = undefined;
    if (isMouse) send("press", spot);
    else if (!spot.item) tap(spot);
  });
  on("pointermove", (event) => {
    if (event.pointerType === "touch" || ((isForeign || event.pointerType === "pen") && event.buttons)) return;
    const spot = spotOf(event);
    const row = spot.view ? targetOf(event).closest<HTMLElement>("[data-path],.tearoff-title") ?? undefined : undefined;
    input.isPointing = true;
    send("move", spot);
    if (row !== hovered) tooltip.show(hovered = row);
  });
  on("pointerout", (event) => {
    if (event.relatedTarget || (isForeign && event.buttons) || event.pointerType !== "mouse") return;
    send("move");
    tooltip.show(hovered = undefined);
  });
  on("pointerup", (event) => {
    if (event.pointerType !== "mouse") return;
    if (isForeign || takesPointer(targetOf(event))) send("cancel");
    else send("release", spotOf(event));
    isForeign = false;
  });
  on("pointercancel", () => {
    touched = undefined;
    send("cancel");
  });
  const onClick = (event: MouseEvent) => {
    const target = targetOf(event);
    const here = spotOf(event);
    // A click with no count comes from a screen reader or from `click()`.
    const spot = event.detail ? touched : { ...here, at: undefined };
    touched = undefined;
    if (here.view && takesPointer(target)) return;
    // The link stays in the page until the browser has followed it.
    if (here.view && isForBrowser(event, target)) return event.button < 2 && setTimeout(() => ui.menus.cancel());
    // The runtime says when a link is chosen, and it is clicked then.
    if (here.view && isLink(target)) swallow(event);
    if (spot?.item && !event.button) tap(spot);
  };
  on("click", onClick);
  on("auxclick", onClick);
  // The focus and the text selection are not the press's to move.
  on("mousedown", (event) => {
    if (!takesPointer(targetOf(event)) && (spotOf(event).view || openMenuAmong(surfaces))) event.preventDefault();
  });
  on("contextmenu", (event) => {
    if (!spotOf(event).view) return;
    // Links and text fields have the browser's menu, and no popup that is attached further out.
    if (isLink(targetOf(event)) || targetOf(event).matches("input:read-write,textarea")) event.stopPropagation();
    else event.preventDefault();
  });
}

/**
 * Keeps from a modal dialog the press on its backdrop that closes a menu, so that the dialog stays open and keeps the
 * focus. Call it before listening for that press, while the menu is still open.
 */
function guardBackdrop(surfaces: Surfaces, signal: AbortSignal): void {
  const on = listenOn(page(), signal, { capture: true });
  let isGuarding = false;
  on("pointerdown", (event) => {
    const modal = modalAround(openMenuAmong(surfaces));
    // The backdrop may be the dialog's own element, as in Bootstrap.
    isGuarding = !!modal && ancestry(targetOf(event)).indexOf(modal) < 1;
  });
  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"] as const) {
    on(type, (event) => {
      if (!isGuarding || (type === "click" && !event.detail)) return;
      swallow(event);
      if (type === "click") isGuarding = false;
    });
  }
}
