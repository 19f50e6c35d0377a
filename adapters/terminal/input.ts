import type { KeyInput, Point } from "../../mod.ts";

/** A key press. */
export interface KeyPress extends KeyInput {
  /** Tells it from other input. */
  readonly type: "key";
  /** Whether Hyper is held, which only the kitty protocol reports. No shortcut has it, so the menus leave the key alone. */
  readonly hyper?: boolean;
}

/** Text that was pasted, in one piece. */
export interface Paste {
  /** Tells it from other input. */
  readonly type: "paste";
  /** As it was pasted, but with `\n` for every line end. */
  readonly text: string;
}

/** What the mouse did, at a cell of the screen counted from 0. */
export interface MouseInput extends Point, Readonly<Pick<KeyInput, "ctrl" | "alt" | "shift">> {
  /** A `move` with a button is a drag. */
  readonly type: "press" | "release" | "move" | "wheel";
  /** The button that is pressed, released or held. */
  readonly button?: "left" | "middle" | "right";
  /** Which way the wheel turned. */
  readonly direction?: "up" | "down" | "left" | "right";
}

/** Something that the user did. */
export type TerminalInput = KeyPress | Paste | MouseInput;

/** What an event has that was read from a terminal. */
export interface RawBytes {
  /** Exactly what the terminal sent for it. */
  readonly raw: Uint8Array;
}

/** The terminal's answer that it has a feature which it was asked about. */
export interface Offer {
  /** Tells it from the user's input. */
  readonly type: "offer";
  /** The kitty keyboard protocol, or synchronised output. */
  readonly feature: "kitty-keyboard" | "synchronized-output";
}

const MOVES: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -2, y: 0 },
  ArrowRight: { x: 2, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** How far the key moves what floats, if it is an arrow. */
export function moveFor({ key }: KeyPress): Point | undefined {
  return MOVES[key];
}

export function asksForContextMenu({ key, shift }: KeyPress): boolean {
  return key === "ContextMenu" || (key === "F10" && !!shift);
}

/** The key, or on a layout that is not Latin the letter that a US keyboard has in its place. */
export function latinKeyOf({ key, code }: KeyPress): string {
  return key > "~" && code?.startsWith("Key") ? code.slice(3).toLowerCase() : key;
}

/** Whether the input is Ctrl with this letter, on any layout. */
export function isCtrl(input: TerminalInput, letter: string): boolean {
  return input.type === "key" && !!input.ctrl && !input.hyper && latinKeyOf(input) === letter;
}
