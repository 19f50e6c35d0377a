import type { Clients } from "./clients.ts";
import { create } from "./elements.ts";

/**
 * Clicks a link to the address, so that a router's listener can take over. The item's own link cannot serve: its menu
 * has left the page by now, and a shortcut or the palette has none.
 */
export function followLink(clients: Clients, href: string): void {
  const link = clients.hostFor().appendChild(create("a", "link", { href, hidden: "" }));
  link.click();
  link.remove();
}

/** Whether a press or a click is on a link and asks for what only the browser can do, such as a new tab. */
export function isForBrowser(event: MouseEvent, target: Element): boolean {
  return isLink(target) && (event.button > 0 || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
}

export function isLink(target: Element): boolean {
  return !!target.closest(".tearoff-item[href]");
}
