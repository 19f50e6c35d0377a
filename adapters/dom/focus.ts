import { activeElement } from "./elements.ts";

const OURS = "[data-view][class^=tearoff-],.tearoff-dialog";

/** Borrows the focus from the page, and gives it back with its text selection. */
export class Focus {
  isBorrowed = false;
  #lender: HTMLElement | null = null;
  #selection: Parameters<Selection["setBaseAndExtent"]> | undefined;

  /** Remembers where the focus came from, unless that is another part of the menus. */
  note(from: HTMLElement | null): void {
    if (this.isBorrowed || from?.closest(OURS)) return;
    from &&= focusedInFrame(from);
    const { anchorNode, anchorOffset, focusNode, focusOffset } = selectionAround(from);
    this.#lender = from;
    // A text field keeps its own selection.
    this.#selection = anchorNode && !from?.matches("input,textarea")
      ? [anchorNode, anchorOffset, focusNode!, focusOffset]
      : undefined;
  }

  borrow(from: HTMLElement | null = activeElement()): void {
    this.note(from);
    this.isBorrowed = true;
  }

  /** Does nothing if the page has already taken the focus elsewhere. */
  giveBack(): void {
    if (!this.isBorrowed) return;
    this.isBorrowed = false;
    const holder = focusedInFrame(activeElement());
    if (holder !== this.#lender && holder !== document.body && !holder.closest(OURS)) return;
    // The body of a frame in design mode takes the focus only through its window.
    if (this.#lender && this.#lender.ownerDocument !== document) this.#lender.ownerDocument.defaultView?.focus();
    this.#lender?.focus({ preventScroll: true });
    if (holder !== this.#lender && holder === activeElement()) holder.blur();
    try {
      if (this.#selection) selectionAround(this.#lender).setBaseAndExtent(...this.#selection);
    } catch {
      // The text has changed under the selection.
    }
  }
}

/** The element itself, unless it is a frame of the same origin. */
function focusedInFrame(element: HTMLElement): HTMLElement {
  const inner = (element as HTMLIFrameElement).contentDocument;
  return inner?.body ? focusedInFrame(activeElement(inner)) : element;
}

/** Chromium tells of a selection in a shadow root only through that root. */
function selectionAround(element: Element | null): Selection {
  return (element?.getRootNode() as Document | undefined)?.getSelection?.() ?? document.getSelection()!;
}
