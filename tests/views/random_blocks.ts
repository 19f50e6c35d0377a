// Random blocks that `show` accepts, with hostile texts, for property tests of the adapters.

import * as fc from "fast-check";

/** The actions that the blocks name. Add them to the manager, to have their buttons drawn. */
export const ACTION_NAMES = ["Go", "Stop", "Wrap"];

/** A red square of 16 by 16 pixels. */
export const PNG = Uint8Array.fromBase64(
  "iVBORw0KGgoAAAANSUhEUgAAABAAAAAQCAMAAAAoLQ9TAAAAA1BMVEX/AAAZ4gk3AAAADUlEQVQY02NgGAXIAAABEAAB7JfjegAAAABJRU5ErkJggg==",
);

export const HOSTILE_TEXTS = [
  "",
  " ",
  "<img src=x onerror=alert(1)>",
  "</div><script>alert(1)</script>",
  '"><b>&amp;',
  "\x1b[2J\x1b[31mred",
  "\x1b]0;title\x07",
  "\x9b1m\0\b\x7f",
  "\u202eright to left",
  "one\ntwo\r\nthree\tfour",
  "שלום עולם",
  "日本語のテキスト",
  "👩‍👩‍👧‍👦🇩🇪",
  "e" + "\u0301".repeat(60),
  "\ud83d",
  "_Mnemonic__",
  "__proto__",
  "%s $& {0}",
  "W".repeat(300),
  "word ".repeat(60),
];

export const randomText = fc.oneof(
  fc.constantFrom(...HOSTILE_TEXTS),
  fc.string({ maxLength: 12 }),
  fc.string({ unit: "binary", maxLength: 8 }),
);

const action = fc.constantFrom(...ACTION_NAMES);
/** An object with all of `always`, and some of `sometimes`. */
const record = (always, sometimes = {}) =>
  fc.record({ ...always, ...sometimes }, { requiredKeys: Object.keys(always), noNullPrototype: true });
const typed = (type, always, sometimes) => record({ type: fc.constant(type), ...always }, sometimes);

// Keys and names are few, so that they repeat within a list and from one `show` to the next.
const rowsOfDepth = (depth) =>
  fc.array(
    record({ text: randomText }, {
      key: fc.oneof(fc.nat(5), randomText),
      detail: fc.oneof(randomText, fc.nat()),
      icon: fc.constantFrom("save", "no-such-icon", "constructor"),
      action,
      target: fc.nat(),
      checked: fc.boolean(),
      ...depth ? { children: rowsOfDepth(depth - 1) } : {},
    }),
    { maxLength: 4 },
  );
const manyRows = fc.integer({ min: 60, max: 300 }).map((length) =>
  Array.from({ length }, (_, index) => ({ text: `Row ${index}` }))
);

const common = { label: randomText, description: randomText, required: fc.boolean() };
const field = fc.oneof(
  typed("text", {}, { ...common, default: randomText, multiline: fc.boolean(), secret: fc.boolean() }),
  typed("number", {}, { ...common, default: fc.nat(9), min: fc.constant(0), max: fc.constant(9) }),
  typed("boolean", {}, { ...common, default: fc.boolean() }),
  typed("choice", { choices: fc.array(randomText, { minLength: 1, maxLength: 4 }) }, common),
);

/** What `form` takes. */
export const randomFields = fc.dictionary(fc.constantFrom("a", "b", "c", "toString"), field, { maxKeys: 4 });

export const randomBlock = fc.oneof(
  typed("text", { text: randomText }, { style: fc.constantFrom("heading", "muted", "code") }),
  typed("facts", { rows: fc.array(fc.tuple(randomText, fc.oneof(randomText, fc.integer())), { maxLength: 3 }) }),
  typed("list", { rows: fc.oneof(rowsOfDepth(0), rowsOfDepth(2), manyRows) }, {
    filter: fc.boolean(),
    empty: randomText,
  }),
  typed("fields", { fields: randomFields }, { action }),
  typed("buttons", { actions: fc.array(action, { maxLength: 3 }) }),
  // The second is cut off after its header.
  typed("image", { bytes: fc.constantFrom(PNG, PNG.slice(0, 33)) }, { text: randomText }),
);

/** What `show` takes. */
export const randomBlocks = fc.array(randomBlock, { maxLength: 6 });
