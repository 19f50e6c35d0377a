import type { Dialog, Point, Rect, Size, UiManager, Undo, View } from "../../mod.ts";
import { TearoffError } from "../../mod.ts";
import { faultInFields, servicesOf } from "../../runtime/adapter.ts";
import { ambiguityOf } from "./ambiguity.ts";
import { Canvas, rowIn } from "./canvas.ts";
import { DialogBox } from "./dialog_box.ts";
import { drawBar, fitBar, isStatusBar } from "./draw_bar.ts";
import { drawMenu, drawPanel } from "./draw_menu.ts";
import { drawNotices, drawStatus } from "./draw_messages.ts";
import { Grid } from "./grid.ts";
import { asksForContextMenu, type KeyPress, moveFor, type TerminalInput } from "./input.ts";
import { Mouse } from "./mouse.ts";
import { editQuery, searchedView } from "./search_row.ts";
import { THEME, type Theme, themeWith } from "./theme.ts";
import type { TerminalViews, ViewsLayer } from "./views_layer.ts";

/** What the menus show, and how they look. */
export interface LayerOptions {
  /** The paths of the menu bars and toolbars to show. By default all, also those that are merged later. */
  readonly bars?: readonly string[];
  /** The path of the popup that a right click, Shift+F10 and the Menu key open in the application's area. */
  readonly contextMenu?: string;
  /** Gives the context menu's target, from the cell that was clicked or, for a key, the one that has the cursor. */
  readonly target?: (cell: Point) => unknown;
  /** Gives the status line's text for when no item has anything to say. False leaves the line out. */
  readonly status?: false | (() => string);
  /** Styles in place of the built-in ones. */
  readonly theme?: Partial<Theme>;
  /** Draws views, forms and progress. `terminalViews` of `./terminal/views` makes it. */
  readonly views?: TerminalViews;
}

export const LAYER_FIELDS = {
  bars: "array",
  contextMenu: "string",
  target: "function",
  status: "anything",
  theme: "object",
  views: "anything",
};

/** How much of the status line its tools may take. */
const TOOLS_SHARE = 2 / 3;

/**
 * The menus as a layer of cells, for a program with a screen loop of its own. It touches no terminal. Draw it again
 * after any input and on the manager's `update` event.
 *
 * @example
 * ```ts
 * import { match } from "node:assert/strict";
 * import { UiManager } from "@tearoff/menus";
 * import { Grid, MenuLayer } from "@tearoff/menus/terminal";
 *
 * const ui = new UiManager();
 * ui.addActions("editor", { File: { label: "_File" }, Save: { stock: "save" } });
 * ui.merge(`<menubar><menu action="File"><menuitem action="Save"/></menu></menubar>`);
 *
 * using layer = new MenuLayer(ui);
 * layer.input({ type: "key", key: "F10" });
 * const grid = new Grid({ width: 40, height: 6 });
 * layer.draw(grid);
 * match(grid.toString(), /Save +Ctrl\+S/);
 * ```
 */
export class MenuLayer implements Disposable {
  #ui: UiManager;
  #options: LayerOptions;
  #mouse: Mouse;
  #views: ViewsLayer | undefined;
  #shownBars = new Map<string, Undo>();
  #listeners: Undo[];
  /** The last frame, and whether the menus have changed since. */
  #canvas: Canvas;
  #isStale = true;
  #appCursor: Point | undefined;
  #hovered: Point | undefined;
  #dialog: { id: number; box: DialogBox } | undefined;
  #warned = new Set<string>();

