import type { Rect, UiManager, Undo } from "../../mod.ts";
import { setAttributes } from "./elements.ts";
import { listenOn } from "./environment.ts";
import { boxOf } from "./geometry.ts";
import { type AttachOptions, checkArguments, checkPath, targetFor } from "./options.ts";
import { Screen } from "./screen.ts";

const OPENING_KEYS: Readonly<Record<string, "first" | "last">> = {
  "Enter": "first",
  " ": "first",
  "ArrowDown": "first",
  "ArrowUp": "last",
};

/** Makes `button` open the popup or menu at `path`, by pointer and by key, and keeps its ARIA state. */
export function attachMenuButton(ui: UiManager, button: HTMLElement, path: string, options: AttachOptions = {}): Undo {
  checkArguments("attach a menu button", button, options, { target: "anything" });
  const confirmPath = checkPath(ui, "attach a menu button", path, false);
  const screen = Screen.of(ui);
  const client = { ...options, element: button, path };
  const { signal, leave } = screen.join(client);
  const on = listenOn(button, signal);
  const names = ["aria-haspopup", "aria-expanded", "aria-controls"];
  const original = Object.fromEntries(names.map((name) => [name, button.getAttribute(name) ?? undefined]));
  let wasOpen = false;
  let isMouse = false;
  let box: Rect | undefined;

  // A button that shows only on hover may be hidden while its menu is open.
  const getBoundingClientRect = () => {
    const now = boxOf(button);
    if (!box || now.width || now.height) box = now;
    return box;
  };
  const open = (event: Event, select?: "first" | "last") => {
    if (button.matches(":disabled,[aria-disabled=true]") || !confirmPath()) return;
    button.focus({ preventScroll: true });
    const placing = { at: { getBoundingClientRect }, select, offset: { x: 0, y: 2 } };
    screen.open({ client, describe }, { ...placing, target: targetFor(options, event) });
  };
  const describe = (menu?: Element) => {
    const id = menu?.getRootNode() === button.getRootNode() ? menu.id : undefined;
    setAttributes(button, { "aria-haspopup": "menu", "aria-expanded": !!menu, "aria-controls": id });
  };

  // A mouse opens it on the press, so that it can be dragged to an item. A touch opens it once it proves to be a tap.
  on("pointerdown", (event) => {
    wasOpen = screen.popupAtPress?.client.element === button;
    isMouse = event.pointerType === "mouse";
    if (isMouse && !event.button && !wasOpen) open(event);
  });
  on("click", (event) => {
    event.preventDefault();
    if (event.detail) return isMouse || wasOpen || open(event);
    if (screen.popup?.client.element === button) ui.menus.cancel();
    else open(event, "first");
  });
  on("keydown", (event) => {
    if (!OPENING_KEYS[event.key] || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    // A held Enter that has just chosen an item must not open the menu again.
    if (!event.repeat) open(event, OPENING_KEYS[event.key]);
  });
  signal.addEventListener("abort", () => setAttributes(button, original));
  describe();
  return leave;
}
