import { didYouMean } from "./errors.ts";

/** @internal What each field of an options object may hold: a `typeof` name, `array`, or `anything`. */
export type Fields = Readonly<Record<string, string>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether `JSON.stringify`, which names and compares targets and values, can take it. */
export function isPlainData(value: unknown, depth = 32): boolean {
  if (typeof value !== "object" || value === null) {
    return /^(string|number|boolean|object|undefined)$/.test(typeof value);
  }
  return depth > 0 && Object.values(value).every((member) => isPlainData(member, depth - 1));
}

/** Says what is wrong with an object from untyped code, such as a misspelt field; nothing if all is well. */
export function faultInFields(value: unknown, fields: Fields): string | undefined {
  if (!isRecord(value)) return `it must be an object, not ${JSON.stringify(value)?.slice(0, 40)}.`;
  for (const key in value) {
    if (value[key] === undefined) continue;
    if (!Object.hasOwn(fields, key)) return `"${key}" is not one of its fields.${didYouMean(key, Object.keys(fields))}`;
    const field = value[key];
    const type = Array.isArray(field) ? "array" : field === null ? "null" : typeof field;
    if (fields[key] !== "anything" && fields[key] !== type) {
      return `"${key}" must be of type ${fields[key]}, not ${type}.`;
    }
  }
}
