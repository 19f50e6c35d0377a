// What the two sides of the gate share. Each message is one line of JSON: one of comlink's, or a signal.
// The host signals LIMITS (its quotas, first of all), CREDIT and PING. The Worker signals PONG and REPORT, and last of
// all CRASH or FLOOD.

/** The levels of `console`. */
export type LogLevel = "debug" | "info" | "warn" | "error";

/** A message counts once more against the rate for each so many characters, which bounds the time spent on JSON. */
const CHARACTERS_PER_MESSAGE = 1024;

/** The host sends a long message in parts, each of which begins with one of these. */
export const PART = "+";
export const LAST_PART = ".";

/** Tells a Worker that is started early to load what any plugin's start will need. It comes before LIMITS. */
export const PREPARE = '{"type":"PREPARE"}';
export const PING = '{"type":"PING"}';
export const PONG = '{"type":"PONG"}';
export const FLOOD = '{"type":"FLOOD"}';

/** How long a Worker in a process must do nothing before it rests, and what its confinement posts to that process. */
export const QUIET_MS = 1000;
export const WAKE = 0;
export const NEVER_REST = 1;

/** How a progress report begins. A Worker may send a burst of them, and then one after each gap. */
export const REPORT_PREFIX = '{"type":"REPORT",';
export const REPORT_BURST = 10;
export const REPORT_GAP_MS = 50;
export const REPORT_TEXT_LENGTH = 500;
/** Room for a text in which every character is escaped. */
export const REPORT_LENGTH = 4096;

/** How many frames of one error's stack are kept. */
export const MAX_FRAMES = 30;

/** A call to the handler of an action, or to the listeners of an event. */
export interface GuestCall {
  readonly to: "action" | "event";
  readonly name: string;
  readonly args: readonly unknown[];
  /** Whether it is no fault to have no handler. */
  readonly isOptional?: boolean;
  /** Numbers the user's changes to toggles and radio sets. */
  readonly choice?: number;
  /** The plugin has now been sent the user's edits of fields up to this number. */
  readonly edits?: number;
  /** Whether the host wants the result. */
  readonly wantsReply?: boolean;
}

/** What the host calls in the Worker. */
export interface GuestMethods {
  /** Settles once the plugin's `activate` has. `file` is the path of `code`, for stacks. */
  start(code: string, file: string): Promise<void>;
  /** A result that is wanted goes to `HostMethods.reply` with the `id`, and so is checked like any argument. */
  run(call: GuestCall, id: number): Promise<void>;
  /** The user has cancelled this work. */
  cancel(work: number): Promise<void>;
  /** The menu that the `run` with this `id` was to fill has closed. */
  abandon(id: number): Promise<void>;
}

/** The gate's list: all that a Worker can call. The types say what an honest one sends; the host checks. */
export interface HostMethods {
  /** `heard` is the last `choice` that the Worker had been given. */
  addActions(specs: unknown, heard: number): void;
  updateAction(name: string, changes: unknown, heard: number): void;
  removeAction(name: string): void;
  merge(xml: string): number;
  unmerge(id: number): void;
  context(): unknown;
  service(name: string, method: string, ...args: unknown[]): unknown;
  notify(text: string): void;
  confirm(title: string, destructive?: boolean): Promise<boolean>;
  prompt(title: string, text?: string): Promise<string | undefined>;
  pick(title: string, choices: readonly string[]): Promise<number | undefined>;
  form(title: string, fields: unknown, values: unknown): Promise<unknown>;
  /** `seen` is the `edits` of the call whose handler made the blocks. */
  show(view: string, blocks: unknown, seen: number): void;
  /** Only so that the host can warn of an event that will never come. */
  listen(event: string): void;
  reply(id: number, result: unknown): void;
  settings(): Promise<unknown>;
  getStored(key: string): Promise<unknown>;
  /** Undefined deletes the key. */
  setStored(key: string, value: unknown): Promise<void>;
  beginProgress(work: number, title: string): void;
  endProgress(work: number): void;
  log(level: LogLevel, text: string, stack?: string): void;
  /** Hears what the Worker gave to `HostEndpoint.report`, ahead of any calls that wait. */
  report(work: number, fraction?: number, text?: string): void;
}

/** An answer to an event must be of the same kind as the data that was asked about. */
export function kindOfData(data: unknown): string {
  return data === null ? "null" : Array.isArray(data) ? "array" : ArrayBuffer.isView(data) ? "bytes" : typeof data;
}

/**
 * What a message counts for against the rate. No one message uses up a second's worth.
 * It uses no built-in, since a plugin may rewrite those.
 */
export function costOf(size: number, messagesPerSecond = Infinity): number {
  const surcharge = size / CHARACTERS_PER_MESSAGE;
  return 1 + ((surcharge < messagesPerSecond / 4 ? surcharge : messagesPerSecond / 4) | 0);
}

/** The Worker may send while the messages that the host has yet to deal with cost less than this. */
export function creditOf(messagesPerSecond: number): number {
  return Math.min(1024, Math.ceil(messagesPerSecond / 4));
}
