import { isSimulated, onNextFrame } from "./environment.ts";

/** Tells when elements change their size, are hidden or leave the page. */
export class Sizes {
  #observer: ResizeObserver | undefined;
  #observed = new WeakSet<Element>();
  #tell: () => void;

  constructor(changed: () => void) {
    // It waits for the next frame, since drawing may itself resize what is observed.
    this.#tell = () => onNextFrame(changed);
  }

  observe(element: Element): void {
    if (isSimulated() || this.#observed.has(element)) return;
    this.#observed.add(element);
    this.#observer ??= new ResizeObserver(this.#tell);
    this.#observer.observe(element);
    // The observer says nothing of an element that goes before it was first measured.
    this.#tell();
  }

  unobserve(element: Element): void {
    this.#observed.delete(element);
    this.#observer?.unobserve(element);
  }

  disconnect(): void {
    this.#observer?.disconnect();
  }
}
