// The user owns what is in a field. These rules decide when a value from elsewhere may replace it.

import type { FieldValue, Values } from "./blocks.ts";
import type { CheckedFields } from "./content.ts";
import { type CheckedField, faultInValue, type Input, parseInput, toInput } from "./fields.ts";

export interface FieldState {
  readonly type: CheckedField["type"];
  readonly input: Input;
  /** The number of the user's latest edit, or 0. */
  readonly editedAt: number;
  /** While the user types: the values that the field has just had, whose echoes may still be on their way. */
  readonly earlier?: readonly (FieldValue | undefined)[];
  /** A value that came while the user was typing. It waits for a pause, and the next edit discards it. */
  readonly waiting?: FieldValue;
  /** Whether it was typed before its view stopped, so that whoever fills the view next has yet to hear of it. */
  readonly isOrphan?: boolean;
}

export type FieldStates = ReadonlyMap<string, FieldState>;

const MAX_EARLIER = 100;

export function edited(field: CheckedField, state: FieldState, input: Input, number: number): FieldState {
  const before = state.editedAt ? [parseInput(field, state.input)] : [];
  const earlier = [...state.earlier ?? [], ...before].slice(-MAX_EARLIER);
  return { type: field.type, input: toInput(field, input), editedAt: number, earlier };
}

/** `seen` is the number of the latest edit that had been heard of when `value` was made. */
export function offered(
  field: CheckedField,
  state: FieldState | undefined,
  value: FieldValue | undefined,
  seen: number,
): FieldState {
  const isStillValid = state?.type === field.type && !(field.choices && faultInValue(field, state.input));
  if (!state || !isStillValid) return { type: field.type, input: toInput(field, value ?? field.default), editedAt: 0 };
  if (value === undefined || state.isOrphan || seen < state.editedAt) return state;
  // An echo changes nothing, so "1." stays as it is typed.
  if (value === parseInput(field, state.input)) return { ...state, waiting: undefined };
  if (!state.earlier) return { ...state, input: toInput(field, value) };
  const echoed = state.earlier.indexOf(value);
  return echoed < 0 ? { ...state, waiting: value } : { ...state, earlier: state.earlier.slice(echoed + 1) };
}

export function withWaitingValue(field: CheckedField, state: FieldState): FieldState {
  return state.waiting === undefined ? state : { ...state, input: toInput(field, state.waiting), waiting: undefined };
}

/** Those that are valid, by name. */
export function valuesOf({ fields }: CheckedFields, states: FieldStates): Values {
  const entries = fields.map((field) => [field, parseInput(field, states.get(field.key)!.input)] as const);
  return Object.fromEntries(
    entries.flatMap(([field, value]) => faultInValue(field, value) ? [] : [[field.name, value!]]),
  );
}

/** What to tell the user of an input. That a required one is empty is said only once `isDue`. */
export function errorIn(
  field: CheckedField,
  input: Input,
  isDue: boolean,
  translate: (text: string) => string,
): string | undefined {
  const value = parseInput(field, input);
  const isEmpty = value === undefined || value === false || !`${value}`.trim();
  if (isEmpty) return isDue && field.required ? translate("This is required.") : undefined;
  return faultInValue(field, value, translate);
}
