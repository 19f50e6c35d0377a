import { servicesOf } from "../../runtime/adapter.ts";
import type { DrawContext } from "./context.ts";
import { isImage, maskIcon, stockIcon } from "./icons.ts";
import type { DrawOptions } from "./options.ts";

/** The icons of rows or buttons. One of the application's stays for as long as its name does, and is told when it goes. */
export class HeldIcons {
  #context: DrawContext;
  #options: readonly DrawOptions[];
  #held = new Map<HTMLElement, { name?: string; element: Element; ending: AbortController }>();

  /** The `options` are asked before all others. */
  constructor(context: DrawContext, options: readonly DrawOptions[] = []) {
    this.#context = context;
    this.#options = options;
  }

  get(holder: HTMLElement, name: string): Element | undefined {
    if (this.#held.has(holder)) return this.#held.get(holder)!.element;
    if (isImage(name)) return maskIcon(name);
    const ending = new AbortController();
    try {
      const element = this.#context.ownIcon(name, ending, this.#options);
      if (element) this.#held.set(holder, { name, element, ending });
    } catch (error) {
      servicesOf(this.#context.ui).report(error);
    }
    return this.#held.get(holder)?.element ?? stockIcon(name);
  }

  /** Lets the holder's icon go, unless it has the name `kept`. */
  drop(holder: HTMLElement, kept?: string): void {
    if (kept !== undefined && this.#held.get(holder)?.name === kept) return;
    this.#held.get(holder)?.ending.abort();
    this.#held.delete(holder);
  }

  /** Has each icon asked for again. */
  forget(): void {
    for (const icon of this.#held.values()) icon.name = undefined;
  }
}
