// deno-lint-ignore-file no-control-regex

/**
 * The menus over an [Ink](https://www.npmjs.com/package/ink) application. It does not import Ink.
 *
 * @module
 */

import { PassThrough, Writable } from "node:stream";
import type { ReadStream, WriteStream } from "node:tty";
import { TearoffError, type UiManager } from "../../mod.ts";
import { type KeyPress, latinKeyOf, type RawBytes } from "./input.ts";
import { mount, type Mounted, type MountOptions } from "./mount.ts";
import { writeStyled } from "./styled_text.ts";

/** Menus that hold a terminal, with room for Ink under them. */
export interface MountedForInk extends Mounted {
  /** For Ink's `render`. With `debug`, Ink writes each frame whole and moves no cursor. */
  readonly inkOptions: {
    readonly stdin: ReadStream;
    readonly stdout: WriteStream;
    readonly debug: true;
    readonly patchConsole: false;
  };
}

const ONLY_MODES = /^(\x1b\[[?<>][\d;]*[hlu])+$/;
const CONTROLS: Readonly<Record<string, string>> = { Enter: "\r", Tab: "\t", Backspace: "\x7f", Escape: "\x1b" };

/** As `mount`, but Ink draws the application's area, and gets the keys and pastes that the menus did not use. */
export function mountForInk(ui: UiManager, options: Omit<MountOptions, "draw" | "input"> = {}): MountedForInk {
  if ("draw" in options || "input" in options) {
    throw new TearoffError('Cannot take the terminal\'s options: "draw" and "input" are Ink\'s here. Leave them out.');
  }
  let frame = "";
  let marksPastes = false;
  const nothing = () => stdin;
  const asTerminal = { isTTY: true, setRawMode: nothing, ref: nothing, unref: nothing };
  const stdin: PassThrough = Object.assign(new PassThrough(), asTerminal);
  const writable = new Writable({
    write(chunk, _encoding, done) {
      const text = String(chunk);
      if (!ONLY_MODES.test(text)) frame = text;
      else if (text.includes("?2004")) marksPastes = text.includes("?2004h");
      mounted.redraw();
      done();
    },
  });
  const stdout = Object.assign(writable, { isTTY: true, columns: 80, rows: 24 });
  const mounted = mount(ui, {
    ...options,
    draw(grid, area) {
      if (stdout.columns !== area.width || stdout.rows !== area.height) {
        Object.assign(stdout, { columns: area.width, rows: area.height });
        stdout.emit("resize");
      }
      writeStyled(grid, area, frame);
    },
    input(input) {
      if (input.type === "key") stdin.write(plainBytesOf(input));
      else if (input.type === "paste") stdin.write(marksPastes ? `\x1b[200~${input.text}\x1b[201~` : input.text);
    },
  });
  const inkOptions = { stdin, stdout, debug: true, patchConsole: false } as unknown as MountedForInk["inkOptions"];
  return { ...mounted, inkOptions };
}

/** What a terminal without the kitty protocol would have sent, since Ink did not turn that on. */
function plainBytesOf(input: KeyPress & RawBytes): string {
  const raw = new TextDecoder().decode(input.raw);
  if (!/^\x1b\[.*u$/.test(raw)) return raw.replace(/:\d(?=[~A-Z]$)/, "");
  if (input.key === "Tab" && input.shift) return "\x1b[Z";
  const key = input.ctrl ? latinKeyOf(input) : input.key;
  const character = CONTROLS[key] ?? ([...key].length === 1 ? key : "");
  if (!character || input.meta || input.hyper) return "";
  const isControl = input.ctrl && /[ @-z]/.test(character);
  return (input.alt ? "\x1b" : "") + (isControl ? String.fromCharCode(character.charCodeAt(0) & 31) : character);
}
