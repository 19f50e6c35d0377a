import type { LogLevel } from "../protocol.ts";
import { stackOf, withAuthorsPlaces, withPlace } from "./stacks.ts";

const LEVELS: Readonly<Record<string, LogLevel>> = {
  debug: "debug",
  trace: "debug",
  log: "info",
  info: "info",
  dir: "info",
  table: "info",
  warn: "warn",
  error: "error",
};
const MAX_LENGTH = 10_000;

/** Turns `console` into log messages and silences the rest of it, since under Deno it would write into the protocol. */
export function captureConsole(log: (level: LogLevel, text: string, stack: string) => void): void {
  const methods = console as unknown as Record<string, unknown>;
  for (const name in methods) {
    if (typeof methods[name] !== "function") continue;
    const level = LEVELS[name];
    methods[name] = (...values: unknown[]) => {
      if (!level) return;
      const text = values.map(describe).join(" ").slice(0, MAX_LENGTH);
      const errorsStack = stackOf(values.find((value) => value instanceof Error));
      if (errorsStack) log(level, withPlace(text, errorsStack), errorsStack);
      else log(level, text, name === "error" || name === "trace" ? stackOf(new Error()) : "");
    };
  }
  console.assert = (holds, ...values) => void (holds || console.error("Assertion failed:", ...values));
}

export function describe(value: unknown): string {
  return withAuthorsPlaces(textOf(value));
}

function textOf(value: unknown): string {
  try {
    if (value instanceof Error) return (value.name === "Error" ? `${value.message}` : `${value}`).slice(0, MAX_LENGTH);
    // Firefox throws some of its refusals as an Exception, which is no Error and has no fields of its own.
    if (Object.prototype.toString.call(value) === "[object Exception]") return `${value}`.slice(0, MAX_LENGTH);
    const listed = (_: string, member: unknown) =>
      member instanceof Map || member instanceof Set ? [...member] : member;
    return (typeof value === "object" ? JSON.stringify(value, listed) : String(value)).slice(0, MAX_LENGTH);
  } catch {
    return Object.prototype.toString.call(value);
  }
}
