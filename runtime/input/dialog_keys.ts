import { selectionAfter } from "../dialogs/choices.ts";
import type { Dialogs } from "../dialogs/dialogs.ts";
import type { KeyInput } from "../shortcuts/match.ts";

const CONFIRM_KEYS: Readonly<Record<string, string>> = {
  ArrowRight: "ArrowDown",
  ArrowLeft: "ArrowUp",
  Tab: "ArrowDown",
};

/** Works the open dialog's list. Returns false for a key that is its input's, which the adapter edits. */
export function keyInDialog(dialogs: Dialogs, { key, composing, repeat, ctrl, alt, meta }: KeyInput): boolean {
  if (composing || ctrl || alt || meta) return false;
  const { kind, choices, selected } = dialogs.current!;
  // Disabled choices come last.
  const count = choices.findLastIndex((choice) => choice.enabled) + 1;
  const next = selectionAfter((kind === "confirm" && CONFIRM_KEYS[key]) || key, selected, count, true);
  // The key may have been down since before the question was asked.
  if (repeat && (key === "Escape" || key === "Enter")) return true;
  if (key === "Escape") dialogs.cancel();
  else if (key === "Enter") dialogs.accept();
  else if (next === undefined) return false;
  else dialogs.select(next);
  return true;
}
