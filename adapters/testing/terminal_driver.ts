import { EventEmitter } from "node:events";
import { setImmediate } from "node:timers/promises";
import { type Item, type KeyInput, type Point, type Rect, TearoffError, type UiManager } from "../../mod.ts";
import { glyphsOf } from "../terminal/graphemes.ts";
import { mount } from "../terminal/mount.ts";
import { SEARCH_ROWS } from "../terminal/search_row.ts";
import type { TestClock } from "./clock.ts";
import type { Driver, Observation, Spot } from "./driver.ts";
import { type HeldItems, holdItems } from "./held_items.ts";
import { isGap } from "./state.ts";

/** What the driver needs of a terminal emulator. The `Terminal` of `@xterm/headless` is one. */
export interface Emulator {
  /** Its width. */
  readonly cols: number;
  /** Its height. */
  readonly rows: number;
  /** Its screen. */
  readonly buffer: {
    readonly active: {
      readonly cursorX?: number;
      readonly cursorY?: number;
      getLine(y: number): { getCell(x: number): { getChars(): string; isInverse(): number } | undefined } | undefined;
    };
  };
  /** Takes the program's output, and calls back once it is on the screen. */
  write(data: string, callback: () => void): void;
  /** Takes the user's input. */
  input(data: string): void;
  /** Gives what it sends to the program. */
  onData(listener: (data: string) => void): { dispose(): void };
}

/** A bar, panel or menu as it was found on the screen. */
interface FoundShell {
  readonly shell: string;
  readonly kind: "bar" | "panel" | "menu";
  readonly rect: Rect;
  /** Where each item's label begins. */
  readonly places: ReadonlyMap<Item, Point>;
  /** What its search row shows, if it has one. */
  readonly query?: string;
}

/** A long reason for a failure is cut, so only its beginning is looked for. */
const STATUS_GLYPHS = 12;

const KEYS: Readonly<Record<string, string>> = {
  ArrowUp: "\x1b[A",
  ArrowDown: "\x1b[B",
  ArrowRight: "\x1b[C",
  ArrowLeft: "\x1b[D",
  Home: "\x1b[H",
  End: "\x1b[F",
  PageUp: "\x1b[5~",
  PageDown: "\x1b[6~",
  F6: "\x1b[17~",
  F10: "\x1b[21~",
  Enter: "\r",
  Tab: "\t",
  Backspace: "\x7f",
  Escape: "\x1b",
};

/**
 * Mounts a manager in an emulated terminal, types and clicks in real bytes, and reads what is open and selected off the
 * screen. The screen has to be large enough that nothing overflows, scrolls or overlaps. No action runs until it is
 * disposed of.
 */
export class TerminalDriver implements Driver, Disposable {
  #ui: UiManager;
  #clock: TestClock;
  #emulator: Emulator;
  #fired: string[] = [];
  #popup: string | undefined;
  #written: Promise<void> | undefined;
  /** The screen's characters, until the next frame. */
  #cells: string[][] | undefined;
  #held: HeldItems;
  #undos: (() => void)[];

  /** `clock` is the one that the manager was made with. */
  constructor(ui: UiManager, clock: TestClock, emulator: Emulator) {
    if (typeof clock?.increment !== "function" || typeof emulator?.onData !== "function") {
      throw new TearoffError("Cannot drive the menus: pass the manager, its SimulatedClock and an xterm Terminal.");
    }
    this.#ui = ui;
    this.#clock = clock;
    this.#emulator = emulator;
    const stdin = Object.assign(new EventEmitter(), { isTTY: true, resume() {}, pause() {} });
    const write = (text: string) => {
      this.#cells = undefined;
      this.#written = new Promise((resolve) => emulator.write(text, resolve));
    };
    const size = { columns: emulator.cols, rows: emulator.rows };
    const stdout = Object.assign(new EventEmitter(), size, { isTTY: true, write });
    const typing = emulator.onData((data) => stdin.emit("data", new TextEncoder().encode(data)));
    const veto = ui.on("before-activate", (event) => {
      this.#fired.push(event.action.id);
      event.preventDefault();
    });
    // With no wait after ESC, Escape needs no time to pass.
    const mounted = mount(ui, { stdin, stdout, escapeMs: 0, ascii: false, input() {} });
    this.#held = holdItems(ui);
    this.#undos = [this.#held.stop, veto, mounted.unmount, () => typing.dispose()];
  }

