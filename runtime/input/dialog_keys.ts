import { clamp } from "../base/mod.ts";
import type { Dialogs } from "../dialogs/dialogs.ts";
import type { KeyInput } from "../shortcuts/match.ts";

const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };
const CONFIRM_STEPS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: -1, Tab: 1 };

/** Works the open dialog's list. Returns false for a key that is its input's, which the adapter edits. */
export function keyInDialog(dialogs: Dialogs, { key, composing, repeat, ctrl, alt, meta }: KeyInput): boolean {
  if (composing || ctrl || alt || meta) return false;
  const { kind, choices, selected } = dialogs.current!;
  const step = STEPS[key] ?? (kind === "confirm" ? CONFIRM_STEPS[key] : undefined);
  // Disabled choices come last.
  const count = choices.findLastIndex((choice) => choice.enabled) + 1;
  // The key may have been down since before the question was asked.
  if (repeat && (key === "Escape" || key === "Enter")) return true;
  if (key === "Escape") dialogs.cancel();
  else if (key === "Enter") dialogs.accept();
  else if (!step) return false;
  else if (Math.abs(step) === 1) dialogs.select((selected + step + count) % count);
  else dialogs.select(clamp(selected + step, 0, count - 1));
  return true;
}
