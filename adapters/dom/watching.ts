import { isSimulated, listenOn, onNextFrame, page } from "./environment.ts";

/** Calls `changed` when an element that was given to the result changes its size, is hidden or leaves the page. */
export function watchSizes(signal: AbortSignal, changed: () => void): (element: Element) => void {
  if (isSimulated()) return () => {};
  // It waits for the next frame, since drawing may itself resize what is observed.
  const tell = () => onNextFrame(() => signal.aborted || changed());
  const observer = new ResizeObserver(tell);
  const observed = new WeakSet<Element>();
  signal.addEventListener("abort", () => observer.disconnect());
  return (element) => {
    if (observed.has(element)) return;
    observed.add(element);
    observer.observe(element);
    // The observer says nothing of an element that goes before it was first measured.
    tell();
  };
}

/**
 * Calls `moved` whenever something around the element scrolls, and `lost` if that leaves the element out of sight.
 * Abort the result to stop it.
 */
export function watchScrolling(element: Element, moved: () => void, lost: () => void): AbortController {
  const ending = new AbortController();
  let sight: IntersectionObserver | undefined;
  const check = (entries: IntersectionObserverEntry[]) => {
    const { isIntersecting, boundingClientRect: { width, height } } = entries.at(-1)!;
    // With no box it is hidden or replaced, as a button that shows only on hover is. That is no reason to close.
    if (!isIntersecting && (width || height) && !ending.signal.aborted) lost();
  };
  // A scroll event does not leave its shadow root.
  for (let inner: Element = element; inner; inner = (inner.getRootNode() as ShadowRoot).host) {
    listenOn(inner.getRootNode(), ending.signal, { capture: true })("scroll", ({ target }) => {
      moved();
      if (sight || isSimulated() || !(target as Node).contains(inner)) return;
      sight = new IntersectionObserver(check);
      sight.observe(element);
    });
  }
  ending.signal.onabort = () => sight?.disconnect();
  return ending;
}

/** Calls `changed` when what is in the row changes or is resized, until the signal aborts. */
export function watchContent(row: Element, signal: AbortSignal, changed: () => void): void {
  const observer = new (page().MutationObserver)(changed);
  observer.observe(row, { subtree: true, childList: true, characterData: true, attributeFilter: ["disabled"] });
  signal.addEventListener("abort", () => observer.disconnect());
  watchSizes(signal, changed)(row);
}
