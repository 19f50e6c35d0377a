import { isRecord, plainText, splitMnemonic } from "../base/mod.ts";
import type { Field, FieldValue, Values } from "./blocks.ts";
import { plainLines, type Reader } from "./reader.ts";
import type { ShownField } from "./snapshot.ts";

export type Input = ShownField["input"];

export interface CheckedField extends Omit<ShownField, "input" | "error"> {
  readonly default: FieldValue | undefined;
}

const COMMON = { type: "string", label: "string", description: "string", required: "boolean" };
const FIELDS_BY_TYPE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  text: { ...COMMON, default: "string", multiline: "boolean", secret: "boolean" },
  number: { ...COMMON, default: "number", min: "number", max: "number" },
  boolean: { ...COMMON, default: "boolean" },
  choice: { ...COMMON, default: "string", choices: "array" },
};

/** Checks fields by name. `at` names the object that holds them. */
export function readFields(reader: Reader, at: string, fields: unknown): CheckedField[] {
  if (!isRecord(fields)) throw reader.refuse(at, "an object of fields by name is needed.");
  reader.count(at, "fields", Object.keys(fields).length);
  return Object.entries(fields).map(([name, field]) => readField(reader, `${at}.${name}`, name, field as Field));
}

function readField(reader: Reader, at: string, name: string, field: Field): CheckedField {
  if (!name || name === "__proto__" || reader.line(at, name) !== name) {
    throw reader.refuse(at, "the name cannot be used.");
  }
  reader.checkWord(at, "type", field?.type, Object.keys(FIELDS_BY_TYPE));
  reader.checkObject(at, field, FIELDS_BY_TYPE[field.type]);
  const { label, description, choices, ...rest } = field;
  const { min = -Infinity, max = Infinity } = field;
  if (!(min <= max)) throw reader.refuse(at, '"min" is greater than "max".');
  if (field.type === "choice" && !(choices?.length && choices.every((choice) => typeof choice === "string"))) {
    throw reader.refuse(at, '"choices" must be a list of one or more strings.');
  }
  reader.checkLimit(`${at}.choices`, "choices", choices?.length ?? 0);
  const checked: CheckedField = {
    ...rest,
    ...label === undefined ? { text: name, mnemonic: -1 } : splitMnemonic(reader.label(`${at}.label`, label)),
    name,
    key: reader.uniqueKey(`field ${name}`),
    description: description && reader.label(`${at}.description`, description),
    choices: choices?.map((value) => ({ value, text: reader.label(`${at}.choices`, value) })),
    default: field.default ?? { text: "", number: undefined, boolean: false, choice: choices?.[0] }[field.type],
  };
  if (field.default !== undefined) checkValue(reader, `${at}.default`, checked, field.default);
  return checked;
}

/** Checks values by name. Null, which is what JSON makes of an empty number, says nothing. */
export function readValues(reader: Reader, at: string, fields: readonly CheckedField[], values: object): Values {
  const present = fields.filter(({ name }) => Object.hasOwn(values, name) && (values as Values)[name] != null);
  for (const field of present) checkValue(reader, `${at}.${field.name}`, field, (values as Values)[field.name]);
  return Object.fromEntries(present.map(({ name }) => [name, (values as Values)[name]]));
}

function checkValue(reader: Reader, at: string, field: CheckedField, value: unknown): void {
  const fault = faultInValue(field, value);
  if (fault) throw reader.refuse(at, fault[0].toLowerCase() + fault.slice(1));
  if (typeof value === "string") reader.count(at, "textLength", value.length);
}

/** Why the field cannot hold the value. An empty one is no fault. */
export function faultInValue(
  field: CheckedField,
  value: unknown,
  translate = (text: string) => text,
): string | undefined {
  const { type, min = -Infinity, max = Infinity, choices } = field;
  const say = (text: string, detail: unknown = "") => translate(text).replace("%s", () => String(detail));
  if (type === "text") return typeof value === "string" ? undefined : say("A text is needed.");
  if (type === "boolean") return typeof value === "boolean" ? undefined : say("True or false is needed.");
  if (choices) {
    return choices.some((choice) => choice.value === value) ? undefined : say("That is none of the choices.");
  }
  if (typeof value !== "number" || !Number.isFinite(value)) return say("A number is needed.");
  return value < min ? say("The least is %s.", min) : value > max ? say("The most is %s.", max) : undefined;
}

/** What is in a field that holds the value, or that the user has typed it into. */
export function toInput({ type, multiline }: CheckedField, value: FieldValue | undefined): Input {
  if (type === "boolean") return !!value;
  const text = `${value ?? ""}`;
  return type === "choice" ? text : multiline ? plainLines(text) : plainText(text);
}

/** What the input spells, which may be out of range or NaN. Undefined for an empty number. */
export function parseInput({ type }: CheckedField, input: Input): FieldValue | undefined {
  return type !== "number" ? input : `${input}`.trim() ? Number(input) : undefined;
}
