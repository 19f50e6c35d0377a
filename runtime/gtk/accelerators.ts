import { faultInShortcut, type Warning } from "../base/mod.ts";
import type { Element } from "../definition/xml.ts";
import { childrenNamed } from "./objects.ts";

/** GdkModifierType's bits. GTK ignores the others, such as Num Lock, when it matches keys. */
const BITS = { shift: 0, control: 2, mod1: 3, mod4: 6, super: 26, hyper: 27, meta: 28 };
const IGNORED = /^(lock|mod[235]|button\d|release|modifier.*)?$/;

/** The shortcuts of the `<accelerator>` elements in `element`. One that cannot be read is a warning, and is empty. */
export function shortcutsIn(element: Element, warnings: Warning[]): string[] {
  return childrenNamed(element, "accelerator").map(({ attributes: { key = "", modifiers = "" }, source, offset }) => {
    const shortcut = key && modifierNames(modifiers).map((name) => `<${name}>`).join("") + key;
    const message = shortcut && faultInShortcut(shortcut);
    if (message) warnings.push({ code: "bad-shortcut", message, place: source.placeAt(offset) });
    return message ? "" : shortcut;
  });
}

/** Flags are a number, or names such as `GDK_SHIFT_MASK`, `shift-mask` and `primary` with bars between them. */
function modifierNames(flags: string): string[] {
  const number = Number(flags.trim().replace(/^0(?=\d)/, "0o"));
  if (!isNaN(number)) return Object.entries(BITS).flatMap(([name, bit]) => number & 1 << bit ? name : []);
  const names = flags.toLowerCase().split(/[\s|+<>]+/).map((name) => name.replace(/^gdk_|[_-]mask$/g, ""));
  return names.filter((name) => !IGNORED.test(name));
}
