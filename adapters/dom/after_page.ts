import { listenOn } from "./environment.ts";

/** For each event on its way: those who wait for it, innermost first. */
const waiting = new WeakMap<Event, { element: EventTarget; listener: () => void }[]>();

/**
 * Listens to the `contextmenu` events that reach the element, but only after the page's own listeners. Those may be
 * far above it: React's are on the root of the application.
 */
export function onContextMenuAfterPage(
  element: Element,
  signal: AbortSignal,
  listener: (event: MouseEvent) => void,
): void {
  listenOn(element, signal, { capture: true })("contextmenu", (event) => {
    const entry = { element, listener: () => signal.aborted || listener(event) };
    const others = waiting.get(event);
    if (others) return others.unshift(entry);
    waiting.set(event, [entry]);
    awaitEnd(event, event.composedPath());
  });
}

/** A listener that is added now is the last on its node. The event ends at the top, or where the page stops it. */
function awaitEnd(event: Event, path: EventTarget[]): void {
  const ending = new AbortController();
  const end = () => {
    ending.abort();
    waiting.delete(event);
  };
  path.forEach((node, depth) =>
    listenOn(node, ending.signal)(event.type as "contextmenu", (heard) => {
      if (heard !== event || (event.bubbles && !event.cancelBubble && node !== path.at(-1))) return;
      const reached = path.slice(0, depth + 1);
      const entries = waiting.get(event)!;
      end();
      for (const { element, listener } of entries) if (reached.includes(element)) listener();
    })
  );
  // An event that is stopped at once, or while it is captured, gets to none of them.
  queueMicrotask(() => event.eventPhase ? setTimeout(end) : end());
}