  /** Puts the bars to use, so that the keys reach them. */
  constructor(ui: UiManager, options: LayerOptions = {}) {
    // It refuses what is no manager.
    servicesOf(ui, "show the menus");
    const fault = faultInOptions(options);
    if (fault) throw new TearoffError(`Cannot take the terminal's options: ${fault}`);
    // A misspelt path would leave a blank screen. Looking it up refuses it, with the mend.
    for (const path of [options.bars ?? [], options.contextMenu ?? []].flat()) ui.shell(path);
    this.#ui = ui;
    this.#options = options;
    this.#canvas = new Canvas(ui, new Grid({ width: 80, height: 24 }), themeWith(options.theme));
    this.#mouse = new Mouse(ui, ({ x, y, button }) => {
      this.#views?.blur();
      return button === "right" && this.#openContextMenu({ x, y });
    });
    this.#views = options.views?.attach(ui);
    // Command never reaches a terminal.
    if (ui.shortcuts.platform !== "other") ui.shortcuts.platform = "other";
    for (const path of options.bars ?? ui.toplevels("menubar", "toolbar").map(({ path }) => path)) this.#show(path);
    this.#warnOfAmbiguity();
    this.#listeners = [
      ui.on("toplevel-added", ({ path }) => options.bars ?? this.#show(path)),
      // Only the user's terminal knows their browser, so the address is shown for them to follow.
      ui.on("link-chosen", ({ href }) => ui.dialogs.notify(URL.canParse(href) ? new URL(href).href : href)),
      ui.on("update", ({ shortcutsChanged }) => {
        this.#isStale = true;
        if ([...shortcutsChanged].some((keys) => !this.#warned.has(keys) && ambiguityOf(keys))) this.#warnOfAmbiguity();
      }),
    ];
  }

  /** What the bars, the status line and the docked views leave to the application, on a screen of this size. */
  area(size: Size): Rect {
    const between = this.#betweenBars(size);
    return this.#views?.area(between) ?? between;
  }

  /** Draws over what the grid holds. While the menus are in use it hides the grid's cursor, or moves it to their own input. */
  draw(grid: Grid): void {
    const { menus, dialogs } = this.#ui;
    const hovered = this.#hovered && !dialogs.current ? this.#canvas.regionAt(this.#hovered)?.item : undefined;
    const canvas = new Canvas(this.#ui, grid, this.#canvas.theme);
    this.#canvas = canvas;
    canvas.isSearching = !!searchedView(this.#ui);
    const between = this.#betweenBars(grid);
    for (const view of this.#bars()) fitBar(canvas, view, grid.width);
    if (this.#statusBar) fitBar(canvas, this.#statusBar, Math.floor(grid.width * TOOLS_SHARE));
    const bars = this.#bars();
    bars.forEach((view, y) => drawBar(canvas, view, rowIn(canvas.screen, y)));
    canvas.floor = between.y + between.height;
    this.#views?.draw(canvas, between);
    const { status } = this.#options;
    if (canvas.floor < grid.height) {
      drawStatus(canvas, { idle: status ? status() : "", hovered, tools: this.#statusBar, views: this.#views });
    }

    // Panels and notices keep off the bars and the status line, unless the screen is too low for that.
    const top = Number(bars.length > 0);
    const bounds = between.height > 4 ? between : { ...between, y: top, height: Math.max(1, grid.height - top) };
    const { views } = menus;
    for (const view of views) if (view.kind === "panel") drawPanel(canvas, view, bounds);
    drawNotices(canvas, this.#views?.drawProgress(canvas, bounds) ?? bounds);
    for (const view of views) if (view.kind === "menu") drawMenu(canvas, view);
    this.#views?.drawForm(canvas, bounds);

    this.#appCursor = grid.cursor;
    const hasKeys = dialogs.current || this.#views?.hasFocus ||
      views.some(({ grabbed, takeFocus }) => grabbed && takeFocus);
    if (hasKeys || (grid.cursor && canvas.regionAt(grid.cursor))) grid.cursor = undefined;
    if (dialogs.current) this.#boxFor(dialogs.current).draw(canvas, dialogs.current);
    else if (canvas.caret && !canvas.regionAt(canvas.caret)?.item) grid.cursor = canvas.caret;
    this.#isStale = false;
  }

  /** Offers input to the menus. Returns false if it is the application's. */
  input(input: TerminalInput): boolean {
    const { menus, dialogs } = this.#ui;
    if (input.type === "key" && input.hyper) {
      return !!dialogs.current || !!this.#views?.hasFocus || menus.views.some(({ grabbed }) => grabbed);
    }
    this.#ui.flush();
    // Input can come faster than frames, and has to meet the menus where they would be.
    if (this.#isStale) this.#layOutAgain();
    this.#hovered = input.type === "move" ? input : undefined;
    if (dialogs.current) {
      this.#mouse.interrupt();
      if (input.type === "key" && menus.key(input)) return true;
      this.#boxFor(dialogs.current).input(this.#canvas, dialogs.current, input);
      return true;
    }
    // Views keep carets and scrolling of their own, of which no update tells.
    if (this.#views && (this.#views.hasFocus || input.type === "wheel")) this.#isStale = true;
    if (input.type === "paste") {
      return this.#views?.input(input) || editQuery(this.#ui, input) || !!this.#views?.hasFocus;
    }
    if (input.type !== "key") return this.#mouse.handle(input, this.#canvas);
    // Most keyboards have one key for both, which the kitty protocol calls Play and shortcuts call Play/Pause.
    const key = input.key === "MediaPlay" ? { ...input, key: "MediaPlayPause" } : input;
    return this.#views?.input(key) || this.#workPanel(key) || editQuery(this.#ui, key) || menus.key(key) ||
      this.#views?.hasFocus || this.#contextKey(key);
  }

  /** Closes the menus and takes the bars out of use. */
  [Symbol.dispose](): void {
    const { menus } = this.#ui;
    for (const stop of this.#listeners) stop();
    this.#mouse.interrupt();
    this.#views?.detach();
    menus.cancel();
    for (const view of menus.views) menus.fit(view, Infinity);
    for (const hide of this.#shownBars.values()) hide();
  }

  #betweenBars({ width, height }: Size): Rect {
    const y = Math.min(this.#bars().length, height);
    const hasStatus = (this.#options.status !== false || !!this.#statusBar) && height - y > 2;
    return { x: 0, y, width, height: height - y - Number(hasStatus) };
  }

  get #statusBar(): View | undefined {
    return this.#ui.menus.views.find((view) => isStatusBar(view) && view.items.length);
  }

  /** Those at the top, menu bars first. One with nothing in it takes no row. */
  #bars(): View[] {
    const views = this.#ui.menus.views.filter((view) => view.items.length && !isStatusBar(view));
    return ["menubar", "toolbar"].flatMap((kind) => views.filter((view) => view.kind === kind));
  }

  #show(path: string): void {
    if (!this.#shownBars.has(path)) this.#shownBars.set(path, this.#ui.menus.show(path));
  }

  /** Warns once of each shortcut that a plain terminal cannot deliver. */
  #warnOfAmbiguity(): void {
    const ui = this.#ui;
    const faults = ui.shortcuts.list().flatMap(({ shortcut, action }) => {
      const ambiguity = !this.#warned.has(shortcut) && ambiguityOf(shortcut);
      this.#warned.add(shortcut);
      return ambiguity ? `${ui.shortcuts.label(shortcut)} (${action.name}) ${ambiguity}` : [];
    });
    if (faults.length) {
      servicesOf(ui).warn({ code: "ambiguous-shortcut", message: `In a plain terminal, ${faults.join("; ")}.` });
    }
  }

  #layOutAgain(): void {
    const { grid } = this.#canvas;
    this.draw(Object.assign(new Grid(grid, grid), { cursor: this.#appCursor }));
  }

  /** Each dialog starts with a new caret and scrolling. */
  #boxFor({ id }: Dialog): DialogBox {
    if (this.#dialog?.id !== id) this.#dialog = { id, box: new DialogBox() };
    return this.#dialog.box;
  }

  /** An arrow with a modifier moves the panel that has the keys, and Delete reattaches it. */
  #workPanel(input: KeyPress): boolean {
    const { key, shift, ctrl, alt } = input;
    const step = (shift || ctrl || alt) && moveFor(input);
    const view = (step || key === "Delete") && this.#ui.menus.views.find(({ grabbed }) => grabbed);
    if (!view || view.kind !== "panel") return false;
    const { x, y } = this.#canvas.frameOf(view)!;
    if (step) this.#ui.shell(view.path).tearOff({ x: x + step.x, y: y + step.y });
    else this.#ui.shell(view.path).reattach();
    return true;
  }

  #contextKey(input: KeyPress): boolean {
    if (!asksForContextMenu(input)) return false;
    const { x, y } = this.#appCursor ?? this.area(this.#canvas.grid);
    return this.#openContextMenu({ x, y, width: 1, height: 1 }, "first");
  }

  #openContextMenu(at: Point | Rect, select?: "first"): boolean {
    const { contextMenu, target } = this.#options;
    if (contextMenu === undefined) return false;
    try {
      this.#ui.shell(contextMenu).popup({ at, select, target: target?.({ x: at.x, y: at.y }) });
    } catch (error) {
      servicesOf(this.#ui).report(error);
    }
    return true;
  }
}

function faultInOptions(options: LayerOptions): string | undefined {
  const roles = Object.fromEntries(Object.keys(THEME).map((role) => [role, "object"]));
  const fault = faultInFields(options, LAYER_FIELDS);
  if (fault) return fault;
  const { status = false, theme = {}, bars = [], views } = options;
  if (views !== undefined && typeof views?.attach !== "function") {
    return '"views" must be what terminalViews() returns.';
  }
  if (status !== false && typeof status !== "function") return '"status" must be false or a function.';
  if (bars.some((path) => typeof path !== "string")) return '"bars" must be a list of paths.';
  const { variants = {} } = theme ?? {};
  const styles = Object.fromEntries(Object.keys(variants ?? {}).map((variant) => [variant, "object"]));
  const themeFault = faultInFields(theme, roles) ?? faultInFields(variants, styles);
  return themeFault && `in "theme", ${themeFault}`;
}
