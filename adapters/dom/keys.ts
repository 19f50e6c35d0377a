import type { UiManager } from "../../mod.ts";
import { activeElement, targetOf } from "./elements.ts";
import { listenOn, page } from "./environment.ts";
import { inputOf } from "./key_input.ts";
import { distance } from "./nearness.ts";

/** A manager that takes keys from the page. */
export interface KeyReceiver {
  readonly ui: UiManager;
  readonly clients: { readonly places: readonly Element[]; readonly isReachable: boolean };
  /** Set while the runtime handles Tab. */
  cause: string | undefined;
  /** Called for every key press, whoever gets it. */
  noteKey(): void;
}

/** Alt is not alone if one of these happens while it is down. A move counts only with a button held. */
const NOT_ALONE = ["wheel", "pointerdown", "pointerup", "pointercancel", "drag", "dragover"] as const;

const routers = new WeakMap<Document, KeyRouter>();

/** Gives the receiver its share of the window's keys, until the signal aborts. */
export function listenToKeys(receiver: KeyReceiver, signal: AbortSignal): void {
  const router = routers.get(document) ?? new KeyRouter();
  routers.set(document, router);
  router.add(receiver, signal);
}

/**
 * Menus in use hear keys before the page does. Otherwise the page comes first, and shortcuts get what it leaves: those
 * of the manager nearest to the focus, and then the others'.
 */
class KeyRouter {
  #receivers: KeyReceiver[] = [];
  #listening: AbortController | undefined;
  /** The last key press, and who has been offered it. */
  #press: { event: KeyboardEvent; offered: Set<KeyReceiver> } | undefined;
  /** Whose menus took the key that is held. Its repeats are theirs too, or a held Escape would go on to the page. */
  #holder: KeyReceiver | undefined;
  /** Stands in for the focus when nothing has it. */
  #lastPressed: WeakRef<Element> | undefined;

  add(receiver: KeyReceiver, signal: AbortSignal): void {
    this.#receivers.push(receiver);
    this.#listening ??= this.#listen();
    signal.addEventListener("abort", () => {
      this.#receivers = this.#receivers.filter((other) => other !== receiver);
      this.#press = this.#holder = undefined;
      if (this.#receivers.length) return;
      this.#listening!.abort();
      this.#listening = undefined;
    });
  }

  #listen(): AbortController {
    const listening = new AbortController();
    const { signal } = listening;
    const first = listenOn(page(), signal, { capture: true });
    const last = listenOn(page(), signal);
    const watch = listenOn(page(), signal, { capture: true, passive: true });
    // Filling in a form sends key events with no key.
    first("keydown", (event) => event.key && this.#beforePage(event));
    last("keydown", (event) => event === this.#press?.event && this.#afterPage(event));
    first("keyup", (event) => event.key && this.#release(event));
    last("blur", () => this.#receivers.forEach(({ ui }) => ui.menus.cancel()));
    for (const type of NOT_ALONE) watch(type, () => this.#receivers.forEach(spoilAlt));
    watch("pointermove", ({ buttons }) => buttons && this.#receivers.forEach(spoilAlt));
    watch("pointerdown", (event) => this.#lastPressed = new WeakRef(targetOf(event)));
    return listening;
  }

  #beforePage(event: KeyboardEvent): void {
    this.#press = { event, offered: new Set() };
    if (!event.repeat) this.#holder = undefined;
    for (const receiver of this.#receivers) {
      receiver.noteKey();
      // The page or another manager may keep this key to itself.
      if (event.key !== "Alt") spoilAlt(receiver);
    }
    const busy = this.#nearestFirst().filter((receiver) => isBusy(receiver) || receiver === this.#holder);
    this.#holder = busy.find((receiver) => this.#offer(receiver, event));
  }

  #afterPage(event: KeyboardEvent): void {
    if (event.defaultPrevented || this.#receivers.some(({ ui }) => ui.dialogs.current)) return;
    const { offered } = this.#press!;
    const rest = this.#nearestFirst().filter((receiver) => !offered.has(receiver) && receiver.clients.isReachable);
    rest.some((receiver) => this.#offer(receiver, event));
  }

  #offer(receiver: KeyReceiver, event: KeyboardEvent): boolean {
    this.#press?.offered.add(receiver);
    receiver.cause = event.key === "Tab" ? "tab" : undefined;
    const isUsed = receiver.ui.menus.key(inputOf(event));
    receiver.cause = undefined;
    if (isUsed) {
      event.preventDefault();
      event.stopPropagation();
    }
    return isUsed;
  }

  #release(event: KeyboardEvent): void {
    for (const receiver of this.#nearestFirst()) {
      if (event.defaultPrevented) spoilAlt(receiver);
      if (receiver.ui.menus.keyUp(inputOf(event))) event.preventDefault();
    }
  }

  #nearestFirst(): KeyReceiver[] {
    if (this.#receivers.length < 2) return this.#receivers;
    const focused = activeElement();
    const start = focused === document.body ? this.#lastPressed?.deref() ?? focused : focused;
    const rank = (receiver: KeyReceiver) => isBusy(receiver) ? -1 : distance(start, receiver.clients.places);
    return this.#receivers.toSorted((one, other) => rank(one) - rank(other));
  }
}

function isBusy({ ui: { menus, dialogs } }: KeyReceiver): boolean {
  return !!(menus.chord || dialogs.current) || menus.views.some((view) => view.grabbed && view.takeFocus);
}

function spoilAlt({ ui: { menus } }: KeyReceiver): void {
  if (menus.altHeld) menus.pointer({ type: "cancel" });
}
