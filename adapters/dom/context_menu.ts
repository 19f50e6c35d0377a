import type { PopupOptions, UiManager, Undo } from "../../mod.ts";
import { onContextMenuAfterPage } from "./after_page.ts";
import { activeElement, targetOf } from "./elements.ts";
import { isSimulated, listenOn, page } from "./environment.ts";
import { boxOf } from "./geometry.ts";
import { type AttachOptions, checkArguments, checkPath, targetFor } from "./options.ts";
import { Screen } from "./screen.ts";

const LONG_PRESS_MS = 500;
const SLOP_PIXELS = 10;

/** The touch that is down. Nested context menus share it, so that it opens only one. */
let touch: { down: PointerEvent; timer: ReturnType<typeof setTimeout>; hasOpened?: boolean } | undefined;

/**
 * Opens the popup at `path` from `element`: by right click, long press, Shift+F10 or the Menu key. Each of those sends
 * a `contextmenu` event first, so a listener can see what is meant and set the context, or prevent the menu.
 */
export function attachContextMenu(
  ui: UiManager,
  element: HTMLElement | SVGElement,
  path: string,
  options: AttachOptions = {},
): Undo {
  checkArguments("attach a context menu", element, options, { target: "anything" });
  const confirmPath = checkPath(ui, "attach a context menu", path, false);
  const screen = Screen.of(ui);
  const client = { ...options, element, path };
  const { signal, leave } = screen.join(client);
  listenForContextMenu(ui, element, signal, (event, placing) => {
    if (!confirmPath()) return false;
    return screen.open({ client, subject: targetOf(event) }, { ...placing, target: targetFor(options, event) });
  });
  return leave;
}

/** Calls `open` for each way of asking for a context menu. It returns whether a menu opened. */
export function listenForContextMenu(
  ui: UiManager,
  element: Element,
  signal: AbortSignal,
  open: (event: MouseEvent, placing: PopupOptions) => boolean,
): void {
  const screen = Screen.of(ui);
  const on = listenOn(element, signal, { passive: false });
  const onWindow = listenOn(page(), signal, { capture: true });

  onContextMenuAfterPage(element, signal, (event) => {
    clearTimeout(touch?.timer);
    const select = screen.input.isPointing ? undefined : "first";
    // The offset keeps the menu from under the pointer, so that a slow release chooses nothing.
    const placing = { at: { x: event.clientX, y: event.clientY }, select, offset: { x: 1, y: 1 } } as const;
    if (!touch?.hasOpened && !open(event, placing)) return false;
    if (touch) touch.hasOpened = true;
    return true;
  });
  on("keydown", (event) => {
    if (!isMenuKey(event) || event.defaultPrevented) return;
    if (event.repeat) return event.preventDefault();
    // Elsewhere the browser sends the event itself, at the caret.
    if (ui.shortcuts.platform !== "mac" && !isSimulated()) return;
    const { x, y, width, height } = boxOf(activeElement());
    event.preventDefault();
    askForMenu(activeElement(), x + Math.min(width / 2, 24), y + Math.min(height, 24));
  });
  on("pointerdown", (down) => {
    if (down.pointerType === "mouse" || touch?.down === down) return;
    const [target] = down.composedPath();
    const ask = () => askForMenu(target, down.clientX, down.clientY);
    if (down.isPrimary) touch = { down, timer: setTimeout(ask, LONG_PRESS_MS) };
  });
  on("pointermove", ({ clientX, clientY }) => {
    const moved = touch ? Math.hypot(clientX - touch.down.clientX, clientY - touch.down.clientY) : 0;
    if (moved > SLOP_PIXELS) clearTimeout(touch!.timer);
  });
  on("pointercancel", () => clearTimeout(touch?.timer));
  on("pointerup", () => clearTimeout(touch?.timer));
  // Lifting the finger must not click what is under it.
  on("touchend", (event) => touch?.hasOpened && event.cancelable && event.preventDefault());
  onWindow("pointerdown", forgetTouch);
  onWindow("keydown", forgetTouch);
  signal.addEventListener("abort", forgetTouch);
}

export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === "ContextMenu" || (key === "F10" && shiftKey);
}

function forgetTouch(): void {
  clearTimeout(touch?.timer);
  touch = undefined;
}

function askForMenu(target: EventTarget, clientX: number, clientY: number): void {
  target.dispatchEvent(
    new (page().MouseEvent)("contextmenu", { bubbles: true, cancelable: true, composed: true, clientX, clientY }),
  );
}
