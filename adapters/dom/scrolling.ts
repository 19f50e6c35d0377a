import { isSimulated, listenOn } from "./environment.ts";

/**
 * Calls `moved` whenever something around the element scrolls, and `lost` if that leaves the element out of sight.
 * The result stops it.
 */
export function watchScrolling(element: Element, moved: () => void, lost: () => void): () => void {
  const ending = new AbortController();
  let sight: IntersectionObserver | undefined;
  const check = (entries: IntersectionObserverEntry[]) => {
    const { isIntersecting, boundingClientRect: { width, height } } = entries.at(-1)!;
    // With no box it is hidden or replaced, as a button that shows only on hover is. That is no reason to close.
    if (!isIntersecting && (width || height) && !ending.signal.aborted) lost();
  };
  // A scroll event does not leave its shadow root.
  for (let inner: Element | undefined = element; inner; inner = (inner.getRootNode() as ShadowRoot).host) {
    const held = inner;
    listenOn(held.getRootNode(), ending.signal, { capture: true })("scroll", ({ target }) => {
      moved();
      if (sight || isSimulated() || !(target as Node).contains(held)) return;
      sight = new IntersectionObserver(check);
      sight.observe(element);
    });
  }
  return () => {
    ending.abort();
    sight?.disconnect();
  };
}