  /** See {@linkcode Driver.reset}. */
  reset(): Promise<void> {
    this.#ui.menus.cancel();
    for (const { kind, path } of this.#ui.menus.views) if (kind === "panel") this.#ui.shell(path).reattach();
    this.#fired = [];
    return this.#settle();
  }

  /** See {@linkcode Driver.key}. */
  key({ key, alt, ctrl, shift, meta }: KeyInput): Promise<void> {
    const bytes = [...key].length === 1 ? key : KEYS[key];
    if (!bytes || ctrl || shift || meta) throw new TearoffError(`Cannot type "${key}" with these modifiers.`);
    this.#emulator.input(alt ? `\x1b${bytes}` : bytes);
    this.#clock.increment(0);
    return this.#settle();
  }

  /** See {@linkcode Driver.hover}. */
  hover(spot: Spot | null): Promise<void> {
    return this.#point(spot, []);
  }

  /** See {@linkcode Driver.click}. */
  click(spot: Spot | null): Promise<void> {
    return this.#point(spot, ["M", "m"]);
  }

  /** See {@linkcode Driver.popup}. */
  popup(path: string): Promise<void> {
    this.#popup = path;
    this.#ui.shell(path).popup({ at: { x: this.#startEdge, y: this.#bars().length } });
    return this.#settle();
  }

  /** See {@linkcode Driver.wait}. */
  async wait(ms: number): Promise<void> {
    await this.#held.release(() => this.#clock.increment(ms));
    return this.#settle();
  }

  /** See {@linkcode Driver.observe}. */
  observe(): Observation {
    const shells = this.#read();
    const pathsOf = (kind: string) => shells.filter((found) => found.kind === kind).map(({ shell }) => shell);
    const current = shells.flatMap((found) => this.#selectedIn(found) ?? []).at(-1)?.path ?? null;
    const query = shells.findLast((found) => found.query !== undefined)?.query ?? "";
    const menu = shells.findLast(({ kind }) => kind === "menu");
    const rows = menu &&
      this.#itemsOf(menu.shell, "menu").filter((item) => menu.places.has(item)).map(({ path }) => path);
    return { open: pathsOf("menu"), current, torn: pathsOf("panel"), fired: this.#fired.splice(0), query, rows };
  }

  /** Unmounts, and lets actions run again. */
  [Symbol.dispose](): void {
    for (const undo of this.#undos.splice(0)) undo();
  }

  /** Where a menu has the most room for its submenus. */
  get #startEdge(): number {
    return this.#ui.menus.rtl ? this.#emulator.cols : 0;
  }

  /** Moves a new panel from under its menu to the lower half, and waits for the screen. */
  async #settle(): Promise<void> {
    const y = Math.floor(this.#emulator.rows / 2);
    for (const { position, path } of this.#ui.menus.views) {
      if (position && position.y !== y) this.#ui.shell(path).tearOff({ x: this.#startEdge, y });
    }
    this.#ui.flush();
    await setImmediate();
    await this.#written;
  }

  #point(spot: Spot | null, buttonStates: string[]): Promise<void> {
    const found = this.#read().find(({ shell, kind }) => shell === spot?.shell && (kind === "panel") === spot.panel);
    const place = [...found?.places ?? []].find(([{ path }]) => path === spot!.item)?.[1];
    if (spot && !place) throw this.#unreadable(`"${spot.item}" is not on it`);
    const { x, y } = place ?? { x: this.#ui.menus.rtl ? 0 : this.#emulator.cols - 2, y: this.#emulator.rows - 2 };
    // To and fro, so that the pointer does not seem to be heading for a submenu.
    const moves = [x, x + 1, x].map((column) => `\x1b[<35;${column + 1};${y + 1}M`);
    this.#emulator.input([...moves, ...buttonStates.map((state) => `\x1b[<0;${x + 1};${y + 1}${state}`)].join(""));
    return this.#settle();
  }

  /** Tells which menu each frame is by its labels, following the selection from the outermost. */
  #read(): FoundShell[] {
    const width = this.#emulator.cols;
    let frames = this.#frames("╭╮╰");
    const bars = this.#bars().map((path, y) => {
      const covers = frames.filter((frame) => y >= frame.y - 1 && y <= frame.y + frame.height);
      return this.#find(path, { x: 0, y, width, height: 1 }, "bar", covers);
    });
    const panels = this.#frames("╔╗╚").map((rect) =>
      this.#menus().map((path) => this.#find(path, rect, "panel")).find(Boolean)
    );
    const fixed = [...bars, ...panels].filter((found) => !!found);
    if (fixed.length < bars.length + panels.length) throw this.#unreadable("a bar or a panel lacks some of its items");

