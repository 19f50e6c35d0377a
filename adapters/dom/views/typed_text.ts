import { listenOn } from "../environment.ts";

/**
 * Reports what is typed in the input, and returns what draws the runtime's text in it. That writes only a text that has
 * changed, and never during a composition, so the caret and the undo history are left to the user.
 */
export function bindText(
  input: HTMLInputElement | HTMLTextAreaElement,
  edit: (text: string) => void,
): (text: string) => void {
  const on = listenOn(input);
  let known = "";
  let isComposing = false;
  const report = () => {
    known = input.value;
    edit(known);
  };
  on("input", report);
  on("compositionstart", () => isComposing = true);
  on("compositionend", () => {
    isComposing = false;
    report();
  });
  return (text) => {
    if (text === known || isComposing) return;
    known = text;
    replaceText(input, text);
  };
}

/** The caret stays before the text that followed it, or else at its index. */
function replaceText(input: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  const { value, selectionStart, selectionEnd, selectionDirection } = input;
  const follow = (at: number) => text.endsWith(value.slice(at)) ? text.length - (value.length - at) : at;
  input.value = text;
  // Setting the selection takes the focus in WebKit.
  if ((input.getRootNode() as Document).activeElement !== input) return;
  input.setSelectionRange(follow(selectionStart!), follow(selectionEnd!), selectionDirection ?? undefined);
}
