import { plainText, type Services, TearoffError } from "../base/mod.ts";
import type { Shown } from "../items/shown.ts";
import type { ShellActors } from "../shell/actors.ts";
import type { ShellEvents } from "../shell/events.ts";
import type { Fitting } from "../shell/fitting.ts";
import { destination, withMnemonic } from "../shell/navigation.ts";
import { CANCEL, type Command, type ShellContext, type ShellRef } from "../shell/protocol.ts";
import type { ShellViews, View } from "../shell/view.ts";
import type { Entry } from "../shortcuts/binding.ts";
import type { Keymap } from "../shortcuts/keymap.ts";
import { characterOf, isEditing, isModifierKey, type KeyInput, mayType, strokesFor } from "../shortcuts/match.ts";
import type { Shortcuts } from "../shortcuts/shortcuts.ts";
import type { Connections } from "../tree/connections.ts";
import type { Node } from "../tree/node.ts";

type Commands = Readonly<Record<string, Command | undefined>>;

const EVERYWHERE: Commands = {
  "Enter": { type: "activate", close: true },
  "Space": { type: "activate", close: false },
  "Escape": { type: "escape" },
  "F10": CANCEL,
};
const ENDS: Commands = { Home: { type: "move", to: "first" }, End: { type: "move", to: "last" } };

