import type { Item, Point, Rect, UiManager, View } from "../../mod.ts";
import { clamp, servicesOf } from "../../runtime/adapter.ts";
import { glyphsOf, graphemes } from "./graphemes.ts";
import type { Grid, Style } from "./grid.ts";
import type { MouseInput } from "./input.ts";
import type { Theme } from "./theme.ts";

/** A piece of a line, with what it adds to the line's style. */
export type Span = readonly [text: string, style?: Style];

/** A part of the screen that the mouse can meet. */
export interface Region {
  readonly rect: Rect;
  readonly view?: View;
  readonly item?: Item;
  /** A panel's title or close button, a scroll arrow, a panel's search row, or part of a dialog. */
  readonly part?: "title" | "close" | "up" | "down" | "search" | "dialog";
  /** On the whole of a menu, how many rows of items it shows at once. */
  readonly rows?: number;
  /** The index of a dialog's choice. */
  readonly choice?: number;
  /** On a part that is none of the menus', and works itself. */
  readonly handlers?: PointerHandlers;
}

export interface PointerHandlers {
  press?(input: MouseInput): void;
  /** The left button is held, and has moved this far since the press. */
  drag?(by: Point): void;
  /** The left button was pressed and released in the region. */
  click?(): void;
  wheel?(rows: number): void;
}

export interface Line {
  readonly start: readonly Span[];
  /** Kept against the far end. */
  readonly end?: readonly Span[];
  /** By default that of a menu. */
  readonly style?: Style;
  /** Laid over every span, so that a selected or disabled line has one colour. */
  readonly over?: Style;
  /** The cells to leave free at each end. */
  readonly padding?: number;
}

/** Corners, edges, and the ends of a separator. */
export const SINGLE = "╭╮╰╯─│├┤";
export const DOUBLE = "╔╗╚╝═║╟╢";

export const CLOSE = "[×]";
export const LINK_MARK = "↗";

/** One frame in the making: the grid, the means of drawing on it, and where everything went. */
export class Canvas {
  /** Back to front. */
  readonly regions: Region[] = [];
  readonly ui: UiManager;
  readonly grid: Grid;
  readonly theme: Theme;
  readonly screen: Rect;
  /** The status line's row, on which no shadow falls. */
  floor = Infinity;
  /** Where typing goes, if a search or a view takes it. */
  caret: Point | undefined;
  /** Whether letters go to a search, and so are no mnemonics. */
  isSearching = false;

  constructor(ui: UiManager, grid: Grid, theme: Theme) {
    this.ui = ui;
    this.grid = grid;
    this.theme = theme;
    this.screen = { x: 0, y: 0, width: grid.width, height: grid.height };
  }

  regionAt(point: Point): Region | undefined {
    return this.regions.findLast(({ rect }) => contains(rect, point));
  }

  /** The whole of a view. */
  frameOf({ id }: View): Rect | undefined {
    return this.regions.find(({ view }) => view?.id === id)?.rect;
  }

  /** For the adapter's own few words. */
  translate(text: string): string {
    return servicesOf(this.ui).translate(text);
  }

  measure(spans: readonly Span[]): number {
    return spans.reduce((total, [text]) => total + this.grid.measure(text), 0);
  }

  /** The part of `rect` that begins `offset` cells from its start, which is its right edge for right to left. */
  within(rect: Rect, offset: number, width: number): Rect {
    return { ...rect, x: this.ui.menus.rtl ? rect.x + rect.width - offset - width : rect.x + offset, width };
  }

  /** Fills the rectangle and writes on its first row. What does not fit ends in an ellipsis. */
  line(whole: Rect, { start, end = [], style = this.theme.menu, over, padding = 0 }: Line): void {
    this.grid.fill(whole, { ...style, ...over });
    const rect = inset(whole, padding);
    const tail = this.#shorten(end, rect.width);
    const tailWidth = this.measure(tail);
    const head = this.#shorten(start, rect.width - (tailWidth && tailWidth + 1));
    for (const [spans, offset] of [[head, 0], [tail, rect.width - tailWidth]] as const) {
      let { x } = this.within(rect, offset, this.measure(spans));
      for (const [text, own] of spans) x = this.grid.write(x, rect.y, text, { ...style, ...own, ...over });
    }
  }

