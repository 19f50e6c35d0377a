// A layer is a part of the page that lies over the rest: a dialog, a popover or the fullscreen element. It may trap the
// focus, hide the rest from pointer and screen reader, and close at a press outside. So what opens from it goes in it.

import { ancestry, create, enclosing, lodge } from "./elements.ts";
import { isShown, isSimulated } from "./environment.ts";

/** The second is the content of a portal that has no role, as that of MUI's `Modal`. */
const SCRIPTED_MODAL = "[aria-modal=true],body>[role=presentation]>[tabindex='-1']";
const LAYER = `${SCRIPTED_MODAL},dialog[open],[role=dialog]:not(.tearoff-panel,.tearoff-menu),[role=alertdialog],` +
  "[popover]:not([popover=manual])";
const HIDDEN = "[inert],[aria-hidden=true]";
const CHILDLESS = "audio,canvas,embed,iframe,img,input,meter,object,progress,select,svg,svg *,textarea,video";

/** Modal dialogs and the fullscreen element. */
function nativeModal(): string {
  return isSimulated() ? "dialog[open]" : ":modal";
}

function showsChildren(element: Element): boolean {
  return !element.matches(CHILDLESS) && element.shadowRoot?.querySelector("slot:not([name])") !== null;
}

function isModal(layer: Element): boolean {
  // Radix does not say that its dialog is modal, but takes the pointer from all else.
  return layer.matches(`${SCRIPTED_MODAL},dialog${isSimulated() ? "[open]" : ":modal"}`) ||
    document.body.style.pointerEvents === "none";
}

/** The innermost layer around the element that can show a menu. */
export function layerAround(element: Element | undefined): Element | undefined {
  return ancestry(element).find((layer) => layer.matches(`${nativeModal()},${LAYER}`) && showsChildren(layer));
}

/** The innermost modal dialog around the element, the browser's or a library's. */
export function modalAround(element: Element | undefined): Element | undefined {
  return ancestry(element).find((layer) => layer.matches(LAYER) && isModal(layer));
}

/** Whether the dialog that has the focus keeps a person from the element. Some say so only by hiding the rest. */
export function isShutOut(element: Element, focused: Element): boolean {
  const modal = modalAround(focused);
  return modal ? modalAround(element) !== modal : !!enclosing(focused, LAYER) && !!enclosing(element, HIDDEN);
}

/** The layer for what opens near the element. The focus may have fallen out of a modal one, to the body. */
export function layerFor(near: Element): Element | undefined {
  return layerAround(near) ?? [...document.querySelectorAll(nativeModal())].findLast(showsChildren) ??
    (near === document.body ? openScriptedModal() : undefined);
}

function openScriptedModal(): Element | undefined {
  return [...document.querySelectorAll(LAYER)].findLast((layer) =>
    isModal(layer) && showsChildren(layer) && isShown(layer) && !enclosing(layer, HIDDEN)
  );
}

/**
 * Beside a fullscreen element, such as a canvas, all is inert but a modal dialog. If `host` is there, this opens an
 * unseen dialog in it, to hold a menu.
 */
export function openOverFullscreen(host: Element): HTMLDialogElement | undefined {
  if (!document.fullscreenElement || enclosing(host, ":modal")) return;
  const dialog = create("dialog", "over-fullscreen");
  lodge(dialog, host);
  dialog.showModal();
  return dialog;
}
