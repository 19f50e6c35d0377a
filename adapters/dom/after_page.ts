import { listenOn, page } from "./environment.ts";

/** For each event on its way: those who wait for it, innermost first. */
const waiting = new WeakMap<Event, { element: EventTarget; open: () => boolean }[]>();

/**
 * Listens to the `contextmenu` events that reach the element, but only after the page's own listeners, and unless they
 * prevent the menu. Those may be far above it: React's are on the root of the application. `open` returns whether it
 * used the event.
 */
export function onContextMenuAfterPage(element: Element, signal: AbortSignal, open: (e: MouseEvent) => boolean): void {
  listenOn(element, signal, { capture: true })("contextmenu", (event) => {
    if (!waiting.has(event)) awaitEnd(event, event.composedPath());
    const { target } = event;
    waiting.get(event)!.unshift({ element, open: () => !signal.aborted && asHeardOn(element, target, event, open) });
  });
}

/** By the top of the page, an event from a shadow root names only its host. This shows it as the element heard it. */
function asHeardOn(element: Element, target: unknown, event: MouseEvent, use: (event: MouseEvent) => boolean): boolean {
  const fields = Object.entries({ target, currentTarget: element });
  for (const [name, value] of fields) Object.defineProperty(event, name, { value, configurable: true });
  try {
    return use(event);
  } finally {
    for (const [name] of fields) Reflect.deleteProperty(event, name);
  }
}

/** A listener that is added now is the last on its node. The event ends at the top, or where the page stops it. */
function awaitEnd(event: Event, path: EventTarget[]): void {
  const ending = new AbortController();
  let preventedAt = Infinity;
  waiting.set(event, []);
  ending.signal.onabort = () => waiting.delete(event);
  onDelegatedPrevention(event, () => preventedAt = 0);
  path.forEach((node, depth) =>
    listenOn(node, ending.signal)("contextmenu", (heard) => {
      if (heard !== event) return;
      if (event.defaultPrevented) preventedAt = Math.min(preventedAt, depth);
      if (event.bubbles && !event.cancelBubble && node !== path.at(-1)) return;
      const reached = waiting.get(event)!.filter(({ element }) => path.indexOf(element) <= depth);
      ending.abort();
      if (path[preventedAt] && !isPageWide(path[preventedAt])) return;
      if (reached.some(({ element, open }) => path.indexOf(element) < preventedAt && open())) event.preventDefault();
    })
  );
  // An event that is stopped at once, or while it is captured, gets to none of them.
  queueMicrotask(() => event.eventPhase ? setTimeout(() => ending.abort()) : ending.abort());
}

/** Preventing the event there switches off the browser's menu, and not ours. */
function isPageWide(node: EventTarget | null): boolean {
  return [page(), document, document.documentElement, document.body].some((wide) => wide === node);
}

/**
 * Tells when an element's handler prevents the event, though a framework may run it from a page-wide listener. Svelte
 * and Solid set `currentTarget` to the element. React leaves one trace only: it reads the method before it calls it.
 */
function onDelegatedPrevention(event: Event, tell: () => void): void {
  const { preventDefault } = event;
  let reads = 0;
  const prevent = () => {
    const node = event.currentTarget;
    const isReact = reads > 1 && Object.keys(node ?? {}).some((key) => key.startsWith("_reactListening"));
    if (isReact || !isPageWide(node)) tell();
    reads = 0;
    preventDefault.call(event);
  };
  const get = () => {
    reads++;
    return prevent;
  };
  Object.defineProperty(event, "preventDefault", { get, configurable: true });
}
