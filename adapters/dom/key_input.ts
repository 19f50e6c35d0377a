import type { KeyInput } from "../../mod.ts";
import { activeElement, enclosing } from "./elements.ts";
import { isSimulated } from "./environment.ts";

const TEXT_FIELD =
  "textarea,select,input:not([type=button],[type=submit],[type=reset],[type=checkbox],[type=color],[type=file])";

export function inputOf(event: KeyboardEvent): KeyInput {
  const { key, code, repeat, ctrlKey: ctrl, altKey: alt, shiftKey: shift, metaKey: meta } = event;
  const focused = activeElement();
  const yields = (ctrl || meta) && enclosing(focused, "[data-tearoff-shortcuts]");
  // jsdom knows only the attribute.
  const isEditable = focused.isContentEditable ?? !!focused.closest("[contenteditable]:not([contenteditable=false])");
  return {
    key,
    code,
    ctrl,
    alt,
    shift,
    meta,
    repeat,
    // happy-dom takes Alt for AltGr.
    altGraph: event.getModifierState("AltGraph") && !(alt && isSimulated()),
    composing: event.isComposing || event.keyCode === 229,
    editing: !yields && (isEditable || focused.matches(TEXT_FIELD)),
  };
}