// Left and right are as for left to right.
const IN_MENU: Commands = {
  ...EVERYWHERE,
  ...ENDS,
  ArrowDown: { type: "move", to: "next" },
  ArrowUp: { type: "move", to: "previous" },
  ArrowRight: { type: "forward" },
  ArrowLeft: { type: "back" },
  PageUp: { type: "move", to: "page-up" },
  PageDown: { type: "move", to: "page-down" },
};
const IN_BAR: Commands = {
  ...EVERYWHERE,
  ArrowRight: { type: "move", to: "next" },
  ArrowLeft: { type: "move", to: "previous" },
  ArrowDown: { type: "enter", at: "first" },
  ArrowUp: { type: "enter", at: "last" },
};
/** What a held key does again and again: it moves, and never chooses or closes. */
const REPEATING: readonly Command["type"][] = ["move", "enter", "forward", "back"];
export const MIRRORED: Readonly<Record<string, string>> = { ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft" };
const CYCLING: Readonly<Record<string, 1 | -1>> = { "F6": 1, "Shift+F6": -1, "Ctrl+Tab": 1, "Ctrl+Shift+Tab": -1 };

interface Needs extends Services<ShellEvents> {
  readonly connections: Connections;
  readonly keymap: Keymap;
  readonly shortcuts: Shortcuts;
  readonly shown: Shown;
  readonly fitting: Fitting;
  readonly actors: ShellActors;
  readonly views: ShellViews;
}

/** What else can have the keys, in an application that uses `./views`. Each method says whether it did anything. */
export interface KeyReceiver {
  readonly focused: object | undefined;
  /** Whether what has the focus shuts out the menus and the shortcuts. */
  readonly isModal: boolean;
  readonly isEditing: boolean;
  key(input: KeyInput): boolean;
  /** Offers a key that nothing else wanted. */
  spareKey(stroke: string, input: KeyInput): boolean;
  /** Takes the focus, as F6 moves on from the last bar. */
  enter(distance: 1 | -1, fromOutside: true): boolean;
}

/** Turns keys into commands for the current menu, or into shortcuts. Each method says whether it used the key. */
export class Keyboard {
  /** The strokes of a chord that have been pressed so far. */
  chord = "";
  views: KeyReceiver | undefined;
  /** Gets every key first, while the user records a shortcut. */
  recorder: ((input: KeyInput) => boolean) | undefined;
  isAltHeld = false;
  /** Whether nothing else has happened since Alt went down. */
  isAltAlone = false;
  #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** What the next key goes to. */
  get receiver(): unknown {
    const { grabber } = this.#parts.actors;
    return this.chord || (grabber && this.#parts.views.takesFocus(grabber) ? "menus" : this.views?.focused);
  }

  down(input: KeyInput): boolean {
    const { actors, shortcuts } = this.#parts;
    if (this.views?.isModal) {
      this.interrupt();
      return this.views.key(input);
    }
    if (this.recorder?.(input)) {
      this.interrupt();
      return true;
    }
    const isAlt = input.key === "Alt" && !input.altGraph;
    const isFirstPress = !this.isAltHeld && !input.repeat;
    this.isAltAlone = isAlt && !input.ctrl && !input.shift && !input.meta && (this.isAltAlone || isFirstPress);
    if (isAlt || !input.alt) this.#holdAlt(isAlt);
    if (input.composing || isModifierKey(input)) return false;

    const strokes = strokesFor(input, shortcuts.platform);
    const grabber = actors.grabber;
    if (this.chord) return this.#fire(strokes, input) || true;
    if (grabber && this.#parts.views.takesFocus(grabber)) return this.#inMenus(grabber, strokes, input);
    if (this.views?.key(input)) return true;
    if (this.views?.isEditing) input = { ...input, editing: true };
    if (strokes[0] === "F10" && this.#openBar(actors.profile.opensOnSelect)) return true;
    return this.#openByMnemonic(strokes, input) || this.#fire(strokes, input) ||
      !!this.views?.spareKey(strokes[0], input);
  }

  up({ key }: KeyInput): boolean {
    this.isAltAlone &&= key === "Alt";
    if (key !== "Alt") return false;
    const { actors, shortcuts } = this.#parts;
    const wasAlone = this.isAltAlone && shortcuts.platform !== "mac" && !this.views?.isModal;
    this.isAltAlone = false;
    this.#holdAlt(false);
    if (!wasAlone) return false;
    this.#setChord("");
    if (!actors.grabber) return this.#openBar(false);
    actors.cancel();
    return true;
  }

  /** Whether the stroke opens a menu bar wherever the focus is, and so never reaches a shortcut. */
  opensBar(stroke: string): boolean {
    const { shortcuts, shown, views } = this.#parts;
    return views.menuBars.map((bar) => shown.itemsOf(bar)).some((items) =>
      stroke === "F10"
        ? items.length
        : shortcuts.platform !== "mac" && withMnemonic({ items, index: -1 }, stroke.slice("Alt+".length)).length
    );
  }

  /** The window lost the focus, or the pointer was used: what was begun does not count. */
  interrupt(): void {
    this.isAltAlone = false;
    this.#holdAlt(false);
    this.#setChord("");
  }

  #inMenus(grabber: ShellRef, strokes: string[], input: KeyInput): boolean {
    const { actors, events, shortcuts } = this.#parts;
    const { context } = grabber.getSnapshot();
    const [stroke = ""] = strokes;
    if (this.#search(stroke, input)) return true;
    const command = this.#commandFor(stroke, context);
    if (context.typed && (command || input.alt)) grabber.send({ type: "typingPaused" });
    if (command) {
      if (input.repeat && !REPEATING.includes(command.type)) return true;
      if (this.#announce(command, context.path)) grabber.send(command);
      return true;
    }
    if (CYCLING[stroke]) {
      events.emit("cycle-focus", { shell: context.path, distance: CYCLING[stroke] }, context.path);
      this.#cycle(CYCLING[stroke]);
      return true;
    }
    if (/^(Shift\+)?Tab$/.test(stroke) && actors.profile.barsAreTabStops) {
      grabber.send(CANCEL);
      return false;
    }
    if (!input.repeat && this.#rebind(stroke, context)) return true;
    if (this.#openByMnemonic(strokes, input)) return true;

    const typed = characterOf(input, shortcuts.platform)?.toLowerCase();
    if (typed && context.kind !== "toolbar") {
      const letters = strokes.map((stroke) => stroke.replace("Shift+", ""));
      const mnemonic = context.typed ? undefined : letters.find((letter) => withMnemonic(context, letter).length);
      if (strokes.length && !input.repeat) grabber.send({ type: "letter", letter: mnemonic ?? typed });
      return strokes.length > 0;
    }
    // A bar that merely has the focus is no reason to swallow a shortcut.
    return actors.hasPopup || this.#fire(strokes, input);
  }

  /** Typing goes to the innermost open menu that can be searched. */
  #search(stroke: string, input: KeyInput): boolean {
    const { actors, fitting, shortcuts } = this.#parts;
    const menu = actors.chain.findLast((actor) => fitting.isSearchable(actor.getSnapshot().context.path));
    if (!menu) return false;
    const { query } = menu.getSnapshot().context;
    const character = characterOf(input, shortcuts.platform);
    const edited = stroke === "Escape"
      ? ""
      : stroke === "Backspace"
      ? query.replace(/.\p{M}*$/u, "")
      : query + (character ?? "");
    // With nothing typed, Space and Escape do what they do in any menu.
    if (edited === query || edited === " " || (input.repeat && !query)) return false;
    menu.send({ type: "search", query: plainText(edited) });
    return true;
  }

  #commandFor(stroke: string, { kind, typed }: ShellContext): Command | undefined {
    const { rtl, profile } = this.#parts.actors;
    const key = (rtl && MIRRORED[stroke]) || stroke;
    if (key === "Space" && typed) return;
    if (kind === "menu") return IN_MENU[key];
    return IN_BAR[key] ?? (profile.barsAreTabStops || kind === "toolbar" ? ENDS[key] : undefined);
  }

  /** Emits GTK's key-binding signals. Returns false if a listener vetoed the command. */
  #announce(command: Command, shell: string): boolean {
    const { events } = this.#parts;
    const emit = <Type extends keyof ShellEvents>(type: Type, event: Omit<ShellEvents[Type], "shell">) =>
      events.isHeard(type) && events.emit(type, { shell, ...event } as ShellEvents[Type], shell);
    let isAllowed = true;
    if (command.type === "activate") emit("activate-current", { close: command.close });
    else if (command.type === "back") emit("move-current", { direction: "parent" });
    else if (command.type === "forward" || command.type === "enter") emit("move-current", { direction: "child" });
    else if (command.type === "move") {
      const { to } = command;
      if (to === "next" || to === "previous") {
        emit("move-current", { direction: to });
        emit("move-selected", { distance: to === "next" ? 1 : -1, preventDefault: () => isAllowed = false });
      } else if (to !== "left" && to !== "right") emit("move-scroll", { to });
    }
    return isAllowed;
  }

  #openBar(withMenu: boolean): boolean {
    return this.#parts.views.menuBars.some(({ path }) => this.#enter(path, false, withMenu));
  }

  #enter(path: string, isPanel: boolean, withMenu: boolean): boolean {
    const { actors } = this.#parts;
    const index = destination({ items: actors.itemsOf(path), index: -1, ...actors.profile }, "first");
    if (index >= 0) actors.open(path, { isPanel }).send({ type: "select", index, opening: withMenu ? "now" : "never" });
    return index >= 0;
  }

  #cycle(distance: 1 | -1): void {
    const stops = this.#parts.views.all.filter(({ kind, takeFocus }) => kind !== "menu" && takeFocus);
    if (distance < 0) stops.reverse();
    const at = stops.findIndex(({ selected, grabbed }) => selected >= 0 || grabbed);
    const { actors } = this.#parts;
    const enter = ({ path, kind }: View) =>
      this.#enter(path, kind === "panel", kind === "menubar" && actors.profile.opensOnSelect);
    if (stops.slice(at + 1).some(enter)) return;
    if (this.views?.enter(distance, true)) actors.close();
    else stops.slice(0, at + 1).some(enter);
  }

  #openByMnemonic(strokes: string[], { editing, repeat }: KeyInput): boolean {
    const { actors, shortcuts } = this.#parts;
    // Option types characters on a Mac.
    if (editing && shortcuts.platform === "mac") return false;
    for (const letter of strokes.flatMap((stroke) => /^Alt\+(.)$/u.exec(stroke)?.[1] ?? [])) {
      for (const node of this.#parts.views.menuBars) {
        const [index] = withMnemonic({ items: this.#parts.shown.itemsOf(node), index: -1 }, letter);
        if (index === undefined) continue;
        if (repeat) return true;
        const isInUse = actors.chain[0] === actors.at(node.path) && actors.chain[0].getSnapshot().context.index >= 0;
        const bar = isInUse ? actors.chain[0] : actors.open(node.path);
        const { items } = bar.getSnapshot().context;
        const isOverflowing = index >= items.length - 1 && !withMnemonic({ items, index: -1 }, letter).length;
        if (isOverflowing) bar.send({ type: "select", index: items.length - 1, opening: "now" });
        (isOverflowing ? actors.chain[1] : bar).send({ type: "letter", letter });
        return true;
      }
    }
    return false;
  }

  #rebind(stroke: string, { items, index, kind }: ShellContext): boolean {
    const item = items[index];
    if (!this.#parts.shortcuts.rebinding || kind !== "menu" || !item?.action || item.kind === "menu") return false;
    // A key on its own is a mnemonic.
    if (stroke !== "Backspace" && !/^(Ctrl|Alt)\+|Meta\+|(^|\+)F\d+$/.test(stroke)) return false;
    try {
      this.#parts.shortcuts.bind(item.path, stroke === "Backspace" ? null : stroke);
    } catch (error) {
      if (!(error instanceof TearoffError)) throw error;
      this.#parts.warn({ code: "bad-shortcut", message: error.message });
    }
    return true;
  }

  #fire(strokes: string[], input: KeyInput): boolean {
    const { keymap, shortcuts, actors } = this.#parts;
    const begun = this.chord;
    const kept = input.editing && !begun ? strokes.findIndex(isEditing) : -1;
    const candidates = (kept < 0 ? strokes : strokes.slice(0, kept)).map((stroke) => `${begun} ${stroke}`.trimStart());
    const isOffered = ({ action }: Entry) => action.group.plugin === undefined || !mayType(input, shortcuts.platform);
    // A disabled item uses up its keys: the user meant it, and not what the browser does with them.
    const lookUps = [
      (keys: string) => keymap.live.find(keys, isOffered),
      (keys: string) => keymap.granted.find(keys, (entry) => isOffered(entry) && this.#isShown(entry)),
    ];
    this.#setChord("");
    for (const lookUp of lookUps) {
      for (const keys of candidates) {
        const entry = lookUp(keys);
        if (!entry) continue;
        if (entry.shortcut !== keys) this.#setChord(keys);
        else if (entry.isLive && (!input.repeat || entry.action.kind === "plain")) actors.run(entry);
        return true;
      }
    }
    return false;
  }

  #isShown({ action, node, isConnected }: Entry): boolean {
    const shows = ({ isShown, container }: Node) => isShown && this.#parts.shown.isReachable(container);
    return isConnected && (node ? shows(node) : !!this.#parts.connections.find(action, shows));
  }

  #setChord(chord: string): void {
    if (chord !== this.chord) this.#parts.scheduler.redraw();
    this.chord = chord;
  }

  #holdAlt(isHeld: boolean): void {
    if (isHeld !== this.isAltHeld) this.#parts.scheduler.redraw();
    this.isAltHeld = isHeld;
  }
}
