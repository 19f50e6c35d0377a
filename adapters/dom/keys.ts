import type { KeyInput } from "../../runtime/shortcuts/match.ts";
import { activeElement, enclosing } from "./elements.ts";
import type { Screen } from "./screen.ts";

const TEXT_FIELD =
  "textarea,select,input:not([type=button],[type=submit],[type=reset],[type=checkbox],[type=color],[type=file])";

/** Menus in use hear keys before the page does. Otherwise the page comes first, and shortcuts get what it leaves. */
export function listenToKeys(screen: Screen, signal: AbortSignal): void {
  const { menus, dialogs } = screen.ui;
  /** The last key press, while the runtime has not heard of it. */
  let unheard: KeyboardEvent | undefined;
  const isBusy = () => !!(menus.chord || dialogs.current) || menus.views.some((view) => view.grabbed && view.takeFocus);
  const offer = (event: KeyboardEvent) => {
    unheard = undefined;
    screen.cause = event.key === "Tab" ? "tab" : undefined;
    if (menus.key(inputOf(event))) {
      event.preventDefault();
      event.stopPropagation();
    }
    screen.cause = undefined;
  };

  addEventListener("keydown", (event) => {
    // Filling in a form sends a `keydown` with no key.
    if (!event.key) return;
    screen.isPointing = false;
    screen.tooltip.show();
    unheard = event;
    if (isBusy()) offer(event);
  }, { signal, capture: true });
  addEventListener("keydown", (event) => {
    if (event === unheard && !event.defaultPrevented && screen.clients.isReachable) offer(event);
  }, { signal });
  addEventListener("keyup", (event) => {
    if (!event.key) return;
    // Alt was not alone if the page kept a key to itself meanwhile.
    if ((unheard || event.defaultPrevented) && menus.altHeld && !isBusy()) menus.cancel();
    else if (menus.keyUp(inputOf(event))) event.preventDefault();
  }, { signal, capture: true });
  addEventListener("blur", () => menus.cancel(), { signal });
}

function inputOf(event: KeyboardEvent): KeyInput {
  const { key, code, ctrlKey: ctrl, altKey: alt, shiftKey: shift, metaKey: meta } = event;
  const focused = activeElement();
  const yields = (ctrl || meta) && enclosing(focused, "[data-tearoff-shortcuts]");
  return {
    key,
    code,
    ctrl,
    alt,
    shift,
    meta,
    altGraph: event.getModifierState("AltGraph"),
    composing: event.isComposing || event.keyCode === 229,
    editing: !yields && (focused.isContentEditable || focused.matches(TEXT_FIELD)),
  };
}