  /** A filled frame with a shadow. Returns the inside. One with no room for a top and a bottom has only sides. */
  box(rect: Rect, frame: string, { hasShadow = true } = {}): Rect {
    const { grid, theme } = this;
    const { x, y, width, height } = rect;
    if (hasShadow) this.#shade({ x: x + width, y: y + 1, width: 2, height });
    if (hasShadow) this.#shade({ x: x + 2, y: y + height, width, height: 1 });
    grid.fill(rect, theme.menu);
    for (let row = y; row < y + height; row++) {
      for (const column of [x, x + width - 1]) grid.write(column, row, frame[5], { ...theme.menu, ...theme.border });
    }
    const edge = height < 3 ? 0 : 1;
    if (edge) this.rule({ ...rect, height: 1 }, frame[0] + frame[4] + frame[1]);
    if (edge) this.rule({ ...rect, y: y + height - 1, height: 1 }, frame[2] + frame[4] + frame[3]);
    return { x: x + 1, y: y + edge, width: Math.max(0, width - 2), height: height - 2 * edge };
  }

  /** A line across, from its left end, its middle and its right end. */
  rule({ x, y, width }: Rect, [left, middle, right]: string): void {
    const text = (left + middle.repeat(Math.max(0, width - 2)) + right).slice(0, width);
    this.grid.write(x, y, text, { ...this.theme.menu, ...this.theme.border });
  }

  /** Sets a title into the line along the top of `rect`. */
  heading(rect: Rect, text: string, style: Style = this.theme.heading): void {
    const spans = this.#shorten([[text, style]], rect.width - 4);
    const width = this.measure(spans);
    if (!width) return;
    this.line(this.within(rowIn(rect, 0), 1, width + 2), { start: spans, padding: 1 });
  }

  /** Marks the place of rows `first` onward among `count`, on the frame beside `inside`. */
  scrollbar(inside: Rect, first: number, count: number): void {
    if (count <= inside.height) return;
    const length = Math.max(1, Math.round(inside.height ** 2 / count));
    const top = inside.y + Math.round((inside.height - length) * first / (count - inside.height));
    const { x } = this.within(inside, inside.width, 1);
    for (let y = top; y < top + length; y++) this.grid.write(x, y, "┃", { ...this.theme.menu, ...this.theme.heading });
  }

  /**
   * An item's label, with its mnemonic marked if the letter would choose it now: with Alt in a menu bar, and alone in
   * the one menu that has the keys. In the results of a search, the matches are marked instead.
   */
  labelOf(view: View, item: Item): Span[] {
    const { menus, dialogs } = this.ui;
    if (item.matches) return this.marked(item.text, item.matches);
    const getsLetters = view.kind === "menubar" || (view.grabbed && !this.isSearching);
    const hasKeys = view.takeFocus && getsLetters && !dialogs.current && !menus.chord;
    return this.marked(item.text, hasKeys && item.enabled ? [item.mnemonic] : []);
  }

  /** The text with the mnemonic's style on each grapheme that holds one of the indexes. */
  marked(text: string, indexes: readonly number[]): Span[] {
    if (!indexes.some((index) => index >= 0)) return [[text]];
    let end = 0;
    return graphemes(text).map((grapheme) => {
      end += grapheme.length;
      const isMarked = indexes.some((index) => index >= end - grapheme.length && index < end);
      return [grapheme, isMarked ? this.theme.mnemonic : undefined];
    });
  }

  /** What to lay over a line that is selected, disabled or both. */
  stateOf(isSelected: boolean, isEnabled: boolean): Style {
    return { ...!isEnabled && this.theme.disabled, ...isSelected && this.theme.selected };
  }

  /** The same for an item, with its variant, which colours the selection too. */
  stateOfItem(isSelected: boolean, { enabled, status, variant }: Item): Style {
    const name = status === "failed" ? "destructive" : enabled ? variant : undefined;
    const state = this.stateOf(isSelected, enabled || status === "failed");
    return { ...state, ...name && this.theme.variants?.[name] };
  }

