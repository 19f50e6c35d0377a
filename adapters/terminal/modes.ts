import type { Offer } from "./input.ts";

/** The alternate screen, mouse presses, drags and moves in SGR form, and bracketed paste. */
const SCREEN_MODES = [1049, 1000, 1002, 1003, 1006, 2004];
/** Meta and Alt send ESC, where a stock xterm sends "æ" for Alt+F. A user may have them on, so they are saved first. */
const ALT_MODES = [1036, 1039];
/** Unambiguous keys, with their repeats and their places on a US keyboard. */
const [PUSH_KITTY, POP_KITTY] = ["\x1b[>7u", "\x1b[<u"];

/** Every terminal answers this, and in turn, so its answer says that all earlier ones have come. */
export const ASK_ATTRIBUTES = "\x1b[c";
export const QUESTIONS = `\x1b[?u\x1b[?2026$p${ASK_ATTRIBUTES}`;

/** The sequences that set a terminal up and put it back, by what it has offered. */
export class Modes {
  #offers = new Set<Offer["feature"]>();

  get enter(): string {
    const kitty = this.#offers.has("kitty-keyboard") ? PUSH_KITTY : "";
    return `${each(ALT_MODES, "s")}${each([...SCREEN_MODES, ...ALT_MODES], "h")}\x1b[?7l${kitty}`;
  }

  get leave(): string {
    const kitty = this.#offers.has("kitty-keyboard") ? POP_KITTY : "";
    return `${kitty}${each(ALT_MODES, "r")}\x1b[0m\x1b[?7h\x1b[?25h${each(SCREEN_MODES.toReversed(), "l")}`;
  }

  /** Returns what begins to use the feature. */
  accept({ feature }: Offer): string {
    const isNew = !this.#offers.has(feature);
    this.#offers.add(feature);
    return isNew && feature === "kitty-keyboard" ? PUSH_KITTY : "";
  }

  synchronized(frame: string): string {
    return this.#offers.has("synchronized-output") ? `\x1b[?2026h${frame}\x1b[?2026l` : frame;
  }
}

function each(modes: number[], final: string): string {
  return modes.map((mode) => `\x1b[?${mode}${final}`).join("");
}
