import type { PointerInput } from "../../mod.ts";
import { guardBackdrop } from "./backdrop.ts";
import { targetOf } from "./elements.ts";
import { isSimulated, listenOn, page } from "./environment.ts";
import { pointOf } from "./geometry.ts";
import type { Screen } from "./screen.ts";

type Spot = { view?: string; item?: string; at?: PointerInput["at"] };

/** Tells the runtime what the pointer does anywhere in the window. A touch counts only once it proves to be a tap. */
export function listenToPointer(screen: Screen, signal: AbortSignal): void {
  const { menus } = screen.ui;
  let touched: Spot | undefined;
  let hovered: HTMLElement | undefined;
  const on = listenOn(page(), signal, { capture: true });
  const rowOf = (event: MouseEvent) => targetOf(event).closest<HTMLElement>("[data-path]") ?? undefined;
  const spotOf = (event: MouseEvent): Spot => {
    const view = screen.surfaceOf(targetOf(event))?.view.id;
    // With no layout every event is at the same point, and the pointer would seem never to move.
    const at = isSimulated() ? undefined : pointOf(event);
    return { view, item: view && rowOf(event)?.dataset.path, at };
  };
  const send = (type: PointerInput["type"], spot: Spot = {}) => {
    screen.cause = "pointer";
    menus.pointer({ type, ...spot });
    screen.cause = undefined;
  };
  const tap = (spot: Spot) => (send("press", spot), send("release", spot));

  guardBackdrop(() => screen.openMenu, signal);
  on("pointerdown", (event) => {
    const spot = spotOf(event);
    const isMouse = event.pointerType === "mouse";
    screen.isPointing = true;
    screen.anchorAtPress = screen.anchor;
    screen.tooltip.show();
    touched = isMouse ? undefined : spot;
    // The other buttons choose only in a menu that is popped up.
    if (event.button && screen.surfaces.get(spot.view!)?.view.kind !== "menu") spot.item = undefined;
    if (isMouse) send("press", spot);
    else if (!spot.item) tap(spot);
  });
  on("pointermove", (event) => {
    if (event.pointerType === "touch" || (event.pointerType === "pen" && event.buttons)) return;
    const spot = spotOf(event);
    const row = spot.view ? targetOf(event).closest<HTMLElement>("[data-path],.tearoff-title") ?? undefined : undefined;
    screen.isPointing = true;
    send("move", spot);
    if (row !== hovered) screen.tooltip.show(hovered = row);
  });
  on("pointerout", (event) => {
    if (event.relatedTarget || event.pointerType !== "mouse") return;
    send("move");
    screen.tooltip.show(hovered = undefined);
  });
  on("pointerup", (event) => event.pointerType === "mouse" && send("release", spotOf(event)));
  on("pointercancel", () => {
    touched = undefined;
    send("cancel");
  });
  on("click", (event) => {
    // A click with no count comes from a screen reader or from `click()`.
    const spot = event.detail ? touched : { ...spotOf(event), at: undefined };
    touched = undefined;
    if (spot?.item) tap(spot);
  });
  // The focus and the text selection are not the press's to move.
  on("mousedown", (event) => (spotOf(event).view || screen.openMenu) && event.preventDefault());
  on("contextmenu", (event) => spotOf(event).view && event.preventDefault());
}
