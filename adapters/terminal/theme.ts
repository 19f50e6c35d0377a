import type { Style } from "./grid.ts";

/** The styles of the menus. The first four are surfaces, and the others are laid over whichever surface they are on. */
export interface Theme {
  /** A menu bar. */
  readonly menubar: Style;
  /** A toolbar. */
  readonly toolbar: Style;
  /** The status line. */
  readonly status: Style;
  /** Menus, panels, dialogs and notices. */
  readonly menu: Style;
  /** The selected item. Keep `inverse` in it, so that it shows without colour. */
  readonly selected: Style;
  /** An item that cannot be chosen. */
  readonly disabled: Style;
  /** A mnemonic, and the letters that match in a list. */
  readonly mnemonic: Style;
  /** Shortcuts, and other text that matters less. */
  readonly detail: Style;
  /** Titles and section headings. */
  readonly heading: Style;
  /** Frames and separators. */
  readonly border: Style;
  /** What lies in a frame's shadow. */
  readonly shadow: Style;
  /** The surface of a view's inputs and code. */
  readonly field?: Style;
  /** The items of each `variant`. `destructive` is built in, and also marks a menu that could not be filled. */
  readonly variants?: Readonly<Record<string, Style>>;
}

export const THEME: Theme = {
  menubar: { foreground: 234, background: 254 },
  toolbar: { foreground: 235, background: 252 },
  status: { foreground: 235, background: 252 },
  menu: { foreground: 234, background: 255 },
  selected: { foreground: 25, background: 231, inverse: true },
  disabled: { foreground: 242, dim: true },
  mnemonic: { foreground: 124, underline: true },
  detail: { foreground: 240 },
  heading: { foreground: 25, bold: true },
  border: { foreground: 245 },
  shadow: { foreground: 240, background: 233 },
  field: { foreground: 234, background: 253 },
  variants: { destructive: { foreground: 160, bold: true } },
};

export function themeWith(own: Partial<Theme> = {}): Theme {
  return { ...THEME, ...own, variants: { ...THEME.variants, ...own.variants } };
}
