import type { UiManager } from "../../mod.ts";
import { activeElement, ancestry, targetOf } from "./elements.ts";
import { listenOn, page } from "./environment.ts";

/**
 * Tells the manager which elements are around the focus, a press or a context menu, until the signal aborts. What the
 * adapter draws does not count, nor does the focus that it gives back while `isDrawing`.
 */
export function watchScopes(ui: UiManager, signal: AbortSignal, isDrawing: () => boolean): void {
  const on = listenOn(page(), signal, { capture: true });
  let inShadows: AbortController | undefined;
  /** Around the last press. The focus that a press gives to one of them says less than the press did. */
  let pressed: WeakSet<Element> | undefined;
  const tell = (element: Element) => {
    const around = ancestry(element);
    if (!around.some((one) => one.matches(".tearoff-mount,.tearoff-stray"))) ui.setFocus(...around);
  };
  const onFocus = () => {
    const focused = activeElement();
    inShadows?.abort();
    inShadows = new AbortController();
    // A move within a shadow root is not told outside it.
    for (const { parentNode } of ancestry(focused)) {
      if (parentNode instanceof page().ShadowRoot) listenOn(parentNode, inShadows.signal)("focusin", onFocus);
    }
    if (!isDrawing() && focused !== document.body && !pressed?.has(focused)) tell(focused);
  };
  const onPress = (event: MouseEvent) => {
    const target = targetOf(event);
    pressed = new WeakSet(ancestry(target));
    tell(target);
  };
  on("focusin", onFocus);
  on("pointerdown", onPress);
  on("contextmenu", onPress);
  for (const type of ["click", "keydown"] as const) on(type, () => pressed = undefined);
  // A frame takes the focus with no event but the window's.
  listenOn(page(), signal)("blur", () => activeElement().matches("iframe") && onFocus());
  signal.addEventListener("abort", () => inShadows?.abort());
  onFocus();
}
