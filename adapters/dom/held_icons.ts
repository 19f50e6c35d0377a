import type { Clients } from "./clients.ts";
import { create } from "./elements.ts";
import { isImage, maskIcon, stockIcon } from "./icons.ts";
import type { DrawOptions } from "./options.ts";

/** The icons of rows or buttons. One of the application's stays for as long as its name does, and is told when it goes. */
export class HeldIcons {
  #clients: Clients;
  #options: readonly DrawOptions[];
  #held = new Map<HTMLElement, { name?: string; element: Element; ending: AbortController }>();

  /** The `options` are asked before all others. */
  constructor(clients: Clients, options: readonly DrawOptions[] = []) {
    this.#clients = clients;
    this.#options = options;
  }

  get(holder: HTMLElement, name: string): Element | undefined {
    if (this.#held.has(holder)) return this.#held.get(holder)!.element;
    if (isImage(name)) return maskIcon(name);
    const ending = new AbortController();
    const element = this.#clients.guard(() => this.#clients.ownIcon(name, ending, this.#options));
    if (element) this.#held.set(holder, { name, element, ending });
    return element ?? stockIcon(name);
  }

  /** The holder's icon, as a part of it. Any other that it had goes. */
  part(holder: HTMLElement, name: string | undefined): Element | undefined {
    this.drop(holder, name);
    const icon = name ? this.get(holder, name) : undefined;
    return icon && create("span", "icon", { "aria-hidden": true }, icon);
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