    const open: FoundShell[] = [];
    let next = fixed.map((found) => this.#selectedIn(found)).find(Boolean)?.path ?? this.#popup;
    while (frames.length) {
      const x = open.at(-1)?.rect.x ?? this.#startEdge;
      frames.sort((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x));
      const isMenu = next !== undefined && (next === this.#popup || this.#ui.item(next)?.kind === "menu");
      const found = isMenu && frames.map((rect) => this.#find(next!, rect, "menu")).find(Boolean);
      if (!found) throw this.#unreadable("a menu is open that does not belong to the selected item");
      open.push(found);
      frames = frames.filter((rect) => rect !== found.rect);
      next = this.#selectedIn(found)?.path;
    }
    return [...fixed, ...open];
  }

  #bars(): string[] {
    const bars = [...this.#ui.toplevels("menubar"), ...this.#ui.toplevels("toolbar")].map(({ path }) => path);
    return bars.filter((path) => this.#ui.items(path).length);
  }

  /** Every menu of the bars. Only the manager can tell two that look alike apart, so those it has torn off come first. */
  #menus(): string[] {
    const below = (shell: string): string[] =>
      this.#ui.items(shell).flatMap(({ kind, path }) => kind === "menu" ? [path, ...below(path)] : []);
    const torn = this.#ui.menus.views.filter(({ kind }) => kind === "panel").map(({ path }) => path);
    return [...new Set([...torn, ...this.#bars().flatMap(below)])];
  }

  /** The insides of the frames with these top left, top right and bottom left corners. */
  #frames([topLeft, topRight, bottomLeft]: string): Rect[] {
    const screen = this.#screen;
    return screen.flatMap((row, y) =>
      !row.includes(topLeft) ? [] : row.flatMap((text, x) => {
        if (text !== topLeft) return [];
        const bottom = screen.findIndex((other, at) => at > y && other[x] === bottomLeft);
        return { x: x + 1, y: y + 1, width: row.indexOf(topRight, x) - x - 1, height: bottom - y - 1 };
      })
    );
  }

  /**
   * Finds every label of the shell in the rectangle, each in its row and in order, or gives undefined. Only
   * the menus that lie over a bar excuse a missing one.
   */
  #find(shell: string, rect: Rect, kind: FoundShell["kind"], covers: Rect[] = []): FoundShell | undefined {
    const sign = this.#ui.menus.rtl ? -1 : 1;
    const isToolbar = kind === "bar" && this.#ui.toplevels("toolbar").some(({ path }) => path === shell);
    const isSearchable = kind !== "bar" && !!this.#ui.node(shell)?.search;
    const top = isSearchable ? SEARCH_ROWS : 0;
    const entries = this.#itemsOf(shell, kind)
      .map((item, index) => ({ item, row: index, column: index, ...item.cell, ...kind === "bar" && { row: 0 } }))
      .filter(({ item }) => !isGap(item))
      .sort((a, b) => sign * (a.column - b.column));
    const searched = new Map<number, number>();
    const places = new Map<Item, Point>();
    for (const { item, row } of entries) {
      const label = isToolbar ? (item.split ? "▾" : item.shortText ?? item.text) : item.text;
      const glyphs = glyphsOf(item.kind === "tearoff" ? "╌" : label, false).slice(0, item.status && STATUS_GLYPHS);
      // Emulators differ on the rest of a grapheme, but not on where it begins.
      const cells = glyphs.flatMap(({ text, width }) => [[...text][0].trim(), ...Array(width - 1).fill("")]);
      const line = this.#screen[rect.y + top + row];
      let x = searched.get(row) ?? rect.x;
      const isAt = (x: number) =>
        cells.every((text, at) => line?.[x + at]?.startsWith(text)) &&
        !covers.some((cover) => x >= cover.x && x < cover.x + cover.width);
      while (x < rect.x + rect.width && !isAt(x)) x++;
      const isMissing = top + row >= rect.height || x + cells.length > rect.x + rect.width;
      if (isMissing && !covers.length) return;
      if (isMissing) continue;
      searched.set(row, x + cells.length);
      places.set(item, { x, y: rect.y + top + row });
    }
    return { shell, kind, rect, places, query: isSearchable ? this.#queryIn(rect) : undefined };
  }

  /** What has to be on the screen. For a menu in use that may be the results of a search. */
  #itemsOf(shell: string, kind: FoundShell["kind"]): readonly Item[] {
    return this.#ui.menus.views.find((view) => view.path === shell && view.kind === kind)?.items ??
      this.#ui.items(shell);
  }

  /** The text between the prompt and the cursor, if that is in the frame's first row. */
  #queryIn({ x, y, width }: Rect): string | undefined {
    const { active } = this.#emulator.buffer;
    const { cursorX = -1, cursorY } = active;
    if (cursorY !== y || cursorX < x || cursorX >= x + width) return undefined;
    const start = this.#screen[y].indexOf("›", x) + 2;
    const line = active.getLine(y)!;
    return Array.from({ length: cursorX - start }, (_, at) => line.getCell(start + at)!.getChars()).join("");
  }

  #selectedIn({ places }: FoundShell): Item | undefined {
    return [...places].find(([, { x, y }]) => this.#emulator.buffer.active.getLine(y)?.getCell(x)?.isInverse())?.[0];
  }

  get #screen(): string[][] {
    const { rows, cols, buffer } = this.#emulator;
    return this.#cells ??= Array.from({ length: rows }, (_, y) => {
      const line = buffer.active.getLine(y);
      return Array.from({ length: cols }, (_, x) => line?.getCell(x)?.getChars() || " ");
    });
  }

  #unreadable(reason: string): TearoffError {
    const screen = this.#screen.map((row) => row.join("").trimEnd()).join("\n");
    return new TearoffError(`Cannot read the screen: ${reason}. If it is too small, make it larger.\n${screen}`);
  }
}
