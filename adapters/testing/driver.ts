import type { KeyInput } from "../../mod.ts";

/** An item on the screen. */
export interface Spot {
  /** The item's path. */
  readonly item: string;
  /** The path of the bar or menu that shows it. */
  readonly shell: string;
  /** Whether the menu's torn-off panel is meant, since the menu may be popped up as well. */
  readonly panel: boolean;
}

/** What a person would see, and what the application would hear. */
export interface Observation {
  /** The paths of the popped-up menus, outermost first. Bars and torn-off panels are not among them. */
  readonly open: readonly string[];
  /** The path of the deepest selected item. */
  readonly current: string | null;
  /** The paths of the torn-off menus. */
  readonly torn: readonly string[];
  /** The ids (`group::name`) of the actions that were chosen since the last observation or reset. */
  readonly fired: readonly string[];
  /** What is typed in the innermost searchable menu in use. A driver that leaves it out is not held to it. */
  readonly query?: string;
  /** The paths of the innermost popped-up menu's rows, less separators. Checked, if given, in late and searched menus. */
  readonly rows?: readonly string[];
}

/**
 * Works one adapter as a person would. A method returns, or resolves, once the screen shows its effect. The menus'
 * clock moves only in `wait`, and a chosen action is noted in `fired` instead of being run.
 */
export interface Driver {
  /** Closes every menu, reattaches the torn-off ones, and forgets what has fired. */
  reset(): void | Promise<void>;
  /** Presses and releases a key. The space bar is `" "`. */
  key(input: KeyInput): void | Promise<void>;
  /** Moves the pointer onto an item, or with null away from all menus. It must move even if it is there already. */
  hover(spot: Spot | null): void | Promise<void>;
  /** Moves as `hover` does, then presses and releases the main button. */
  click(spot: Spot | null): void | Promise<void>;
  /** Pops up the popup at `path` with nothing selected. Without this method, popups are left out. */
  popup?(path: string): void | Promise<void>;
  /** Moves the menus' clock on, and gives the menus that were loading their items: see `holdItems`. */
  wait(ms: number): void | Promise<void>;
  /** Reads the screen. */
  observe(): Observation | Promise<Observation>;
}

/** One call to a driver. */
export type Step =
  | { readonly type: "key"; readonly input: KeyInput }
  | { readonly type: "hover" | "click"; readonly spot: Spot | null }
  | { readonly type: "popup"; readonly path: string }
  | { readonly type: "wait" };

/** Long enough for every delay of the menus to run out. */
export const EVERY_DELAY = 1400;

export function perform(driver: Driver, step: Step): void | Promise<void> {
  if (step.type === "key") return driver.key(step.input);
  if (step.type === "popup") return driver.popup!(step.path);
  return step.type === "wait" ? driver.wait(EVERY_DELAY) : driver[step.type](step.spot);
}

export function describe(step: Step): string {
  if (step.type === "key") return `key ${step.input.alt ? "Alt+" : ""}${step.input.key.replace(" ", "Space")}`;
  if (step.type === "popup") return `popup ${step.path}`;
  if (step.type === "wait") return `wait ${EVERY_DELAY} ms`;
  return `${step.type} ${step.spot?.item ?? "outside"}${step.spot?.panel ? " in its panel" : ""}`;
}
