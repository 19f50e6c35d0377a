import { isRecord } from "../base/mod.ts";

/** A fact about the application that conditions can test. */
export type ContextValue = string | number | boolean | null;

/** @internal What one context value is held to. */
type Test =
  | ContextValue
  | readonly ContextValue[]
  | Readonly<
    { "not"?: ContextValue | readonly ContextValue[]; "<"?: number; "<="?: number; ">"?: number; ">="?: number }
  >;

/**
 * Holds when every key matches the context. `true` matches any truthy value and `false` any other, set or not. A list
 * matches any of its members. `{ not: "md" }` matches all else, and `{ ">": 1 }` compares a number. In place of a key,
 * `not` takes a condition and `anyOf` a list of them.
 */
export interface Condition {
  /** A context key, `not` or `anyOf`. */
  readonly [key: string]: Test | Condition | readonly Condition[];
}

const COMPARISONS: Readonly<Record<string, (actual: number, bound: number) => boolean>> = {
  "<": (actual, bound) => actual < bound,
  "<=": (actual, bound) => actual <= bound,
  ">": (actual, bound) => actual > bound,
  ">=": (actual, bound) => actual >= bound,
};

export function holds(condition: Condition | undefined, context: ReadonlyMap<string, ContextValue>): boolean {
  for (const key in condition) {
    const inner = innerConditions(key, condition[key]);
    const isMet = inner
      ? inner.some((one) => holds(one, context)) === (key === "anyOf")
      : passes(context.get(key) ?? null, condition[key]);
    if (!isMet) return false;
  }
  return true;
}

/** The context keys that the condition reads. */
export function keysOf(condition: Condition | undefined): string[] {
  return Object.entries(condition ?? {}).flatMap(([key, test]) => innerConditions(key, test)?.flatMap(keysOf) ?? key);
}

export function isCondition(condition: object): boolean {
  const isValues = (test: unknown) => [test].flat().every(isContextValue);
  const isOperation = ([operator, operand]: [string, unknown]) =>
    operator === "not" ? isValues(operand) : Object.hasOwn(COMPARISONS, operator) && Number.isFinite(operand);
  return Object.entries(condition).every(([key, test]) =>
    innerConditions(key, test)?.every(isCondition) ??
      (isRecord(test) ? Object.keys(test).length > 0 && Object.entries(test).every(isOperation) : isValues(test))
  );
}

export function isContextValue(value: unknown): value is ContextValue {
  return value === null || ["string", "number", "boolean"].includes(typeof value);
}

/** With any other value, `not` and `anyOf` are context keys like the rest. */
function innerConditions(key: string, test: unknown): Condition[] | undefined {
  if (key === "not" && isRecord(test)) return [test as Condition];
  if (key === "anyOf" && Array.isArray(test) && test.every(isRecord)) return test as Condition[];
}

function passes(actual: ContextValue, test: unknown): boolean {
  if (!isRecord(test)) {
    return [test].flat().some((wanted) => wanted === (typeof wanted === "boolean" ? !!actual : actual));
  }
  return Object.entries(test).every(([operator, operand]) =>
    operator === "not"
      ? !passes(actual, operand)
      : typeof actual === "number" && COMPARISONS[operator](actual, operand as number)
  );
}
