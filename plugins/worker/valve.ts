import { CHARACTERS_PER_MESSAGE, type Limits } from "../protocol.ts";

const FLOOD = JSON.stringify({ id: "flood", type: "APPLY", path: ["flood"], argumentList: [] });

/**
 * Replaces the Worker's `postMessage` with one that shuts for good at twice the rate quota. The gate alone would be too
 * late: a tight loop queues messages faster than any thread can read them, and starves that thread of all else.
 * The plugin may rewrite any built-in, so this uses only what it took beforehand.
 */
export function fitValve({ messageSize, messagesPerSecond }: Limits): void {
  const post = globalThis.postMessage.bind(globalThis) as (text: string) => void;
  const now = performance.now.bind(performance);
  const slice = Function.prototype.call.bind(String.prototype.slice) as (text: string, a: number, b: number) => string;
  let [since, spent, isShut] = [now(), 0, false];

  function valve(message: unknown): void {
    if (isShut) return;
    const text = typeof message === "string" ? slice(message, 0, messageSize + 1) : "";
    const surcharge = text.length / CHARACTERS_PER_MESSAGE;
    if (now() - since > 1000) since = now(), spent = 0;
    spent += 1 + ((surcharge < messagesPerSecond / 4 ? surcharge : messagesPerSecond / 4) | 0);
    isShut = spent > 2 * messagesPerSecond;
    post(isShut ? FLOOD : text);
  }

  for (let holder = globalThis; holder; holder = Object.getPrototypeOf(holder)) {
    if (Object.hasOwn(holder, "postMessage")) Object.defineProperty(holder, "postMessage", { value: valve });
  }
}
