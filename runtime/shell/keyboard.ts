import type { Core } from "../core.ts";
import { TearoffError } from "../errors.ts";
import { isEditing, isModifierKey, type KeyInput, mayType, strokesFor, usesAltGraph } from "../shortcuts/match.ts";
import type { Binding } from "../shortcuts/bindings.ts";
import type { Shortcuts } from "../shortcuts/shortcuts.ts";
import { destination, withMnemonic } from "./navigation.ts";
import { CANCEL, type Command, type ShellContext, type ShellRef } from "./protocol.ts";
import { takesFocus, viewsOf } from "./view.ts";

type Keymap = Readonly<Record<string, Command | undefined>>;

const EVERYWHERE: Keymap = {
  "Enter": { type: "activate", close: true },
  "Space": { type: "activate", close: false },
  "Escape": { type: "escape" },
  "F10": CANCEL,
};
const ENDS: Keymap = { Home: { type: "move", to: "first" }, End: { type: "move", to: "last" } };

// Left and right are as for left to right.
const IN_MENU: Keymap = {
  ...EVERYWHERE,
  ...ENDS,
  ArrowDown: { type: "move", to: "next" },
  ArrowUp: { type: "move", to: "previous" },
  ArrowRight: { type: "forward" },
  ArrowLeft: { type: "back" },
  PageUp: { type: "move", to: "page-up" },
  PageDown: { type: "move", to: "page-down" },
};
const IN_BAR: Keymap = {
  ...EVERYWHERE,
  ArrowRight: { type: "move", to: "next" },
  ArrowLeft: { type: "move", to: "previous" },
  ArrowDown: { type: "enter", at: "first" },
  ArrowUp: { type: "enter", at: "last" },
};
/** What a held key does again and again: it moves, and never chooses or closes. */
const REPEATING: readonly Command["type"][] = ["move", "enter", "forward", "back"];
const MIRRORED: Readonly<Record<string, string>> = { ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft" };
const CYCLING: Readonly<Record<string, 1 | -1>> = { "F6": 1, "Shift+F6": -1, "Ctrl+Tab": 1, "Ctrl+Shift+Tab": -1 };

/** Turns keys into commands for the current menu, or into shortcuts. Each method says whether it used the key. */
export class Keyboard {
  /** The strokes of a chord that have been pressed so far. */
  chord = "";
  isAltHeld = false;
  /** Whether nothing else has happened since Alt went down. */
  isAltAlone = false;
  #core: Core;
  #shortcuts: Shortcuts;

  constructor(core: Core, shortcuts: Shortcuts) {
    this.#core = core;
    this.#shortcuts = shortcuts;
  }

  /** What the next key goes to. */
  get receiver(): string {
    const { grabber } = this.#core.stage;
    return this.chord || (grabber && takesFocus(this.#core, grabber) ? "menus" : "shortcuts");
  }

  down(input: KeyInput): boolean {
    const { stage, bindings } = this.#core;
    const isAlt = input.key === "Alt" && !input.altGraph;
    const isFirstPress = !this.isAltHeld && !input.repeat;
    this.isAltAlone = isAlt && !input.ctrl && !input.shift && !input.meta && (this.isAltAlone || isFirstPress);
    if (isAlt || !input.alt) this.#holdAlt(isAlt);
    if (input.composing || isModifierKey(input)) return false;

    const strokes = strokesFor(input, bindings.platform);
    const grabber = stage.grabber;
    if (this.chord) return this.#fire(strokes, input) || true;
    if (grabber && takesFocus(this.#core, grabber)) return this.#inMenus(grabber, strokes, input);
    if (strokes[0] === "F10" && this.#openBar(stage.profile.opensOnSelect)) return true;
    return this.#openByMnemonic(strokes, input) || this.#fire(strokes, input);
  }

  up({ key }: KeyInput): boolean {
    this.isAltAlone &&= key === "Alt";
    if (key !== "Alt") return false;
    const { stage, bindings } = this.#core;
    const wasAlone = this.isAltAlone && bindings.platform !== "mac";
    this.isAltAlone = false;
    this.#holdAlt(false);
    if (!wasAlone) return false;
    this.#setChord("");
    if (!stage.grabber) return this.#openBar(false);
    stage.cancel();
    return true;
  }

  /** The window lost the focus, or the pointer was used: what was begun does not count. */
  interrupt(): void {
    this.isAltAlone = false;
    this.#holdAlt(false);
    this.#setChord("");
  }

  #inMenus(grabber: ShellRef, strokes: string[], input: KeyInput): boolean {
    const { stage, events, bindings } = this.#core;
    const { context } = grabber.getSnapshot();
    const [stroke = ""] = strokes;
    const command = this.#commandFor(stroke, context);
    if (context.typed && (command || input.alt)) grabber.send({ type: "typingPaused" });
    if (command) {
      if (input.repeat && !REPEATING.includes(command.type)) return true;
      if (this.#announce(command, context.path)) grabber.send(command);
      return true;
    }
    if (CYCLING[stroke]) {
      events.emit("cycle-focus", { shell: context.path, distance: CYCLING[stroke] });
      this.#cycle(CYCLING[stroke]);
      return true;
    }
    if (/^(Shift\+)?Tab$/.test(stroke) && stage.profile.barsAreTabStops) {
      grabber.send(CANCEL);
      return false;
    }
    if (!input.repeat && this.#rebind(stroke, context)) return true;
    if (this.#openByMnemonic(strokes, input)) return true;

    const isTyped = usesAltGraph(input, bindings.platform) || !(input.ctrl || input.meta || input.alt);
    const isCharacter = [...input.key].length === 1 || stroke === "Space";
    if (isTyped && isCharacter && context.kind !== "toolbar") {
      const typed = stroke === "Space" ? " " : input.key.toLowerCase();
      const letters = strokes.map((stroke) => stroke.replace("Shift+", ""));
      const mnemonic = context.typed ? undefined : letters.find((letter) => withMnemonic(context, letter).length);
      if (strokes.length && !input.repeat) grabber.send({ type: "letter", letter: mnemonic ?? typed });
      return strokes.length > 0;
    }
    // A bar that merely has the focus is no reason to swallow a shortcut.
    return stage.hasPopup || this.#fire(strokes, input);
  }

  #commandFor(stroke: string, { kind, typed }: ShellContext): Command | undefined {
    const { rtl, profile } = this.#core.stage;
    const key = (rtl && MIRRORED[stroke]) || stroke;
    if (key === "Space" && typed) return;
    if (kind === "menu") return IN_MENU[key];
    return IN_BAR[key] ?? (profile.barsAreTabStops || kind === "toolbar" ? ENDS[key] : undefined);
  }

  /** Emits GTK's key-binding signals. Returns false if a listener vetoed the command. */
  #announce(command: Command, shell: string): boolean {
    const { events } = this.#core;
    let isAllowed = true;
    if (command.type === "activate") events.emit("activate-current", { shell, close: command.close });
    else if (command.type === "back") events.emit("move-current", { shell, direction: "parent" });
    else if (command.type === "forward" || command.type === "enter") {
      events.emit("move-current", { shell, direction: "child" });
    } else if (command.type === "move") {
      const { to } = command;
      if (to === "next" || to === "previous") {
        events.emit("move-current", { shell, direction: to });
        events.emit("move-selected", {
          shell,
          distance: to === "next" ? 1 : -1,
          preventDefault: () => isAllowed = false,
        });
      } else if (to !== "left" && to !== "right") events.emit("move-scroll", { shell, to });
    }
    return isAllowed;
  }

  #menuBars() {
    return viewsOf(this.#core).filter(({ kind, takeFocus }) => kind === "menubar" && takeFocus);
  }

  #openBar(withMenu: boolean): boolean {
    return this.#menuBars().some(({ path }) => this.#enter(path, false, withMenu));
  }

  #enter(path: string, isPanel: boolean, withMenu: boolean): boolean {
    const { stage } = this.#core;
    const index = destination({ items: stage.itemsOf(path), index: -1, ...stage.profile }, "first");
    if (index >= 0) stage.open(path, { isPanel }).send({ type: "select", index, opening: withMenu ? "now" : "never" });
    return index >= 0;
  }

  #cycle(distance: 1 | -1): void {
    const stops = viewsOf(this.#core).filter(({ kind, takeFocus }) => kind !== "menu" && takeFocus);
    if (distance < 0) stops.reverse();
    const at = stops.findIndex(({ selected, grabbed }) => selected >= 0 || grabbed);
    const { opensOnSelect } = this.#core.stage.profile;
    [...stops.slice(at + 1), ...stops.slice(0, at + 1)]
      .some(({ path, kind }) => this.#enter(path, kind === "panel", kind === "menubar" && opensOnSelect));
  }

  #openByMnemonic(strokes: string[], { editing, repeat }: KeyInput): boolean {
    const { stage, bindings } = this.#core;
    // Option types characters on a Mac.
    if (editing && bindings.platform === "mac") return false;
    for (const letter of strokes.flatMap((stroke) => /^Alt\+(.)$/u.exec(stroke)?.[1] ?? [])) {
      for (const { path, selected } of this.#menuBars()) {
        const [index] = withMnemonic({ items: this.#core.shown.itemsOf(stage.nodeOf(path)!), index: -1 }, letter);
        if (index === undefined) continue;
        if (repeat) return true;
        const bar = selected < 0 ? stage.open(path) : stage.actorAt(path);
        const { items } = bar.getSnapshot().context;
        const isOverflowing = index >= items.length - 1 && !withMnemonic({ items, index: -1 }, letter).length;
        if (isOverflowing) bar.send({ type: "select", index: items.length - 1, opening: "now" });
        (isOverflowing ? stage.chain[1] : bar).send({ type: "letter", letter });
        return true;
      }
    }
    return false;
  }

  #rebind(stroke: string, { items, index, kind }: ShellContext): boolean {
    const item = items[index];
    if (!this.#shortcuts.rebinding || kind !== "menu" || !item?.action || item.kind === "menu") return false;
    // A key on its own is a mnemonic.
    if (stroke !== "Backspace" && !/^(Ctrl|Alt)\+|Meta\+|(^|\+)F\d+$/.test(stroke)) return false;
    try {
      this.#shortcuts.bind(item.path, stroke === "Backspace" ? null : stroke);
    } catch (error) {
      if (!(error instanceof TearoffError)) throw error;
      this.#core.warn({ code: "bad-shortcut", message: error.message });
    }
    return true;
  }

  #fire(strokes: string[], input: KeyInput): boolean {
    const { bindings, stage } = this.#core;
    const { editing, repeat } = input;
    const begun = this.chord;
    const isOffered = ({ action }: Binding) => action.group.plugin === undefined || !mayType(input, bindings.platform);
    let disabled: Binding[] = [];
    let disabledKeys = "";
    this.#setChord("");
    for (const stroke of strokes) {
      if (editing && !begun && isEditing(stroke)) return false;
      const keys = begun ? `${begun} ${stroke}` : stroke;
      const matches = bindings.live(keys).filter(isOffered);
      if (!disabled.length) [disabled, disabledKeys] = [bindings.shown(keys).filter(isOffered), keys];
      if (!matches.length) continue;
      bindings.report(matches);
      const exact = matches.find(({ shortcut }) => shortcut === keys);
      if (!exact) this.#setChord(keys);
      else if (!repeat || exact.action.kind === "plain") stage.chose(exact);
      return true;
    }
    // The user meant the item that shows these keys, and not what the browser does with them.
    if (disabled.length && disabled.every(({ shortcut }) => shortcut !== disabledKeys)) this.#setChord(disabledKeys);
    return disabled.length > 0;
  }

  #setChord(chord: string): void {
    if (chord !== this.chord) this.#core.redraw();
    this.chord = chord;
  }

  #holdAlt(isHeld: boolean): void {
    if (isHeld !== this.isAltHeld) this.#core.redraw();
    this.isAltHeld = isHeld;
  }
}
