import { didYouMean, TearoffError } from "./errors.ts";
import { keyNamed, keyNames, keysymOf } from "./keysyms.ts";

/** On `mac`, `Mod` and `<Primary>` mean Command, and labels use symbols. */
export type Platform = "mac" | "other";

const MODIFIERS = ["Ctrl", "Alt", "Shift", "Meta"] as const;
/** @internal */
type Modifier = "Ctrl" | "Alt" | "Shift" | "Meta";

const MODIFIER_NAMES = new Map<string, Modifier | "Mod">(
  ([
    ["Mod", "mod primary"],
    ["Ctrl", "ctrl control ctl"],
    ["Alt", "alt mod1 option"],
    ["Shift", "shift shft"],
    ["Meta", "meta super mod4 cmd command"],
  ] as const).flatMap(([modifier, names]) => names.split(" ").map((name) => [name, modifier] as const)),
);

/**
 * Reads a shortcut in GTK's spelling or the web's, and gives it in one form: `Ctrl`, `Alt`, `Shift` and `Meta` in that
 * order, then the key's DOM name, with a space between the strokes of a chord. Throws if it is not a shortcut.
 *
 * @example
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 * import { parseShortcut } from "@tearoff/menus";
 *
 * strictEqual(parseShortcut("<Primary><Shift>S"), "Ctrl+Shift+s");
 * strictEqual(parseShortcut("Mod+K Mod+Left", "mac"), "Meta+k Meta+ArrowLeft");
 * ```
 */
export function parseShortcut(text: string, platform: Platform = "other"): string {
  const refuse = (reason: string) => new TearoffError(`"${text}" is not a shortcut: ${reason}`);
  const strokes = text.trim().replace(/(\w) *\+ +(?=\S)|(\w) +\+(?=\S)/g, "$1$2+").split(/\s+/);
  return strokes.map((stroke) => {
    const held = new Set<string>();
    const name = stroke.replace(/<(\w+)>|(?!U\+[\dA-Fa-f]{4})(\w+)\+/gy, (_, bracketed, joined) => {
      const given: string = bracketed ?? joined;
      // This is Num Lock, which GTK writes and then ignores.
      if (/^mod2$/i.test(given)) return "";
      const modifier = MODIFIER_NAMES.get(given.toLowerCase());
      if (!modifier) throw refuse(`"${given}" is not a modifier.${didYouMean(given, MODIFIER_NAMES.keys())}`);
      held.add(modifier !== "Mod" ? modifier : platform === "mac" ? "Meta" : "Ctrl");
      return "";
    });
    const key = keyNamed(name);
    if (!key) throw refuse(name ? `"${name}" is not a key.${didYouMean(name, keyNames())}` : "it has no key.");
    return [...MODIFIERS.filter((modifier) => held.has(modifier)), key].join("+");
  }).join(" ");
}

export function faultInShortcut(text: string): string | undefined {
  try {
    parseShortcut(text);
  } catch (error) {
    return (error as Error).message;
  }
}

/** The strokes of a parsed shortcut. */
export function strokesOf(shortcut: string): { modifiers: Modifier[]; key: string }[] {
  return shortcut.split(" ").map((stroke) => {
    const parts = stroke.split(/\+(?!$)/);
    return { key: parts.pop()!, modifiers: parts as Modifier[] };
  });
}

/** A parsed shortcut as GTK writes it. */
export function toGtk(shortcut: string, platform: Platform): string {
  const isMac = platform === "mac";
  const names = { Ctrl: isMac ? "Control" : "Primary", Alt: "Alt", Shift: "Shift", Meta: isMac ? "Primary" : "Super" };
  return strokesOf(shortcut)
    .map(({ modifiers, key }) => modifiers.map((modifier) => `<${names[modifier]}>`).join("") + keysymOf(key))
    .join(" ");
}

const MAC_SYMBOLS: Readonly<Record<string, string>> = {
  Ctrl: "⌃",
  Alt: "⌥",
  Meta: "⌘",
  Shift: "⇧",
  Enter: "↩",
  Tab: "⇥",
  Escape: "⎋",
  Backspace: "⌫",
  Delete: "⌦",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
};

/** A parsed shortcut as people read it: `Ctrl+Shift+S`, or `⌘⇧S`. */
export function toLabel(shortcut: string, platform: Platform): string {
  return strokesOf(shortcut).map(({ modifiers, key }) => {
    const capital = key.length === 1 && key.toUpperCase().length === 1 ? key.toUpperCase() : key;
    const name = capital.replace(/^(Arrow|Context|Browser)/, "").replace(/^Page/, "Page ");
    if (platform !== "mac") return [...modifiers, name].join("+");
    const held = Object.keys(MAC_SYMBOLS).filter((symbol) => modifiers.includes(symbol as Modifier));
    return held.map((modifier) => MAC_SYMBOLS[modifier]).join("") + (MAC_SYMBOLS[key] ?? name);
  }).join(" ");
}