  /** A prompt and a line that is being typed. Returns the caret's cell. */
  input({ x, y, width }: Rect, before: string, after: string): Point {
    const start = this.grid.write(x, y, "› ", { ...this.theme.menu, ...this.theme.heading });
    return this.typed({ x: start, y, width: width - 2, height: 1 }, before, after, this.theme.menu);
  }

  /** A line that is being typed, cut so that the caret is in view. Returns the caret's cell. */
  typed({ x, y, width }: Rect, before: string, after: string, style: Style): Point {
    const { grid } = this;
    const clip = (pieces: string[], room: number) => fitting(pieces, room, (piece) => grid.measure(piece));
    const caret = grid.write(x, y, clip(graphemes(before).reverse(), width - 1).reverse().join(""), style);
    grid.write(caret, y, clip(graphemes(after), x + width - caret).join(""), style);
    return { x: caret, y };
  }

  /** Breaks text at spaces, or anywhere in a word too long for a line. The last line takes all that is left. */
  wrap(text: string, width: number, most: number): string[] {
    return this.breakUp(text, width, most).map((line) => line.trimEnd());
  }

  /** The same, but the lines keep the spaces at their ends, and so add up to the text. */
  breakUp(text: string, width: number, most = Infinity): string[] {
    const lines = [""];
    let used = 0;
    for (const word of text.split(/(?<= )/)) {
      const isTooLong = this.grid.measure(word.trimEnd()) > width;
      for (const piece of isTooLong ? graphemes(word) : [word]) {
        const visible = piece.trimEnd();
        const length = this.grid.measure(visible);
        if (used && used + length > width && lines.length < most) {
          lines.push("");
          used = 0;
        }
        lines[lines.length - 1] += piece;
        used += length + this.grid.measure(piece.slice(visible.length).replace("\n", ""));
      }
    }
    return lines;
  }

  #shorten(spans: readonly Span[], width: number): readonly Span[] {
    if (this.measure(spans) <= width) return spans;
    const ellipsis = width > this.grid.measure("…") + 1 ? "…" : "";
    const glyphs = spans.flatMap(([text, style]) => glyphsOf(text, this.grid.ascii).map((one) => ({ ...one, style })));
    const kept = fitting(glyphs, width - this.grid.measure(ellipsis), (glyph) => glyph.width);
    return [...kept.map(({ text, style }): Span => [text, style]), [ellipsis, kept.at(-1)?.style]];
  }

  #shade({ x, y, width, height }: Rect): void {
    if (!this.grid.color) return;
    for (let row = y; row < Math.min(y + height, this.floor); row++) {
      for (let column = x; column < x + width; column++) {
        this.grid.write(column, row, this.grid.at(column, row)?.text ?? " ", this.theme.shadow);
      }
    }
  }
}

/** As many of the first pieces as fit in the room. The others are not measured. */
export function fitting<Piece>(pieces: readonly Piece[], room: number, widthOf: (piece: Piece) => number): Piece[] {
  for (const [index, piece] of pieces.entries()) {
    room -= widthOf(piece);
    if (room < 0) return pieces.slice(0, index);
  }
  return [...pieces];
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

/** The rectangle in whole cells, cut to the size of `bounds` and moved inside them. */
export function keptInside(rect: Rect, bounds: Rect): Rect {
  const [width, height] = [Math.min(rect.width, bounds.width), Math.min(rect.height, bounds.height)];
  const x = clamp(Math.round(rect.x), bounds.x, bounds.x + bounds.width - width);
  return { x, y: clamp(Math.round(rect.y), bounds.y, bounds.y + bounds.height - height), width, height };
}

export function inset(rect: Rect, across: number): Rect {
  return { ...rect, x: rect.x + across, width: Math.max(0, rect.width - 2 * across) };
}

export function rowIn(rect: Rect, row: number): Rect {
  return { ...rect, y: rect.y + row, height: 1 };
}

/** The mark of a check or radio item, or of a failure. Other items have none. */
export function markOf({ kind, active, status }: Item): string {
  if (status === "failed") return "!";
  return kind === "check" ? (active ? "✓" : "□") : kind === "radio" ? (active ? "●" : "○") : "";
}
