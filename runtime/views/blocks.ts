// What a view can be told to show. All of it is plain data, so that a sandboxed plugin can send it.

/** A paragraph. Line ends are kept. */
export interface TextBlock {
  /** Tells it from other blocks. */
  readonly type: "text";
  /** Drawn as it is, never as markup. */
  readonly text: string;
  /** Plain by default. */
  readonly style?: "heading" | "muted" | "code";
}

/** Labels, each with a value beside it. */
export interface FactsBlock {
  /** Tells it from other blocks. */
  readonly type: "facts";
  /** In order. */
  readonly rows: readonly (readonly [label: string, value: string | number | boolean])[];
}

/** One line of a list. */
export interface Row {
  /** Its selection, expansion and scroll follow this from one `show` to the next. By default its text. */
  readonly key?: string | number;
  /** Taken literally. */
  readonly text: string;
  /** Fainter, after the text. */
  readonly detail?: string | number;
  /** The name of an icon. */
  readonly icon?: string;
  /** What choosing the row activates. */
  readonly action?: string;
  /** What the row passes to its action. Its context menu gets this, or else the key. */
  readonly target?: unknown;
  /** Gives the row a check box. Its action has to show the new state. */
  readonly checked?: boolean;
  /** Makes the list a tree, which starts expanded. */
  readonly children?: readonly Row[];
}

/** A list or a tree. */
export interface ListBlock {
  /** Tells it from other blocks. */
  readonly type: "list";
  /** In order. */
  readonly rows: readonly Row[];
  /** Adds a search box. */
  readonly filter?: boolean;
  /** The name of the popup that is the rows' context menu. */
  readonly menu?: string;
  /** The text for no rows. */
  readonly empty?: string;
}

/** What a field holds. */
export type FieldValue = string | number | boolean;

/** Values by the names of their fields. A number that is empty or out of range is absent. */
export type Values = Readonly<Record<string, FieldValue>>;

/** One input of a form, a view or a plugin's settings. */
export interface Field {
  /** What it holds. A `choice` is one of its `choices`. */
  readonly type: "text" | "number" | "boolean" | "choice";
  /** An underscore marks the mnemonic. By default the field's name. */
  readonly label?: string;
  /** By default an empty text, no number, false, or the first choice. */
  readonly default?: FieldValue;
  /** A sentence under it. */
  readonly description?: string;
  /** A form is not accepted while it is empty, or not ticked. */
  readonly required?: boolean;
  /** For a text: it may hold line ends. */
  readonly multiline?: boolean;
  /** For a text: it is drawn as dots. */
  readonly secret?: boolean;
  /** For a number. */
  readonly min?: number;
  /** For a number. */
  readonly max?: number;
  /** For a choice. */
  readonly choices?: readonly string[];
}

/** Fields by name. */
export type Fields = Readonly<Record<string, Field>>;

/** Inputs. What the user types never waits for anyone. */
export interface FieldsBlock {
  /** Tells it from other blocks. */
  readonly type: "fields";
  /** In order. */
  readonly fields: Fields;
  /** New values for some of them. One that was made before the user's latest edit of its field is dropped. */
  readonly values?: Partial<Values>;
  /** Activated after each edit, with all the values as its target. */
  readonly action?: string;
}

/** A row of buttons. */
export interface ButtonsBlock {
  /** Tells it from other blocks. */
  readonly type: "buttons";
  /** The names of their actions. */
  readonly actions: readonly string[];
}

/** A picture. */
export interface ImageBlock {
  /** Tells it from other blocks. */
  readonly type: "image";
  /** A PNG, JPEG or WebP file. */
  readonly bytes: Uint8Array;
  /** Says what it shows. It is all that a terminal draws. */
  readonly text?: string;
}

/** One part of what a view shows. */
export type Block = TextBlock | FactsBlock | ListBlock | FieldsBlock | ButtonsBlock | ImageBlock;
