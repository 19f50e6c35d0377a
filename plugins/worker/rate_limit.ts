import { longestText } from "../json.ts";
import {
  costOf,
  creditOf,
  FLOOD,
  PONG,
  REPORT_BURST,
  REPORT_GAP_MS,
  REPORT_LENGTH,
  REPORT_PREFIX,
} from "../protocol.ts";
import type { Quotas } from "../quotas.ts";

/** The host pings after each MiB that it sends, and cannot send this many in a second. */
const MAX_PONGS = 2000;
/** Twice what an honest Worker sends in a second. */
const MAX_REPORTS = 2 * (REPORT_BURST + 1000 / REPORT_GAP_MS);

/**
 * Replaces the Worker's `postMessage` with one that shuts for good once it is used more than the host's credit allows.
 * The gate alone would be too late: a tight loop queues messages faster than any thread can read them, and starves that
 * thread of all else. The plugin may rewrite any built-in, so this uses only what it took beforehand.
 *
 * Returns what to call at each message from the host. A plugin can fake those, so there is a limit by the clock too.
 */
export function limitPostMessage({ messageSize, messagesPerSecond }: Quotas): () => void {
  const post = globalThis.postMessage.bind(globalThis) as (text: string) => void;
  const now = performance.now.bind(performance);
  const slice = Function.prototype.call.bind(String.prototype.slice) as (text: string, a: number, b: number) => string;
  // In one second the host can grant the rate twice over, and the Worker may have had credit in hand or on its way.
  const maxSpent = 3 * messagesPerSecond + 10;
  const maxSpentUnheard = creditOf(messagesPerSecond) + costOf(Infinity, messagesPerSecond) + 10;
  const maxLength = longestText(messageSize);
  let [since, spent, spentUnheard, pongs, reports, isShut] = [now(), 0, 0, 0, 0, false];

  function limited(message: unknown): void {
    if (isShut) return;
    const text = typeof message === "string" ? slice(message, 0, maxLength + 1) : "";
    if (now() - since > 1000) {
      since = now();
      spent = pongs = reports = 0;
    }
    // The least that a text of this length can count as.
    const cost = costOf(text.length * messageSize / maxLength, messagesPerSecond);
    const isReport = text.length <= REPORT_LENGTH && slice(text, 0, REPORT_PREFIX.length) === REPORT_PREFIX;
    if (isReport) reports++;
    else if (text === PONG) pongs++;
    else spent += cost;
    if (!isReport) spentUnheard += cost;
    isShut = spent > maxSpent || spentUnheard > maxSpentUnheard || pongs > MAX_PONGS || reports > MAX_REPORTS;
    post(isShut ? FLOOD : text);
  }

  for (let holder = globalThis; holder; holder = Object.getPrototypeOf(holder)) {
    if (Object.hasOwn(holder, "postMessage")) Object.defineProperty(holder, "postMessage", { value: limited });
  }
  return () => spentUnheard = 0;
}
