// What the two sides of the gate share. Each message is one of comlink's, as one line of JSON.

/** The levels of `console`. */
export type LogLevel = "debug" | "info" | "warn" | "error";

/** A message counts once more against the rate for each so many characters, which bounds the time spent on JSON. */
export const CHARACTERS_PER_MESSAGE = 1024;

/** The quotas that the Worker is told. */
export interface Limits {
  readonly messageSize: number;
  readonly messagesPerSecond: number;
}

/** What the host calls in the Worker. */
export interface GuestMethods {
  /** Settles once the plugin's `activate` has. */
  start(code: string, limits: Limits): Promise<void>;
  run(action: string, argument: unknown, isOptional: boolean): Promise<void>;
  ping(): void;
}

/** The gate's list: all that a Worker can call. The types say what an honest one sends; the host checks. */
export interface HostMethods {
  addActions(specs: unknown): void;
  updateAction(name: string, changes: unknown): void;
  removeAction(name: string): void;
  merge(xml: string): number;
  unmerge(id: number): void;
  context(): unknown;
  service(name: string, method: string, ...args: unknown[]): unknown;
  notify(text: string): void;
  confirm(title: string, destructive?: boolean): Promise<boolean>;
  prompt(title: string, text?: string): Promise<string | undefined>;
  pick(title: string, choices: readonly string[]): Promise<number | undefined>;
  log(level: LogLevel, text: string): void;
  crash(text: string): void;
  /** The last word of a Worker whose valve has shut. */
  flood(): void;
}

/** Throws where JSON would change a value in silence, as it does to a `Map`, a `Date` or a function. */
export function encode(message: unknown): string {
  return JSON.stringify(message, function (this: Record<string, unknown>, key, value) {
    const kind = kindUnlessPlain(this[key]) ?? (key === "__proto__" && 'the key "__proto__"');
    if (kind) throw new TypeError(`Cannot send ${kind}: only what JSON can hold passes between a plugin and its host.`);
    return value;
  });
}

function kindUnlessPlain(value: unknown): string | undefined {
  if (value === null || value === undefined || Array.isArray(value)) return;
  if (typeof value === "string" || typeof value === "boolean") return;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : `${value}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  const prototype = Object.getPrototypeOf(value);
  return prototype && Object.getPrototypeOf(prototype) ? `an instance of ${prototype.constructor?.name}` : undefined;
}
