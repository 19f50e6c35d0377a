import { didYouMean, faultInFields, faultInShortcut, type Fields, isPlainData } from "../base/mod.ts";
import { type Condition, isCondition } from "./condition.ts";
import { faultInLook, type LateEntry, type Look, LOOK_FIELDS } from "./look.ts";
import { STOCK, type StockName } from "./stock.ts";

/** How an action looks and when it can be used. All of it is plain data. */
export interface ActionOptions extends Look {
  /** For toolbars. By default the label. */
  shortLabel?: string;
  /** A sentence on what the action does. */
  tooltip?: string;
  /** Supplies the label, icon and shortcut that are not given. */
  stock?: StockName;
  /** `<Primary>s` or `Mod+S`, with a space between the strokes of a chord. Empty for none. */
  shortcut?: string;
  /** Makes the shortcut live with no item, as an `<accelerator>` does. By default as `palette`. */
  accelerator?: boolean;
  /** True lists it in the palette though no item shows it, and false never lists it. */
  palette?: boolean;
  /** True by default. */
  enabled?: boolean;
  /** True by default. */
  visible?: boolean;
  /** The action is enabled only while this holds. */
  enabledWhen?: Condition;
  /** The action is visible only while this holds. */
  visibleWhen?: Condition;
  /** Whether the action's menu is hidden while nothing in it is shown. True by default. */
  hideIfEmpty?: boolean;
  /** Keeps the user from changing the shortcut. */
  locked?: boolean;
}

/** A command, or the title of a menu. */
export interface PlainSpec extends ActionOptions {
  /** May be async. `target` is the item's, or else that of the popup that it was chosen in. */
  run?(target: unknown): unknown;
  /** Fills the action's menu each time that it opens. `signal` aborts when it closes, and a later answer is dropped. */
  items?(target: unknown, options: { signal: AbortSignal }): readonly LateEntry[] | PromiseLike<readonly LateEntry[]>;
  /** Only a toggle has this. */
  active?: undefined;
  /** Only a radio set has this. */
  choices?: undefined;
}

/** An action that is on or off. */
export interface ToggleSpec extends ActionOptions {
  /** Whether it starts on. */
  active: boolean;
  /** Called once for each change, whoever made it. May be async. `target` is as for `run`. */
  changed?(active: boolean, target?: unknown): unknown;
  /** Only a radio set has this. */
  choices?: undefined;
}

/** One member of a radio set. */
export interface ChoiceSpec<Value = unknown> extends ActionOptions {
  /** Plain data. By default the choice's name. */
  value?: Value;
}

/** A value, and the actions that choose it. Disabling or hiding the set disables or hides them all. */
export interface RadioSetSpec<Value = unknown> extends ActionOptions {
  /** An action for each value. Empty where a menu model's targets supply the values. */
  choices: Readonly<Record<string, ChoiceSpec<Value>>>;
  /** The value at the start. Without it, no choice is on. */
  value?: Value;
  /** Called once for each change, whoever made it. May be async. */
  changed?(value: Value, target?: unknown): unknown;
  /** Only a toggle has this. */
  active?: undefined;
}

/** A toggle has `active`, a radio set has `choices`, and anything else is a plain action. */
export type ActionSpec<Value = unknown> = PlainSpec | ToggleSpec | RadioSetSpec<Value>;

/** Actions by name. `Values` is inferred, and gives each radio set's `changed` the type of its values. */
export type ActionSpecs<Values = Record<string, unknown>> = {
  readonly [Name in keyof Values]: ActionSpec<Values[Name]>;
};

/** The plain data that `Action.update` takes. */
export interface ActionChanges extends ActionOptions {
  /** Turns a toggle on or off, or a radio choice on. A choice goes off only when another goes on. */
  active?: boolean;
  /** The new value of a radio set. */
  value?: unknown;
}

/** What an action is: a `radio` is one choice of a `radio-set`. */
export type ActionKind = "plain" | "toggle" | "radio" | "radio-set";

const OPTIONS: Fields = {
  ...LOOK_FIELDS,
  shortLabel: "string",
  tooltip: "string",
  stock: "string",
  shortcut: "string",
  accelerator: "boolean",
  palette: "boolean",
  enabled: "boolean",
  visible: "boolean",
  enabledWhen: "object",
  visibleWhen: "object",
  hideIfEmpty: "boolean",
  locked: "boolean",
};

export const SPEC_FIELDS: Readonly<Record<ActionKind, Fields>> = {
  "plain": { ...OPTIONS, run: "function", items: "function" },
  "toggle": { ...OPTIONS, active: "boolean", changed: "function" },
  "radio": { ...OPTIONS, value: "anything" },
  "radio-set": { ...OPTIONS, choices: "object", value: "anything", changed: "function" },
};

export const CHANGE_FIELDS: Readonly<Record<ActionKind, Fields>> = {
  ...SPEC_FIELDS,
  "radio": { ...OPTIONS, active: "boolean" },
  "radio-set": { ...OPTIONS, value: "anything", changed: "function" },
};

export function kindOf(spec: { active?: boolean; choices?: object }, set?: object): ActionKind {
  return set ? "radio" : spec?.choices !== undefined ? "radio-set" : spec?.active !== undefined ? "toggle" : "plain";
}

export function faultInOptions(options: ActionChanges, fields: Fields, isPlugins: boolean): string | undefined {
  const fault = faultInFields(options, fields);
  if (fault?.startsWith('"changed" is not')) {
    return 'only a toggle ("active") or a radio set ("choices") has "changed".';
  }
  if (fault?.startsWith('"run" is not') && fields.changed) return 'a toggle or a radio set has "changed", not "run".';
  if (fault) return fault;
  const { stock, shortcut, enabledWhen, visibleWhen, value } = options;
  if (!isPlainData(value)) return "a value is what JSON can hold, nested at most 32 deep.";
  if (stock !== undefined && !Object.hasOwn(STOCK, stock)) {
    return `"${stock}" is not a stock item.${didYouMean(stock, Object.keys(STOCK))}`;
  }
  for (const condition of [enabledWhen, visibleWhen]) {
    if (condition && !(isPlainData(condition) && isCondition(condition))) {
      return "a condition holds only strings, numbers, booleans, null and lists of those; " +
        '{ not: value } and comparisons such as { ">": 1 }; and the keys "not" and "anyOf", with conditions.';
    }
  }
  if (isPlugins && options.href !== undefined) return 'a plugin cannot set "href".';
  return (shortcut ? faultInShortcut(shortcut) : undefined) ?? faultInLook(options);
}
