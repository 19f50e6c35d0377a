import { strokesOf } from "../../runtime/adapter.ts";

const CONTROL_TWINS: Readonly<Record<string, string>> = {
  "h": "Backspace",
  "i": "Tab",
  "j": "Enter",
  "m": "Enter",
  "[": "Escape",
};
/** The keys whose sequences carry any modifiers. */
const FUNCTION_KEY = /^(Arrow\w+|Home|End|Page\w+|Insert|Delete|ContextMenu|F\d|F1\d|F20)$/;

/** Why a terminal without the kitty keyboard protocol cannot deliver a parsed shortcut. Undefined if it can. */
export function ambiguityOf(shortcut: string): string | undefined {
  return strokesOf(shortcut).map(({ modifiers, key }) => {
    const [ctrl, alt, shift, meta] = (["Ctrl", "Alt", "Shift", "Meta"] as const).map((name) =>
      modifiers.includes(name)
    );
    const isCharacter = [...key].length === 1;
    if (meta) return "never arrives";
    if (FUNCTION_KEY.test(key)) return;
    if (!isCharacter && !/^(Enter|Tab|Backspace|Escape|Space)$/.test(key)) return "never arrives";
    if (ctrl && CONTROL_TWINS[key]) return `arrives as ${alt ? "Alt+" : ""}${CONTROL_TWINS[key]}`;
    if (ctrl && !/^([a-z\\\]^_]|Space)$/.test(key)) return isCharacter ? "arrives as another key" : "loses its Ctrl";
    if (shift && (ctrl || (!isCharacter && key !== "Tab"))) return "loses its Shift";
    if (alt && key === "Escape") return "arrives as Escape twice";
    if (alt && key === "[") return "begins an escape sequence";
  }).find(Boolean);
}
