import { strokesOf } from "../../runtime/adapter.ts";
import { CONTROLS } from "./sequences.ts";

/** The keys whose sequences carry any modifiers. */
const FUNCTION_KEY = /^(Arrow\w+|Home|End|Page\w+|Insert|Delete|ContextMenu|F\d|F1\d|F20)$/;

/** Why a terminal without the kitty keyboard protocol cannot deliver a parsed shortcut. Undefined if it can. */
export function ambiguityOf(shortcut: string): string | undefined {
  return strokesOf(shortcut).map(({ modifiers, key }) => {
    const [ctrl, alt, shift] = (["Ctrl", "Alt", "Shift"] as const).map((name) => modifiers.includes(name));
    const isCharacter = [...key].length === 1;
    if (modifiers.includes("Meta")) return "never arrives";
    if (FUNCTION_KEY.test(key)) return;
    if (!isCharacter && !/^(Enter|Tab|Backspace|Escape|Space)$/.test(key)) return "never arrives";
    const twin = ctrl && /^[a-z[]$/.test(key) && CONTROLS[key.charCodeAt(0) & 31];
    if (twin) return `arrives as ${alt ? "Alt+" : ""}${twin}`;
    if (ctrl && !/^([a-z\\\]^_]|Space)$/.test(key)) return isCharacter ? "arrives as another key" : "loses its Ctrl";
    if (shift && (ctrl || (!isCharacter && key !== "Tab"))) return "loses its Shift";
    if (alt && key === "Escape") return "arrives as Escape twice";
    if (alt && key === "[") return "begins an escape sequence";
  }).find(Boolean);
}
