// The window that the adapter serves: a browser's, or one that jsdom or happy-dom simulates for a test.

/** The document's window. Under a test runner the global object is another. */
export function page(): Window & typeof globalThis {
  return document.defaultView!;
}

/** A simulated window has no layout and no top layer, and does nothing of its own for a key. */
export function isSimulated(): boolean {
  return !page().visualViewport || !page().HTMLElement.prototype.showPopover;
}

export function isShown(element: Element): boolean {
  return isSimulated() ? element.isConnected : element.checkVisibility();
}

/** Never, in a window that draws no frames. */
export function onNextFrame(callback: () => void): void {
  if (!isSimulated()) requestAnimationFrame(callback);
}

type Events = WindowEventMap & HTMLElementEventMap;

/** Listeners that end with the signal. It is not passed as an option, since jsdom refuses any signal but its own. */
export function listenOn(target: EventTarget, signal?: AbortSignal, options: AddEventListenerOptions = {}) {
  return <Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => unknown): void => {
    // A listener of its own, so that two callers with one function do not remove each other's.
    const own = (event: Event) => void listener(event as never);
    target.addEventListener(type, own, options);
    signal?.addEventListener("abort", () => target.removeEventListener(type, own, options));
  };
}

export function swallow(event: Event): void {
  event.stopPropagation();
  event.preventDefault();
}
