import type { UiManager } from "../../mod.ts";
import { leaveKeyToControl } from "./controls.ts";
import { activeElement, targetOf } from "./elements.ts";
import { listenOn, page, swallow } from "./environment.ts";
import { inputOf } from "./key_input.ts";
import type { Shared as Receiver } from "./surface.ts";

/** Alt is not alone if one of these happens while it is down. A move counts only with a button held. */
const NOT_ALONE = ["wheel", "pointerdown", "pointerup", "pointercancel", "drag", "dragover"] as const;

const routers = new WeakMap<Document, KeyRouter>();

/** Gives the receiver its share of the window's keys, until the signal aborts. */
export function listenToKeys(receiver: Receiver, signal: AbortSignal): void {
  if (!routers.get(document)?.receivers.length) routers.set(document, new KeyRouter());
  const router = routers.get(document)!;
  const watch = listenOn(page(), signal, { capture: true, passive: true });
  router.receivers.push(receiver);
  signal.addEventListener("abort", () => router.remove(receiver));
  listenOn(page(), signal)("blur", () => receiver.ui.menus.cancel());
  for (const type of NOT_ALONE) watch(type, () => spoilAlt(receiver));
  watch("pointermove", ({ buttons }) => buttons && spoilAlt(receiver));
}

/**
 * Menus in use hear keys before the page does. Otherwise the page comes first, and shortcuts get what it leaves: those
 * of the manager nearest to the focus, and then the others'. It listens until its last receiver is removed.
 */
class KeyRouter {
  receivers: Receiver[] = [];
  #ending = new AbortController();
  /** The last key press, and who has been offered it. */
  #press: { event: KeyboardEvent; offered: Set<Receiver> } | undefined;
  /** Whose menus took the key that is held. Its repeats are theirs too, or a held Escape would go on to the page. */
  #holder: Receiver | undefined;
  /** Stands in for the focus when nothing has it. */
  #lastPressed: WeakRef<Element> | undefined;

  constructor() {
    const first = listenOn(page(), this.#ending.signal, { capture: true });
    // Filling in a form sends key events with no key.
    first("keydown", (event) => event.key && this.#beforePage(event));
    first("keyup", (event) => event.key && this.#release(event));
    first("pointerdown", (event) => this.#lastPressed = new WeakRef(targetOf(event)));
    listenOn(page(), this.#ending.signal)("keydown", (event) => event === this.#press?.event && this.#afterPage(event));
  }

  remove(receiver: Receiver): void {
    this.receivers = this.receivers.filter((other) => other !== receiver);
    this.#press = this.#holder = undefined;
    if (!this.receivers.length) this.#ending.abort();
  }

  #beforePage(event: KeyboardEvent): void {
    this.#press = { event, offered: new Set() };
    if (!event.repeat) this.#holder = undefined;
    for (const receiver of this.receivers) {
      receiver.input.isPointing = false;
      receiver.tooltip.show();
      // The page or another manager may keep this key to itself.
      if (event.key !== "Alt") spoilAlt(receiver);
    }
    const claims = this.receivers.map(({ input }) => input.claimKey?.(event));
    if (claims.includes("control")) return void (this.#press = undefined);
    const claimant = this.receivers[claims.indexOf("runtime")];
    const busy = this.#nearestFirst().filter((one) => isBusy(one.ui) || one === this.#holder || one === claimant);
    this.#holder = busy.find((receiver) => this.#offer(receiver, event));
  }

  #afterPage(event: KeyboardEvent): void {
    if (event.defaultPrevented || this.receivers.some(({ ui }) => ui.dialogs.current)) return;
    const { offered } = this.#press!;
    const rest = this.#nearestFirst().filter((receiver) => !offered.has(receiver) && receiver.clients.isReachable);
    rest.some((receiver) => this.#offer(receiver, event));
  }

  #offer(receiver: Receiver, event: KeyboardEvent): boolean {
    this.#press?.offered.add(receiver);
    const input = inputOf(event);
    if (isBusy(receiver.ui) && leaveKeyToControl(receiver.ui, event, input)) {
      this.#press = undefined;
      return true;
    }
    receiver.input.cause = event.key === "Tab" ? "tab" : undefined;
    const isUsed = receiver.ui.menus.key(input);
    receiver.input.cause = undefined;
    if (isUsed) swallow(event);
    return isUsed;
  }

  #release(event: KeyboardEvent): void {
    for (const receiver of this.#nearestFirst()) {
      if (event.defaultPrevented) spoilAlt(receiver);
      if (receiver.ui.menus.keyUp(inputOf(event))) event.preventDefault();
    }
  }

  #nearestFirst(): Receiver[] {
    const focused = activeElement();
    const start = focused === document.body ? this.#lastPressed?.deref() ?? focused : focused;
    const rank = (receiver: Receiver) => isBusy(receiver.ui) ? -1 : receiver.clients.distanceFrom(start);
    return this.receivers.toSorted((one, other) => rank(one) - rank(other));
  }
}

/** Whether the menus, a chord or a question get the keys. */
export function isBusy({ menus, dialogs }: UiManager): boolean {
  return !!(menus.chord || dialogs.current) || menus.views.some((view) => view.grabbed && view.takeFocus);
}

function spoilAlt({ ui: { menus } }: Receiver): void {
  if (menus.altHeld) menus.pointer({ type: "cancel" });
}
