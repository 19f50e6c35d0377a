import type { Action } from "../actions/action.ts";
import { faultInShortcut, refreshed, type Undo, undo } from "../base/mod.ts";
import type { UiManager } from "../manager.ts";
import { partsOf } from "../parts.ts";
import { isModifierKey, type KeyInput, strokesFor } from "../shortcuts/match.ts";

/** What has been recorded so far. */
export interface Recording {
  /** One stroke or a chord of two, in the form of `parseShortcut`. */
  readonly shortcut: string;
  /** The actions that have these keys, or a part of them, and would lose them. */
  readonly rivals: readonly Action[];
  /** Whether the keys open a menu bar, and so would never fire. */
  readonly opensMenu: boolean;
}

/** The keys that work a page of settings stay with it. */
const UNRECORDED = /^(Enter|Escape|Tab|Shift\+Tab)$/;

/**
 * Takes every key that reaches the manager but Enter, Escape and Tab, until the result is called, and tells `recorded` of
 * each. A second stroke makes a chord, and a third begins again. Nothing is bound: `ui.shortcuts.bind` does that.
 */
export function recordShortcut(ui: UiManager, subject: string, recorded: (recording: Recording) => void): Undo {
  const parts = partsOf(ui, "record a shortcut");
  const { keyboard, keymap, shortcuts } = parts;
  const ownPath = shortcuts.accelPath(subject);
  let strokes: string[] = [];
  const record = (input: KeyInput) => {
    if (isModifierKey(input)) return false;
    const stroke = strokeToRecord(strokesFor(input, shortcuts.platform));
    if (stroke && UNRECORDED.test(stroke)) return false;
    if (!stroke || input.repeat) return true;
    strokes = strokes.length === 1 ? [...strokes, stroke] : [stroke];
    const shortcut = strokes.join(" ");
    refreshed(parts);
    const others = keymap.granted.overlapping(shortcut).filter(({ accelPath }) => accelPath !== ownPath);
    const opensMenu = /^(F10|Alt\+.)$/u.test(strokes[0]) && keyboard.opensBar(strokes[0]);
    recorded({ shortcut, rivals: [...new Set(others.map(({ action }) => action))], opensMenu });
    return true;
  };
  keyboard.recorder = record;
  return undo(() => {
    if (keyboard.recorder === record) keyboard.recorder = undefined;
  });
}

/** A shortcut in Latin letters works on every layout. A key that no shortcut can name is left out. */
function strokeToRecord(strokes: readonly string[]): string | undefined {
  const spellable = strokes.filter((stroke) => !faultInShortcut(stroke));
  return spellable.find((stroke) => /^[!-~]+$/.test(stroke)) ?? spellable[0];
}
