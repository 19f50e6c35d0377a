/** A fact about the application that conditions can test. */
export type ContextValue = string | number | boolean | null;

/**
 * Holds when every key matches the context. `true` matches any truthy value and `false` any other, set or not. A list
 * matches any of its members.
 */
export type Condition = Readonly<Record<string, ContextValue | readonly ContextValue[]>>;

export function holds(condition: Condition | undefined, context: ReadonlyMap<string, ContextValue>): boolean {
  for (const key in condition) {
    const actual = context.get(key) ?? null;
    const matches = (wanted: ContextValue) => wanted === (typeof wanted === "boolean" ? !!actual : actual);
    if (![condition[key]].flat().some(matches)) return false;
  }
  return true;
}

export function isContextValue(value: unknown): value is ContextValue {
  return value === null || ["string", "number", "boolean"].includes(typeof value);
}
