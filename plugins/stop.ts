import { plainText } from "../runtime/adapter.ts";
import { describeQuota, type Quotas } from "./quotas.ts";

/**
 * Why a plugin was stopped: an uncaught error or the end of its process, a message that the gate does not pass, a
 * sandbox that cannot be set up, or the name of the quota that it broke.
 */
export type FailureCause = "crash" | "protocol" | "sandbox" | keyof Quotas;

/** Ends a run of a plugin. `reason` completes "The plugin was stopped: …". */
export interface Stop {
  readonly cause: FailureCause;
  readonly reason: string;
  /** The frames of the error that caused it. */
  readonly stack?: string;
}

export function breach(quotas: Quotas, name: keyof Quotas, deed: string): Stop {
  return { cause: name, reason: `${deed}, beyond ${describeQuota(quotas, name)}.` };
}

/** Whatever a plugin said, as one line that is safe to draw. */
export function quote(said: unknown, length = 2000): string {
  const text = typeof said === "string" ? said : JSON.stringify(said) ?? "";
  return plainText(text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text);
}
