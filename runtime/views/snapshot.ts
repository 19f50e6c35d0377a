// What adapters draw. Every text here is translated and safe: it holds no control character but a line end or a tab.

import type { Point } from "../shell/placement.ts";
import type { FactsBlock, Field, ImageBlock, Row, TextBlock } from "./blocks.ts";

/** A paragraph. The style `error` is the runtime's own. */
export interface ShownText extends Omit<TextBlock, "style"> {
  /** Plain by default. */
  readonly style?: "heading" | "muted" | "code" | "error";
}

/** A picture whose file has been checked. */
export interface ShownImage extends Required<ImageBlock> {
  /** What its bytes say that it is. */
  readonly mediaType: "image/png" | "image/jpeg" | "image/webp";
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
}

/** A row that is not inside a collapsed one. */
export interface ShownRow extends Pick<Row, "text" | "icon" | "checked"> {
  /** No other row of its list has it. */
  readonly key: string;
  /** Fainter, after the text. */
  readonly detail?: string;
  /** Counted from 0. The results of a filter are all at 0. */
  readonly depth: number;
  /** Undefined if it has no children. */
  readonly expanded?: boolean;
  /** Its place among its siblings, from 1. */
  readonly position: number;
  /** How many rows share its parent, itself included. */
  readonly siblingCount: number;
  /** The indexes in `text` that match the filter. */
  readonly matches: readonly number[];
}

/** A list or a tree. With its search box, it is one control. */
export interface ShownList {
  /** Tells it from other blocks. */
  readonly type: "list";
  /** Names the control. */
  readonly key: string;
  /** The same array until they change. */
  readonly rows: readonly ShownRow[];
  /** The index of the selected row, or -1 if there are none. */
  readonly selected: number;
  /** The index of the row that the adapter last said was first in view. */
  readonly top: number;
  /** What is in its search box. Undefined if it has none. */
  readonly query?: string;
  /** What to say while there are no rows. */
  readonly empty: string;
  /** Whether any row has children. */
  readonly isTree: boolean;
}

/** An input. */
export interface ShownField extends Omit<Field, "label" | "default" | "choices"> {
  /** Names the control. */
  readonly key: string;
  /** What its value goes by. */
  readonly name: string;
  /** Its label. */
  readonly text: string;
  /** The index of the mnemonic in `text`, or -1. Only a form's fields have one. */
  readonly mnemonic: number;
  /** What is in it: whether it is ticked, a choice's value, or the text as typed, also for a number. */
  readonly input: string | boolean;
  /** For a choice. */
  readonly choices?: readonly { readonly value: string; readonly text: string }[];
  /** What is wrong with the input. */
  readonly error?: string;
}

/** A button. */
export interface ShownButton {
  /** Names the control. */
  readonly key: string;
  /** Its label. */
  readonly text: string;
  /** Whether it can be pressed. */
  readonly enabled: boolean;
  /** Whether it is on. Undefined unless its action is a toggle or a radio choice. */
  readonly active?: boolean;
  /** The name of its icon. */
  readonly icon?: string;
  /** Its action's, or `primary` for the button that accepts a form. */
  readonly variant?: string;
}

/** A block as it is drawn. One without a control is the same object until the view is shown something else. */
export type ShownBlock =
  | ShownText
  | ShownImage
  | ShownList
  | FactsBlock
  | { readonly type: "fields"; readonly fields: readonly ShownField[] }
  | { readonly type: "buttons"; readonly buttons: readonly ShownButton[] };

/** All that an adapter needs to draw one view. */
export interface ViewSnapshot {
  /** A `form` is modal, and a `progress` is a notice. Their buttons are among their blocks. */
  readonly kind: "view" | "form" | "progress";
  /** Its heading. */
  readonly title: string;
  /** The name of the plugin whose it is, which must be drawn. */
  readonly plugin?: string;
  /** Where a view docks. Without one, or where the adapter has no such slot, it floats. */
  readonly slot?: string;
  /** Where it floats, once it has been moved. */
  readonly position?: Point;
  /** Whether it gets the keys, while no menu and no dialog is in use. */
  readonly isFocused: boolean;
  /** The key of the control that has the focus, or would have. Undefined if there is none. */
  readonly control?: string;
  /** How far a `progress` is, from 0 to 1. Undefined if that is not known. */
  readonly fraction?: number;
  /** From the top. */
  readonly blocks: readonly ShownBlock[];
}
