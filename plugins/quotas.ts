import { TearoffError } from "../mod.ts";
import { faultInFields } from "../runtime/adapter.ts";
import type { ViewLimits } from "../runtime/views/mod.ts";

/** What each plugin may use. The security page has the defaults, and says which breaches are refused and which stop. */
export interface Quotas extends ViewLimits {
  /** XML elements that it has merged at one time. Also the most choices in one list. */
  readonly nodes: number;
  /** Characters of XML that it has merged at one time. */
  readonly xmlSize: number;
  /** Actions that it has at one time, radio choices included. */
  readonly actions: number;
  /** Characters in a name, label, tooltip, value or condition. Questions and notices are cut to this length. */
  readonly labelLength: number;
  /** Characters in one message from it, as JSON. Each value in it counts as 32 more. */
  readonly messageSize: number;
  /** How deeply arrays and objects nest in what it sends. */
  readonly messageDepth: number;
  /** Messages from it in a second. A large message or answer counts as several. Further ones wait. */
  readonly messagesPerSecond: number;
  /** Lines that it logs in a second. */
  readonly logsPerSecond: number;
  /** Notices in a minute, counted afresh when the user chooses one of its actions. */
  readonly noticesPerMinute: number;
  /** Questions in a row that the user may dismiss before it must wait for one of its actions to be chosen. */
  readonly dismissals: number;
  /** Calls that await an answer, in each direction. */
  readonly pendingCalls: number;
  /** Milliseconds until its `activate` has returned. */
  readonly startMs: number;
  /** Milliseconds that it may stay busy without a break. Awaiting something is not being busy. */
  readonly unresponsiveMs: number;
  /** MiB that its process may grow by. Only the Deno sandbox can enforce this. */
  readonly memoryMb: number;
  /** Views in its manifest. */
  readonly views: number;
  /** Progress notices at one time. */
  readonly progressNotices: number;
  /** Characters of JSON in its storage, and apart from those in its settings. */
  readonly storageSize: number;
  /** Icons in its manifest. */
  readonly icons: number;
  /** Characters in one icon's file. */
  readonly iconSize: number;
  /** Languages in its manifest. */
  readonly locales: number;
  /** Characters in one language's file. */
  readonly localeSize: number;
}

export const DEFAULT_QUOTAS: Quotas = {
  nodes: 1000,
  xmlSize: 2 ** 18,
  actions: 500,
  labelLength: 500,
  messageSize: 2 ** 20,
  messageDepth: 32,
  messagesPerSecond: 5000,
  logsPerSecond: 100,
  noticesPerMinute: 20,
  dismissals: 10,
  pendingCalls: 1000,
  startMs: 10_000,
  unresponsiveMs: 5000,
  memoryMb: 256,
  views: 20,
  blocks: 1000,
  rows: 50_000,
  fields: 200,
  choices: 1000,
  lineLength: 10_000,
  textLength: 2 ** 20,
  imageBytes: 2 ** 22,
  imagePixels: 2 ** 25,
  progressNotices: 4,
  storageSize: 2 ** 22,
  icons: 200,
  iconSize: 2 ** 16,
  locales: 100,
  localeSize: 2 ** 18,
};

/** What differs for a plugin that has views: a long list or an image has to fit in one message. */
export const DEFAULTS_WITH_VIEWS: Partial<Quotas> = { messageSize: 2 ** 23 };

/** A timer that is set for longer fires at once. */
const MOST = 2 ** 31 - 1;
const FIELDS = Object.fromEntries(Object.keys(DEFAULT_QUOTAS).map((name) => [name, "number"]));

export function withDefaults(given: Partial<Quotas> = {}): Quotas {
  const fault = faultInFields(given, FIELDS);
  if (fault) throw new TearoffError(`Cannot take the quotas: ${fault}`);
  const quotas = { ...DEFAULT_QUOTAS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!(value >= 1)) throw new TearoffError(`Cannot take the quotas: "${name}" must be 1 or more, not ${value}.`);
    quotas[name as keyof Quotas] = Math.min(Math.floor(value), MOST);
  }
  return quotas;
}

/** Names a quota in a message, so that the reader knows what to raise. */
export function describeQuota(quotas: Quotas, name: keyof Quotas): string {
  return `its "${name}" quota of ${quotas[name]}`;
}

/** A refusal for the rate alone. Calls bunch up behind a stalled host, so one that is not caught stops no plugin. */
export class TooFastError extends TearoffError {
  override name = "TooFastError";
}

/** A rate limit that allows a whole period's worth at once, and then refills evenly. */
export class Allowance {
  #size: number;
  #periodMs: number;
  #left: number;
  #at = performance.now();

  constructor(size: number, periodMs: number) {
    this.#size = size;
    this.#left = size;
    this.#periodMs = periodMs;
  }

  /** Takes nothing if there is too little. */
  take(): boolean {
    if (this.#balance() < 1) return false;
    this.#left--;
    return true;
  }

  /** Goes into debt if there is too little. */
  spend(amount: number): void {
    this.#left = this.#balance() - amount;
  }

  /** How long until there is no debt. */
  get debtMs(): number {
    return Math.max(0, -this.#balance() * this.#periodMs / this.#size);
  }

  refill(): void {
    this.#left = this.#size;
  }

  #balance(): number {
    const now = performance.now();
    this.#left = Math.min(this.#size, this.#left + (now - this.#at) * this.#size / this.#periodMs);
    this.#at = now;
    return this.#left;
  }
}
