import { type KeyInput, TearoffError, type UiManager } from "../../mod.ts";
import type { TestClock } from "./clock.ts";
import type { Driver, Observation, Spot } from "./driver.ts";
import { type HeldItems, holdItems } from "./held_items.ts";

/** The part of a browser page that the driver uses. Playwright's `Page` is one, and so is Puppeteer's. */
export interface BrowserPage {
  /** Sends real key events. */
  readonly keyboard: { down(key: string): Promise<void>; up(key: string): Promise<void> };
  /** Sends real mouse events. */
  readonly mouse: { move(x: number, y: number): Promise<void>; down(): Promise<void>; up(): Promise<void> };
  /** Evaluates an expression in the page. */
  evaluate(expression: string): Promise<unknown>;
}

type Request =
  | { type: "reset" | "observe" }
  | { type: "locate"; spot: Spot | null }
  | { type: "popup"; path: string }
  | { type: "wait"; ms: number };

/**
 * Drives mounted menus with a browser's own key and mouse events, and reads the result from the DOM, open shadow roots
 * included. The page sets `globalThis.menusUnderTest = { ui, clock }`, where `clock` is the manager's `SimulatedClock`.
 * From the first reset on, no action of that manager runs. The window's bottom left corner has to be clear.
 */
export class DomDriver implements Driver {
  #page: BrowserPage;
  #nudge = 0;

  /** `page` has loaded and mounted the menus. */
  constructor(page: BrowserPage) {
    this.#page = page;
  }

  /** See {@linkcode Driver.reset}. */
  async reset(): Promise<void> {
    await this.#ask({ type: "reset" });
  }

  /** See {@linkcode Driver.key}. */
  async key({ key, ctrl, alt, shift, meta }: KeyInput): Promise<void> {
    const keys = [ctrl && "Control", alt && "Alt", shift && "Shift", meta && "Meta", key].filter(Boolean) as string[];
    for (const name of keys) await this.#page.keyboard.down(name);
    for (const name of keys.reverse()) await this.#page.keyboard.up(name);
  }

  /** See {@linkcode Driver.hover}. */
  async hover(spot: Spot | null): Promise<void> {
    const [x, y] = await this.#ask({ type: "locate", spot }) as number[];
    // The menus ignore a pointer that has not moved.
    await this.#page.mouse.move(x, y + (this.#nudge ^= 1));
  }

  /** See {@linkcode Driver.click}. */
  async click(spot: Spot | null): Promise<void> {
    await this.hover(spot);
    await this.#page.mouse.down();
    await this.#page.mouse.up();
  }

  /** See {@linkcode Driver.popup}. */
  async popup(path: string): Promise<void> {
    await this.#ask({ type: "popup", path });
  }

  /** See {@linkcode Driver.wait}. */
  async wait(ms: number): Promise<void> {
    await this.#ask({ type: "wait", ms });
  }

  /** See {@linkcode Driver.observe}. */
  async observe(): Promise<Observation> {
    return await this.#ask({ type: "observe" }) as Observation;
  }

  async #ask(request: Request): Promise<unknown> {
    const answer = await this.#page.evaluate(`(${inPage})(${JSON.stringify(request)}, ${holdItems})`);
    if (typeof answer === "string") throw new TearoffError(`Cannot drive the menus: ${answer}`);
    return answer;
  }
}

/** Runs in the page as text, so it uses nothing from this module. A string is a fault. */
function inPage(request: Request, hold: typeof holdItems): unknown {
  const subject =
    (globalThis as { menusUnderTest?: { ui: UiManager; clock: TestClock; fired?: string[]; held?: HeldItems } })
      .menusUnderTest;
  if (!subject?.ui || !subject.clock) return "the page has not set globalThis.menusUnderTest = { ui, clock }.";
  const { ui, clock } = subject;
  if (!subject.fired) {
    subject.fired = [];
    subject.held = hold(ui);
    ui.on("before-activate", (event) => {
      subject.fired!.push(event.action.id);
      event.preventDefault();
    });
  }
  const within = (root: ParentNode): HTMLElement[] =>
    [...root.querySelectorAll<HTMLElement>("*")].flatMap((element) =>
      element.shadowRoot ? [element, ...within(element.shadowRoot)] : element
    );
  const lists = within(document).filter((element) =>
    element.matches("[data-view]:is([role=menubar],[role=toolbar],[role=menu])") && element.checkVisibility()
  );
  // A search box cannot stand in an element whose role is menu, so the popover may be around the list.
  const isPoppedUp = (list: HTMLElement) =>
    list.matches("[role=menu]:is(:popover-open, :popover-open *)") && !isPanel(list);
  const isPanel = (list: HTMLElement) => list.dataset.view!.startsWith("panel:");
  const pathOf = (list: HTMLElement) => list.dataset.view!.replace(/^panel:/, "");
  const panels = lists.filter(isPanel);
  const menus = lists.filter(isPoppedUp);

  switch (request.type) {
    case "reset":
      ui.menus.cancel();
      for (const panel of panels) ui.shell(pathOf(panel)).reattach();
      subject.fired.length = 0;
      return;
    case "popup":
      return ui.shell(request.path).popup({ at: { x: innerWidth / 4, y: innerHeight / 4 } });
    case "wait":
      return subject.held!.release(() => clock.increment(request.ms));
    case "observe": {
      const selected = [...lists.filter((list) => !menus.includes(list)), ...menus]
        .flatMap((list) => list.querySelector<HTMLElement>("[data-selected]")?.dataset.path ?? []);
      const fired = subject.fired.splice(0);
      const search = within(document).find((element) => element.matches("input.tearoff-search:focus"));
      const query = (search as HTMLInputElement | undefined)?.value ?? "";
      const namedId = search?.getAttribute("aria-activedescendant");
      const named = namedId ? (search!.getRootNode() as Document).getElementById(namedId) : undefined;
      if (namedId && !named?.matches("[data-selected]")) return "the search box names a row that is not selected.";
      const rows = [...menus.at(-1)?.querySelectorAll<HTMLElement>("[data-path][role^=menuitem]") ?? []]
        .filter((row) => row.closest("[data-view]") === menus.at(-1)).map((row) => row.dataset.path);
      const current = selected.at(-1) ?? null;
      return { open: menus.map(pathOf), current, torn: panels.map(pathOf), fired, query, rows };
    }
    case "locate": {
      const { spot } = request;
      // A new panel lies where its menu was, and would cover what comes next.
      for (const panel of panels) ui.shell(pathOf(panel)).tearOff({ x: innerWidth / 2, y: innerHeight / 2 });
      ui.flush();
      if (!spot) return [3, innerHeight - 4];
      const list = lists.find((list) => pathOf(list) === spot.shell && isPanel(list) === spot.panel);
      const row = list?.querySelector(`[data-path="${CSS.escape(spot.item)}"]`);
      if (!row) return `"${spot.item}" is not on the screen. Make the window large enough to show every item.`;
      row.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = row.getBoundingClientRect();
      // One column for all of a menu's items: a move straight down never looks like a way to the submenu.
      return [Math.round(x + width / 2), Math.round(y + height / 2)];
    }
  }
}
